//! Finds the multiple of `n` that the code subtracts, and bounds what that leaves.

use super::factor::is_whole;
use super::simplify::{Simplifier, span};
use crate::algebra::{Atom, Dyadic, Elimination, Fact, Form, Problem, Sum, integer, two_to};
use anyhow::{Result, ensure};

pub struct Quotient {
    /// The part of the quotient that the code computes.
    digits: Form,
    /// The weight from which on it computes none.
    span: Dyadic,
    /// For any `n`, a bound on the whole quotient less `x/n`.
    estimate: Option<Fact>,
    /// The input `x`, less the whole quotient times `n`.
    pub remainder: Atom,
    /// Bounds on the remainder.
    pub facts: Vec<Fact>,
}

/// Returns the quotient that the code has subtracted from the input, on its way to some `anchors`.
///
/// Each anchor is an atom that may hold the remainder modulo a power of two, and that power. The first does hold it.
pub fn find(
    problem: &mut Problem,
    simplifier: &mut Simplifier,
    input: &Sum,
    anchors: &[(Atom, i64)],
) -> Result<Quotient> {
    let quotient = match problem.modulus().as_constant() {
        Some(n) => for_fixed(problem, simplifier, input, anchors[0], &n),
        None => for_any(problem, simplifier, anchors),
    }?;
    // Then each later congruence has few solutions, and Z3 does not have to search for them.
    quotient.facts.iter().for_each(|fact| fact.narrow(quotient.remainder));
    Ok(quotient)
}

/// Returns the words that are multiplied by digits of `n`, with their weights, and the weight at which they end.
pub fn digits(problem: &Problem, simplifier: &mut Simplifier, anchors: &[(Atom, i64)]) -> (Form, Dyadic) {
    let (inverse, mut best) = (Form::from(problem.inverse().unwrap()), (Form::default(), integer(1)));
    let (leading, sign) = problem.input().variables().last().cloned().unwrap_or((Atom::ONE, integer(1)));
    for &(anchor, bits) in anchors {
        for case in simplifier.run(Elimination::new(anchor.into(), Some(two_to(bits))), true) {
            // The anchor may hold a multiple of the remainder, and then as many times the input.
            let share = case.rest().coefficient(leading);
            // Half of the power has either sign.
            let share = if (&share - &sign).centered(&two_to(bits)).is_zero() { sign.clone() } else { share };
            let Some(scale) = (-&sign).checked_div(&share) else { continue };
            let over_n = &case.rest() * &inverse * scale;
            let is_digit = |atom: Atom| atom.factors().len() == 1 && !is_whole(atom);
            let found: Form = over_n.variables().iter().filter(|term| is_digit(term.0)).cloned().collect();
            if found.terms().len() > best.0.terms().len() {
                let least = if found.terms().len() == 1 { two_to(bits) } else { integer(1) };
                best = (found.clone(), span(&found).max(least));
            }
        }
    }
    best
}

fn for_any(problem: &mut Problem, simplifier: &mut Simplifier, anchors: &[(Atom, i64)]) -> Result<Quotient> {
    let (digits, span) = digits(problem, simplifier, anchors);
    if digits.as_constant().is_some() {
        let remainder = problem.remainder(&digits)?;
        let facts = Fact::definition(remainder).into_iter().collect();
        return Ok(Quotient { digits, span, estimate: None, remainder, facts });
    }
    let estimate = simplifier.estimate_modulo(&digits, span.clone());
    let whole: Form =
        estimate.form().variables().iter().filter(|term| term.0.is_integer()).cloned().collect();
    let whole = whole + estimate.form().coefficient(Atom::ONE).floor();
    let remainder = problem.remainder(&whole)?;
    let facts = times_modulus(&estimate, problem.modulus(), remainder);
    Ok(Quotient { digits, span, estimate: Some(estimate), remainder, facts })
}

/// Turns a bound on `q − x/n` into two on `x − q·n`, in multiples of `n`.
fn times_modulus(estimate: &Fact, n: &Form, remainder: Atom) -> Vec<Fact> {
    let definition = Fact::definition(remainder).unwrap();
    let [above, below] = estimate.sides().map(|side| side.times(n));
    vec![above.minus(&definition), below.plus(&definition)]
}

/// Products by a constant are linear, and the compiler may have made shifts of them. So this divides
/// all that the code has subtracted by `n`, modulo `2^bits`.
fn for_fixed(
    problem: &mut Problem,
    simplifier: &mut Simplifier,
    input: &Sum,
    (anchor, bits): (Atom, i64),
    n: &Dyadic,
) -> Result<Quotient> {
    let mut difference = -Form::from(anchor);
    for (sign, factors) in input {
        difference = difference
            + factors.iter().fold(Form::from(integer(*sign)), |product, x| &product * &problem.value(x));
    }
    let rest = simplifier.run(Elimination::new(difference, Some(two_to(bits))), false);
    let rest = rest.iter().max_by_key(|case| case.samples()).unwrap().rest();
    let twos = n.trailing_zeros();
    ensure!(rest.trailing_zeros() >= twos, "what the code subtracts is no multiple of the modulus");
    let (span, inverse) =
        (two_to((bits - twos).max(0)), inverse_modulo(&n.shifted(-twos), bits).shifted(-twos));
    let digits: Form = rest.terms().iter().map(|(atom, c)| (*atom, (c * &inverse).centered(&span))).collect();

    let mut bound = |modulus: Option<Dyadic>| {
        let start = problem.input().clone() - digits.clone() * n.clone();
        simplifier.run_aside(start, modulus).conclude(|_| false)
    };
    let (fact, count) = Some(bound(None))
        .filter(|exact| exact.0.range().width() < n.shifted(2))
        .unwrap_or_else(|| bound(Some(n * &span)));
    let remainder =
        problem.remainder(&(digits.clone() + count.map_or(Form::default(), Form::from) * span.clone()))?;
    let facts = vec![fact.plus(&Fact::definition(remainder).unwrap())];
    Ok(Quotient { digits, span, estimate: None, remainder, facts })
}

/// Returns the inverse of an odd number modulo `2^bits`, by Newton's iteration.
pub fn inverse_modulo(odd: &Dyadic, bits: i64) -> Dyadic {
    (0..=bits.ilog2())
        .fold(integer(1), |x, _| (&x * &(&integer(2) - &(odd * &x))).centered(&two_to(bits + 1)))
}

impl Quotient {
    /// Returns the newest atom of the quotient, if it is a bit.
    pub fn last_bit(&self) -> Option<Atom> {
        self.digits.variables().last().map(|term| term.0).filter(|atom| atom.has_two_values())
    }

    /// Returns bounds on `remainder − fraction·n`, for the top bits of the estimate's fraction.
    pub fn refine(&self, fraction: &Form, problem: &Problem, simplifier: &mut Simplifier) -> Vec<Fact> {
        let n = problem.modulus();
        let Some(estimate) = &self.estimate else {
            let modulus = n.as_constant().map(|n| &n * &self.span);
            return vec![
                simplifier
                    .run_aside(Form::from(self.remainder) - fraction * n, modulus)
                    .conclude(|_| false)
                    .0,
            ];
        };
        let start = estimate.form().clone() + fraction.clone();
        let (fact, count) = simplifier.run_aside(start, Some(self.span.clone())).conclude(|_| false);
        fact.minus(estimate).narrow(count.unwrap());
        times_modulus(&fact.without_constant_atoms(), n, self.remainder)
    }
}
