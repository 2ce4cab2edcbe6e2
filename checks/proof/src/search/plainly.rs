//! Gives Z3 the definition of all that a result is made from. That is enough where there is no estimate, or where its factors are constants.

use super::lanes::definitions;
use crate::algebra::{Atom, Fact, Form, Problem, Proved};
use anyhow::Result;

pub fn prove(problem: &mut Problem, result: Atom, quotient: Option<Atom>) -> Result<Proved> {
    problem.forget_remainders();
    let mut facts = definitions(&result.into());
    if let Some(quotient) = quotient {
        facts.extend(definitions(&problem.remainder(&quotient.into())?.into()));
    }
    problem.decide(&facts)
}

/// The same for a product of two words, which the code may put together from those of their parts.
pub fn prove_product(problem: &mut Problem, result: Atom) -> Result<Proved> {
    let (mut facts, mut seen) = (definitions(&result.into()), Vec::new());
    let mut open = Vec::from_iter(facts.iter().flat_map(|fact| fact.form().variables()).map(|term| term.0));
    while let Some(product) = open.pop() {
        if let [x, y] = product.factors()[..]
            && !seen.contains(&product)
        {
            seen.push(product);
            for (part, other) in [(x, y), (y, x)] {
                if let Some(definition) = Fact::definition(part).filter(Fact::is_zero) {
                    let fact = definition.times(&Form::from(other));
                    open.extend(fact.form().variables().iter().map(|term| term.0));
                    facts.push(fact);
                }
            }
        }
    }
    problem.decide(&facts)
}
