//! Long division without a division instruction, constant time in both operands.

use super::Uint;
use crate::limbs;
use crate::limbs::{Mask, each, mac, mul_low, sbb};
use subtle::CtOption;

/// A divisor whose top bit is set, ready to produce quotient limbs one at a time.
pub(crate) struct Divisor<const L: usize> {
    value: Uint<L>,
    /// `⌊(B² − 1) / top limb⌋ − B`, where `B = 2^64`.
    reciprocal: u64,
}

impl<const L: usize> Divisor<L> {
    /// Needs the top bit of `value` set.
    pub(crate) const fn new(value: Uint<L>) -> Self {
        // Divide (B − 1 − top)·B + (B − 1) by top, a bit at a time. Invariant: rest < top.
        let top = value.0[L - 1];
        let (mut rest, mut reciprocal) = (!top, 0);
        each!(_bit in 0..64 => {
            let doubled = rest << 1 | 1;
            let (reduced, borrow) = sbb(doubled, top, 0);
            let fits = Mask::from_bit(borrow).and(Mask::negative(rest as i64).not()).not();
            rest = fits.select(reduced, doubled);
            reciprocal = reciprocal << 1 | fits.keep(1);
        });
        Self { value, reciprocal }
    }

    /// Returns `min(⌊(high·B + low) / top limb⌋, B − 1)`. Needs `high ≤ top limb`.
    ///
    /// Möller and Granlund's two-by-one division, with both corrections masked.
    const fn estimate(&self, low: u64, high: u64) -> u64 {
        let top = self.value.0[L - 1];
        let (fraction, q) = mac(low, self.reciprocal, high, 0);
        let q = q.wrapping_add(high).wrapping_add(1);
        let r = low.wrapping_sub(mul_low(q, top));
        let over = Mask::less(fraction, r);
        let (q, r) = (q.wrapping_sub(over.keep(1)), r.wrapping_add(over.keep(top)));
        let q = q.wrapping_add(Mask::less(r, top).not().keep(1));
        Mask::less(high, top).select(q, u64::MAX)
    }

    /// Divides `rest·B + next`, leaves the remainder in `rest` and returns the quotient.
    ///
    /// Needs `rest` below the divisor, and keeps it so.
    pub(crate) const fn step(&self, rest: &mut Uint<L>, next: u64) -> u64 {
        let second = if L > 1 { rest.0[L.saturating_sub(2)] } else { next };
        let mut q = self.estimate(second, rest.0[L - 1]);

        // Subtract q·divisor while the limbs move up by one. Complementing turns that into a
        // multiply-add: !(!x + y) = x − y.
        let (mut incoming, mut carry) = (next, 0);
        each!(i in 0..L => {
            let (sum, high) = mac(!incoming, q, self.value.0[i], carry);
            (incoming, rest.0[i], carry) = (rest.0[i], !sum, high);
        });

        // The estimate is at most 2 too large (Knuth, 4.3.1, Theorem B), so top is 0, −1 or −2.
        let mut top = incoming.wrapping_sub(carry);
        each!(_correction in 0..2 => {
            let negative = Mask::negative(top as i64);
            top = top.wrapping_add(limbs::add_if(&mut rest.0, &self.value.0, negative));
            q = q.wrapping_sub(negative.keep(1));
        });
        q
    }
}

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Returns the quotient and the remainder.
    ///
    /// To divide by the same number often, use [`BarrettParams::div_rem`](crate::BarrettParams::div_rem).
    ///
    /// # Panics
    ///
    /// If `divisor` is zero.
    #[must_use]
    #[track_caller]
    pub const fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        assert!(!divisor.zero_mask().reveal(), "division by zero");
        self.div_rem_unchecked(divisor)
    }

    /// Returns the quotient, or none if `divisor` is zero.
    #[must_use]
    pub fn checked_div(&self, divisor: &Self) -> CtOption<Self> {
        CtOption::new(self.div_rem_unchecked(divisor).0, !divisor.is_zero())
    }

    /// Returns the remainder, or none if `divisor` is zero.
    #[must_use]
    pub fn checked_rem(&self, divisor: &Self) -> CtOption<Self> {
        CtOption::new(self.div_rem_unchecked(divisor).1, !divisor.is_zero())
    }

    /// Returns meaningless values for a zero `divisor`, in the same time.
    pub(crate) const fn div_rem_unchecked(&self, divisor: &Self) -> (Self, Self) {
        let shift = divisor.leading_zeros();
        let divisor = Divisor::new(divisor.unbounded_shl(shift));
        // The bits that the shift pushes out are below 2^shift, so below the shifted divisor.
        let mut rest = self.unbounded_shr(Self::BITS.wrapping_sub(shift));
        let mut quotient = self.unbounded_shl(shift);
        each!(i in rev 0..LIMBS => quotient.0[i] = divisor.step(&mut rest, quotient.0[i]));
        (quotient, rest.unbounded_shr(shift))
    }
}
