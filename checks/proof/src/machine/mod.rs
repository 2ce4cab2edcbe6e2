//! Runs machine code on symbols. Every address and every branch must be concrete, so loops unroll.
//!
//! Nothing here guesses: an instruction or an operand that has no model is an error.

mod aarch64;
mod arm;
mod error;
mod flags;
mod instruction;
mod lanes;
mod memory;
mod program;
mod step;
#[cfg(test)]
mod tests;
mod thumb;
pub mod word;
mod x86;

pub use error::{NotConstant, Panic, Role};
pub use flags::Flags;
pub use instruction::Instruction;
pub use memory::Memory;
pub use program::Program;
pub use step::{Event, Flow};

use anyhow::{Result, ensure};
use std::array::from_fn;
use word::Word;

/// An instruction set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Isa {
    X86_64,
    AArch64,
    Thumb,
}

impl Isa {
    pub fn word_bits(self) -> u32 {
        if self == Self::Thumb { 32 } else { 64 }
    }

    /// Returns the number of the register that points to the stack.
    fn stack_register(self) -> usize {
        match self {
            Self::X86_64 => 4,
            Self::AArch64 => 31,
            Self::Thumb => 13,
        }
    }

    /// Returns the numbers of the registers that carry integer arguments in the C ABI.
    fn argument_registers(self) -> &'static [usize] {
        match self {
            Self::X86_64 => &[7, 6, 2, 1, 8, 9],
            Self::AArch64 => &[0, 1, 2, 3, 4, 5],
            Self::Thumb => &[0, 1, 2, 3],
        }
    }
}

/// What an x86 processor reports when the program asks. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Features {
    Baseline,
    Adx,
    Avx2,
    Ifma,
}

/// A deliberate error in one instruction, which a proof must notice.
#[derive(Clone, Debug)]
pub struct Fault {
    pub address: u64,
    pub change: Change,
}

#[derive(Clone, Debug)]
pub enum Change {
    /// The instruction reads its incoming carry or borrow as absent.
    ClearCarry,
    /// This runs in the place of the instruction, and has its length.
    Replace(Instruction),
}

/// The return address of the entered function. No code lies there.
const EXIT: u64 = 0x3fff_fff0;

/// A processor and its memory.
#[derive(Clone)]
pub struct Machine<'a> {
    pub program: &'a Program,
    pub memory: Memory<'a>,
    pub pc: u64,
    /// The general registers, by their numbers in the instruction encoding.
    pub registers: [Word; 32],
    /// The vector registers in 64-bit pieces, lowest first. NEON uses two pieces of each.
    pub vectors: [[Word; 8]; 32],
    /// The mask registers of AVX-512.
    pub masks: [Word; 8],
    pub flags: Flags,
    /// The number of instructions run since the last `enter`.
    pub steps: u64,
    pub fault: Option<Fault>,
    features: Features,
    /// How many instructions of a Thumb `it` block are still to come.
    conditional_instructions: usize,
}

impl<'a> Machine<'a> {
    /// Returns a machine with the program loaded, and every register unknown.
    pub fn new(program: &'a Program, features: Features) -> Self {
        Self {
            program,
            memory: Memory::new(&program.segments),
            pc: EXIT,
            registers: from_fn(|_| Word::unknown(program.isa.word_bits())),
            vectors: from_fn(|_| from_fn(|_| Word::unknown(64))),
            masks: from_fn(|_| Word::unknown(64)),
            flags: Flags::unknown(),
            steps: 0,
            fault: None,
            features,
            conditional_instructions: 0,
        }
    }

    /// Prepares a call of `function` by the C ABI. The stack and all other registers become unknown.
    pub fn enter(&mut self, function: &str, arguments: &[u64]) -> Result<()> {
        let isa = self.program.isa;
        ensure!(arguments.len() <= isa.argument_registers().len(), "{function} is given too many arguments");
        let (pc, fresh) = (self.program.symbol(function)?, Self::new(self.program, self.features));
        *self = Self { pc, memory: std::mem::take(&mut self.memory), fault: self.fault.take(), ..fresh };
        let constant = |value| Word::constant(value, isa.word_bits());
        for (&register, &argument) in isa.argument_registers().iter().zip(arguments) {
            self.registers[register] = constant(argument);
        }
        self.registers[isa.stack_register()] = constant(self.memory.new_stack());
        match isa {
            Isa::X86_64 => x86::push(self, constant(EXIT))?,
            Isa::AArch64 => self.registers[30] = constant(EXIT),
            // The lowest bit of a return address says that the caller is Thumb code.
            Isa::Thumb => self.registers[14] = constant(EXIT | 1),
        }
        Ok(())
    }

    /// Returns what is now in an argument register: one of six, or of four on Thumb.
    pub fn argument(&self, index: usize) -> Word {
        self.registers[self.program.isa.argument_registers()[index]]
    }

    pub fn set_argument(&mut self, index: usize, value: Word) {
        self.registers[self.program.isa.argument_registers()[index]] = value;
    }

    /// Returns the two registers in which a function returns a pair of words.
    pub fn returned_pair(&self) -> [Word; 2] {
        [0, if self.program.isa == Isa::X86_64 { 2 } else { 1 }].map(|register| self.registers[register])
    }

    pub fn stack_pointer(&self) -> u64 {
        let pointer = self.registers[self.program.isa.stack_register()];
        pointer.value().expect("the stack pointer depends on an unknown") as u64
    }

    /// Returns a flag as the current instruction reads it: as `absent`, if its carry has been cleared.
    fn carry_in(&self, flag: Word, absent: bool) -> Word {
        match self.fault {
            Some(Fault { address, change: Change::ClearCarry }) if address == self.pc => {
                Word::constant(absent, 1)
            }
            _ => flag,
        }
    }
}
