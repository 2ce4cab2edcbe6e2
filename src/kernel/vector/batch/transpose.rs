//! Converts between `N` integers in memory and one vector for each of their digits.

use super::multiplier::Multiplier;
use crate::arch::Lanes;
use crate::kernel::element::Element;
use crate::limbs::unrolled;

/// Fills `digits` with factors: digits that are clean as far as the multiplier can tell.
#[inline(always)]
pub(super) fn load<E: Multiplier<N>, const N: usize, const L: usize>(
    engine: E,
    digits: &mut [E::Lanes],
    xs: &[impl Element<L>; N],
) {
    cut(engine, digits, &engine.gather(xs), 0);
}

/// Fills `digits` with the factors of `limbs / 2^offset`.
#[inline(always)]
pub(super) fn cut<E: Multiplier<N>, const N: usize>(
    engine: E,
    digits: &mut [E::Lanes],
    limbs: &[E::Lanes],
    offset: u32,
) {
    unrolled!(if true, i in 0..digits.len() => digits[i] = engine.factor(digit(engine, limbs, offset + E::BITS * i as u32)));
}

/// The inverse of `load`. Needs clean digits, and values that fit in `L` limbs.
#[inline(always)]
pub(super) fn store<E: Multiplier<N>, const N: usize, const L: usize>(
    engine: E,
    xs: &mut [impl Element<L>; N],
    digits: &[E::Lanes],
) {
    let mut limbs = [digits[0]; L];
    unrolled!(if true, i in 0..L => limbs[i] = limb(engine, digits, i));
    E::scatter(xs, limbs);
}

#[inline(always)]
fn digit<E: Multiplier<N>, const N: usize>(engine: E, limbs: &[E::Lanes], start: u32) -> E::Lanes {
    match (limbs.get(start as usize / 64..), start % 64) {
        (Some([low, high, ..]), skipped) if skipped + E::BITS > 64 => {
            low.shr(skipped).or(high.shl(64 - skipped))
        }
        (Some([low, ..]), skipped) => low.shr(skipped),
        _ => engine.splat(0),
    }
}

#[inline(always)]
fn limb<E: Multiplier<N>, const N: usize>(engine: E, digits: &[E::Lanes], i: usize) -> E::Lanes {
    let (first, skipped) = (64 * i / E::BITS as usize, 64 * i as u32 % E::BITS);
    let Some(lowest) = digits.get(first) else { return engine.splat(0) };
    let mut limb = lowest.shr(skipped);
    for above in 1..4 {
        if E::BITS * above - skipped < 64
            && let Some(digit) = digits.get(first + above as usize)
        {
            limb = limb.or(digit.shl(E::BITS * above - skipped));
        }
    }
    limb
}
