//! What AArch64 and Thumb have in common: conditions, and the meaning of the carry flag.

use super::instruction::number;
use super::word::Word;
use super::{Flags, Machine};
use anyhow::{Context, Result};

/// Returns the bit that a condition such as `ne` asks for, or `None` if the text is no condition.
pub fn condition(machine: &Machine, code: &str) -> Option<Word> {
    let flags = Flags { carry: machine.carry_in(machine.flags.carry, false), ..machine.flags };
    Some(match code {
        "eq" => flags.zero,
        "ne" => !flags.zero,
        "cs" | "hs" => flags.carry,
        "cc" | "lo" => !flags.carry,
        "mi" => flags.sign,
        "pl" => !flags.sign,
        "vs" => flags.overflow,
        "vc" => !flags.overflow,
        "hi" => !(!flags.carry | flags.zero),
        "ls" => !flags.carry | flags.zero,
        "ge" => !flags.less(),
        "lt" => flags.less(),
        "gt" => !(flags.less() | flags.zero),
        "le" => flags.less() | flags.zero,
        _ => return None,
    })
}

/// Returns the result and the flags of `add`, `adc`, `sub` or `sbc`, or `None` for any other name.
pub fn sum(machine: &Machine, name: &str, a: Word, b: Word) -> Option<(Word, Flags)> {
    // In a subtraction, the carry flag is the opposite of the borrow.
    let subtract = |borrow| {
        let (difference, flags) = Flags::sub(a, b, borrow);
        (difference, Flags { carry: !flags.carry, ..flags })
    };
    match name {
        "add" => Some(Flags::add(a, b, Word::zero(1))),
        "adc" => Some(Flags::add(a, b, machine.carry_in(machine.flags.carry, false))),
        "sub" => Some(subtract(Word::zero(1))),
        "sbc" => Some(subtract(!machine.carry_in(machine.flags.carry, true))),
        _ => None,
    }
}

/// Returns the result of a bitwise instruction, or `None` for any other name.
pub fn logic(name: &str, a: Word, b: Word) -> Option<Word> {
    match name {
        "and" => Some(a & b),
        "bic" => Some(a & !b),
        "orr" => Some(a | b),
        "orn" => Some(a | !b),
        "eor" => Some(a ^ b),
        "eon" => Some(a ^ !b),
        _ => None,
    }
}

/// Returns the result of a shift or a rotation, or `None` for any other name.
pub fn shift(name: &str, a: Word, count: u32) -> Option<Word> {
    match name {
        "lsl" => Some(a.shift_left(count)),
        "lsr" => Some(a.shift_right(count)),
        "asr" => Some(a.shift_right_signed(count)),
        "ror" => Some(super::lanes::funnel_right(a, a, count % a.bits())),
        _ => None,
    }
}

/// Returns `a + b` as the same word that `adds` makes.
pub fn add(a: Word, b: Word) -> Word {
    a.carrying_add(b, Word::zero(1)).0
}

/// Returns `a − b` as the same word that `subs` makes.
pub fn sub(a: Word, b: Word) -> Word {
    a.borrowing_sub(b, Word::zero(1)).0
}

/// Returns the flags that four bits stand for: N, Z, C and V, from the top down.
pub fn flags_from(bits: Word) -> Flags {
    Flags { sign: bits.bit(3), zero: bits.bit(2), carry: bits.bit(1), overflow: bits.bit(0) }
}

/// Parses `#12`, or the target of a jump.
pub fn immediate(text: &str) -> Result<u64> {
    number(text.trim_start_matches('#')).with_context(|| format!("there is no model of the operand {text}"))
}

/// Parses `[x1, x2, lsl #3]!` into its parts, and whether it ends in `!`.
pub fn split_address(text: &str) -> Result<(Vec<&str>, bool)> {
    let (inside, is_written_back) = text.strip_suffix('!').map_or((text, false), |inside| (inside, true));
    let inside = inside.strip_prefix('[').and_then(|inside| inside.strip_suffix(']'));
    let inside = inside.with_context(|| format!("there is no model of the address {text}"))?;
    Ok((inside.split(',').map(str::trim).collect(), is_written_back))
}
