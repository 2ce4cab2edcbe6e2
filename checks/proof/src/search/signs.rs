//! Recognises comparisons and carries that are spelled as logic on the top bits of words.
//!
//! Portable code for 16 and 32-bit words finds them that way, so that it neither branches nor stops the compiler from vectorising.

use crate::algebra::Translator;
use crate::algebra::samples::random;
use crate::machine::word::{Operation, Values, Word, cone, leaves};

/// Returns the operands of a tree of bitwise operations, in the word whose top bit is at `top`.
fn operands(word: Word, top: u32, bits: u32) -> Vec<Word> {
    match word.operation() {
        Operation::Constant(_) => Vec::new(),
        Operation::And(x, y) | Operation::Or(x, y) | Operation::Xor(x, y) => {
            [operands(x, top, bits), operands(y, top, bits)].concat()
        }
        _ => match word.slice(top + 1 - bits, bits) {
            lane if let Operation::Slice(whole, start) = lane.operation()
                && is_bitwise(whole) =>
            {
                operands(whole, start + bits - 1, bits)
            }
            lane if lane != word && is_bitwise(lane) => operands(lane, bits - 1, bits),
            lane => vec![lane],
        },
    }
}

fn is_bitwise(word: Word) -> bool {
    matches!(word.operation(), Operation::And(..) | Operation::Or(..) | Operation::Xor(..))
}

/// Returns the carry out of the sum that made a word, alone and together with that of each sum before it.
fn carries(word: Word) -> Vec<Word> {
    let bits = word.bits();
    let sum = |word: Word| match word.operation() {
        Operation::Slice(sum, 0) if sum.bits() == bits + 1 => Some(sum),
        _ => None,
    };
    let Some(last) = sum(word) else { return Vec::new() };
    let terms = cone(&[last], |part| part.bits() <= bits).into_iter().filter_map(sum);
    terms.map(|earlier| earlier.sign() | last.sign()).chain([last.sign()]).collect()
}

/// Keeps the candidates that equal a bit on many values of the `cuts`, among them the ends of their range.
fn alike(bit: Word, mut candidates: Vec<Word>, cuts: &[Word]) -> Vec<Word> {
    let words = cone(&[&candidates, &[bit][..]].concat(), |word| cuts.contains(&word));
    for round in 0..200 {
        let value = |word: Word| {
            let is_free = cuts.contains(&word) || matches!(word.operation(), Operation::Unknown(_));
            is_free
                .then(|| u128::from(if round % 2 == 0 { random() } else { (random() % 3).wrapping_sub(1) }))
        };
        let values = Values::new(&words, value);
        candidates.retain(|&candidate| values.of(candidate) == values.of(bit));
    }
    candidates
}

pub fn untangle(translator: &mut Translator, roots: &[Word], bits: u32) {
    for bit in cone(roots, |word| translator.is_given(word)) {
        let Operation::Slice(whole, top) = bit.operation() else { continue };
        if bit.bits() != 1 || top % bits != bits - 1 || !is_bitwise(whole) {
            continue;
        }
        let words = operands(whole, top, bits);
        let comparisons = words.iter().flat_map(|&x| words.iter().map(move |&y| x.less(y)));
        let candidates: Vec<Word> = (words.iter().flat_map(|&word| carries(word)))
            .chain(comparisons.flat_map(|less| [less, !less]))
            .collect();
        // Z3 is quickest if it need not look behind the older operands. But the newest may not be made from them.
        let is_older = |word: Word| {
            words.contains(&word)
                && Some(&word) < words.iter().max()
                && !matches!(word.operation(), Operation::Join(..))
        };
        for is_shallow in [true, false] {
            let cuts = leaves(&[bit], |word| {
                translator.is_given(word)
                    || matches!(word.operation(), Operation::Mul(..))
                    || is_shallow && is_older(word)
            });
            // If Z3 accepts none, the bit stays as it is.
            let mut candidates = alike(bit, candidates.clone(), &cuts).into_iter();
            if candidates.any(|same| translator.equate(&[(bit, same)], &cuts, 0).is_ok()) {
                break;
            }
        }
    }
}
