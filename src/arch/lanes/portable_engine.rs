//! The `Engine` traits on plain arrays. The real instructions are tested against this, and it lets the AVX2 and IFMA
//! algorithms run on any machine, and under valgrind.

use super::{Engine, IFMA_BITS, IFMA_MASK, Lanes, Mul32, Mul32Lanes, Mul52Lanes};
use crate::limbs::{Mask, funnel_right, mac, mul_low};
use core::array::from_fn;

/// The engine of `N` lanes.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "only checks build one")]
pub(crate) struct PortableEngine<const N: usize>;

impl<const N: usize> Engine<N> for PortableEngine<N> {
    type Lanes = [u64; N];

    fn detect() -> Option<Self> {
        Some(Self)
    }

    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    fn splat(self, x: u64) -> [u64; N] {
        [x; N]
    }

    fn load(self, x: &[u64; N]) -> [u64; N] {
        *x
    }
}

impl<const N: usize> Lanes<N> for [u64; N] {
    fn to_array(self) -> [u64; N] {
        self
    }

    fn add(self, other: Self) -> Self {
        from_fn(|i| self[i].wrapping_add(other[i]))
    }

    fn sub(self, other: Self) -> Self {
        from_fn(|i| self[i].wrapping_sub(other[i]))
    }

    fn and(self, other: Self) -> Self {
        from_fn(|i| self[i] & other[i])
    }

    fn or(self, other: Self) -> Self {
        from_fn(|i| self[i] | other[i])
    }

    fn shl_each(self, counts: [u64; N]) -> Self {
        from_fn(|i| self[i].unbounded_shl(counts[i].min(64) as u32))
    }

    fn shr_each(self, counts: [u64; N]) -> Self {
        from_fn(|i| self[i].unbounded_shr(counts[i].min(64) as u32))
    }

    fn select_negative(self, yes: Self, no: Self) -> Self {
        from_fn(|i| Mask::negative(self[i] as i64).select(yes[i], no[i]))
    }
}

/// Returns the low and the high digit of `a·b`.
fn mul_digits(a: u64, b: u64) -> (u64, u64) {
    let (low, high) = mac(0, a & IFMA_MASK, b & IFMA_MASK, 0);
    (low & IFMA_MASK, funnel_right(low, high, IFMA_BITS))
}

fn bits(test: impl Fn(usize) -> Mask) -> u8 {
    (0..8).fold(0, |bits, i| bits | test(i).keep(1 << i) as u8)
}

impl Mul52Lanes for [u64; 8] {
    fn mul_add_low(self, a: Self, b: Self) -> Self {
        self.add(from_fn(|i| mul_digits(a[i], b[i]).0))
    }

    fn mul_add_high(self, a: Self, b: Self) -> Self {
        self.add(from_fn(|i| mul_digits(a[i], b[i]).1))
    }

    fn pick(self, other: Self, indices: [u64; 8]) -> Self {
        indices.map(|i| [self, other].as_flattened()[i as usize])
    }

    fn greater(self, other: Self) -> u8 {
        bits(|i| Mask::less(other[i], self[i]))
    }

    fn equal(self, other: Self) -> u8 {
        bits(|i| Mask::zero(self[i] ^ other[i]))
    }

    fn blend(self, other: Self, chosen: u8) -> Self {
        from_fn(|i| Mask::from_bit((chosen >> i & 1).into()).select(other[i], self[i]))
    }
}

impl Mul32 for PortableEngine<4> {
    fn load_halves(self, &[a, b]: &[u64; 2], &[c, d]: &[u64; 2]) -> [u64; 4] {
        [a, b, c, d]
    }
}

impl Mul32Lanes for [u64; 4] {
    fn mul(self, other: Self) -> Self {
        from_fn(|i| mul_low(self[i] as i32 as u64, other[i] as i32 as u64))
    }

    fn shift_in(self, below: Self) -> Self {
        [below[3], self[0], self[1], self[2]]
    }

    fn zip(self, other: Self) -> [Self; 2] {
        [0, 1].map(|i| [self[i], other[i], self[i + 2], other[i + 2]])
    }

    fn opaque(self) -> Self {
        core::hint::black_box(self)
    }
}
