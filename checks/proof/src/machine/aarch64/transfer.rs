//! Loads and stores.

use super::operand::{Vector, read, register, shifted, write};
use crate::machine::arm::{add, split_address};
use crate::machine::lanes::{extend, join};
use crate::machine::{Machine, Role};
use anyhow::{Context, Result, bail};

pub fn execute(machine: &mut Machine, name: &str, operands: &[&str]) -> Result<()> {
    let position = operands.iter().position(|text| text.starts_with('[')).context("there is no address")?;
    let (registers, after) = (&operands[..position], &operands[position + 1..]);
    let (parts, is_written_back) = split_address(operands[position])?;
    let offset_by = |offset: &[&str]| match offset {
        [] => read(machine, parts[0]),
        _ => Ok(add(read(machine, parts[0])?, shifted(machine, offset, 64)?)),
    };
    let address = offset_by(&parts[1..])?;
    // An offset after the brackets moves the base after the access.
    let new_base =
        if after.is_empty() { is_written_back.then_some(address) } else { Some(offset_by(after)?) };

    let (address, is_load) = (Role::Address.constant(address)?, name.starts_with("ld"));
    match (name[2..].trim_start_matches('u'), registers) {
        ("r", [_]) | ("p", [_, _]) => whole(machine, is_load, registers, address)?,
        (size @ ("rb" | "rh" | "rsb" | "rsh" | "rsw"), &[text]) => {
            let bits = if size.ends_with('b') {
                8
            } else if size.ends_with('h') {
                16
            } else {
                32
            };
            if is_load {
                let word = machine.memory.read(address, bits)?;
                write(machine, text, extend(word, register(text)?.1, size.starts_with("rs")))?;
            } else {
                machine.memory.write(address, read(machine, text)?.resize(bits))?;
            }
        }
        ("1r", &[list]) if let [vector] = parse_list(list)?[..] => {
            let lane = machine.memory.read(address, vector.width)?;
            vector.write(machine, vec![lane; vector.count])?;
        }
        (kind @ ("1" | "2" | "3" | "4"), &[list]) => {
            lanes(machine, is_load, kind != "1", &parse_list(list)?, address)?
        }
        _ => bail!("there is no model of this instruction"),
    }
    new_base.map_or(Ok(()), |base| write(machine, parts[0], base))
}

/// Moves whole registers, which follow each other in memory.
fn whole(machine: &mut Machine, is_load: bool, registers: &[&str], mut address: u64) -> Result<()> {
    for text in registers {
        let vector = Vector::parse(text);
        let bits = if let Some(vector) = vector { vector.bits() } else { register(text)?.1 };
        if is_load {
            let word = machine.memory.read(address, bits)?;
            match vector {
                Some(vector) => vector.write(machine, vec![word])?,
                None => write(machine, text, word)?,
            }
        } else {
            let word =
                if let Some(vector) = vector { join(&vector.read(machine)) } else { read(machine, text)? };
            machine.memory.write(address, word)?;
        }
        address += u64::from(bits / 8);
    }
    Ok(())
}

/// Moves the lanes of a list of vectors. In memory the vectors follow each other, or take turns.
fn lanes(
    machine: &mut Machine,
    is_load: bool,
    take_turns: bool,
    list: &[Vector],
    address: u64,
) -> Result<()> {
    for (i, vector) in list.iter().enumerate() {
        let places = (0..vector.count).map(|lane| {
            let position = if take_turns { lane * list.len() + i } else { i * vector.count + lane };
            address + position as u64 * u64::from(vector.width / 8)
        });
        if is_load {
            let lanes =
                places.map(|place| machine.memory.read(place, vector.width)).collect::<Result<_>>()?;
            vector.write(machine, lanes)?;
        } else {
            places
                .zip(vector.read(machine))
                .try_for_each(|(place, lane)| machine.memory.write(place, lane))?;
        }
    }
    Ok(())
}

/// Parses `{v0.2d, v1.2d}`, `{v0.2d-v3.2d}` or `{v0.d}[1]`.
fn parse_list(text: &str) -> Result<Vec<Vector>> {
    let unknown = || format!("there is no model of the operand {text}");
    let (list, index) = text.strip_prefix('{').and_then(|text| text.split_once('}')).with_context(unknown)?;
    let parse = |name: &str| Vector::parse(&format!("{}{index}", name.trim())).with_context(unknown);
    let Some((first, last)) = list.split_once('-') else { return list.split(',').map(parse).collect() };
    let (first, last) = (parse(first)?, parse(last)?);
    let count = (last.number + 32 - first.number) % 32 + 1;
    Ok((0..count).map(|i| Vector { number: (first.number + i) % 32, ..first }).collect())
}
