//! The transition matrix of a batch of divsteps, which depends only on the low digits of `f` and `g`.

use crate::limbs::divsteps::{RUN, Word};
use crate::limbs::mul_low;

/// The runs in a batch.
pub(super) const RUNS: u32 = 3;
/// The steps in a batch, and the bits in a digit. `β` is `2^BATCH`.
pub(super) const BATCH: u32 = RUNS * RUN;
/// The bits in each field of a packed word.
const FIELD: u32 = RUN + 1;

/// Maps `(f, g)` to `2^steps` times their later values. Each row's magnitudes sum to at most `2^steps`.
pub(super) type Matrix = [[Word; 2]; 2];

/// Returns `row · (x, y)` modulo the word.
#[inline(always)]
pub(super) const fn dot(row: [Word; 2], x: Word, y: Word) -> Word {
    (mul_low(row[0] as u64, x as u64) as Word).wrapping_add(mul_low(row[1] as u64, y as u64) as Word)
}

/// A batch between two of its runs.
pub(super) struct Batch {
    /// Their low bits are right, for as many steps as are left.
    f: Word,
    g: Word,
    /// The matrix of the runs so far.
    pub(super) matrix: Matrix,
}

impl Batch {
    #[inline(always)]
    pub(super) const fn new([f, g]: [Word; 2]) -> Self {
        Self { f, g, matrix: [[1, 0], [0, 1]] }
    }

    /// Returns the words that the next run starts from.
    ///
    /// With `R = RUN`, each holds a value in `(−2^R, 2^R)` and, at bits `R + 1` and `2R + 2`, its row of the
    /// matrix, with entries in `(−2^R, 2^R]`. One addition and one shift then update all three.
    #[inline(always)]
    pub(super) const fn packed(&self) -> (Word, Word) {
        const LOW: Word = (1 << RUN) - 1;
        (self.f & LOW | 1 << (FIELD + RUN), self.g & LOW | 1 << (2 * FIELD + RUN))
    }

    /// Takes in the words that the run ended with.
    #[inline(always)]
    pub(super) const fn advance(&mut self, (f, g): (Word, Word)) {
        let (top, bottom, [[a, b], [c, d]]) = (unpack(f), unpack(g), self.matrix);
        (self.f, self.g) = (dot(top, self.f, self.g) >> RUN, dot(bottom, self.f, self.g) >> RUN);
        self.matrix = [[dot(top, a, c), dot(top, b, d)], [dot(bottom, a, c), dot(bottom, b, d)]];
    }
}

#[inline(always)]
const fn unpack(word: Word) -> [Word; 2] {
    // The bias makes the two low fields non-negative, so that they borrow nothing.
    const BIAS: Word = (1 << RUN) - 1;
    let word = word.wrapping_add(BIAS << FIELD | BIAS);
    [(word >> FIELD & ((1 << FIELD) - 1)).wrapping_sub(BIAS), word >> (2 * FIELD)]
}
