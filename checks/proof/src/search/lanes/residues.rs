//! Tells by experiment which words stand for a residue, and which are only steps on the way to one.

use crate::algebra::samples::random;
use crate::machine::word::{Operation, Values, Word};
use rustc_hash::{FxHashMap, FxHashSet};

const ROUNDS: usize = 16;

/// Returns the lanes that are linear or quadratic in the inputs, modulo `q`: scaling those scales these.
pub fn find(words: &[Word], bits: u32, q: u64) -> FxHashSet<Word> {
    let (q, mut found) = (u128::from(q), Vec::from_iter(words.iter().filter(|word| word.bits() == bits)));
    let mut is_nonzero = FxHashSet::<Word>::default();
    for _ in 0..ROUNDS {
        let is_input = |word: &&Word| matches!(word.operation(), Operation::Unknown(_));
        let inputs: FxHashMap<Word, u128> =
            words.iter().filter(is_input).map(|&x| (x, u128::from(random()) % q)).collect();
        let scale = u128::from(random()) % q;
        let [plain, scaled] =
            [1, scale].map(|scale| Values::new(words, |word| Some(inputs.get(&word)? * scale % q)));
        found.retain(|&&word| {
            let once = plain.of(word) % q * scale % q;
            [once, once * scale % q].contains(&(scaled.of(word) % q))
        });
        is_nonzero.extend(found.iter().filter(|&&&word| plain.of(word) % q != 0).copied());
    }
    found.into_iter().copied().filter(|word| is_nonzero.contains(word)).collect()
}
