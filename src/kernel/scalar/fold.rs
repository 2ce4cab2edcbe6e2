//! Reduction modulo `n = 2^m − c`, for a `c` of one limb. docs/bounds.md has the proof.

use super::products::Products;
use crate::kernel::reducer::{Fold, Shape};
use crate::limbs::{self, Mask, funnel_left, mac};

/// Reduces `x < n²`, of `2k` limbs, into its own low `k` limbs.
#[inline(always)]
pub(super) fn fold(
    products: &(impl Products + ?Sized),
    shape: Shape,
    Fold { c, aligned }: Fold,
    x: &mut [u64],
    scratch: &mut [u64],
) {
    let (k, spare) = (shape.limbs, shape.spare());
    let below_m = u64::MAX >> spare;

    // Cut x at B^k ≡ c·2^spare, or else at 2^m ≡ c, and fold the top down onto the bottom.
    let (low, high) = x.split_at_mut(k);
    let top = if aligned {
        products.mul_add_row(low, high, c << spare)
    } else {
        products.shift_right(&mut scratch[..k], low[k - 1], high, 64 - spare);
        low[k - 1] &= below_m;
        products.mul_add_row(low, &scratch[..k], c)
    };

    // What now stands above 2^m is a quotient of one limb, right or one short. Take off one n more
    // than that, as −n = c − 2^m: bit m of the sum then says whether the remainder is still positive.
    let q = funnel_left(low[k - 1], top, spare);
    low[k - 1] &= below_m;
    let carry = limbs::add(low, &<[u64; 2]>::from(mac(c, q, c, 0)));
    let negative = Mask::from_bit(funnel_left(low[k - 1], carry, spare)).not();
    // Modulo 2^m, adding n back is subtracting c.
    limbs::sub(low, &[negative.keep(c)]);
    low[k - 1] &= below_m;
}
