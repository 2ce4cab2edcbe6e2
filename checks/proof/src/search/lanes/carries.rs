//! Recognises the carry of a sum of two products, which code finds by comparing the sum with one of them.

use super::Role;
use crate::algebra::Translator;
use crate::machine::word::{Operation, Word, leaves};
use rustc_hash::FxHashMap;

pub fn recognise(translator: &mut Translator, bit: Word, bits: u32, roles: &FxHashMap<Word, Role>) {
    let is_compared = |x: Word| {
        let is_bitwise = matches!(x.operation(), Operation::And(..) | Operation::Or(..) | Operation::Xor(..));
        x != bit
            && (roles[&x] == Role::Settled || roles[&x] == Role::Product && x.bits() == bits && !is_bitwise)
    };
    let compared = leaves(&[bit], is_compared);
    if let [others @ .., sum] = &compared[..]
        && let Operation::Add(x, y) = sum.operation()
        && !others.is_empty()
        && others.iter().all(|other| [x, y].contains(other))
    {
        // If Z3 accepts neither, the bit stays as it is.
        let carry = x.carrying_add(y, Word::zero(1)).1;
        let _ = translator
            .equate(&[(bit, carry)], &[x, y], 0)
            .or_else(|_| translator.equate(&[(bit, !carry)], &[x, y], 0));
    }
}

/// Recognises `x ^ (mask & (x ^ (x + 1)))`, however the compiler has spelled each `x`, as `x` plus a carry.
pub fn recognise_increment(translator: &mut Translator, word: Word) {
    let Operation::Xor(first, second) = word.operation() else { return };
    for (x, masked) in [(first, second), (second, first)] {
        if let Operation::And(..) = masked.operation()
            && let Some(mask) = masked
                .operation()
                .operands()
                .find(|mask| matches!(mask.operation(), Operation::SignExtend(_)))
        {
            let cuts =
                leaves(&[word], |part| part == mask.sign() || matches!(part.operation(), Operation::Mul(..)));
            let _ = translator.equate(&[(word, x + mask.sign().resize(word.bits()))], &cuts, 0);
        }
    }
}
