//! The model of Thumb-2, as on a Cortex-M4. This file has the flow of control and conditional execution.

mod data;
mod operand;
mod transfer;

use super::arm::{condition, immediate};
use super::word::{Operation, Word};
use super::{Flags, Flow, Instruction, Machine, Role};
use anyhow::{Context, Result, ensure};
use operand::{LINK, read};

pub fn execute(machine: &mut Machine, instruction: &Instruction, next: u64) -> Result<Flow> {
    // The ending that gives the length of the encoding does not change the meaning.
    let name = instruction.mnemonic.trim_end_matches(".w").trim_end_matches(".n");
    let operands: Vec<_> = instruction.operands.iter().map(String::as_str).collect();
    if machine.conditional_instructions == 0 {
        return always(machine, name, &operands, next, !Word::zero(1));
    }

    // In the block after an `it`, objdump ends each mnemonic with its condition.
    machine.conditional_instructions -= 1;
    let (name, code) = name.split_at(name.len().saturating_sub(2));
    let bit = condition(machine, code).context("there is no model of this condition")?;
    match bit.value() {
        Some(0) => Ok(Flow::Next),
        Some(_) => always(machine, name, &operands, next, bit),
        None => undecided(machine, name, &operands, next, bit),
    }
}

/// Runs an instruction, and keeps its effects only if `bit` is 1.
fn undecided(machine: &mut Machine, name: &str, operands: &[&str], next: u64, bit: Word) -> Result<Flow> {
    let (old, old_flags) = (machine.registers, machine.flags);
    let assumed = old.map(|word| assuming(bit, word));
    machine.registers = assumed;
    let flow = always(machine, name, operands, next, bit)?;
    for ((register, old), assumed) in machine.registers.iter_mut().zip(old).zip(assumed) {
        *register = if *register == assumed { old } else { bit.select(*register, assuming(!bit, old)) };
    }
    machine.flags = Flags::select(bit, machine.flags, old_flags);
    match flow {
        Flow::Next => Ok(flow),
        Flow::Jump(target) => Ok(Flow::Branch(bit, target)),
        // A call or a return does more than jump, so its condition must be constant, and this fails.
        _ => Role::Target.constant(bit).map(|_| flow),
    }
}

/// Undoes a selection that an earlier instruction of the block made, given that `bit` is 1.
fn assuming(bit: Word, word: Word) -> Word {
    match word.operation() {
        Operation::Select(tested, yes, _) if tested == bit => yes,
        Operation::Select(tested, _, no) if tested == !bit => no,
        _ => word,
    }
}

/// Runs an instruction whatever the flags say, except that it changes memory only if `stores` is 1.
fn always(machine: &mut Machine, name: &str, operands: &[&str], next: u64, stores: Word) -> Result<Flow> {
    let flow = match (name, operands) {
        ("nop", []) => Flow::Next,
        (_, [_]) if name.strip_prefix("it").is_some_and(|rest| rest.trim_matches(['t', 'e']).is_empty()) => {
            machine.conditional_instructions = name.len() - 1;
            Flow::Next
        }
        ("b", [to]) => Flow::Jump(immediate(to)?),
        ("bl", [to]) => Flow::Call(immediate(to)?),
        ("blx", [to]) => Flow::Call(target(read(machine, to)?)?),
        ("bx", ["lr"]) => Flow::Return(target(machine.registers[LINK])?),
        ("bx", [to]) => Flow::Jump(target(read(machine, to)?)?),
        ("cbz", [a, to]) => Flow::Branch(read(machine, a)?.is_zero(), immediate(to)?),
        ("cbnz", [a, to]) => Flow::Branch(!read(machine, a)?.is_zero(), immediate(to)?),
        (_, [to]) if let Some(bit) = name.strip_prefix('b').and_then(|code| condition(machine, code)) => {
            Flow::Branch(bit, immediate(to)?)
        }
        ("tbb" | "tbh", [entry]) => transfer::table_branch(machine, name, entry)?,
        _ if ["ld", "st", "push", "pop"].iter().any(|prefix| name.starts_with(prefix)) => {
            transfer::execute(machine, name, operands, stores)?
        }
        _ => {
            data::execute(machine, name, operands)?;
            Flow::Next
        }
    };
    if let Flow::Call(_) = flow {
        machine.registers[LINK] = Word::constant(next | 1, 32);
    }
    Ok(flow)
}

/// Returns the address in a code pointer, whose lowest bit must say that the code is Thumb.
fn target(pointer: Word) -> Result<u64> {
    let pointer = Role::Target.constant(pointer)?;
    ensure!(pointer & 1 == 1, "a jump out of Thumb code");
    Ok(pointer - 1)
}
