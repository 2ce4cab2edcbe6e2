//! Runs a formula or a transform of residues on the engine that `route` chooses.

use super::PublicModulus;
use super::route::{Public, Route, Work, choose, linked_for};
use super::vector::{LaneJob, run_with_digits};

/// Runs a job that has so many independent `values` on an engine, and returns true, unless scalar code is faster.
#[inline(always)]
pub(crate) fn run_in_lanes<P: PublicModulus<L>, const L: usize>(
    values: usize,
    job: &mut impl LaneJob<P, L>,
) -> bool {
    const MOST: Work = Work::Formula(usize::MAX);
    match choose::<L>(Work::Formula(values), const { &P::REDUCER }) {
        Route::Ifma(engine) if const { linked_for(MOST, Public::of(&P::REDUCER, L)).0 } => {
            run_with_digits(engine, job)
        }
        Route::Avx2(engine) if const { linked_for(MOST, Public::of(&P::REDUCER, L)).1 } => {
            run_with_digits(engine, job)
        }
        _ => return false,
    }
    true
}
