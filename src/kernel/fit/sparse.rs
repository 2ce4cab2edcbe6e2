//! The constants of a Barrett step, in signed digits of which many are 0 or need no product. `B` is 2^64.
//!
//! For `n = 2^cut ∓ c`, the reciprocal `2^cut / n` is about `1 ± c / 2^cut`, so both constants have
//! only as many digits as `c` has. The step is then a fold by `c` that finds its quotient first.

use super::cost;
use super::recode::{Digit, Purpose, SMALL_DIGIT, recode};
use crate::kernel::operation::Input;
use crate::kernel::reducer::Reducer;
use crate::limbs::{bits_at, each, part_mut};

#[derive(Clone, Copy)]
pub(crate) struct Sparse<Digits: ?Sized = [[Digit; 4]]> {
    /// The estimate starts from `x / 2^cut`, which must fit in `k` limbs. It is `m` or `m − 1`.
    pub(crate) cut: u32,
    /// What the estimate takes off, in units of `1/B`, so that it is never too large.
    pub(crate) bias: u64,
    /// `L` digits for `minus_n`, then `3L` for `reciprocal`.
    digits: Digits,
}

impl Sparse {
    /// Returns digit `i < k` of `−n` modulo `B^k`.
    #[inline(always)]
    pub(crate) const fn minus_n(&self, i: usize) -> Digit {
        self.digits.as_flattened()[i]
    }

    /// Returns digit `i < k + 2` of an estimate of `B^(k+1)·2^cut / n` that is not too large.
    #[inline(always)]
    pub(crate) const fn reciprocal(&self, i: usize) -> Digit {
        self.digits.as_flattened()[self.digits.len() + i]
    }
}

impl<const L: usize> Sparse<[[Digit; 4]; L]> {
    pub(super) const EMPTY: Self = Self { cut: 0, bias: 0, digits: [[Digit::ZERO; 4]; L] };

    /// Returns the better of the two cuts, the largest input that it takes, and its cost.
    pub(super) const fn cheapest(p: &Reducer) -> (Self, Input, u32) {
        let (m, spare) = (p.shape.bits, p.shape.spare());
        // Operands are below t·2^(m−32). So this many products are below 2^(m−1)·B^k.
        let t = (!bits_at(p.minus_n(p.shape.limbs), m as isize - 32) as u32 as u128) + 1;
        let mut products = 0;
        while products < 32 && (products as u128 + 1) * t * t <= 1 << (63 + spare) {
            products += 1;
        }

        let (above, cost) = Self::new(p, m);
        if products > 0 {
            let (below, less) = Self::new(p, m - 1);
            if less < cost {
                return (below, Input::products(products), less);
            }
        }
        (above, if spare == 0 { Input::ANY } else { Input::TOP_BELOW_N }, cost)
    }

    const fn new(p: &Reducer, cut: u32) -> (Self, u32) {
        let (m, k) = (p.shape.bits, p.shape.limbs);
        let mut limbs = [[0; 3]; L];
        let limbs = part_mut(limbs.as_flattened_mut(), 0, k + 2);
        each!(i in 0..k + 2 => limbs[i] = bits_at(p.mu(k + 1), 64 * i as isize + (m - 1) as isize - cut as isize));

        // The bound, in units of 1/B. Each half of each of k + 1 rows drops at most SMALL_DIGIT, which makes the
        // estimate too large if that half is negative. With the bias, the dropped bits of x and the rounding of
        // the reciprocal, it is short by less than `errors`. It may be short by B, or by B/2 if its fraction
        // stands in for bit m.
        let bias = (k as u64 + 2) * SMALL_DIGIT;
        let (errors, allowed) = (2 * bias + 4, if p.shape.spare() == 0 { 1 << 63 } else { u64::MAX });
        // Leaving out the lowest limb of the reciprocal costs less than that limb.
        if limbs[0] <= allowed - errors {
            limbs[0] = 0;
        }

        let mut this = Self { cut, ..Self::EMPTY };
        let (minus_n, reciprocal) = this.digits.as_flattened_mut().split_at_mut(L);
        let mut cost = recode::<L>(reciprocal, limbs, Purpose::Estimate { is_below_one: cut < m });
        cost += recode::<L>(minus_n, p.minus_n(k), Purpose::Remainder) + cost::of_last_subtraction(k);
        each!(i in 0..k + 2 => if reciprocal[i].minus != 0 {
            this.bias = bias;
        });
        (this, if cut.is_multiple_of(64) { cost } else { cost + cost::of_shift(k + 1) })
    }
}
