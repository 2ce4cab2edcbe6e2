//! The greatest common divisor.

use super::Uint;
use crate::uint::divsteps::gcd_and_inverse;

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Returns the greatest common divisor. That of `x` and 0 is `x`.
    #[must_use]
    pub const fn gcd(&self, rhs: &Self) -> Self {
        let twos = self.const_or(rhs).trailing_zeros();
        let (a, b) = (self.unbounded_shr(twos), rhs.unbounded_shr(twos));
        // One of them is odd now, unless both are 0. Then `twos` is BITS and clears the result.
        let a_is_odd = a.odd_mask();
        let odd = Self::select(a_is_odd, &a, &b).const_or(&Self::ONE);
        let smaller = Self::select(a_is_odd, &b, &a).div_rem_unchecked(&odd).1;
        gcd_and_inverse::<LIMBS, false>(&odd, &smaller, Self::BITS).0.unbounded_shl(twos)
    }
}
