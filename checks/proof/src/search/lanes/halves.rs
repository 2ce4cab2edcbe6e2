//! Puts together a product of two unknown words, which vectors compute from their halves.

use super::{MOST_STEPS, Role};
use crate::algebra::{Atom, Dyadic, Elimination, Fact, Form, Kind, Translator, two_to};
use crate::machine::word::{Operation, Word, leaves};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

const HALF: u32 = 32;

/// Returns the computed words of 64 bits that are multiplied, whole or in parts, by something other than a constant.
pub fn factors(words: &[Word], bits: u32) -> FxHashSet<Word> {
    let whole = |factor: Word| {
        let part = if let Operation::Join(low, _) = factor.operation() { low } else { factor };
        if let Operation::Slice(whole, _) = part.operation()
            && whole.bits() == bits
        {
            whole
        } else {
            part
        }
    };
    let is_product = |word: &&Word| matches!(word.operation(), Operation::Mul(_, y) if y.value().is_none());
    let factors =
        words.iter().filter(is_product).flat_map(|product| product.operation().operands()).map(whole);
    factors
        .filter(|word| {
            bits == 2 * HALF && word.bits() == bits && !matches!(word.operation(), Operation::Unknown(_))
        })
        .collect()
}

/// Recognises the high or the low word of the product of two settled words.
pub fn recognise(translator: &mut Translator, word: Word, roles: &FxHashMap<Word, Role>) {
    let [x, y] = leaves(&[word], |part| roles.get(&part) == Some(&Role::Settled))[..] else { return };
    if [x, y].iter().any(|factor| factor.bits() != word.bits()) {
        return;
    }
    let (own, base) = (translator.residue(word), two_to(word.bits()));
    let high = (x.resize(4 * HALF) * y.resize(4 * HALF)).slice(2 * HALF, 2 * HALF);
    for same in [x * y, high] {
        let difference = own.clone() + high_products(&own) - translator.congruent(same);
        if difference.samples().iter().all(|x| x.centered(&base).is_zero()) {
            let _ = translator.replace(word, same, &vanishing(difference));
        }
    }
}

/// Bounds a form by replacing its floors and its low halves, also in products.
fn vanishing(form: Form) -> Fact {
    let mut elimination = Elimination::new(form, None);
    for _ in 0..MOST_STEPS {
        let is_open =
            |atom: &Atom| matches!(*atom.kind(), Kind::Floor(..) | Kind::Remainder(..) | Kind::Name(_));
        let rest = elimination.rest();
        let linear = rest.variables().iter().rfind(|term| is_open(&term.0));
        let product = rest.variables().iter().find_map(|(atom, weight)| {
            let [x, y] = atom.factors()[..] else { return None };
            let (low, other) = [(x, y), (y, x)].into_iter().find(|pair| high_half(pair.0).is_some())?;
            Some(Fact::definition(low)?.times(&(Form::from(other) * weight.clone())))
        });
        match (linear, product) {
            (Some(&(atom, _)), _) => elimination.substitute(atom),
            (_, Some(fact)) => elimination.apply(&fact),
            _ => break,
        }
    }
    elimination.conclude(|_| false).0
}

/// If an atom is the low half of a word, returns the high half.
pub fn high_half(low: Atom) -> Option<Form> {
    let Kind::Remainder(whole, HALF, value) = &*low.kind() else { return None };
    whole.only_atom()?;
    Some((whole.clone() - value.clone()) * two_to(-i64::from(HALF)))
}

/// For each product of low halves in a form, returns that of the high halves. Modulo a word, it vanishes.
pub fn high_products(form: &Form) -> Form {
    let high_product = |(atom, weight): &(Atom, _)| {
        let [x, y] = atom.factors()[..] else { return None };
        Some(&high_half(x)? * &high_half(y)? * (weight * &two_to(2 * HALF)))
    };
    form.variables().iter().filter_map(high_product).fold(Form::default(), |sum, term| sum + term)
}

/// Returns facts that replace a word with its halves in the products of a form, if other products have those.
pub fn splits(form: &Form) -> Vec<Fact> {
    let factors = form.variables().iter().flat_map(|term| term.0.factors());
    let lows = BTreeSet::from_iter(factors.filter(|&factor| high_half(factor).is_some()));
    let split = |(product, weight): &(Atom, Dyadic)| {
        let [x, y] = product.factors()[..] else { return None };
        let low_of = |whole: Atom| {
            lows.iter().find(|low| matches!(&*low.kind(), Kind::Remainder(of, ..) if *of == whole.into()))
        };
        let (low, other) =
            [(x, y), (y, x)].into_iter().find_map(|(whole, other)| Some((low_of(whole)?, other)))?;
        Some(Fact::definition(*low)?.times(&(Form::from(other) * -weight)))
    };
    form.variables().iter().filter_map(split).collect()
}
