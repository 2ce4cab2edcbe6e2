//! The terms in which claims are stated: numbers made of machine words, and what is known about them.

use super::{Dyadic, Interval, two_to};
use crate::machine::word::Word;

#[derive(Clone, Debug, PartialEq)]
pub enum Modulus {
    /// Every modulus of this many bits.
    Any(u32),
    Fixed(Dyadic),
}

impl Modulus {
    pub fn bits(&self) -> u32 {
        match self {
            Self::Any(bits) => *bits,
            Self::Fixed(n) => n.bit_len() as u32,
        }
    }
}

/// A bound on a number `x`, in terms of the modulus `n`.
#[derive(Clone, Debug, PartialEq)]
pub enum Bound {
    /// Whatever its digits can hold.
    None,
    /// `0 ≤ x < 2^e·n`, for this `e`.
    BelowShifted(u32),
    /// `0 ≤ x < c·n`, for this `c`.
    Below(u32),
    /// `−n < x < n`.
    Signed,
}

impl Bound {
    /// `0 ≤ x < n`.
    pub const REDUCED: Self = Self::BelowShifted(0);
}

/// The number `Σ words[i]·2^(step·i)`. The same description serves as a premise and as a claim.
#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    pub words: Vec<Word>,
    pub step: u32,
    /// The range of each word. If it reaches below 0, the words are in two's complement. The top word
    /// may also be a single carry.
    pub digits: Interval,
    /// For each word, a least value that takes the place of the one in `digits`. Most numbers have none.
    pub lows: Vec<Dyadic>,
    pub bound: Bound,
}

impl Number {
    /// Returns a number whose words are all digits, with no bits to spare.
    pub fn new(words: Vec<Word>, bound: Bound) -> Self {
        let step = words[0].bits();
        Self { words, step, digits: Interval::unsigned(step), lows: Vec::new(), bound }
    }

    /// Returns a number whose words are digits of `step` bits, with zeros above.
    pub fn of_digits(words: Vec<Word>, step: u32, bound: Bound) -> Self {
        Self { words, step, digits: Interval::unsigned(step), lows: Vec::new(), bound }
    }

    /// Returns the range of one word.
    pub fn digit_range(&self, i: usize) -> Interval {
        Interval { low: self.lows.get(i).unwrap_or(&self.digits.low).clone(), high: self.digits.high.clone() }
    }

    /// Returns another number with the same kind of digits.
    pub fn with(&self, words: Vec<Word>, bound: Bound) -> Self {
        Self { words, bound, ..self.clone() }
    }

    /// Returns the values that its digits can hold.
    pub fn capacity(&self) -> Interval {
        let part = |(word, i): (&Word, u32)| {
            let digits = if word.bits() == 1 { Interval::unsigned(1) } else { self.digit_range(i as usize) };
            digits.scaled(&two_to(self.step * i))
        };
        self.words.iter().zip(0..).map(part).fold(Interval::default(), |sum, part| sum.plus(&part))
    }
}

/// A sum of products of numbers, each with a coefficient.
pub type Sum = Vec<(i128, Vec<Number>)>;

/// A number that is computed in advance from the modulus `n`.
#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    /// `n` itself.
    Modulus,
    /// `n − 2^(m − 1)`, where `n` has `m` bits.
    LowBits,
    /// `2^e − n`.
    Negated(u32),
    /// `⌊(2^e − 1) / n⌋`.
    Reciprocal(u32),
    /// `⌊x·2^e / n⌋`, for Shoup's product by `x`.
    Ratio(Number, u32),
}

/// The modulus, and the words that hold constants made from it.
#[derive(Clone, Debug, PartialEq)]
pub struct Setting {
    pub modulus: Modulus,
    /// A hint for the search: the code is that of `barrett::word`.
    pub is_word: bool,
    pub constants: Vec<(Constant, Number)>,
}
