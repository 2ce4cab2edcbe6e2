//! Products, squares, sums and reductions of one long number.

use super::call::Call;
use super::engines::{self, Invariant};
use super::stages::prove_remainder;
use crate::algebra::{Bound, Constant, Modulus, Number, Setting, integer, two_to};
use anyhow::{Result, bail, ensure};

pub fn prove(call: &mut Call<'_>) -> Result<()> {
    let (width, operation) = (call.case.width, call.case.operation);
    let (parameters, mut setting) = call.barrett_params()?;
    let operand = |call: &mut Call<'_>| match operation {
        "mul" | "square" | "reduce_wide" => {
            let address = call.allocate(width);
            Ok((address, call.unknown(address, width, Bound::None)?))
        }
        _ => call.residue(parameters),
    };
    let (first, a) = operand(call)?;
    let (second, b) =
        if operation == "shoup_mul" { fixed_factor(call, &mut setting)? } else { operand(call)? };
    let out = call.allocate(width);
    let steps = engines::run(call, &[parameters, out, first, second])?;
    let result = call.read(out, width, Bound::REDUCED)?;
    if call.case.is_on_engine() {
        call.expect_vectors()?;
    }
    if let [step] = &steps[..] {
        let operands = match operation {
            "mul" | "residue_mul" => vec![a, b],
            "square" | "residue_square" => vec![a],
            _ => bail!("there is no claim about {operation} on an engine"),
        };
        return Invariant::after_conversion(call, &setting, step, operands)?.prove_steps(&steps, &result);
    }
    ensure!(steps.is_empty(), "one product took {} steps of an engine", steps.len());

    let input = match operation {
        "mul" | "residue_mul" | "shoup_mul" => vec![(1, vec![a, b])],
        "square" | "residue_square" => vec![(1, vec![a.clone(), a])],
        "residue_add" => vec![(1, vec![a]), (1, vec![b])],
        "residue_sub" => vec![(1, vec![a]), (-1, vec![b])],
        "reduce_wide" => vec![(1, vec![Number::new([a.words, b.words].concat(), Bound::None)])],
        _ => bail!("there is no claim about {operation}"),
    };
    prove_remainder(call, &setting, input, &result)
}

/// Returns the address of a `Shoup`, and those of the factor and of the ratio in it.
pub fn shoup_places(call: &mut Call<'_>) -> Result<[u64; 3]> {
    let Modulus::Fixed(n) = &call.case.modulus else { bail!("a Shoup product needs a fixed modulus") };
    let (width, size) = (call.case.width, 3 * u64::from(call.case.width) / 8);
    let (address, example, shift) =
        (call.machine.memory.allocate(size), n.div_floor(&integer(3)), width + 64);
    let known = call.known(&example, width)?;
    call.prepare("shoup", &[known, address, known])?;
    let factor = address + call.locate(&example, width, address, size)?;
    let ratio = address + call.locate(&(&example * &two_to(shift)).div_floor(n), shift, address, size)?;
    Ok([address, factor, ratio])
}

/// Returns the address of a `Shoup` for any factor below `n`, and that factor.
fn fixed_factor(call: &mut Call<'_>, setting: &mut Setting) -> Result<(u64, Number)> {
    let ([address, factor, ratio], width) = (shoup_places(call)?, call.case.width);
    let factor = call.unknown(factor, width, Bound::REDUCED)?;
    let ratio = call.unknown(ratio, width + 64, Bound::None)?;
    setting.constants.push((Constant::Ratio(factor.clone(), width + 64), ratio));
    Ok((address, factor))
}
