//! The extended gcd.

use super::Int;
use crate::kernel::const_inverse;
use crate::limbs::{negated_exact_quotient, wipe};
use crate::uint::Uint;

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Returns the greatest common divisor `g`, and an `x` and `y` with `x·self + y·rhs = g`.
    ///
    /// They are small, and so always fit: `|x| ≤ max(1, rhs/2g)` and `|y| ≤ max(1, self/2g)`. For two zeros, all three are 0.
    ///
    /// ```
    /// use barrett::{I256, U256};
    ///
    /// let (g, x, y) = U256::from_u64(240).extended_gcd(&U256::from_u64(46));
    /// assert_eq!((g, x, y), (U256::from_u64(2), I256::from(-9), I256::from(47)));
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn extended_gcd(&self, rhs: &Self) -> (Self, Int<LIMBS>, Int<LIMBS>) {
        let result = self.gcd_and_factors(rhs);
        wipe::compound::<LIMBS>();
        result
    }

    #[inline(never)]
    const fn gcd_and_factors(&self, rhs: &Self) -> (Self, Int<LIMBS>, Int<LIMBS>) {
        self.with_factors(rhs, &self.unwiped_gcd(rhs))
    }

    /// Its frame is large, and so must not be on the stack while the gcd is found.
    #[inline(never)]
    const fn with_factors(&self, rhs: &Self, gcd: &Self) -> (Self, Int<LIMBS>, Int<LIMBS>) {
        // Without their gcd the two are coprime, so one is odd. Two zeros give meaningless quotients.
        let (a, b) = (self.div_rem_unchecked(gcd).0, rhs.div_rem_unchecked(gcd).0);
        let a_is_odd = a.odd_mask();
        let (odd, other) =
            (Self::select(a_is_odd, &a, &b).const_or(&Self::ONE), Self::select(a_is_odd, &b, &a));

        // The factor of the other one is its inverse modulo the odd one, moved to within a half of 0.
        let inverse = Self(const_inverse(&odd.0, &other.div_rem_unchecked(&odd).1.0, Self::BITS).0);
        let is_high = odd.unbounded_shr_vartime(1).less_mask(&inverse);
        let of_other = Self::select(is_high, &inverse.wrapping_sub(&odd), &inverse);
        // The division by the odd one is exact.
        let mut of_odd = of_other.wrapping_mul(&other).wrapping_sub(&Self::ONE);
        negated_exact_quotient(&mut of_odd.0, &odd.0);

        let (x, y) = (Self::select(a_is_odd, &of_odd, &of_other), Self::select(a_is_odd, &of_other, &of_odd));
        let zeros = gcd.zero_mask();
        (*gcd, Int(Self::select(zeros, &Self::ZERO, &x)), Int(Self::select(zeros, &Self::ZERO, &y)))
    }
}

impl<const LIMBS: usize> Int<LIMBS> {
    /// [`Uint::extended_gcd`] for signed integers. The gcd is that of their magnitudes.
    #[inline(always)]
    #[must_use]
    pub const fn extended_gcd(&self, rhs: &Self) -> (Uint<LIMBS>, Self, Self) {
        let (gcd, x, y) = self.unsigned_abs().gcd_and_factors(&rhs.unsigned_abs());
        let result = (gcd, x.negated_if(self.negative_mask()), y.negated_if(rhs.negative_mask()));
        wipe::compound::<LIMBS>();
        result
    }
}
