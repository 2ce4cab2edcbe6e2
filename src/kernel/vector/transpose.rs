//! Between eight integers in memory and one vector for each of their digits.

use super::Element;
use super::geometry::digit_count;
use crate::arch::{DIGIT_BITS, Engine, Lanes};
use crate::limbs::unrolled;

/// Fills the first `D` of `digits`. Bits above the 52nd are left dirty, as multiplying ignores them.
#[inline(always)]
pub(super) fn load<E: Engine, const L: usize>(engine: E, digits: &mut [E::Lanes], xs: &[impl Element<L>; 8]) {
    let mut rows = [[0; L]; 8];
    for (row, x) in rows.iter_mut().zip(xs) {
        *row = *x.limbs();
    }
    let mut limbs = [engine.splat(0); L];
    for (limb, chunk) in limbs.iter_mut().zip(rows.as_flattened().as_chunks().0) {
        *limb = engine.load(chunk);
    }
    // Interleaving the two halves doubles each position modulo 8L − 1. Three rounds take limb k of
    // number i from L·i + k to 8k + i.
    unrolled!(if true, _round in 0..3 => limbs = interleave(limbs));
    unrolled!(if true, i in 0..digit_count(L) => digits[i] = digit(engine, &limbs, i));
}

/// The inverse of `load`. Needs clean digits, and values that fit in `L` limbs.
#[inline(always)]
pub(super) fn store<V: Lanes, const L: usize>(xs: &mut [impl Element<L>; 8], digits: &[V]) {
    let mut limbs = [digits[0]; L];
    unrolled!(if true, i in 0..L => limbs[i] = limb(&digits[..digit_count(L)], i));
    unrolled!(if true, _round in 0..3 => limbs = deinterleave(limbs));
    let mut rows = [[0; L]; 8];
    for (limb, chunk) in limbs.iter().zip(rows.as_flattened_mut().as_chunks_mut().0) {
        *chunk = limb.to_array();
    }
    for (row, x) in rows.iter().zip(xs) {
        *x.limbs_mut() = *row;
    }
}

#[inline(always)]
fn interleave<V: Lanes, const L: usize>(x: [V; L]) -> [V; L] {
    let mut out = x;
    for (i, out) in out.iter_mut().enumerate() {
        let (a, b) = (4 * (i % 2) as u64, 8 + 4 * ((L + i) % 2) as u64);
        *out = x[i / 2].pick(x[(L + i) / 2], [a, b, a + 1, b + 1, a + 2, b + 2, a + 3, b + 3]);
    }
    out
}

#[inline(always)]
fn deinterleave<V: Lanes, const L: usize>(x: [V; L]) -> [V; L] {
    let mut out = x;
    for (i, out) in out.iter_mut().enumerate() {
        let (a, b) = ((2 * i / L) as u64, 8 + ((2 * i + 1) / L) as u64);
        *out = x[2 * i % L].pick(x[(2 * i + 1) % L], [a, a + 2, a + 4, a + 6, b, b + 2, b + 4, b + 6]);
    }
    out
}

#[inline(always)]
fn digit<E: Engine>(engine: E, limbs: &[E::Lanes], i: usize) -> E::Lanes {
    let start = DIGIT_BITS * i as u32;
    match (&limbs[start as usize / 64..], start % 64) {
        ([low, high, ..], skipped @ 13..) => low.shr(skipped).or(high.shl(64 - skipped)),
        ([low, ..], skipped) => low.shr(skipped),
        ([], _) => engine.splat(0),
    }
}

#[inline(always)]
fn limb<V: Lanes>(digits: &[V], i: usize) -> V {
    let (first, skipped) = (64 * i / DIGIT_BITS as usize, 64 * i as u32 % DIGIT_BITS);
    let (second, third) = (DIGIT_BITS - skipped, 2 * DIGIT_BITS - skipped);
    let limb = digits[first].shr(skipped).or(digits[first + 1].shl(second));
    if third < 64 { limb.or(digits[first + 2].shl(third)) } else { limb }
}
