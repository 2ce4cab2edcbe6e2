//! The traits for vectors whose 64-bit lanes hold the digits of long numbers: eight lanes on AVX-512 IFMA, or four on
//! AVX2.

/// The bits of each factor that an IFMA product reads.
pub(crate) const IFMA_BITS: u32 = 52;
pub(crate) const IFMA_MASK: u64 = (1 << IFMA_BITS) - 1;

/// Proof that a kind of [`Lanes`] may be used, and the only way to make one.
pub(crate) trait Engine<const N: usize>: Copy {
    type Lanes: Lanes<N>;

    /// Returns the engine, if this processor has it.
    fn detect() -> Option<Self>;

    /// Calls `kernel` from a function compiled for this engine. Mark `kernel` `#[inline(always)]`.
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T;

    fn splat(self, x: u64) -> Self::Lanes;

    fn load(self, x: &[u64; N]) -> Self::Lanes;

    /// Asks for memory at a public address to be brought into the cache, and does not wait for it.
    #[inline(always)]
    fn prefetch<T>(self, _: &[T]) {}
}

/// Lane-wise operations, all constant time.
pub(crate) trait Lanes<const N: usize>: Copy {
    fn to_array(self) -> [u64; N];

    /// Wraps at 64 bits.
    fn add(self, other: Self) -> Self;

    /// Wraps at 64 bits.
    fn sub(self, other: Self) -> Self;

    fn and(self, other: Self) -> Self;

    fn or(self, other: Self) -> Self;

    /// Shifts each lane by its own public count. From 64 up, the result is 0.
    fn shl_each(self, counts: [u64; N]) -> Self;

    fn shr_each(self, counts: [u64; N]) -> Self;

    /// Returns `yes` where the top bit of `self` is set, and `no` elsewhere.
    fn select_negative(self, yes: Self, no: Self) -> Self;

    #[inline(always)]
    fn shl(self, count: u32) -> Self {
        self.shl_each([count.into(); N])
    }

    #[inline(always)]
    fn shr(self, count: u32) -> Self {
        self.shr_each([count.into(); N])
    }
}

/// An engine that multiplies 52 bits by 52, as AVX-512 IFMA does.
pub(crate) trait Mul52: Engine<8, Lanes: Mul52Lanes> {}

impl<E: Engine<8, Lanes: Mul52Lanes>> Mul52 for E {}

/// Bit `i` of a `u8` stands for lane `i`.
pub(crate) trait Mul52Lanes: Lanes<8> {
    /// Adds the low 52 bits of the product of the low 52 bits of `a` and `b`.
    fn mul_add_low(self, a: Self, b: Self) -> Self;

    /// Adds the high 52 bits of that product.
    fn mul_add_high(self, a: Self, b: Self) -> Self;

    /// Picks lanes by public indices: 0 to 7 from `self`, 8 to 15 from `other`.
    fn pick(self, other: Self, indices: [u64; 8]) -> Self;

    fn greater(self, other: Self) -> u8;

    fn equal(self, other: Self) -> u8;

    /// Takes the lanes in `chosen` from `other`. If `chosen` is secret, both vectors must be newly computed, or it may come to mask a load.
    fn blend(self, other: Self, chosen: u8) -> Self;

    /// Moves every lane up by `count ≤ 8`, and fills the gap with the top lanes of `below`.
    #[inline(always)]
    fn shift_in(self, below: Self, count: usize) -> Self {
        let i = 8 - count as u64;
        below.pick(self, [i, i + 1, i + 2, i + 3, i + 4, i + 5, i + 6, i + 7])
    }
}

/// An engine that multiplies 32 bits by 32, as AVX2 does.
pub(crate) trait Mul32: Engine<4, Lanes: Mul32Lanes> {
    fn load_halves(self, low: &[u64; 2], high: &[u64; 2]) -> Self::Lanes;
}

pub(crate) trait Mul32Lanes: Lanes<4> {
    /// Returns the product of the low 32 bits of each factor, all in two's complement.
    fn mul(self, other: Self) -> Self;

    /// Moves every lane up by one, and fills the gap with the top lane of `below`.
    fn shift_in(self, below: Self) -> Self;

    /// Exchanges the odd lanes of `self` with the even lanes of `other`.
    fn zip(self, other: Self) -> [Self; 2];

    /// Returns `self`, but the optimiser cannot tell.
    fn opaque(self) -> Self;
}
