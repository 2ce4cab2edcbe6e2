//! Moves and arithmetic on the general registers.

use super::operand::Operand;
use super::{RAX, RCX, RDI, RDX, RSI, bits, condition, pop, push};
use crate::machine::lanes::{extend, product};
use crate::machine::word::{Word, ones};
use crate::machine::{Flags, Machine, Role};
use anyhow::{Result, bail, ensure};

pub fn execute(machine: &mut Machine, name: &str, operands: &[Operand]) -> Result<()> {
    let (to, result) = match (name, operands) {
        ("mov" | "movabs", &[to, from]) => (to, from.read(machine)?),
        ("movzx", &[to, from]) => (to, from.read(machine)?.resize(to.bits())),
        ("movsx" | "movsxd", &[to, from]) => (to, from.read(machine)?.sign_extend(to.bits())),
        ("cdqe", []) => (Operand::implied(RAX, 64), machine.registers[RAX].resize(32).sign_extend(64)),
        ("xchg", &[first, second]) => {
            let (a, b) = (first.read(machine)?, second.read(machine)?);
            second.write(machine, a)?;
            (first, b)
        }
        ("push", &[from]) => return from.read(machine).and_then(|word| push(machine, word)),
        ("pop", &[to @ Operand::Register { .. }]) => (to, pop(machine)?),
        (_, &[to]) if name.starts_with("set") => (to, condition(machine, &name[3..])?.resize(8)),
        (_, &[to, from]) if name.starts_with("cmov") => {
            (to, condition(machine, &name[4..])?.select(from.read(machine)?, to.read(machine)?))
        }

        ("clc" | "stc", []) => {
            machine.flags.carry = Word::constant(name == "stc", 1);
            return Ok(());
        }
        ("add" | "adc" | "adcx" | "adox" | "sub" | "sbb" | "and" | "or" | "xor", &[to, from]) => {
            let (a, b) = (to.read(machine)?, from.read(machine)?);
            (to, arithmetic(machine, name, a, b))
        }
        ("cmp" | "test", &[first, second]) => {
            let (a, b) = (first.read(machine)?, second.read(machine)?);
            arithmetic(machine, if name == "cmp" { "sub" } else { "and" }, a, b);
            return Ok(());
        }
        ("inc" | "dec", &[to]) => {
            let (a, one, carry) = (to.read(machine)?, Word::constant(1u8, to.bits()), machine.flags.carry);
            let result = arithmetic(machine, if name == "inc" { "add" } else { "sub" }, a, one);
            machine.flags.carry = carry;
            (to, result)
        }
        ("neg", &[to]) => {
            let a = to.read(machine)?;
            (to, arithmetic(machine, "sub", Word::zero(to.bits()), a))
        }
        ("not", &[to]) => (to, !to.read(machine)?),

        ("mul" | "imul", &[factor]) if factor.bits() >= 16 => {
            let (bits, is_signed) = (factor.bits(), name == "imul");
            let product = product(machine.registers[RAX].resize(bits), factor.read(machine)?, is_signed);
            machine.flags = product_flags(product, is_signed);
            Operand::implied(RAX, bits).write(machine, product.resize(bits))?;
            (Operand::implied(RDX, bits), product.slice(bits, bits))
        }
        ("imul", &[to @ a, b] | &[to, a, b]) => {
            let (a, b) = (a.read(machine)?, b.read(machine)?);
            machine.flags = product_flags(product(a, b, true), true);
            (to, product(a, b, false).resize(to.bits()))
        }
        ("mulx", &[high, low, factor]) => {
            let bits = factor.bits();
            let product = product(machine.registers[RDX].resize(bits), factor.read(machine)?, false);
            // If both halves go to one register, the high half stays.
            low.write(machine, product.resize(bits))?;
            (high, product.slice(bits, bits))
        }
        ("div", &[divisor]) if divisor.bits() >= 16 => return divide(machine, divisor),
        _ => return bits::execute(machine, name, operands),
    };
    to.write(machine, result)
}

/// Runs `rep movs`, given the text up to its first comma. The ABI says that the copy goes upwards.
pub fn repeat(machine: &mut Machine, text: &str) -> Result<()> {
    let bytes = match text {
        "movs BYTE PTR es:[rdi]" => 1,
        "movs DWORD PTR es:[rdi]" => 4,
        "movs QWORD PTR es:[rdi]" => 8,
        _ => bail!("there is no model of this instruction"),
    };
    let (from, to) =
        (Role::Address.constant(machine.registers[RSI])?, Role::Address.constant(machine.registers[RDI])?);
    let length = Role::Count.constant(machine.registers[RCX])?.saturating_mul(bytes);
    ensure!(length <= 1 << 20, "there is no model of so long a copy");
    for offset in (0..length).step_by(bytes as usize) {
        let word = machine.memory.read(from + offset, 8 * bytes as u32)?;
        machine.memory.write(to + offset, word)?;
    }
    for (register, value) in [(RCX, 0), (RSI, from + length), (RDI, to + length)] {
        machine.registers[register] = Word::constant(value, 64);
    }
    Ok(())
}

/// Sets the flags of a sum, a difference or a bitwise operation, and returns its result.
fn arithmetic(machine: &mut Machine, name: &str, a: Word, b: Word) -> Word {
    let old = machine.flags;
    let carry = match name {
        "adc" | "adcx" | "sbb" => machine.carry_in(old.carry, false),
        "adox" => machine.carry_in(old.overflow, false),
        _ => Word::zero(1),
    };
    let bitwise = |result| (result, Flags::of(result));
    let (result, flags) = match name {
        "add" | "adc" => Flags::add(a, b, carry),
        "sub" | "sbb" => Flags::sub(a, b, carry),
        "adcx" | "adox" => {
            let (sum, out) = a.carrying_add(b, carry);
            (sum, if name == "adcx" { Flags { carry: out, ..old } } else { Flags { overflow: out, ..old } })
        }
        "and" => bitwise(a & b),
        "or" => bitwise(a | b),
        "xor" => bitwise(a ^ b),
        _ => unreachable!("{name} is not arithmetic"),
    };
    machine.flags = flags;
    result
}

/// The carry and the overflow both say that the product does not fit in its low half.
fn product_flags(product: Word, is_signed: bool) -> Flags {
    let half = product.bits() / 2;
    let filling = extend(product.resize(half), 2 * half, is_signed).slice(half, half);
    let overflow = !(product.slice(half, half) ^ filling).is_zero();
    Flags { carry: overflow, overflow, ..Flags::unknown() }
}

/// Only lengths are ever divided, so the operands must be constants.
fn divide(machine: &mut Machine, divisor: Operand) -> Result<()> {
    let bits = divisor.bits();
    let (low, high) = (Operand::implied(RAX, bits), Operand::implied(RDX, bits));
    let mut value = |operand: Operand| Role::Division.constant(operand.read(machine)?).map(u128::from);
    let (dividend, divisor) = (value(high)? << bits | value(low)?, value(divisor)?);
    ensure!(divisor != 0 && dividend / divisor <= ones(bits), "the division traps");
    machine.flags = Flags::unknown();
    low.write(machine, Word::constant(dividend / divisor, bits))?;
    high.write(machine, Word::constant(dividend % divisor, bits))
}
