//! Lets a benchmark overrule `route`, so that it can race the others too.

use super::engines::{IfmaEngine, ifma_engine};
use super::thresholds::{AVX2, Engine, IFMA};
use super::{Public, Route, Work};
use crate::arch::{Avx2Engine, avx2_engine};
use core::cell::Cell;

std::thread_local! {
    static WANTED: Cell<Option<(Work, Option<Route>)>> = const { Cell::new(None) };
    static TAKEN: Cell<Option<Route>> = const { Cell::new(None) };
}

/// Runs `job`, and in it sends this `work` by the `wanted` route if that can do it.
///
/// Returns the route that it last took, or none if the type has no choice to make.
pub fn with_route(work: Work, wanted: Option<Route>, job: impl FnOnce()) -> Option<Route> {
    WANTED.set(Some((work, wanted)));
    job();
    WANTED.set(None);
    TAKEN.take()
}

#[inline(never)]
pub(super) fn route(work: Work, public: Public) -> Option<Route<IfmaEngine, Avx2Engine>> {
    let (_, wanted) = WANTED.get().filter(|(watched, _)| *watched == work)?;
    let can_run = |engine: &Engine| match work {
        _ if !engine.is_linked(work, public.width) => false,
        Work::Product | Work::Power => public.shape.limbs >= 8,
        Work::Formula(_) => engine.wins(Work::Formula(usize::MAX), public),
        Work::Powers(_) => engine.wins(Work::Powers(8), public),
        _ => true,
    };
    let forced = match (wanted, work) {
        (Some(Route::Ifma(())), _) if can_run(&IFMA) => ifma_engine().map(Route::Ifma),
        (Some(Route::Avx2(())), _) if can_run(&AVX2) => avx2_engine().map(Route::Avx2),
        (Some(Route::Ratio), Work::Shoup) if public.shape.limbs == public.width => Some(Route::Ratio),
        (Some(Route::OneReduction), Work::Dot(_)) => Some(Route::OneReduction),
        (Some(Route::Plain), _) => Some(Route::Plain),
        _ => None,
    };
    let route = forced.unwrap_or_else(|| super::route(work, public, (ifma_engine, avx2_engine)));
    TAKEN.set(Some(match route {
        Route::Ifma(_) => Route::Ifma(()),
        Route::Avx2(_) => Route::Avx2(()),
        Route::Ratio => Route::Ratio,
        Route::OneReduction => Route::OneReduction,
        Route::Plain => Route::Plain,
    }));
    Some(route)
}
