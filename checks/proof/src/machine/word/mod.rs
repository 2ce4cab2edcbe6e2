//! Machine words as expressions in unknown inputs.
//!
//! A `Word` is a node in a graph that its thread owns, and equal expressions are one node. The
//! operators fold constants, so pointers and loop counters stay concrete, and they undo slicing and
//! joining, so a word that passes through memory or a vector register comes back as the same node.

mod cone;
mod narrow;
mod operators;

pub use cone::{Values, cone, leaves, replaced};
pub use narrow::narrowed;

use rustc_hash::FxHashMap;
use std::cell::RefCell;

/// A vector of 1 to 128 bits. A word is ordered after all that it is made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word(u32);

/// How a word is made. The operands of the arithmetic and bitwise operations have its own width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    Constant(u128),
    /// Any value. The number only tells unknowns apart.
    Unknown(usize),
    Add(Word, Word),
    Sub(Word, Word),
    Mul(Word, Word),
    And(Word, Word),
    Or(Word, Word),
    Xor(Word, Word),
    /// The bits of a word from this position up.
    Slice(Word, u32),
    /// The low part, then the high part.
    Join(Word, Word),
    SignExtend(Word),
    /// A bit, the value if it is 1, and the value if it is 0.
    Select(Word, Word, Word),
}

use Operation::{And, Constant, Join, Or, Select, SignExtend, Slice, Unknown, Xor};

#[derive(Default)]
struct Graph {
    nodes: Vec<(Operation, u32)>,
    known: FxHashMap<(Operation, u32), Word>,
}

thread_local! {
    static GRAPH: RefCell<Graph> = RefCell::default();
}

/// Returns `2^bits − 1`.
pub fn ones(bits: u32) -> u128 {
    u128::MAX >> (128 - bits)
}

impl Operation {
    pub fn operands(self) -> impl Iterator<Item = Word> {
        let operands = match self {
            Constant(_) | Unknown(_) => [None; 3],
            Slice(x, _) | SignExtend(x) => [Some(x), None, None],
            Self::Add(x, y) | Self::Sub(x, y) | Self::Mul(x, y) => [Some(x), Some(y), None],
            And(x, y) | Or(x, y) | Xor(x, y) | Join(x, y) => [Some(x), Some(y), None],
            Select(bit, yes, no) => [Some(bit), Some(yes), Some(no)],
        };
        operands.into_iter().flatten()
    }

    /// Returns the value of a word of `bits` bits, given those of its operands. This defines the operations.
    pub fn evaluate(self, bits: u32, value: impl Fn(Word) -> u128) -> u128 {
        let result = match self {
            Constant(x) => x,
            Unknown(_) => panic!("an unknown has no value of its own"),
            Self::Add(x, y) => value(x).wrapping_add(value(y)),
            Self::Sub(x, y) => value(x).wrapping_sub(value(y)),
            Self::Mul(x, y) => value(x).wrapping_mul(value(y)),
            And(x, y) => value(x) & value(y),
            Or(x, y) => value(x) | value(y),
            Xor(x, y) => value(x) ^ value(y),
            Slice(x, start) => value(x) >> start,
            Join(low, high) => value(low) | value(high) << low.bits(),
            SignExtend(x) if value(x) >> (x.bits() - 1) == 1 => value(x) | !ones(x.bits()),
            SignExtend(x) => value(x),
            Select(bit, yes, no) => value(if value(bit) == 1 { yes } else { no }),
        };
        result & ones(bits)
    }
}

impl Word {
    fn new(mut operation: Operation, bits: u32) -> Self {
        assert!((1..=128).contains(&bits), "a word of {bits} bits");
        if !matches!(operation, Unknown(_)) && operation.operands().all(|x| x.value().is_some()) {
            operation = Constant(operation.evaluate(bits, |x| x.value().unwrap()));
        }
        GRAPH.with_borrow_mut(|Graph { nodes, known }| {
            *known.entry((operation, bits)).or_insert_with(|| {
                nodes.push((operation, bits));
                Self(nodes.len() as u32 - 1)
            })
        })
    }

