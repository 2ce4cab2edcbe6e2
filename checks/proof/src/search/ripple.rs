//! Recognises carries that ripple through a mask register.
//!
//! The IFMA engine finds the carry into each lane by adding bit masks, and then adds 1 to the lanes
//! that get one. Z3 shows that each such bit is the carry out of the lane below. After that, the lanes
//! are an ordinary chain of sums.

use crate::algebra::Translator;
use crate::machine::word::{Operation, Word, cone, leaves};
use anyhow::Result;
use std::collections::BTreeMap;

const DIGIT_BITS: u32 = 52;

/// Returns the bit and the digit of a lane that is `digit + bit`, where the bit comes from an exclusive or.
fn as_increment(word: Word) -> Option<(Word, Word)> {
    let (bit, digit) = match word.operation() {
        Operation::Sub(digit, mask) => match mask.operation() {
            Operation::SignExtend(bit) => (bit, digit),
            _ => return None,
        },
        Operation::Select(bit, next, digit) if next.operation().operands().any(|x| x == digit) => {
            (bit, digit)
        }
        _ => return None,
    };
    let Operation::Slice(whole, _) = bit.operation() else { return None };
    (word.bits() == 64 && bit.bits() == 1 && matches!(whole.operation(), Operation::Xor(..)))
        .then_some((bit, digit))
}

/// Returns the sums of lanes that a word is made from, without looking into them.
fn sums_behind(word: Word) -> Vec<Word> {
    let is_sum =
        |word: Word| word.bits() == 64 && matches!(word.operation(), Operation::Add(..) | Operation::Sub(..));
    leaves(&[word], is_sum)
}

pub fn untangle(translator: &mut Translator, roots: &[Word]) -> Result<()> {
    let mut needed = cone(roots, |word| translator.is_given(word));
    needed.retain(|&word| as_increment(word).is_some());
    if needed.is_empty() {
        return Ok(());
    }
    let lanes: Vec<(Word, Word)> =
        Word::all().filter_map(|word| Some((word, as_increment(word)?.1))).collect();
    // For each lane: the sums that its bit depends on, and the lane below it.
    let mut links = BTreeMap::new();
    while let Some(lane) = needed.pop() {
        let sums = sums_behind(as_increment(lane).unwrap().0);
        // Above the top of a number a lane's digit is 0, and only its bit shows where it belongs.
        let is_in_chain = |&(other, digit): &(Word, Word)| match digit.value() {
            Some(_) => sums_behind(as_increment(other).unwrap().0) == sums,
            None => sums_behind(digit).iter().any(|sum| sums.contains(sum)),
        };
        let mut earlier = lanes[..lanes.partition_point(|other| other.0 < lane)].iter().rev().take(32);
        let below = earlier.find(|other| is_in_chain(other)).map(|other| other.0);
        links.insert(lane, (sums, below));
        // A lane whose own digit is not needed can still carry into one that is.
        needed.extend(below.filter(|below| !links.contains_key(below) && !needed.contains(below)));
    }
    // The lanes of one vector depend on the same sums, and so share a question to Z3.
    for vector in Vec::from_iter(links).chunk_by(|(_, first), (_, second)| first.0 == second.0) {
        let pair = |(lane, (_, below)): &(Word, (_, Option<Word>))| {
            (as_increment(*lane).unwrap().0, below.map_or(Word::zero(1), |below| below.bit(DIGIT_BITS)))
        };
        translator.equate(
            &vector.iter().map(pair).collect::<Vec<_>>(),
            &vector[0].1.0,
            3 << (DIGIT_BITS - 1),
        )?;
    }
    Ok(())
}
