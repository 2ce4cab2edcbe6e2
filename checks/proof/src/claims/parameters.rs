//! Puts symbols in the structures that the library computes in advance.
//!
//! The real constructor runs on one example, which fixes the lengths and shifts. The numbers in the
//! structure are then found by their values, and replaced.

use super::call::Call;
use crate::algebra::samples::draw;
use crate::algebra::{Bound, Constant, Dyadic, Interval, Modulus, Number, Setting, integer, two_to};
use crate::machine::word::Word;
use anyhow::{Context, Result};

/// A structure in memory.
pub struct Structure {
    pub address: u64,
    pub size: u64,
}

pub fn with_top_bit(low: Word, width: u32) -> Word {
    low.join(Word::constant(1u8, 1)).resize(width)
}

fn example(bits: u32) -> Dyadic {
    draw(&Interval { low: two_to(bits - 1), high: &two_to(bits) - &integer(1) }, 3)
}

/// A modulus that fits every type, and whose numbers look like no length.
fn example_for_layout(width: u32) -> Dyadic {
    integer(if width == 16 { 0x2b7f } else { 0x2b7e_1517 })
}

impl Call<'_> {
    pub fn construct(&mut self, n: &Dyadic) -> Result<Structure> {
        let answer = self.allocate(64);
        self.prepare("size", &[answer])?;
        let size = self.machine.memory.read(answer, 32)?.value().context("no size")? as u64;
        let (address, n) = (self.machine.memory.allocate(size), self.known(n, self.case.width)?);
        self.prepare("new", &[address, n])?;
        Ok(Structure { address, size })
    }

    /// Returns the address of the parameters for a modulus, and the symbols in them.
    ///
    /// `constants` lists the numbers in them, each with its width. A `modulus!` type has none in memory.
    pub fn parameters(
        &mut self,
        modulus: &Modulus,
        constants: impl Fn(u32) -> Vec<(Constant, u32)>,
    ) -> Result<(u64, Setting)> {
        let mut setting =
            Setting { modulus: modulus.clone(), is_word: self.case.is_word(), constants: Vec::new() };
        let bits = match modulus {
            Modulus::Fixed(_) if self.case.is_compile_time() => return Ok((self.allocate(64), setting)),
            Modulus::Fixed(n) => return Ok((self.construct(n)?.address, setting)),
            Modulus::Any(bits) => *bits,
        };
        // The numbers of a short modulus could be mistaken for each other, so then a long one shows the layout.
        let n = example(bits);
        let real = self.construct(&n)?;
        let (model, long) = if bits >= 30 {
            let (copy, words) = (
                self.machine.memory.allocate(real.size),
                self.read_words(real.address, real.size as u32 / 4, 32)?,
            );
            self.write_words(copy, &words)?;
            (Structure { address: copy, ..real }, n)
        } else {
            (self.construct(&example_for_layout(self.case.width))?, example_for_layout(self.case.width))
        };
        self.model = Some(model.address);
        for ((in_model, width), (constant, _)) in
            constants(long.bit_len() as u32).into_iter().zip(constants(bits))
        {
            let value = match in_model {
                Constant::Modulus | Constant::LowBits => long.clone(),
                Constant::Negated(e) => &two_to(e) - &long,
                Constant::Reciprocal(e) => (&two_to(e) - &integer(1)).div_floor(&long),
                Constant::Ratio(..) => unreachable!("a ratio belongs to a factor"),
            };
            let offset = self.locate(&value, width, model.address, model.size)?;
            let number = match constant {
                // The code reads the length of the modulus off this word, so its top bit must be in sight.
                Constant::LowBits => {
                    let low = Word::unknown(bits - 1);
                    self.machine.memory.write(real.address + offset, with_top_bit(low, width))?;
                    Number::new(vec![low], Bound::None)
                }
                _ => self.unknown(real.address + offset, width, Bound::None)?,
            };
            setting.constants.push((constant, number));
        }
        Ok((real.address, setting))
    }

    /// `parameters`, for a `BarrettParams`.
    pub fn barrett_params(&mut self) -> Result<(u64, Setting)> {
        let (width, wider) = (self.case.width, self.case.width + 64);
        self.parameters(&self.case.modulus, |bits| {
            vec![
                (Constant::Modulus, width),
                (Constant::Negated(wider), wider),
                (Constant::Reciprocal(bits - 1 + wider), wider),
            ]
        })
    }

    /// Returns the address of a `Residue` with any value below `n`, and that value.
    pub fn residue(&mut self, parameters: u64) -> Result<(u64, Number)> {
        let address = self.allocate(self.case.width + 64);
        Ok((address, self.residue_at(address, parameters)?))
    }

    /// Puts such a `Residue` at an address, and returns its value.
    pub fn residue_at(&mut self, address: u64, parameters: u64) -> Result<Number> {
        let (width, size, mut offset) = (self.case.width, u64::from(self.case.width) / 8 + 8, 0);
        // A run-time residue also holds the address of its parameters, before or after its value.
        if !self.case.is_compile_time() {
            let model = match self.model {
                Some(model) => model,
                None => self.construct(&example_for_layout(self.case.width))?.address,
            };
            let value = integer(0x1234_5677);
            let known = self.known(&value, width)?;
            self.prepare("residue", &[model, address, known])?;
            offset = self.locate(&value, width, address, size)?;
            let pointer = self.locate(&integer(model), self.step(64), address, size)?;
            self.machine.memory.write(address + pointer, Word::constant(parameters, self.step(64)))?;
        }
        self.unknown(address + offset, width, Bound::REDUCED)
    }
}
