//! One claim about one piece of code: its premises, and the decision whether some facts prove it.

use super::floors::{assume_within, floor, remainder, signed_remainder};
use super::samples::draw;
use super::solver::{self, Formula};
use super::*;
use crate::machine::word::{Operation, Values, Word, cone};
use anyhow::{Result, ensure};
use std::marker::PhantomData;

/// How a result must stand to its input.
#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    Equal,
    /// Modulo `n`.
    Congruent,
    /// It is the input less this word times `n`.
    Remainder(Word),
    /// It is the input times `n / 2^d`, for this `d`, rounded. Halves round up.
    Share(u32),
}

type Claim = (Setting, Sum, Number, Relation);

/// Only `Problem::decide` makes one, so the search cannot report a proof that it does not have.
pub struct Proved {
    claim: Claim,
    /// The same words mean something else in another thread, so this is not `Send`.
    thread: PhantomData<Atom>,
}

impl Proved {
    pub fn is_of(&self, setting: &Setting, input: &Sum, result: &Number, relation: Relation) -> bool {
        self.claim == (setting.clone(), input.clone(), result.clone(), relation)
    }
}

/// The claim that a result meets its description, and has some relation to an input.
///
/// The words of the input and of the constants stand for any values that meet their descriptions,
/// however those words were computed.
pub struct Problem {
    pub translator: Translator,
    claim: Claim,
    modulus: Form,
    input: Form,
    /// Each number of the input, and its value.
    numbers: Vec<(Number, Form)>,
    premises: Vec<Fact>,
    /// Values that are the input less a quotient times the modulus, with those quotients.
    remainders: Vec<(Atom, Form)>,
}

impl Problem {
    pub fn new(setting: &Setting, input: &Sum, result: &Number, relation: Relation) -> Self {
        let modulus = match &setting.modulus {
            Modulus::Fixed(n) => n.clone().into(),
            Modulus::Any(bits) => {
                let range = Interval { low: two_to(bits - 1), high: &two_to(*bits) - &integer(1) };
                // In another order than the operands, so that the ends of their ranges meet in both ways.
                Atom::free(range.clone(), std::array::from_fn(|i| draw(&range, (5 * i + 1) % SAMPLES))).into()
            }
        };
        let (translator, numbers, premises, remainders) = Default::default();
        let claim = (setting.clone(), input.clone(), result.clone(), relation);
        let mut problem =
            Self { translator, claim, modulus, input: Form::default(), numbers, premises, remainders };
        for (sign, factors) in input {
            let product =
                factors.iter().fold(Form::from(integer(*sign)), |product, x| &product * &problem.assume(x));
            problem.input = problem.input.clone() + product;
        }
        for (constant, number) in &setting.constants {
            let value = match constant {
                Constant::Modulus => problem.modulus.clone(),
                Constant::LowBits => problem.modulus.clone() - two_to(setting.modulus.bits() - 1),
                Constant::Negated(e) => Form::from(two_to(*e)) - problem.modulus.clone(),
                Constant::Reciprocal(e) => problem.quotient(two_to(*e).into(), 1),
                Constant::Ratio(x, e) => {
                    let x = problem.assume(x);
                    problem.quotient(x * two_to(*e), 0)
                }
            };
            problem.give_digits(number, assume_within(value, &number.capacity()));
        }
        problem
    }

    pub fn modulus(&self) -> &Form {
        &self.modulus
    }

    pub fn input(&self) -> &Form {
        &self.input
    }

    /// Returns the value of one number of the input.
    pub fn input_value(&self, number: &Number) -> Form {
        self.numbers
            .iter()
            .find(|known| known.0 == *number)
            .expect("the number is not in the input")
            .1
            .clone()
    }

    pub fn premises(&self) -> &[Fact] {
        &self.premises
    }

    /// Returns `1/n`, if `n` is not fixed.
    pub fn inverse(&self) -> Option<Atom> {
        self.modulus.only_atom().map(Atom::inverse)
    }

    /// Returns `⌊(x − less) / n⌋`, for `x ≥ 0` and a `less` of 0 or 1. That `q` has `−1 ≤ q − x/n ≤ −less/n`.
    fn quotient(&self, x: Form, less: u8) -> Form {
        let (n, xs) = (self.modulus.samples(), x.samples());
        let samples = std::array::from_fn(|i| (&xs[i] - &integer(less)).div_floor(&n[i]));
        let mut error =
            Interval { low: integer(-1), high: integer(-i32::from(less)).shifted(-n[0].bit_len()) };
        let inverse = self.inverse().map(Form::from).unwrap_or_else(|| {
            // `1/n` is not dyadic. Rounding it down adds an error too small to matter.
            let precision = x.range().high.bit_len() + n[0].bit_len() + 256;
            error.high = &error.high + &x.range().high.shifted(-precision);
            two_to(precision).div_floor(&n[0]).shifted(-precision).into()
        });
        Atom::near(&x * &inverse, error, samples).into()
    }

