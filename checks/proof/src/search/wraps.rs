//! Joins sums of 32-bit words whose carries the code never reads.
//!
//! The compiler may add a constant in two steps, of which the first wraps and the second wraps back.
//! As one sum, they do not wrap at all.

use crate::algebra::Translator;
use crate::machine::word::{Operation, Word, cone, leaves};

const BITS: u32 = 32;

/// Returns the sum with a carry out that a word is the low part of, if that carry is not among `used`.
fn unread_sum(word: Word, used: &[Word]) -> Option<Word> {
    let Operation::Slice(sum, 0) = word.operation() else { return None };
    let is_sum = matches!(sum.operation(), Operation::Add(..) | Operation::Sub(..));
    (is_sum && word.bits() == BITS && sum.bits() == BITS + 1 && used.binary_search(&sum.sign()).is_err())
        .then_some(sum)
}

/// Returns a sum modulo `2^32`, and collects its terms and the sums that it took in.
fn joined(sum: Word, used: &[Word], terms: &mut Vec<Word>, inner: &mut usize) -> Word {
    match sum.operation() {
        Operation::Add(x, y) => joined(x, used, terms, inner) + joined(y, used, terms, inner),
        Operation::Sub(x, y) => joined(x, used, terms, inner) - joined(y, used, terms, inner),
        _ if let Some(earlier) = unread_sum(sum.resize(BITS), used) => {
            *inner += 1;
            joined(earlier, used, terms, inner)
        }
        _ => {
            terms.extend(leaves(&[sum], |x| x.bits() <= BITS).into_iter().filter(|x| x.value().is_none()));
            sum.resize(BITS)
        }
    }
}

pub fn untangle(translator: &mut Translator, roots: &[Word]) {
    let used = cone(roots, |word| translator.is_given(word));
    for &word in &used {
        let Some(sum) = unread_sum(word, &used).filter(|_| !translator.is_given(word)) else { continue };
        let (mut terms, mut inner) = (Vec::new(), 0);
        let same = joined(sum, &used, &mut terms, &mut inner);
        if inner > 0 {
            // If Z3 does not agree, the word stays as it is.
            let _ = translator.equate(&[(word, same)], &terms, 0);
        }
    }
}
