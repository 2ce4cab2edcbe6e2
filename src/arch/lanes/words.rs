//! The traits for vectors whose lanes each hold one residue of a `word` type.

use super::{Sign, TransformLanes};

/// What a lane holds: a `u16`, a `u32` or a `u64`.
pub(crate) trait Word: Copy + Into<u64> {
    const BITS: u32 = 8 * size_of::<Self>() as u32;

    /// The signed integer of the same width.
    type Signed;

    /// The word as a vector of one lane.
    type Single: TransformLanes<Word = Self, Token = Sign>;
    /// The target's vector of these words, and its longer one. For each that it lacks, this is `Single`.
    type Vector: TransformLanes<Word = Self>;
    type LongVector: TransformLanes<Word = Self>;

    fn truncate(x: u128) -> Self;

    /// Views signed words in two's complement.
    fn unsigned(signed: &[Self::Signed]) -> &[Self];
    fn unsigned_mut(signed: &mut [Self::Signed]) -> &mut [Self];
}

/// Takes each word, with the vectors that a target has for it, shortest first.
macro_rules! vectors {
    (@first $Lanes:ty $(, $_:ty)?) => { $Lanes };
    (@signed u16) => { i16 };
    (@signed u32) => { i32 };
    (@signed u64) => { i64 };
    ($($Word:ident $(, $Vector:ty $(, $LongVector:ty)?)?;)*) => {$(
        impl $crate::arch::Word for $Word {
            type Signed = $crate::arch::lanes::vectors!(@signed $Word);
            type Single = $crate::arch::Plain<$Word>;
            type Vector = $crate::arch::lanes::vectors!(@first $($Vector,)? Self::Single);
            type LongVector = $crate::arch::lanes::vectors!(@first $($($LongVector,)?)? Self::Single);

            #[inline(always)]
            fn truncate(x: u128) -> Self {
                x as Self
            }

            #[inline(always)]
            fn unsigned(signed: &[Self::Signed]) -> &[Self] {
                // SAFETY: both integers have the same size and alignment, and any bits are valid for each.
                unsafe { core::slice::from_raw_parts(signed.as_ptr().cast(), signed.len()) }
            }

            #[inline(always)]
            fn unsigned_mut(signed: &mut [Self::Signed]) -> &mut [Self] {
                // SAFETY: as above, and the result takes over the exclusive borrow.
                unsafe { core::slice::from_raw_parts_mut(signed.as_mut_ptr().cast(), signed.len()) }
            }
        }
    )*};
}
pub(in crate::arch) use vectors;

/// A kernel that can run on any lanes. It is a trait because a closure cannot be generic.
pub(crate) trait OnLanes<W> {
    type Output;

    fn run<V: TransformLanes<Word = W>>(self, token: V::Token) -> Self::Output;
}

/// Runs a kernel on the longest vectors that this processor has, of at most `most` lanes.
#[inline(always)]
pub(crate) fn on_lanes<W: Word, K: OnLanes<W>>(most: usize, kernel: K) -> K::Output {
    // A vector that the target lacks is not even compiled.
    if const { W::LongVector::COUNT > 1 }
        && W::LongVector::COUNT <= most
        && let Some(token) = W::LongVector::detect()
    {
        return kernel.run::<W::LongVector>(token);
    }
    if const { W::Vector::COUNT > 1 }
        && W::Vector::COUNT <= most
        && let Some(token) = W::Vector::detect()
    {
        return kernel.run::<W::Vector>(token);
    }
    kernel.run::<W::Single>(Sign::new())
}

/// Lane-wise operations on unsigned words, all constant time. Sums wrap at the word's width.
pub(crate) trait WordLanes: Copy {
    /// Proof that the instructions exist, and the only way to make a vector.
    type Token: Copy;
    type Word: Word;

    /// The words in a vector.
    const COUNT: usize = size_of::<Self>() / size_of::<Self::Word>();
    /// The width of the multiplier, `W`. Factors must fit in it.
    const BITS: u32;
    /// Whether a product of 64-bit words is put together from those of their halves, and so `mul_halves` is much cheaper.
    const BY_HALVES: bool = false;

    /// Returns the token, if this processor has the instructions.
    fn detect() -> Option<Self::Token>;

    /// Calls `kernel` from a function compiled for these lanes. Mark `kernel` `#[inline(always)]`.
    fn enter<T>(token: Self::Token, kernel: impl FnOnce() -> T) -> T;

    fn splat(token: Self::Token, x: Self::Word) -> Self;

    /// Reads the first `COUNT` words.
    fn load(token: Self::Token, words: &[Self::Word]) -> Self;

    /// Writes the first `COUNT` words.
    fn store(self, words: &mut [Self::Word]);

    fn add(self, other: Self) -> Self;

    fn sub(self, other: Self) -> Self;

    fn and(self, other: Self) -> Self;

    /// Shifts by a public `count`, taken modulo the word's width.
    fn shl(self, count: u32) -> Self;

    /// Shifts by a public `count`, taken modulo the word's width.
    fn shr(self, count: u32) -> Self;

    /// Returns `yes` where `self < other`, and `no` elsewhere.
    ///
    /// It must never become a load or a store under a mask.
    fn select_less(self, other: Self, yes: Self, no: Self) -> Self;

    /// Returns `self + addend` where `a < b`, and `self` elsewhere.
    #[inline(always)]
    fn add_if_less(self, addend: Self, a: Self, b: Self) -> Self {
        a.select_less(b, self.add(addend), self)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.select_less(other, self, other)
    }

    /// Returns `self mod n`. Needs `self < 2n`, and `2n` at most one more than the largest word.
    #[inline(always)]
    fn subtract_once(self, n: Self) -> Self {
        // Below n, the subtraction wraps to something larger.
        self.min(self.sub(n))
    }

    /// Returns `self·other mod 2^W`.
    fn mul_low(self, other: Self) -> Self;

    /// Returns `⌊self·other / 2^W⌋`.
    fn mul_high(self, other: Self) -> Self;

    /// Returns the product of the low halves of the words. Needs `W` to be the word's width.
    #[inline(always)]
    fn mul_halves(self, other: Self) -> Self {
        let half = Self::BITS / 2;
        self.shl(half).shr(half).mul_low(other.shl(half).shr(half))
    }

    /// Returns `(self − q·n) mod 2^W`, for any word `self`.
    #[inline(always)]
    fn sub_multiple(self, q: Self, n: Self) -> Self {
        self.sub(q.mul_low(n))
    }

    /// Returns `⌊self·other / 2^count⌋`. Needs `count < W`, and a result that fits in `W` bits.
    #[inline(always)]
    fn mul_shifted(self, other: Self, count: u32) -> Self {
        let (low, high) = (self.mul_low(other), self.mul_high(other));
        // If the first shift wraps around, `count` is 0 and so is `high`.
        high.shl(Self::BITS - count).add(low.shr(count))
    }

    /// Returns `(a·b − self·n) mod 2^W`.
    #[inline(always)]
    fn remainder(self, n: Self, a: Self, b: Self) -> Self {
        a.mul_low(b).sub_multiple(self, n)
    }

    /// Returns `a·b mod n`, given its quotient or one less. Needs `2n ≤ 2^W`.
    #[inline(always)]
    fn finish(self, n: Self, a: Self, b: Self) -> Self {
        self.remainder(n, a, b).subtract_once(n)
    }
}
