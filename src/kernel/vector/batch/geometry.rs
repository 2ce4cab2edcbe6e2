//! How a batch of products writes its modulus in digits of base `β = 2^bits`. docs/bounds.md has the proof.
//!
//! The digit count `D` follows from the type alone, so that every loop has a constant length. A
//! modulus too short to reach the top digit is scaled up to `d = n·2^scale`, and the kernels work
//! modulo `d`. A step takes a product of at most `β^(2D) / 4` to a value below `d`.

use crate::kernel::Reducer;
use crate::limbs::bits_at;

/// Returns `D`: enough digits for `limbs` limbs and two spare bits.
pub(super) const fn digit_count(limbs: usize, bits: u32) -> usize {
    (64 * limbs + 2).div_ceil(bits as usize)
}

#[derive(Clone, Copy)]
pub(super) struct Geometry<'a, const L: usize> {
    p: &'a Reducer,
    bits: usize,
    digits: usize,
    /// The least that gives `d` two bits in its top digit, and so `d ≥ 2·β^(D−1)`.
    pub(super) scale: usize,
}

impl<'a, const L: usize> Geometry<'a, L> {
    #[inline(always)]
    pub(super) fn new(p: &'a Reducer, bits: u32) -> Self {
        let (digits, bits) = (digit_count(L, bits), bits as usize);
        Self { p, bits, digits, scale: (bits * (digits - 1) + 2).saturating_sub(p.shape.bits as usize) }
    }

    /// Returns whether any operand times `2^scale` still fits in `D` digits, and moves by less than one.
    #[inline(always)]
    pub(super) fn can_scale_operands(self) -> bool {
        self.scale < self.bits && 64 * L + self.scale <= self.bits * self.digits
    }

    /// Returns digit `i` of `x / 2^offset`.
    #[inline(always)]
    fn digit(self, x: &[u64], offset: isize, i: usize) -> u64 {
        bits_at(x, offset + (self.bits * i) as isize) & ((1 << self.bits) - 1)
    }

    /// Returns digit `i ≤ D` of an estimate of `β^(2D) / d`.
    #[inline(always)]
    pub(super) fn mu(self, i: usize) -> u64 {
        let (mu, offset) = self.p.reciprocal(2 * self.bits * self.digits - self.scale);
        self.digit(mu, offset, i)
    }

    /// Returns digit `i < D` of `β^D − d`.
    #[inline(always)]
    pub(super) fn minus_d(self, i: usize) -> u64 {
        self.digit(self.p.minus_n(L + 1), -(self.scale as isize), i)
    }
}
