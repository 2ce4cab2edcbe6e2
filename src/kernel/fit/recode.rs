//! Writes a constant in the signed digits that are cheapest to multiply by. `B` is 2^64.

use super::cost;
use crate::limbs::each;

/// In the estimate, a digit below this multiplies one limb fewer. That costs less than `SMALL_DIGIT / B`.
pub(crate) const SMALL_DIGIT: u64 = 1 << 48;

/// A digit in base `B`, whose value is `plus − minus`.
#[derive(Clone, Copy)]
pub(crate) struct Digit {
    pub(crate) plus: u64,
    pub(crate) minus: u64,
}

impl Digit {
    pub(super) const ZERO: Self = Self { plus: 0, minus: 0 };

    /// Returns `x` itself, or `2^a − 2^b` if it is a run of ones and that is cheaper for a row of `len` limbs.
    const fn positive(x: u64, len: usize) -> Self {
        let (whole, lowest) = (Self { plus: x, minus: 0 }, x & x.wrapping_neg());
        let run = Self { plus: x.wrapping_add(lowest), minus: lowest };
        if run.plus.is_power_of_two()
            && cost::of_row(run.plus, len) + cost::of_row(run.minus, len) < cost::of_row(x, len)
        {
            run
        } else {
            whole
        }
    }

    /// Returns the digit `limb + carry_in − B·carry_out`, unless its magnitude is `B`.
    const fn between(limb: u64, [carry_in, carry_out]: [usize; 2], len: usize) -> Option<Self> {
        let value = limb as i128 + carry_in as i128 - ((carry_out as i128) << 64);
        let Self { plus, minus } = Self::positive(value.unsigned_abs() as u64, len);
        match value {
            _ if value.unsigned_abs() >> 64 != 0 => None,
            ..0 => Some(Self { plus: minus, minus: plus }),
            _ => Some(Self { plus, minus }),
        }
    }
}

/// What the digits are for. That says how many limbs each one multiplies.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    /// The high half of a product. The top limb of the constant must have room for a carry.
    Estimate { is_below_one: bool },
    /// The low half of a product, so that a carry out of the top limb is dropped.
    Remainder,
}

impl Purpose {
    /// Returns the cost of `digit` in place `i` of `len`.
    const fn cost(self, digit: Digit, i: usize, len: usize) -> u32 {
        let is_allowed = match self {
            // A negative row there would end in the limb that already holds the bias.
            Self::Estimate { .. } if i == 0 => digit.minus < SMALL_DIGIT,
            // A second sum is worth its cost only if its rows need no products. So products take one sign.
            Self::Estimate { is_below_one: true } => cost::is_sum_of_shifts(digit.plus),
            _ => cost::is_sum_of_shifts(digit.minus),
        };
        if !is_allowed {
            return NEVER;
        }
        let (len, is_estimate) = (self.row_len(i, len), matches!(self, Self::Estimate { .. }));
        cost::of_row(digit.plus, len + (is_estimate && digit.plus >= SMALL_DIGIT) as usize)
            + cost::of_row(digit.minus, len + (is_estimate && digit.minus >= SMALL_DIGIT) as usize)
    }

    /// Returns how many limbs a small digit in place `i` of `len` multiplies.
    const fn row_len(self, i: usize, len: usize) -> usize {
        if matches!(self, Self::Remainder) { len - i } else { i }
    }
}

/// More than any digits cost.
const NEVER: u32 = u32::MAX / 2;

/// Sets `digits` to the cheapest ones for as many `limbs`, at most `3L`, and returns their cost.
///
/// Each limb may pass a carry to the next, and so become negative: a run of all-ones limbs turns
/// into −1, zeros and a carry. The best carries are a shortest path, found from the top down.
pub(super) const fn recode<const L: usize>(digits: &mut [Digit], limbs: &[u64], purpose: Purpose) -> u32 {
    let (len, mut best_carries) = (limbs.len(), [[[0; 2]; 3]; L]);
    let best_carries = best_carries.as_flattened_mut();

    // The least cost of the digits above this one, for each carry into them.
    let mut above = [0, if matches!(purpose, Purpose::Remainder) { 0 } else { NEVER }];
    each!(i in rev 0..len => {
        let mut here = [NEVER; 2];
        each!(carry_in in 0..2 => each!(carry_out in 0..2 => {
            if let Some(digit) = Digit::between(limbs[i], [carry_in, carry_out], purpose.row_len(i, len)) {
                let total = purpose.cost(digit, i, len) + above[carry_out];
                if total < here[carry_in] {
                    (here[carry_in], best_carries[i][carry_in]) = (total, carry_out);
                }
            }
        }));
        above = here;
    });

    let mut carry = 0;
    each!(i in 0..len => {
        digits[i] = Digit::between(limbs[i], [carry, best_carries[i][carry]], purpose.row_len(i, len)).unwrap();
        carry = best_carries[i][carry];
    });
    above[0]
}
