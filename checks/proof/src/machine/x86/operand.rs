//! The operands of x86 instructions, in Intel's syntax.

use crate::machine::instruction::{number, numbered};
use crate::machine::word::Word;
use crate::machine::{Machine, Role, lanes};
use anyhow::{Context, Result, bail, ensure};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// Some bits of a general register. They start at 0, except in `ah` and its like.
    Register {
        number: usize,
        start: u32,
        bits: u32,
    },
    Vector {
        number: usize,
        bits: u32,
    },
    Mask(usize),
    Memory {
        address: u64,
        bits: u32,
    },
    /// One lane in memory, which stands for a vector of copies.
    Broadcast {
        address: u64,
        bits: u32,
    },
    Immediate(Word),
}

/// AVX-512's choice of the lanes to write. The others keep their values, or become zero.
#[derive(Clone, Copy)]
pub struct WriteMask {
    pub bits: Word,
    pub is_zeroing: bool,
}

/// Parses the operands of the instruction that ends at `next`, and the write mask on the first of them.
pub fn parse_all(
    machine: &Machine,
    texts: &[String],
    next: u64,
) -> Result<(Vec<Operand>, Option<WriteMask>)> {
    let (mut operands, mut write_mask) = (Vec::<Operand>::new(), None);
    for mut text in texts.iter().map(String::as_str) {
        if let (true, Some((operand, mask))) = (operands.is_empty(), text.split_once('{')) {
            let (mask, is_zeroing) = mask.strip_suffix("{z}").map_or((mask, false), |mask| (mask, true));
            let number =
                numbered(mask.trim_end_matches('}'), "k", 8).context("there is no model of this mask")?;
            (text, write_mask) = (operand, Some(WriteMask { bits: machine.masks[number], is_zeroing }));
        }
        // objdump has already extended an immediate to the width of the first operand.
        let immediate_bits = operands.first().map_or(64, |first| first.bits().min(64));
        operands.push(Operand::parse(machine, text, next, immediate_bits)?);
    }
    Ok((operands, write_mask))
}

/// Returns the low `bits` bits of an address such as `[rax+rcx*8-0x10]`.
pub fn address(machine: &Machine, text: &str, next: u64, bits: u32) -> Result<Word> {
    let unknown = || format!("there is no model of the address {text}");
    let terms = text.strip_prefix('[').and_then(|text| text.strip_suffix(']')).with_context(unknown)?;
    let mut sum = Word::zero(bits);
    for term in terms.replace('-', "+-").split('+') {
        let (name, scale) = term.split_once('*').unwrap_or((term, "1"));
        let value = match (name, number(name), general_register(name)) {
            ("rip", ..) => Word::constant(next, bits),
            (_, Some(offset), _) => Word::constant(offset, bits),
            (.., Some(Operand::Register { number, bits: 64, .. })) => machine.registers[number].resize(bits),
            _ => bail!(unknown()),
        };
        let scale = ["1", "2", "4", "8"].iter().position(|&known| known == scale).with_context(unknown)?;
        // A register plus itself is a shift, and must cancel against the shift that takes its top bit.
        let term = value.shift_left(scale as u32);
        sum = if term == sum { sum.shift_left(1) } else { sum.carrying_add(term, Word::zero(1)).0 };
    }
    Ok(sum)
}

fn general_register(name: &str) -> Option<Operand> {
    const NAMES: [(u32, u32, &[&str]); 5] = [
        (0, 64, &["rax", "rcx", "rdx", "rbx", "rsp", "rbp", "rsi", "rdi"]),
        (0, 32, &["eax", "ecx", "edx", "ebx", "esp", "ebp", "esi", "edi"]),
        (0, 16, &["ax", "cx", "dx", "bx", "sp", "bp", "si", "di"]),
        (0, 8, &["al", "cl", "dl", "bl", "spl", "bpl", "sil", "dil"]),
        (8, 8, &["ah", "ch", "dh", "bh"]),
    ];
    let named = NAMES.iter().find_map(|&(start, bits, names)| {
        Some(Operand::Register { number: names.iter().position(|&known| known == name)?, start, bits })
    });
    named.or_else(|| {
        [("", 64), ("d", 32), ("w", 16), ("b", 8)].into_iter().find_map(|(suffix, bits)| {
            Some(Operand::Register { number: numbered(name.strip_suffix(suffix)?, "r", 16)?, start: 0, bits })
        })
    })
}

impl Operand {
    pub fn parse(machine: &Machine, text: &str, next: u64, immediate_bits: u32) -> Result<Self> {
        const SIZES: [&str; 7] = ["BYTE", "WORD", "DWORD", "QWORD", "XMMWORD", "YMMWORD", "ZMMWORD"];
        let unknown = || format!("there is no model of the operand {text}");
        if let Some((size, rest)) = text.split_once(' ') {
            let bits = 8 << SIZES.iter().position(|&known| known == size).with_context(unknown)?;
            let address = |text| Role::Address.constant(address(machine, text, next, 64)?);
            return match rest.split_once(' ') {
                Some(("PTR", place)) => Ok(Self::Memory { address: address(place)?, bits }),
                Some(("BCST", place)) => Ok(Self::Broadcast { address: address(place)?, bits }),
                _ => bail!(unknown()),
            };
        }
        let vector = |prefix, bits| Some(Self::Vector { number: numbered(text, prefix, 32)?, bits });
        (number(text).map(|value| Self::Immediate(Word::constant(value, immediate_bits))))
            .or_else(|| vector("xmm", 128).or(vector("ymm", 256)).or(vector("zmm", 512)))
            .or_else(|| general_register(text))
            .or_else(|| numbered(text, "k", 8).map(Self::Mask))
            .with_context(unknown)
    }

    /// Returns the low bits of a general register that an instruction uses without naming it.
    pub fn implied(number: usize, bits: u32) -> Self {
        Self::Register { number, start: 0, bits }
    }

    pub fn bits(self) -> u32 {
        match self {
            Self::Register { bits, .. } | Self::Vector { bits, .. } => bits,
            Self::Memory { bits, .. } | Self::Broadcast { bits, .. } => bits,
            Self::Mask(_) => 64,
            Self::Immediate(word) => word.bits(),
        }
    }

    pub fn read(self, machine: &mut Machine) -> Result<Word> {
        match self {
            Self::Register { number, start, bits } => Ok(machine.registers[number].slice(start, bits)),
            Self::Mask(number) => Ok(machine.masks[number]),
            Self::Memory { address, bits } => machine.memory.read(address, bits),
            Self::Immediate(word) => Ok(word),
            Self::Vector { .. } | Self::Broadcast { .. } => bail!("a vector stands in the place of a scalar"),
        }
    }

    pub fn write(self, machine: &mut Machine, word: Word) -> Result<()> {
        ensure!(word.bits() == self.bits(), "the operands have unequal widths");
        match self {
            // A write of 32 bits clears the rest of the register, and a narrower one keeps it.
            Self::Register { number, bits: 32.., .. } => machine.registers[number] = word.resize(64),
            Self::Register { number, start, .. } => {
                machine.registers[number] = lanes::insert(machine.registers[number], start, word);
            }
            Self::Mask(number) => machine.masks[number] = word,
            Self::Memory { address, .. } => machine.memory.write(address, word)?,
            _ => bail!("a scalar cannot be written to this operand"),
        }
        Ok(())
    }
}
