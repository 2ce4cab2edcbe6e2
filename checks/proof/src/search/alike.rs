//! Finds the word of a program that seems to equal a given one, by their values on random inputs.

use crate::algebra::samples::random;
use crate::machine::word::{Operation, Values, Word, cone, ones};
use rustc_hash::FxHashMap;

const ROUNDS: usize = 256;

pub struct Alike {
    words: Vec<Word>,
    /// The value of each unknown, in each round.
    inputs: Vec<FxHashMap<Word, u128>>,
}

impl Alike {
    /// Prepares to search among the words that `roots` are made from.
    pub fn new(roots: &[Word]) -> Self {
        let words = cone(roots, |_| false);
        let unknowns = words.iter().copied().filter(|word| matches!(word.operation(), Operation::Unknown(_)));
        // Half of the values are next to 0, so that a counter changes its sign often.
        let draw = || (random() as i64 >> if random() & 1 == 1 { 62 } else { 0 }) as u128;
        let round = |_| unknowns.clone().map(|word| (word, draw())).collect();
        Self { inputs: (0..ROUNDS).map(round).collect(), words }
    }

    /// Returns the oldest word whose low bits have the value of `wanted` in every round. A sum has its carry above.
    pub fn find(&self, wanted: Word) -> Option<Word> {
        let all = cone(&[&self.words[..], &[wanted]].concat(), |_| false);
        let rounds: Vec<Values> =
            self.inputs.iter().map(|inputs| Values::new(&all, |word| inputs.get(&word).copied())).collect();
        let is_alike = |word: Word| {
            rounds.iter().all(|values| values.of(word) & ones(wanted.bits()) == values.of(wanted))
        };
        self.words.iter().copied().find(|&word| word.bits() >= wanted.bits() && is_alike(word))
    }
}
