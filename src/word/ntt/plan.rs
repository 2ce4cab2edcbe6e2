//! What every kernel of a transform reads: the modulus, the ring and the tables.

use super::ring::Ring;
use crate::arch::{TransformLanes, Word};
use crate::word::kernels::WordModulus;

/// One direction's entries for each node of the tree.
#[derive(Clone, Copy)]
pub(super) struct Table<'a, W> {
    pub(super) factors: &'a [W],
    /// `⌊factor·B / q⌋`, for words below `B`.
    pub(super) ratios: &'a [W],
}

impl<W> Table<'_, W> {
    /// Returns the entries of the `count` nodes that descend from `node` in one layer.
    #[inline(always)]
    pub(super) fn below(self, node: usize, count: usize) -> Self {
        let (start, end) = (node * count, node * count + count);
        Self { factors: &self.factors[start..end], ratios: &self.ratios[start..end] }
    }
}

/// What both public types come down to.
#[derive(Clone, Copy)]
pub(in crate::word) struct Plan<'a, W> {
    pub(super) modulus: WordModulus,
    pub(super) ring: &'a Ring,
    tables: &'a [W],
}

/// Work on whole polynomials, which fill at least two vectors.
///
/// A job is passed by reference, because reading a copy that was just written stalls the processor.
pub(super) trait Job<W> {
    fn run<V: TransformLanes<Word = W>, const METHOD: u8>(&mut self, plan: &Plan<'_, W>, token: V::Token);
}

impl<'a, W: Word> Plan<'a, W> {
    pub(in crate::word) fn new(modulus: WordModulus, ring: &'a Ring, tables: &'a [W]) -> Self {
        Self { modulus, ring, tables }
    }

    #[inline(always)]
    pub(super) fn table(&self, is_inverse: bool) -> Table<'a, W> {
        let len = self.ring.len;
        let (factors, ratios) = self.tables[2 * len * usize::from(is_inverse)..].split_at(len);
        Table { factors, ratios: &ratios[..len] }
    }
}
