//! The steps of a vector engine on one long number, and its conversions to digits and back.
//!
//! An engine's values are not reduced, and its digits need not be unique, so no value shows where a
//! step ends. Instead the run stops at each call of the function that makes a step. There the
//! operands are replaced with new symbols, which stand for any digits within the engine's bound.

use super::call::Call;
use crate::algebra::{Bound, Interval, Modulus, Number, Problem, Relation, Setting, integer, two_to};
use crate::machine::word::Word;
use crate::machine::{Event, Features};
use anyhow::{Context, Result, ensure};

/// Its bits give a square after a product, a square after a square, and a product after a square.
const EXPONENT: u8 = 0b1101;
const STEPS: usize = 5;

/// Two exponents of three bits, which select different table entries at each step.
const PAIR_EXPONENTS: u128 = 0b101 << 64 | 0b110;
const PAIR_STEPS: usize = 4;

/// One call of an engine's step.
pub struct Step {
    is_ifma: bool,
    /// The digits of each operand as the code made them: one operand for a square, and else two.
    made: Vec<Vec<Word>>,
    /// The symbols that replaced them.
    operands: Vec<Vec<Word>>,
    result: Vec<Word>,
    /// The symbols that replaced the result.
    after: Vec<Word>,
}

impl Step {
    /// Returns what a step on a pair of numbers did to the first, or to the second.
    fn half(&self, which: usize) -> Self {
        let half = |words: &Vec<Word>| words.chunks(words.len() / 2).nth(which).unwrap().to_vec();
        let [made, operands] = [&self.made, &self.operands].map(|all| all.iter().map(half).collect());
        Self { is_ifma: self.is_ifma, made, operands, result: half(&self.result), after: half(&self.after) }
    }
}

/// Returns the words at an address, and the new symbols that it puts in their place.
pub fn cut(call: &mut Call<'_>, address: u64, len: u32) -> Result<(Vec<Word>, Vec<Word>)> {
    let (old, new) =
        (call.read_words(address, len, 64)?, (0..len).map(|_| Word::unknown(64)).collect::<Vec<_>>());
    call.write_words(address, &new)?;
    Ok((old, new))
}

/// Runs the function of the case, and returns the steps that an engine made, if any.
pub fn run(call: &mut Call<'_>, arguments: &[u64]) -> Result<Vec<Step>> {
    let (mut steps, mut open) = (Vec::<Step>::new(), None);
    call.run_watching(arguments, |call, event| {
        let name = call.program.function_at(call.machine.pc);
        let is_ifma =
            ["ifma_kernel", "ifma_pair_step"].iter().any(|x| name.contains(x)) && name.ends_with("::step");
        let is_step = is_ifma || name.contains("avx2::ModulusInDigits") && name.ends_with("Monoid>::mul");
        if is_step && open.is_none() && matches!(event, Event::Called) {
            let argument = |i| {
                call.machine.argument(i).value().map(|x| x as u64).context("a step has an unknown argument")
            };
            // The IFMA engine counts vectors of eight digits.
            let (x, len, y) = (argument(1)?, argument(2)? as u32 * if is_ifma { 8 } else { 1 }, argument(3)?);
            let cuts =
                [x, y].into_iter().filter(|&address| address != 0).map(|address| cut(call, address, len));
            let (made, operands) = cuts.collect::<Result<_>>()?;
            steps.push(Step { is_ifma, made, operands, result: Vec::new(), after: Vec::new() });
            open = Some((call.machine.stack_pointer(), x, len));
        } else if let Some((_, x, len)) = open.take_if(|step| call.machine.stack_pointer() > step.0) {
            let step = steps.last_mut().unwrap();
            (step.result, step.after) = cut(call, x, len)?;
        }
        Ok(())
    })?;
    Ok(steps)
}

/// What an engine's values must meet before a step, and do meet after it. docs/bounds.md derives these bounds.
pub struct Invariant<'a> {
    call: &'a Call<'a>,
    setting: &'a Setting,
    /// A value, but for its words.
    value: Number,
    /// The bound of a step's operands. It is wider than that of a value if they are plain integers, which no step has made.
    operands: Bound,
}

