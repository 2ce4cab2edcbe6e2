//! The kernels for lanes of 64 bits that can only multiply halves of 32.

use super::kernels::{WordKernel, WordModulus};
use crate::arch::WordLanes;

impl WordModulus {
    /// Returns whether `shrink_by_halves` takes this modulus.
    pub(super) fn suits_halves(self) -> bool {
        self.hidden_bits() >= 35
    }

    /// Returns the bits that `by_halves` drops and its `mu`, if it takes this modulus: `m − 3`, and `⌊(2^(m+63) − 1) / n⌋`.
    pub(super) fn estimate_by_halves(self) -> Option<(u32, u128)> {
        matches!(self.hidden_bits(), 35..=61).then(|| (self.bits() - 3, self.short_estimate(64, 64).1))
    }
}

impl<V: WordLanes> WordKernel<V> {
    /// `shrink` for `m ≥ 35`, from the high half of the word and a ratio of 32 bits.
    ///
    /// The low half costs less than `2^32 / n ≤ 1/4`, and the rounding less than `2^32 / 2^(m−1) ≤ 1/4`.
    #[inline(always)]
    pub(super) fn shrink_by_halves(self) -> impl Fn(V) -> V {
        let shift = self.modulus.bits() - 1;
        let (n, ratio) = (self.n(), self.splat(self.modulus.mu >> (96 - shift)));
        let n_high = n.shr(32);
        #[inline(always)]
        move |x| {
            let q = x.shr(32).mul_halves(ratio).shr(shift);
            x.sub(q.mul_halves(n)).sub(q.mul_halves(n_high).shl(32))
        }
    }

    /// `barrett` for `m` from 35 to 61, where no sum of half products carries and one can be skipped.
    ///
    /// The dropped bits and the rounding each cost less than 1/4. The product of the low halves, and
    /// the low half of one middle product, each cost less than `2^64 / 2^66`. Cutting the other
    /// middle product is part of the final rounding down.
    #[inline(always)]
    pub(super) fn by_halves(self, (dropped, mu): (u32, u128)) -> impl Fn(V, V) -> V {
        let (n, mu) = (self.n(), self.splat(mu));
        let (n_high, mu_high) = (n.shr(32), mu.shr(32));
        #[inline(always)]
        move |a, b| {
            let (a_high, b_high) = (a.shr(32), b.shr(32));
            let (low, middle) = (a.mul_halves(b), a_high.mul_halves(b).add(a.mul_halves(b_high)));
            let top =
                a_high.mul_halves(b_high).shl(64 - dropped).add(middle.add(low.shr(32)).shr(dropped - 32));

            let top_high = top.shr(32);
            let across = top_high.mul_halves(mu).shr(32).add(top.mul_halves(mu_high).shr(32));
            let q = top_high.mul_halves(mu_high).add(across).shr(2);

            let middle = middle.sub(q.mul_halves(n_high)).sub(q.shr(32).mul_halves(n));
            low.sub(q.mul_halves(n)).add(middle.shl(32)).subtract_once(n)
        }
    }
}
