//! Rewrites code that keeps short words in long registers as code on the short words themselves.

use super::Operation::{Add, And, Constant, Join, Mul, Or, Select, SignExtend, Slice, Sub, Unknown, Xor};
use super::{Operation, Values, Word, cone};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

/// Returns equal words, in which each operation spans only the pieces of `unit` bits that are needed of it.
///
/// The low bits of a sum or a product depend only on those of its operands, and each bit of a bitwise
/// operation only on theirs. So whatever a register held above its word drops out.
pub fn narrowed(roots: &[Word], unit: u32) -> Vec<Word> {
    let mut rewriter = Rewriter { unit, done: FxHashMap::default() };
    let same = Vec::from_iter(roots.iter().map(|&root| rewriter.rewrite(root)));
    let words = cone(&[roots, &same].concat(), |_| false);
    for seed in 0..8 {
        let random =
            |word: Word| u128::from(FxBuildHasher.hash_one((word, seed))).wrapping_mul(u128::MAX / 0x7fed);
        let values = Values::new(&words, |word| matches!(word.operation(), Unknown(_)).then(|| random(word)));
        assert!(
            roots.iter().zip(&same).all(|(&x, &y)| values.of(x) == values.of(y)),
            "narrowing changed a value"
        );
    }
    same
}

struct Rewriter {
    unit: u32,
    done: FxHashMap<Word, Word>,
}

impl Rewriter {
    fn rewrite(&mut self, word: Word) -> Word {
        if let Some(&known) = self.done.get(&word) {
            return known;
        }
        let same = match word.operation() {
            Constant(_) | Unknown(_) => word,
            Join(low, high) => self.rewrite(low).join(self.rewrite(high)),
            SignExtend(x) => self.rewrite(x).sign_extend(word.bits()),
            Slice(whole, _) if matches!(whole.operation(), Unknown(_)) => word,
            Slice(whole, start) => {
                let has_carries = matches!(whole.operation(), Add(..) | Sub(..) | Mul(..));
                let low = if has_carries { 0 } else { start - start % self.unit };
                let high = (start + word.bits()).next_multiple_of(self.unit).min(whole.bits());
                self.piece(whole.operation(), low, high - low).slice(start - low, word.bits())
            }
            operation => self.piece(operation, 0, word.bits()),
        };
        self.done.insert(word, same);
        same
    }

    /// Applies an operation to one slice of its operands.
    fn piece(&mut self, operation: Operation, start: u32, bits: u32) -> Word {
        let mut part = |x: Word| self.rewrite(x.slice(start, bits));
        match operation {
            Add(x, y) => part(x) + part(y),
            Sub(x, y) => part(x) - part(y),
            Mul(x, y) => part(x) * part(y),
            And(x, y) => part(x) & part(y),
            Or(x, y) => part(x) | part(y),
            Xor(x, y) => part(x) ^ part(y),
            Select(bit, yes, no) => {
                let (yes, no) = (part(yes), part(no));
                self.rewrite(bit).select(yes, no)
            }
            _ => unreachable!("`Word::slice` looks through the other operations"),
        }
    }
}
