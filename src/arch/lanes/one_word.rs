//! The portable form of the word vectors: one word stands for a vector of one lane, in arithmetic that the compiler can
//! vectorise by itself.
//!
//! A barrier on each mask would stop that. So masks of 16 and 32 bits come from shifting a sign bit down by a count
//! that passed one barrier: the optimiser cannot tell that they have only two values.

use super::{TransformLanes, WordLanes};
use crate::limbs::{mac, mul_low, sbb};
use core::hint::black_box;

/// The position of the sign in 32 bits, and modulo 16 in 16 bits, which the optimiser does not know.
#[derive(Clone, Copy)]
pub(crate) struct Sign(u32);

impl Sign {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self(black_box(31))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Plain<Word>(Word, Sign);

macro_rules! plain {
    ($Word:ident, [$($quick:item)*], $($products:item)*) => {
        impl Plain<$Word> {
            #[inline(always)]
            fn with(self, word: $Word) -> Self {
                Self(word, self.1)
            }
        }

        impl WordLanes for Plain<$Word> {
            type Token = Sign;
            type Word = $Word;

            const COUNT: usize = 1;
            const BITS: u32 = $Word::BITS;

            #[inline(always)]
            fn detect() -> Option<Sign> {
                Some(Sign::new())
            }

            #[inline(never)]
            fn enter<T>(_: Sign, kernel: impl FnOnce() -> T) -> T {
                kernel()
            }

            #[inline(always)]
            fn splat(sign: Sign, x: $Word) -> Self {
                Self(x, sign)
            }

            #[inline(always)]
            fn load(sign: Sign, words: &[$Word]) -> Self {
                Self(words[0], sign)
            }

            #[inline(always)]
            fn store(self, words: &mut [$Word]) {
                words[0] = self.0;
            }

            #[inline(always)]
            fn add(self, other: Self) -> Self {
                self.with(self.0.wrapping_add(other.0))
            }

            #[inline(always)]
            fn sub(self, other: Self) -> Self {
                self.with(self.0.wrapping_sub(other.0))
            }

            #[inline(always)]
            fn and(self, other: Self) -> Self {
                self.with(self.0 & other.0)
            }

            #[inline(always)]
            fn shl(self, count: u32) -> Self {
                self.with(self.0.wrapping_shl(count))
            }

            #[inline(always)]
            fn shr(self, count: u32) -> Self {
                self.with(self.0.wrapping_shr(count))
            }

            #[inline(always)]
            fn select_less(self, other: Self, yes: Self, no: Self) -> Self {
                self.with(no.0 ^ self.less(other) & (yes.0 ^ no.0))
            }

            #[inline(always)]
            fn mul_low(self, other: Self) -> Self {
                self.with(mul_low(self.0.into(), other.0.into()) as $Word)
            }

            $(#[inline(always)] $products)*
        }

        /// Two single words are already the operands of a butterfly of distance 1.
        impl TransformLanes for Plain<$Word> {
            type Narrow = Self;

            #[inline(always)]
            fn regroup(pair: [Self; 2], _: usize) -> [Self; 2] {
                pair
            }

            #[inline(always)]
            fn ungroup(pair: [Self; 2], _: usize) -> [Self; 2] {
                pair
            }

            #[inline(always)]
            fn spread(sign: Sign, words: &[$Word], _: usize) -> Self {
                Self::load(sign, words)
            }

            #[inline(always)]
            fn swap_neighbours([x, y]: [Self; 2]) -> [Self; 2] {
                [y, x]
            }

            $(#[cfg(barrett_lane_twin)] $quick)*
        }
    };
}

/// Defines the lane of a word whose masks come from the hidden position of its sign.
macro_rules! short {
    ($Word:ident, $Signed:ident, $($products:item)*) => {
        plain! {
            $Word, [],

            fn subtract_once(self, n: Self) -> Self {
                let difference = self.sub(n);
                difference.add(self.with((difference.0 as $Signed).wrapping_shr(n.1.0) as $Word & n.0))
            }

            $($products)*
        }

        impl Plain<$Word> {
            /// Returns all ones if `self < other`, and else 0.
            #[inline(always)]
            fn less(self, other: Self) -> $Word {
                let (x, y, difference) = (self.0, other.0, self.0.wrapping_sub(other.0));
                ((difference & !x | y & (difference | !x)) as $Signed).wrapping_shr(other.1.0) as $Word
            }
        }
    };
}

short! {
    u16, i16,

    fn mul_high(self, other: Self) -> Self {
        self.with((mul_low(self.0.into(), other.0.into()) as u32 >> 16) as u16)
    }
}

#[inline(always)]
fn product(a: Plain<u32>, b: Plain<u32>) -> u64 {
    mul_low(a.0.into(), b.0.into())
}

short! {
    u32, i32,

    fn mul_high(self, other: Self) -> Self {
        self.with((product(self, other) >> 32) as u32)
    }

    fn mul_shifted(self, other: Self, count: u32) -> Self {
        self.with((product(self, other) >> (count % 32)) as u32)
    }

    fn finish(self, n: Self, a: Self, b: Self) -> Self {
        // This lies in [−n, n), so its high half is a mask, though the optimiser cannot know.
        // The shift by a hidden 0 keeps it from merging the two multiples of n, which costs more.
        let once = n.0.wrapping_shl(!n.1.0);
        let rest = product(a, b).wrapping_sub(product(self, n)).wrapping_sub(once.into());
        self.with((rest as u32).wrapping_add((rest >> 32) as u32 & n.0))
    }
}

plain! {
    u64,

    // The twin of the transforms' arithmetic on IFMA.
    [
        const QUICK: Option<super::QuickProduct> = Some(super::QuickProduct::IFMA);

        fn quick_product(self, factor: Self, ratio: Self, n: Self) -> Self {
            self.shl(12).mul_high(ratio.shr(12)).remainder(n, self, factor).shl(12).shr(12)
        }

        fn extend_sign(self) -> Self {
            self.with((self.shl(12).0 as i64 >> 12) as u64)
        }

        fn quick_reduce(self, ratio: Self, n: Self) -> Self {
            self.sub(self.shr(12).shl(12).mul_high(ratio).mul_low(n)).subtract_once(n.add(n))
        }
    ],

    fn mul_high(self, other: Self) -> Self {
        self.with(mac(0, self.0, other.0, 0).1)
    }

    fn subtract_once(self, n: Self) -> Self {
        let difference = self.sub(n);
        difference.add(self.with(crate::arch::mask(difference.0 >> 63).keep(n.0)))
    }
}

impl Plain<u64> {
    /// No vector has these products, so each mask can have its barrier.
    #[inline(always)]
    fn less(self, other: Self) -> u64 {
        crate::arch::mask(sbb(self.0, other.0, 0).1).keep(u64::MAX)
    }
}
