//! Lazy products of words, which skip the last subtraction and so lie below `2n`. `B` is 2^16, 2^32 or 2^64.

macro_rules! define {
    ($Barrett:ident, $Shoup:ident, $Lazy:ident, $Word:ident, $Double:ident) => {
        /// A modulus with a spare bit, whose results skip the last subtraction and lie in `[0, 2n)`.
        ///
        /// Every method takes any word, so lazy results, and sums of them that fit in a word, can
        /// go straight into further products.
        ///
        /// ```
        #[doc = concat!("use barrett::word::{", stringify!($Barrett), ", ", stringify!($Lazy), "};")]
        ///
        #[doc = concat!("const Q: ", stringify!($Lazy), " = ", stringify!($Barrett), "::new(3329).lazy();")]
        ///
        /// let cube = Q.mul(Q.mul(3000, 3000), 3000);
        /// assert!(cube < 2 * 3329);
        /// assert_eq!(Q.canonical(cube), 2353);
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $Lazy($Barrett);

        impl $Barrett {
            /// Returns the lazy form of this modulus.
            ///
            /// # Panics
            ///
            /// Where [`try_lazy`](Self::try_lazy) fails. In a `const`, that is a compile error.
            #[track_caller]
            pub const fn lazy(&self) -> $Lazy {
                or_panic!(self.try_lazy())
            }

            /// Like [`lazy`](Self::lazy), for a modulus that may be too large.
            ///
            /// # Errors
            ///
            /// [`Error::NoHeadroom`] unless `2n − 1` fits in a word.
            pub const fn try_lazy(&self) -> Result<$Lazy, Error> {
                if self.n <= 1 << ($Word::BITS - 1) { Ok($Lazy(*self)) } else { Err(Error::NoHeadroom) }
            }
        }

        impl $Lazy {
            /// Returns a value below `2n` that is congruent to `x`.
            #[inline]
            #[must_use]
            pub const fn reduce(&self, x: $Double) -> $Word {
                self.0.estimate(x).1 as $Word
            }

            /// Returns a value below `2n` that is congruent to `a·b`.
            #[inline]
            #[must_use]
            pub const fn mul(&self, a: $Word, b: $Word) -> $Word {
                self.reduce(double::mul(a as $Double, b))
            }

            /// Returns a value below `2n` that is congruent to `x·factor`.
            ///
            /// # Panics
            ///
            /// If `factor` was made for another modulus.
            #[inline]
            #[must_use]
            #[track_caller]
            pub const fn mul_shoup(&self, x: $Word, factor: $Shoup) -> $Word {
                factor.assert_modulus(self.0.n);
                factor.times(x) as $Word
            }

            /// Returns `x mod n`, for any `x`.
            #[inline]
            #[must_use]
            pub const fn canonical(&self, x: $Word) -> $Word {
                // The top word of mu is short of B / n by at most 1, so it serves as the ratio of 1.
                let one = $Shoup { factor: 1, ratio: (self.0.mu >> $Word::BITS) as $Word, n: self.0.n };
                self.0.subtract_once(one.times(x) as $Word as $Double).0
            }
        }
    };
}
pub(super) use define;
