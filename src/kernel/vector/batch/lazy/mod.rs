//! `Lazy`: one residue of a compile-time modulus in each lane, reduced only as far as the next operation needs.
//!
//! Each value carries a public bound, so the branches here follow only the sequence of operations. Where that is straight-line
//! code, the compiler decides them all.

mod arithmetic;
mod choice;
mod products;

pub(crate) use choice::LaneChoice;

use super::multiplier::Multiplier;
use super::transpose;
use crate::arch::Lanes;
use crate::kernel::{Element, PublicModulus};
use crate::limbs::each;
use arithmetic::Arithmetic;

/// `N` numbers in `[0, bound·n)`, each of `D` digits.
#[repr(C)]
pub(crate) struct Lazy<E: Multiplier<N>, const N: usize, const D: usize, P, const L: usize> {
    /// In two's complement, and below `bound·β` in magnitude.
    digits: [E::Lanes; D],
    /// At most `LIMIT`.
    bound: u32,
    /// Whether each digit lies in `[0, β)`. With a bound of 1, it does.
    is_clean: bool,
    arithmetic: Arithmetic<E, N, D, P, L>,
}

impl<E: Multiplier<N>, const N: usize, const D: usize, P, const L: usize> Clone for Lazy<E, N, D, P, L> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<E: Multiplier<N>, const N: usize, const D: usize, P, const L: usize> Copy for Lazy<E, N, D, P, L> {}

impl<E: Multiplier<N>, const N: usize, const D: usize, P: PublicModulus<L>, const L: usize>
    Lazy<E, N, D, P, L>
{
    const LIMIT: u32 = Arithmetic::<E, N, D, P, L>::LIMIT;

    #[inline(always)]
    pub(crate) fn engine(&self) -> E {
        self.arithmetic.engine
    }

    /// Puts a number below `n` in every lane.
    #[inline(always)]
    pub(crate) fn splat(engine: E, x: &[u64; L]) -> Self {
        let arithmetic = Arithmetic::new(engine);
        Self { digits: arithmetic.splat(x), bound: 1, is_clean: true, arithmetic }
    }

    /// Puts a number below `n` in each lane. It must be inlined into `Engine::enter`.
    #[inline(always)]
    pub(crate) fn load(engine: E, xs: &[impl Element<L>; N]) -> Self {
        let mut digits = [engine.splat(0); D];
        transpose::load(engine, &mut digits, xs);
        for digit in &mut digits {
            *digit = digit.and(engine.splat((1 << E::BITS) - 1));
        }
        Self { digits, bound: 1, is_clean: true, arithmetic: Arithmetic::new(engine) }
    }

    /// Writes the remainder of each lane. It must be inlined into `Engine::enter`.
    #[inline(always)]
    pub(crate) fn store(&self, xs: &mut [impl Element<L>; N]) {
        transpose::store(self.engine(), xs, &self.remainder());
    }

    /// Exchanges lane `i` of value `j` with lane `j` of value `i`. It must be inlined into `Engine::enter`.
    #[inline(always)]
    pub(crate) fn transpose(square: &mut [Self; N]) {
        let (engine, mut bound, mut is_clean) = (square[0].engine(), 1, true);
        for x in &*square {
            (bound, is_clean) = (bound.max(x.bound), is_clean && x.is_clean);
        }
        for digit in 0..D {
            let mut rows = [[0; N]; N];
            each!(i in 0..N => rows[i] = square[i].digits[digit].to_array());
            let columns = engine.gather(&rows);
            each!(i in 0..N => square[i].digits[digit] = columns[i]);
        }
        for x in square {
            (x.bound, x.is_clean) = (bound, is_clean);
        }
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, other: &Self) {
        self.arithmetic.add(&mut self.digits, &other.digits);
        self.grow(other.bound);
    }

    #[inline(always)]
    pub(crate) fn sub(&mut self, other: &Self) {
        self.arithmetic.sub(&mut self.digits, &other.digits, other.bound);
        self.grow(other.bound);
    }

    /// Accounts for a term that was added to the digits, and reduces their sum if it may pass the limit.
    #[inline(always)]
    fn grow(&mut self, bound: u32) {
        (self.bound, self.is_clean) = (self.bound + bound, false);
        if self.bound > Self::LIMIT {
            self.arithmetic.shrink(&mut self.digits);
            (self.bound, self.is_clean) = (2, true);
        }
    }

    /// Takes the result of a step: clean digits, below `2n`.
    #[inline(always)]
    fn with_reduced(&self, digits: [E::Lanes; D]) -> Self {
        Self { digits, bound: 2, is_clean: true, ..*self }
    }

    /// Returns the clean digits of the remainder.
    #[inline(always)]
    fn remainder(&self) -> [E::Lanes; D] {
        match self.bound {
            1 => self.digits,
            bound => self.arithmetic.remainder(&self.digits, bound == 2 && self.is_clean),
        }
    }
}

/// Work that can run on lanes of any kind. It is a trait because a closure cannot be generic.
pub(crate) trait LaneJob<P, const L: usize> {
    fn run<E: Multiplier<N>, const N: usize, const D: usize>(&mut self, engine: E);
}

/// Runs `job` with the `D` of the modulus `P`, which stable Rust cannot compute in a type. Only that one is compiled.
///
/// It has its own frame, as `Batch::mul_slice` has.
#[inline(never)]
pub(in crate::kernel) fn run_with_digits<
    E: Multiplier<N>,
    const N: usize,
    P: PublicModulus<L>,
    const L: usize,
>(
    engine: E,
    job: &mut impl LaneJob<P, L>,
) {
    macro_rules! one_of {
        ($($D:literal)*) => {
            $(if const { arithmetic::geometry::<E, N, P, L>().digits == $D } {
                return job.run::<E, N, $D>(engine);
            })*
        };
    }
    one_of!(1 2 3 4 5 6 7 8 9 10 11 12 13 14);
    unreachable!("the modulus is too long for lanes");
}
