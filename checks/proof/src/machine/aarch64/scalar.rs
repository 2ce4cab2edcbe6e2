//! Arithmetic on the general registers.

use super::operand::{read, register, shifted, write};
use crate::machine::arm::{self, add, immediate, sub};
use crate::machine::lanes::{
    extend, funnel_right, high_product, insert, leading_zeros, low_product, product, reverse,
};
use crate::machine::word::Word;
use crate::machine::{Flags, Machine, Role};
use anyhow::{Context, Result, bail};

pub fn execute(machine: &mut Machine, name: &str, operands: &[&str]) -> Result<()> {
    let [to, sources @ ..] = operands else { bail!("there is no model of this instruction") };
    let bits = register(to)?.1;
    let zero = if bits == 64 { "xzr" } else { "wzr" };
    // Each alias is an instruction with a zero register, or one with a repeated operand.
    let (name, operands) = match (name, sources) {
        ("cmp", _) => ("subs", [&[zero], operands].concat()),
        ("cmn", _) => ("adds", [&[zero], operands].concat()),
        ("tst", _) => ("ands", [&[zero], operands].concat()),
        ("neg", _) => ("sub", [&[to, zero], sources].concat()),
        ("negs", _) => ("subs", [&[to, zero], sources].concat()),
        ("ngc", _) => ("sbc", [&[to, zero], sources].concat()),
        ("ngcs", _) => ("sbcs", [&[to, zero], sources].concat()),
        ("mvn", _) => ("orn", [&[to, zero], sources].concat()),
        ("mul", _) => ("madd", [operands, &[zero]].concat()),
        ("mneg", _) => ("msub", [operands, &[zero]].concat()),
        ("umull", _) => ("umaddl", [operands, &["xzr"]].concat()),
        ("smull", _) => ("smaddl", [operands, &["xzr"]].concat()),
        _ => (name, operands.to_vec()),
    };
    let (result, flags) = compute(machine, name, operands[0], &operands[1..], bits)?;
    machine.flags = flags;
    result.map_or(Ok(()), |result| write(machine, operands[0], result))
}

/// Returns what goes to the register `to`, if anything does, and the flags.
fn compute(
    machine: &Machine,
    name: &str,
    to: &str,
    sources: &[&str],
    bits: u32,
) -> Result<(Option<Word>, Flags)> {
    let get = |text| read(machine, text);
    let small = |text| immediate(text).map(|value| value as u32);
    let field =
        |text| small(text).and_then(|width| (width > 0).then_some(width).context("a field has no bits"));
    let test = |code| arm::condition(machine, code).context("there is no model of this condition");
    let (one, is_signed) = (Word::constant(1u8, bits), name.starts_with('s'));

    let result = match (name, sources) {
        ("add" | "adc" | "sub" | "sbc" | "adds" | "adcs" | "subs" | "sbcs", [a, b @ ..]) => {
            let (sum, flags) =
                arm::sum(machine, &name[..3], get(a)?, shifted(machine, b, bits)?).context("no sum")?;
            return Ok((Some(sum), if name.len() == 4 { flags } else { machine.flags }));
        }
        ("and" | "bic" | "orr" | "orn" | "eor" | "eon" | "ands" | "bics", [a, b @ ..]) => {
            let result =
                arm::logic(&name[..3], get(a)?, shifted(machine, b, bits)?).context("no operation")?;
            return Ok((Some(result), if name.len() == 4 { Flags::of(result) } else { machine.flags }));
        }
        ("ccmp" | "ccmn", &[b, otherwise, code]) => {
            let operation = if name == "ccmp" { "sub" } else { "add" };
            let (_, flags) =
                arm::sum(machine, operation, get(to)?, shifted(machine, &[b], bits)?).context("no sum")?;
            let otherwise = arm::flags_from(Word::constant(immediate(otherwise)?, 4));
            return Ok((None, Flags::select(test(code)?, flags, otherwise)));
        }

        ("mov", &[a]) => shifted(machine, &[a], bits)?,
        ("adr" | "adrp", [address]) => Word::constant(immediate(address)?, 64),
        ("movk", [piece, position @ ..]) => {
            let start = position.first().map_or(Ok(0), |text| small(text.trim_start_matches("lsl ")))?;
            insert(get(to)?, start, Word::constant(immediate(piece)?, 16))
        }

        ("csel", [a, b, code]) => test(code)?.select(get(a)?, get(b)?),
        ("csinc", [a, b, code]) => test(code)?.select(get(a)?, add(get(b)?, one)),
        ("csinv", [a, b, code]) => test(code)?.select(get(a)?, !get(b)?),
        ("csneg", [a, b, code]) => test(code)?.select(get(a)?, sub(Word::zero(bits), get(b)?)),
        ("cset", [code]) => test(code)?.resize(bits),
        ("csetm", [code]) => test(code)?.sign_extend(bits),
        // This adds a carry, so it makes the same word as `adc` does.
        ("cinc", [a, code]) => get(a)?.carrying_add(Word::zero(bits), test(code)?).0,
        ("cinv", [a, code]) => test(code)?.select(!get(a)?, get(a)?),
        ("cneg", [a, code]) => test(code)?.select(sub(Word::zero(bits), get(a)?), get(a)?),

        ("madd", [a, b, c]) => add(get(c)?, low_product(get(a)?, get(b)?)),
        ("msub", [a, b, c]) => sub(get(c)?, low_product(get(a)?, get(b)?)),
        ("umaddl" | "smaddl", [a, b, c]) => add(get(c)?, product(get(a)?, get(b)?, is_signed)),
        ("umsubl" | "smsubl", [a, b, c]) => sub(get(c)?, product(get(a)?, get(b)?, is_signed)),
        ("umulh" | "smulh", [a, b]) => high_product(get(a)?, get(b)?, is_signed),

        ("lsl" | "lsr" | "asr" | "ror", &[a, by]) => {
            let count = Role::Count.constant(shifted(machine, &[by], bits)?.resize(bits.ilog2()))?;
            arm::shift(name, get(a)?, count as u32).context("no shift")?
        }
        ("extr", [high, low, by]) => funnel_right(get(high)?, get(low)?, small(by)?),
        ("sxtb" | "sxth" | "sxtw", &[a]) => shifted(machine, &[a, name], bits)?,
        ("ubfx" | "sbfx", [a, start, width]) => {
            extend(get(a)?.slice(small(start)?, field(width)?), bits, is_signed)
        }
        ("ubfiz" | "sbfiz", [a, start, width]) => {
            extend(get(a)?.resize(field(width)?), bits, is_signed).shift_left(small(start)?)
        }
        ("bfxil", [a, start, width]) => insert(get(to)?, 0, get(a)?.slice(small(start)?, field(width)?)),
        ("bfi", [a, start, width]) => insert(get(to)?, small(start)?, get(a)?.resize(field(width)?)),
        ("clz", [a]) => leading_zeros(get(a)?),
        ("rbit", [a]) => reverse(get(a)?, 1),
        ("rev", [a]) => reverse(get(a)?, 8),
        _ => bail!("there is no model of this instruction"),
    };
    Ok((Some(result), machine.flags))
}
