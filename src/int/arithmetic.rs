//! Sums, products, division and shifts of signed integers, and their operators.

use super::Int;
use crate::arch::guarded;
use crate::limbs::{Mask, wipe};
use crate::uint::{Uint, binary_operator, expect};
use core::ops::Neg;
use subtle::{Choice, ConditionallyNegatable, CtOption};

impl<const LIMBS: usize> Int<LIMBS> {
    /// Returns `self + rhs` modulo `2^BITS`.
    #[inline]
    #[must_use]
    pub const fn wrapping_add(&self, rhs: &Self) -> Self {
        Self(self.0.wrapping_add(&rhs.0))
    }

    /// Returns `self − rhs` modulo `2^BITS`.
    #[inline]
    #[must_use]
    pub const fn wrapping_sub(&self, rhs: &Self) -> Self {
        Self(self.0.wrapping_sub(&rhs.0))
    }

    /// Returns `self · rhs` modulo `2^BITS`.
    #[inline]
    #[must_use]
    pub const fn wrapping_mul(&self, rhs: &Self) -> Self {
        Self(self.0.wrapping_mul(&rhs.0))
    }

    /// Returns `−self` modulo `2^BITS`, which is `MIN` for `MIN`.
    #[inline]
    #[must_use]
    pub const fn wrapping_neg(&self) -> Self {
        Self(self.0.wrapping_neg())
    }

    /// Returns `self + rhs`, or none if that does not fit.
    #[inline]
    #[must_use]
    pub fn checked_add(&self, rhs: &Self) -> CtOption<Self> {
        // A sum has wrapped if its sign differs from those of both terms.
        let sum = self.wrapping_add(rhs);
        CtOption::new(sum, sum.signs_differ(self).and(sum.signs_differ(rhs)).not().into())
    }

    /// Returns `self − rhs`, or none if that does not fit.
    #[inline]
    #[must_use]
    pub fn checked_sub(&self, rhs: &Self) -> CtOption<Self> {
        let difference = self.wrapping_sub(rhs);
        CtOption::new(difference, self.signs_differ(&difference).and(self.signs_differ(rhs)).not().into())
    }

    /// Returns `self · rhs`, or none if that does not fit.
    #[inline]
    #[must_use]
    pub fn checked_mul(&self, rhs: &Self) -> CtOption<Self> {
        let (low, high) = self.unsigned_abs().widening_mul(&rhs.unsigned_abs());
        let (product, fits) = Self::signed(&low, self.signs_differ(rhs));
        CtOption::new(product, fits.and(high.zero_mask()).into())
    }

    /// Returns `−self`, or none for `MIN`.
    #[inline]
    #[must_use]
    pub fn checked_neg(&self) -> CtOption<Self> {
        Self::ZERO.checked_sub(self)
    }

    /// Returns the quotient, rounded toward 0, or none if `divisor` is zero or the quotient does not fit.
    #[must_use]
    pub fn checked_div(&self, divisor: &Self) -> CtOption<Self> {
        guarded(wipe::signed_division::<LIMBS>, || {
            let (magnitude, _) = self.unsigned_abs().div_rem_unchecked(&divisor.unsigned_abs());
            let (quotient, fits) = Self::signed(&magnitude, self.signs_differ(divisor));
            CtOption::new(quotient, fits.and(divisor.0.zero_mask().not()).into())
        })
    }

