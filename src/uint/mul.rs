//! Multiplication.

use super::Uint;
use crate::limbs;
use subtle::CtOption;

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Returns the low and the high half of `self · rhs`.
    #[inline]
    #[must_use]
    pub const fn widening_mul(&self, rhs: &Self) -> (Self, Self) {
        let mut x = [[0; LIMBS]; 2];
        limbs::mul(x.as_flattened_mut(), &self.0, &rhs.0);
        (Self(x[0]), Self(x[1]))
    }

    /// Returns the low and the high half of `self²`.
    #[inline]
    #[must_use]
    pub const fn widening_square(&self) -> (Self, Self) {
        let mut x = [[0; LIMBS]; 2];
        limbs::square(x.as_flattened_mut(), &self.0);
        (Self(x[0]), Self(x[1]))
    }

    /// Returns `self · rhs` modulo `2^BITS`.
    #[inline]
    #[must_use]
    pub const fn wrapping_mul(&self, rhs: &Self) -> Self {
        let mut x = Self::ZERO;
        limbs::mul_add_low(&mut x.0, &self.0, &rhs.0);
        x
    }

    /// Returns `self · rhs`, or none if that does not fit.
    #[inline]
    #[must_use]
    pub fn checked_mul(&self, rhs: &Self) -> CtOption<Self> {
        let (low, high) = self.widening_mul(rhs);
        CtOption::new(low, high.is_zero())
    }
}
