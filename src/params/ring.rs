//! Sums, differences and products.

use super::BarrettParams;
use crate::kernel::{Operands, fastest, vector};
use crate::limbs;
use crate::limbs::Mask;
use crate::uint::Uint;

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Returns `(a + b) mod n`.
    #[must_use]
    pub const fn add(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        self.add_reduced(&self.reduce(a), &self.reduce(b))
    }

    /// Returns `(a − b) mod n`.
    #[must_use]
    pub const fn sub(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        self.sub_reduced(&self.reduce(a), &self.reduce(b))
    }

    /// Returns `−a mod n`.
    #[must_use]
    pub const fn neg(&self, a: &Uint<LIMBS>) -> Uint<LIMBS> {
        self.sub_reduced(&Uint::ZERO, &self.reduce(a))
    }

    /// Returns `a·b mod n`.
    #[inline(always)]
    #[must_use]
    pub fn mul(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        self.product(a, b, Operands::Any)
    }

    /// Returns `a² mod n`.
    #[inline(always)]
    #[must_use]
    pub fn square(&self, a: &Uint<LIMBS>) -> Uint<LIMBS> {
        self.squared(a, Operands::Any)
    }

    /// [`mul`](Self::mul) for a `const`.
    #[must_use]
    pub const fn const_mul(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        let (low, high) = a.widening_mul(b);
        self.const_reduce_wide(&low, &high)
    }

    /// [`square`](Self::square) for a `const`.
    #[must_use]
    pub const fn const_square(&self, a: &Uint<LIMBS>) -> Uint<LIMBS> {
        let (low, high) = a.widening_square();
        self.const_reduce_wide(&low, &high)
    }

    #[inline]
    pub(crate) fn product(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>, operands: Operands) -> Uint<LIMBS> {
        self.mul_mod(a, Some(b), operands)
    }

    #[inline]
    pub(crate) fn squared(&self, a: &Uint<LIMBS>, operands: Operands) -> Uint<LIMBS> {
        self.mul_mod(a, None, operands)
    }

    #[inline(always)]
    fn mul_mod(&self, a: &Uint<LIMBS>, b: Option<&Uint<LIMBS>>, operands: Operands) -> Uint<LIMBS> {
        let b = b.map(Uint::as_limbs);
        if let Some(product) = vector::mul(&self.reducer, &a.0, b) {
            return Uint(product);
        }
        fastest!(LIMBS, |kernel| Uint(kernel.mul_mod(&self.reducer, &a.0, b, operands)))
    }

    /// Needs `a` and `b` below `n`.
    #[inline]
    pub(crate) const fn add_reduced(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        // a − (n − b) cannot overflow the type, as a + b could.
        self.sub_reduced(a, &self.n.wrapping_sub(b))
    }

    /// Needs `a < n` and `b ≤ n`; returns a value below `n`.
    #[inline]
    pub(crate) const fn sub_reduced(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        let (mut difference, borrow) = a.overflowing_sub(b);
        limbs::add_if(&mut difference.0, &self.n.0, Mask::from_bit(borrow));
        difference
    }
}
