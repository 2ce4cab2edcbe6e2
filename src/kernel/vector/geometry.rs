//! How `batch` maps a modulus to digits in base `β = 2^52`. docs/bounds.md has the proof.
//!
//! The digit count `D` follows from the type alone, so that every loop has a constant length. A
//! modulus too short to reach the top digit is scaled up to `d = n·2^scale`, and the kernels work
//! modulo `d`. A step takes a product of two values, each below `2d` or below `2^(64L)`, to a value
//! below `2d`.

use crate::arch::{DIGIT_BITS, DIGIT_MASK};
use crate::kernel::Reducer;
use crate::limbs::bits_at;

const BITS: usize = DIGIT_BITS as usize;

/// Returns `D`: enough digits for `limbs` limbs and two spare bits.
pub(super) const fn digit_count(limbs: usize) -> usize {
    (64 * limbs + 2).div_ceil(BITS)
}

/// Returns digit `i` of `x / 2^offset`.
#[inline(always)]
fn digit(x: &[u64], offset: isize, i: usize) -> u64 {
    bits_at(x, offset + (BITS * i) as isize) & DIGIT_MASK
}

#[derive(Clone, Copy)]
pub(super) struct Geometry<'a, const L: usize> {
    p: &'a Reducer,
    /// The least that gives `d` two bits in its top digit, and so `d ≥ 2·β^(D−1)`.
    pub(super) scale: usize,
}

impl<'a, const L: usize> Geometry<'a, L> {
    #[inline(always)]
    pub(super) fn new(p: &'a Reducer) -> Self {
        let least_bits = BITS * (digit_count(L) - 1) + 2;
        Self { p, scale: least_bits.saturating_sub(p.shape.bits as usize) }
    }

    /// Returns `e`, of either sign, such that the reducer's `mu / 2^e` is short of `β^(2D) / d` by
    /// at most `2^−e`.
    #[inline(always)]
    fn mu_offset(self) -> isize {
        let stored = self.p.shape.bits as usize + self.scale - 1 + 64 * (L + 1);
        stored as isize - (2 * BITS * digit_count(L)) as isize
    }

    /// Returns digit `i ≤ D` of that estimate of `β^(2D) / d`.
    #[inline(always)]
    pub(super) fn mu(self, i: usize) -> u64 {
        digit(self.p.mu(L + 1), self.mu_offset(), i)
    }

    /// Returns digit `i < D` of `β^D − d`.
    #[inline(always)]
    pub(super) fn minus_d(self, i: usize) -> u64 {
        digit(self.p.minus_n(L + 1), -(self.scale as isize), i)
    }
}
