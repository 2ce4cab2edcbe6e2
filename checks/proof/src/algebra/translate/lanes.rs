//! Rules that give a word a simpler form, for code that reduces thousands of values modulo a constant.

use super::Translator;
use crate::algebra::floors::{assume_within, residue};
use crate::algebra::solver::{self, Formula};
use crate::algebra::{Atom, Dyadic, Fact, Form, Interval, integer, two_to};
use crate::machine::word::Word;
use anyhow::{Result, ensure};
use std::rc::Rc;

impl Translator {
    /// Returns a form with small coefficients that is congruent to a word, modulo its width.
    pub fn residue(&mut self, word: Word) -> Form {
        Atom::set_origin(Some(word));
        residue(&self.congruent(word), word.bits())
    }

    /// Returns an atom for that form plus `wraps` times the word's modulus. From then on, the word is translated as that atom.
    pub fn name(&mut self, word: Word, wraps: Form) -> Atom {
        assert!(wraps.is_integer(), "a word wraps a fraction of a time");
        let atom = Atom::name(self.residue(word) + wraps * two_to(word.bits()));
        self.regive(word, atom.into());
        atom
    }

    /// From now on, translates a word as `same`. The fact must say that their forms differ by 0, modulo their width.
    pub fn replace(&mut self, word: Word, same: Word, fact: &Fact) -> Result<()> {
        let form = self.congruent(same);
        let rest = self.residue(word) - form.clone() - fact.form().clone();
        let is_multiple = rest.is_integer() && rest.trailing_zeros() >= word.bits().into();
        ensure!(same.bits() == word.bits() && is_multiple && fact.is_zero(), "two words may differ");
        self.regive(word, form);
        Ok(())
    }

    fn assert_same_premises(&self, other: &Self) {
        assert!(Rc::ptr_eq(&self.premises, &other.premises), "two translators may have different premises");
    }

    fn regive(&mut self, word: Word, value: Form) {
        self.exact.remove(&word);
        self.give(word, value);
    }

    /// From now on, translates a word as a new atom, whose definition no translation looks into.
    pub fn freeze(&mut self, word: Word) {
        let value = self.exact(word);
        let copy = Atom::copy(value.clone(), &value.range());
        self.regive(word, copy.into());
    }

    /// Has `other` translate a word as a new atom, whose definition no translation looks into.
    ///
    /// The atom has the value of the word, or with `is_signed` of its congruent form. Its range holds `range` too.
    pub fn copy_to(&mut self, other: &mut Self, word: Word, is_signed: bool, range: &Interval) -> Atom {
        self.assert_same_premises(other);
        let copy = Atom::copy(if is_signed { self.congruent(word) } else { self.exact(word) }, range);
        other.give(word, copy.into());
        copy
    }

    /// Has Z3 prove from some facts that a word, as `other` translates it, lies in `range` and is `base` plus a
    /// multiple of `step`. From then on, it is translated as that.
    pub fn settle(
        &mut self,
        other: &mut Self,
        word: Word,
        (base, step): (&Form, &Dyadic),
        range: &Interval,
        facts: &[Fact],
    ) -> Result<()> {
        assert!(
            base.is_integer() && step.is_integer() && *step > integer(0),
            "the base or the step is unfit"
        );
        self.assert_same_premises(other);
        let value = other.exact(word);
        let rest = value.clone() - base.clone();
        let bounds = [value.clone() - range.low.clone(), Form::from(range.high.clone()) - value];
        let claims = bounds
            .map(Formula::AtLeastZero)
            .into_iter()
            .chain([Formula::Multiple(rest.clone(), step.clone())]);
        solver::prove(facts, &Formula::All(claims.collect()))?;

        let count =
            Atom::free(rest.range().integer_quotients(step), rest.samples().map(|x| x.div_floor(step)));
        self.regive(word, assume_within(base.clone() + Form::from(count) * step.clone(), range));
        Ok(())
    }
}
