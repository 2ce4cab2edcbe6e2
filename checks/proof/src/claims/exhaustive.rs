//! Proves a claim about operands below a tiny modulus by trying them all.

use crate::algebra::{Constant, Number, Setting, Sum};
use crate::machine::word::{Operation, Values, Word, cone};
use anyhow::{Result, ensure};

/// Succeeds only if `result` is the remainder of `input` for all operands below `n`. Each must be one word.
pub fn prove(setting: &Setting, n: u128, input: &Sum, result: Word) -> Result<()> {
    let operands: Vec<Word> = input.iter().flat_map(|term| &term.1).map(|number| number.words[0]).collect();
    let words = cone(&[result], |_| false);
    for index in 0..n.pow(operands.len() as u32) {
        // The operands are the digits of the index in base `n`.
        let operand = |word| operands.iter().position(|&x| x == word).map(|i| index / n.pow(i as u32) % n);
        let ratio = |word| match &setting.constants[..] {
            [(Constant::Ratio(factor, shift), ratio)] if ratio.words == [word] => {
                Some((operand(factor.words[0])? << shift) / n)
            }
            _ => None,
        };
        let given = |word| operand(word).or_else(|| ratio(word));
        let is_known =
            |&word: &Word| !matches!(word.operation(), Operation::Unknown(_)) || given(word).is_some();
        ensure!(words.iter().all(is_known), "an element of the result depends on more than its own operands");

        let term = |(sign, factors): &(_, Vec<Number>)| {
            let product: u128 = factors.iter().map(|number| operand(number.words[0]).unwrap()).product();
            if *sign == 1 { product } else { product * (n - 1) }
        };
        let right: u128 = input.iter().map(term).sum();
        ensure!(
            Values::new(&words, given).of(result) == right % n,
            "the result is wrong for {right:#x} modulo {n:#x}"
        );
    }
    Ok(())
}
