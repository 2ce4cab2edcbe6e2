//! Constant-time table lookup: it reads every entry, and keeps the one at a secret index.

use super::window::MOST_ENTRIES;
use crate::arch::{Engine, Lanes};
use crate::limbs::{Mask, each, keep_rolled};

/// A `lookup` for values made of whole vectors.
#[inline(never)]
pub(super) fn lookup_on<const N: usize>(
    engine: impl Engine<N>,
    out: &mut [u64],
    table: &[u64],
    entries: usize,
    index: u64,
) {
    engine.enter(
        #[inline(always)]
        || {
            scan::<N, true>(
                out,
                table,
                (entries, index),
                #[inline(always)]
                |found, block, hit| merge_on(engine, found, block, hit),
            );
        },
    );
}

/// Sets the bits of `block & mask` in `found`.
#[inline(always)]
pub(super) fn merge<const W: usize>(found: &mut [u64; W], block: &[u64; W], mask: u64) {
    *found = core::array::from_fn(|i| found[i] | mask & block[i]);
}

/// `merge` on one vector.
#[inline(always)]
pub(super) fn merge_on<const N: usize>(
    engine: impl Engine<N>,
    found: &mut [u64; N],
    block: &[u64; N],
    mask: u64,
) {
    *found = engine.load(found).or(engine.load(block).and(engine.splat(mask))).to_array();
}

/// A `lookup` for values made of blocks of `W` words, given one of the two `merge`s.
#[inline(always)]
pub(super) fn scan<const W: usize, const GROUPS: bool>(
    out: &mut [u64],
    table: &[u64],
    (entries, index): (usize, u64),
    merge: impl Fn(&mut [u64; W], &[u64; W], u64),
) {
    let (mut out, mut table) = (out.as_chunks_mut().0, table.as_chunks().0);
    let (stride, mut hits) = (out.len(), [Mask::TRUE.not(); MOST_ENTRIES]);
    // A constant length suits vectors, and a short loop suits small targets.
    Mask::one_hot(&mut hits[..if usize::BITS == 64 { MOST_ENTRIES } else { entries }], index);
    let hits = &hits[..entries];
    // Or small targets get a second copy of the loop, for no entries.
    assert!(usize::BITS == 64 || !hits.is_empty(), "no table");
    // With `GROUPS`, for blocks that are one register each, a few share each load of a mask.
    while !out.is_empty() {
        let done = match out.len() {
            _ if const { !GROUPS } => scan_blocks::<W, 1>(out, table, stride, hits, &merge),
            1 => scan_blocks::<W, 1>(out, table, stride, hits, &merge),
            2 | 4 => scan_blocks::<W, 2>(out, table, stride, hits, &merge),
            9.. if const { W == 4 } => scan_blocks::<W, 9>(out, table, stride, hits, &merge),
            _ => scan_blocks::<W, 3>(out, table, stride, hits, &merge),
        };
        (out, table) = (&mut out[done..], &table[done..]);
    }
}

/// Finds the first `N` blocks of `out`, and returns `N`.
#[inline(always)]
fn scan_blocks<const W: usize, const N: usize>(
    out: &mut [[u64; W]],
    table: &[[u64; W]],
    stride: usize,
    hits: &[Mask],
    merge: &impl Fn(&mut [u64; W], &[u64; W], u64),
) -> usize {
    let mut found = [[0; W]; N];
    if N == 1 && usize::BITS == 64 && stride == 1 {
        // The shortest values, whose scan would otherwise spend most of its time on bounds checks.
        for (entry, hit) in table.iter().zip(hits) {
            merge(&mut found[0], entry, hit.keep(u64::MAX));
        }
    } else {
        for (i, hit) in hits.iter().enumerate() {
            let entry = table[i * stride..].first_chunk::<N>().unwrap();
            each!(j in 0..N => merge(&mut found[j], &entry[j], hit.keep(u64::MAX)));
            keep_rolled();
        }
    }
    out[..N].copy_from_slice(&found);
    N
}
