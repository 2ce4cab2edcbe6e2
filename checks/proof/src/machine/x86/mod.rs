//! The model of x86-64. This file has the flow of control, and hands every other instruction on.

mod arithmetic;
mod bits;
mod mask;
mod operand;
mod scalar;
mod shuffle;
mod sparse;
mod system;
mod transfer;
mod vector;

pub use system::call_library;

use super::word::Word;
use super::{Flags, Flow, Instruction, Machine, Role};
use anyhow::{Result, bail};
use operand::Operand;

const RAX: usize = 0;
const RCX: usize = 1;
const RDX: usize = 2;
const RBX: usize = 3;
const RSP: usize = 4;
const RSI: usize = 6;
const RDI: usize = 7;

pub fn execute(machine: &mut Machine, instruction: &Instruction, next: u64) -> Result<Flow> {
    let name = instruction.mnemonic.as_str();
    // These have operands that are not ordinary places in memory.
    match (name, &instruction.operands[..]) {
        ("nop" | "endbr64", _) => return Ok(Flow::Next),
        ("lea", [to, from]) => {
            let to = Operand::parse(machine, to, next, 64)?;
            to.write(machine, operand::address(machine, from, next, to.bits())?)?;
            return Ok(Flow::Next);
        }
        ("rep", [first, ..]) => return scalar::repeat(machine, first).map(|()| Flow::Next),
        (_, texts) if name.starts_with("vpgather") || name.starts_with("vgather") => {
            return sparse::gather(machine, name, texts, next).map(|()| Flow::Next);
        }
        _ => {}
    }

    let (operands, write_mask) = operand::parse_all(machine, &instruction.operands, next)?;
    match (name, &operands[..]) {
        ("call", [to]) => {
            let target = Role::Target.constant(to.read(machine)?)?;
            push(machine, Word::constant(next, 64))?;
            return Ok(Flow::Call(target));
        }
        ("ret", []) => return Ok(Flow::Return(Role::Target.constant(pop(machine)?)?)),
        ("jmp", [to]) => return Ok(Flow::Jump(Role::Target.constant(to.read(machine)?)?)),
        (_, &[Operand::Immediate(target)]) if name.starts_with('j') => {
            return Ok(Flow::Branch(condition(machine, &name[1..])?, Role::Target.constant(target)?));
        }
        ("cpuid", []) => system::cpuid(machine)?,
        ("xgetbv", []) => system::xgetbv(machine)?,
        ("vzeroupper", []) => {
            machine.vectors[..16].iter_mut().for_each(|vector| vector[2..].fill(Word::zero(64)))
        }
        ("vpmaskmovd" | "vpmaskmovq" | "vmaskmovps" | "vmaskmovpd", _) => {
            sparse::masked_move(machine, name, &operands)?
        }
        _ if name.starts_with('k') => mask::execute(machine, name, &operands)?,
        _ if operands.iter().any(|operand| matches!(operand, Operand::Vector { .. })) => {
            vector::execute(machine, name, &operands, write_mask)?;
        }
        _ => scalar::execute(machine, name, &operands)?,
    }
    Ok(Flow::Next)
}

/// Returns the bit that the end of a mnemonic such as `jne`, `setb` or `cmovae` asks for.
fn condition(machine: &Machine, code: &str) -> Result<Word> {
    let flags = Flags { carry: machine.carry_in(machine.flags.carry, false), ..machine.flags };
    Ok(match code {
        "o" => flags.overflow,
        "no" => !flags.overflow,
        "b" => flags.carry,
        "ae" => !flags.carry,
        "e" => flags.zero,
        "ne" => !flags.zero,
        "be" => flags.carry | flags.zero,
        "a" => !(flags.carry | flags.zero),
        "s" => flags.sign,
        "ns" => !flags.sign,
        "l" => flags.less(),
        "ge" => !flags.less(),
        "le" => flags.less() | flags.zero,
        "g" => !(flags.less() | flags.zero),
        _ => bail!("there is no model of this condition"),
    })
}

pub fn push(machine: &mut Machine, word: Word) -> Result<()> {
    machine.registers[RSP] = machine.registers[RSP] - Word::constant(word.bits() / 8, 64);
    machine.memory.write(Role::Address.constant(machine.registers[RSP])?, word)
}

fn pop(machine: &mut Machine) -> Result<Word> {
    let top = machine.registers[RSP];
    machine.registers[RSP] = top + Word::constant(8u8, 64);
    machine.memory.read(Role::Address.constant(top)?, 64)
}
