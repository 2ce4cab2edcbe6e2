//! Recognises the low half of a sum or a product that the code computes apart from its high half.
//!
//! With a constant operand the compiler may keep only the high half, and find the low half in a cheaper
//! way: `−x` for `x·(2^64 − 1)`, say. Unless the two are joined again, what links them cannot cancel.

use crate::algebra::Problem;
use crate::machine::word::{Operation, Values, Word, cone, leaves};

/// Returns the whole that a word is the high half of, and the width of its low half.
fn as_high_half(word: Word) -> Option<(Word, u32)> {
    let Operation::Slice(whole, start @ (32 | 64)) = word.operation() else { return None };
    matches!(whole.operation(), Operation::Add(..) | Operation::Mul(..)).then_some((whole, start))
}

pub fn untangle(problem: &mut Problem, roots: &[Word]) {
    let words = cone(roots, |word| problem.translator.is_given(word));
    let halves = words.iter().filter_map(|&word| as_high_half(word));
    let unused: Vec<(Word, Word)> = halves
        .map(|(whole, bits)| (whole, whole.slice(0, bits)))
        .filter(|(_, low)| words.binary_search(low).is_err())
        .collect();
    let lows: Vec<Word> = unused.iter().map(|pair| pair.1).collect();
    let samples: Vec<Values> = problem.run_samples(&[roots, &lows].concat()).collect();
    for (whole, low) in unused {
        let mut operands = leaves(&[whole], |word| word.bits() <= low.bits());
        operands.retain(|operand| operand.value().is_none());
        let is_same = |&&word: &&Word| {
            word.bits() == low.bits()
                && word.value().is_none()
                && operands.iter().all(|&operand| operand < word)
                && samples.iter().all(|values| values.of(word) == values.of(low))
        };
        if let Some(&same) = words.iter().find(is_same) {
            // If Z3 does not agree, the word stays as it is.
            let _ = problem.translator.equate(&[(same, low)], &operands, 0);
        }
    }
}
