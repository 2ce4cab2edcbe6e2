//! Finds, by their values on samples, the words in which a rounding holds a quotient, a remainder or a product.

use crate::algebra::{Bound, Dyadic, Number, Problem, Relation, Setting, Sum, integer};
use crate::machine::word::{Operation, Values, Word, cone, leaves};
use std::cmp::Reverse;

/// So many sets of samples tell apart even words of one bit.
const ROUNDS: usize = 4;

/// Some runs of the code between an input and its results.
pub struct Trials {
    /// The first word of the input.
    input: Word,
    /// Whether that is multiplied by a constant. Then no result needs the word itself.
    is_scaled: bool,
    results: Vec<Word>,
    step: u32,
    /// The words that are made from the input and are no wider than it, the likeliest first.
    words: Vec<Word>,
    /// For each run, the input, the modulus, and the value of each word.
    runs: Vec<(Dyadic, Dyadic, Values)>,
}

impl Trials {
    pub fn new(setting: &Setting, input: &Sum, results: &Number) -> Self {
        let mut runs = Vec::new();
        for _ in 0..ROUNDS {
            let mut problem = Problem::new(setting, input, results, Relation::Congruent);
            let samples = problem.input().samples().into_iter().zip(problem.modulus().samples());
            runs.extend(
                samples.zip(problem.run_samples(&results.words)).map(|((x, n), values)| (x, n, values)),
            );
        }
        let mut words = made_from(&input[0].1[0].words, &results.words);
        words.retain(|word| word.bits() <= results.step);
        words.sort_by_key(|&word| (rank(word), word));
        Self {
            input: input[0].1[0].words[0],
            is_scaled: input[0].0 > 1,
            results: results.words.clone(),
            step: results.step,
            words,
            runs,
        }
    }

    /// Returns a word that seems to be this function of the input and the modulus.
    pub fn equal_to(&self, function: impl Fn(&Dyadic, &Dyadic) -> Dyadic) -> Option<Word> {
        let is_equal =
            |word: &Word| self.runs.iter().all(|(x, n, values)| integer(values.of(*word)) == function(x, n));
        self.words.iter().copied().find(is_equal)
    }

    /// Returns the words that seem to be congruent to the input, and below `2^shift·n`.
    fn congruent(&self, shift: u32) -> impl Iterator<Item = Word> {
        self.words.iter().copied().filter(move |&word| {
            self.runs.iter().all(|(x, n, values)| {
                let rest = integer(values.of(word));
                (&rest - x).centered(n).is_zero() && rest < n.shifted(shift)
            })
        })
    }

    /// Returns whether the results depend on the input only through these words.
    fn are_all_that_is_used(&self, words: &[Word]) -> bool {
        words.contains(&self.input)
            || !cone(&self.results, |word| words.contains(&word)).contains(&self.input)
    }

    /// Returns a word that seems to be the remainder, or else to be congruent and below `2n`, and that the code goes on with.
    pub fn remainder(&self) -> Option<Number> {
        let sources = leaves(&[self.input], |word| {
            word != self.input && matches!(word.operation(), Operation::Unknown(_))
        });
        let is_of_input =
            |word| !cone(&[word], |part| part == self.input).iter().any(|part| sources.contains(part));
        // An estimate that is seldom short looks like the remainder too, but is older.
        let newest = |shift| {
            let words =
                self.congruent(shift).filter(|&word| self.are_all_that_is_used(&[word]) && is_of_input(word));
            Some((words.min_by_key(|&word| (rank(word), Reverse(word)))?, shift))
        };
        let (word, shift) = newest(0).or_else(|| newest(1))?;
        Some(Number::of_digits(vec![word], self.step, Bound::BelowShifted(shift)))
    }

    /// Returns the first quotient and remainder that seem to add up to the input, and after which the code multiplies no more.
    pub fn division(&self) -> Option<[Word; 2]> {
        let zero = Word::zero(self.step);
        let adds_up = |&[quotient, rest]: &[Word; 2]| {
            self.runs.iter().all(|(x, n, values)| {
                &(&integer(quotient.value().unwrap_or_else(|| values.of(quotient))) * n)
                    + &integer(values.of(rest))
                    == *x
            })
        };
        let pairs = self
            .congruent(1)
            .flat_map(|rest| self.words.iter().copied().chain([zero]).map(move |quotient| [quotient, rest]));
        let pairs = Vec::from_iter(pairs.filter(adds_up));
        let ends_products = |pair: &&[Word; 2]| {
            let is_cut = |word| pair.contains(&word) || word == self.input;
            cone(&self.results, is_cut)
                .into_iter()
                .all(|word| is_cut(word) || !matches!(word.operation(), Operation::Mul(..)))
        };
        // A product by a constant may have become a shift.
        pairs
            .iter()
            .filter(ends_products)
            .find(|pair| !self.is_scaled || self.are_all_that_is_used(*pair))
            .copied()
    }
}

/// Puts the likeliest words first. Zeros that are joined on may hide a word from the code that goes on with it.
fn rank(word: Word) -> (bool, Reverse<u32>) {
    (matches!(word.operation(), Operation::Join(..)), Reverse(word.bits()))
}

/// Returns, oldest first, the words behind the `results` that are among the `sources` or made from one.
fn made_from(sources: &[Word], results: &[Word]) -> Vec<Word> {
    let mut made = Vec::new();
    for word in cone(results, |word| sources.contains(&word)) {
        if sources.contains(&word)
            || word.operation().operands().any(|operand| made.binary_search(&operand).is_ok())
        {
            made.push(word);
        }
    }
    made
}

/// Returns the last word on the way to `result` that has the width of `x`, and is made from no other of the `inputs`.
pub fn last_alone(result: Word, x: Word, inputs: &[Word]) -> Option<Word> {
    let shared = made_from(&Vec::from_iter(inputs.iter().copied().filter(|&other| other != x)), &[result]);
    made_from(&[x], &[result])
        .into_iter()
        .rfind(|word| rank(*word) == (false, Reverse(x.bits())) && !shared.contains(word))
}
