//! Ties the choices in a reduction modulo one word to its remainder.
//!
//! Such code has few words, but compares them in many ways. So Z3 gets the definition of each
//! comparison, and for each word that is compared, what it is congruent to.

use super::quotient::Quotient;
use super::simplify::Simplifier;
use super::{fraction, plainly, quotient};
use crate::algebra::{
    Atom, Fact, Form, Hints, Kind, Modulus, Problem, Proved, Sum, integer, remainder, two_to,
};
use crate::machine::word::{Operation, Word, cone};
use anyhow::{Context, Result};

#[derive(Default)]
struct Comparisons {
    /// Whether to follow choices and sums of words too, which gives Z3 more to go on and more to do.
    is_thorough: bool,
    seen: Vec<Atom>,
    words: Vec<Atom>,
    definitions: Vec<Fact>,
}

fn is_small(atom: Atom) -> bool {
    atom.range().width() <= integer(8)
}

impl Comparisons {
    /// Follows a bit down to the words that it compares.
    fn visit(&mut self, atom: Atom, is_in_bit: bool) {
        if self.seen.contains(&atom) || atom.range().as_point().is_some() {
            return;
        }
        self.seen.push(atom);
        let mut parts = atom.definition().map_or(Form::default(), |definition| definition.0);
        match &*atom.kind() {
            Kind::Free(_) => return,
            Kind::Product(factors) => {
                let is_choice = factors.iter().any(|factor| factor.has_two_values());
                return factors.iter().filter(|_| is_choice).for_each(|&factor| self.visit(factor, false));
            }
            // The sign of a word is the difference of two floors, which need not be small.
            kind if !(is_small(atom) || is_in_bit && matches!(kind, Kind::Floor(..))) => {
                self.words.push(atom);
                let is_sum = |form: &Form| form.variables().iter().all(|term| term.0.factors().len() == 1);
                if !self.is_thorough
                    || !matches!(kind, Kind::Name(_))
                        && !matches!(kind, Kind::Remainder(of, ..) if is_sum(of))
                {
                    return;
                }
            }
            Kind::Floor(form, bits) => {
                let rest = remainder(form, *bits);
                self.definitions.extend(rest.variables().iter().filter_map(|term| Fact::definition(term.0)));
                parts = parts
                    .variables()
                    .iter()
                    .chain(rest.variables())
                    .map(|term| (term.0, integer(1)))
                    .collect();
            }
            _ => {}
        }
        self.definitions.extend(Fact::definition(atom));
        parts
            .variables()
            .iter()
            .for_each(|term| self.visit(term.0, is_small(atom) && !matches!(*atom.kind(), Kind::Floor(..))));
    }
}

pub fn hints(modulus: &Modulus, roots: &[Word]) -> Hints {
    let is_half = |word: Word| word.bits() == 64 && word.slice(32, 32).value() == Some(0);
    let is_of_halves =
        |word: &Word| matches!(word.operation(), Operation::Mul(x, y) if is_half(x) && is_half(y));
    Hints {
        joins_increments: matches!(modulus, Modulus::Any(_)),
        splits_products: modulus.bits() > 32 && cone(roots, |_| false).iter().any(is_of_halves),
    }
}

/// If the claim is also about a `quotient`, this ties it to the one that the search finds.
pub fn prove(
    problem: &mut Problem,
    simplifier: &mut Simplifier,
    input: &Sum,
    result: (Atom, u32),
    quotient: Option<Atom>,
) -> Result<Proved> {
    let mut attempt = |is_thorough| {
        let mut facts = facts(problem, simplifier, input, result, is_thorough)?;
        if let Some(quotient) = quotient {
            let mut comparisons = Comparisons { is_thorough: true, ..Comparisons::default() };
            comparisons.visit(quotient, false);
            facts.extend(comparisons.definitions);
            for found in Vec::from_iter(problem.quotients().cloned()) {
                facts.extend(simplifier.facts(Form::from(quotient) - found, Some(two_to(result.1))));
            }
        }
        problem.decide(&facts)
    };
    let outcome = attempt(false).or_else(|_| attempt(true));
    match problem.inverse() {
        None => outcome.or_else(|error| plainly::prove(problem, result.0, quotient).map_err(|_| error)),
        Some(_) => outcome,
    }
}

