//! Modular inversion, for odd and even moduli.

use super::BarrettParams;
use crate::arch::guarded;
use crate::kernel::{const_inverse, inverse};
use crate::limbs::{Mask, wipe};
use crate::uint::Uint;
use subtle::CtOption;

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Returns `1/a mod n`, or none if `a` and `n` have a common factor.
    ///
    /// Any modulus works. Modulo 1, the inverse of everything is 0.
    ///
    /// At 256 bits it costs about as much as 60 products. An even modulus costs a long division more. For many inverses at once, use
    /// [`invert_slice`](Self::invert_slice).
    ///
    /// ```
    /// # use barrett::{BarrettParams, U64};
    /// let p = BarrettParams::new(U64::from_u64(100));
    /// assert_eq!(p.invert(&U64::from_u64(3)).unwrap(), U64::from_u64(67));
    /// assert!(bool::from(p.invert(&U64::from_u64(4)).is_none()));
    /// ```
    #[must_use]
    pub fn invert(&self, a: &Uint<LIMBS>) -> CtOption<Uint<LIMBS>> {
        guarded(wipe::inversion::<LIMBS>, || {
            let (inverse, exists) = self.invert_reduced(&self.reduce_operand(a));
            CtOption::new(inverse, exists.into())
        })
    }

    /// [`invert`](Self::invert) for a `const`. The `Option` shows whether an inverse exists.
    #[must_use]
    pub const fn const_invert(&self, a: &Uint<LIMBS>) -> Option<Uint<LIMBS>> {
        let (inverse, exists) = self.const_invert_reduced(&self.reduce(a));
        if exists.reveal() { Some(inverse) } else { None }
    }

    /// Returns the inverse and true, or 0 and false. Needs `a < n`.
    #[inline(always)]
    pub(crate) fn invert_reduced(&self, a: &Uint<LIMBS>) -> (Uint<LIMBS>, Mask) {
        if self.is_odd() {
            return or_zero(inverse(&self.n.0, &a.0, self.bit_len()));
        }
        self.invert_even(a)
    }

    /// `invert_reduced` for a `const`.
    #[inline(always)]
    pub(crate) const fn const_invert_reduced(&self, a: &Uint<LIMBS>) -> (Uint<LIMBS>, Mask) {
        if self.is_odd() {
            return or_zero(const_inverse(&self.n.0, &a.0, self.bit_len()));
        }
        let [odd, n_mod_a] = self.swap_roles(a);
        self.swap_back(a, const_inverse(&odd, &n_mod_a, self.bit_len()))
    }

    #[inline(never)]
    fn invert_even(&self, a: &Uint<LIMBS>) -> (Uint<LIMBS>, Mask) {
        let [odd, n_mod_a] = self.swap_roles(a);
        self.swap_back(a, inverse(&odd, &n_mod_a, self.bit_len()))
    }

    /// Divsteps need an odd modulus. If `n` is even then an `a` with an inverse is odd, so the two swap roles.
    const fn swap_roles(&self, a: &Uint<LIMBS>) -> [[u64; LIMBS]; 2] {
        let odd = a.const_or(&Uint::ONE);
        [odd.0, self.n.div_rem_unchecked(&odd).1.0]
    }

    /// Returns what `invert_reduced` does, given `y = 1/n mod a` and whether that exists.
    const fn swap_back(&self, a: &Uint<LIMBS>, (y, exists): ([u64; LIMBS], Mask)) -> (Uint<LIMBS>, Mask) {
        // n·y ≡ 1 (mod a), so a divides 1 + n·(a − y), and the quotient is an inverse of a. It is
        // at most n + 1 and so fits in the type, where dividing by an odd number is a product.
        let odd = a.const_or(&Uint::ONE);
        let multiple = self.n.wrapping_mul(&odd.wrapping_sub(&Uint(y))).wrapping_add(&Uint::ONE);
        let inverse = self.reduce(&multiple.wrapping_mul(&odd.wrapping_inverse()));
        // An even a shares the factor 2 with n.
        or_zero((inverse.0, exists.and(a.odd_mask())))
    }
}

/// Clears an inverse that does not exist.
#[inline(always)]
const fn or_zero<const L: usize>((inverse, exists): ([u64; L], Mask)) -> (Uint<L>, Mask) {
    (Uint::select(exists, &Uint(inverse), &Uint::ZERO), exists)
}
