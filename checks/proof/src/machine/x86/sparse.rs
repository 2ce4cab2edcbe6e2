//! Vector loads and stores that touch only the lanes that a mask chooses, which must be constant.

use super::operand::{self, Operand};
use super::transfer::signs;
use super::vector::{read, split_width, write};
use crate::machine::lanes::regroup;
use crate::machine::word::Word;
use crate::machine::{Machine, Role};
use anyhow::{Context, Result, bail};

/// Runs `vpmaskmovq` or one of its like.
pub fn masked_move(machine: &mut Machine, name: &str, operands: &[Operand]) -> Result<()> {
    let &[to, mask, from] = operands else { bail!("there is no model of these operands") };
    let width = split_width(name).1;
    let chosen = signs(&read(machine, mask, 0)?, width);
    let place = |address: u64, lane: usize| address + lane as u64 * u64::from(width / 8);
    let mut loaded = vec![Word::zero(width); chosen.len()];
    for lane in set_lanes(&chosen)? {
        match (to, from) {
            (_, Operand::Memory { address, .. }) => {
                loaded[lane] = machine.memory.read(place(address, lane), width)?
            }
            (Operand::Memory { address, .. }, _) => {
                let word = regroup(&read(machine, from, 0)?, width)[lane];
                machine.memory.write(place(address, lane), word)?;
            }
            _ => bail!("there is no model of these operands"),
        }
    }
    if let Operand::Vector { .. } = to { write(machine, to, loaded, false) } else { Ok(()) }
}

/// Runs a gather. It has its own parsing, since its address holds a vector: `QWORD PTR [r14+ymm5*8]`.
pub fn gather(machine: &mut Machine, name: &str, texts: &[String], next: u64) -> Result<()> {
    let parse = |text: &str| Operand::parse(machine, text, next, 64);
    let (to, from, mask) = match texts {
        [to, from, mask] => (parse(to)?, from, parse(mask)?),
        [to, from] if let Some((to, mask)) = to.split_once('{') => {
            (parse(to)?, from, parse(mask.trim_end_matches('}'))?)
        }
        _ => bail!("there is no model of these operands"),
    };
    let (_, address) = from.split_once(" PTR ").context("no address")?;
    let term = address.split(['[', '+', '-', ']']).find(|term| term.contains("mm")).context("no index")?;
    let (indices, scale) = term.split_once('*').context("no scale")?;
    let (indices, scale) = (parse(indices)?, Word::constant(scale.parse::<u8>()?, 64));
    let base = operand::address(machine, &address.replace(term, "0"), next, 64)?;

    // The name ends in the width of an index and the width of a lane.
    let (stem, width) = split_width(name);
    let indices = regroup(&read(machine, indices, 0)?, split_width(stem).1);
    let mut lanes = regroup(&read(machine, to, 0)?, width);
    lanes.truncate(indices.len());
    let bits = read(machine, mask, 0)?;
    let chosen = if let Operand::Mask(_) = mask { regroup(&bits, 1) } else { signs(&bits, width) };
    for lane in set_lanes(&chosen[..lanes.len()])? {
        let address = Role::Address.constant(base + indices[lane].sign_extend(64) * scale)?;
        lanes[lane] = machine.memory.read(address, width)?;
    }
    write(machine, mask, vec![Word::zero(64)], false)?;
    write(machine, to, lanes, false)
}

fn set_lanes(bits: &[Word]) -> Result<Vec<usize>> {
    let bits = bits.iter().map(|&bit| Role::Index.constant(bit)).collect::<Result<Vec<_>>>()?;
    Ok((0..bits.len()).filter(|&lane| bits[lane] == 1).collect())
}
