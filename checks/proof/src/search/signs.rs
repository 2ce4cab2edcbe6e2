//! Recognises comparisons and carries that are spelled as logic on the top bits of words.
//!
//! Portable code for 32-bit words finds them that way, so that it neither branches nor stops the compiler from vectorising.

use crate::algebra::Problem;
use crate::machine::word::{Operation, Values, Word, cone, leaves};

const BITS: u32 = 32;

/// Returns the operands of a tree of bitwise operations, in the word whose top bit is at `top`.
fn operands(word: Word, top: u32) -> Vec<Word> {
    match word.operation() {
        Operation::Constant(_) => Vec::new(),
        Operation::And(x, y) | Operation::Or(x, y) | Operation::Xor(x, y) => {
            [operands(x, top), operands(y, top)].concat()
        }
        _ => match word.slice(top + 1 - BITS, BITS) {
            lane if let Operation::Slice(whole, start) = lane.operation()
                && is_bitwise(whole) =>
            {
                operands(whole, start + BITS - 1)
            }
            lane if lane != word && is_bitwise(lane) => operands(lane, BITS - 1),
            lane => vec![lane],
        },
    }
}

fn is_bitwise(word: Word) -> bool {
    matches!(word.operation(), Operation::And(..) | Operation::Or(..) | Operation::Xor(..))
}

/// Returns the carry out of the sum that made a word, alone and together with that of each sum before it.
fn carries(word: Word) -> Vec<Word> {
    let sum = |word: Word| match word.operation() {
        Operation::Slice(sum, 0) if sum.bits() == BITS + 1 => Some(sum),
        _ => None,
    };
    let Some(last) = sum(word) else { return Vec::new() };
    let terms = cone(&[last], |part| part.bits() <= BITS).into_iter().filter_map(sum);
    terms.map(|earlier| earlier.sign() | last.sign()).chain([last.sign()]).collect()
}

pub fn untangle(problem: &mut Problem, roots: &[Word]) {
    for bit in cone(roots, |word| problem.translator.is_given(word)) {
        let Operation::Slice(whole, top) = bit.operation() else { continue };
        if bit.bits() != 1 || top % BITS != BITS - 1 || !is_bitwise(whole) {
            continue;
        }
        let words = operands(whole, top);
        let comparisons = words.iter().flat_map(|&x| words.iter().map(move |&y| x.less(y)));
        let comparisons: Vec<Word> = comparisons.flat_map(|less| [less, !less]).collect();
        let mut candidates: Vec<Word> = words.iter().flat_map(|&word| carries(word)).collect();
        let samples: Vec<Values> =
            problem.run_samples(&[&comparisons, &candidates, &[bit][..]].concat()).collect();
        // Too many comparisons would match a bit that never changes.
        if samples.iter().any(|values| values.of(bit) != samples[0].of(bit)) {
            candidates.extend(comparisons);
        }
        candidates.retain(|&candidate| samples.iter().all(|values| values.of(candidate) == values.of(bit)));
        let is_cut =
            |word: Word| problem.translator.is_given(word) || matches!(word.operation(), Operation::Mul(..));
        let cuts = leaves(&[bit], is_cut);
        // If Z3 accepts none, the bit stays as it is.
        let _ = candidates.iter().any(|&same| problem.translator.equate(&[(bit, same)], &cuts, 0).is_ok());
    }
}
