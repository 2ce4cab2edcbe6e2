//! Arithmetic on the registers.

use super::operand::{read, shift, shifted, write};
use crate::machine::arm::{self, add, immediate, sub};
use crate::machine::lanes::{extend, insert, leading_zeros, low_product, product, reverse};
use crate::machine::word::Word;
use crate::machine::{Flags, Machine};
use anyhow::{Context, Result, bail};

/// The instructions that set the flags if an `s` follows their name.
const MAY_SET_FLAGS: [&str; 18] = [
    "add", "adc", "sub", "sbc", "rsb", "neg", "and", "bic", "orr", "orn", "eor", "mov", "mvn", "lsl", "lsr",
    "asr", "ror", "mul",
];

pub fn execute(machine: &mut Machine, name: &str, operands: &[&str]) -> Result<()> {
    let stem = name.strip_suffix('s').unwrap_or(name);
    match (name, operands) {
        ("cmp", _) => machine.flags = arithmetic(machine, "sub", operands)?.1,
        ("cmn", _) => machine.flags = arithmetic(machine, "add", operands)?.1,
        ("tst", _) => machine.flags = arithmetic(machine, "and", operands)?.1,
        ("teq", _) => machine.flags = arithmetic(machine, "eor", operands)?.1,
        ("addw" | "subw", _) => execute(machine, &name[..3], operands)?,
        (_, [to, sources @ ..]) if MAY_SET_FLAGS.contains(&stem) => {
            // With two operands, the destination is also the first source.
            let is_short = sources.len() == 1 && !matches!(stem, "mov" | "mvn" | "neg");
            let (result, flags) = arithmetic(machine, stem, if is_short { operands } else { sources })?;
            write(machine, to, result)?;
            if stem != name {
                machine.flags = flags;
            }
        }
        ("umull" | "umlal" | "umaal" | "smull" | "smlal", [low, high, a, b]) => {
            let (old_low, old_high) = (read(machine, low)?, read(machine, high)?);
            let product = product(read(machine, a)?, read(machine, b)?, name.starts_with('s'));
            let sum = match name {
                "umaal" => product + old_low.resize(64) + old_high.resize(64),
                "umlal" | "smlal" => product + old_low.join(old_high),
                _ => product,
            };
            write(machine, low, sum.resize(32))?;
            write(machine, high, sum.slice(32, 32))?;
        }
        ("msr", ["CPSR_f", from]) => machine.flags = arm::flags_from(read(machine, from)?.slice(28, 4)),
        (_, [to, sources @ ..]) => write(machine, to, other(machine, name, to, sources)?)?,
        _ => bail!("there is no model of this instruction"),
    }
    Ok(())
}

/// Returns the result of an instruction that may set the flags, and what it would set them to.
fn arithmetic(machine: &Machine, name: &str, sources: &[&str]) -> Result<(Word, Flags)> {
    let sum = |name, a, b| arm::sum(machine, name, a, b).context("there is no model of this instruction");
    let (result, carry) = match (name, sources) {
        ("add" | "adc" | "sub" | "sbc", [a, b @ ..]) => {
            return sum(name, read(machine, a)?, shifted(machine, b)?.0);
        }
        ("rsb", [a, b @ ..]) => return sum("sub", shifted(machine, b)?.0, read(machine, a)?),
        ("neg", [a]) => return sum("sub", Word::zero(32), read(machine, a)?),
        ("mul", [a, b]) => (low_product(read(machine, a)?, read(machine, b)?), machine.flags.carry),
        ("lsl" | "lsr" | "asr" | "ror", [a, by]) => shift(machine, name, a, by)?,
        ("mov", _) => shifted(machine, sources)?,
        ("mvn", _) => shifted(machine, sources).map(|(word, carry)| (!word, carry))?,
        (_, [a, b @ ..]) => {
            let (b, carry) = shifted(machine, b)?;
            (arm::logic(name, read(machine, a)?, b).context("there is no model of this instruction")?, carry)
        }
        _ => bail!("there is no model of these operands"),
    };
    Ok((result, Flags { carry, overflow: machine.flags.overflow, ..Flags::of(result) }))
}

/// Returns the result of an instruction that never sets the flags.
fn other(machine: &Machine, name: &str, to: &str, sources: &[&str]) -> Result<Word> {
    let (get, is_signed) = (|text| read(machine, text), name.starts_with('s'));
    let small = |text| immediate(text).map(|value| value as u32);
    Ok(match (name, sources) {
        ("movw", [a]) => get(a)?,
        ("movt", [a]) => get(to)?.resize(16).join(get(a)?.resize(16)),
        ("mla", [a, b, c]) => add(get(c)?, low_product(get(a)?, get(b)?)),
        ("mls", [a, b, c]) => sub(get(c)?, low_product(get(a)?, get(b)?)),
        ("uxtb" | "sxtb", _) => extend(shifted(machine, sources)?.0.resize(8), 32, is_signed),
        ("uxth" | "sxth", _) => extend(shifted(machine, sources)?.0.resize(16), 32, is_signed),
        ("uxtb16", _) => shifted(machine, sources)?.0 & Word::constant(0x00ff_00ff_u32, 32),
        ("ubfx" | "sbfx", [a, start, width]) => {
            extend(get(a)?.slice(small(start)?, small(width)?), 32, is_signed)
        }
        ("bfi", [a, start, width]) => insert(get(to)?, small(start)?, get(a)?.resize(small(width)?)),
        ("bfc", [start, width]) => insert(get(to)?, small(start)?, Word::zero(small(width)?)),
        ("clz", [a]) => leading_zeros(get(a)?),
        ("rbit", [a]) => reverse(get(a)?, 1),
        ("rev", [a]) => reverse(get(a)?, 8),
        // Compilers save the flags this way when two carry chains cross.
        ("mrs", ["CPSR"]) => {
            let Flags { carry, zero, sign, overflow } = machine.flags;
            Word::unknown(28).join(overflow).join(machine.carry_in(carry, false)).join(zero).join(sign)
        }
        _ => bail!("there is no model of this instruction"),
    })
}
