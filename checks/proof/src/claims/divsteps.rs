//! The inner loop of an inverse: a run of divsteps on single words.

use super::call::Call;
use crate::algebra::{integer, prove_equal};
use crate::machine::Event;
use crate::machine::word::Word;
use crate::search::alike::Alike;
use anyhow::{Context, Result, bail};

const STEPS: usize = 20;

/// One divstep on `[zeta, f, g]`, for `zeta = −δ − 1/2`. In place of the next `g` it returns the sum that is halved.
fn step([zeta, f, g]: [Word; 3]) -> [Word; 3] {
    let (odd, one) = (g.bit(0), Word::constant(1u8, 64));
    let swap = odd & zeta.sign();
    [swap.select(!zeta, zeta) - one, swap.select(g, f), swap.select(g - f, odd.select(g + f, g))]
}

/// Proves that the function that `invert` calls makes 20 divsteps, from any three words.
pub fn prove(call: &mut Call<'_>) -> Result<()> {
    let start = [(); 3].map(|()| Word::unknown(64));
    let end = run(call, start)?;

    // The search suggests which words hold the state after each step, and Z3 confirms one step at a time.
    let (alike, mut state, mut cuts) = (Alike::new(&end), start, start);
    for i in 1..=STEPS {
        let next = step(state);
        let [Some(zeta), Some(f), Some(sum)] = next.map(|word| alike.find(word)) else {
            bail!("not proved: no words hold the result of step {i}")
        };
        let found = [zeta, f, sum].map(|word| word.slice(0, 64));
        assert_equal(found, next, cuts).with_context(|| format!("in step {i}"))?;
        (state, cuts) = ([found[0], found[1], found[2].shift_right_signed(1)], [zeta, f, sum]);
    }
    assert_equal(end, state, cuts)
}

/// Has Z3 prove that two states are equal, whatever values the `cuts` have.
fn assert_equal(xs: [Word; 3], ys: [Word; 3], cuts: [Word; 3]) -> Result<()> {
    let pairs: Vec<_> = xs.into_iter().zip(ys).collect();
    prove_equal(&pairs, &cuts.into_iter().map(|cut| (cut, None)).collect()).context("not proved")
}

/// Runs `invert` up to its first run of divsteps, makes that run on `[zeta, f, g]`, and returns their new values.
fn run(call: &mut Call<'_>, [zeta, f, g]: [Word; 3]) -> Result<[Word; 3]> {
    let (parameters, _) = call.barrett_params()?;
    let (operand, out) = (call.known(&integer(2), call.case.width)?, call.allocate(call.case.width));
    let (mut open, mut end) = (None, None);
    let outcome = call.run_watching(&[parameters, out, operand], |call, event| {
        if matches!(event, Event::Called)
            && call.program.function_at(call.machine.pc).ends_with("divsteps::divsteps")
        {
            let address = call.machine.argument(0).value().context("zeta has an unknown address")? as u64;
            call.machine.memory.write(address, zeta)?;
            call.machine.set_argument(1, f);
            call.machine.set_argument(2, g);
            open = Some(address);
        } else if let Some(address) = open.filter(|_| matches!(event, Event::Returned)) {
            let [f, g] = call.machine.returned_pair();
            end = Some([call.machine.memory.read(address, 64)?, f, g]);
            bail!("the rest of the inverse is not wanted");
        }
        Ok(())
    });
    end.ok_or_else(|| outcome.err().unwrap_or(anyhow::anyhow!("the inverse made no run of divsteps")))
}
