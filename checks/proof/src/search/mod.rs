//! Looks for the facts that prove a claim.
//!
//! None of this is trusted. It can make facts only by the rules of `algebra`, so a wrong guess here
//! fails a proof and never passes one. It knows that a reduction subtracts a multiple of `n` and then
//! makes a few choices, but it knows no kernel by name.

pub mod alike;
mod choices;
mod direct;
pub mod divisions;
mod factor;
mod fraction;
mod groups;
pub mod lanes;
mod plainly;
mod quotient;
mod ripple;
mod signs;
mod simplify;
pub mod stages;
mod sums;
mod twice;
mod words;

use crate::algebra::{
    Atom, Bound, Fact, Form, Number, Problem, Proved, Relation, Setting, Sum, integer, two_to,
};
use crate::machine::word::Word;
use anyhow::{Result, anyhow, ensure};
use choices::Choices;
use simplify::Simplifier;
use std::time::{Duration, Instant};

/// The most that the search may spend on one claim.
const TIME_OUT: Duration = Duration::from_secs(90);

/// Each choice doubles the cases. No reduction makes nearly so many.
const MOST_DECISIONS: usize = 10;

/// The word at which a proof got stuck.
#[derive(Clone, Copy, Debug)]
pub struct Stuck(pub Word);

impl std::fmt::Display for Stuck {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("not proved")
    }
}

/// Tries to prove that `result` meets its description, and has this relation to `input`.
pub fn search(setting: &Setting, input: &Sum, result: &Number, relation: Relation) -> Result<Proved> {
    let mut problem = Problem::new(setting, input, result, relation);
    let mut simplifier = Simplifier::new(&problem, Instant::now() + TIME_OUT);
    let outcome = translate(&mut problem, &mut simplifier, setting, result).and_then(|value| {
        // Where the code drops the top of the result, it is right only modulo this power of two.
        let bits =
            value.range().width().bit_len().clamp(1, i64::from(result.step) * result.words.len() as i64);
        match relation {
            Relation::Share(_) => return plainly::prove_product(&mut problem, value),
            Relation::Equal if setting.is_word => return plainly::prove(&mut problem, value, None),
            _ => {}
        }
        ensure!(simplifier.decisions.len() <= MOST_DECISIONS, "the code makes too many choices");
        if relation == Relation::Equal {
            let mut facts = simplifier.facts(Form::from(value) - problem.input().clone(), Some(two_to(bits)));
            if result.bound != Bound::None {
                facts.extend(bounds_on_products(&problem, input));
            }
            problem.decide(&facts)
        } else if let Relation::Remainder(quotient) = relation {
            let quotient = Some(Atom::name(problem.translator.exact(quotient)));
            words::prove(&mut problem, &mut simplifier, input, (value, result.step), quotient)
        } else if setting.is_word {
            // A sum that is reduced without any choice may be a direct remainder.
            let is_direct = input.len() > 1 && simplifier.decisions.is_empty();
            let proved = is_direct.then(|| direct::prove(&mut problem, value).ok()).flatten();
            proved.map_or_else(
                || words::prove(&mut problem, &mut simplifier, input, (value, result.step), None),
                Ok,
            )
        } else {
            let outcome = prove_long(&mut problem, &mut simplifier, input, (value, bits));
            outcome.or_else(|error| sums::prove(&mut problem, value).unwrap_or(Err(error)))
        }
    });
    outcome.map_err(|error| {
        let error =
            if Instant::now() < simplifier.deadline { error } else { anyhow!("the search timed out") };
        error.context(Stuck(simplifier.suspect().unwrap_or(result.words[0])))
    })
}

/// Returns facts that bound each product of two residues by a multiple of `n`.
fn bounds_on_products(problem: &Problem, input: &Sum) -> Vec<Fact> {
    let (mut facts, n) = (Vec::new(), problem.modulus().clone());
    for (_, factors) in input {
        if let [a, b] = &factors[..] {
            let [a, b] = [a, b].map(|x| problem.input_value(x));
            let below_n =
                problem.premises().iter().find(|gap| *gap.form() == n.clone() - integer(1) - a.clone());
            facts.extend(below_n.map(|gap| gap.times(&b)));
            facts.extend(Fact::range_of(b).sides().map(|side| side.times(&n)));
        }
    }
    facts
}

/// Returns an atom for the result, in the simplest forms that can be found.
fn translate(
    problem: &mut Problem,
    simplifier: &mut Simplifier,
    setting: &Setting,
    result: &Number,
) -> Result<Atom> {
    if setting.is_word {
        problem.translator.hints = words::hints(&setting.modulus, &result.words);
    }
    ripple::untangle(&mut problem.translator, &result.words)?;
    if matches!(result.step, 16 | 32) {
        signs::untangle(&mut problem.translator, &result.words, result.step);
    }
    if problem.inverse().is_none() && !setting.is_word {
        twice::untangle(problem, &result.words);
    }
    let earlier = Atom::all().count();
    problem.value(result);
    if simplifier.sharpen(Atom::all().skip(earlier)) {
        problem.translator.forget();
    }
    let value = Atom::name(problem.value(result));
    simplifier.decisions = problem.translator.decisions().to_vec();
    Ok(value)
}

/// Proves the reduction of a number of several words, whose value is known modulo `2^bits`.
fn prove_long(
    problem: &mut Problem,
    simplifier: &mut Simplifier,
    input: &Sum,
    result: (Atom, i64),
) -> Result<Proved> {
    let (value, bits) = result;
    let mut attempt = |simplifier: &mut Simplifier| {
        let choices = Choices::new(simplifier, result);
        let anchor = choices.widest_remainder(problem).unwrap_or(result);
        let quotient = quotient::find(problem, simplifier, input, &[anchor])?;
        let mut facts = simplifier.facts(Form::from(value) - quotient.remainder, Some(two_to(bits)));
        facts.extend(choices.facts(simplifier, problem, &quotient));
        facts.extend(quotient.facts.iter().cloned());
        anyhow::Ok((problem.decide(&facts), quotient.last_bit().filter(|_| problem.inverse().is_none())))
    };
    match attempt(simplifier)? {
        // A fold has no selection. Its last subtraction depends on a bit that looks like part of the quotient.
        (Err(_), Some(bit)) => {
            simplifier.decisions.push(bit);
            attempt(simplifier)?.0
        }
        (outcome, _) => outcome,
    }
}
