//! Modular powers, each by the route that `route` chooses.

use super::comb::{self, Comb};
use super::element::Element;
use super::monoid::{Chain, Exponent};
use super::reducer::{Reducer, ReducerOf};
use super::route::{HAS_IFMA, IfmaEngine, Route, Work, choose, linked};
use super::vector::{self, FOR_POWER, LongKernel, tiles};
use super::window::{self, Term};
use super::{needs_reduced, runs, scalar};
#[cfg(feature = "rand_core")]
use super::{power_of_two, reducer::Shape, route::Public, route::choose_for};
use crate::arch::Avx2Engine;

/// Returns the product of from 1 to `MOST_TERMS` powers, modulo `n`.
#[inline]
pub(crate) fn pow<const L: usize>(p: &ReducerOf<L>, terms: &[Term<'_>]) -> [u64; L] {
    terms.iter().for_each(|term| needs_reduced(p, [term.base]));
    if let [term] = terms
        && let Some(runs) = runs::Runs::if_shorter(term)
    {
        return run(p, &runs);
    }
    run(p, &window::Straus(terms))
}

/// Returns the value of each term modulo its own modulus. The exponents are secret, and of one length.
#[inline]
pub(crate) fn pow_pair<const L: usize>([p, q]: [&ReducerOf<L>; 2], terms: &[Term<'_>; 2]) -> [[u64; L]; 2] {
    if const { linked(Work::Power, L).0 }
        && let [Some(first), Some(second)] = [p, q].map(|p| LongKernel::choose::<L, FOR_POWER>(p))
        && let Some(powers) = vector::pow_pair([first, second], [p, q], terms)
    {
        return powers;
    }
    [pow(p, &terms[..1]), pow(q, &terms[1..])]
}

/// Returns a power of the base whose `table` has the layout of `comb`, modulo `n`.
#[inline]
pub(crate) fn pow_of_fixed_base<const L: usize>(
    p: &ReducerOf<L>,
    (comb, table): (Comb, &[impl Element<L>]),
    exponent: Exponent<'_>,
) -> [u64; L] {
    run(p, &comb::CombPower { comb, table, limbs: p.shape.limbs, exponent })
}

/// Returns `2^exponent mod n`, in fewer products than `pow`. Needs an odd `n ≥ 3`.
#[cfg(feature = "rand_core")]
pub(crate) fn pow_of_two<const L: usize>(p: &ReducerOf<L>, exponent: Exponent<'_>) -> [u64; L] {
    run(p, &power_of_two::PowerOfTwo(p.shape, exponent))
}

#[inline]
pub(super) fn run<const L: usize>(p: &ReducerOf<L>, chain: &dyn Chain) -> [u64; L] {
    let (mut x, k) = ([0; L], p.shape.limbs);
    match LongKernel::choose::<L, FOR_POWER>(p) {
        Some(kernel) => kernel.pow(p, &mut x[..k], chain),
        // Modulo 1, there is no 1 to start from.
        None if p.shape.bits == 1 => {}
        None => scalar::pow::<L>(p, &mut x[..k], chain),
    }
    x
}

/// The lanes for up to `POWER_LANES` powers, whose moduli have one `lane_group`.
#[derive(Clone, Copy)]
pub(crate) struct PowerLanes(IfmaEngine);

impl PowerLanes {
    /// Returns them if so many powers are faster there than each by itself.
    #[inline]
    pub(crate) fn choose<const L: usize>(p: &ReducerOf<L>, count: usize) -> Option<Self> {
        Self::on(choose::<L>(Work::Powers(count), p))
    }

    /// The same for a full batch of run-time moduli of so many `bits`, before their set-up.
    #[cfg(feature = "rand_core")]
    pub(crate) fn for_full_batch(bits: u32) -> Option<Self> {
        let public = Public { width: tiles::MOST_LIMBS, shape: Shape::new(bits), is_light: false };
        Self::on(choose_for(Work::Powers(tiles::LANES), public))
    }

    fn on(route: Route<IfmaEngine, Avx2Engine>) -> Option<Self> {
        if let Route::Ifma(engine) = route { Some(Self(engine)) } else { None }
    }

    /// Computes powers as `tiles::pow` does.
    #[inline(never)]
    pub(crate) fn pow_in_lanes(
        self,
        powers: &[(&Reducer, Term<'_>)],
        squares: u32,
        visit: &mut tiles::Visitor<'_>,
    ) {
        if const { HAS_IFMA } {
            tiles::pow(self.0, powers, squares, visit);
        }
    }
}

/// How many values `lane_group` has.
pub(crate) const LANE_GROUPS: usize = tiles::Layout::COUNT;

/// Returns a number that is the same for moduli whose powers can share a vector, or none if there are no lanes for this one.
#[inline]
pub(crate) fn lane_group<const L: usize>(p: &ReducerOf<L>) -> Option<usize> {
    PowerLanes::choose(p, tiles::LANES).map(|_| tiles::Layout::of(p.shape.bits).index())
}
