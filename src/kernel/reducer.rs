//! What a Barrett step knows about its modulus, and the inequality that makes it right.
//!
//! docs/bounds.md has the proof, in the same letters.

use crate::limbs::{Double, part};

/// Room for a step's `2h + 1 ≤ 2L + 3` limbs.
pub(super) type Scratch<const L: usize> = [[u64; L]; 5];

/// The public lengths and shifts that follow from the bit length of the modulus.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    /// `m`, the bit length of `n`.
    pub(crate) bits: u32,
    /// `k`, the limbs that hold `n`.
    pub(crate) limbs: usize,
    /// `w`, the limbs that hold `m + 1` bits.
    pub(crate) width: usize,
    /// How far a step shifts its input left before it drops the low limbs.
    pub(crate) shift: u32,
    /// `g`, the bits that the estimate carries below the quotient.
    pub(crate) guard: u32,
}

impl Shape {
    /// The bound: the estimate's errors sum to less than 1.
    ///
    /// In units of `2^−guard`, the dropped bits of `x` cost less than 1, the rounding of `mu` less
    /// than 1, and the skipped products less than `LIMBS`.
    const fn errors_sum_below_one(guard: u32, type_limbs: usize) -> bool {
        1 + 1 + type_limbs as u64 <= 1 << guard
    }

    pub(crate) const fn new(bits: u32, type_limbs: usize) -> Self {
        // The bits of n in its top limb are guard bits for free. With too few, shift to get 63.
        let free = (bits - 1) % 64;
        let shift = if Self::errors_sum_below_one(free, type_limbs) { 0 } else { 63 - free };
        let guard = free + shift;
        assert!(Self::errors_sum_below_one(guard, type_limbs), "too few guard bits");
        let (limbs, width) = (bits.div_ceil(64) as usize, bits as usize / 64 + 1);
        Self { bits, limbs, width, shift, guard }
    }

    /// Returns whether one step reduces any `2·limbs` limbs.
    #[inline(always)]
    pub(crate) const fn is_direct(&self, limbs: usize) -> bool {
        self.limbs == limbs && self.shift == 0
    }

    /// Restates a direct shape with constants, so that the compiler can unroll. Needs the true `width`.
    #[inline(always)]
    pub(super) const fn pinned(self, limbs: usize, width: usize) -> Self {
        Self { limbs, width, shift: 0, ..self }
    }
}

/// What is known about the operands of a product.
#[derive(Clone, Copy)]
pub(crate) enum Operands {
    Any,
    /// Below `n`.
    Reduced,
}

/// The precomputed constants of a modulus `n` of at most `L` limbs.
#[derive(Clone, Copy)]
pub(crate) struct Reducer<const L: usize> {
    pub(crate) shape: Shape,
    /// `⌊(2^(m−1)·B^(L+1) − 1) / n⌋`, which fills `L + 1` limbs. Its top `h` limbs are the same
    /// formula with `B^h`.
    pub(crate) mu: Double<L>,
    /// `B^(L+1) − n`, so that subtracting `q·n` is a multiply-add.
    pub(crate) minus_n: Double<L>,
}

impl<const L: usize> Reducer<L> {
    /// Returns the top `h` limbs of `mu`.
    #[inline(always)]
    pub(crate) const fn mu(&self, h: usize) -> &[u64] {
        part(self.mu.as_flattened(), L + 1 - h, h)
    }
}
