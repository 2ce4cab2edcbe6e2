//! Modular sums, differences and products.

use super::BarrettParams;
use crate::arch::guarded;
use crate::kernel::{self, Input};
use crate::limbs::{self, Mask, wipe};
use crate::uint::Uint;

/// The widest type whose products may be unrolled. Those are too quick to wipe after, and need no scratch memory.
pub(super) const WIDEST_UNGUARDED: usize = 12;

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
        if kernel::takes_any_operands(&self.reducer) {
            Uint(kernel::mul_mod(&self.reducer, &a.0, Some(&b.0), Input::Any))
        } else {
            self.reduce_first_and_wipe(a, Some(b))
        }
    }

    /// Returns `a² mod n`.
    #[inline(always)]
    #[must_use]
    pub fn square(&self, a: &Uint<LIMBS>) -> Uint<LIMBS> {
        if kernel::takes_any_operands(&self.reducer) {
            Uint(kernel::mul_mod(&self.reducer, &a.0, None, Input::Any))
        } else {
            self.reduce_first_and_wipe(a, None)
        }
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
    pub(crate) fn product(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        Uint(kernel::mul_mod(&self.reducer, &a.0, Some(&b.0), Input::PRODUCT))
    }

    /// Returns `a² mod n`. Needs `a < n`.
    #[inline(always)]
    pub(crate) fn squared(&self, a: &Uint<LIMBS>) -> Uint<LIMBS> {
        Uint(kernel::mul_mod(&self.reducer, &a.0, None, Input::PRODUCT))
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

    #[inline(always)]
    fn reduce_first_and_wipe(&self, a: &Uint<LIMBS>, b: Option<&Uint<LIMBS>>) -> Uint<LIMBS> {
        if const { LIMBS <= WIDEST_UNGUARDED } {
            return self.reduce_first(a, b);
        }
        guarded(wipe::division::<LIMBS>, || self.reduce_first(a, b))
    }

    /// Returns `a·b mod n`, or `a² mod n` without a `b`, where the kernel needs operands below `n`.
    #[inline(never)]
    pub(super) fn reduce_first(&self, a: &Uint<LIMBS>, b: Option<&Uint<LIMBS>>) -> Uint<LIMBS> {
        match b {
            Some(b) => {
                let [a, b] = &kernel::reduce_operands(&self.reducer, &a.0, &b.0);
                Uint(kernel::mul_mod(&self.reducer, a, Some(b), Input::PRODUCT))
            }
            None => self.squared(&self.reduce_operand(a)),
        }
    }

    /// `product` for a `const`. Needs `a < n`.
    #[inline]
    pub(crate) const fn const_product(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        let (low, high) = a.widening_mul(b);
        self.extend(&low, &high)
    }

    /// `squared` for a `const`. Needs `a < n`.
    #[inline]
    pub(crate) const fn const_squared(&self, a: &Uint<LIMBS>) -> Uint<LIMBS> {
        let (low, high) = a.widening_square();
        self.extend(&low, &high)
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
        let (mut difference, borrow) = a.sub_with_borrow(b);
        limbs::add_if(&mut difference.0, &self.n.0, Mask::from_bit(borrow));
        difference
    }
}
