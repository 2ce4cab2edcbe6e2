//! Barrett arithmetic on 52-bit digits, eight at a time, and the choice of when to use it.
//!
//! `large` spreads one number across the lanes. `batch` gives each lane a number of its own.

mod batch;
mod columns;
mod digits;
mod element;
mod geometry;
mod large;
mod products;
#[cfg(test)]
mod tests;
mod transpose;

pub(crate) use element::{Element, Factors};

use super::reducer::Reducer;
use super::window::Exponent;
use crate::arch::Engine;
use batch::Batch;
use large::Large;

/// The fewest limbs at which one power, and one product with its conversions, beat scalar code.
const POW_FROM: usize = 10;
const MUL_FROM: usize = 16;

/// Whether `engine` can ever answer. Without an optimiser, intrinsics are calls and lose to assembly.
const HAS_ENGINE: bool = cfg!(barrett_lane_twin) || crate::arch::HAS_IFMA && !cfg!(unoptimized);

#[inline(always)]
fn engine() -> Option<impl Engine> {
    #[cfg(barrett_lane_twin)]
    return Some(crate::arch::Twin);
    #[cfg(not(barrett_lane_twin))]
    crate::arch::ifma()
}

/// Returns whether the modulus has enough limbs. A scalar product that folds keeps up for longer.
#[inline(always)]
fn reaches(p: &Reducer, limbs: usize) -> bool {
    p.shape.limbs >= if p.fold.is_some() { 2 * limbs } else { limbs }
}

/// Returns whether `mul_assign` is never used, or takes any operands of `k` limbs.
#[inline(always)]
pub(super) fn takes_any_operands<const L: usize>(p: &Reducer) -> bool {
    (const { L < MUL_FROM || !HAS_ENGINE }) || p.shape.spare() <= large::MOST_SPARE
}

/// Returns whether the engine is the faster way to make one product.
#[inline(always)]
pub(super) fn takes_product<const L: usize>(p: &Reducer) -> bool {
    (const { HAS_ENGINE && L >= MUL_FROM }) && reaches(p, MUL_FROM) && engine().is_some()
}

/// Multiplies the low `k` limbs of `x` by those of `y`, or by themselves. Needs `takes_product`.
#[inline(never)]
pub(super) fn mul_assign(p: &Reducer, x: &mut [u64], y: Option<&[u64]>) {
    match engine() {
        Some(engine) if const { HAS_ENGINE } => {
            Large::mul_once(engine, p, &mut x[..p.shape.limbs], y.map(|y| &y[..p.shape.limbs]));
        }
        _ => unreachable!(),
    }
}

/// Raises `x < n`, of `k` limbs, to `exponent` and returns true, if the engine is the faster way.
#[inline(always)]
pub(super) fn pow<const L: usize>(p: &Reducer, x: &mut [u64], exponent: Exponent<'_>) -> bool {
    #[inline(never)]
    fn run(p: &Reducer, x: &mut [u64], exponent: Exponent<'_>) -> bool {
        (const { HAS_ENGINE }) && engine().map(|engine| Large::pow(engine, p, x, exponent)).is_some()
    }
    (const { HAS_ENGINE && L >= POW_FROM }) && reaches(p, POW_FROM) && run(p, x, exponent)
}

/// Multiplies a prefix of `xs` by its factors modulo `n`, and returns the length of that prefix.
#[inline(always)]
pub(crate) fn mul_slice<const L: usize, T: Element<L>>(
    p: &Reducer,
    xs: &mut [T],
    ys: Factors<'_, T>,
) -> usize {
    // This kernel's work follows the type, but scalar work follows the modulus.
    if const { HAS_ENGINE && L <= batch::MAX_LIMBS }
        && xs.len() >= 8
        && 2 * p.shape.limbs > L
        && let Some(engine) = engine()
    {
        return Batch::mul_slice(engine, p, xs, ys);
    }
    0
}

/// Adds the products of a prefix of `xs` and `ys` to `sum`, and returns the length of that prefix.
#[inline(always)]
pub(super) fn dot<const L: usize, T: Element<L>>(sum: &mut [u64], xs: &[T], ys: &[T]) -> usize {
    if const { HAS_ENGINE && L <= batch::MAX_LIMBS }
        && xs.len() >= 32
        && let Some(engine) = engine()
    {
        return batch::dot(engine, sum, xs, ys);
    }
    0
}
