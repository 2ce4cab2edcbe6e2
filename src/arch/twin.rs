//! The digit lanes as plain arrays: the definition that hardware is tested against, and a way to
//! run the vector kernels on any machine and under valgrind.

use super::{DIGIT_BITS, DIGIT_MASK, Engine, Lanes};
use crate::limbs::{Mask, funnel_right, mac};
use core::array::from_fn;

#[derive(Clone, Copy)]
#[allow(dead_code, reason = "only checks build one")]
pub(crate) struct Twin;

impl Engine for Twin {
    type Lanes = [u64; 8];

    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    fn splat(self, x: u64) -> [u64; 8] {
        [x; 8]
    }

    fn load(self, x: &[u64; 8]) -> [u64; 8] {
        *x
    }
}

/// Returns the low and the high digit of `a·b`.
fn mul_digits(a: u64, b: u64) -> (u64, u64) {
    let (low, high) = mac(0, a & DIGIT_MASK, b & DIGIT_MASK, 0);
    (low & DIGIT_MASK, funnel_right(low, high, DIGIT_BITS))
}

fn bits(test: impl Fn(usize) -> Mask) -> u8 {
    (0..8).fold(0, |bits, i| bits | test(i).keep(1 << i) as u8)
}

impl Lanes for [u64; 8] {
    fn to_array(self) -> [u64; 8] {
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

    fn shl_each(self, counts: [u64; 8]) -> Self {
        from_fn(|i| self[i].unbounded_shl(counts[i] as u32))
    }

    fn shr_each(self, counts: [u64; 8]) -> Self {
        from_fn(|i| self[i].unbounded_shr(counts[i] as u32))
    }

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
