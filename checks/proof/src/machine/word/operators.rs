//! Rust's operators on words. Each simplifies where an operand is constant, or where both are the same.

use super::Operation::{self, And, Constant, Join, Or, Xor};
use super::Word;
use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Neg, Not, Sub};

impl Word {
    /// Orders the operands of a commutative operation, with a constant last.
    fn ordered(self, other: Self) -> (Self, Self) {
        assert_eq!(self.bits(), other.bits(), "operands of unequal widths");
        let is_last = |x: Self| (x.value().is_some(), x);
        if is_last(self) <= is_last(other) { (self, other) } else { (other, self) }
    }

    /// Returns `self | other` as a join, if each piece is constant in one of them.
    ///
    /// Compilers assemble a struct that way, and its fields must not come to depend on its padding.
    fn or_by_pieces(self, other: Self) -> Option<Self> {
        let cut = match (self.operation(), other.operation()) {
            (Constant(_), _) | (_, Constant(_)) => return Some(self | other),
            (Join(low, _), _) | (_, Join(low, _)) => low.bits(),
            _ => return None,
        };
        let piece = |start, bits| self.slice(start, bits).or_by_pieces(other.slice(start, bits));
        Some(piece(0, cut)?.join(piece(cut, self.bits() - cut)?))
    }

    /// Returns `self`, with the bits outside `kept` set to those of `rest`.
    fn masked(self, kept: u128, rest: u128) -> Self {
        let (is_kept, bits) = (kept & 1 == 1, self.bits());
        let run = if is_kept { kept.trailing_ones() } else { kept.trailing_zeros() }.min(bits);
        let low = if is_kept { self.slice(0, run) } else { Self::constant(rest, run) };
        if run == bits { low } else { low.join(self.slice(run, bits - run).masked(kept >> run, rest >> run)) }
    }
}

impl Add for Word {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (x, y) = self.ordered(other);
        if y.value() == Some(0) { x } else { Self::new(Operation::Add(x, y), x.bits()) }
    }
}

impl Sub for Word {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        match self.ordered(other) {
            _ if other.value() == Some(0) => self,
            (x, y) if x == y => Self::zero(x.bits()),
            (x, _) => Self::new(Operation::Sub(self, other), x.bits()),
        }
    }
}

impl Mul for Word {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let (x, y) = self.ordered(other);
        if y.value() == Some(0) { y } else { Self::new(Operation::Mul(x, y), x.bits()) }
    }
}

impl BitAnd for Word {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        let (x, y) = self.ordered(other);
        match (x.value(), y.value()) {
            _ if x == y => x,
            (None, Some(mask)) => x.masked(mask, 0),
            _ => Self::new(And(x, y), x.bits()),
        }
    }
}

impl BitOr for Word {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        let (x, y) = self.ordered(other);
        match (x.value(), y.value()) {
            _ if x == y => x,
            (None, Some(mask)) => x.masked(!mask, mask),
            (None, None) if let Some(joined) = x.or_by_pieces(y) => joined,
            _ => Self::new(Or(x, y), x.bits()),
        }
    }
}

impl BitXor for Word {
    type Output = Self;

    fn bitxor(self, other: Self) -> Self {
        let (x, y) = self.ordered(other);
        match (x.operation(), y.operation()) {
            _ if x == y => Self::zero(x.bits()),
            _ if y.value() == Some(0) => x,
            (Xor(kept, undone), _) if undone == y => kept,
            (_, Xor(kept, undone) | Xor(undone, kept)) if undone == x => kept,
            _ => Self::new(Xor(x, y), x.bits()),
        }
    }
}

impl Not for Word {
    type Output = Self;

    fn not(self) -> Self {
        self ^ Self::constant(u128::MAX, self.bits())
    }
}

impl Neg for Word {
    type Output = Self;

    fn neg(self) -> Self {
        Self::zero(self.bits()) - self
    }
}
