//! Bitwise operations, which compiled arithmetic uses to select by a mask, to join slices, and on single bits.

use super::{Translator, as_factor};
use crate::algebra::floors::{assume_within, floor, named_if_bit};
use crate::algebra::{Atom, Form, Interval, integer, two_to};
use crate::machine::word::{Operation, Word, ones};

impl Translator {
    /// Returns the operation of a word, with any slice of a bitwise one moved to its operands.
    fn opened(&mut self, word: Word) -> Option<Operation> {
        match self.operation(word)? {
            Operation::Slice(whole, start) => match self.slice_of_operands(whole, start, word.bits()) {
                Some(same) => self.opened(same),
                None => Some(word.operation()),
            },
            operation => Some(operation),
        }
    }

    /// Returns an operand of a tree of bitwise operations that is either 0 or all ones.
    fn find_mask(&mut self, word: Word) -> Option<Word> {
        if let Some(Operation::And(x, y) | Operation::Or(x, y) | Operation::Xor(x, y)) = self.opened(word) {
            return self.find_mask(x).or_else(|| self.find_mask(y));
        }
        let (value, all) = (self.exact(word), Interval::unsigned(word.bits()));
        let is_mask = match value.as_constant() {
            Some(value) => word.value().is_none() && (value == all.low || value == all.high),
            None => value.only_atom().is_some_and(Atom::has_two_values) && value.range() == all,
        };
        is_mask.then_some(word)
    }

    /// Returns the mask and the other operand of an and, if it has a mask.
    pub(super) fn masked(&mut self, word: Word) -> Option<(Word, Word)> {
        let Operation::And(x, y) = self.opened(word)? else { return None };
        [(x, y), (y, x)].into_iter().find(|&(mask, _)| self.find_mask(mask) == Some(mask))
    }

    /// Returns a tree of bitwise operations with one of its operands replaced.
    fn replaced(&mut self, word: Word, old: Word, new: Word) -> Word {
        match self.opened(word) {
            _ if word == old => new,
            Some(Operation::Select(bit, yes, no)) if bit == old.sign() => new.sign().select(yes, no),
            Some(Operation::And(x, y)) => self.replaced(x, old, new) & self.replaced(y, old, new),
            Some(Operation::Or(x, y)) => self.replaced(x, old, new) | self.replaced(y, old, new),
            Some(Operation::Xor(x, y)) => {
                let (x, y) = (self.replaced(x, old, new), self.replaced(y, old, new));
                // A term that occurs twice cancels, however the compiler has grouped them.
                let mut terms = [xor_terms(x), xor_terms(y)].concat();
                terms.sort();
                terms
                    .chunk_by(Word::eq)
                    .filter(|same| same.len() % 2 == 1)
                    .fold(Word::zero(x.bits()), |sum, x| sum ^ x[0])
            }
            _ => word,
        }
    }

    pub(super) fn bitwise(&mut self, word: Word) -> Form {
        let (bits, operation) = (word.bits(), word.operation());
        let (Operation::And(x, y) | Operation::Or(x, y) | Operation::Xor(x, y)) = operation else {
            unreachable!("the word is not bitwise")
        };
        // Only an exclusive or keeps a constant operand.
        match y.value() {
            Some(flipped) if flipped == ones(bits) => return self.exact(y) - self.exact(x),
            Some(flipped) => {
                let run = flipped.trailing_zeros().max(flipped.trailing_ones());
                return self.exact(word.slice(0, run))
                    + self.exact(word.slice(run, bits - run)) * two_to(run);
            }
            None => {}
        }
        if let Some(mask) = (bits > 1).then(|| self.find_mask(word)).flatten() {
            let [yes, no] =
                [!Word::zero(bits), Word::zero(bits)].map(|value| self.replaced(word, mask, value));
            return self.select_word(mask.sign(), yes, no);
        }
        let (x, y) = (self.exact(x), self.exact(y));
        let bits = x.range().hull(&y.range()).high.bit_len().clamp(1, bits.into()) as u32;
        let common = self.common_bits(&x, &y, bits);
        let value = match operation {
            Operation::And(..) => common,
            Operation::Or(..) => x + y - common,
            _ => x + y - common * integer(2),
        };
        assume_within(named_if_bit(value), &Interval::unsigned(bits))
    }

    /// Returns the bitwise and of two unsigned numbers of `bits` bits.
    fn common_bits(&mut self, x: &Form, y: &Form, bits: u32) -> Form {
        if possible_bits(x) & possible_bits(y) == 0 {
            return Form::default();
        }
        let (bit, sum) = (Interval::unsigned(1), x.clone() + y.clone());
        if x.range().is_within(&bit) && y.range().is_within(&bit) {
            return if named_if_bit(sum).range().is_within(&bit) {
                Form::default()
            } else {
                &as_factor(x.clone()) * &as_factor(y.clone())
            };
        }
        // Either may turn out to be a mask. In any other case, nothing is known.
        let [x_samples, y_samples] = [x, y].map(Form::samples);
        let samples = std::array::from_fn(|i| integer(x_samples[i].to_integer() & y_samples[i].to_integer()));
        let unknown = Form::from(Atom::free(Interval::unsigned(bits), samples));
        let looks_like_mask = |x: &Form| x.samples().iter().all(|x| x.is_zero() || *x == integer(ones(bits)));
        let Some((mask, other)) = [(x, y), (y, x)].into_iter().find(|pair| looks_like_mask(pair.0)) else {
            return unknown;
        };
        let if_not_full = self.choose(&-floor(&(mask.clone() - integer(1)), bits), Form::default(), unknown);
        self.choose(&floor(&(mask.clone() + integer(1)), bits), other.clone(), if_not_full)
    }
}

fn xor_terms(word: Word) -> Vec<Word> {
    if let Operation::Xor(x, y) = word.operation() {
        [xor_terms(x), xor_terms(y)].concat()
    } else {
        vec![word]
    }
}

/// Returns a mask of the bits that may be set in a form whose value is that of an unsigned word.
fn possible_bits(form: &Form) -> u128 {
    let span = |form: &Form| {
        let below = |bit: i64| if bit <= 0 { 0 } else { ones(bit.min(128) as u32) };
        below(form.range().high.bit_len()) & !below(form.trailing_zeros())
    };
    // Terms that share no bit cannot carry.
    let of_terms =
        form.terms().iter().map(|term| Form::from_iter([term.clone()])).try_fold(0, |all, term| {
            (!term.range().low.is_negative() && span(&term) & all == 0).then(|| all | span(&term))
        });
    of_terms.unwrap_or_else(|| span(form))
}
