//! Reductions, sums and products of words, on any lanes, for `n` of `m` bits and a multiplier of `W` bits.
//!
//! Operands are below `n`, unless a kernel says otherwise.

use crate::arch::{Word, WordLanes};

/// The fields of a `Barrett16`, a `Barrett32` or a `Barrett64`.
#[derive(Clone, Copy)]
pub(super) struct WordModulus {
    pub(super) n: u64,
    pub(super) mu: u128,
}

impl WordModulus {
    /// Returns `m`. For `n = 1` every valid operand is 0, so 2 does as well and keeps `m − 2` whole.
    #[inline]
    pub(super) fn bits(self) -> u32 {
        (self.n | 2).ilog2() + 1
    }

    pub(super) fn has_two_spare_bits(self, width: u32) -> bool {
        self.bits() + 2 <= width
    }

    /// Returns `m − 2`, the bits that `barrett` drops, and its `mu = ⌊(2^(m+W−1) − 1) / n⌋`.
    pub(super) fn short_estimate(self, word_bits: u32, width: u32) -> (u32, u128) {
        (self.bits() - 2, self.mu >> (2 * word_bits - (self.bits() + width - 1)))
    }

    /// Returns `m` behind a barrier. Otherwise LLVM tests a range of `n` itself, which the proofs cannot decide from its length.
    pub(super) fn hidden_bits(self) -> u32 {
        core::hint::black_box(self.bits())
    }

    /// Returns whether `shrink_by_top_bits` and `barrett` take this modulus, on a multiplier of so many bits in 64-bit lanes.
    pub(super) fn suits_narrow_lanes(self, width: u32) -> bool {
        (64 - width + 3..=width - 2).contains(&self.hidden_bits())
    }
}

#[derive(Clone, Copy)]
pub(super) struct WordKernel<V: WordLanes> {
    pub(super) token: V::Token,
    pub(super) modulus: WordModulus,
}

impl<V: WordLanes> WordKernel<V> {
    #[inline(always)]
    pub(super) fn splat(self, x: impl Into<u128>) -> V {
        V::splat(self.token, Word::truncate(x.into()))
    }

    #[inline(always)]
    pub(super) fn n(self) -> V {
        self.splat(self.modulus.n)
    }

    /// Returns the vector that starts at position `i`.
    #[inline(always)]
    pub(super) fn load(self, words: &[V::Word], i: usize) -> V {
        V::load(self.token, &words[i..])
    }

    /// Takes any word to a congruent one below `2n`, if `W` is the word's width. Rounding `B/n` costs less than `x / B < 1`.
    #[inline(always)]
    pub(super) fn shrink(self) -> impl Fn(V) -> V {
        let (n, ratio) = (self.n(), self.splat(self.modulus.mu >> V::BITS));
        #[inline(always)]
        move |x| x.sub_multiple(x.mul_high(ratio), n)
    }

    /// The same on a multiplier that is narrower than the word, which so reads only the bits from `m − 2` up.
    ///
    /// The others cost less than 1/2. So does the rounding, if at most `W − 1` bits are left.
    #[inline(always)]
    pub(super) fn shrink_by_top_bits(self) -> impl Fn(V) -> V {
        let dropped = self.modulus.bits() - 2;
        let (n, ratio) = (self.n(), self.splat(self.modulus.mu >> (2 * V::Word::BITS - V::BITS - dropped)));
        #[inline(always)]
        move |x| x.sub_multiple(x.shr(dropped).mul_high(ratio), n)
    }

    /// The same for `m ≥ W − 1`, where a word is below `4n`. If `2n` does not fit in one, it is below `2n` already.
    #[inline(always)]
    pub(super) fn shrink_by_subtracting(self) -> impl Fn(V) -> V {
        let multiple = self.splat(self.modulus.n << (V::BITS - self.modulus.bits()));
        #[inline(always)]
        move |x| x.min(x.sub(multiple))
    }

    /// Returns `(x + y) mod n`.
    #[inline(always)]
    pub(super) fn add(self, x: V, y: V) -> V {
        // x − (n − y) cannot overflow, as x + y could.
        self.sub(x, self.n().sub(y))
    }

    /// Returns `(x − y) mod n`. Here `y` may also be `n`.
    #[inline(always)]
    pub(super) fn sub(self, x: V, y: V) -> V {
        x.sub(y).add_if_less(self.n(), x, y)
    }

    /// Returns as much of a Shoup ratio as the multiplier can read.
    #[inline(always)]
    pub(super) fn ratio(self, ratio: V::Word) -> V {
        self.splat(ratio.into() >> (V::Word::BITS - V::BITS))
    }

