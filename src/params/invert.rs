//! Modular inversion, for odd and even moduli.

use super::BarrettParams;
use crate::arch::guarded;
use crate::kernel::{const_inverse, inverse, needs_reduced};
use crate::limbs::{self, Double, Mask, part_mut, wipe};
use crate::uint::Uint;
use subtle::CtOption;

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Returns `1/a mod n`, or none if `a` and `n` have a common factor.
    ///
    /// Any modulus works. Modulo 1, the inverse of everything is 0.
    ///
    /// At 256 bits it costs about as much as 60 products. For many inverses at once, use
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
        guarded(wipe::gcd::<LIMBS>, || {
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
        needs_reduced(&self.reducer, [&a.0]);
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
        let odd = self.odd_stand_in(a);
        self.swap_back(a, &odd, const_inverse(odd.as_flattened(), &self.n.0, self.bit_len() + 1))
    }

    #[inline(never)]
    fn invert_even(&self, a: &Uint<LIMBS>) -> (Uint<LIMBS>, Mask) {
        let odd = self.odd_stand_in(a);
        self.swap_back(a, &odd, inverse(odd.as_flattened(), &self.n.0, self.bit_len() + 1))
    }

    /// Divsteps need an odd modulus that is the larger number. If `n` is even and `a` has an inverse then `A = a + n` will do.
    const fn odd_stand_in(&self, a: &Uint<LIMBS>) -> Double<LIMBS> {
        let mut sum = [a.0, [0; LIMBS]];
        // An even a has no inverse, but the divsteps must still run.
        sum[0][0] |= 1;
        sum[1][0] = limbs::add(&mut sum[0], &self.n.0);
        sum
    }

    /// Returns what `invert_reduced` does, given `y = 1/n mod A` and whether that exists.
    const fn swap_back(
        &self,
        a: &Uint<LIMBS>,
        [odd, _]: &Double<LIMBS>,
        (mut y, exists): ([u64; LIMBS], Mask),
    ) -> (Uint<LIMBS>, Mask) {
        // A divides 1 + n·(A − y), and the quotient is an inverse of a. It is below n, so the limbs of n are enough for each term.
        let (k, mut x) = (self.reducer.shape.limbs, [0; LIMBS]);
        let (y, negated) = (part_mut(&mut y, 0, k), part_mut(&mut x, 0, k));
        // The dividend is built as its negative, n·(y − A) − 1.
        limbs::sub(y, odd);
        limbs::mul_add_low(negated, y, &self.n.0);
        limbs::sub(negated, &[1]);
        limbs::negated_exact_quotient(negated, odd);
        // An even a shares the factor 2 with n.
        or_zero((x, exists.and(a.odd_mask())))
    }
}

/// Clears an inverse that does not exist.
#[inline(always)]
const fn or_zero<const L: usize>((inverse, exists): ([u64; L], Mask)) -> (Uint<L>, Mask) {
    (Uint::select(exists, &Uint(inverse), &Uint::ZERO), exists)
}