    /// Returns the quotient, rounded toward 0, and the remainder, which is 0 or has the sign of `self`.
    /// These are `self / divisor` and `self % divisor`.
    ///
    /// # Panics
    ///
    /// If `divisor` is zero, or for `MIN / −1`, which does not fit.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let result = self.divided(divisor, false);
        wipe::signed_division::<LIMBS>();
        result
    }

    /// Returns the `q` and `r` with `self = q·divisor + r` and `0 ≤ r < |divisor|`.
    ///
    /// ```
    /// # use barrett::I64;
    /// assert_eq!(I64::from(-7).div_rem_euclid(&I64::from(2)), (I64::from(-4), I64::ONE));
    /// ```
    ///
    /// # Panics
    ///
    /// If `divisor` is zero, or for `MIN / −1`, which does not fit.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn div_rem_euclid(&self, divisor: &Self) -> (Self, Self) {
        let result = self.divided(divisor, true);
        wipe::signed_division::<LIMBS>();
        result
    }

    /// Returns the quotient of [`div_rem_euclid`](Self::div_rem_euclid).
    ///
    /// # Panics
    ///
    /// As that does.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn div_euclid(&self, divisor: &Self) -> Self {
        self.div_rem_euclid(divisor).0
    }

    /// Returns the remainder of [`div_rem_euclid`](Self::div_rem_euclid), which is never negative.
    ///
    /// # Panics
    ///
    /// If `divisor` is zero.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn rem_euclid(&self, divisor: &Self) -> Self {
        let result = self.euclidean(divisor).1;
        wipe::signed_division::<LIMBS>();
        result
    }

    #[inline(never)]
    #[track_caller]
    const fn divided(&self, divisor: &Self, is_euclidean: bool) -> (Self, Self) {
        let (magnitude, rest) = if is_euclidean { self.euclidean(divisor) } else { self.truncating(divisor) };
        (self.quotient(divisor, &magnitude), rest)
    }

    /// Returns the magnitude of the quotient that is rounded toward 0, and its remainder.
    #[track_caller]
    const fn truncating(&self, divisor: &Self) -> (Uint<LIMBS>, Self) {
        let (magnitude, rest) = self.unsigned_abs().div_rem(&divisor.unsigned_abs());
        (magnitude, Self(rest).negated_if(self.negative_mask()))
    }

    /// The same, but where that remainder is negative, the quotient moves one step away from 0.
    #[inline(never)]
    #[track_caller]
    const fn euclidean(&self, divisor: &Self) -> (Uint<LIMBS>, Self) {
        let (magnitude, rest) = self.truncating(divisor);
        let minus_step = rest.sign_bits();
        (
            magnitude.wrapping_sub(&minus_step),
            Self(rest.0.wrapping_add(&divisor.unsigned_abs().const_and(&minus_step))),
        )
    }

    #[track_caller]
    const fn quotient(&self, divisor: &Self, magnitude: &Uint<LIMBS>) -> Self {
        let (quotient, fits) = Self::signed(magnitude, self.signs_differ(divisor));
        assert!(fits.reveal(), "attempt to divide with overflow");
        quotient
    }

    #[inline(always)]
    const fn signs_differ(&self, other: &Self) -> Mask {
        Self(self.0.const_xor(&other.0)).negative_mask()
    }
}

macro_rules! operators {
    ($($Op:ident::$op:ident, $Assign:ident::$assign:ident, $Rhs:ty, |$a:ident, $b:ident| $body:expr;)*) => {$(
        binary_operator!([const LIMBS: usize] Int<LIMBS>, $Rhs, $Op::$op, $Assign::$assign, |$a, $b| $body);
    )*};
}

operators! {
    Add::add, AddAssign::add_assign, Int<LIMBS>, |a, b| expect(a.checked_add(b), "add");
    Sub::sub, SubAssign::sub_assign, Int<LIMBS>, |a, b| expect(a.checked_sub(b), "subtract");
    Mul::mul, MulAssign::mul_assign, Int<LIMBS>, |a, b| expect(a.checked_mul(b), "multiply");
    Div::div, DivAssign::div_assign, Int<LIMBS>, |a, b| a.div_rem(b).0;
    Rem::rem, RemAssign::rem_assign, Int<LIMBS>, |a, b| a.truncating(b).1;
    Shl::shl, ShlAssign::shl_assign, u32, |a, shift| Int(a.0 << shift);
    Shr::shr, ShrAssign::shr_assign, u32, |a, shift| Int(((a.0 ^ a.sign_bits()) >> shift) ^ a.sign_bits());
}

// With `Neg` for a reference, `subtle` would supply a `conditional_negate` that always negates, and so panics on `MIN`.
impl<const LIMBS: usize> Neg for Int<LIMBS> {
    type Output = Self;

    #[inline]
    #[track_caller]
    fn neg(self) -> Self {
        expect(self.checked_neg(), "negate")
    }
}

/// Like `-`, it panics if it really negates `MIN`.
impl<const LIMBS: usize> ConditionallyNegatable for Int<LIMBS> {
    #[inline]
    #[track_caller]
    fn conditional_negate(&mut self, choice: Choice) {
        let overflows = self.0.equal_mask(&Self::MIN.0).and(choice.into());
        *self = expect(CtOption::new(self.negated_if(choice.into()), overflows.not().into()), "negate");
    }
}
