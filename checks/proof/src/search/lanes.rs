//! Follows the lanes of a transform, which hold small multiples of a constant modulus `q`.
//!
//! Each sum gets an atom of its own, and a range. If no range passes the width of a lane, the
//! translation of each output has no floors but those that are multiplied by `q`.

use crate::algebra::{Atom, Dyadic, Elimination, Fact, Form, Kind, Translator, integer, two_to};
use crate::machine::word::{Operation, Word, cone};
use std::collections::BTreeMap;

/// The most atoms that are replaced to bound one sum.
const MOST_STEPS: usize = 40;

/// Translates all that the outputs are made from, oldest first.
pub fn bound(translator: &mut Translator, outputs: &[Word], q: &Dyadic) {
    let bits = outputs[0].bits();
    for word in cone(outputs, |_| false) {
        match word.operation() {
            Operation::Add(..) | Operation::Sub(..) if word.bits() == bits => {
                narrow(translator.name(word), bits, q)
            }
            Operation::Select(_, yes, no) if word.bits() == bits => selection(translator, word, [yes, no]),
            _ => {}
        }
    }
}

/// Recognises a choice between a word and the same less a constant. If Z3 does not agree, the word stays as it is.
fn selection(translator: &mut Translator, word: Word, mut arms: [Word; 2]) {
    arms.sort();
    let cut = arms[0];
    // The compiler may have added the constant to a value that can be negative.
    if translator.congruent(cut).range().low.is_negative() {
        arms.reverse();
    }
    let (differences, base) =
        ((translator.congruent(arms[0]) - translator.congruent(arms[1])).samples(), two_to(word.bits()));
    let steps = differences.map(|x| &x - &(&x.div_floor(&base) * &base));
    if steps.iter().all(|step| *step == steps[0]) {
        let _ = translator.subtract_once(word, arms[0], steps[0].to_integer().try_into().unwrap(), cut);
    }
}

/// Replaces the floors of a sum, and the atoms that alone would overflow it, and keeps the range that this shows.
fn narrow(sum: Atom, bits: u32, q: &Dyadic) {
    // The compiler may have regrouped sums, so that parts which belong together are in different atoms.
    for limit in [two_to(bits), two_to(bits - 4)] {
        let mut elimination = Elimination::new(sum.into(), None);
        elimination.substitute(sum);
        let is_loose = |(atom, weight): &&(Atom, Dyadic)| match *atom.kind() {
            Kind::Floor(..) => true,
            Kind::Name(_) | Kind::Remainder(..) => atom.range().scaled(weight).width() >= limit,
            _ => false,
        };
        for _ in 0..MOST_STEPS {
            let Some(&(loose, _)) = elimination.rest().variables().iter().rfind(is_loose) else { break };
            elimination.substitute(loose);
        }
        products(&elimination.rest(), q).iter().for_each(|fact| elimination.apply(fact));
        elimination.conclude(|_| false).0.narrow(sum);
        if sum.range().width() < two_to(bits) {
            break;
        }
    }
}

/// Bounds the products in a form, as a sum of operands times small differences between a factor and its ratio.
fn products(form: &Form, q: &Dyadic) -> Vec<Fact> {
    let mut cofactors: BTreeMap<Atom, Form> = BTreeMap::new();
    let count = |x: Atom| form.variables().iter().filter(|term| term.0.factors().contains(&x)).count();
    for (product, coefficient) in form.variables() {
        if let [x, y] = product.factors()[..] {
            let (shared, other) = if count(x) >= count(y) { (x, y) } else { (y, x) };
            let sum = cofactors.entry(shared).or_default();
            *sum = sum.clone() + Form::from(other) * coefficient.clone();
        }
    }
    cofactors.into_iter().map(|(x, cofactor)| difference(cofactor, q).times(&x.into())).collect()
}

/// Bounds the difference between a direct remainder and a multiple of its fraction.
fn difference(form: Form, q: &Dyadic) -> Fact {
    let mut elimination = Elimination::new(form, None);
    if let Some((atom, weight)) = elimination.newest(None) {
        relation(atom, q).inspect(|fact| elimination.apply(&fact.times(&weight.into())));
    }
    opened(elimination, q).conclude(|_| false).0
}

/// Replaces the newest atoms of an elimination, but for those whose weight is a multiple of `q`.
fn opened(mut elimination: Elimination, q: &Dyadic) -> Elimination {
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
/// A floor has one if it is the direct remainder `⌊fraction·q / B⌋` of an input.
fn relation(atom: Atom, q: &Dyadic) -> Option<Fact> {
    match *atom.kind() {
        Kind::Name(_) | Kind::Remainder(..) => return Fact::definition(atom),
        Kind::Floor(..) => {}
        _ => return None,
    }
    let is_input = |atom: Atom| atom.definition().is_none();
    let rest = opened(Elimination::new(atom.into(), None), q).rest();
    let input = rest.variables().iter().find(|term| is_input(term.0))?.0;
    let (fact, _) = opened(Elimination::new(Form::from(atom) - input, None), q)
        .conclude(|atom| atom.definition().is_some());
    Some(fact).filter(|fact| fact.range().as_point().is_some() && fact.form().coefficient(atom) == integer(1))
}

/// Returns a bound on a form less a multiple of `q`. It is 0 if exact relations show that.
pub fn modulo(form: Form, q: &Dyadic) -> Fact {
    let (mut elimination, mut limit) = (Elimination::new(form, Some(q.clone())), None);
    while let Some((atom, coefficient)) = elimination.newest(limit) {
        let mut factors = atom.factors();
        limit = Some(atom);
        if factors.len() == 1 && !matches!(*atom.kind(), Kind::Floor(..)) || atom.range().as_point().is_some()
        {
            elimination.substitute(atom);
        } else if let Some((i, fact)) =
            (0..factors.len()).rev().find_map(|i| Some((i, relation(factors[i], q)?)))
        {
            factors.remove(i);
            elimination.apply(&fact.times(&(Form::from(Atom::product(&factors)) * coefficient)));
            // The products that replace it may be new atoms.
            limit = None;
        }
    }
    elimination.conclude(|_| false).0
}
