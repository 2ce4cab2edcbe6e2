//! Converts a long number from 64-bit limbs to IFMA's 52-bit digits, and back.

use crate::arch::{IFMA_BITS, IFMA_MASK, Lanes, Mul52, Mul52Lanes};

const BITS: u64 = IFMA_BITS as u64;

const fn multiples(x: u64) -> [u64; 8] {
    [0, x, 2 * x, 3 * x, 4 * x, 5 * x, 6 * x, 7 * x]
}

/// Fills `out` with the digits of `x / 2^offset`, where every limb outside `x` is `fill`.
///
/// Needs eight limbs or more.
#[inline(always)]
pub(super) fn from_limbs(engine: impl Mul52, out: &mut [[u64; 8]], x: &[u64], offset: isize, fill: u64) {
    for (out, v) in out.iter_mut().zip(0..) {
        // Eight digits draw on at most eight limbs. At the ends of x, the window stops sliding.
        let start = offset + 8 * BITS as isize * v;
        let first = (start >> 6).min(x.len() as isize - 8).max(0);
        let window = engine.load(x[first as usize..].first_chunk().unwrap());
        let bit = engine.splat((start - 64 * first) as u64).add(engine.load(&const { multiples(BITS) }));
        // A limb below the window has wrapped to a huge index, and lane 8 is `fill`.
        let (outside, fill, skipped) = (engine.splat(8), engine.splat(fill), bit.and(engine.splat(63)));
        let (low, high) = (bit.shr(6), bit.add(engine.splat(64)).shr(6));
        let low = window.pick(fill, low.blend(outside, low.greater(outside)).to_array());
        let high = window.pick(fill, high.blend(outside, high.greater(outside)).to_array());
        let digits =
            low.shr_each(skipped.to_array()).or(high.shl_each(engine.splat(64).sub(skipped).to_array()));
        *out = digits.and(engine.splat(IFMA_MASK)).to_array();
    }
}

/// Fills `out` with the limbs of `digits`. Needs `10·out.len() + 6` digits.
#[inline(always)]
pub(super) fn to_limbs(engine: impl Mul52, out: &mut [[u64; 8]], digits: &[u64]) {
    // Where the limbs of each vector start: a digit, and the bits of it to skip.
    let (mut first, mut skipped) = (0, 0);
    for out in out {
        let window = digits[first..][..16].as_chunks().0;
        let (low, high) = (engine.load(&window[0]), engine.load(&window[1]));
        // Each limb draws on at most three digits.
        let (zero, bit) = (engine.splat(0), engine.splat(skipped).add(engine.load(&const { multiples(64) })));
        let digit = zero.mul_add_high(bit, engine.splat(IFMA_MASK / BITS + 1));
        let inside = bit.sub(zero.mul_add_low(digit, engine.splat(BITS)));
        let mut limbs = low.pick(high, digit.to_array()).shr_each(inside.to_array());
        for above in 1..3 {
            let source = low.pick(high, digit.add(engine.splat(above)).to_array());
            limbs = limbs.or(source.shl_each(engine.splat(BITS * above).sub(inside).to_array()));
        }
        *out = limbs.to_array();
        (first, skipped) = (first + ((skipped + 512) / BITS) as usize, (skipped + 512) % BITS);
    }
}
