//! Reduction modulo a pseudo-Mersenne number, `n = 2^m − c` for a `c` of one limb. Since `2^m ≡ c`, the top half of a
//! product is multiplied by `c` and added to the bottom half, which is called a *fold*. docs/bounds.md has the proof.

use super::by_constant::{add_row, window};
use super::products::Products;
use crate::arch;
use crate::kernel::fit::Fold;
use crate::kernel::reducer::Shape;
use crate::limbs::{funnel_left, mac};

/// Reduces `x`, of `2k` limbs, into its own low `k` limbs.
///
/// Needs an `x` that the form takes, and `2k + 1` limbs of `scratch`. `is_product` promises `x ≤ (n − 1)²`.
#[inline(always)]
pub(super) fn fold(
    products: &(impl Products + ?Sized),
    (shape, Fold { c, aligned }): (Shape, Fold),
    is_product: bool,
    x: &mut [u64],
    scratch: &mut [u64],
) {
    let (k, spare) = (shape.limbs, shape.spare());
    let ((high, scratch), below_m) = (scratch.split_at_mut(k), u64::MAX >> spare);

    // Cut x at B^k ≡ c·2^spare, or else at 2^m ≡ c, to fold the top down onto the bottom.
    let (cut, factor) = if aligned { (shape.bits + spare, c << spare) } else { (shape.bits, c) };
    window(high, x, cut as isize);
    if !aligned {
        x[k - 1] &= below_m;
    }

    // Both arms leave k limbs and a carry that hold r + c, for an r ≡ x below 2n.
    let carry = if factor == 1 && is_product && spare > 0 {
        // A Mersenne number needs no product. The sum is below 2n already.
        arch::add_interleaved(&mut x[..k], high, 1)
    } else {
        // What the fold leaves above 2^m is a quotient of one limb, right or one short.
        x[k] = 0;
        add_row(products, &mut x[..=k], high, factor, scratch);
        let q = funnel_left(x[k - 1], x[k], spare);
        x[k - 1] &= below_m;
        arch::add_interleaved(&mut x[..k], &<[u64; 2]>::from(mac(c, q, c, 0)), 0)
    };
    let low = &mut x[..k];

    // r + c = r − n + 2^m. If bit m is set, dropping it subtracts n; if not, subtract c again.
    let bit = if spare == 0 { carry } else { low[k - 1] >> (64 - spare) };
    let below_n = arch::mask(1u64.wrapping_sub(bit));
    arch::sub_interleaved(low, &[below_n.keep(c)], 0);
    low[k - 1] &= below_m;
}