    /// Returns `value mod 2^bits`.
    pub fn constant(value: impl Into<u128>, bits: u32) -> Self {
        Self::new(Constant(value.into()), bits)
    }

    pub fn zero(bits: u32) -> Self {
        Self::constant(0u8, bits)
    }

    /// Returns a new word that may have any value: an input, or a register or memory that was never written.
    pub fn unknown(bits: u32) -> Self {
        Self::new(Unknown(GRAPH.with_borrow(|graph| graph.nodes.len())), bits)
    }

    /// Returns the word that was made last.
    pub fn newest() -> Self {
        Self(GRAPH.with_borrow(|graph| graph.nodes.len() as u32 - 1))
    }

    /// Returns all words so far, oldest first.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..=Self::newest().0).map(Self)
    }

    pub fn operation(self) -> Operation {
        GRAPH.with_borrow(|graph| graph.nodes[self.0 as usize].0)
    }

    pub fn bits(self) -> u32 {
        GRAPH.with_borrow(|graph| graph.nodes[self.0 as usize].1)
    }

    /// Returns the value, if the word is a constant.
    pub fn value(self) -> Option<u128> {
        if let Constant(value) = self.operation() { Some(value) } else { None }
    }

    /// Returns `bits` bits, from position `start` up.
    pub fn slice(self, start: u32, bits: u32) -> Self {
        assert!(start + bits <= self.bits(), "a slice outside its word");
        match self.operation() {
            _ if bits == self.bits() => self,
            Slice(x, skipped) => x.slice(skipped + start, bits),
            Join(low, _) | SignExtend(low) if start + bits <= low.bits() => low.slice(start, bits),
            Join(low, high) if start >= low.bits() => high.slice(start - low.bits(), bits),
            Join(low, high) => {
                let below = low.bits() - start;
                low.slice(start, below).join(high.slice(0, bits - below))
            }
            SignExtend(x) => {
                let start = start.min(x.bits() - 1);
                x.slice(start, x.bits() - start).sign_extend(bits)
            }
            _ => Self::new(Slice(self, start), bits),
        }
    }

    pub fn bit(self, position: u32) -> Self {
        self.slice(position, 1)
    }

    pub fn sign(self) -> Self {
        self.bit(self.bits() - 1)
    }

    /// Returns the word that has `high` above `self`.
    pub fn join(self, high: Self) -> Self {
        // Joins lean to the left, so that neighbouring pieces meet.
        if let Join(middle, top) = high.operation() {
            return self.join(middle).join(top);
        }
        let merged = |low: Self| match (low.operation(), high.operation()) {
            (Slice(x, start), Slice(y, next)) if x == y && start + low.bits() == next => {
                Some(x.slice(start, low.bits() + high.bits()))
            }
            (Constant(_), Constant(_)) => Some(Self::new(Join(low, high), low.bits() + high.bits())),
            _ => None,
        };
        let shorter = match self.operation() {
            Join(bottom, low) => merged(low).map(|top| bottom.join(top)),
            _ => merged(self),
        };
        shorter.unwrap_or_else(|| Self::new(Join(self, high), self.bits() + high.bits()))
    }

    /// Truncates, or extends with zeros.
    pub fn resize(self, bits: u32) -> Self {
        if bits <= self.bits() { self.slice(0, bits) } else { self.join(Self::zero(bits - self.bits())) }
    }

    pub fn sign_extend(self, bits: u32) -> Self {
        match self.operation() {
            _ if bits <= self.bits() => self.slice(0, bits),
            _ if self.sign().value() == Some(0) => self.resize(bits),
            SignExtend(x) => x.sign_extend(bits),
            _ => Self::new(SignExtend(self), bits),
        }
    }

    /// From the word's width up, the result is 0.
    pub fn shift_left(self, count: u32) -> Self {
        match count {
            0 => self,
            _ if count >= self.bits() => Self::zero(self.bits()),
            _ => Self::zero(count).join(self.slice(0, self.bits() - count)),
        }
    }

    /// From the word's width up, the result is 0.
    pub fn shift_right(self, count: u32) -> Self {
        let bits = self.bits();
        if count >= bits { Self::zero(bits) } else { self.slice(count, bits - count).resize(bits) }
    }

    /// From the word's width up, every bit is the sign.
    pub fn shift_right_signed(self, count: u32) -> Self {
        let (bits, count) = (self.bits(), count.min(self.bits() - 1));
        self.slice(count, bits - count).sign_extend(bits)
    }

    /// Returns `yes` if the bit `self` is 1, and `no` if it is 0.
    pub fn select(self, yes: Self, no: Self) -> Self {
        assert!(self.bits() == 1 && yes.bits() == no.bits(), "a selection of unequal widths");
        match self.value() {
            Some(0) => no,
            _ if self.value().is_some() || yes == no => yes,
            _ => Self::new(Select(self, yes, no), yes.bits()),
        }
    }

    /// Returns `self + other + carry`, and the carry out. Both carries are bits.
    pub fn carrying_add(self, other: Self, carry: Self) -> (Self, Self) {
        let bits = self.bits();
        let sum = self.resize(bits + 1) + other.resize(bits + 1) + carry.resize(bits + 1);
        (sum.slice(0, bits), sum.sign())
    }

    /// Returns `self − other − borrow`, and the borrow out. Both borrows are bits.
    pub fn borrowing_sub(self, other: Self, borrow: Self) -> (Self, Self) {
        let bits = self.bits();
        let difference = self.resize(bits + 1) - other.resize(bits + 1) - borrow.resize(bits + 1);
        let ((least, most), (least_other, most_other)) = (self.bounds(), other.bounds());
        let borrow = match () {
            _ if most < least_other => Self::constant(1u8, 1),
            _ if least >= most_other + borrow.bounds().1 => Self::zero(1),
            _ => difference.sign(),
        };
        (difference.slice(0, bits), borrow)
    }

    /// Returns the least and the greatest value that its constant bits leave a word.
    ///
    /// That decides comparisons with a modulus of a known length.
    fn bounds(self) -> (u128, u128) {
        match self.operation() {
            Constant(value) => (value, value),
            Join(low, high) => {
                let ((least, most), above) = (low.bounds(), high.bounds());
                (least | above.0 << low.bits(), most | above.1 << low.bits())
            }
            _ => (0, ones(self.bits())),
        }
    }

    /// Returns the bit that says `self < other`, for unsigned words.
    pub fn less(self, other: Self) -> Self {
        // AVX2 has no unsigned comparison, and asks instead whether a word equals its maximum with another.
        match (self.extreme_with(other), other.extreme_with(self)) {
            (Some((true, _)), _) | (_, Some((false, _))) => Self::zero(1),
            (Some((false, third)), _) => third.less(other),
            (_, Some((true, third))) => self.less(third),
            _ => self.borrowing_sub(other, Self::zero(1)).1,
        }
    }

    /// If this is the maximum or the minimum of `one` and a third word, returns whether it is the maximum, and that word.
    fn extreme_with(self, one: Self) -> Option<(bool, Self)> {
        let Select(bit, yes, no) = self.operation() else { return None };
        let third = [(yes, no), (no, yes)].into_iter().find(|pair| pair.0 == one)?.1;
        [(true, no.less(yes)), (false, yes.less(no))]
            .into_iter()
            .find(|kind| kind.1 == bit)
            .map(|kind| (kind.0, third))
    }

    /// Returns the bit that says `self < other`, in two's complement.
    pub fn less_signed(self, other: Self) -> Self {
        (self.sign_extend(self.bits() + 1) - other.sign_extend(self.bits() + 1)).sign()
    }

    /// Returns the bit that says `self = 0`.
    pub fn is_zero(self) -> Self {
        match self.operation() {
            Join(low, high) => low.is_zero() & high.is_zero(),
            _ if self.bits() == 1 => !self,
            // Two words of this width are equal only if their bounds meet.
            Slice(difference, 0)
                if let Operation::Sub(x, y) = difference.operation()
                    && x.bounds().1.max(y.bounds().1) <= ones(self.bits())
                    && (x.bounds().1 < y.bounds().0 || y.bounds().1 < x.bounds().0) =>
            {
                Self::zero(1)
            }
            _ => self.less(Self::constant(1u8, self.bits())),
        }
    }
}
