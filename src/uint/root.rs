//! The integer square root, a limb at a time. `B` is 2^64.

use super::Uint;
use crate::limbs::{self, Divisor, Mask, each, funnel_left, funnel_right, part_mut, wipe};
use core::hint::black_box;

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Returns the square root, rounded down.
    #[inline(always)]
    #[must_use]
    pub const fn isqrt(&self) -> Self {
        let root = self.unwiped_isqrt();
        wipe::division::<LIMBS>();
        root
    }

    #[inline(never)]
    const fn unwiped_isqrt(&self) -> Self {
        // The input moves up by an even number of bits, until one of the top two is set, and fills an even number of limbs.
        let (shift, len) = (self.leading_zeros() & !1, LIMBS.div_ceil(2));
        let (mut x, mut twice) = ([[0; LIMBS], self.unbounded_shl(shift).0], [[0; LIMBS]; 2]);
        let twice = part_mut(twice.as_flattened_mut(), 0, len + 1);
        doubled_root(twice, part_mut(x.as_flattened_mut(), 2 * (LIMBS - len), 2 * len));
        // The shift for 0 is so long that it clears the meaningless root.
        let mut root = Self::ZERO;
        each!(i in 0..len => root.0[i] = funnel_right(twice[i], twice[i + 1], 1));
        root.unbounded_shr((shift / 2).wrapping_add(32 * (LIMBS as u32 % 2)))
    }
}

/// Sets `twice`, which is 0 and has `len + 1` limbs, to twice the root of `x`, which has `2·len` and is at least a quarter of their range.
///
/// With `s` the root of the limbs so far and `r` their remainder, the next limb is the largest `q` for which
/// `(2s·B + q)·q` fits in `r` followed by two more limbs.
///
/// The estimate divides by `2s` with only its top limb `t ≥ B/2`, and is at most 2 too large. If `s` has one limb, the error is at most 1.
/// If it has more, the estimate is below `(q + 1)·(1 + 1/t) + 1/B`, and so below `q + 3` whenever that fits in a limb.
#[inline(always)]
const fn doubled_root(twice: &mut [u64], x: &mut [u64]) {
    let len = twice.len() - 1;
    let (top, rest) = root_of_two_limbs(x[2 * len - 2], x[2 * len - 1]);
    (twice[len - 1], twice[len]) = (top << 1, top >> 63);
    if len == 1 {
        return;
    }
    [x[2 * len - 2], x[2 * len - 1]] = rest;
    let divisor = Divisor::new(0, top);
    each!(i in rev 0..len - 1 => {
        // The remainder is at most 2s, so it fits in the limbs of `factor`, with a limb for its sign to spare.
        let (factor, rest) = (part_mut(twice, i, len + 1 - i), part_mut(x, 2 * i, len + 2 - i));
        let [low, middle, high] = *rest.last_chunk().unwrap();
        let mut q = divisor.estimate([0, funnel_right(low, middle, 1), funnel_right(middle, high, 1)]);
        factor[0] = q;
        let (sign, body) = rest.split_last_mut().unwrap();
        *sign = sign.wrapping_sub(limbs::mul_sub_row(body, factor, q));
        // Each correction takes 1 from q, and adds back 2(s·B + q) + 1. Without its last 1, that is twice the new root.
        each!(_correction in 0..2 => {
            let negative = Mask::negative(*sign as i64);
            q = q.wrapping_sub(negative.keep(1));
            (factor[0], factor[1]) = (q << 1 | 1, funnel_left(q, factor[1] >> 1, 1));
            *sign = sign.wrapping_add(limbs::add_if(body, factor, negative));
        });
        factor[0] ^= 1;
    });
}

/// Returns the root of `high·B + low`, and its remainder. Needs one of the top two bits set.
#[inline(always)]
const fn root_of_two_limbs(low: u64, high: u64) -> (u64, [u64; 2]) {
    // Hiding this shift hides that the masks have only two values.
    let (sign, mut rest, mut root) = (black_box(63), 0u64, 0u64);
    // The remainder is at most twice the root, so one limb holds it for the first 60 bits.
    each!(i in rev 4..64 => {
        let next = rest << 2 | (if i < 32 { low >> (2 * i) } else { high >> (2 * i - 64) }) & 3;
        let reduced = next.wrapping_sub(root << 2 | 1);
        let negative = limbs::secret_shr(reduced, sign).wrapping_neg();
        (rest, root) = (reduced ^ (reduced ^ next) & negative, (root << 1 | 1).wrapping_add(negative));
    });
    let mut rest = [rest, 0];
    each!(i in rev 0..4 => {
        rest = [rest[0] << 2 | low >> (2 * i) & 3, funnel_left(rest[0], rest[1], 2)];
        let mut reduced = rest;
        let fits = Mask::from_bit(limbs::sub(&mut reduced, &[root << 2 | 1, root >> 62])).not();
        limbs::assign_if(&mut rest, &reduced, fits);
        root = root << 1 | fits.keep(1);
    });
    (root, rest)
}
