//! Eight 64-bit lanes with a 52-bit multiplier.

pub(crate) const DIGIT_BITS: u32 = 52;
pub(crate) const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// Proof that a kind of [`Lanes`] may be used, and the only way to make one.
pub(crate) trait Engine: Copy {
    type Lanes: Lanes;

    /// Calls `kernel` from a function compiled for this engine. Mark `kernel` `#[inline(always)]`.
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T;

    fn splat(self, x: u64) -> Self::Lanes;

    fn load(self, x: &[u64; 8]) -> Self::Lanes;
}

/// Lane-wise operations, all constant time. Bit `i` of a `u8` stands for lane `i`.
pub(crate) trait Lanes: Copy {
    fn to_array(self) -> [u64; 8];

    /// Wraps at 64 bits.
    fn add(self, other: Self) -> Self;

    /// Wraps at 64 bits.
    fn sub(self, other: Self) -> Self;

    fn and(self, other: Self) -> Self;

    fn or(self, other: Self) -> Self;

    /// Shifts each lane by its own public count. From 64 up, the result is 0.
    fn shl_each(self, counts: [u64; 8]) -> Self;

    fn shr_each(self, counts: [u64; 8]) -> Self;

    /// Adds the low 52 bits of the product of the low 52 bits of `a` and `b`.
    fn mul_add_low(self, a: Self, b: Self) -> Self;

    /// Adds the high 52 bits of that product.
    fn mul_add_high(self, a: Self, b: Self) -> Self;

    /// Picks lanes by public indices: 0 to 7 from `self`, 8 to 15 from `other`.
    fn pick(self, other: Self, indices: [u64; 8]) -> Self;

    fn greater(self, other: Self) -> u8;

    fn equal(self, other: Self) -> u8;

    /// Takes the lanes in `chosen` from `other`.
    fn blend(self, other: Self, chosen: u8) -> Self;

    #[inline(always)]
    fn shl(self, count: u32) -> Self {
        self.shl_each([count.into(); 8])
    }

    #[inline(always)]
    fn shr(self, count: u32) -> Self {
        self.shr_each([count.into(); 8])
    }

    /// Moves every lane up by `count ≤ 8`, and fills the gap with the top lanes of `below`.
    #[inline(always)]
    fn shift_in(self, below: Self, count: usize) -> Self {
        let i = 8 - count as u64;
        below.pick(self, [i, i + 1, i + 2, i + 3, i + 4, i + 5, i + 6, i + 7])
    }
}
