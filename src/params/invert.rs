//! Inversion.

use super::BarrettParams;
use crate::limbs::Mask;
use crate::uint::Uint;
use crate::uint::divsteps::{gcd_and_inverse, wrapping_inverse};
use subtle::CtOption;

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Returns `1/a mod n`, or none if `a` and `n` have a common factor.
    ///
    /// Any modulus works. Modulo 1, the inverse of everything is 0.
    #[must_use]
    pub fn invert(&self, a: &Uint<LIMBS>) -> CtOption<Uint<LIMBS>> {
        let (inverse, exists) = self.invert_reduced(&self.reduce(a));
        CtOption::new(inverse, exists.into())
    }

    /// [`invert`](Self::invert) for a `const`. The `Option` shows whether an inverse exists.
    #[must_use]
    pub const fn const_invert(&self, a: &Uint<LIMBS>) -> Option<Uint<LIMBS>> {
        let (inverse, exists) = self.invert_reduced(&self.reduce(a));
        if exists.reveal() { Some(inverse) } else { None }
    }

    /// Returns the inverse and true, or 0 and false. Needs `a < n`.
    #[inline(always)]
    pub(crate) const fn invert_reduced(&self, a: &Uint<LIMBS>) -> (Uint<LIMBS>, Mask) {
        let (inverse, exists) = if self.is_odd() {
            let (gcd, inverse) = gcd_and_inverse::<LIMBS, true>(&self.n, a, self.bit_len());
            (inverse, gcd.equal_mask(&Uint::ONE))
        } else {
            self.invert_even(a)
        };
        (Uint::select(exists, &inverse, &Uint::ZERO), exists)
    }

    /// Divsteps need an odd modulus, and an `a` with an inverse is odd, so the two swap roles.
    #[inline(never)]
    const fn invert_even(&self, a: &Uint<LIMBS>) -> (Uint<LIMBS>, Mask) {
        let odd = a.const_or(&Uint::ONE);
        let n_mod_a = self.n.div_rem_unchecked(&odd).1;
        let (gcd, y) = gcd_and_inverse::<LIMBS, true>(&odd, &n_mod_a, self.bit_len());
        // n·y ≡ 1 (mod a), so a divides 1 + n·(a − y), and the quotient is an inverse of a. It is
        // at most n + 1 and so fits in the type, where dividing by an odd number is a product.
        let multiple = self.n.wrapping_mul(&odd.wrapping_sub(&y)).wrapping_add(&Uint::ONE);
        let inverse = self.reduce(&multiple.wrapping_mul(&wrapping_inverse(&odd)));
        (inverse, gcd.equal_mask(&Uint::ONE).and(a.odd_mask()))
    }
}
