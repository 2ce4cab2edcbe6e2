//! Addition and subtraction.

use super::Uint;
use crate::limbs;
use crate::limbs::Mask;
use subtle::CtOption;

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Returns `self + rhs + carry` and the carry out, which is 0 or 1 if `carry` is.
    ///
    /// ```
    /// # use barrett::U64;
    /// assert_eq!(U64::MAX.carrying_add(&U64::ONE, 1), (U64::ONE, 1));
    /// ```
    #[inline]
    #[must_use]
    pub const fn carrying_add(&self, rhs: &Self, carry: u64) -> (Self, u64) {
        let (mut sum, first) = self.add_with_carry(rhs);
        let second = limbs::add(&mut sum.0, &[carry]);
        (sum, first.wrapping_add(second))
    }

    /// Returns `self − rhs − borrow` and the borrow out, which is 0 or 1 if `borrow` is.
    #[inline]
    #[must_use]
    pub const fn borrowing_sub(&self, rhs: &Self, borrow: u64) -> (Self, u64) {
        let (difference, first) = self.sub_with_borrow(rhs);
        let (difference, second) = difference.sub_with_borrow(&Self::from_u64(borrow));
        (difference, first.wrapping_add(second))
    }

    /// Returns `self + rhs` modulo `2^BITS`.
    #[inline]
    #[must_use]
    pub const fn wrapping_add(&self, rhs: &Self) -> Self {
        self.add_with_carry(rhs).0
    }

    /// Returns `self − rhs` modulo `2^BITS`.
    #[inline]
    #[must_use]
    pub const fn wrapping_sub(&self, rhs: &Self) -> Self {
        self.sub_with_borrow(rhs).0
    }

    /// Returns `−self` modulo `2^BITS`.
    #[inline]
    #[must_use]
    pub const fn wrapping_neg(&self) -> Self {
        Self::ZERO.wrapping_sub(self)
    }

    /// Returns `self + rhs`, or none if that does not fit.
    #[inline]
    #[must_use]
    pub fn checked_add(&self, rhs: &Self) -> CtOption<Self> {
        let (sum, carry) = self.add_with_carry(rhs);
        CtOption::new(sum, Mask::from_bit(carry).not().into())
    }

    /// Returns `self − rhs`, or none if that is negative.
    #[inline]
    #[must_use]
    pub fn checked_sub(&self, rhs: &Self) -> CtOption<Self> {
        let (difference, borrow) = self.sub_with_borrow(rhs);
        CtOption::new(difference, Mask::from_bit(borrow).not().into())
    }

    #[inline(always)]
    pub(crate) const fn add_with_carry(&self, rhs: &Self) -> (Self, u64) {
        let mut sum = *self;
        let carry = limbs::add(&mut sum.0, &rhs.0);
        (sum, carry)
    }

    #[inline(always)]
    pub(crate) const fn sub_with_borrow(&self, rhs: &Self) -> (Self, u64) {
        let mut difference = *self;
        let borrow = limbs::sub(&mut difference.0, &rhs.0);
        (difference, borrow)
    }
}
