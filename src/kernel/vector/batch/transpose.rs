//! Converts between `N` integers in memory and one vector for each of their digits.

use super::Element;
use super::geometry::digit_count;
use super::multiplier::Multiplier;
use crate::arch::Lanes;
use crate::limbs::unrolled;

/// Fills the first `D` of `digits` with factors.
#[inline(always)]
pub(super) fn load<E: Multiplier<N>, const N: usize, const L: usize>(
    engine: E,
    digits: &mut [E::Lanes],
    xs: &[impl Element<L>; N],
) {
    let limbs = engine.gather(xs);
    unrolled!(if true, i in 0..digit_count(L, E::BITS) => digits[i] = engine.factor(digit(engine, &limbs, i)));
}

/// The inverse of `load`. Needs clean digits, and values that fit in `L` limbs.
#[inline(always)]
pub(super) fn store<E: Multiplier<N>, const N: usize, const L: usize>(
    engine: E,
    xs: &mut [impl Element<L>; N],
    digits: &[E::Lanes],
) {
    let mut limbs = [digits[0]; L];
    unrolled!(if true, i in 0..L => limbs[i] = limb(engine, &digits[..digit_count(L, E::BITS)], i));
    E::scatter(xs, limbs);
}

#[inline(always)]
fn digit<E: Multiplier<N>, const N: usize>(engine: E, limbs: &[E::Lanes], i: usize) -> E::Lanes {
    let start = E::BITS * i as u32;
    match (&limbs[start as usize / 64..], start % 64) {
        ([low, high, ..], skipped) if skipped + E::BITS > 64 => low.shr(skipped).or(high.shl(64 - skipped)),
        ([low, ..], skipped) => low.shr(skipped),
        ([], _) => engine.splat(0),
    }
}

#[inline(always)]
fn limb<E: Multiplier<N>, const N: usize>(_: E, digits: &[E::Lanes], i: usize) -> E::Lanes {
    let (first, skipped) = (64 * i / E::BITS as usize, 64 * i as u32 % E::BITS);
    let mut limb = digits[first].shr(skipped);
    for above in 1..4 {
        if E::BITS * above - skipped < 64 {
            limb = limb.or(digits[first + above as usize].shl(E::BITS * above - skipped));
        }
    }
    limb
}
