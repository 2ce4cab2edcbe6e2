//! Reduction of integers and byte strings.

use super::BarrettParams;
use crate::arch::guarded;
use crate::kernel::{self, WIDEST_CONST_INLINED, WIDEST_UNGUARDED, needs_reduced};
use crate::limbs::{each, part_mut, wipe};
use crate::uint::{Endian, Uint};

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Returns `x mod n`.
    #[inline]
    #[must_use]
    pub const fn reduce(&self, x: &Uint<LIMBS>) -> Uint<LIMBS> {
        self.reduce_inlined(x)
    }

    /// `reduce` for a caller that moves the result. After a call, that move would wait for the stores of its limbs.
    #[inline(always)]
    pub(crate) const fn reduce_inlined(&self, x: &Uint<LIMBS>) -> Uint<LIMBS> {
        #[inline(never)]
        const fn below<const L: usize>(p: &BarrettParams<L>, x: &Uint<L>) -> Uint<L> {
            Uint(kernel::reduce(&p.reducer, &x.0))
        }
        if LIMBS <= WIDEST_UNGUARDED {
            return Uint(kernel::reduce(&self.reducer, &x.0));
        }
        let rest = below(self, x);
        wipe::division::<LIMBS>();
        rest
    }

    /// `reduce` for a caller that needs no `const fn`. It is faster if `n` is much shorter than its type.
    #[inline]
    pub(crate) fn reduce_operand(&self, x: &Uint<LIMBS>) -> Uint<LIMBS> {
        Uint(kernel::reduce_operand(&self.reducer, &x.0))
    }

    /// Returns `⌊x / n⌋` and `x mod n`.
    #[inline(always)]
    #[must_use]
    pub const fn div_rem(&self, x: &Uint<LIMBS>) -> (Uint<LIMBS>, Uint<LIMBS>) {
        self.div_rem_mixed(x)
    }

    /// [`reduce`](Self::reduce) for an `x` of any width.
    #[inline(always)]
    #[must_use]
    pub const fn reduce_mixed<const X: usize>(&self, x: &Uint<X>) -> Uint<LIMBS> {
        // In a frame of its own, so that the quotient is wiped too.
        #[inline(never)]
        const fn remainder<const L: usize, const X: usize>(p: &BarrettParams<L>, x: &Uint<X>) -> Uint<L> {
            p.divided(x).1
        }
        // A step for one limb is so short that the loops of a division would take most of the time.
        #[inline(never)]
        const fn by_horner<const L: usize, const X: usize>(p: &BarrettParams<L>, x: &Uint<X>) -> Uint<L> {
            let mut rest = p.reduce(&Uint::from_u64(x.0[X - 1]));
            each!(i in rev 0..X - 1 => rest = p.extend(&Uint::from_u64(x.0[i]), &rest));
            rest
        }
        if const { LIMBS == 1 && LIMBS <= WIDEST_CONST_INLINED } {
            let rest = by_horner(self, x);
            wipe::horner();
            return rest;
        }
        let rest = remainder(self, x);
        wipe::reduction::<LIMBS, X>();
        rest
    }

    /// [`div_rem`](Self::div_rem) for an `x` of any width.
    ///
    /// ```
    /// # use barrett::{BarrettParams, U64, U256};
    /// let p = BarrettParams::new(U64::from_u64(101));
    /// assert_eq!(p.div_rem_mixed(&U256::from_u64(1000)), (U256::from_u64(9), U64::from_u64(91)));
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn div_rem_mixed<const X: usize>(&self, x: &Uint<X>) -> (Uint<X>, Uint<LIMBS>) {
        let result = self.divided(x);
        wipe::reduction::<LIMBS, X>();
        result
    }

    /// `div_rem_mixed`, without its wipe.
    #[inline(never)]
    pub(crate) const fn divided<const X: usize>(&self, x: &Uint<X>) -> (Uint<X>, Uint<LIMBS>) {
        if X < self.reducer.shape.limbs {
            return (Uint::ZERO, x.wrapping_resize());
        }
        let mut buffer = [x.0, [0; X]];
        let x = part_mut(buffer.as_flattened_mut(), 0, X + 1);
        kernel::divide(&self.reducer, x);
        let (remainder, quotient) = x.split_at(self.reducer.shape.limbs);
        (Uint::from_bits_at(quotient, 0), Uint::from_bits_at(remainder, 0))
    }

    /// Returns `(high·2^BITS + low) mod n`.
    ///
    /// ```
    /// # use barrett::{BarrettParams, U64};
    /// let p = BarrettParams::new(U64::from_u64(101));
    /// let (low, high) = U64::MAX.widening_mul(&U64::MAX);
    /// assert_eq!(p.reduce_wide(&low, &high), p.square(&U64::MAX));
    /// ```
    #[inline]
    #[must_use]
    pub fn reduce_wide(&self, low: &Uint<LIMBS>, high: &Uint<LIMBS>) -> Uint<LIMBS> {
        if const { LIMBS <= WIDEST_UNGUARDED } {
            return Uint(kernel::reduce_wide(&self.reducer, &low.0, &high.0));
        }
        guarded(wipe::division::<LIMBS>, || Uint(kernel::reduce_wide(&self.reducer, &low.0, &high.0)))
    }

    /// [`reduce_wide`](Self::reduce_wide) for a `const`.
    #[must_use]
    pub const fn const_reduce_wide(&self, low: &Uint<LIMBS>, high: &Uint<LIMBS>) -> Uint<LIMBS> {
        self.extend(low, &self.reduce(high))
    }

    /// Returns `(high·2^BITS + low) mod n`. Needs `high < n`.
    #[inline]
    pub(super) const fn extend(&self, low: &Uint<LIMBS>, high: &Uint<LIMBS>) -> Uint<LIMBS> {
        needs_reduced(&self.reducer, [&high.0]);
        Uint(kernel::const_extend(&self.reducer, &low.0, &high.0))
    }

    /// Reduces a big-endian number of any length, in time linear in that length.
    ///
    /// To turn a hash into a nearly uniform residue, give it at least 16 bytes more than `n` has.
    ///
    /// ```
    /// # use barrett::{BarrettParams, U64};
    /// let p = BarrettParams::new(U64::from_u64(101));
    /// assert_eq!(p.reduce_be_bytes(&[1, 0]), U64::from_u64(256 % 101));
    /// ```
    #[must_use]
    pub const fn reduce_be_bytes(&self, bytes: &[u8]) -> Uint<LIMBS> {
        self.reduce_bytes(bytes, Endian::Big)
    }

    /// Reduces a little-endian number of any length, in time linear in that length.
    #[must_use]
    pub const fn reduce_le_bytes(&self, bytes: &[u8]) -> Uint<LIMBS> {
        self.reduce_bytes(bytes, Endian::Little)
    }

    /// Horner's rule, a `Uint` at a time.
    #[inline]
    const fn reduce_bytes(&self, bytes: &[u8], endian: Endian) -> Uint<LIMBS> {
        let size = Uint::<LIMBS>::BYTES;
        // Opaque, or the optimiser divides, and then no program could be checked for having no division.
        let mut start = 0;
        while bytes.len() - start > size {
            start = core::hint::black_box(start + size);
        }
        let mut rest = self.reduce_inlined(&Uint::read_from(bytes, start, endian));
        while start > 0 {
            start -= size;
            rest = self.extend(&Uint::read_from(bytes, start, endian), &rest);
        }
        rest
    }
}
