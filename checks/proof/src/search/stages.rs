//! Finds, by their values on samples, the words in which the code holds an intermediate result.

use crate::algebra::{
    Bound, Constant, Dyadic, Form, Number, Problem, Relation, SAMPLES, Setting, Sum, integer, two_to,
};
use crate::machine::word::{Operation, Word, cone};
use rustc_hash::{FxHashMap, FxHashSet};

/// So many sets of samples tell apart even words of one bit.
const ROUNDS: usize = 4;

fn mix(hash: u64, value: u128) -> u64 {
    (hash.rotate_left(29) ^ value as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

fn digit(x: &Dyadic, i: u32, step: u32) -> u128 {
    let low = x.to_integer() >> (step * i) as usize & (two_to(step).to_integer() - 1);
    u128::try_from(low).unwrap()
}

/// Returns whether a word may be the outcome of a selection, by a conditional move or by masks.
fn is_choice(word: Word) -> bool {
    let is_arm = |word: Word| matches!(word.operation(), Operation::Join(low, _) if matches!(low.operation(), Operation::And(..)));
    match word.operation() {
        Operation::Select(..) | Operation::Xor(..) | Operation::Or(..) => true,
        Operation::Slice(whole, _) => is_choice(whole),
        Operation::Add(x, y) => is_arm(x) && is_arm(y),
        _ => false,
    }
}

fn is_sum(word: Word) -> bool {
    word.operation().operands().chain([word]).any(|part| matches!(part.operation(), Operation::Add(..)))
}

pub struct Finder {
    problems: Vec<Problem>,
    /// The words between the input and the result, oldest first.
    words: Vec<Word>,
    /// Those words, by a hash of their values.
    by_values: FxHashMap<u64, Vec<Word>>,
}

impl Finder {
    pub fn new(setting: &Setting, input: &Sum, result: &Number) -> Self {
        let mut problems: Vec<Problem> =
            (0..ROUNDS).map(|_| Problem::new(setting, input, result, Relation::Congruent)).collect();
        let words = cone(&result.words, |word| problems[0].translator.is_given(word));
        let mut hashes = vec![0; words.len()];
        for values in problems.iter_mut().flat_map(|problem| problem.run_samples(&result.words)) {
            hashes.iter_mut().zip(&words).for_each(|(hash, &word)| *hash = mix(*hash, values.of(word)));
        }
        let mut by_values: FxHashMap<_, Vec<Word>> = FxHashMap::default();
        words.iter().zip(hashes).for_each(|(&word, hash)| by_values.entry(hash).or_default().push(word));
        Self { problems, words, by_values }
    }

    /// Returns the words that may hold each of `len` digits of some values.
    fn candidates(&self, values: &[Dyadic], len: usize, step: u32) -> Vec<Vec<Word>> {
        let hashes = (0..len as u32).map(|i| values.iter().fold(0, |hash, x| mix(hash, digit(x, i, step))));
        // Code that uses only slices of a sum sees the sum itself, with its carry bit.
        let fits = |word: &Word| {
            word.bits() == step || word.bits() == step + 1 && matches!(word.operation(), Operation::Add(..))
        };
        hashes
            .map(|hash| self.by_values.get(&hash).into_iter().flatten().copied().filter(fits).collect())
            .collect()
    }

    /// Returns `len` words that hold the input itself.
    ///
    /// Where several words have the values of one digit, it takes the `oldest`, or else the newest.
    pub fn input(&self, len: usize, step: u32, oldest: bool) -> Option<Vec<Word>> {
        let values: Vec<Dyadic> =
            self.problems.iter().flat_map(|problem| problem.input().samples()).collect();
        let pick = |words: &Vec<Word>| match oldest {
            true => words.first().map(|word| word.resize(step)),
            false => words.iter().copied().rfind(|word| word.bits() == step),
        };
        let mut found: Vec<Option<Word>> = self.candidates(&values, len, step).iter().map(pick).collect();
        // The top digit may be a single carry, which the code never widens to a word.
        let hash = values.iter().fold(0, |hash, x| mix(hash, digit(x, len as u32 - 1, step)));
        let bits = || {
            self.by_values
                .get(&hash)
                .into_iter()
                .flatten()
                .copied()
                .filter(|word| word.bits() == 1 || oldest && word.bits() == step)
        };
        // If no sample sets it, many bits look alike. It is then the one that shares a sum with the digit below.
        let whole = |word: Word| word.operation().operands().next();
        let is_beside = |bit: &Word| {
            whole(*bit).is_some() && found[len - 2].is_some_and(|below| whole(below) == whole(*bit))
        };
        let is_set = values.iter().any(|x| digit(x, len as u32 - 1, step) == 1);
        if let Some(carry) = bits().find(is_beside).or(bits().next().filter(|_| is_set)) {
            found[len - 1] = Some(carry);
        }
        found.into_iter().collect()
    }

    /// Returns `len` words that hold the remainder of `number`, and that a selection has made.
    pub fn remainder(&mut self, number: &Number, len: usize) -> Option<Vec<Word>> {
        let mut values = Vec::new();
        for problem in &mut self.problems {
            let (x, n) = (problem.value(number).samples(), Form::samples(problem.modulus()));
            values.extend((0..SAMPLES).map(|i| &x[i] - &(&x[i].div_floor(&n[i]) * &n[i])));
        }
        let candidates = self.candidates(&values, len, number.step);
        let lowest = candidates[0].iter().copied().find(|&word| is_choice(word))?;
        // A digit that is always 0 has the same values as many other words, and the code may not use it at all.
        let (after_input, too_late) = (self.made_from(&number.words), self.made_from(&[lowest]));
        let is_plausible =
            |word: &Word| is_choice(*word) && after_input.contains(word) && !too_late.contains(word);
        let higher = candidates.iter().zip(0..).skip(1).map(|(words, i)| {
            let is_zero = values.iter().all(|x| x.bit_len() <= i * i64::from(number.step));
            let mut plausible = words.iter().copied().filter(is_plausible);
            if is_zero {
                plausible.rfind(|&word| is_sum(word) == is_sum(lowest)).or(Some(Word::zero(number.step)))
            } else {
                plausible.next()
            }
        });
        [Some(lowest)].into_iter().chain(higher).collect()
    }

    fn made_from(&self, sources: &[Word]) -> FxHashSet<Word> {
        let mut made: FxHashSet<Word> = sources.iter().copied().collect();
        for &word in &self.words {
            if word.operation().operands().any(|operand| made.contains(&operand)) {
                made.insert(word);
            }
        }
        made
    }
}

/// Returns a word on the way to `result` that is made from the one word of `x` alone, and seems to be its remainder.
///
/// Failing that, it returns one that seems to be congruent to it, and below `2n`.
pub fn reduced_word(setting: &Setting, x: &Number, result: &Number) -> Option<Number> {
    let input = vec![(1, vec![x.clone()])];
    let mut problems: Vec<Problem> =
        (0..ROUNDS).map(|_| Problem::new(setting, &input, result, Relation::Congruent)).collect();
    let of_modulus = setting.constants.iter().filter(|constant| !matches!(constant.0, Constant::Ratio(..)));
    let allowed: Vec<Word> =
        of_modulus.flat_map(|constant| constant.1.words.clone()).chain([x.words[0]]).collect();
    let (mut foreign, mut made, mut words) =
        (FxHashSet::default(), FxHashSet::from_iter([x.words[0]]), Vec::new());
    for word in cone(&result.words, |_| false) {
        let is_leaf = matches!(word.operation(), Operation::Unknown(_));
        if is_leaf && !allowed.contains(&word)
            || word.operation().operands().any(|operand| foreign.contains(&operand))
        {
            foreign.insert(word);
        } else if word.operation().operands().any(|operand| made.contains(&operand)) {
            made.insert(word);
            words.extend((word.bits() <= x.step).then_some((word, 1)));
        }
    }
    // Each word stays with the least multiple of n that it has been below.
    for problem in &mut problems {
        let (xs, ns, roots) = (
            problem.input().samples(),
            problem.modulus().samples(),
            Vec::from_iter(words.iter().map(|x| x.0)),
        );
        for (i, values) in problem.run_samples(&roots).enumerate() {
            words.retain_mut(|(word, multiple)| {
                let value = integer(values.of(*word));
                *multiple = if value < ns[i] { *multiple } else { 2 };
                (&value - &xs[i]).centered(&ns[i]).is_zero() && value < ns[i].shifted(1)
            });
        }
    }
    // The widest is the one that the code goes on with. Modulo a tiny number, even a few bits of `x` may look like it.
    // The same goes for the low half of a short remainder, with zeros joined on.
    let rank = |&(word, multiple): &(Word, u32)| {
        (multiple, matches!(word.operation(), Operation::Join(..)), u32::MAX - word.bits())
    };
    let (word, multiple) = words.into_iter().rev().min_by_key(rank)?;
    Some(Number { words: vec![word], bound: Bound::BelowShifted(multiple - 1), ..x.clone() })
}
