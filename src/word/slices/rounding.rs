//! The roundings of FIPS 203 and FIPS 204, for any modulus. `B` is 2^16, 2^32 or 2^64.

use super::operation::{Operation, update};
use crate::arch::{TransformLanes, Word, WordLanes};
use crate::word::kernels::{WordKernel, WordModulus};
use core::ops::Range;

impl WordModulus {
    /// Panics unless `bits` is below the length of `n`, so that `2^bits ≤ n`.
    #[inline]
    #[track_caller]
    pub(in crate::word) fn assert_longer_than(self, bits: u32) {
        assert!(
            self.n.unbounded_shr(bits) != 0,
            "the number of bits is {bits}, but must be below the modulus's, which is {}",
            self.n.ilog2() + 1
        );
    }
}

impl<V: WordLanes> WordKernel<V> {
    /// Returns `⌊x / n⌋` and `x mod n`, for any `n`. The first remainder is at most `x`, so it fits in a word.
    #[inline(always)]
    fn div_rem(self) -> impl Fn(V) -> [V; 2] {
        let (n, ratio) = (self.n(), self.splat(self.modulus.mu >> V::BITS));
        #[inline(always)]
        move |x| {
            let quotient = x.mul_high(ratio);
            self.corrected(quotient, x.sub_multiple(quotient, n))
        }
    }

    /// Takes a quotient that may be one short, with its remainder, and returns the exact ones.
    #[inline(always)]
    fn corrected(self, quotient: V, rest: V) -> [V; 2] {
        [self.increment_if_less(quotient, self.splat(self.modulus.n - 1), rest), rest.min(rest.sub(self.n()))]
    }

    /// Returns `x + 1` where `a < b`, and `x` elsewhere.
    #[inline(always)]
    fn increment_if_less(self, x: V, a: V, b: V) -> V {
        x.add_if_less(self.splat(1u8), a, b)
    }
}

/// Replaces each `x` with `x·2^bits / n`, rounded, modulo `2^bits`.
///
/// Adding `n` to `x` does not change that, so nothing is reduced first. The quotient is that of Shoup's product by `2^bits`.
pub(in crate::word) struct Compress<'a, W>(pub(in crate::word) &'a mut [W], pub(in crate::word) u32);

impl<W: Word> Operation for Compress<'_, W> {
    type Word = W;

    #[inline(always)]
    fn run<V: TransformLanes<Word = W>>(&mut self, place: Range<usize>, kernel: WordKernel<V>) {
        let (xs, bits, modulus, n) = (&mut self.0[place], self.1, kernel.modulus, kernel.n());
        let (ratio, mask) = (kernel.splat(modulus.mu >> (W::BITS - bits)), kernel.splat((1u64 << bits) - 1));
        let below_half = kernel.splat((modulus.n - 1) >> 1);
        let estimate = {
            #[inline(always)]
            |x: V| {
                let quotient = x.mul_high(ratio);
                [x, quotient, x.shl(bits).sub_multiple(quotient, n)]
            }
        };
        if modulus.hidden_bits() < W::BITS {
            // The remainder is below 2n, so the quotient may be rounded up twice.
            let below_three_halves = n.add(below_half);
            update!(xs, |xs, i| estimate(kernel.load(xs, i)), |[_, quotient, rest]| {
                let once = kernel.increment_if_less(quotient, below_half, rest);
                kernel.increment_if_less(once, below_three_halves, rest).and(mask)
            });
        } else {
            // Here the remainder may not fit in a word. As in `full_shoup`, the estimate's fraction says whether it is below n.
            update!(xs, |xs, i| estimate(kernel.load(xs, i)), |[x, quotient, rest]| {
                let (fraction, less) = (x.mul_low(ratio), rest.sub(n));
                let quotient = fraction.select_less(less, quotient, quotient.add(kernel.splat(1u8)));
                kernel
                    .increment_if_less(quotient, below_half, fraction.select_less(less, rest, less))
                    .and(mask)
            });
        }
    }
}

