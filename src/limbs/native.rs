//! Operations on single limbs for 64-bit targets, where `u128` arithmetic compiles to carry instructions.

use super::join;

/// Evaluates to a carry as a limb. LLVM turns its sum with a constant into a choice between two values, which is a
/// jump on s390x and on RISC-V. So it is hidden, but for the two targets whose every carry chain the checks follow.
macro_rules! carry {
    ($flag:expr) => {
        if cfg!(any(target_arch = "x86_64", target_arch = "aarch64")) {
            $flag as u64
        } else {
            core::hint::black_box($flag as u64)
        }
    };
}

/// Returns `x >> 63`.
#[inline(always)]
pub(crate) const fn top_bit(x: u64) -> u64 {
    x >> 63
}

/// Returns `a + b + carry` and the carry out. Both carries are 0 or 1.
#[inline(always)]
pub(crate) const fn adc(a: u64, b: u64, carry: u64) -> (u64, u64) {
    let (sum, first) = a.overflowing_add(b);
    let (sum, second) = sum.overflowing_add(carry);
    (sum, carry!(first | second))
}

/// Returns `a − b − borrow` and the borrow out. Both borrows are 0 or 1.
#[inline(always)]
pub(crate) const fn sbb(a: u64, b: u64, borrow: u64) -> (u64, u64) {
    let (difference, first) = a.overflowing_sub(b);
    let (difference, second) = difference.overflowing_sub(borrow);
    (difference, carry!(first | second))
}

/// Returns the low and the high limb of `acc + a·b + carry`.
#[inline(always)]
pub(crate) const fn mac(acc: u64, a: u64, b: u64, carry: u64) -> (u64, u64) {
    // (B − 1)² + 2(B − 1) = B² − 1, so the sum fits.
    let sum = a as u128 * b as u128 + acc as u128 + carry as u128;
    (sum as u64, (sum >> 64) as u64)
}

/// Returns `sum + a·b` on three limbs, low first. Needs a result that fits.
#[inline(always)]
pub(crate) const fn accumulate(sum: [u64; 3], a: u64, b: u64) -> [u64; 3] {
    // `mac`, `join` and `split` are written out, because each call counts against the limit on a `const`.
    let low = a as u128 * b as u128 + sum[0] as u128;
    let high = ((sum[2] as u128) << 64 | sum[1] as u128).wrapping_add(low >> 64);
    [low as u64, high as u64, (high >> 64) as u64]
}

/// Returns `a·b mod 2^64`.
#[inline(always)]
pub(crate) const fn mul_low(a: u64, b: u64) -> u64 {
    a.wrapping_mul(b)
}

/// Returns the whole product of two signed words of a divstep.
#[inline(always)]
pub(crate) const fn mul_signed(a: i64, b: i64) -> i128 {
    (a as i128).wrapping_mul(b as i128)
}

/// Returns `x << (shift mod 64)`, in a time that depends on neither.
#[inline(always)]
pub(crate) const fn secret_shl(x: u64, shift: u32) -> u64 {
    x.wrapping_shl(shift)
}

/// Returns `x >> (shift mod 64)`, in a time that depends on neither.
#[inline(always)]
pub(crate) const fn secret_shr(x: u64, shift: u32) -> u64 {
    x.wrapping_shr(shift)
}

/// Returns the low limb of `(high·2^64 + low) >> shift`. Needs a public `shift < 64`.
#[inline(always)]
pub(crate) const fn funnel_right(low: u64, high: u64, shift: u32) -> u64 {
    (join(low, high) >> (shift % 64)) as u64
}

/// Returns the high limb of `(high·2^64 + low) << shift`. Needs a public `shift < 64`.
#[inline(always)]
pub(crate) const fn funnel_left(low: u64, high: u64, shift: u32) -> u64 {
    ((join(low, high) << (shift % 64)) >> 64) as u64
}
