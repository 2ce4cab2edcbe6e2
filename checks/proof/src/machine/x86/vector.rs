//! What SSE, AVX and AVX-512 instructions share: how they read their sources and write their result.
//!
//! An instruction means the same in all three, so the tables know it by its name without the `v`.

use super::operand::{Operand, WriteMask};
use super::{arithmetic, shuffle, transfer};
use crate::machine::lanes::{bitwise, blend, join, pad, regroup, total_bits};
use crate::machine::word::Word;
use crate::machine::{Flags, Machine, Role};
use anyhow::{Context, Result, ensure};

/// All that the result of an instruction depends on.
pub struct Inputs<'a> {
    /// The mnemonic, without a leading `v`.
    pub name: &'a str,
    /// The name without its last letters, and the width of lane that they stand for.
    pub stem: &'a str,
    pub width: u32,
    pub destination: Operand,
    /// The destination's value before the instruction, if it is a vector register.
    pub old: &'a [Word],
    /// In SSE, a vector register that is the destination is also the first source.
    pub sources: &'a [&'a [Word]],
    pub immediate: Option<u32>,
}

/// What a table returns: the result in the lanes that a write mask selects, or `None` if it lacks
/// the instruction.
pub type Lookup = Result<Option<Vec<Word>>>;

/// Splits `paddq` into `padd` and 64. A name that does not end in a width has a stem that no table knows.
pub fn split_width(name: &str) -> (&str, u32) {
    let widths = [("ps", 32), ("pd", 64), ("b", 8), ("w", 16), ("d", 32), ("q", 64)];
    widths.into_iter().find_map(|(suffix, bits)| Some((name.strip_suffix(suffix)?, bits))).unwrap_or(("", 64))
}

pub fn execute(
    machine: &mut Machine,
    mnemonic: &str,
    operands: &[Operand],
    mask: Option<WriteMask>,
) -> Result<()> {
    let (name, is_sse) = mnemonic.strip_prefix('v').map_or((mnemonic, true), |name| (name, false));
    check_alignment(name, is_sse, operands)?;
    let (destination, widest) =
        (operands[0], operands.iter().map(|operand| operand.bits()).max().unwrap_or(0));
    let is_register = matches!(destination, Operand::Vector { .. });
    let old = if is_register { read(machine, destination, widest)? } else { Vec::new() };
    let (mut sources, mut immediate) =
        (if is_sse && is_register { vec![old.clone()] } else { Vec::new() }, None);
    for &operand in &operands[1..] {
        match operand {
            Operand::Immediate(word) => immediate = Some(Role::Index.constant(word.resize(8))? as u32),
            _ => sources.push(read(machine, operand, widest)?),
        }
    }
    let sources: Vec<_> = sources.iter().map(Vec::as_slice).collect();

    if let ("ptest", &[.., b]) = (name, &sources[..]) {
        let is_zero =
            |words: Vec<Word>| words.into_iter().fold(!Word::zero(1), |all, word| all & word.is_zero());
        let (zero, carry) = (bitwise([&old, b], |[a, b]| a & b), bitwise([&old, b], |[a, b]| !a & b));
        machine.flags = Flags { zero: is_zero(zero), carry: is_zero(carry), ..Flags::of(Word::zero(1)) };
        return Ok(());
    }

    let (stem, width) = split_width(name);
    let inputs = Inputs { name, stem, width, destination, old: &old, sources: &sources, immediate };
    let tables = [transfer::lookup, arithmetic::lookup, shuffle::lookup];
    let found = tables.iter().find_map(|lookup| lookup(&inputs).transpose());
    let mut result = found.context("there is no model of this instruction")??;

    if let Some(WriteMask { bits, is_zeroing }) = mask {
        let chosen = &regroup(&[bits], 1)[..result.len()];
        result = match destination {
            Operand::Mask(_) => result.iter().zip(chosen).map(|(&lane, &bit)| lane & bit).collect(),
            _ => {
                ensure!(
                    total_bits(&result) == destination.bits(),
                    "there is no model of a mask on this instruction"
                );
                let others = match (is_zeroing, stem) {
                    (true, _) => pad(vec![Word::zero(64)], destination.bits()),
                    (_, "pblendm" | "blendm") => sources[0].to_vec(),
                    _ => read(machine, destination, widest)?,
                };
                blend(chosen, &result, &others)
            }
        };
    }
    write(machine, destination, result, is_sse)
}

/// A misaligned access traps in the aligned moves, and in all of SSE but the unaligned moves.
fn check_alignment(name: &str, is_sse: bool, operands: &[Operand]) -> Result<()> {
    let is_any = |prefixes: [&str; 2]| prefixes.iter().any(|prefix| name.starts_with(prefix));
    let must_align = is_any(["movdqa", "movap"]) || is_sse && !is_any(["movdqu", "movup"]);
    for operand in operands {
        if let (true, &Operand::Memory { address, bits: bits @ 128.. }) = (must_align, operand) {
            ensure!(address.is_multiple_of(u64::from(bits / 8)), "{address:#x} is misaligned");
        }
    }
    Ok(())
}

/// Returns any operand as a vector. A broadcast fills `widest` bits.
pub fn read(machine: &mut Machine, operand: Operand, widest: u32) -> Result<Vec<Word>> {
    match operand {
        Operand::Vector { number, bits } => Ok(machine.vectors[number][..bits as usize / 64].to_vec()),
        Operand::Memory { address, bits: bits @ 128.. } => {
            (0..u64::from(bits / 64)).map(|i| machine.memory.read(address + 8 * i, 64)).collect()
        }
        Operand::Broadcast { address, bits } => {
            Ok(vec![machine.memory.read(address, bits)?; (widest / bits) as usize])
        }
        _ => Ok(vec![operand.read(machine)?]),
    }
}

/// Writes a result. If it is shorter than a register, zeros follow it.
pub fn write(machine: &mut Machine, destination: Operand, result: Vec<Word>, is_sse: bool) -> Result<()> {
    let bits = total_bits(&result);
    ensure!(bits <= destination.bits(), "the result is wider than its destination");
    match destination {
        Operand::Vector { number, .. } => {
            // SSE keeps the bits above its 128, and the later encodings clear the whole register.
            let words = regroup(&pad(result, if is_sse { 128 } else { 512 }), 64);
            machine.vectors[number][..words.len()].copy_from_slice(&words);
            Ok(())
        }
        Operand::Memory { address, bits: size } => {
            ensure!(bits == size, "the result is narrower than its place in memory");
            (0..)
                .zip(regroup(&result, 64))
                .try_for_each(|(i, word)| machine.memory.write(address + 8 * i, word))
        }
        _ => destination.write(machine, join(&result).resize(destination.bits())),
    }
}
