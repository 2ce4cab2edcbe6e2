//! The operands of Thumb instructions.

use crate::machine::arm::{self, immediate};
use crate::machine::instruction::numbered;
use crate::machine::word::Word;
use crate::machine::{Machine, Role};
use anyhow::{Context, Result, bail};

pub const LINK: usize = 14;

/// Returns the number of a register other than `pc`, which only a few instructions may name.
fn register(text: &str) -> Result<usize> {
    let named =
        ["sl", "fp", "ip", "sp", "lr"].iter().position(|&known| known == text).map(|index| 10 + index);
    named.or(numbered(text, "r", 15)).with_context(|| format!("there is no model of the operand {text}"))
}

/// Returns the value of a register or an immediate.
pub fn read(machine: &Machine, text: &str) -> Result<Word> {
    Ok(if text.starts_with('#') {
        Word::constant(immediate(text)?, 32)
    } else {
        machine.registers[register(text)?]
    })
}

pub fn write(machine: &mut Machine, text: &str, word: Word) -> Result<()> {
    machine.registers[register(text)?] = word;
    Ok(())
}

/// Returns an operand after the shift that may follow it, and the carry that a bitwise instruction
/// takes from it.
pub fn shifted(machine: &Machine, texts: &[&str]) -> Result<(Word, Word)> {
    let carry = machine.flags.carry;
    match *texts {
        [text] if text.starts_with('#') => {
            // An immediate that is not a repeated byte is encoded as a rotation, which sets the carry.
            let word = read(machine, text)?;
            let is_plain = matches!(
                (immediate(text)? as u32).to_le_bytes(),
                [a, b, c, d] if [b, c, d] == [0; 3] || (a, b) == (c, d) && (a == b || a == 0 || b == 0)
            );
            Ok((word, if is_plain { carry } else { word.sign() }))
        }
        [text] => Ok((read(machine, text)?, carry)),
        [text, "rrx"] => {
            let word = read(machine, text)?;
            Ok((word.slice(1, 31).join(machine.carry_in(carry, false)), word.bit(0)))
        }
        [text, modifier] if let Some((kind, by)) = modifier.split_once(' ') => shift(machine, kind, text, by),
        _ => bail!("there is no model of these operands"),
    }
}

/// Returns a shifted register, and the last bit that left it. The count is a whole byte.
pub fn shift(machine: &Machine, kind: &str, text: &str, by: &str) -> Result<(Word, Word)> {
    let (word, count) = (read(machine, text)?, Role::Count.constant(read(machine, by)?.resize(8))? as u32);
    let by = |count| arm::shift(kind, word, count).context("there is no model of this shift");
    let carry = match (count, kind) {
        (0, _) => machine.flags.carry,
        (_, "lsl") => by(count - 1)?.sign(),
        _ => by(count - 1)?.bit(0),
    };
    Ok((by(count)?, carry))
}
