//! The instructions on AVX-512's mask registers.

use super::operand::Operand;
use super::vector::split_width;
use crate::machine::word::Word;
use crate::machine::{Flags, Machine, Role};
use anyhow::{Result, bail};

pub fn execute(machine: &mut Machine, name: &str, operands: &[Operand]) -> Result<()> {
    let (stem, bits) = split_width(name);
    let words = operands.iter().map(|operand| operand.read(machine)).collect::<Result<Vec<_>>>()?;
    let words: Vec<_> = words.into_iter().map(|word| word.resize(bits)).collect();
    let count = |word: Word| Role::Count.constant(word).map(|count| count as u32);
    let result = match (stem, &words[..]) {
        ("kmov", &[_, a]) => a,
        ("knot", &[_, a]) => !a,
        ("kand", &[_, a, b]) => a & b,
        ("kandn", &[_, a, b]) => !a & b,
        ("kor", &[_, a, b]) => a | b,
        ("kxor", &[_, a, b]) => a ^ b,
        ("kxnor", &[_, a, b]) => !(a ^ b),
        ("kshiftl", &[_, a, by]) => a.shift_left(count(by)?),
        ("kshiftr", &[_, a, by]) => a.shift_right(count(by)?),
        ("kunpckb" | "kunpckw" | "kunpckd", &[_, high, low]) => {
            low.resize(bits / 2).join(high.resize(bits / 2))
        }
        ("kortest" | "ktest", &[a, b]) => {
            let (zero, carry) = if stem == "kortest" { (a | b, !(a | b)) } else { (a & b, !a & b) };
            machine.flags = Flags { carry: carry.is_zero(), sign: Word::zero(1), ..Flags::of(zero) };
            return Ok(());
        }
        _ => bail!("there is no model of this instruction"),
    };
    operands[0].write(machine, result.resize(operands[0].bits()))
}
