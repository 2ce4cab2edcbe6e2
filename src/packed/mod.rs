//! Whole formulas on many residues at once, with one residue in each lane of a vector.
//!
//! Write a [`Formula`] once, generic over [`Packed`]. Then [`map`] runs it on every row of a slice: eight rows at a time with
//! AVX-512 IFMA, four with AVX2, and else one. The values stay in their lanes until the formula ends.
//!
//! ```
//! use barrett::packed::{self, Formula, Packed};
//! use barrett::{Residue, modulus};
//!
//! modulus!(Bn254, 4, "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001");
//! type Fr = Residue<Bn254, 4>;
//!
//! struct Hash;
//!
//! impl Formula<Bn254, 4, 3, 1> for Hash {
//!     #[inline(always)]
//!     fn apply<F: Packed<Bn254, 4>>(&self, [a, b, c]: [F; 3]) -> [F; 1] {
//!         [a.square() * b - c + a]
//!     }
//! }
//!
//! let rows: Vec<[Fr; 3]> = (0..100).map(|i| [i, 2, 3].map(Fr::from)).collect();
//! let mut out = vec![[Fr::ZERO]; 100];
//! packed::map(&Hash, &rows, &mut out);
//! assert_eq!(out[10], [Fr::from(207)]);
//!
//! // A `Residue` is the packed type of one lane, so the same formula serves a single row.
//! assert_eq!(Hash.apply(rows[10]), out[10]);
//! ```
//!
//! [`Transform`] is the number-theoretic transform of a slice of residues, on the same arithmetic. The manual has [a page on both](crate::manual::packed).

mod dispatch;
mod lanes;
mod one_lane;
mod tracked;
mod transform;

#[cfg(feature = "ark-ff")]
pub(crate) use transform::ResidueLike;
pub use transform::{Coefficient, Transform};

use crate::arch::{guarded, stack_position};
use crate::error::assert_same_length;
use crate::limbs::wipe;
use crate::residue::{ConstModulus, Residue, Shoup};
use core::cell::Cell;
use core::ops::{Add, AddAssign, BitAnd, BitOr, Mul, MulAssign, Neg, Not, Sub, SubAssign};
use dispatch::{Job, Lanewise, dispatch};
use tracked::Tracked;

/// One or more residues modulo `M`, side by side. Every operation acts on each lane, in constant time. Sealed.
///
/// The operators `+`, `-` and `*` take another packed value, or a [`Residue`] as a constant for all lanes. `*` also takes a
/// `&Shoup`, which is faster. `F::from(residue)` puts a constant in every lane.
///
/// Sums are reduced lazily, which a formula cannot see: however long it is, nothing overflows.
#[expect(private_bounds, reason = "this is the seal")]
pub trait Packed<M: ConstModulus<LIMBS>, const LIMBS: usize>:
    Sealed
    + Copy
    + From<Residue<M, LIMBS>>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
    + Add<Residue<M, LIMBS>, Output = Self>
    + Sub<Residue<M, LIMBS>, Output = Self>
    + Mul<Residue<M, LIMBS>, Output = Self>
    + AddAssign<Residue<M, LIMBS>>
    + SubAssign<Residue<M, LIMBS>>
    + MulAssign<Residue<M, LIMBS>>
    + for<'a> Mul<&'a Shoup<M, LIMBS>, Output = Self>
    + for<'a> MulAssign<&'a Shoup<M, LIMBS>>
{
    /// A secret truth value for each lane. For a `Residue`, it is [`subtle::Choice`].
    type Choice: Copy
        + BitAnd<Output = Self::Choice>
        + BitOr<Output = Self::Choice>
        + Not<Output = Self::Choice>;

    /// Returns `self²`.
    #[must_use]
    fn square(&self) -> Self;

    /// Returns `self + self`.
    #[inline(always)]
    #[must_use]
    fn double(&self) -> Self {
        *self + *self
    }

    /// Returns the sum of `xs[i] * ys[i]`, with one reduction for several terms. An empty sum is 0.
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[must_use]
    fn dot(xs: &[Self], ys: &[Self]) -> Self;

    /// Returns whether each lane is 0.
    #[must_use]
    fn is_zero(&self) -> Self::Choice;

    /// Returns bit `index` of each lane's value, which is below `n`. It leaks `index`, but not the value.
    ///
    /// This lets a row bring a scalar or an exponent of its own.
    #[must_use]
    fn bit_vartime(&self, index: u32) -> Self::Choice;

    /// Returns `yes` in the lanes where `choice` is true, and `no` in the others.
    #[must_use]
    fn select(choice: Self::Choice, yes: &Self, no: &Self) -> Self;
}

