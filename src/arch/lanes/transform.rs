//! The vector operations that a number-theoretic transform needs besides arithmetic.
//!
//! A butterfly joins two words that lie some *distance* apart. From `COUNT` up, that is the same lane
//! of two vectors. For the shorter distances, two neighbouring vectors trade lanes, in steps.

use super::WordLanes;

/// The limits of a product that is cheaper than Shoup's on whole words.
#[derive(Clone, Copy)]
pub(crate) struct QuickProduct {
    /// It reads this many bits of its operand.
    pub(crate) bits: u32,
    /// Its result is below this multiple of `n`, a power of two.
    pub(crate) bound: u64,
    /// It needs `n` to be above this.
    pub(crate) least: u64,
}

impl QuickProduct {
    /// Shoup's product on IFMA, whose result has only 52 bits.
    #[allow(dead_code, reason = "only x86-64 and its twin have it")]
    pub(crate) const IFMA: Self = Self { bits: 52, bound: 2, least: 1 << 12 };
}

/// Lanes whose multiplier is as wide as their word.
pub(crate) trait TransformLanes: WordLanes {
    /// The same lanes with a multiplier that is narrower and faster, or else these.
    type Narrow: WordLanes<Word = Self::Word, Token = Self::Token>;

    /// The steps of `regroup` that bring the operands of a butterfly together.
    const STEPS: usize = Self::COUNT.ilog2() as usize;

    const QUICK: Option<QuickProduct> = None;

    /// How many bits below the point `quick_reduce` wants of its ratio.
    const QUICK_RATIO_BITS: u32 = 0;

    /// Returns `self`, which the compiler must have computed before it goes on to the next call of this.
    ///
    /// Left alone, it finishes one chain of dependent instructions before it starts the next, and the
    /// processor cannot see far enough ahead to overlap them.
    #[inline(always)]
    fn pin(self) -> Self {
        self
    }

    /// Takes the next step, from 0 to `STEPS`, on two vectors that began as consecutive words.
    ///
    /// After step `s`, each lane of the two holds the operands of one butterfly of distance `COUNT >> (s + 1)`.
    /// The last step puts the words back in order.
    fn regroup(pair: [Self; 2], step: usize) -> [Self; 2];

    /// Undoes that step.
    fn ungroup(pair: [Self; 2], step: usize) -> [Self; 2];

    /// The last two steps at once, for a transform that has no layer between them.
    #[inline(always)]
    fn regroup_twice(pair: [Self; 2]) -> [Self; 2] {
        Self::regroup(Self::regroup(pair, Self::STEPS - 1), Self::STEPS)
    }

    /// Undoes those two steps.
    #[inline(always)]
    fn ungroup_twice(pair: [Self; 2]) -> [Self; 2] {
        Self::ungroup(Self::ungroup(pair, Self::STEPS), Self::STEPS - 1)
    }

    /// After a step, the two vectors hold `2 << step` blocks of the transform. Given a word for each
    /// block, this returns in each lane the word of the block that the lane belongs to.
    fn spread(token: Self::Token, words: &[Self::Word], step: usize) -> Self;

    /// Exchanges each word at an even position with the next.
    fn swap_neighbours(pair: [Self; 2]) -> [Self; 2];

    /// Returns a value that is congruent to `self·factor`, within the limits of `QUICK`.
    ///
    /// Needs `ratio = ⌊factor·B / n⌋`, for words below `B`. A `ratio` that is a little more can make the result negative.
    #[inline(always)]
    fn quick_product(self, factor: Self, ratio: Self, n: Self) -> Self {
        self.mul_high(ratio).remainder(n, self, factor)
    }

    /// Returns the result of a `quick_product` in two's complement, where that may be negative.
    #[inline(always)]
    fn extend_sign(self) -> Self {
        self
    }

    /// Like `quick_product`, for the factor 1, and for any word.
    #[inline(always)]
    fn quick_reduce(self, ratio: Self, n: Self) -> Self {
        self.sub(self.mul_high(ratio).mul_low(n))
    }
}
