//! Gives Z3 the whole of a reduction that only adds and subtracts a constant modulus.
//!
//! With a constant operand the compiler may regroup a sum in any way, even through words that wrap
//! and then wrap back. But such code has no products, so its definitions are a linear problem.

use crate::algebra::{Atom, Fact, Form, Problem, Proved};
use anyhow::Result;
use std::collections::BTreeSet;

/// Returns nothing unless the modulus is constant, and the input is at most a few times as large.
pub fn prove(problem: &mut Problem, result: Atom) -> Option<Result<Proved>> {
    problem.modulus().as_constant().filter(|n| problem.input().range().width() < n.shifted(2))?;
    let remainder = problem.remainder(&Form::default()).ok()?;
    let (mut open, mut facts) = (BTreeSet::from([result, remainder]), Vec::new());
    while let Some(atom) = open.pop_last() {
        let definition = Fact::definition(atom);
        let parts = definition.iter().flat_map(|fact| fact.form().variables()).map(|term| term.0);
        open.extend(parts.chain(atom.factors()).filter(|&part| part < atom));
        facts.extend(definition);
    }
    Some(problem.decide(&facts))
}
