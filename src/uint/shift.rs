//! Shifts by any amount, secret or public.

use super::Uint;
use crate::limbs::{Mask, bits_at, each};

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Returns `self · 2^shift` modulo `2^BITS`, which is 0 from `shift = BITS` up.
    #[must_use]
    pub const fn unbounded_shl(&self, shift: u32) -> Self {
        self.barrel_shift(shift, -1)
    }

    /// Returns `⌊self / 2^shift⌋`, which is 0 from `shift = BITS` up.
    #[must_use]
    pub const fn unbounded_shr(&self, shift: u32) -> Self {
        self.barrel_shift(shift, 1)
    }

    /// A faster [`unbounded_shl`](Self::unbounded_shl) that leaks `shift`, but not `self`.
    #[inline]
    #[must_use]
    pub const fn unbounded_shl_vartime(&self, shift: u32) -> Self {
        if shift < Self::BITS { Self::from_bits_at(&self.0, -(shift as isize)) } else { Self::ZERO }
    }

    /// A faster [`unbounded_shr`](Self::unbounded_shr) that leaks `shift`, but not `self`.
    #[inline]
    #[must_use]
    pub const fn unbounded_shr_vartime(&self, shift: u32) -> Self {
        if shift < Self::BITS { Self::from_bits_at(&self.0, shift as isize) } else { Self::ZERO }
    }

    /// Returns the `BITS` bits of `x` from the public position `start` up.
    #[inline(always)]
    pub(crate) const fn from_bits_at(x: &[u64], start: isize) -> Self {
        let mut out = Self::ZERO;
        each!(i in 0..LIMBS => out.0[i] = bits_at(x, start + 64 * i as isize));
        out
    }

    /// Shifts by each power of two in turn and keeps the result where `shift` has that bit.
    /// `direction` is 1 for right and −1 for left.
    const fn barrel_shift(&self, shift: u32, direction: isize) -> Self {
        let mut x = Self::select(Mask::less(shift as u64, Self::BITS as u64), self, &Self::ZERO);
        each!(bit in 0..Self::BITS.next_power_of_two().ilog2() => {
            let moved = Self::from_bits_at(&x.0, direction << bit);
            x = Self::select(Mask::from_bit((shift >> bit & 1) as u64), &moved, &x);
        });
        x
    }
}