    /// Returns the least and the greatest value that a bound allows.
    fn limits(&self, number: &Number) -> [Form; 2] {
        let (n, one) = (self.modulus.clone(), integer(1));
        match &number.bound {
            Bound::None => [number.capacity().low.into(), number.capacity().high.into()],
            Bound::BelowShifted(e) => [Form::default(), n * two_to(*e) - one],
            Bound::Below(c) => [Form::default(), n * integer(*c) - one],
            Bound::Signed => [-n.clone() + one.clone(), n - one],
        }
    }

    /// Returns an atom for any value that a number can have, and ties its words to that atom.
    fn assume(&mut self, number: &Number) -> Form {
        if let Some((_, value)) = self.numbers.iter().find(|known| known.0 == *number) {
            return value.clone();
        }
        let [low, high] = self.limits(number);
        let between = |low: Dyadic, high: Dyadic| Interval { low, high }.intersect(&number.capacity());
        let (lows, highs) = (low.samples(), high.samples());
        let samples = std::array::from_fn(|i| draw(&between(lows[i].clone(), highs[i].clone()), i));
        let value = Form::from(Atom::free(between(low.range().low, high.range().high), samples));
        for gap in [value.clone() - low, high - value.clone()] {
            let range = Interval { low: integer(0), high: gap.range().high };
            self.premises.push(Fact::new(gap, range, Assumptions::new()));
        }
        self.give_digits(number, value.clone());
        self.numbers.push((number.clone(), value.clone()));
        value
    }

    /// Defines each word of a number as a digit of `rest`, which is the value of the number.
    fn give_digits(&mut self, number: &Number, mut rest: Form) {
        let (&top, lower) = number.words.split_last().unwrap();
        let (base, unit) = (two_to(number.step), two_to(-i64::from(number.step)));
        for (i, &word) in lower.iter().enumerate() {
            let range = number.digit_range(i);
            let (above, digit) = if range == Interval::unsigned(number.step) {
                (floor(&rest, number.step), remainder(&rest, number.step))
            } else {
                // These digits are redundant, so the value does not fix them.
                let least = range.low.clone().max(-&base.shifted(-1));
                let samples = rest.samples().map(|x| (&(&x - &least) * &unit).floor());
                let above = Atom::near(rest.clone() * unit.clone(), range.scaled(&-&unit), samples);
                (above.into(), assume_within(rest - Form::from(above) * base.clone(), &range))
            };
            self.translator.give(word, digit);
            rest = above;
        }
        self.translator.give(top, assume_within(rest, &number.digit_range(lower.len())));
    }

    /// Returns the digits of a number that the code computes, or that is given.
    pub fn digits(&mut self, number: &Number) -> Vec<Form> {
        self.translator.prepare(&number.words);
        let digit = |&word: &Word| {
            Atom::set_origin(Some(word));
            if number.digits.low.is_negative() {
                signed_remainder(&self.translator.congruent(word), word.bits())
            } else {
                self.translator.exact(word)
            }
        };
        number.words.iter().map(digit).collect()
    }

    pub fn value(&mut self, number: &Number) -> Form {
        let weighted =
            self.digits(number).into_iter().zip(0u32..).map(|(digit, i)| digit * two_to(number.step * i));
        weighted.fold(Form::default(), |sum, digit| sum + digit)
    }

    /// Returns an atom for the input less `quotient·n`.
    pub fn remainder(&mut self, quotient: &Form) -> Result<Atom> {
        ensure!(quotient.is_integer(), "the quotient that was found is not an integer");
        let remainder = Atom::name(self.input.clone() - quotient * &self.modulus);
        self.remainders.push((remainder, quotient.clone()));
        Ok(remainder)
    }

    /// Forgets the remainders that were guessed. Modulo a constant, Z3 must then find the quotient by itself.
    pub fn forget_remainders(&mut self) {
        self.remainders.clear();
    }

    /// Returns each quotient that `remainder` was given.
    pub fn quotients(&self) -> impl Iterator<Item = &Form> {
        self.remainders.iter().map(|pair| &pair.1)
    }

    /// Runs the code behind some words on each sample.
    pub fn run_samples(&mut self, roots: &[Word]) -> impl Iterator<Item = Values> + use<> {
        let words = cone(roots, |word| self.translator.is_given(word));
        let is_leaf =
            |word: Word| self.translator.is_given(word) || matches!(word.operation(), Operation::Unknown(_));
        let leaves: Vec<Word> = words.iter().copied().filter(|&word| is_leaf(word)).collect();
        let samples: Vec<_> = leaves.iter().map(|&word| self.translator.exact(word).samples()).collect();
        (0..SAMPLES).map(move |i| {
            let given = |word| {
                leaves.binary_search(&word).ok().map(|j| samples[j][i].to_integer().try_into().unwrap())
            };
            Values::new(&words, given)
        })
    }

