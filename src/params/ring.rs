//! Modular sums, differences and products.

use super::BarrettParams;
use crate::kernel::{self, WIDEST_UNGUARDED, needs_reduced};
use crate::limbs::{self, Mask, wipe};
use crate::uint::Uint;

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Returns `(a + b) mod n`.
    ///
    /// It reduces both operands first. The sum of two [`Residue`](crate::Residue)s need not, and so is several times faster.
    #[inline(always)]
    #[must_use]
    pub const fn add(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        self.sum_and_wipe::<false>(a, b)
    }

    /// Returns `(a − b) mod n`.
    #[inline(always)]
    #[must_use]
    pub const fn sub(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        self.sum_and_wipe::<true>(a, b)
    }

    /// Returns `−a mod n`.
    #[inline(always)]
    #[must_use]
    pub const fn neg(&self, a: &Uint<LIMBS>) -> Uint<LIMBS> {
        if LIMBS <= WIDEST_UNGUARDED {
            self.sub_reduced(&Uint::ZERO, &self.reduce(a))
        } else {
            self.sub(&Uint::ZERO, a)
        }
    }

    /// Returns `a·b mod n`.
    ///
    /// The operands may fill their type. If that is much wider than `n`, reducing them costs far more than the product. Use a
    /// [`Residue`](crate::Residue) to pay that only once.
    ///
    /// ```
    /// # use barrett::{BarrettParams, U64};
    /// let p = BarrettParams::new(U64::from_u64(101));
    /// assert_eq!(p.mul(&U64::from_u64(1000), &U64::from_u64(3)), U64::from_u64(3000 % 101));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn mul(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        Uint(kernel::mul_any(&self.reducer, &a.0, Some(&b.0)))
    }

    /// Returns `a² mod n`.
    #[inline(always)]
    #[must_use]
    pub fn square(&self, a: &Uint<LIMBS>) -> Uint<LIMBS> {
        Uint(kernel::mul_any(&self.reducer, &a.0, None))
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

    /// Returns `a·b mod n`. Needs operands below `n`.
    #[inline(always)]
    pub(crate) fn mul_reduced(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        Uint(kernel::mul_reduced(&self.reducer, &a.0, Some(&b.0)))
    }

    /// Returns `a² mod n`. Needs `a < n`.
    #[inline(always)]
    pub(crate) fn square_reduced(&self, a: &Uint<LIMBS>) -> Uint<LIMBS> {
        Uint(kernel::mul_reduced(&self.reducer, &a.0, None))
    }

    #[inline(always)]
    const fn sum_and_wipe<const SUBTRACT: bool>(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        #[inline(never)]
        const fn below<const L: usize, const SUBTRACT: bool>(
            p: &BarrettParams<L>,
            a: &Uint<L>,
            b: &Uint<L>,
        ) -> Uint<L> {
            p.sum::<SUBTRACT>(a, b)
        }
        if LIMBS <= WIDEST_UNGUARDED {
            return self.sum::<SUBTRACT>(a, b);
        }
        let sum = below::<LIMBS, SUBTRACT>(self, a, b);
        wipe::division::<LIMBS>();
        sum
    }

    const fn sum<const SUBTRACT: bool>(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        let (a, b) = (&Uint(kernel::reduce(&self.reducer, &a.0)), &Uint(kernel::reduce(&self.reducer, &b.0)));
        if SUBTRACT { self.sub_reduced(a, b) } else { self.add_reduced(a, b) }
    }

    /// `mul_reduced` for a `const`. Needs `a < n`.
    #[inline]
    pub(crate) const fn const_mul_reduced(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        let (low, high) = a.widening_mul(b);
        self.extend(&low, &high)
    }

    /// `square_reduced` for a `const`. Needs `a < n`.
    #[inline]
    pub(crate) const fn const_square_reduced(&self, a: &Uint<LIMBS>) -> Uint<LIMBS> {
        let (low, high) = a.widening_square();
        self.extend(&low, &high)
    }

    /// Needs `a` and `b` below `n`.
    #[inline]
    pub(crate) const fn add_reduced(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        needs_reduced(&self.reducer, [&a.0, &b.0]);
        // a − (n − b) cannot overflow the type, as a + b could.
        self.sub_reduced(a, &self.n.wrapping_sub(b))
    }

    /// Needs `a < n` and `b ≤ n`; returns a value below `n`.
    #[inline]
    pub(crate) const fn sub_reduced(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        let (mut difference, borrow) = a.sub_with_borrow(b);
        limbs::add_if(&mut difference.0, &self.n.0, Mask::from_bit(borrow));
        difference
    }
}
