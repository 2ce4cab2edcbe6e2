//! What a program gets from outside itself: the processor's list of features, and the C library.

use super::{RAX, RBX, RCX, RDI, RDX, RSI, pop};
use crate::machine::word::Word;
use crate::machine::{Features, Flags, Machine, Role};
use anyhow::{Result, bail, ensure};

/// The bits that each level adds to `ecx` of leaf 1, and to `ebx` of leaf 7.
const FEATURE_BITS: [(Features, &[u32], &[u32]); 3] = [
    // BMI1, BMI2 and ADX.
    (Features::Adx, &[], &[3, 8, 19]),
    // SSE3, SSSE3, FMA, SSE4.1, SSE4.2, XSAVE, OSXSAVE, AVX and F16C; AVX2.
    (Features::Avx2, &[0, 9, 12, 19, 20, 26, 27, 28, 29], &[5]),
    // AVX-512 F, DQ, IFMA, BW and VL.
    (Features::Ifma, &[], &[16, 17, 21, 30, 31]),
];

pub fn cpuid(machine: &mut Machine) -> Result<()> {
    let (mut basic, mut extended) = (0u32, 0u32);
    for (_, leaf_1, leaf_7) in FEATURE_BITS.into_iter().filter(|&(level, ..)| level <= machine.features) {
        leaf_1.iter().for_each(|bit| basic |= 1 << bit);
        leaf_7.iter().for_each(|bit| extended |= 1 << bit);
    }
    let argument = |register: usize| Role::Index.constant(machine.registers[register].resize(32));
    let answer = match argument(RAX)? {
        // The last leaf is 7, and the vendor has no name.
        0 => [7, 0, 0, 0],
        // Every x86-64 processor has SSE and SSE2.
        1 => [0, 0, basic, 1 << 25 | 1 << 26],
        7 if argument(RCX)? == 0 => [0, extended, 0, 0],
        leaf => bail!("there is no model of leaf {leaf:#x}"),
    };
    for (register, value) in [RAX, RBX, RCX, RDX].into_iter().zip(answer) {
        machine.registers[register] = Word::constant(value, 64);
    }
    Ok(())
}

/// Reports that the operating system saves all the vector registers that the processor has.
pub fn xgetbv(machine: &mut Machine) -> Result<()> {
    ensure!(
        Role::Index.constant(machine.registers[RCX].resize(32))? == 0,
        "there is no model of this register"
    );
    let saved: u8 = if machine.features == Features::Ifma { 0b1110_0111 } else { 0b111 };
    (machine.registers[RAX], machine.registers[RDX]) = (Word::constant(saved, 64), Word::zero(64));
    Ok(())
}

/// Does the work of a function of the C library, and returns the address that it returns to.
pub fn call_library(machine: &mut Machine, name: &str) -> Result<u64> {
    ensure!(
        matches!(name, "memcpy" | "memmove" | "memset" | "memcmp" | "bcmp"),
        "there is no model of {name}"
    );
    let (first, second) = (Role::Address.constant(machine.argument(0))?, machine.argument(1));
    let length = Role::Count.constant(machine.argument(2))?;
    let result = match name {
        "memset" => {
            (0..length).try_for_each(|i| machine.memory.write(first + i, second.resize(8)))?;
            machine.argument(0)
        }
        "memcpy" | "memmove" => {
            let from = Role::Address.constant(second)?;
            ensure!(
                name == "memmove" || first == from || first.abs_diff(from) >= length,
                "the copies overlap"
            );
            let mut to = first;
            for piece in read_pieces(machine, from, length)? {
                machine.memory.write(to, piece)?;
                to += u64::from(piece.bits() / 8);
            }
            machine.argument(0)
        }
        _ => {
            let a = read_pieces(machine, first, length)?;
            let b = read_pieces(machine, Role::Address.constant(second)?, length)?;
            let equal = a.into_iter().zip(b).fold(!Word::zero(1), |equal, (a, b)| equal & (a ^ b).is_zero());
            // Of unequal bytes, the model knows only that the result is not 0.
            let any = Word::unknown(32);
            let unequal = any.is_zero().select(Word::constant(1u8, 32), any);
            equal.select(Word::zero(32), unequal).join(Word::unknown(32))
        }
    };

    // The ABI lets the function change all of these.
    [RCX, RDX, RSI, RDI, 8, 9, 10, 11]
        .into_iter()
        .for_each(|number| machine.registers[number] = Word::unknown(64));
    machine.vectors.as_flattened_mut().fill_with(|| Word::unknown(64));
    machine.masks.fill_with(|| Word::unknown(64));
    machine.flags = Flags::unknown();
    machine.registers[RAX] = result;
    Role::Target.constant(pop(machine)?)
}

/// Reads `length` bytes, eight at a time.
fn read_pieces(machine: &mut Machine, address: u64, length: u64) -> Result<Vec<Word>> {
    (0..length).step_by(8).map(|i| machine.memory.read(address + i, 8 * (length - i).min(8) as u32)).collect()
}
