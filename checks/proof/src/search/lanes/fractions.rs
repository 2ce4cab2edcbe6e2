//! Ties a remainder to the fraction of its estimate. Where `q` fills its word, code compares the two.

use super::MOST_STEPS;
use super::congruence::without_fractions;
use crate::algebra::{Atom, Dyadic, Elimination, Fact, Form, Kind, two_to};

/// Returns facts about a remainder modulo `step`, a multiple of `q`, and some words of `bits` bits that may be its fraction.
pub fn facts(rest: Atom, words: &[Atom], bits: u32, step: &Dyadic, q: &Dyadic) -> Vec<Fact> {
    let share = step.shifted(-i64::from(bits));
    let mut facts = Vec::from_iter(words.iter().map(|&word| tie(rest, word.into(), &share, q)));
    // One word may be another with its top bit flipped, or less the remainder.
    let differences = words.iter().flat_map(|&word| {
        words.iter().filter(move |&&other| other != word).map(move |&other| Form::from(word) - other)
    });
    for difference in differences.flat_map(|x| [x.clone() + rest, x]) {
        let mut elimination = Elimination::new(difference, Some(two_to(bits)));
        for _ in 0..MOST_STEPS {
            let rest = elimination.rest();
            let Some(&(atom, _)) = rest.variables().iter().rfind(|term| is_exact(term.0)) else { break };
            elimination.substitute(atom);
        }
        facts.extend(elimination.rest().as_constant().map(|_| elimination.conclude(|_| false).0));
    }
    facts
}

fn is_exact(atom: Atom) -> bool {
    atom.definition().is_some_and(|definition| definition.1.as_point().is_some())
}

/// Bounds a remainder less its share of the fraction. The floors cancel, and what is left is a rounding error.
fn tie(remainder: Atom, fraction: Form, share: &Dyadic, q: &Dyadic) -> Fact {
    let mut elimination = Elimination::new(Form::from(remainder) - fraction * share.clone(), None);
    // Both copies, then what they copy, and then the quotient.
    for round in 0..4 {
        for (atom, weight) in elimination.rest().variables() {
            if !matches!(*atom.kind(), Kind::Floor(..)) && (round < 2 || weight.centered(q).is_zero()) {
                elimination.substitute(*atom);
            }
        }
    }
    let mut best = elimination.conclude(|_| false).0;
    for _ in 0..MOST_STEPS {
        let rest = elimination.rest();
        let terms = rest.variables().iter().rev();
        let relation = |(floor, weight): &(Atom, Dyadic)| {
            terms.clone().find_map(|other| Some(same_floor(*floor, other.0)?.times(&weight.clone().into())))
        };
        match (terms.clone().find_map(relation), terms.clone().find(|term| term.0.definition().is_some())) {
            (Some(fact), _) => elimination.apply(&fact),
            (_, Some(&(newest, _))) => elimination.substitute(newest),
            _ => break,
        }
        let fact = elimination.conclude(|_| false).0;
        if fact.range().width() < best.range().width() {
            best = fact;
        }
    }
    best
}

/// Returns an exact relation between a floor and an older one, if what they round differs by an integer.
fn same_floor(floor: Atom, older: Atom) -> Option<Fact> {
    if older >= floor || ![floor, older].iter().all(|atom| matches!(*atom.kind(), Kind::Floor(..))) {
        return None;
    }
    without_fractions(&[floor, older], Form::from(floor) - older)
}