/// For a constant modulus the quotient is read off one word. This takes the word that leaves the least remainder.
fn find_quotient(
    problem: &mut Problem,
    simplifier: &mut Simplifier,
    input: &Sum,
    anchors: &[(Atom, i64)],
) -> Result<Quotient> {
    if problem.inverse().is_some() {
        return quotient::find(problem, simplifier, input, anchors);
    }
    let found =
        anchors.iter().filter_map(|&anchor| quotient::find(problem, simplifier, input, &[anchor]).ok());
    found.min_by_key(|quotient| quotient.remainder.range().width()).context("no word shows the quotient")
}

fn facts(
    problem: &mut Problem,
    simplifier: &mut Simplifier,
    input: &Sum,
    (result, width): (Atom, u32),
    is_thorough: bool,
) -> Result<Vec<Fact>> {
    let mut comparisons = Comparisons { is_thorough, ..Comparisons::default() };
    comparisons.visit(result, false);
    if comparisons.words.first() != Some(&result) {
        comparisons.words.insert(0, result);
    }
    simplifier.decisions.iter().for_each(|&bit| comparisons.visit(bit, false));
    let Comparisons { words, definitions: mut facts, .. } = comparisons;
    let anchors: Vec<(Atom, i64)> =
        words.iter().map(|&word| (word, word.range().width().bit_len().max(1))).collect();

    let (remainder, bounds, fraction) = match fraction::find(problem, simplifier, &anchors, width) {
        Some((remainder, bounds, fraction)) => (remainder, bounds, Some(fraction)),
        None => find_quotient(problem, simplifier, input, &anchors)
            .map(|found| (found.remainder, found.facts, None))?,
    };
    if problem.inverse().is_none() {
        // All is linear here, but Z3 would be lost in the definitions behind the quotient.
        let definition = Fact::definition(remainder).unwrap();
        let newest = |fact: &Fact| fact.form().variables().iter().map(|term| term.0).rfind(|&x| x <= result);
        facts.retain(|fact| newest(fact) > newest(&definition));
        facts.push(definition);
    }
    facts.extend(bounds);
    let (decisions, leading) =
        (simplifier.decisions.clone(), problem.input().variables().last().map(|term| term.0));
    for (word, bits) in anchors {
        simplifier.decisions = decisions.iter().copied().filter(|&bit| bit < word).collect();
        // The compiler may compare the fraction with its difference from the remainder.
        for start in [Some(Form::from(word)), fraction.map(|fraction| Form::from(word) - fraction)]
            .into_iter()
            .flatten()
        {
            // A word may hold a multiple of the remainder, or its high half. Its share of the input tells.
            let alone = simplifier.facts(start.clone(), Some(two_to(bits)));
            let mut shares: Vec<_> =
                alone.iter().filter_map(|fact| Some(-&fact.form().coefficient(leading?))).collect();
            shares.extend(
                problem.inverse().is_none().then_some([integer(0), integer(1)]).into_iter().flatten(),
            );
            if input[0].0 > 1 {
                // Modulo the word, the share of a scaled input is ambiguous.
                shares = vec![integer(1)];
            }
            shares.sort();
            shares.dedup();
            for share in shares {
                let found =
                    simplifier.facts(start.clone() - Form::from(remainder) * share, Some(two_to(bits)));
                facts.extend(found.into_iter().filter(|fact| fact.range().width() <= integer(2)));
            }
        }
    }
    simplifier.decisions = decisions;
    Ok(facts)
}
