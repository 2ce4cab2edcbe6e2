//! Runs a job on the packed type that is fastest for its modulus.

use super::Packed;
use super::tracked::Tracked;
use crate::kernel::{self, LaneJob, Lazy, Multiplier};
use crate::residue::{ConstModulus, Residue};

/// What `map` and the transforms need of a packed type, beyond what a formula does. Call it inside `enter`.
pub(super) trait Lanewise<M: ConstModulus<L>, const L: usize>: Packed<M, L> {
    /// The number of lanes, a power of two.
    const COUNT: usize;

    /// Proof that the processor has the instructions.
    type Engine: Copy;
    /// A factor with its Shoup ratio, in each lane.
    type Twiddles;

    /// Calls `kernel` from a function compiled for these lanes. Mark `kernel` `#[inline(always)]`.
    fn enter<T>(engine: Self::Engine, kernel: impl FnOnce() -> T) -> T;

    /// Asks for memory that will soon be needed. One lane is slow enough to do without.
    #[inline(always)]
    fn prefetch<T>(_: Self::Engine, _: &[T]) {}

    fn splat(engine: Self::Engine, x: &Residue<M, L>) -> Self;

    /// Takes the limbs of a number below `n` for each lane.
    fn gather(engine: Self::Engine, limbs: impl Fn(usize) -> [u64; L]) -> Self;

    /// Gives each lane's index and remainder to `write`.
    fn scatter(&self, write: impl FnMut(usize, [u64; L]));

    /// `Packed::dot`, without copying the values out of their `Tracked`. Needs equal lengths.
    fn dot_of_tracked(xs: &[Tracked<Self>], ys: &[Tracked<Self>]) -> Self;

    /// Exchanges lane `i` of value `j` with lane `j` of value `i`. Needs a value for each lane.
    fn transpose(square: &mut [Self]);

    /// Takes one entry of a transform's table for all lanes: `L` limbs of a factor, and `L + 1` of its ratio.
    fn splat_twiddle(engine: Self::Engine, entry: &[u64]) -> Self::Twiddles;

    /// Takes such an entry for each lane.
    fn gather_twiddles<'a>(engine: Self::Engine, entry: impl Fn(usize) -> &'a [u64]) -> Self::Twiddles;

    fn mul_twiddles(&self, twiddles: &Self::Twiddles) -> Self;
}

/// Work that can run on any packed type.
pub(super) trait Job<M: ConstModulus<L>, const L: usize> {
    fn run<F: Lanewise<M, L>>(&mut self, engine: F::Engine);
}

/// Runs a job that has so many independent `values`.
#[inline(always)]
pub(super) fn dispatch<M: ConstModulus<L>, const L: usize>(values: usize, job: &mut impl Job<M, L>) {
    if !kernel::run_in_lanes::<M, L>(values, &mut OnLazy(job)) {
        job.run::<Residue<M, L>>(());
    }
}

struct OnLazy<'a, J>(&'a mut J);

impl<M: ConstModulus<L>, const L: usize, J: Job<M, L>> LaneJob<M, L> for OnLazy<'_, J> {
    #[inline(always)]
    fn run<E: Multiplier<N>, const N: usize, const D: usize>(&mut self, engine: E) {
        self.0.run::<Lazy<E, N, D, M, L>>(engine);
    }
}
