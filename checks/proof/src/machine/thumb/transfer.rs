//! Loads and stores.

use super::operand::{read, shifted, write};
use super::target;
use crate::machine::arm::{add, split_address, sub};
use crate::machine::lanes::extend;
use crate::machine::word::Word;
use crate::machine::{Flow, Machine, Role};
use anyhow::{Context, Result, bail, ensure};

/// The registers that an instruction moves, which follow each other in memory.
struct Access<'a> {
    registers: Vec<&'a str>,
    bits: u32,
    address: Word,
    base: &'a str,
    new_base: Option<Word>,
}

/// Runs a load, or a store that takes effect if `stores` is 1.
pub fn execute(machine: &mut Machine, name: &str, operands: &[&str], stores: Word) -> Result<Flow> {
    let Access { registers, bits, address, base, new_base } = match (name, operands) {
        ("push", [list]) => multiple(machine, "sp!", list, true)?,
        ("pop", [list]) => multiple(machine, "sp!", list, false)?,
        ("ldmdb" | "stmdb", [base, list]) => multiple(machine, base, list, true)?,
        ("ldmia" | "stmia", [base, list]) => multiple(machine, base, list, false)?,
        ("ldr" | "str" | "ldrd" | "strd", _) => single(machine, operands, 32)?,
        ("ldrh" | "strh" | "ldrsh", _) => single(machine, operands, 16)?,
        ("ldrb" | "strb" | "ldrsb", _) => single(machine, operands, 8)?,
        _ => bail!("there is no model of this instruction"),
    };
    let (address, mut flow) = (Role::Address.constant(address)?, Flow::Next);
    ensure!(registers.len() == 1 || address.is_multiple_of(4), "{address:#x} is misaligned");
    for (address, register) in (address..).step_by(4).zip(registers) {
        let old = machine.memory.read(address, bits)?;
        if !name.starts_with("ld") && name != "pop" {
            machine.memory.write(address, stores.select(read(machine, register)?.resize(bits), old))?;
        } else if (register, base) == ("pc", "sp") {
            flow = Flow::Return(target(old)?);
        } else {
            write(machine, register, extend(old, 32, name.starts_with("ldrs")))?;
        }
    }
    new_base.map_or(Ok(()), |word| write(machine, base, word))?;
    Ok(flow)
}

/// Parses the operands of `ldr r0, [r1, #4]!`, `strd r0, r1, [r2], #8` and their like.
fn single<'a>(machine: &Machine, operands: &[&'a str], bits: u32) -> Result<Access<'a>> {
    let position = operands.iter().position(|text| text.starts_with('[')).context("there is no address")?;
    let (registers, after) = (operands[..position].to_vec(), &operands[position + 1..]);
    let (parts, is_written_back) = split_address(operands[position])?;
    let base =
        if parts[0] == "pc" { Word::constant((machine.pc + 4) & !3, 32) } else { read(machine, parts[0])? };
    let offset_by = |offset: &[&str]| match offset {
        [] => Ok(base),
        _ => shifted(machine, offset).map(|(offset, _)| add(base, offset)),
    };
    let address = offset_by(&parts[1..])?;
    // An offset after the brackets moves the base after the access.
    let new_base =
        if after.is_empty() { is_written_back.then_some(address) } else { Some(offset_by(after)?) };
    Ok(Access { registers, bits, address, base: parts[0], new_base })
}

/// Parses a base such as `r0!` and a list such as `{r4, r5, lr}`, which lies below the base or from it up.
fn multiple<'a>(machine: &Machine, base: &'a str, list: &'a str, is_below: bool) -> Result<Access<'a>> {
    let registers: Vec<_> = list.trim_matches(['{', '}']).split(',').map(str::trim).collect();
    let (base, is_written_back) = base.strip_suffix('!').map_or((base, false), |base| (base, true));
    let (start, size) = (read(machine, base)?, Word::constant(4 * registers.len() as u64, 32));
    let end = if is_below { sub(start, size) } else { add(start, size) };
    let address = if is_below { end } else { start };
    Ok(Access { registers, bits: 32, address, base, new_base: is_written_back.then_some(end) })
}

/// Runs `tbb` or `tbh`, which jump forward by twice an entry of the table that follows them.
pub fn table_branch(machine: &mut Machine, name: &str, entry: &str) -> Result<Flow> {
    let (parts, _) = split_address(entry)?;
    ensure!(parts[0] == "pc", "there is no model of a table elsewhere");
    let (table, offset) = (machine.pc + 4, Role::Index.constant(shifted(machine, &parts[1..])?.0)?);
    let entry = machine.memory.read(table + offset, if name == "tbb" { 8 } else { 16 })?;
    Ok(Flow::Jump(table + 2 * Role::Index.constant(entry)?))
}
