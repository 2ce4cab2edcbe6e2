//! Turns machine words into integer forms.

mod bitwise;
mod lanes;

use super::floors::{
    assume_within, constant_residue, floor, named_if_bit, remainder, signed_remainder, slice, small_congruent,
};
use super::samples::any_bits;
use super::{Atom, Form, Interval, Kind, integer, solver, two_to};
use crate::machine::word::{Operation, Word, cone, ones};
use anyhow::Result;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A sum of more terms gets a name, so that no form grows with the length of a number.
const LONGEST_FORM: usize = 6;

#[derive(Default)]
pub struct Translator {
    /// Translators may exchange forms only if they share this. Otherwise one could assume what the other may not.
    premises: Rc<()>,
    /// The words for which a congruent form is given, and are not looked into.
    given: FxHashMap<Word, Form>,
    exact: FxHashMap<Word, Form>,
    congruent: FxHashMap<Word, Form>,
    decisions: Vec<Atom>,
    /// For each form that a selection gave: its bit, and its values for 1 and for 0.
    choices: FxHashMap<Form, [Form; 3]>,
    pub hints: Hints,
}

/// Choices between equal forms, which the search may make as it likes.
#[derive(Clone, Copy, Default)]
pub struct Hints {
    /// Whether to translate a choice between a word and the next as a sum. That suits a quotient, but
    /// would hide the carry out of the lowest limb of a long number.
    pub joins_increments: bool,
    /// Whether to translate a product of 64-bit words as four products of their halves.
    pub splits_products: bool,
}

impl Translator {
    /// Translates a word as `value` from now on, even a constant or one that was given before.
    ///
    /// That is sound because each real run, in which the word has one value, is an instance of the premises.
    pub(super) fn give(&mut self, word: Word, value: Form) {
        self.given.insert(word, value);
    }

    pub fn is_given(&self, word: Word) -> bool {
        self.given.contains_key(&word)
    }

    /// Returns the atoms of two values that have chosen between words so far.
    pub fn decisions(&self) -> &[Atom] {
        &self.decisions
    }

    /// Returns a translator that knows no word yet, and may exchange forms with this one.
    pub fn scratch(&self) -> Self {
        Self { premises: self.premises.clone(), ..Self::default() }
    }

    /// Forgets all translations, so that the next ones profit from ranges that have been narrowed since.
    pub fn forget(&mut self) {
        *self = Self { given: std::mem::take(&mut self.given), hints: self.hints, ..self.scratch() };
    }

    /// Translates the arithmetic behind some words in the order of the program, so that atoms have that order too.
    pub fn prepare(&mut self, roots: &[Word]) {
        let is_done = |word: Word| self.is_given(word) || self.congruent.contains_key(&word);
        for word in cone(roots, is_done) {
            let whole = if let Operation::Slice(whole, _) = word.operation() { whole } else { word };
            if matches!(whole.operation(), Operation::Add(..) | Operation::Sub(..) | Operation::Mul(..)) {
                Atom::set_origin(Some(word));
                self.congruent(word);
            }
        }
    }

    /// Has Z3 prove that the words of each pair are equal. From then on, the first is translated as the second.
    ///
    /// Z3 does not look behind the `cuts`. It learns only which of them are below `limit`.
    pub fn equate(&mut self, pairs: &[(Word, Word)], cuts: &[Word], limit: u128) -> Result<()> {
        self.prepare(cuts);
        let mut is_small =
            |cut: Word| limit <= ones(cut.bits()) && self.exact(cut).range().high < integer(limit);
        solver::prove_equal(pairs, &cuts.iter().map(|&cut| (cut, is_small(cut).then_some(limit))).collect())?;
        for &(word, simpler) in pairs {
            let value = self.exact(simpler);
            self.give(word, value);
        }
        Ok(())
    }

    /// Returns the operation to translate a word by. One that is given has none.
    fn operation(&self, word: Word) -> Option<Operation> {
        (!self.is_given(word)).then(|| word.operation())
    }

    /// Returns the value of a word, as an unsigned number.
    pub fn exact(&mut self, word: Word) -> Form {
        if let Some(known) = self.exact.get(&word) {
            return known.clone();
        }
        let bits = word.bits();
        let form = match word.operation() {
            _ if self.is_given(word) => remainder(&self.given[&word], bits),
            Operation::Constant(value) => integer(value).into(),
            Operation::Unknown(_) => Atom::free(Interval::unsigned(bits), any_bits(bits)).into(),
            Operation::Join(low, high) => self.exact(low) + self.exact(high) * two_to(low.bits()),
            Operation::Slice(whole, start) => match self.slice_of_operands(whole, start, bits) {
                Some(same) => self.exact(same),
                None => {
                    let whole = self.congruent(whole);
                    slice(&small_congruent(&whole, start + bits).unwrap_or(whole), start, bits)
                }
            },
            Operation::And(..) | Operation::Or(..) | Operation::Xor(..) => self.bitwise(word),
            Operation::Select(bit, yes, no) if self.offset(yes, no).is_none() => {
                self.select_word(bit, yes, no)
            }
            _ => remainder(&self.congruent(word), bits),
        };
        let form = named_if_bit(form);
        self.exact.insert(word, form.clone());
        form
    }

