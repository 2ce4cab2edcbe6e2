//! A long number as an array of digits, and the way there from limbs and back.

use super::geometry::digit_count;
use crate::arch::{DIGIT_BITS, Engine, Lanes};
use crate::limbs::Double;
use core::array::from_fn;

/// Room for `N·L` digits, of which a constant number are used. From `L = 8` up, `N = 2` holds
/// `D + 1` digits in whole vectors.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Digits<const L: usize, const N: usize = 2>([[u64; L]; N]);

impl<const L: usize, const N: usize> Digits<L, N> {
    pub(super) const ZERO: Self = Self([[0; L]; N]);

    #[inline(always)]
    pub(super) fn range(&self, start: usize, end: usize) -> &[u64] {
        &self.0.as_flattened()[start..end]
    }

    #[inline(always)]
    pub(super) fn vectors(&self) -> &[[u64; 8]] {
        self.0.as_flattened().as_chunks().0
    }

    #[inline(always)]
    pub(super) fn vectors_mut(&mut self) -> &mut [[u64; 8]] {
        self.0.as_flattened_mut().as_chunks_mut().0
    }
}

impl<const L: usize> Digits<L> {
    /// Returns `D + 1` or more digits of `x / 2^offset`, to the end of a vector.
    ///
    /// Needs at most `L + 1` limbs, and an `offset` from `−64·(L + 1)` to 128.
    #[inline(always)]
    pub(super) fn from_limbs(engine: impl Engine, x: &[u64], offset: isize) -> Self {
        let mut out = Self::ZERO;
        let vectors = &mut out.vectors_mut()[..(digit_count(L) + 1).div_ceil(8)];
        Self::regroup::<64, { DIGIT_BITS as u64 }>(engine, vectors, x, offset);
        out
    }

    /// Returns the first `D` digits as `L + 1` limbs.
    #[inline(always)]
    pub(super) fn to_limbs(self, engine: impl Engine) -> Double<L> {
        let mut out = Self::ZERO;
        let vectors = &mut out.vectors_mut()[..(L + 1).div_ceil(8)];
        Self::regroup::<{ DIGIT_BITS as u64 }, 64>(engine, vectors, self.range(0, digit_count(L)), 0);
        out.0
    }

    /// Cuts a number in pieces of `FROM` bits into pieces of `TO` bits, starting at bit `offset`.
    #[inline(always)]
    fn regroup<const FROM: u64, const TO: u64>(
        engine: impl Engine,
        out: &mut [[u64; 8]],
        x: &[u64],
        offset: isize,
    ) {
        let mut padded = [[0; L]; 4];
        let padded = padded.as_flattened_mut();
        // Zeros below `x` make the offset positive.
        let zeros = offset.min(0).unsigned_abs().div_ceil(FROM as usize);
        padded[zeros..][..x.len()].copy_from_slice(x);
        for (out, v) in out.iter_mut().zip(0..) {
            let start = (zeros as u64 * FROM).wrapping_add_signed(offset as i64) + 8 * TO * v;
            let window = padded[(start / FROM) as usize..][..16].as_chunks().0;
            let (low, high) = (engine.load(&window[0]), engine.load(&window[1]));
            // Each piece draws on at most three.
            let bit: [u64; 8] = from_fn(|lane| start % FROM + TO * lane as u64);
            let mut piece = low.pick(high, from_fn(|i| bit[i] / FROM)).shr_each(from_fn(|i| bit[i] % FROM));
            for k in 1..=TO.div_ceil(FROM) {
                let source = low.pick(high, from_fn(|i| bit[i] / FROM + k));
                piece = piece.or(source.shl_each(from_fn(|i| FROM * k - bit[i] % FROM)));
            }
            *out = piece.and(engine.splat(u64::MAX >> (64 - TO))).to_array();
        }
    }
}
