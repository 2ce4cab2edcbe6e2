//! Bounds a form by replacing its atoms with their definitions, newest first.
//!
//! In a correct chain of sums, each carry is added at one weight and subtracted at the same weight,
//! so it cancels before its turn comes. What is left are the inputs, the products, and the bounded
//! errors of those floors that really discard something.

use super::{Assumptions, Atom, Dyadic, Fact, Form, Interval, Kind, SAMPLES, integer, two_to};
use std::collections::BTreeMap;

/// Invariant: under `case`, `start` is the sum of `terms`, a number in `error`, and a multiple of `modulus`.
#[derive(Clone)]
pub struct Elimination {
    start: Form,
    terms: BTreeMap<Atom, Dyadic>,
    error: Interval,
    modulus: Option<Dyadic>,
    case: Assumptions,
}

impl Elimination {
    pub fn new(start: Form, modulus: Option<Dyadic>) -> Self {
        let terms = start.terms().iter().cloned().collect();
        Self { start, terms, error: Interval::default(), modulus, case: Assumptions::new() }
    }

    pub fn assume(&mut self, atom: Atom, value: Dyadic) {
        self.case.push((atom, value));
    }

    /// Returns how many samples fall under the case.
    pub fn samples(&self) -> usize {
        (0..SAMPLES).filter(|&i| self.case.iter().all(|(atom, value)| atom.samples()[i] == *value)).count()
    }

    /// Returns the terms, with each coefficient as small as the modulus lets it be.
    pub fn rest(&self) -> Form {
        self.terms.iter().map(|(&atom, coefficient)| (atom, self.reduced(atom, coefficient))).collect()
    }

    fn reduced(&self, atom: Atom, coefficient: &Dyadic) -> Dyadic {
        match &self.modulus {
            Some(modulus) if atom.is_integer() => coefficient.centered(modulus),
            _ => coefficient.clone(),
        }
    }

    /// Returns the newest term that is older than `limit`, if there is a limit, and does not vanish.
    pub fn newest(&mut self, limit: Option<Atom>) -> Option<(Atom, Dyadic)> {
        loop {
            let (&atom, coefficient) = match limit {
                Some(limit) => self.terms.range(..limit).next_back()?,
                None => self.terms.last_key_value()?,
            };
            match self.reduced(atom, coefficient) {
                coefficient if coefficient.is_zero() => self.terms.remove(&atom),
                coefficient => return Some((atom, coefficient)),
            };
        }
    }

    fn add(&mut self, form: &Form, factor: &Dyadic) {
        for (atom, coefficient) in form.terms() {
            let sum = self.terms.entry(*atom).or_default();
            *sum = &*sum + &(coefficient * factor);
        }
    }

    pub fn known_value(&self, atom: Atom) -> Option<Dyadic> {
        let assumed = self.case.iter().find(|assumed| assumed.0 == atom).map(|assumed| assumed.1.clone());
        assumed.or_else(|| atom.range().as_point().cloned())
    }

    /// Replaces an atom with its value, if that is known, or else with its definition, if it has one.
    pub fn substitute(&mut self, atom: Atom) {
        let simpler_product = || {
            let Kind::Product(factors) = &*atom.kind() else { return None };
            let (i, value) = (0..factors.len()).find_map(|i| Some((i, self.known_value(factors[i])?)))?;
            Some(Form::from(Atom::product(&[&factors[..i], &factors[i + 1..]].concat())) * value)
        };
        let exact = self.known_value(atom).map(Form::from).or_else(simpler_product);
        let replacement = exact.map(|form| (form, Interval::default())).or_else(|| atom.definition());
        if let Some((form, error)) = replacement
            && let Some(coefficient) = self.terms.remove(&atom)
        {
            let coefficient = self.reduced(atom, &coefficient);
            self.add(&form, &coefficient);
            self.error = self.error.plus(&error.scaled(&coefficient));
        }
    }

    /// Takes the form of a fact out of the terms, and adds its range to the error.
    pub fn apply(&mut self, fact: &Fact) {
        self.add(fact.form(), &integer(-1));
        self.error = self.error.plus(fact.range());
        self.case.extend(fact.case().iter().cloned());
    }

    /// Returns a bound on `start` less the terms to `keep`. The others count with their ranges.
    ///
    /// Under a modulus, the form of the fact also has a multiple of a new atom, which is returned
    /// too. It counts how often the modulus was taken off, and is 0 where the case does not hold.
    pub fn conclude(&self, keep: impl Fn(Atom) -> bool) -> (Fact, Option<Atom>) {
        let (kept, bounded): (Vec<_>, Vec<_>) = self.rest().terms().iter().cloned().partition(|x| keep(x.0));
        let mut range = self.error.plus(&Form::from_iter(bounded).range());
        let form = self.start.clone() - Form::from_iter(kept);
        if form.is_integer() && self.modulus.as_ref().is_none_or(Dyadic::is_integer) {
            range = range.integer_quotients(&integer(1));
        }
        let Some(modulus) = &self.modulus else { return (Fact::new(form, range, self.case.clone()), None) };

        let mut counts = form.range().plus(&range.scaled(&integer(-1))).integer_quotients(modulus);
        if !self.case.is_empty() {
            counts = counts.hull(&Interval::default());
        }
        // Any count that works will do, so the samples take the one nearest to the middle of the range.
        let offset = &(modulus - &(&range.low + &range.high)) * &two_to(-1);
        let samples = form.samples().map(|x| (&x + &offset).div_floor(modulus));
        let count =
            Atom::free(counts.clone(), samples.map(|x| x.clamp(counts.low.clone(), counts.high.clone())));
        (Fact::new(form - Form::from(count) * modulus.clone(), range, self.case.clone()), Some(count))
    }
}

/// Returns the narrowest range of an integer form that shows within a few steps. It stops at one within `enough`.
///
/// Without `floors`, it finds only what cancels exactly.
pub fn local_range(form: &Form, enough: &Interval, floors: bool) -> Interval {
    let (mut best, mut elimination, mut limit) = (form.range(), Elimination::new(form.clone(), None), None);
    for _ in 0..if floors { 200 } else { 12 } {
        // The error only grows.
        let is_hopeless = elimination.error.width() >= &enough.width() + &integer(2);
        let Some((atom, _)) = elimination.newest(limit).filter(|_| !best.is_within(enough) && !is_hopeless)
        else {
            break;
        };
        if floors || matches!(*atom.kind(), Kind::Name(_)) {
            elimination.substitute(atom);
            let terms = elimination.terms.iter().filter(|term| !term.1.is_zero());
            let range = terms.fold(elimination.error.clone(), |sum, (atom, factor)| {
                sum.plus(&atom.range().scaled(factor))
            });
            best = best.intersect(&range.integer_quotients(&integer(1)));
        }
        limit = Some(atom);
    }
    best
}
