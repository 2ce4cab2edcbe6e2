//! Proves a reduction of several steps, one step at a time.
//!
//! Each step replaces a part of the input with words that are proved to be congruent to that part.
//! So the input stays the same modulo `n`, wherever the search says that those words are.

use super::call::Call;
use crate::algebra::{Bound, Number, Relation, Setting, Sum};
use crate::search::stages::Finder;
use anyhow::Result;

/// Proves that `result` is `input mod n`.
pub fn prove_remainder(call: &Call<'_>, setting: &Setting, mut input: Sum, result: &Number) -> Result<()> {
    while let Some((number, start, reduced)) = next_stage(setting, &input, result) {
        let bound = if start == 0 { number.bound.clone() } else { Bound::None };
        let top = number.with(number.words[start..].to_vec(), bound);
        call.claim(setting, &vec![(1, vec![top])], &reduced, Relation::Congruent)?;

        // With its top below n, the number is below n times the weight of that top.
        let words = [&number.words[..start], &reduced.words].concat();
        let smaller = number.with(words, Bound::BelowShifted(start as u32 * number.step));
        let factors = input.iter_mut().flat_map(|term| &mut term.1);
        factors.filter(|factor| **factor == number).for_each(|factor| *factor = smaller.clone());
    }
    call.claim(setting, &input, result, Relation::Congruent)
}

/// Returns a number of the input, a position in it, and words that seem to be the remainder of its words from there up.
fn next_stage(setting: &Setting, input: &Sum, result: &Number) -> Option<(Number, usize, Number)> {
    let is_alone = matches!(&input[..], [(_, factors)] if factors.len() == 1);
    let mut finder = None;
    for number in input.iter().flat_map(|term| &term.1).filter(|number| number.bound == Bound::None) {
        let len = (setting.modulus.bits().next_multiple_of(64) / number.step) as usize;
        let finder = finder.get_or_insert_with(|| Finder::new(setting, input, result));
        for start in (usize::from(is_alone)..=number.words.len().saturating_sub(len)).rev() {
            let top = number.with(number.words[start..].to_vec(), Bound::None);
            if let Some(words) = finder.remainder(&top, len) {
                return Some((number.clone(), start, number.with(words, Bound::REDUCED)));
            }
        }
    }
    None
}
