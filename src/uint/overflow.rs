//! Arithmetic that reports an overflow, or stops at the ends of the type.

use super::Uint;
use crate::arch::guarded;
use crate::limbs::{Mask, each, wipe};
use subtle::{Choice, CtOption};

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Returns `self + rhs` modulo `2^BITS`, and whether that wrapped.
    ///
    /// ```
    /// # use barrett::U64;
    /// let (sum, wrapped) = U64::MAX.overflowing_add(&U64::ONE);
    /// assert_eq!((sum, bool::from(wrapped)), (U64::ZERO, true));
    /// ```
    #[inline]
    #[must_use]
    pub fn overflowing_add(&self, rhs: &Self) -> (Self, Choice) {
        let (sum, carry) = self.add_with_carry(rhs);
        (sum, Mask::from_bit(carry).into())
    }

    /// Returns `self − rhs` modulo `2^BITS`, and whether that wrapped.
    #[inline]
    #[must_use]
    pub fn overflowing_sub(&self, rhs: &Self) -> (Self, Choice) {
        let (difference, borrow) = self.sub_with_borrow(rhs);
        (difference, Mask::from_bit(borrow).into())
    }

    /// Returns `−self` modulo `2^BITS`, and whether that wrapped, as it does for all but 0.
    #[inline]
    #[must_use]
    pub fn overflowing_neg(&self) -> (Self, Choice) {
        Self::ZERO.overflowing_sub(self)
    }

    /// Returns `self · rhs` modulo `2^BITS`, and whether that wrapped.
    #[inline]
    #[must_use]
    pub fn overflowing_mul(&self, rhs: &Self) -> (Self, Choice) {
        let (low, high) = self.widening_mul(rhs);
        (low, !high.is_zero())
    }

    /// Returns `self^exponent` modulo `2^BITS`, and whether that wrapped. `0^0` is 1, and both may be secret.
    #[must_use]
    pub fn overflowing_pow(&self, exponent: u32) -> (Self, Choice) {
        guarded(wipe::power::<LIMBS>, || {
            let (power, fits) = self.power(exponent);
            (power, fits.not().into())
        })
    }

    /// Returns `self^exponent`, or none if that does not fit. `0^0` is 1, and both may be secret.
    #[must_use]
    pub fn checked_pow(&self, exponent: u32) -> CtOption<Self> {
        guarded(wipe::power::<LIMBS>, || {
            let (power, fits) = self.power(exponent);
            CtOption::new(power, fits.into())
        })
    }

    /// Returns `self + rhs`, or `MAX` if that does not fit.
    #[inline]
    #[must_use]
    pub const fn saturating_add(&self, rhs: &Self) -> Self {
        let (sum, carry) = self.add_with_carry(rhs);
        Self::select(Mask::from_bit(carry), &Self::MAX, &sum)
    }

    /// Returns `self − rhs`, or 0 if that is negative.
    #[inline]
    #[must_use]
    pub const fn saturating_sub(&self, rhs: &Self) -> Self {
        let (difference, borrow) = self.sub_with_borrow(rhs);
        Self::select(Mask::from_bit(borrow), &Self::ZERO, &difference)
    }

    /// Returns `self · rhs`, or `MAX` if that does not fit.
    #[inline]
    #[must_use]
    pub const fn saturating_mul(&self, rhs: &Self) -> Self {
        let (low, high) = self.widening_mul(rhs);
        Self::select(high.zero_mask(), &low, &Self::MAX)
    }

    /// Returns `self^exponent`, or `MAX` if that does not fit. `0^0` is 1, and both may be secret.
    #[inline(always)]
    #[must_use]
    pub const fn saturating_pow(&self, exponent: u32) -> Self {
        let (power, fits) = self.power(exponent);
        let result = Self::select(fits, &power, &Self::MAX);
        wipe::power::<LIMBS>();
        result
    }

    /// Returns `self^exponent` modulo `2^BITS`, and whether it fits.
    #[inline(never)]
    const fn power(&self, exponent: u32) -> (Self, Mask) {
        // From the top bit down, no value on the way is larger than the result.
        let (mut x, mut fits) = (Self::ONE, Mask::TRUE);
        each!(i in rev 0..u32::BITS => {
            let (square, square_high) = x.widening_square();
            let factor = Self::select(Mask::from_bit((exponent >> i & 1) as u64), self, &Self::ONE);
            let (low, high) = square.widening_mul(&factor);
            (x, fits) = (low, fits.and(high.const_or(&square_high).zero_mask()));
        });
        (x, fits)
    }
}