trait Sealed {}

/// A function from `INPUTS` residues to `OUTPUTS` residues, which can run on any [`Packed`] type.
///
/// It is a trait because a closure cannot be generic. Keep constants, such as those of a hash's rounds, in `self`.
pub trait Formula<M: ConstModulus<LIMBS>, const LIMBS: usize, const INPUTS: usize, const OUTPUTS: usize> {
    /// Computes the outputs of each lane from its inputs.
    ///
    /// For the best speed, mark this and the functions that it calls `#[inline(always)]`.
    fn apply<F: Packed<M, LIMBS>>(&self, inputs: [F; INPUTS]) -> [F; OUTPUTS];
}

/// Sets each `out[i]` to `formula.apply(rows[i])`, on the fastest instructions that the processor has for this modulus.
///
/// # Panics
///
/// If the slices differ in length.
#[track_caller]
pub fn map<M: ConstModulus<LIMBS>, const LIMBS: usize, const INPUTS: usize, const OUTPUTS: usize>(
    formula: &impl Formula<M, LIMBS, INPUTS, OUTPUTS>,
    rows: &[[Residue<M, LIMBS>; INPUTS]],
    out: &mut [[Residue<M, LIMBS>; OUTPUTS]],
) {
    assert_same_length(rows.len(), out.len());
    let (lowest, is_in_lanes) = (&Cell::new(usize::MAX), &Cell::new(false));
    guarded(
        || wipe::formula::<LIMBS>(lowest.get(), is_in_lanes.get()),
        || {
            let mut job = Map { formula, rows, out, lowest, is_in_lanes };
            while !job.rows.is_empty() {
                dispatch(job.rows.len(), &mut job);
            }
        },
    );
}

/// A position that is more bytes away than this is taken to lie on another stack, such as a coroutine's. A wipe that went on to it
/// would overflow our own.
const DEEPEST_FORMULA: usize = 1 << 20;

/// The rows that are still to be done.
struct Map<'a, F, M, const L: usize, const I: usize, const O: usize> {
    formula: &'a F,
    rows: &'a [[Residue<M, L>; I]],
    out: &'a mut [[Residue<M, L>; O]],
    /// How far down the stack the formula has run, and whether on vectors.
    lowest: &'a Cell<usize>,
    is_in_lanes: &'a Cell<bool>,
}

impl<T: Formula<M, L, I, O>, M: ConstModulus<L>, const L: usize, const I: usize, const O: usize> Job<M, L>
    for Map<'_, T, M, L, I, O>
{
    /// Does all the whole groups of rows, or else the one group that is not whole.
    fn run<F: Lanewise<M, L>>(&mut self, engine: F::Engine) {
        let count =
            if self.rows.len() < F::COUNT { self.rows.len() } else { self.rows.len() / F::COUNT * F::COUNT };
        let (formula, rows) = (self.formula, self.rows.split_off(..count).unwrap());
        let out = self.out.split_off_mut(..count).unwrap();
        let lowest = self.lowest;
        self.is_in_lanes.update(|was| was || F::COUNT > 1);
        F::enter(
            engine,
            #[inline(always)]
            move || {
                let start = stack_position();
                lowest.set(start.min(lowest.get()));
                for (rows, out) in rows.chunks(F::COUNT).zip(out.chunks_mut(F::COUNT)) {
                    let mut inputs = [Tracked::new(F::splat(engine, &Residue::ZERO), []); I];
                    for (i, input) in inputs.iter_mut().enumerate() {
                        // Spare lanes repeat the last row.
                        input.value = F::gather(engine, |lane| rows[lane.min(rows.len() - 1)][i].value.0);
                    }
                    for (i, output) in formula.apply(inputs).iter().enumerate() {
                        if start.abs_diff(output.lowest) <= DEEPEST_FORMULA {
                            lowest.set(output.lowest.min(lowest.get()));
                        }
                        output.value.scatter(|lane, limbs| {
                            if let Some(row) = out.get_mut(lane) {
                                row[i].value.0 = limbs;
                            }
                        });
                    }
                }
            },
        );
    }
}