/// Replaces each `y`, taken modulo `2^bits`, with `y·n / 2^bits`, rounded.
pub(in crate::word) struct Decompress<'a, W>(pub(in crate::word) &'a mut [W], pub(in crate::word) u32);

impl<W: Word> Operation for Decompress<'_, W> {
    type Word = W;

    #[inline(always)]
    fn run<V: TransformLanes<Word = W>>(&mut self, place: Range<usize>, kernel: WordKernel<V>) {
        let (bits, n, mask) = (self.1, kernel.n(), kernel.splat((1u64 << self.1) - 1));
        for y in self.0[place].chunks_exact_mut(V::COUNT) {
            // This is y / 2^bits as a fraction of B. The top bit of the low product is the first that rounding drops.
            let fraction = kernel.load(y, 0).and(mask).shl(W::BITS - bits);
            fraction.mul_high(n).add(fraction.mul_low(n).shr(W::BITS - 1)).store(y);
        }
    }
}

/// Writes each `x mod n` as `high·step + low`, with `low` above `−step/2` and at most `step/2`. It stores `low mod n`.
pub(in crate::word) struct Split<'a, W> {
    /// Each `x`, and then its `high`.
    pub(in crate::word) xs: &'a mut [W],
    pub(in crate::word) lows: &'a mut [W],
    pub(in crate::word) step: WordModulus,
    /// Whether a `high·step` of `n − 1` counts as 0, so that `low` is one less.
    pub(in crate::word) wraps: bool,
}

impl<W: Word> Operation for Split<'_, W> {
    type Word = W;

    #[inline(always)]
    fn run<V: TransformLanes<Word = W>>(&mut self, place: Range<usize>, kernel: WordKernel<V>) {
        let (xs, lows, wraps) = (&mut self.xs[place.clone()], &mut self.lows[place], self.wraps);
        let by_step = WordKernel::<V> { modulus: self.step, ..kernel };
        let (reduce, divide, n, step) = (kernel.div_rem(), by_step.div_rem(), kernel.n(), by_step.n());
        let (half, zero, one) = (kernel.splat(self.step.n >> 1), kernel.splat(0u8), kernel.splat(1u8));
        for (word, low) in xs.chunks_exact_mut(V::COUNT).zip(lows.chunks_exact_mut(V::COUNT)) {
            let [_, x] = reduce(kernel.load(word, 0));
            let [quotient, rest] = divide(x);
            let high = kernel.increment_if_less(quotient, half, rest);
            let mut parts = [high, rest.add_if_less(n.sub(step), half, rest)];
            if wraps {
                // This is n − 1 − high·step. Where it is 0, the low part less 1 is congruent to x.
                let gap = n.sub(one).sub(x).add(half.select_less(rest, rest.sub(step), rest));
                parts = [zero.select_less(gap, parts[0], zero), zero.select_less(gap, parts[1], x)];
            }
            parts[0].store(word);
            parts[1].store(low);
        }
    }
}

