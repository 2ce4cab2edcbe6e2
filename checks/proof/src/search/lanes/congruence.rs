//! Expands a form modulo `q`, down to the inputs.

use super::MOST_STEPS;
use crate::algebra::{Atom, Dyadic, Elimination, Fact, Form, Kind, integer};

/// Replaces the newest atoms of an elimination, but for those whose weight is a multiple of `q`.
pub fn opened(mut elimination: Elimination, q: &Dyadic) -> Elimination {
    for _ in 0..MOST_STEPS {
        let is_open = |(atom, weight): &&(Atom, Dyadic)| {
            atom.definition().is_some()
                && !(matches!(*atom.kind(), Kind::Floor(..)) && weight.centered(q).is_zero())
        };
        let Some(&(atom, _)) = elimination.rest().variables().iter().rfind(is_open) else { break };
        elimination.substitute(atom);
    }
    elimination
}

/// Returns an exact relation modulo `q` between an atom and older ones, if one is in sight.
///
/// A floor has one if it drops only zeros, or if it is the direct remainder `⌊fraction·q / B⌋` of an input.
pub fn relation(atom: Atom, q: &Dyadic) -> Option<Fact> {
    match *atom.kind() {
        Kind::Name(_) | Kind::Remainder(..) => Fact::definition(atom),
        Kind::Near(..) => direct_remainder(atom, q).or_else(|| Fact::definition(atom)),
        Kind::Floor(..) => direct_remainder(atom, q).or_else(|| without_fractions(&[atom], atom.into())),
        _ => None,
    }
}

fn direct_remainder(atom: Atom, q: &Dyadic) -> Option<Fact> {
    let is_input = |atom: Atom| atom.definition().is_none();
    let rest = opened(Elimination::new(atom.into(), None), q).rest();
    let input = rest.variables().iter().find(|term| is_input(term.0))?.0;
    let (fact, _) = opened(Elimination::new(Form::from(atom) - input, None), q)
        .conclude(|atom| atom.definition().is_some());
    Some(fact).filter(|fact| fact.range().as_point().is_some() && fact.form().coefficient(atom) == integer(1))
}

/// Returns a bound on a form less a multiple of `q`. It is 0 if exact relations show that.
pub fn modulo(form: Form, q: &Dyadic) -> Fact {
    expanded(Elimination::new(form, Some(q.clone())), |atom| relation(atom, q)).conclude(|_| false).0
}

/// Replaces the atoms of an elimination, also in products, for as long as they have a `relation` to older ones.
pub fn expanded(mut elimination: Elimination, relation: impl Fn(Atom) -> Option<Fact>) -> Elimination {
    let mut limit = None;
    while let Some((atom, coefficient)) = elimination.newest(limit) {
        let mut factors = atom.factors();
        limit = Some(atom);
        if factors.len() == 1 && !matches!(*atom.kind(), Kind::Floor(..)) || atom.range().as_point().is_some()
        {
            elimination.substitute(atom);
        } else if let Some((i, fact)) =
            (0..factors.len()).rev().find_map(|i| Some((i, relation(factors[i])?)))
        {
            factors.remove(i);
            elimination.apply(&fact.times(&(Form::from(Atom::product(&factors)) * coefficient)));
            // The products that replace it may be new atoms.
            limit = None;
        }
    }
    elimination
}

/// Returns an exact relation for a form in some `floors`, if all the fractions that those drop cancel.
pub fn without_fractions(floors: &[Atom], form: Form) -> Option<Fact> {
    let mut elimination = Elimination::new(form, None);
    floors.iter().for_each(|&floor| elimination.substitute(floor));
    for _ in 0..MOST_STEPS / 4 {
        let rest = elimination.rest();
        let Some((atom, weight)) = rest.variables().iter().rfind(|term| !term.1.is_integer()) else { break };
        elimination.apply(&Fact::definition(*atom)?.times(&weight.centered(&integer(1)).into()));
    }
    Some(elimination.conclude(|_| true).0).filter(|fact| fact.range().as_point().is_some())
}
