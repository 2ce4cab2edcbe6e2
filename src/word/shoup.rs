//! Shoup's multiplication of words by a fixed factor. `B` is 2^16, 2^32 or 2^64.

macro_rules! define {
    ($Barrett:ident, $Shoup:ident, $Word:ident, $Double:ident) => {
        use crate::params::{assert_confirmed, word_ratio_faults};

        #[doc = concat!("A fixed factor from [`", stringify!($Barrett), "::shoup`]. It may be secret.")]
        ///
        /// It remembers its modulus, and using it with another one panics.
        ///
        /// ```
        #[doc = concat!("# use barrett::word::", stringify!($Barrett), ";")]
        #[doc = concat!("const Q: ", stringify!($Barrett), " = ", stringify!($Barrett), "::new(3329);")]
        /// let twiddle = Q.shoup(17);
        /// assert_eq!(Q.mul_shoup(3000, twiddle), Q.mul(3000, 17));
        /// ```
        #[derive(Clone, Copy, Debug)]
        pub struct $Shoup {
            pub(crate) factor: $Word,
            /// `⌊factor·B / n⌋`.
            pub(crate) ratio: $Word,
            n: $Word,
        }

        impl $Shoup {
            /// Returns the factor, reduced.
            #[inline]
            #[must_use]
            pub const fn factor(&self) -> $Word {
                self.factor
            }

            #[inline(always)]
            #[track_caller]
            const fn assert_modulus(&self, n: $Word) {
                assert!(self.n == n, "the Shoup factor was made for a different modulus");
            }

            /// Returns a value below `2n`: rounding `ratio` costs less than `x / B < 1`.
            #[inline(always)]
            const fn times(&self, x: $Word) -> $Double {
                let q = double::mul(x as $Double, self.ratio) >> $Word::BITS;
                double::sub(double::mul(x as $Double, self.factor), double::mul(q, self.n)).0
            }
        }

        impl $Barrett {
            /// Prepares `factor mod n` for [`mul_shoup`](Self::mul_shoup).
            #[inline]
            #[must_use]
            pub const fn shoup(&self, factor: $Word) -> $Shoup {
                let factor = self.reduce(factor as $Double);
                $Shoup { factor, ratio: self.ratio(factor), n: self.n }
            }

            /// Returns `⌊factor·B / n⌋`, and confirms it by multiplying back. Needs `factor < n`.
            #[inline(always)]
            const fn ratio(&self, factor: $Word) -> $Word {
                let scaled = (factor as $Double) << $Word::BITS;
                let (ratio, rest) = self.div_rem(scaled);
                let faults =
                    word_ratio_faults(self.n as u64, scaled as u128, ratio as $Word as u64, rest as u64);
                assert_confirmed(faults);
                ratio as $Word
            }

            /// Returns `x·factor mod n`, faster than [`mul`](Self::mul).
            ///
            /// # Panics
            ///
            /// If `factor` was made for another modulus.
            #[inline]
            #[must_use]
            #[track_caller]
            pub const fn mul_shoup(&self, x: $Word, factor: $Shoup) -> $Word {
                factor.assert_modulus(self.n);
                self.subtract_once(factor.times(x)).0
            }
        }
    };
}
pub(super) use define;
