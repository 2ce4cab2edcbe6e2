//! Modular powers of 2, for Fermat's test. They need no table, since `2^i` is one bit.

use super::monoid::{Chain, Exponent, Monoid};
use super::reducer::Shape;
use crate::arch;
use crate::limbs::{sbb, secret_shl};

/// 2 to a secret exponent, modulo an odd `n ≥ 3` of this shape.
pub(super) struct PowerOfTwo<'a>(pub(super) Shape, pub(super) Exponent<'a>);

impl Chain for PowerOfTwo<'_> {
    fn scratch(&self, len: usize, _: usize) -> usize {
        2 * len
    }

    fn run(&self, monoid: &mut dyn Monoid, x: &mut [u64], scratch: &mut [u64]) {
        let (Self(shape, exponent), (factor, limbs)) = (self, scratch.split_at_mut(x.len()));
        let limbs = &mut limbs[..shape.limbs];
        // A window's value is below the m bits of n, so a factor is at most 2^(m − 1) < n.
        let (window, mut left) = (shape.bits.ilog2() as usize, exponent.len);
        x.fill(0);
        x[0] = 1;
        while left > 0 {
            let width = window.min(left);
            left -= width;
            let index = exponent.bits(left, width) as u32;
            let bit = secret_shl(1, index);
            for (limb, i) in limbs.iter_mut().zip(0..) {
                *limb = arch::mask(sbb(u64::from(index / 64) ^ i, 1, 0).1).keep(bit);
            }
            factor.fill(0);
            monoid.load(factor, limbs);
            monoid.square(x, width);
            monoid.mul(x, Some(factor));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Exponent, PowerOfTwo};
    use crate::kernel::power::run;
    use crate::kernel::tests::reducer;
    use crate::support::{at_widths, check, from_limbs, integer, to_limbs};
    use num_bigint::BigUint;
    use proptest::strategy::Strategy;

    at_widths!(it_equals_the_reference: 1 2 4 13 17);
    fn it_equals_the_reference<const L: usize>() {
        check(200, (integer(64 * L as u64), integer(128)).boxed(), &mut |(n, e)| {
            let (n, limbs) = ((n | BigUint::from(1u8)).max(3u8.into()), to_limbs::<2>(&e));
            let p = reducer::<L>(&n);
            let power = run(&p, &PowerOfTwo(p.shape, Exponent::bounded(&limbs, e.bits() as usize)));
            assert_eq!(from_limbs(&power), BigUint::from(2u8).modpow(&e, &n));
        });
    }
}
