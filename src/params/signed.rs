//! Signed integers as operands and as exponents.

use super::BarrettParams;
use crate::arch::guarded;
use crate::int::Int;
use crate::kernel::Exponent;
use crate::limbs::{Mask, wipe};
use crate::uint::Uint;
use subtle::CtOption;

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Returns `x mod n`, from 0 to `n − 1`, for a signed `x` of any width.
    ///
    /// ```
    /// # use barrett::{BarrettParams, I256, U64};
    /// let p = BarrettParams::new(U64::from_u64(101));
    /// assert_eq!(p.reduce_signed(&I256::from(-1)), U64::from_u64(100));
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn reduce_signed<const X: usize>(&self, x: &Int<X>) -> Uint<LIMBS> {
        let rest = self.divided(&x.unsigned_abs()).1;
        let result = Uint::select(x.negative_mask(), &self.sub_reduced(&Uint::ZERO, &rest), &rest);
        wipe::reduction::<LIMBS, X>();
        result
    }

    /// Returns `base^exponent mod n`, or none if the exponent is negative and `base` has no inverse.
    ///
    /// The sign is secret, so this always costs a [`pow`](Self::pow) and an [`invert`](Self::invert).
    ///
    /// ```
    /// # use barrett::{BarrettParams, I64, U64};
    /// let p = BarrettParams::new(U64::from_u64(101));
    /// assert_eq!(p.pow_signed(&U64::from_u64(2), &I64::from(-2)).unwrap(), U64::from_u64(76));
    /// ```
    #[must_use]
    pub fn pow_signed<const E: usize>(&self, base: &Uint<LIMBS>, exponent: &Int<E>) -> CtOption<Uint<LIMBS>> {
        guarded(wipe::gcd::<LIMBS>, || {
            self.invert_if(
                &self.power(&self.reduce_operand(base), Exponent::secret(&exponent.unsigned_abs().0)),
                exponent.negative_mask(),
            )
        })
    }

    /// Returns the inverse of `a` if `mask` is true, and else `a`. Needs `a < n`.
    pub(crate) fn invert_if(&self, a: &Uint<LIMBS>, mask: Mask) -> CtOption<Uint<LIMBS>> {
        let (inverse, exists) = self.invert_reduced(a);
        CtOption::new(Uint::select(mask, &inverse, a), mask.and(exists.not()).not().into())
    }
}
