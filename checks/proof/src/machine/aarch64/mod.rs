//! The model of AArch64. This file has the flow of control, and hands every other instruction on.

mod neon;
mod operand;
mod scalar;
mod shuffle;
mod transfer;

use super::arm::{condition, immediate};
use super::word::Word;
use super::{Flow, Instruction, Machine, Role};
use anyhow::{Context, Result};
use operand::{Vector, read};

const LINK: usize = 30;

pub fn execute(machine: &mut Machine, instruction: &Instruction, next: u64) -> Result<Flow> {
    let name = instruction.mnemonic.as_str();
    let operands: Vec<_> = instruction.operands.iter().map(String::as_str).collect();
    let target_in = |register| Role::Target.constant(read(machine, register)?);
    let flow = match (name, &operands[..]) {
        ("nop", []) => Flow::Next,
        ("b", [to]) => Flow::Jump(immediate(to)?),
        ("br", [to]) => Flow::Jump(target_in(to)?),
        ("bl", [to]) => Flow::Call(immediate(to)?),
        ("blr", [to]) => Flow::Call(target_in(to)?),
        ("ret", []) => Flow::Return(target_in("x30")?),
        ("cbz", [a, to]) => Flow::Branch(read(machine, a)?.is_zero(), immediate(to)?),
        ("cbnz", [a, to]) => Flow::Branch(!read(machine, a)?.is_zero(), immediate(to)?),
        ("tbz", [a, bit, to]) => Flow::Branch(!read(machine, a)?.bit(immediate(bit)? as u32), immediate(to)?),
        ("tbnz", [a, bit, to]) => Flow::Branch(read(machine, a)?.bit(immediate(bit)? as u32), immediate(to)?),
        (_, [to]) if let Some(code) = name.strip_prefix("b.") => Flow::Branch(
            condition(machine, code).context("there is no model of this condition")?,
            immediate(to)?,
        ),
        _ => {
            if name.starts_with("ld") || name.starts_with("st") {
                transfer::execute(machine, name, &operands)?;
            } else if operands.iter().any(|operand| Vector::parse(operand).is_some()) {
                neon::execute(machine, name, &operands)?;
            } else {
                scalar::execute(machine, name, &operands)?;
            }
            Flow::Next
        }
    };
    if let Flow::Call(_) = flow {
        machine.registers[LINK] = Word::constant(next, 64);
    }
    Ok(flow)
}
