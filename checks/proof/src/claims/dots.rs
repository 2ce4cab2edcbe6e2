//! Short sums of products, on the scalar kernels.

use super::call::Call;
use super::stages::prove_remainder;
use crate::algebra::{Bound, Number, Relation, Setting, Sum};
use crate::machine::word::Word;
use crate::search::{Stuck, stages::Finder};
use anyhow::{Context, Result};

/// Proves an operation whose name ends in its number of terms.
pub fn prove(call: &mut Call<'_>) -> Result<()> {
    let (width, operation) = (call.case.width, call.case.operation);
    let len: u64 = operation.rsplit('_').next().unwrap().parse()?;
    let (parameters, setting) = call.barrett_params()?;
    let takes_residues = operation.starts_with("residue");
    let size = u64::from(width) / 8 + if takes_residues && !call.case.is_compile_time() { 8 } else { 0 };
    let slices = [(); 2].map(|()| call.machine.memory.allocate(len * size));
    let mut input = Vec::new();
    for i in 0..len {
        let element = |slice: u64| match takes_residues {
            true => call.residue_at(slice + i * size, parameters),
            false => call.unknown(slice + i * size, width, Bound::None),
        };
        input.push((1, slices.into_iter().map(element).collect::<Result<_>>()?));
    }
    let out = call.allocate(width);
    call.run(&[parameters, out, slices[0], slices[1]])?;
    let result = call.read(out, width, Bound::REDUCED)?;
    if takes_residues {
        // A modulus with a reduction of its own may need the bound on the whole sum, which the stages lose.
        of_residues(call, &setting, input.clone(), &result)
            .or_else(|error| call.claim(&setting, &input, &result, Relation::Congruent).map_err(|_| error))
    } else {
        by_its_sum(call, &setting, &input, &result)
    }
}

/// Follows each subtraction of `n` from the top half of the running sum, and then proves the reduction.
fn of_residues(call: &Call<'_>, setting: &Setting, terms: Sum, result: &Number) -> Result<()> {
    let (width, len, mut input) = (call.case.width, result.words.len(), Sum::new());
    for term in terms {
        // Invariant: `input` and the terms that are left have the same sum as all the terms, modulo n.
        input.push(term);
        let Some((sum, reduced)) = (input.len() > 1).then(|| subtraction(setting, &input, result)).flatten()
        else {
            continue;
        };
        // The top half of a number below 2n·2^width is below 2n, and the same holds the other way for n.
        let (sum, reduced) =
            (Number::new(sum, Bound::BelowShifted(width + 1)), result.with(reduced, Bound::REDUCED));
        call.claim(setting, &input, &sum, Relation::Equal)?;
        let top = Number::new(sum.words[len..].to_vec(), Bound::BelowShifted(1));
        call.claim(setting, &vec![(1, vec![top])], &reduced, Relation::Congruent)?;
        let words = [&sum.words[..len], &reduced.words].concat();
        input = vec![(1, vec![result.with(words, Bound::BelowShifted(width))])];
    }
    call.claim(setting, &input, result, Relation::Congruent)
}

/// Returns words that seem to hold the sum of `input`, and others that hold the remainder of its top half.
fn subtraction(setting: &Setting, input: &Sum, result: &Number) -> Option<(Vec<Word>, Vec<Word>)> {
    let (len, mut finder) = (result.words.len(), Finder::new(setting, input, result));
    let has_carry = setting.modulus.bits() == len as u32 * result.step;
    let sum = finder.input(2 * len + usize::from(has_carry), result.step, true)?;
    let reduced = finder.remainder(&Number::new(sum[len..].to_vec(), Bound::None), len)?;
    Some((sum, reduced))
}

/// Proves that some words hold the whole sum of the products, and then that `result` is their remainder.
pub fn by_its_sum(call: &Call<'_>, setting: &Setting, input: &Sum, result: &Number) -> Result<()> {
    let sum = Finder::new(setting, input, result).input(2 * result.words.len() + 1, result.step, false);
    let sum = sum.context("no words hold the sum of the products").context(Stuck(result.words[0]))?;
    let sum = Number::new(sum, Bound::None);
    call.claim(setting, input, &sum, Relation::Equal)?;
    prove_remainder(call, setting, vec![(1, vec![sum])], result)
}
