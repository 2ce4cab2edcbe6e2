//! Constant-time table lookup: it reads every entry, and keeps the one at a secret index.

use super::window::MOST_ENTRIES;
use crate::arch::{Engine, HAS_AVX2, Lanes, avx2_engine};
use crate::limbs::{Mask, each, keep_rolled};

/// The words that scalar code scans at once. A table of its powers pads each entry to whole blocks.
pub(super) const BLOCK: usize = if usize::BITS == 64 { 4 } else { 2 };

/// Entries of one length, which is at least one block.
pub(super) trait Table: Copy {
    /// Returns the words of entry `i` from `start` up. More may follow them.
    fn words(&self, i: usize, start: usize) -> &[u64];

    /// Checks once that there are so many entries, where that spares the scan a check for each.
    #[inline(always)]
    fn limited_to(self, _entries: usize) -> Self {
        self
    }
}

/// Entries that follow one another, and their length.
impl Table for (&[u64], usize) {
    #[inline(always)]
    fn words(&self, i: usize, start: usize) -> &[u64] {
        &self.0[i * self.1 + start..]
    }
}

impl<const W: usize> Table for &[[u64; W]] {
    #[inline(always)]
    fn words(&self, i: usize, start: usize) -> &[u64] {
        &self[i][start..]
    }

    #[inline(always)]
    fn limited_to(self, entries: usize) -> Self {
        &self[..entries]
    }
}

/// Sets `out` to entry `index` of so many `entries`, with the best instructions that the processor has. An array gets code for its length.
#[inline(always)]
pub(super) fn lookup(out: &mut (impl AsMut<[u64]> + ?Sized), table: impl Table, entries: usize, index: u64) {
    match avx2_engine() {
        Some(engine) if const { HAS_AVX2 } => lookup_on(engine, out, table, entries, index),
        _ => lookup_in_blocks::<BLOCK>(out.as_mut(), table, entries, index),
    }
}

/// The same in scalar code, on blocks of `W` words.
#[inline(always)]
pub(super) fn lookup_in_blocks<const W: usize>(
    out: &mut [u64],
    table: impl Table,
    entries: usize,
    index: u64,
) {
    scan::<W, false>(out, table, (entries, index), |found, block, mask| {
        *found = core::array::from_fn(|i| found[i] | mask & block[i]);
    });
}

/// The same on an engine, whose vectors are the blocks.
#[inline(never)]
pub(super) fn lookup_on<const N: usize>(
    engine: impl Engine<N>,
    out: &mut (impl AsMut<[u64]> + ?Sized),
    table: impl Table,
    entries: usize,
    index: u64,
) {
    engine.enter(
        #[inline(always)]
        move || {
            scan::<N, true>(
                out.as_mut(),
                table,
                (entries, index),
                #[inline(always)]
                |found, block, mask| {
                    *found = engine.load(found).or(engine.load(block).and(engine.splat(mask))).to_array();
                },
            );
        },
    );
}

/// `merge` sets the bits of a masked block in another. With `GROUPS`, for blocks that are one register each, a few share each
/// load of a mask.
#[inline(always)]
fn scan<const W: usize, const GROUPS: bool>(
    out: &mut [u64],
    table: impl Table,
    (entries, index): (usize, u64),
    merge: impl Fn(&mut [u64; W], &[u64; W], u64),
) {
    let (mut done, mut hits) = (0, [Mask::TRUE.not(); MOST_ENTRIES]);
    // A constant length suits vectors, and a short loop suits small targets.
    Mask::one_hot(&mut hits[..if usize::BITS == 64 { MOST_ENTRIES } else { entries }], index);
    let (hits, table) = (&hits[..entries], table.limited_to(entries));
    // Or small targets get a second copy of the loop, for no entries.
    assert!(usize::BITS == 64 || !hits.is_empty(), "no table");
    while done < out.len() {
        // A last block that is not whole overlaps the one before.
        let start = done.min(out.len() - W);
        let (out, table) = (&mut out[start..], (table, start));
        done = start
            + match out.len() / W {
                _ if const { !GROUPS } => scan_blocks::<W, 1>(out, table, hits, &merge),
                1 => scan_blocks::<W, 1>(out, table, hits, &merge),
                2 | 4 => scan_blocks::<W, 2>(out, table, hits, &merge),
                9.. if const { W == 4 } => scan_blocks::<W, 9>(out, table, hits, &merge),
                _ => scan_blocks::<W, 3>(out, table, hits, &merge),
            };
    }
}

/// Sets the first `N` blocks of `out` to those of the entry from word `start` up, and returns how many words that is.
#[inline(always)]
fn scan_blocks<const W: usize, const N: usize>(
    out: &mut [u64],
    (table, start): (impl Table, usize),
    hits: &[Mask],
    merge: &impl Fn(&mut [u64; W], &[u64; W], u64),
) -> usize {
    let mut found = [[0; W]; N];
    for (i, hit) in hits.iter().enumerate() {
        let blocks = table.words(i, start)[..N * W].as_chunks().0;
        each!(j in 0..N => merge(&mut found[j], &blocks[j], hit.keep(u64::MAX)));
        keep_rolled();
    }
    out[..N * W].copy_from_slice(found.as_flattened());
    N * W
}
