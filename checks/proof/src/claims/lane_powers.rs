//! The steps of `pow_each` on eight powers, each modulo a symbol of its own, and its conversions to digits and back.
//!
//! As in `engines`, the run stops at each step, and replaces its operands with symbols for any digits within the bound.

use super::call::Call;
use super::engines::cut;
use crate::algebra::{Bound, Number, Relation, integer};
use crate::machine::Event;
use crate::machine::word::Word;
use anyhow::{Context, Result, ensure};

const LANES: usize = 8;

/// The first steps are a square, a product and a square, each on the scratch memory that the one before left. The others
/// are the same code, and run on zeros.
const PROVED_STEPS: usize = 3;

/// The digits of all lanes, as the code made them, and the symbols that replaced them.
type Cut = (Vec<Word>, Vec<Word>);

pub fn prove(call: &mut Call<'_>) -> Result<()> {
    let width = call.case.width;
    let (moduli, values) = (call.allocate(64 * LANES as u32), call.allocate(width * LANES as u32));
    let place = |lane: usize| values + lane as u64 * u64::from(width / 8);
    let mut lanes = Vec::new();
    for lane in 0..LANES {
        let (parameters, setting) = call.barrett_params()?;
        call.machine.memory.write(moduli + 8 * lane as u64, Word::constant(parameters, 64))?;
        lanes.push((setting, call.unknown(place(lane), width, Bound::REDUCED)?));
    }
    // Each lane selects other entries of the table.
    let exponents = (0..LANES)
        .fold(integer(0), |all, lane| &all.shifted(64) + &integer(0x0539_7705_3977_0539u64 << lane));
    let exponents = call.known(&exponents, 64 * LANES as u32)?;

    let (mut operands, mut results, mut open) = (Vec::<Vec<Cut>>::new(), Vec::<Cut>::new(), None);
    call.run_watching(&[moduli, values, exponents], |call, event| {
        let name = call.program.function_at(call.machine.pc);
        if matches!(event, Event::Called) && name.contains("tiles::Moduli") && name.ends_with("::step") {
            let argument = |i| {
                call.machine.argument(i).value().map(|x| x as u64).context("a step has an unknown argument")
            };
            // It counts tiles of five digits.
            let (x, len, y) = (argument(1)?, argument(2)? as u32 * 5 * LANES as u32, argument(3)?);
            let cuts =
                [x, y].into_iter().filter(|&address| address != 0).map(|address| cut(call, address, len));
            operands.push(cuts.collect::<Result<_>>()?);
            if operands.len() > PROVED_STEPS {
                call.write_words(x, &vec![Word::zero(64); len as usize])?;
            }
            open = Some((call.machine.stack_pointer(), x, len));
        } else if let Some((_, x, len)) = open.take_if(|step| call.machine.stack_pointer() > step.0) {
            results.push(cut(call, x, len)?);
        }
        Ok(())
    })?;
    ensure!(results.len() > PROVED_STEPS, "no vector kernel ran");

    for (lane, (setting, base)) in lanes.into_iter().enumerate() {
        let digits = |words: &[Word]| words.iter().copied().skip(lane).step_by(LANES).collect::<Vec<_>>();
        let number = |words: &[Word]| Number::of_digits(digits(words), 52, Bound::Below(4));
        let first = &operands[0][0].0;
        let one = (0..digits(first).len()).map(|i| Word::constant(i == 0, 64)).collect();
        let mut earlier = vec![digits(first), one];
        for (i, (operands, (_, after))) in operands.iter().zip(&results).enumerate() {
            for (made, symbols) in operands {
                ensure!(
                    earlier.contains(&digits(made)),
                    "an operand of step {i} is no value that an earlier step had"
                );
                earlier.push(digits(symbols));
            }
            earlier.push(digits(after));
        }

        let result = call.read(place(lane), width, Bound::REDUCED)?;
        let claim =
            |factors, result: &Number| call.claim(&setting, &vec![(1, factors)], result, Relation::Congruent);
        claim(vec![base], &number(first)).context("the conversion to digits")?;
        for (operands, (made, _)) in operands.iter().zip(&results).take(PROVED_STEPS) {
            claim(
                [&operands[0], &operands[operands.len() - 1]].map(|cut| number(&cut.1)).into(),
                &number(made),
            )
            .context("a step")?;
        }
        claim(vec![number(&results[results.len() - 1].1)], &result).context("the last subtractions")?;
    }
    Ok(())
}