macro_rules! define {
    ($Barrett:ident, $Word:ident, $Double:ident) => {
        use super::slices::rounding::{Compress, Decompress, Split};

        /// # Rounding
        ///
        /// These are the roundings of FIPS 203 and FIPS 204, for any modulus and any words. The number of bits and the step are public.
        impl $Barrett {
            /// FIPS 203's Compress: sets each `xs[i]` to `xs[i]·2^d / n`, rounded to the nearest integer, modulo `2^d`. Halves round up.
            ///
            /// ```
            #[doc = concat!("# use barrett::word::", stringify!($Barrett), ";")]
            #[doc = concat!("const Q: ", stringify!($Barrett), " = ", stringify!($Barrett), "::new(3329);")]
            /// let mut xs = [104, 105, 1665, 3328];
            /// Q.compress_slice(&mut xs, 4);
            /// assert_eq!(xs, [0, 1, 8, 0]);
            /// Q.decompress_slice(&mut xs, 4);
            /// assert_eq!(xs, [0, 208, 1665, 0]);
            /// ```
            ///
            /// # Panics
            ///
            /// Unless `d` is below the number of bits in `n`.
            #[inline]
            #[track_caller]
            pub fn compress_slice(&self, xs: &mut [$Word], d: u32) {
                self.for_kernels().assert_longer_than(d);
                apply(self.for_kernels(), xs.len(), &mut Compress(xs, d));
            }

            /// FIPS 203's Decompress: sets each `ys[i]` to `ys[i]·n / 2^d`, rounded to the nearest integer, modulo `n`. Halves round up.
            ///
            /// So only the low `d` bits of a word count.
            ///
            /// # Panics
            ///
            /// Unless `d` is below the number of bits in `n`.
            #[inline]
            #[track_caller]
            pub fn decompress_slice(&self, ys: &mut [$Word], d: u32) {
                self.for_kernels().assert_longer_than(d);
                apply(self.for_kernels(), ys.len(), &mut Decompress(ys, d));
            }

            /// FIPS 204's Power2Round: writes each `xs[i] mod n` as `r1·2^d + r0`, with `r0` above `−2^d/2` and at most `2^d/2`.
            ///
            /// It sets `xs[i]` to `r1`, and `lows[i]` to `r0 mod n`. The low parts are then ready for a transform or
            /// [`is_norm_below`](Self::is_norm_below), and [`reduce_centered_slice`](Self::reduce_centered_slice) gives their signs.
            ///
            /// ```
            #[doc = concat!("# use barrett::word::", stringify!($Barrett), ";")]
            #[doc = concat!("const Q: ", stringify!($Barrett), " = ", stringify!($Barrett), "::new(3329);")]
            /// let (mut xs, mut lows) = ([24, 25], [0; 2]);
            /// Q.power2round_slice(&mut xs, &mut lows, 4);
            /// assert_eq!((xs, lows), ([1, 2], [8, 3329 - 7]));
            /// ```
            ///
            /// # Panics
            ///
            /// If the slices differ in length, or `d` is not below the number of bits in `n`.
            #[inline]
            #[track_caller]
            pub fn power2round_slice(&self, xs: &mut [$Word], lows: &mut [$Word], d: u32) {
                assert_same_length(xs.len(), lows.len());
                self.for_kernels().assert_longer_than(d);
                let step = Self { n: 1 << d, mu: $Double::MAX >> d }.for_kernels();
                apply(self.for_kernels(), xs.len(), &mut Split { xs, lows, step, wraps: false });
            }

            /// FIPS 204's Decompose, whose `step` is `2·γ₂`. It is [`power2round_slice`](Self::power2round_slice) with that step in place of `2^d`.
            ///
            /// There is one exception, as in the standard: where `r1·step` would be `n − 1`, `r1` is 0, and `r0` is one less.
            /// The step comes as a modulus, because dividing by it needs its reciprocal.
            ///
            /// ```
            #[doc = concat!("# use barrett::word::", stringify!($Barrett), ";")]
            #[doc = concat!("const Q: ", stringify!($Barrett), " = ", stringify!($Barrett), "::new(3329);")]
            #[doc = concat!("const STEP: ", stringify!($Barrett), " = ", stringify!($Barrett), "::new(3328 / 16);")]
            /// let (mut xs, mut lows) = ([210, 3300], [0; 2]);
            /// Q.decompose_slice(&mut xs, &mut lows, &STEP);
            /// assert_eq!((xs, lows), ([1, 0], [2, 3329 - 29]));
            /// ```
            ///
            /// # Panics
            ///
            /// If the slices differ in length, or the step is not below `n`.
            #[inline]
            #[track_caller]
            pub fn decompose_slice(&self, xs: &mut [$Word], lows: &mut [$Word], step: &Self) {
                assert_same_length(xs.len(), lows.len());
                assert!(step.n < self.n, "the step is {}, but must be below the modulus, which is {}", step.n, self.n);
                apply(self.for_kernels(), xs.len(), &mut Split { xs, lows, step: step.for_kernels(), wraps: true });
            }
        }
    };
}
pub(in crate::word) use define;
