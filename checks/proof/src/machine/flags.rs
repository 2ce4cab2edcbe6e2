//! The four condition flags that x86 and Arm share, and the arithmetic that sets them.

use super::word::Word;

/// Each flag is one bit. x86's parity and auxiliary carry have no model, and nor has whatever reads them.
#[derive(Clone, Copy, Debug)]
pub struct Flags {
    pub carry: Word,
    pub zero: Word,
    pub sign: Word,
    pub overflow: Word,
}

impl Flags {
    pub fn unknown() -> Self {
        let [carry, zero, sign, overflow] = [1; 4].map(Word::unknown);
        Self { carry, zero, sign, overflow }
    }

    /// Returns the flags after a bitwise operation.
    pub(super) fn of(result: Word) -> Self {
        Self { carry: Word::zero(1), zero: result.is_zero(), sign: result.sign(), overflow: Word::zero(1) }
    }

    /// Returns `a + b + carry` and its flags.
    pub(super) fn add(a: Word, b: Word, carry: Word) -> (Word, Self) {
        let wide = a.bits() + 1;
        let signed = a.sign_extend(wide) + b.sign_extend(wide) + carry.resize(wide);
        let (sum, carry) = a.carrying_add(b, carry);
        (sum, Self { carry, overflow: sum.sign() ^ signed.sign(), ..Self::of(sum) })
    }

    /// Returns `a − b − borrow` and its flags. The carry is the borrow out, as on x86.
    pub(super) fn sub(a: Word, b: Word, borrow: Word) -> (Word, Self) {
        if a == b {
            // This is how compilers turn a borrow into a mask.
            let mask = borrow.sign_extend(a.bits());
            return (mask, Self { carry: borrow, zero: !borrow, sign: borrow, overflow: Word::zero(1) });
        }
        let wide = a.bits() + 1;
        let signed = a.sign_extend(wide) - b.sign_extend(wide) - borrow.resize(wide);
        let (difference, carry) = a.borrowing_sub(b, borrow);
        (difference, Self { carry, overflow: difference.sign() ^ signed.sign(), ..Self::of(difference) })
    }

    /// Returns `yes` if `bit` is 1, and `no` if it is 0.
    pub(super) fn select(bit: Word, yes: Self, no: Self) -> Self {
        Self {
            carry: bit.select(yes.carry, no.carry),
            zero: bit.select(yes.zero, no.zero),
            sign: bit.select(yes.sign, no.sign),
            overflow: bit.select(yes.overflow, no.overflow),
        }
    }

    /// After a comparison, the signs cancel and leave the same word as `less_signed` makes.
    pub(super) fn less(self) -> Word {
        self.sign ^ self.overflow
    }
}
