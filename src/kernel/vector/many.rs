//! When work on many values runs with one value in each lane, and on which engine.

use super::batch::{self, Batch, LaneJob, run_with_digits};
use super::engines::{HAS_AVX2, HAS_IFMA, ifma_engine};
use super::tiles::{self, Layout, Visitor};
use crate::arch::avx2_engine;
use crate::kernel::PublicModulus;
use crate::kernel::element::{Element, Factors};
use crate::kernel::reducer::{Reducer, WIDEST_BATCH};
use crate::kernel::window::Term;

// The widest types whose slices beat scalar code.
const IFMA_BATCH_UP_TO: usize = WIDEST_BATCH;
const AVX2_BATCH_UP_TO: usize = 6;

/// The fewest terms for which a `dot` on an engine is worth its set-up.
const DOT_FROM: usize = 32;

/// Multiplies a prefix of `xs` by its factors modulo `n`, and returns the length of that prefix.
#[inline(always)]
pub(crate) fn mul_slice<const L: usize, T: Element<L>>(
    p: &Reducer,
    xs: &mut [T],
    ys: Factors<'_, T>,
) -> usize {
    // A batch's work follows the type, but scalar work follows the modulus.
    if const { HAS_IFMA && L <= IFMA_BATCH_UP_TO }
        && xs.len() >= 8
        && 2 * p.shape.limbs > L
        && let Some(engine) = ifma_engine()
    {
        return Batch::mul_slice(engine, p, xs, ys);
    }
    if const { HAS_AVX2 && L <= AVX2_BATCH_UP_TO }
        && xs.len() >= 8
        && !p.is_light()
        && let Some(engine) = avx2_engine()
    {
        return Batch::mul_slice(engine, p, xs, ys);
    }
    0
}

/// Returns whether `dot` would take some of `len` terms.
#[inline(always)]
pub(crate) fn takes_dot<const L: usize>(len: usize) -> bool {
    len >= DOT_FROM
        && (const { HAS_IFMA && L <= IFMA_BATCH_UP_TO } && ifma_engine().is_some()
            || const { HAS_AVX2 && L <= AVX2_BATCH_UP_TO } && avx2_engine().is_some())
}

/// Sets `sum`, which is 0, to that of the products of a prefix of `xs` and `ys`, and
/// returns the length of that prefix.
#[inline(always)]
pub(crate) fn dot<const L: usize, T: Element<L>>(sum: &mut [u64], xs: &[T], ys: &[T]) -> usize {
    if const { HAS_IFMA && L <= IFMA_BATCH_UP_TO }
        && xs.len() >= DOT_FROM
        && let Some(engine) = ifma_engine()
    {
        return batch::dot(engine, sum, xs, ys);
    }
    if const { HAS_AVX2 && L <= AVX2_BATCH_UP_TO }
        && xs.len() >= DOT_FROM
        && let Some(engine) = avx2_engine()
    {
        return batch::dot(engine, sum, xs, ys);
    }
    0
}

/// Runs a job that has so many independent `values` on an engine, and returns true, unless scalar code is faster.
#[inline(always)]
pub(crate) fn run_in_lanes<P: PublicModulus<L>, const L: usize>(
    values: usize,
    job: &mut impl LaneJob<P, L>,
) -> bool {
    if const { HAS_IFMA && L <= IFMA_BATCH_UP_TO && P::REDUCER.shape.bits >= 3 }
        && values >= 3
        && let Some(engine) = ifma_engine()
    {
        run_with_digits(engine, job);
        return true;
    }
    if const { HAS_AVX2 && L <= AVX2_BATCH_UP_TO && P::REDUCER.shape.bits >= 3 && !P::REDUCER.fitted.is_light }
        && values >= 4
        && let Some(engine) = avx2_engine()
    {
        run_with_digits(engine, job);
        return true;
    }
    false
}

/// Returns whether `pow_in_lanes` can run.
#[inline(always)]
pub(crate) fn has_power_lanes() -> bool {
    HAS_IFMA && ifma_engine().is_some()
}

/// How many values `lane_group` has.
pub(crate) const LANE_GROUPS: usize = Layout::COUNT;

/// Returns a number that is the same for moduli whose powers can share a vector, or none if there are no lanes for this one.
#[inline]
pub(crate) fn lane_group(p: &Reducer) -> Option<usize> {
    (has_power_lanes() && p.shape.limbs <= tiles::MOST_LIMBS && !p.is_light())
        .then(|| Layout::of(p.shape.bits).index())
}

/// Returns whether `pow_in_lanes` of so many powers is faster than each by itself.
#[inline]
pub(crate) fn lanes_pay(p: &Reducer, count: usize) -> bool {
    // Eight lanes cost as much as three to five single powers on Zen 5. These leave room for processors with half its multipliers.
    let fewest = match p.shape.limbs {
        7..=20 => 4,
        3..=28 => 6,
        _ => 8,
    };
    lane_group(p).is_some() && count >= fewest
}

/// Computes powers as `tiles::pow` does. Needs moduli of one `lane_group`.
#[inline(never)]
pub(crate) fn pow_in_lanes(powers: &[(&Reducer, Term<'_>)], squares: u32, visit: &mut Visitor<'_>) {
    if const { HAS_IFMA } {
        tiles::pow(ifma_engine().expect("a lane group has an engine"), powers, squares, visit);
    }
}