impl<'a> Invariant<'a> {
    /// Proves that the operands of the first step are `numbers`, within the bound.
    pub fn after_conversion(
        call: &'a Call<'a>,
        setting: &'a Setting,
        first: &Step,
        numbers: Vec<Number>,
    ) -> Result<Self> {
        let words = first.made[0].clone();
        // A digit is rounded to half its base, and then gets the carry out of a column of 64 bits.
        let signed = |step: u32| {
            let largest = &two_to(step - 1) + &two_to(63 - 2 * step);
            Number {
                words: words.clone(),
                step,
                digits: Interval { low: -&largest, high: largest },
                lows: Vec::new(),
                bound: Bound::Signed,
            }
        };
        let invariant_of = |value: Number| {
            let operands = match (&numbers[0].bound, &call.case.modulus) {
                (Bound::None, Modulus::Any(bits)) => Bound::BelowShifted(call.case.width - bits + 1),
                _ => value.bound.clone(),
            };
            Self { call, setting, value, operands }
        };
        // The AVX2 engine picks the width of its digits by the length of the modulus. Real inputs show which,
        // and a wrong guess only fails the proof.
        let input = vec![(1, vec![numbers[0].clone()])];
        let fits = |guess: &Self| {
            Problem::new(setting, &input, &guess.operand(&words), Relation::Congruent).test().is_ok()
        };
        let invariant = match first.is_ifma {
            true => invariant_of(Number::of_digits(words.clone(), 52, Bound::BelowShifted(1))),
            false => (26..=30).map(signed).map(invariant_of).find(fits).unwrap_or(invariant_of(signed(29))),
        };
        ensure!(numbers.len() == first.made.len(), "a step has {} operands", first.made.len());
        for (number, digits) in numbers.into_iter().zip(&first.made) {
            invariant.prove(vec![number], &invariant.operand(digits))?;
        }
        Ok(invariant)
    }

    fn number(&self, words: &[Word]) -> Number {
        self.value.with(words.to_vec(), self.value.bound.clone())
    }

    fn operand(&self, words: &[Word]) -> Number {
        self.value.with(words.to_vec(), self.operands.clone())
    }

    fn prove(&self, factors: Vec<Number>, result: &Number) -> Result<()> {
        self.call.claim(self.setting, &vec![(1, factors)], result, Relation::Congruent)
    }

    /// Proves each step, and that `result` is the remainder of the last one's value.
    pub fn prove_steps(&self, steps: &[Step], result: &Number) -> Result<()> {
        for step in steps {
            let factors =
                [step.operands.first(), step.operands.last()].map(|words| self.operand(words.unwrap()));
            self.prove(factors.into(), &self.number(&step.result))?;
        }
        self.prove(vec![self.number(&steps.last().unwrap().after)], result)
    }
}

pub fn prove_power(call: &mut Call<'_>) -> Result<()> {
    let (parameters, setting) = call.barrett_params()?;
    let (base_address, base) = call.residue(parameters)?;
    let (out, exponent) = (call.allocate(call.case.width), call.known(&integer(EXPONENT), 64)?);
    let steps = run(call, &[parameters, out, base_address, exponent])?;
    let result = call.read(out, call.case.width, Bound::REDUCED)?;
    prove_chain(call, &setting, (&steps, STEPS), base, &result)
}

/// Proves each of two powers that share their steps. The moduli are unrelated, but for their length.
pub fn prove_pair(call: &mut Call<'_>) -> Result<()> {
    let (width, [(p, first), (q, second)]) =
        (call.case.width, [call.barrett_params()?, call.barrett_params()?]);
    let xs = call.allocate(2 * width);
    let places = [xs, xs + u64::from(width / 8)];
    let bases =
        [call.unknown(places[0], width, Bound::REDUCED)?, call.unknown(places[1], width, Bound::REDUCED)?];
    let exponents = call.known(&integer(PAIR_EXPONENTS), 128)?;
    let steps = run(call, &[p, q, xs, exponents])?;
    for (which, (setting, base)) in [first, second].iter().zip(bases).enumerate() {
        let halves: Vec<Step> = steps.iter().map(|step| step.half(which)).collect();
        let result = call.read(places[which], width, Bound::REDUCED)?;
        prove_chain(call, setting, (&halves, PAIR_STEPS), base, &result)?;
    }
    Ok(())
}

/// Proves that there are `count` steps, that the first starts from `base`, that each is right, and that `result` is the
/// value of the last. No step may start from digits that are not known to be within the bound.
fn prove_chain(
    call: &Call<'_>,
    setting: &Setting,
    (steps, count): (&[Step], usize),
    base: Number,
    result: &Number,
) -> Result<()> {
    ensure!(
        steps.len() == count,
        "{} made {} steps on an engine, not {count}",
        call.case.function(),
        steps.len()
    );
    ensure!(steps[0].is_ifma == (call.case.features == Features::Ifma), "the power ran on another engine");
    for (i, step) in steps.iter().enumerate().skip(1) {
        let is_earlier = |digits: &Vec<Word>| {
            steps[..i]
                .iter()
                .any(|old| old.after == *digits || old.operands.contains(digits) || old.made.contains(digits))
        };
        // A window of zeros selects the table's first entry.
        let is_one = |digits: &Vec<Word>| {
            digits.iter().enumerate().all(|(j, digit)| digit.value() == Some((j == 0).into()))
        };
        ensure!(
            is_earlier(&step.made[0])
                && step.made[1..].iter().all(|factor| is_earlier(factor) || is_one(factor)),
            "an operand of step {i} is no value that an earlier step had"
        );
    }
    Invariant::after_conversion(call, setting, &steps[0], vec![base])?.prove_steps(steps, result)
}
