//! Chooses a reduction from the value of a public modulus, by an estimate of its cost.
//!
//! All of this runs at compile time, and leaks `n`. docs/bounds.md has the proofs.

mod cost;
mod fold;
mod recode;
mod sparse;
#[cfg(test)]
pub(super) mod tests;

pub(super) use cost::is_sum_of_shifts;
pub(super) use fold::Fold;
pub(super) use recode::SMALL_DIGIT;
pub(super) use sparse::Sparse;

use super::operation::Input;
use super::reducer::Reducer;
use recode::Digit;

/// A reduction that suits one modulus. As with a `Reducer`, a `&FitOf<L>` coerces to a plain `&Fit`.
#[derive(Clone, Copy)]
pub(super) struct Fit<Digits: ?Sized = [[Digit; 4]]> {
    /// The largest input that it takes.
    pub(super) takes: Input,
    /// Whether it costs about half of the general step, or less.
    pub(super) is_light: bool,
    /// A fold does less than the sparse step would, so it is used if the modulus has its form.
    pub(super) fold: Option<Fold>,
    pub(super) sparse: Sparse<Digits>,
}

/// A reduction in a type of `L` limbs.
pub(super) type FitOf<const L: usize> = Fit<[[Digit; 4]; L]>;

impl<const L: usize> FitOf<L> {
    /// Returns the cheapest reduction, unless it would gain too little on the general step.
    pub(super) const fn choose_vartime(p: &Reducer) -> Option<Self> {
        let (k, general) = (p.shape.limbs, cost::of_general_step(p.shape.limbs));
        let (fold, (sparse, takes, cost)) = match Fold::detect(p) {
            Some((fold, takes)) => (Some(fold), (Sparse::EMPTY, takes, cost::of_fold(k))),
            None => (None, Sparse::cheapest(p)),
        };
        // Past nine limbs the rows of a fitted reduction may be loops, and past twelve its rivals are vectors.
        let most_percent = match k {
            ..=9 => 70,
            10..=12 => 50,
            _ => 20,
        };
        if 100 * cost > most_percent * general {
            return None;
        }
        Some(Self { takes, is_light: 100 * cost <= 55 * general, fold, sparse })
    }
}
