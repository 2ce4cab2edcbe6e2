//! The operands of AArch64 instructions.

use crate::machine::Machine;
use crate::machine::arm::{self, immediate};
use crate::machine::instruction::numbered;
use crate::machine::lanes::{extend, pad, regroup, total_bits};
use crate::machine::word::Word;
use anyhow::{Context, Result, bail, ensure};

/// Returns the number and the width of a general register. The zero register has no number.
pub fn register(text: &str) -> Result<(Option<usize>, u32)> {
    match (text, numbered(text, "x", 31), numbered(text, "w", 31)) {
        ("sp", ..) => Ok((Some(31), 64)),
        ("xzr", number, _) | (_, number @ Some(_), _) => Ok((number, 64)),
        ("wzr", _, number) | (_, _, number @ Some(_)) => Ok((number, 32)),
        _ => bail!("there is no model of the operand {text}"),
    }
}

pub fn read(machine: &Machine, text: &str) -> Result<Word> {
    let (number, bits) = register(text)?;
    Ok(number.map_or(Word::zero(bits), |number| machine.registers[number].resize(bits)))
}

/// A write of 32 bits clears the rest of the register.
pub fn write(machine: &mut Machine, text: &str, word: Word) -> Result<()> {
    let (number, bits) = register(text)?;
    ensure!(word.bits() == bits, "the operands have unequal widths");
    if let Some(number) = number {
        machine.registers[number] = word.resize(64);
    }
    Ok(())
}

/// Returns a register or an immediate as a word of `bits` bits, after the shift or extension that
/// may follow it.
pub fn shifted(machine: &Machine, texts: &[&str], bits: u32) -> Result<Word> {
    let (&[text] | &[text, _]) = texts else { bail!("there is no model of these operands") };
    let word =
        if text.starts_with('#') { Word::constant(immediate(text)?, bits) } else { read(machine, text)? };
    let modifier = texts.get(1).unwrap_or(&"lsl");
    let (kind, count) = modifier.split_once(' ').unwrap_or((modifier, "0"));
    let count = immediate(count)? as u32;
    let extended = |width| extend(word.resize(width), bits, kind.starts_with('s')).shift_left(count);
    match kind {
        "uxtb" | "sxtb" => Ok(extended(8)),
        "uxth" | "sxth" => Ok(extended(16)),
        "uxtw" | "sxtw" => Ok(extended(32)),
        _ => arm::shift(kind, word, count)
            .filter(|_| word.bits() == bits)
            .context("there is no model of this shift"),
    }
}

/// Some lanes of a vector register: `v1.4s`, `v1.s[2]`, or the lowest alone, `s1`.
#[derive(Clone, Copy)]
pub struct Vector {
    pub number: usize,
    pub width: u32,
    pub count: usize,
    /// The position of a single lane, whose neighbours a write keeps.
    pub index: Option<usize>,
}

impl Vector {
    pub fn parse(text: &str) -> Option<Self> {
        let width =
            |letter: &str| Some(8 << ["b", "h", "s", "d", "q"].iter().position(|&known| known == letter)?);
        let Some((name, shape)) = text.split_once('.') else {
            let (letter, number) = text.split_at_checked(1)?;
            return Some(Self {
                number: numbered(number, "", 32)?,
                width: width(letter)?,
                count: 1,
                index: None,
            });
        };
        let number = numbered(name, "v", 32)?;
        if let Some((letter, index)) = shape.split_once('[') {
            let index = Some(index.strip_suffix(']')?.parse().ok()?);
            return Some(Self { number, width: width(letter)?, count: 1, index });
        }
        let (count, letter) = shape.split_at_checked(shape.len().checked_sub(1)?)?;
        Some(Self { number, width: width(letter)?, count: count.parse().ok()?, index: None })
    }

    pub fn bits(self) -> u32 {
        self.width * self.count as u32
    }

    pub fn read(self, machine: &Machine) -> Vec<Word> {
        regroup(&machine.vectors[self.number][..2], self.width)[self.index.unwrap_or(0)..][..self.count]
            .to_vec()
    }

    /// Writes lanes of any width. Unless they are one indexed lane, the rest of the register is cleared.
    pub fn write(self, machine: &mut Machine, lanes: Vec<Word>) -> Result<()> {
        ensure!(total_bits(&lanes) == self.bits(), "the operands have unequal widths");
        let register = &mut machine.vectors[self.number][..2];
        let lanes = match self.index {
            Some(index) => {
                let mut all = regroup(register, self.width);
                all[index] = regroup(&lanes, self.width)[0];
                all
            }
            None => pad(lanes, 128),
        };
        register.copy_from_slice(&regroup(&lanes, 64));
        Ok(())
    }
}
