//! Proves a direct remainder, `⌊fraction·n⌋`. The code has no quotient: that is what wrapped out of the fraction.

use super::lanes::{expanded, opened};
use crate::algebra::{Atom, Elimination, Fact, Form, Kind, Problem, Proved, integer};
use anyhow::{Context, Result};

pub fn prove(problem: &mut Problem, result: Atom) -> Result<Proved> {
    let (n, difference) = (problem.modulus().clone(), Form::from(result) - problem.input().clone());
    let (mut facts, quotient) = match n.as_constant() {
        Some(n) => {
            let fact = opened(Elimination::new(difference.clone(), None), &n)
                .conclude(|atom| atom.definition().is_some())
                .0;
            let multiple = fact.form().clone() - difference;
            // Its range shows once the carries of the last product have cancelled.
            let ranges = eliminations(result).map(|elimination| elimination.conclude(|_| false).0);
            (
                ranges.chain([fact]).collect(),
                multiple.terms().iter().map(|(atom, x)| (*atom, x.div_floor(&n))).collect(),
            )
        }
        None => {
            let inverse = Form::from(problem.inverse().context("the modulus is no symbol")?);
            let product = eliminations(result)
                .last()
                .context("the result is no product")?
                .conclude(|atom| atom != Atom::ONE)
                .0;
            let fraction = &(Form::from(result) - product.form().clone()) * &inverse;
            let (estimate, wraps) = estimate(fraction.clone(), problem.input())
                .context("the fraction is no product by the reciprocal")?;
            // The fraction is below 1, so the result is below n.
            let [_, below_one] = Fact::range_of(fraction).sides();
            (vec![estimate.times(&n), below_one.times(&n), product], -Form::from(wraps))
        }
    };
    facts.extend(Fact::definition(problem.remainder(&quotient)?));
    problem.decide(&facts)
}

/// Bounds the fraction less `input/n` and an integer, which is returned too.
fn estimate(fraction: Form, input: &Form) -> Option<(Fact, Atom)> {
    let exact = |atom: Atom| Fact::definition(atom).filter(|fact| fact.is_zero());
    let mut elimination = expanded(Elimination::new(fraction, Some(integer(1))), exact);
    let rest = elimination.rest();
    let mu = rest
        .variables()
        .iter()
        .flat_map(|term| term.0.factors())
        .find(|x| matches!(*x.kind(), Kind::Near(..)))?;
    let (first, _) = input.variables().first()?;
    let scale = rest.coefficient(Atom::product(&[mu, *first]));
    // The error of mu + 1 is not negative. That would be lost if the 1 were bounded apart.
    let error = Fact::definition(mu)?.plus(&Fact::range_of(integer(1).into()));
    elimination.apply(&error.times(&(input.clone() * scale)));
    let (fact, wraps) = elimination.conclude(|atom| !atom.is_integer());
    Some((fact, wraps?))
}

/// Returns the stages of replacing all that an atom is made from, down to products and inputs.
fn eliminations(atom: Atom) -> impl Iterator<Item = Elimination> {
    let (mut elimination, mut limit) = (Elimination::new(atom.into(), None), None);
    std::iter::from_fn(move || {
        limit = Some(elimination.newest(limit)?.0);
        elimination.substitute(limit?);
        Some(elimination.clone())
    })
}
