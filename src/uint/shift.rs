//! Shifts by any amount, secret or public.

use super::Uint;
use crate::limbs::{Mask, bits_at, each, limb_or_zero, secret_shl, secret_shr};

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Returns `self · 2^shift` modulo `2^BITS`, which is 0 from `shift = BITS` up.
    ///
    /// This is `<<`. The amount may be secret, which costs several passes over the limbs.
    #[must_use]
    pub const fn unbounded_shl(&self, shift: u32) -> Self {
        let (x, mut out) = (self.shift_limbs(shift, -1), Self::ZERO);
        each!(i in 0..LIMBS => {
            // Two shifts, because one of 64 bits would do nothing.
            let below = secret_shr(limb_or_zero(&x.0, i.wrapping_sub(1)) >> 1, !shift);
            out.0[i] = secret_shl(x.0[i], shift) | below;
        });
        out
    }

    /// Returns `⌊self / 2^shift⌋`, which is 0 from `shift = BITS` up.
    #[must_use]
    pub const fn unbounded_shr(&self, shift: u32) -> Self {
        let (x, mut out) = (self.shift_limbs(shift, 1), Self::ZERO);
        each!(i in 0..LIMBS => {
            let above = secret_shl(limb_or_zero(&x.0, i + 1) << 1, !shift);
            out.0[i] = secret_shr(x.0[i], shift) | above;
        });
        // Or a test of the low bit becomes `bt`, which valgrind takes for a lookup by `shift`.
        if LIMBS <= 2 { core::hint::black_box(out) } else { out }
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

    /// Shifts the limbs by each power of two in turn, keeping the result where `shift` asks for it.
    /// `direction` is 1 for right and −1 for left. The bits within a limb are left to the caller.
    #[inline(always)]
    const fn shift_limbs(&self, shift: u32, direction: isize) -> Self {
        let mut x = Self::select(Mask::less(shift as u64, Self::BITS as u64), self, &Self::ZERO);
        each!(bit in 0..LIMBS.next_power_of_two().ilog2() => {
            let (before, wanted) = (x, Mask::from_bit((shift >> 6 >> bit & 1) as u64));
            each!(i in 0..LIMBS => {
                let moved = limb_or_zero(&before.0, i.wrapping_add_signed(direction << bit));
                x.0[i] = wanted.select(moved, before.0[i]);
            });
        });
        x
    }
}
