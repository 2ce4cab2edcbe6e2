//! Long division without a division instruction, constant time in both operands.

use super::Uint;
use crate::arch::guarded;
use crate::limbs::{Divisor, Mask, each, limb_or_zero, log2, part, part_mut, secret_shl, secret_shr, wipe};
use subtle::CtOption;

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Returns the quotient and the remainder.
    ///
    /// To divide by the same number often, use [`BarrettParams::div_rem`](crate::BarrettParams::div_rem).
    ///
    /// # Panics
    ///
    /// If `divisor` is zero.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        assert!(!divisor.zero_mask().reveal(), "division by zero");
        let result = self.div_rem_unchecked(divisor);
        wipe::division::<LIMBS>();
        result
    }

    /// Returns the quotient, rounded up.
    ///
    /// # Panics
    ///
    /// If `divisor` is zero.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn div_ceil(&self, divisor: &Self) -> Self {
        // A remainder needs a divisor of 2 or more, so the quotient has room to grow.
        let (quotient, rest) = self.div_rem(divisor);
        let result = quotient.wrapping_add(&Self::from_u64(rest.zero_mask().not().keep(1)));
        wipe::division::<LIMBS>();
        result
    }

    /// Returns the quotient, rounded to the nearest integer. A half is rounded up.
    ///
    /// ```
    /// # use barrett::U64;
    /// let [five, two] = [5, 2].map(U64::from_u64);
    /// assert_eq!([five / two, five.div_round(&two), five.div_ceil(&two)], [2, 3, 3].map(U64::from_u64));
    /// ```
    ///
    /// # Panics
    ///
    /// If `divisor` is zero.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn div_round(&self, divisor: &Self) -> Self {
        let (quotient, rest) = self.div_rem(divisor);
        let below_half = rest.less_mask(&divisor.wrapping_sub(&rest));
        let result = quotient.wrapping_add(&Self::from_u64(below_half.not().keep(1)));
        wipe::division::<LIMBS>();
        result
    }

    /// Returns the quotient, or none if `divisor` is zero.
    #[must_use]
    pub fn checked_div(&self, divisor: &Self) -> CtOption<Self> {
        guarded(wipe::division::<LIMBS>, || {
            CtOption::new(self.div_rem_unchecked(divisor).0, !divisor.is_zero())
        })
    }

    /// Returns the remainder, or none if `divisor` is zero.
    #[must_use]
    pub fn checked_rem(&self, divisor: &Self) -> CtOption<Self> {
        guarded(wipe::division::<LIMBS>, || {
            CtOption::new(self.div_rem_unchecked(divisor).1, !divisor.is_zero())
        })
    }

    /// Returns the quotient and the remainder by one limb, in time linear in `LIMBS`.
    ///
    /// # Panics
    ///
    /// If `divisor` is zero.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn div_rem_u64(&self, divisor: u64) -> (Self, u64) {
        assert!(!Mask::zero(divisor).reveal(), "division by zero");
        let result = self.divided_by_limb(divisor);
        wipe::temporaries::<LIMBS>();
        result
    }

    #[inline(never)]
    const fn divided_by_limb(&self, divisor: u64) -> (Self, u64) {
        // Both move up until the divisor's top bit is set, and gain a zero limb below.
        let shift = 63 ^ log2(divisor);
        let d = [0, secret_shl(divisor, shift)];
        let (top, mut x) = (divisor_of(&d), self.unbounded_shl(shift));
        let mut rest = secret_shr(self.0[LIMBS - 1] >> 1, !shift);
        each!(i in rev 0..LIMBS => {
            let mut window = [0, x.0[i], rest];
            x.0[i] = top.divide(&mut window, &d);
            rest = window[1];
        });
        (x, secret_shr(rest, shift))
    }

    /// Returns meaningless values for a zero `divisor`, in the same time.
    #[inline(never)]
    pub(crate) const fn div_rem_unchecked(&self, divisor: &Self) -> (Self, Self) {
        // Both move up until the divisor's top bit is set. The zeros below give one limb a second.
        let shift = divisor.leading_zeros();
        let d = [[0; LIMBS], divisor.unbounded_shl(shift).0];
        let mut x =
            [[0; LIMBS], self.unbounded_shl(shift).0, self.unbounded_shr(Self::BITS.wrapping_sub(shift)).0];
        let (top, mut quotient) = (divisor_of(&d[1]), Self::ZERO);
        each!(i in rev 0..LIMBS => {
            // Limb i of the quotient is 0 unless the divisor has at most LIMBS − i limbs, and then
            // the rest of d is 0. Either way, its top limbs alone give the right answer.
            let len = if LIMBS - i < 2 { 2 } else { LIMBS - i };
            let window = part_mut(x.as_flattened_mut(), 2 * LIMBS + i - len, len + 1);
            quotient.0[i] = top.divide(window, part(d.as_flattened(), 2 * LIMBS - len, len));
        });
        (quotient, Self(x[1]).unbounded_shr(shift))
    }
}

const fn divisor_of(d: &[u64]) -> Divisor {
    Divisor::new(limb_or_zero(d, d.len().wrapping_sub(2)), d[d.len() - 1])
}
