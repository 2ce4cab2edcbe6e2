//! Proves a claim about a tiny modulus by trying all operands.

use crate::algebra::{Bound, Constant, Number, Setting, Sum};
use crate::machine::word::{Operation, Values, Word, cone};
use anyhow::{Result, ensure};

/// Succeeds only if `result` is the remainder of `input` for all operands. Each must be one word, reduced or of 16 bits.
pub fn prove(setting: &Setting, n: u128, input: &Sum, result: Word) -> Result<()> {
    let numbers = Vec::from_iter(input.iter().flat_map(|term| &term.1));
    let is_operand = |word| numbers.iter().any(|number| number.words == [word]);
    let count =
        |number: &&Number| if number.bound == Bound::REDUCED { n } else { 1 << number.words[0].bits() };
    let (counts, words) = (Vec::from_iter(numbers.iter().map(count)), cone(&[result], is_operand));
    let cases = counts.iter().product::<u128>();
    ensure!(cases <= 1 << 24, "there are too many operands to try");
    for index in 0..cases {
        // The operands are the digits of the index, in a mixed base.
        let digit = |i: usize| index / counts[..i].iter().product::<u128>() % counts[i];
        let operand = |word| numbers.iter().position(|number| number.words == [word]).map(digit);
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

        let term = |(coefficient, factors): &(i128, Vec<Number>)| {
            let product: u128 = factors.iter().map(|number| operand(number.words[0]).unwrap()).product();
            product * coefficient.rem_euclid(n as i128) as u128
        };
        let right: u128 = input.iter().map(term).sum();
        ensure!(
            Values::new(&words, given).of(result) == right % n,
            "the result is wrong for {right:#x} modulo {n:#x}"
        );
    }
    Ok(())
}
