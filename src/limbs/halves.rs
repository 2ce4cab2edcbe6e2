//! Operations on single limbs for 32-bit targets. Each has the contract of the function of the same name in `native`.
//!
//! There a `u128` sum or a `u64` comparison compiles to branches on the upper halves. So carries
//! are read from the top bits of the operands, and products are built from 32-bit pieces.

use super::Mask;
use super::digits::mac_digits;
use core::hint::black_box;

const LOW: u64 = u32::MAX as u64;

/// Without the barrier, LLVM sees the comparison that `x` stands for, and ARMv6-M branches on it.
#[inline(always)]
pub(crate) const fn top_bit(x: u64) -> u64 {
    (black_box((x >> 32) as u32) >> 31) as u64
}

#[inline(always)]
pub(crate) const fn adc(a: u64, b: u64, carry: u64) -> (u64, u64) {
    let sum = a.wrapping_add(b).wrapping_add(carry);
    (sum, top_bit((a & b) | ((a | b) & !sum)))
}

#[inline(always)]
pub(crate) const fn sbb(a: u64, b: u64, borrow: u64) -> (u64, u64) {
    let difference = a.wrapping_sub(b).wrapping_sub(borrow);
    (difference, top_bit((!a & b) | ((!a | b) & difference)))
}

#[inline]
pub(crate) const fn mac(acc: u64, a: u64, b: u64, carry: u64) -> (u64, u64) {
    if cfg!(leaky_long_multiply) {
        return mac_by_digits(acc, a, b, carry);
    }
    // A product of two halves plus two more halves is at most 2^64 − 1. The sums use plain operators,
    // because each call counts against the limit on a `const`.
    let (a0, a1, b0, b1) = (a & LOW, a >> 32, b & LOW, b >> 32);
    let t0 = a0 * b0 + (acc & LOW) + (carry & LOW);
    let t1 = a1 * b0 + (acc >> 32) + (t0 >> 32);
    let t2 = a0 * b1 + (t1 & LOW) + (carry >> 32);
    let t3 = a1 * b1 + (t1 >> 32) + (t2 >> 32);
    (t2 << 32 | t0 & LOW, t3)
}

/// `mac` without a long multiplication.
#[inline]
pub(super) const fn mac_by_digits(acc: u64, a: u64, b: u64, carry: u64) -> (u64, u64) {
    let (a0, a1, b0, b1) = (a as u32, (a >> 32) as u32, b as u32, (b >> 32) as u32);
    let [x0, up] = mac_digits(acc as u32, a0, b0, carry as u32);
    let [middle, top] = mac_digits((acc >> 32) as u32, a1, b0, up);
    let [x1, up] = mac_digits(middle, a0, b1, (carry >> 32) as u32);
    let [x2, x3] = mac_digits(top, a1, b1, up);
    ((x1 as u64) << 32 | x0 as u64, (x3 as u64) << 32 | x2 as u64)
}

#[inline(always)]
pub(crate) const fn accumulate(sum: [u64; 3], a: u64, b: u64) -> [u64; 3] {
    let (low, high) = mac(sum[0], a, b, 0);
    let (middle, carry) = adc(sum[1], high, 0);
    [low, middle, sum[2].wrapping_add(carry)]
}

#[inline(always)]
pub(crate) const fn mul_low(a: u64, b: u64) -> u64 {
    if cfg!(leaky_long_multiply) { mul_low_by_digits(a, b) } else { a.wrapping_mul(b) }
}

/// `mul_low` without a long multiplication.
#[inline]
pub(super) const fn mul_low_by_digits(a: u64, b: u64) -> u64 {
    let [low, high] = mac_digits(0, a as u32, b as u32, 0);
    let [high, _] = mac_digits(high, (a >> 32) as u32, b as u32, 0);
    let [high, _] = mac_digits(high, a as u32, (b >> 32) as u32, 0);
    (high as u64) << 32 | low as u64
}

#[inline(always)]
pub(crate) const fn mul_signed(a: i32, b: i32) -> i64 {
    mul_low(a as u64, b as u64) as i64
}

/// A 64-bit shift would branch on whether it crosses the halves.
#[inline]
pub(crate) const fn secret_shl(x: u64, shift: u32) -> u64 {
    let x = Mask::from_bit((shift >> 5 & 1) as u64).select(x << 32, x);
    let (low, high) = (x as u32, (x >> 32) as u32);
    let high = high.wrapping_shl(shift) | (low >> 1).wrapping_shr(!shift);
    (high as u64) << 32 | low.wrapping_shl(shift) as u64
}

#[inline]
pub(crate) const fn secret_shr(x: u64, shift: u32) -> u64 {
    let x = Mask::from_bit((shift >> 5 & 1) as u64).select(x >> 32, x);
    let (low, high) = (x as u32, (x >> 32) as u32);
    let low = low.wrapping_shr(shift) | (high << 1).wrapping_shl(!shift);
    (high.wrapping_shr(shift) as u64) << 32 | low as u64
}

#[inline(always)]
pub(crate) const fn funnel_right(low: u64, high: u64, shift: u32) -> u64 {
    let (low, top) =
        if shift < 32 { (low, high as u32) } else { (high << 32 | low >> 32, (high >> 32) as u32) };
    let (bottom, middle, shift) = (low as u32, (low >> 32) as u32, shift % 32);
    let upper = middle >> shift | top << 1 << (31 - shift);
    (upper as u64) << 32 | (bottom >> shift | middle << 1 << (31 - shift)) as u64
}

#[inline(always)]
pub(crate) const fn funnel_left(low: u64, high: u64, shift: u32) -> u64 {
    if shift == 0 { high } else { funnel_right(low, high, 64 - shift) }
}
