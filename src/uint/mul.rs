//! Products.

use super::Uint;
use crate::limbs::{self, each, part_mut};
use subtle::CtOption;

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Returns the low and the high half of `self · rhs`.
    ///
    /// ```
    /// # use barrett::{U256, U512};
    /// let (low, high) = U256::MAX.widening_mul(&U256::from_u64(2));
    /// assert_eq!(U512::from_halves(&low, &high), U256::MAX.resize() << 1);
    /// ```
    #[inline]
    #[must_use]
    pub const fn widening_mul(&self, rhs: &Self) -> (Self, Self) {
        let mut x = [[0; LIMBS]; 2];
        if usize::BITS == 64 && LIMBS > 12 {
            limbs::mul_by_columns(x.as_flattened_mut(), &self.0, &rhs.0);
        } else {
            limbs::mul(x.as_flattened_mut(), &self.0, &rhs.0);
        }
        (Self(x[0]), Self(x[1]))
    }

    /// Returns `self · rhs` as one integer. A type with fewer limbs than the two together is a compile error.
    ///
    /// ```
    /// use barrett::{U128, U256, U384};
    ///
    /// let product: U384 = U256::MAX.concatenating_mul(&U128::MAX);
    /// assert_eq!(product.bit_len(), 384);
    /// ```
    #[inline]
    #[must_use]
    pub const fn concatenating_mul<const R: usize, const WIDE: usize>(&self, rhs: &Uint<R>) -> Uint<WIDE> {
        const { assert!(WIDE >= LIMBS + R, "the product needs as many limbs as both factors together") };
        let mut x = Uint::ZERO;
        each!(i in 0..R => x.0[i + LIMBS] = limbs::mul_add_row(part_mut(&mut x.0, i, LIMBS), &self.0, rhs.0[i]));
        x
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
