//! Shifts, rotations and single bits of the general registers.

use super::operand::Operand;
use crate::machine::lanes::{funnel_left, funnel_right, insert, leading_zeros, reverse, scan};
use crate::machine::word::Word;
use crate::machine::{Flags, Machine, Role};
use anyhow::{Result, bail, ensure};

pub fn execute(machine: &mut Machine, name: &str, operands: &[Operand]) -> Result<()> {
    let words = operands.iter().map(|operand| operand.read(machine)).collect::<Result<Vec<_>>>()?;
    let Some(&to) = operands.first() else { bail!("there is no model of this instruction") };
    let (bits, old) = (to.bits(), machine.flags);
    let (result, flags) = match (name, &words[..]) {
        ("shl" | "shr" | "sar" | "rol" | "ror", &[a, by]) => shift(name, a, a, count(by, bits)?, old),
        ("shld" | "shrd", &[a, filling, by]) => shift(name, a, filling, count(by, bits)?, old),
        ("shlx" | "shrx" | "sarx" | "rorx", &[_, a, by]) => {
            (shift(&name[..3], a, a, count(by, bits)?, old).0, old)
        }
        ("bswap", &[a]) => (reverse(a, 8), old),

        // In memory, an index from a register can reach past the operand.
        ("bt" | "bts" | "btr" | "btc", &[a, index])
            if matches!(operands, [Operand::Register { .. }, _] | [_, Operand::Immediate(_)]) =>
        {
            let index = Role::Index.constant(index.resize(bits.ilog2()))? as u32;
            let carry = a.bit(index);
            machine.flags = Flags { carry, zero: old.zero, ..Flags::unknown() };
            let bit = match name {
                "bt" => return Ok(()),
                "btc" => !carry,
                _ => Word::constant(name == "bts", 1),
            };
            (insert(a, index, bit), machine.flags)
        }
        ("andn", &[_, a, b]) => (!a & b, Flags::of(!a & b)),
        ("bzhi", &[_, a, index]) => {
            let kept = Role::Index.constant(index.resize(8))? as u32;
            let result = if kept == 0 { Word::zero(bits) } else { a.resize(kept.min(bits)).resize(bits) };
            (result, Flags { carry: Word::constant(kept >= bits, 1), ..Flags::of(result) })
        }
        ("bextr", &[_, a, field]) => {
            let (start, length) =
                (Role::Index.constant(field.resize(8))?, Role::Index.constant(field.slice(8, 8))?);
            let result = a.shift_right(start as u32) & Word::constant((1u128 << length.min(64)) - 1, bits);
            (result, Flags { sign: Word::unknown(1), ..Flags::of(result) })
        }

        ("lzcnt" | "tzcnt", &[_, a]) => {
            let result = leading_zeros(if name == "lzcnt" { a } else { reverse(a, 1) });
            (result, Flags { carry: a.is_zero(), zero: result.is_zero(), ..Flags::unknown() })
        }
        // Compilers rely on the destination keeping its value when the source is 0.
        ("bsr", &[before, a]) if bits == 64 => {
            (scan(a, 0..bits, |i| i, before), Flags { zero: a.is_zero(), ..Flags::unknown() })
        }
        _ => bail!("there is no model of this instruction"),
    };
    machine.flags = flags;
    to.write(machine, result)
}

/// Returns the part of a shift count that the processor uses.
fn count(word: Word, bits: u32) -> Result<u32> {
    let count = Role::Count.constant(word.resize(if bits == 64 { 6 } else { 5 }))? as u32;
    ensure!(count < bits, "there is no model of a shift by the whole width");
    Ok(count)
}

/// Returns a shifted word and the flags. A rotation or a double shift moves in the bits of `filling`.
fn shift(name: &str, a: Word, filling: Word, count: u32, old: Flags) -> (Word, Flags) {
    if count == 0 {
        return (a, old);
    }
    let (result, carry) = match name {
        "shl" => (a.shift_left(count), a.bit(a.bits() - count)),
        "shld" | "rol" => (funnel_left(a, filling, count), a.bit(a.bits() - count)),
        "shr" => (a.shift_right(count), a.bit(count - 1)),
        "sar" => (a.shift_right_signed(count), a.bit(count - 1)),
        "shrd" | "ror" => (funnel_right(filling, a, count), a.bit(count - 1)),
        _ => unreachable!("{name} is not a shift"),
    };
    let others = if matches!(name, "rol" | "ror") { old } else { Flags::of(result) };
    // The overflow is defined only for a count of 1, where it says that the sign changed.
    let overflow = if count == 1 { a.sign() ^ result.sign() } else { Word::unknown(1) };
    (result, Flags { carry, overflow, ..others })
}
