//! The words that some words are made from, and their values on one input.

use super::{Operation, Word, ones};
use rustc_hash::FxHashMap;
use std::collections::BinaryHeap;

/// Returns, oldest first, the `roots` and all that they are made from, but nothing behind a word that `is_leaf`.
pub fn cone(roots: &[Word], is_leaf: impl Fn(Word) -> bool) -> Vec<Word> {
    let (mut open, mut found) = (BinaryHeap::from(roots.to_vec()), Vec::new());
    while let Some(word) = open.pop() {
        if found.last() != Some(&word) {
            found.push(word);
            if !is_leaf(word) {
                open.extend(word.operation().operands());
            }
        }
    }
    found.reverse();
    found
}

/// Returns, oldest first, the words at which a `cone` stops because they are leaves.
pub fn leaves(roots: &[Word], is_leaf: impl Fn(Word) -> bool) -> Vec<Word> {
    cone(roots, &is_leaf).into_iter().filter(|&word| is_leaf(word)).collect()
}

/// Returns the same computation with the second word of each pair in place of the first.
pub fn replaced(root: Word, pairs: &[(Word, Word)]) -> Word {
    let mut new = FxHashMap::from_iter(pairs.iter().copied());
    for word in cone(&[root], |word| pairs.iter().any(|pair| pair.0 == word)) {
        let copy = match word.operation() {
            _ if new.contains_key(&word) => continue,
            Operation::Constant(_) | Operation::Unknown(_) => word,
            Operation::Add(x, y) => new[&x] + new[&y],
            Operation::Sub(x, y) => new[&x] - new[&y],
            Operation::Mul(x, y) => new[&x] * new[&y],
            Operation::And(x, y) => new[&x] & new[&y],
            Operation::Or(x, y) => new[&x] | new[&y],
            Operation::Xor(x, y) => new[&x] ^ new[&y],
            Operation::Slice(whole, start) => new[&whole].slice(start, word.bits()),
            Operation::Join(low, high) => new[&low].join(new[&high]),
            Operation::SignExtend(x) => new[&x].sign_extend(word.bits()),
            Operation::Select(bit, yes, no) => new[&bit].select(new[&yes], new[&no]),
        };
        new.insert(word, copy);
    }
    new[&root]
}

/// The values of the words of a `cone`, on one input.
pub struct Values(FxHashMap<Word, u128>);

impl Values {
    /// `given` must return the value of each leaf of the cone, and of each unknown.
    pub fn new(cone: &[Word], mut given: impl FnMut(Word) -> Option<u128>) -> Self {
        let mut values = Self(FxHashMap::with_capacity_and_hasher(cone.len(), Default::default()));
        for &word in cone {
            let computed = || word.operation().evaluate(word.bits(), |operand| values.of(operand));
            let value = given(word).unwrap_or_else(computed) & ones(word.bits());
            values.0.insert(word, value);
        }
        values
    }

    pub fn of(&self, word: Word) -> u128 {
        self.0[&word]
    }
}