    /// The product of any `a < 2^W` by the factor `b` that `ratio` belongs to. Needs `m < W`.
    #[inline(always)]
    pub(super) fn shoup(self, ratio: V::Word) -> impl Fn(V, V) -> V {
        let (n, ratio) = (self.n(), self.ratio(ratio));
        #[inline(always)]
        move |a, b| a.mul_high(ratio).finish(n, a, b)
    }

    /// The same for any `n` and any `a`, if `W` is the word's width.
    ///
    /// With `a·ratio = q·B + f`, the value `a·b − (q + 1)·n` is at least `f·n/B − n` and below `f·n/B`.
    /// So modulo `B` it is above `f` exactly when it is negative.
    #[inline(always)]
    pub(super) fn full_shoup(self, ratio: V) -> impl Fn(V, V) -> V {
        let n = self.n();
        #[inline(always)]
        move |a, b| {
            let rest = a.mul_high(ratio).remainder(n, a, b);
            a.mul_low(ratio).select_less(rest.sub(n), rest, rest.sub(n))
        }
    }

    /// The product for `m ≤ W − 2`.
    ///
    /// The dropped bits cost less than `2^(m−2) / n ≤ 1/2`, and the rounding less than
    /// `2^(2m) / 2^(m+W−1) ≤ 1/2`.
    #[inline(always)]
    pub(super) fn barrett(self) -> impl Fn(V, V) -> V {
        let (dropped, mu) = self.modulus.short_estimate(V::Word::BITS, V::BITS);
        let (n, mu) = (self.n(), self.splat(mu));
        #[inline(always)]
        move |a, b| a.mul_shifted(b, dropped).mul_high(mu).shr(1).finish(n, a, b)
    }

    /// The product for any `n`, if `W` is the word's width: Möller and Granlund's two-by-one division.
    ///
    /// Here the second operand may be any word.
    #[inline(always)]
    pub(super) fn full_width(self) -> impl Fn(V, V) -> V {
        let shift = V::Word::BITS - self.modulus.bits();
        let (d, reciprocal) = (self.splat(self.modulus.n << shift), self.splat(self.modulus.mu >> shift));
        let one = self.splat(1u8);
        #[inline(always)]
        move |a, b| {
            let a = a.shl(shift);
            let (low, high) = (a.mul_low(b), a.mul_high(b));
            let fraction = low.add(high.mul_low(reciprocal));
            let q = high.mul_high(reciprocal).add(high).add(one);
            let rest = low.sub(q.add_if_less(one, fraction, low).mul_low(d));
            let rest = rest.add_if_less(d, fraction, rest);
            rest.min(rest.sub(d)).shr(shift)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::WordModulus;
    use crate::support::bound::{Estimate, moduli_of_length};
    use crate::support::ones;

    #[test]
    fn the_constants_meet_the_premises_of_the_proof() {
        for (word_bits, width) in [(16, 16), (32, 32), (64, 52), (64, 64)] {
            for n in (2..=word_bits).flat_map(|bits| moduli_of_length(bits.into())) {
                let mu: u128 = (ones(2 * u64::from(word_bits)) / &n).try_into().unwrap();
                let modulus = WordModulus { n: (&n).try_into().unwrap(), mu };
                if let (64, Some((dropped, mu))) = (width, modulus.estimate_by_halves()) {
                    let (n, largest) = (n.clone(), &n * &n);
                    assert!(mu >> 64 == 0 && (&largest >> dropped).bits() <= 64 && dropped >= 32);
                    let (s, skipped) = (dropped.into(), ones(65));
                    assert!(Estimate { n, largest, s, mu: mu.into(), skipped, t: 66 }.is_one_short());
                }
                let shrinks = |s: u32, t: u32| {
                    let (mu, largest) = (mu >> (2 * word_bits - s - t), ones(word_bits.into()));
                    let estimate = Estimate {
                        n: n.clone(),
                        largest,
                        s: s.into(),
                        mu: mu.into(),
                        skipped: 0u8.into(),
                        t: t.into(),
                    };
                    estimate.is_one_short().then_some(mu)
                };
                if width == 52 && modulus.suits_narrow_lanes(width) {
                    assert!(shrinks(modulus.bits() - 2, width).is_some_and(|mu| mu >> width == 0));
                } else if width == 64 && modulus.suits_halves() {
                    assert!(shrinks(32, modulus.bits() - 1).is_some_and(|mu| mu >> 32 == 0));
                }
                if modulus.has_two_spare_bits(width) {
                    let ((dropped, mu), largest) = (modulus.short_estimate(word_bits, width), &n * &n);
                    assert!(mu >> width == 0 && (&largest >> dropped).bits() <= width.into());
                    let (s, t) = (dropped.into(), i64::from(width) + 1);
                    assert!(Estimate { n, largest, s, mu: mu.into(), skipped: 0u8.into(), t }.is_one_short());
                }
            }
        }
    }
}
