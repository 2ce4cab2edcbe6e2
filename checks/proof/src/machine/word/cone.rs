//! The words that some words are made from, and their values on one input.

use super::{Word, ones};

/// Returns, oldest first, the `roots` and all that they are made from, but nothing behind a word that `is_leaf`.
pub fn cone(roots: &[Word], is_leaf: impl Fn(Word) -> bool) -> Vec<Word> {
    let mut needed = vec![false; roots.iter().max().map_or(0, |last| last.0 as usize + 1)];
    roots.iter().for_each(|root| needed[root.0 as usize] = true);
    for word in (0..needed.len() as u32).rev().map(Word) {
        if needed[word.0 as usize] && !is_leaf(word) {
            word.operation().operands().for_each(|operand| needed[operand.0 as usize] = true);
        }
    }
    (0..).zip(needed).filter(|&(_, needed)| needed).map(|(index, _)| Word(index)).collect()
}

/// Returns, oldest first, the words at which a `cone` stops because they are leaves.
pub fn leaves(roots: &[Word], is_leaf: impl Fn(Word) -> bool) -> Vec<Word> {
    cone(roots, &is_leaf).into_iter().filter(|&word| is_leaf(word)).collect()
}

/// The values of the words of a `cone`, on one input.
pub struct Values(Vec<u128>);

impl Values {
    /// `given` must return the value of each leaf of the cone, and of each unknown.
    pub fn new(cone: &[Word], mut given: impl FnMut(Word) -> Option<u128>) -> Self {
        let mut values = Self(vec![0; cone.last().map_or(0, |last| last.0 as usize + 1)]);
        for &word in cone {
            let computed = || word.operation().evaluate(word.bits(), |operand| values.of(operand));
            values.0[word.0 as usize] = given(word).unwrap_or_else(computed) & ones(word.bits());
        }
        values
    }

    pub fn of(&self, word: Word) -> u128 {
        self.0[word.0 as usize]
    }
}