    /// Fails if a sample shows the claim to be false. Stops if one shows the translation to be.
    pub fn test(&mut self) -> Result<()> {
        let (_, _, result, relation) = &self.claim.clone();
        let relation = *relation;
        let (value, digits) = (self.value(result), self.digits(result));
        for (i, values) in self.run_samples(&result.words).enumerate() {
            for (&word, digit) in result.words.iter().zip(&digits) {
                let difference = &digit.samples()[i] - &integer(values.of(word));
                assert!(
                    difference.trailing_zeros() >= word.bits().into(),
                    "a word and its form differ on a real input"
                );
            }
        }
        let [low, high] = self.limits(result).map(|limit| limit.samples());
        let (value, input, n) = (value.samples(), self.input.samples(), self.modulus.samples());
        for i in 0..SAMPLES {
            let error = match relation {
                Relation::Equal => &value[i] - &input[i],
                Relation::Congruent => (&value[i] - &input[i]).centered(&n[i]),
                Relation::Remainder(quotient) => {
                    &(&value[i] - &input[i]) + &(&self.translator.exact(quotient).samples()[i] * &n[i])
                }
                Relation::Share(d) => {
                    &value[i] - &(&(&input[i] * &n[i]).shifted(-i64::from(d)) + &two_to(-1)).floor()
                }
            };
            let is_right = error.is_zero() && low[i] <= value[i] && value[i] <= high[i];
            ensure!(
                is_right,
                "the result is wrong for {:#x} modulo {:#x}",
                input[i].to_integer(),
                n[i].to_integer()
            );
        }
        Ok(())
    }

    /// Succeeds only if the premises and the facts imply the claim.
    ///
    /// The facts may call the value of the result `Atom::name(self.value(result))`.
    pub fn decide(&mut self, facts: &[Fact]) -> Result<Proved> {
        let (_, _, result, relation) = &self.claim.clone();
        let in_range = self
            .digits(result)
            .iter()
            .zip(0..)
            .all(|(digit, i)| digit.range().is_within(&result.digit_range(i)));
        ensure!(in_range, "a digit of the result may be out of its range");
        let (value, [low, high]) = (Form::from(Atom::name(self.value(result))), self.limits(result));
        let ways = self.ways(&value, *relation);
        let bounds = [value.clone() - low, high - value].map(Formula::AtLeastZero);
        let claim = Formula::All(bounds.into_iter().chain([Formula::Any(ways)]).collect());
        let is_integer = |fact: &&Fact| fact.form().terms().iter().all(|term| term.0.is_integer());
        solver::prove(
            &self.premises.iter().chain(facts).filter(is_integer).cloned().collect::<Vec<_>>(),
            &claim,
        )?;
        // The search may have found a proof by accident of a flaw in the checker. Real inputs are a second opinion.
        self.test().expect("a claim was proved, but is false");
        Ok(Proved { claim: self.claim.clone(), thread: PhantomData })
    }

    /// Returns statements, each of which implies that `value` has this relation to the input.
    fn ways(&mut self, value: &Form, relation: Relation) -> Vec<Formula> {
        // Any multiple of the modulus would be sound. These few are enough.
        let divisions = self.remainders.iter().flat_map(|pair| (-3..=3).map(move |j| (pair, integer(j))));
        let divisions = divisions.map(|((rest, quotient), j)| {
            (Form::from(*rest) - self.modulus.clone() * j.clone(), quotient.clone() + j)
        });
        let is = |x: &Form, y: Form| Formula::Zero(x.clone() - y);
        match relation {
            Relation::Equal => vec![is(value, self.input.clone())],
            Relation::Congruent if let (Some(n), []) = (self.modulus.as_constant(), &self.remainders[..]) => {
                vec![Formula::Multiple(value.clone() - self.input.clone(), n)]
            }
            Relation::Congruent => [self.input.clone()]
                .into_iter()
                .chain(divisions.map(|pair| pair.0))
                .map(|rest| is(value, rest))
                .collect(),
            Relation::Remainder(word) => {
                let found = Form::from(Atom::name(self.translator.exact(word)));
                divisions
                    .map(|(rest, quotient)| Formula::All(vec![is(value, rest), is(&found, quotient)]))
                    .collect()
            }
            Relation::Share(d) => {
                let excess = &self.input * &self.modulus + two_to(d - 1) - value.clone() * two_to(d);
                vec![Formula::All(
                    [Form::from(two_to(d)) - integer(1) - excess.clone(), excess]
                        .map(Formula::AtLeastZero)
                        .into(),
                )]
            }
        }
    }
}