    /// Returns a form that is congruent to a word modulo its width, and as small as is known.
    ///
    /// For a sum this is the sum itself. So a lane that holds a signed number has that number, and an
    /// overflow shows as a floor that does not cancel.
    pub fn congruent(&mut self, word: Word) -> Form {
        if let Some(known) = self.given.get(&word).or_else(|| self.congruent.get(&word)) {
            return known.clone();
        }
        let bits = word.bits();
        let mut form = match word.operation() {
            Operation::Constant(value) if bits > 1 => integer(value).centered(&two_to(bits)).into(),
            // As a selection, `x + (mask & (y − x))` keeps the ranges of `x` and `y`.
            Operation::Add(x, y) => {
                match [(x, y), (y, x)].into_iter().find_map(|(x, y)| Some((x, self.masked(y)?))) {
                    Some((x, (mask, y))) => {
                        let (x, y) = (self.congruent(x), self.congruent(y));
                        self.select(mask.sign(), x.clone() + y, x)
                    }
                    None => {
                        let (x, y) = (self.congruent(x), self.congruent(y));
                        // The two arms of a selection may be joined by a sum.
                        match (self.choices.get(&x).cloned(), self.choices.get(&y).cloned()) {
                            (Some([bit, a, b]), Some([same, c, d])) if bit == same => {
                                self.choose(&bit, a + c, b + d)
                            }
                            _ => x + y,
                        }
                    }
                }
            }
            Operation::Sub(x, y) => self.congruent(x) - self.congruent(y),
            Operation::Mul(x, y) if self.hints.splits_products && bits >= 64 => {
                &self.in_halves(x) * &self.in_halves(y)
            }
            Operation::Mul(x, y) => &as_factor(self.congruent(x)) * &as_factor(self.congruent(y)),
            Operation::Xor(x, y) if y.value() == Some(ones(bits)) && bits > 1 => {
                -self.congruent(x) - integer(1)
            }
            Operation::Xor(x, y) if y.value() == Some(1 << (bits - 1)) && bits > 1 => {
                self.congruent(x) + self.congruent(y)
            }
            Operation::Join(low, high) => self.exact(low) + self.congruent(high) * two_to(low.bits()),
            Operation::SignExtend(x) => signed_remainder(&self.congruent(x), x.bits()),
            Operation::Select(bit, yes, no) => match self.offset(yes, no) {
                Some(offset) => {
                    let no = self.congruent(no);
                    self.select(bit, no.clone() + offset, no)
                }
                None => self.exact(word),
            },
            Operation::Slice(whole, start) if self.slice_of_operands(whole, start, bits).is_none() => {
                match small_congruent(&self.congruent(whole), start + bits) {
                    Some(small) => floor(&small, start),
                    None => self.exact(word),
                }
            }
            _ => self.exact(word),
        };
        form =
            if form.variables().len() > LONGEST_FORM { Atom::name(form).into() } else { named_if_bit(form) };
        self.congruent.insert(word, form.clone());
        form
    }

    fn in_halves(&mut self, word: Word) -> Form {
        let part = |i: u32| as_factor(self.exact(word.slice(32 * i, 32))) * two_to(32 * i);
        (0..word.bits() / 32).map(part).fold(Form::default(), |sum, part| sum + part)
    }

    /// Returns `yes − no` modulo their width, if that is constant.
    fn offset(&mut self, yes: Word, no: Word) -> Option<Form> {
        Some(self.congruent(yes) - self.congruent(no)).filter(|offset| offset.as_constant().is_some())
    }

    /// Returns a slice of a bitwise operation or a selection as that operation on slices.
    fn slice_of_operands(&mut self, whole: Word, start: u32, bits: u32) -> Option<Word> {
        let part = |x: Word| x.slice(start, bits);
        match self.operation(whole)? {
            Operation::And(x, y) => Some(part(x) & part(y)),
            Operation::Or(x, y) => Some(part(x) | part(y)),
            Operation::Xor(x, y) => Some(part(x) ^ part(y)),
            Operation::Select(bit, yes, no) if self.offset(yes, no).is_none() => {
                Some(bit.select(part(yes), part(no)))
            }
            _ => None,
        }
    }

    fn select_word(&mut self, bit: Word, yes: Word, no: Word) -> Form {
        // A choice between 1 and a bit is an or, which may join two carries.
        for (is_one, one, other) in [(bit, yes, no), (!bit, no, yes)] {
            if one.value() == Some(1) && self.exact(other).range().is_within(&Interval::unsigned(1)) {
                return self.exact(is_one | other.bit(0));
            }
        }
        let (bits, yes, no) = (yes.bits(), self.exact(yes), self.exact(no));
        match constant_residue(&(yes.clone() - no.clone()), bits) {
            Some(step) if self.hints.joins_increments && step.bit_len() == 1 => {
                remainder(&self.select(bit, no.clone() + step, no), bits)
            }
            _ => self.select(bit, yes, no),
        }
    }

    fn select(&mut self, bit: Word, yes: Form, no: Form) -> Form {
        let bit = self.exact(bit);
        self.choose(&bit, yes, no)
    }

    /// Needs a `bit` that is 0 or 1.
    fn choose(&mut self, bit: &Form, yes: Form, no: Form) -> Form {
        let bit = as_factor(bit.clone());
        self.decisions.extend(bit.only_atom().filter(|atom| !self.decisions.contains(atom)));
        let chosen = assume_within(
            no.clone() + &bit * &as_factor(yes.clone() - no.clone()),
            &yes.range().hull(&no.range()),
        );
        self.choices.insert(chosen.clone(), [bit, yes, no]);
        chosen
    }
}

/// Returns the same value as a multiple of one atom, or as affine in one bit, so that a product has few terms.
///
/// A multiple of a sum has the name of that sum, so a digit and its double have one atom.
fn as_factor(form: Form) -> Form {
    let is_plain = |atom: Atom| {
        !matches!(*atom.kind(), Kind::Product(_)) && (form.terms().len() == 1 || atom.has_two_values())
    };
    if form.as_constant().is_some() || form.only_atom().is_some_and(is_plain) {
        return form;
    }
    let zeros = form.trailing_zeros();
    Form::from(Atom::name(form * two_to(-zeros))) * two_to(zeros)
}
