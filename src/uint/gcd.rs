//! The greatest common divisor and the least common multiple.

use super::Uint;
use crate::arch::guarded;
use crate::kernel::const_gcd_and_inverse;
use crate::limbs::wipe;
use subtle::CtOption;

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Returns the greatest common divisor. That of `x` and 0 is `x`.
    #[inline(always)]
    #[must_use]
    pub const fn gcd(&self, rhs: &Self) -> Self {
        let gcd = self.unwiped_gcd(rhs);
        wipe::gcd::<LIMBS>();
        gcd
    }

    #[inline(never)]
    pub(crate) const fn unwiped_gcd(&self, rhs: &Self) -> Self {
        let twos = self.const_or(rhs).trailing_zeros();
        let (a, b) = (self.unbounded_shr(twos), rhs.unbounded_shr(twos));
        // One of them is odd now, unless both are 0. Then `twos` is BITS and clears the result.
        let a_is_odd = a.odd_mask();
        let odd = Self::select(a_is_odd, &a, &b).const_or(&Self::ONE);
        let smaller = Self::select(a_is_odd, &b, &a).div_rem_unchecked(&odd).1;
        Self(const_gcd_and_inverse(&odd.0, &smaller.0, Self::BITS, false)[0]).unbounded_shl(twos)
    }

    /// Returns the least common multiple. That of `x` and 0 is 0.
    ///
    /// # Panics
    ///
    /// If it does not fit.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn lcm(&self, rhs: &Self) -> Self {
        let (low, high) = self.widening_lcm(rhs);
        assert!(high.zero_mask().reveal(), "the least common multiple is too large for its type");
        wipe::compound::<LIMBS>();
        low
    }

    /// Returns the least common multiple, or none if it does not fit.
    #[must_use]
    pub fn checked_lcm(&self, rhs: &Self) -> CtOption<Self> {
        guarded(wipe::compound::<LIMBS>, || {
            let (low, high) = self.widening_lcm(rhs);
            CtOption::new(low, high.is_zero())
        })
    }

    #[inline(never)]
    const fn widening_lcm(&self, rhs: &Self) -> (Self, Self) {
        // The gcd is 0 only if `rhs` is, which then clears the meaningless quotient.
        self.div_rem_unchecked(&self.unwiped_gcd(rhs)).0.widening_mul(rhs)
    }
}
