//! Reduction, sums, products, powers and inverses modulo one word. `B` is 2^16, 2^32 or 2^64.

macro_rules! define {
    ($Barrett:ident, $Word:ident, $Double:ident, $Signed:ident, $SignedDouble:ident) => {
        #[doc = concat!("A public modulus `n` from 1 to `", stringify!($Word), "::MAX`, with its reciprocal.")]
        ///
        /// Methods take any words, reduced or not, and return values below `n`.
        ///
        /// ```
        #[doc = concat!("# use barrett::word::", stringify!($Barrett), ";")]
        #[doc = concat!("const Q: ", stringify!($Barrett), " = ", stringify!($Barrett), "::new(3329);")]
        /// assert_eq!(Q.mul(3000, 3000), 1713);
        /// assert_eq!(Q.mul(17, Q.invert(17).unwrap()), 1);
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $Barrett {
            n: $Word,
            /// `⌊(B² − 1) / n⌋`, which is short of `B² / n` by at most 1.
            mu: $Double,
        }

        impl $Barrett {
            /// Computes the reciprocal of `n`.
            ///
            /// # Panics
            ///
            /// If `n` is zero. In a `const`, that is a compile error.
            #[track_caller]
            pub const fn new(n: $Word) -> Self {
                or_panic!(Self::try_new(n))
            }

            /// Like [`new`](Self::new), for a modulus that may be wrong.
            ///
            /// # Errors
            ///
            /// [`Error::ZeroModulus`] if `n` is zero.
            pub const fn try_new(n: $Word) -> Result<Self, Error> {
                if n == 0 {
                    return Err(Error::ZeroModulus);
                }
                // Not `/`, so that a program can be checked for having no division at all.
                let [low, high] = U128::MAX.div_rem(&U128::from_u64(n as u64)).0.0;
                let mu = (crate::limbs::join(low, high) >> (128 - $Double::BITS)) as $Double;
                let barrett = Self { n, mu };
                assert_confirmed(!barrett.has_right_mu() as u64);
                Ok(barrett)
            }

            /// Returns whether `mu·n < B² ≤ mu·n + n`, which confirms the division by one product.
            const fn has_right_mu(&self) -> bool {
                let (product, overflow) = self.mu.overflowing_mul(self.n as $Double);
                !overflow && product.overflowing_add(self.n as $Double).1
            }

            /// Returns `n`.
            #[inline]
            pub const fn modulus(&self) -> $Word {
                self.n
            }

            /// Returns `x mod n`.
            #[inline]
            #[must_use]
            pub const fn reduce(&self, x: $Double) -> $Word {
                self.div_rem(x).1
            }

            /// Returns `⌊x / n⌋` and `x mod n`.
            #[inline]
            #[must_use]
            pub const fn div_rem(&self, x: $Double) -> ($Double, $Word) {
                let (q, rest) = self.estimate(x);
                let (rest, short) = self.subtract_once(rest);
                (double::add(q, short.keep(1) as $Word), rest)
            }

            /// Returns `x mod n`, from 0 to `n − 1` whatever the sign of `x`.
            #[inline]
            #[must_use]
            pub const fn reduce_signed(&self, x: $SignedDouble) -> $Word {
                // A negative x is −1 − !x.
                let negative = Mask::negative((x >> $Double::BITS.saturating_sub(64)) as i64);
                let rest = self.reduce(double::flip(x as $Double, negative));
                negative.select((self.n - 1).wrapping_sub(rest) as u64, rest as u64) as $Word
            }

            /// Returns the value congruent to `x` that is above `−n/2` and at most `n/2`.
            ///
            /// ```
            #[doc = concat!("# use barrett::word::", stringify!($Barrett), ";")]
            #[doc = concat!("const Q: ", stringify!($Barrett), " = ", stringify!($Barrett), "::new(3329);")]
            /// assert_eq!([Q.reduce_centered(1664), Q.reduce_centered(1665)], [1664, -1664]);
            /// assert_eq!(Q.reduce_signed(-1), 3328);
            /// ```
            #[inline]
            #[must_use]
            pub const fn reduce_centered(&self, x: $SignedDouble) -> $Signed {
                let rest = self.reduce_signed(x);
                let upper = Mask::less((self.n >> 1) as u64, rest as u64);
                rest.wrapping_sub(upper.keep(self.n as u64) as $Word) as $Signed
            }

            /// Returns `(a + b) mod n`.
            ///
            /// It takes any words, so it costs two multiplications. In a loop it is much faster to use
            /// [`add_slice`](Self::add_slice), a [transform](crate::word#transforms), or plain `+` on
            /// [`lazy`](Self::lazy) values.
            #[inline]
            #[must_use]
            pub const fn add(&self, a: $Word, b: $Word) -> $Word {
                if self.has_spare_bit() {
                    return self.reduce_sum(double::add(a as $Double, b), 0);
                }
                self.subtract_once(double::add(self.reduce_word(a) as $Double, self.reduce_word(b))).0
            }

            /// Returns `(a − b) mod n`.
            ///
            /// It costs as much as [`add`](Self::add), which names the faster ways.
            #[inline]
            #[must_use]
            pub const fn sub(&self, a: $Word, b: $Word) -> $Word {
                if self.has_spare_bit() {
                    return self.reduce_sum(double::sub(a as $Double, b as $Double).0, 1 << $Word::BITS);
                }
                let minus_b = self.n.wrapping_sub(self.reduce_word(b));
                self.subtract_once(double::add(self.reduce_word(a) as $Double, minus_b)).0
            }

            /// Returns `−a mod n`.
            #[inline]
            #[must_use]
            pub const fn neg(&self, a: $Word) -> $Word {
                self.sub(0, a)
            }

            /// Returns `a·b mod n`.
            #[inline]
            #[must_use]
            pub const fn mul(&self, a: $Word, b: $Word) -> $Word {
                self.reduce(double::mul(a as $Double, b))
            }

            /// Returns `base^exponent mod n`, where `0^0` is `1 mod n`. Both may be secret.
            #[must_use]
            pub const fn pow(&self, mut base: $Word, mut exponent: $Word) -> $Word {
                let mut x = 1;
                each!(_bit in 0..$Word::BITS => {
                    x = self.mul(x, Mask::from_bit(exponent as u64 & 1).select(base as u64, 1) as $Word);
                    (base, exponent) = (self.mul(base, base), exponent >> 1);
                });
                x
            }

            /// Returns `1/a mod n`, or none if `a` and `n` have a common factor.
            #[must_use]
            pub fn invert(&self, a: $Word) -> CtOption<$Word> {
                let (inverse, exists) = self.inverse(a);
                CtOption::new(inverse, exists.into())
            }

            /// [`invert`](Self::invert) for a `const`. The `Option` shows whether an inverse exists.
            #[must_use]
            pub const fn const_invert(&self, a: $Word) -> Option<$Word> {
                let (inverse, exists) = self.inverse(a);
                if exists.reveal() { Some(inverse) } else { None }
            }

            const fn inverse(&self, a: $Word) -> ($Word, Mask) {
                let p = crate::BarrettParams::new(U64::from_u64(self.n as u64));
                let (inverse, exists) = p.const_invert_reduced(&U64::from_u64(self.reduce(a as $Double) as u64));
                (inverse.0[0] as $Word, exists)
            }

            /// Returns whether `2n < B`.
            #[inline(always)]
            const fn has_spare_bit(&self) -> bool {
                self.n >> ($Word::BITS - 1) == 0
            }

            /// Returns `x mod n`. Needs `n` to have no spare bit, so that `x < 2n`.
            #[inline(always)]
            const fn reduce_word(&self, x: $Word) -> $Word {
                self.subtract_once(x as $Double).0
            }

            /// Returns `x mod n`, for an `x` in two's complement. Needs a spare bit, and `0 ≤ x + lift < 2B`.
            ///
            /// This is Lemire, Kaser and Kurz's direct remainder, which has no last subtraction. Modulo `B²`,
            /// `x·(mu + 1) + lift` is `B²/n` times the remainder, plus an error from 0 to below `2B ≤ B²/n`.
            #[inline(always)]
            const fn reduce_sum(&self, x: $Double, lift: $Double) -> $Word {
                let fraction = double::mul_add(x, self.mu.wrapping_add(1), lift);
                double::mul_high(fraction, self.n as $Double) as $Word
            }

            /// Returns `q` and `x − q·n < 2n`: rounding `mu` costs at most `x / B² < 1`.
            #[inline(always)]
            const fn estimate(&self, x: $Double) -> ($Double, $Double) {
                let q = double::mul_high(x, self.mu);
                (q, double::sub(x, double::mul(q, self.n)).0)
            }

            /// Subtracts `n` from `t` unless that would go negative, and says whether it did.
            ///
            /// Needs `t < 2n`; returns a value below `n`.
            #[inline(always)]
            const fn subtract_once(&self, t: $Double) -> ($Word, Mask) {
                let (reduced, borrow) = double::sub(t, self.n as $Double);
                let negative = Mask::from_bit(borrow);
                ((reduced as $Word).wrapping_add(negative.keep(self.n as u64) as $Word), negative.not())
            }
        }

        #[test]
        fn only_the_right_mu_is_confirmed() {
            let powers = (0..$Word::BITS).map(|j| (1 as $Word) << j);
            for n in powers.flat_map(|p| [p, p + 1, p | (p - 1), p.wrapping_neg()]) {
                let mu = $Double::MAX / n as $Double;
                assert!($Barrett { n, mu }.has_right_mu(), "{n}");
                let flipped = (0..$Double::BITS).map(|j| mu ^ 1 << j);
                for mu in flipped.chain([mu.wrapping_add(1), mu - 1]) {
                    assert!(!$Barrett { n, mu }.has_right_mu(), "{n}: {mu}");
                }
            }
        }
    };
}
pub(super) use define;
