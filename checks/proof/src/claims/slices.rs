//! Products of slices of long numbers, on the vector engines.

use super::call::Call;
use super::dots::by_its_sum;
use crate::algebra::{Bound, Relation};
use anyhow::Result;

pub fn prove(call: &mut Call<'_>) -> Result<()> {
    let (width, operation) = (call.case.width, call.case.operation);
    let (parameters, setting) = call.barrett_params()?;
    // These are the shortest slices that go to an engine.
    let len = if operation == "dot" { 32 } else { 8 };
    let [xs, ys] = [call.allocate(64 * width), call.allocate(64 * width)];
    let element = |slice: u64, i: u64| slice + i * u64::from(width) / 8;
    let mut pairs = Vec::new();
    for i in 0..len {
        pairs.push(vec![
            call.unknown(element(xs, i), width, Bound::None)?,
            call.unknown(element(ys, i), width, Bound::None)?,
        ]);
    }
    call.run(&[parameters, xs, ys, len])?;
    call.expect_vectors()?;

    if operation == "dot" {
        let (input, result) =
            (pairs.into_iter().map(|pair| (1, pair)).collect(), call.read(xs, width, Bound::REDUCED)?);
        return by_its_sum(call, &setting, &input, &result);
    }
    for (pair, i) in pairs.iter().zip(0..) {
        let factor = if operation == "scale_slice" { &pairs[0][1] } else { &pair[1] };
        let input = vec![(1, vec![pair[0].clone(), factor.clone()])];
        let result = call.read(element(xs, i), width, Bound::REDUCED)?;
        call.claim(&setting, &input, &result, Relation::Congruent)?;
    }
    Ok(())
}
