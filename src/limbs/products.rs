//! The four products that Barrett needs, and the rows they are made of, at any length and in a
//! `const`. These are the contracts of every faster version. `B` is 2^64.
//!
//! Inner loops read their length once, because each call counts against the limit on a `const`.

use super::{
    Mask, accumulate, adc, assign_if, clear, funnel_left, inverse_of_odd, mac, mul_low, part, part_mut,
};

/// Adds `a·b` to `acc` and returns the limb above. Needs equal lengths.
#[inline(always)]
pub(crate) const fn mul_add_row(acc: &mut [u64], a: &[u64], b: u64) -> u64 {
    let (len, mut carry, mut i) = (a.len(), 0, 0);
    while i < len {
        (acc[i], carry) = mac(acc[i], a[i], b, carry);
        i += 1;
        #[cfg(target_arch = "arm")]
        super::keep_rolled();
    }
    carry
}

/// Sets `out` to `a·b`. Needs `a` and `b` of one length, and `out` twice as long.
#[inline(always)]
pub(crate) const fn mul(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (len, mut i) = (b.len(), 0);
    clear(part_mut(out, 0, len));
    while i < len {
        out[i + len] = mul_add_row(part_mut(out, i, len), b, a[i]);
        i += 1;
    }
}

/// `mul` a column at a time, which keeps the sum in registers. From about 12 limbs that is faster on a 64-bit processor.
#[inline(never)]
pub(crate) const fn mul_by_columns(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (len, mut sum, mut i) = (a.len(), [0; 3], 0);
    while i < 2 * len {
        let (start, count) = if i < len { (0, i + 1) } else { (i + 1 - len, 2 * len - 1 - i) };
        sum = add_column([sum[1], sum[2], 0], part(a, start, count), part(b, start, count));
        (out[i], i) = (sum[0], i + 1);
    }
}

/// Adds the products of `a` from its first limb up with `b` from its last limb down. Needs equal lengths.
///
/// Fewer than `B − 1` products and a `sum` below `B²` cannot overflow three limbs.
#[inline(always)]
pub(crate) const fn add_column(mut sum: [u64; 3], mut a: &[u64], mut b: &[u64]) -> [u64; 3] {
    // On 32 bits a product dwarfs the cost of the loop, so unrolling would only add code.
    #[cfg(target_pointer_width = "64")]
    while let ([a0, a1, a2, a3, above @ ..], [below @ .., b3, b2, b1, b0]) = (a, b) {
        sum = accumulate(accumulate(sum, *a0, *b0), *a1, *b1);
        sum = accumulate(accumulate(sum, *a2, *b2), *a3, *b3);
        (a, b) = (above, below);
    }
    while let ([a0, above @ ..], [below @ .., b0]) = (a, b) {
        (sum, a, b) = (accumulate(sum, *a0, *b0), above, below);
        #[cfg(target_arch = "arm")]
        super::keep_rolled();
    }
    sum
}

/// Sets `out` to `a²`. Needs `out` twice as long as `a`.
#[inline(always)]
pub(crate) const fn square(out: &mut [u64], a: &[u64]) {
    let (len, mut i) = (a.len(), 0);
    clear(part_mut(out, 0, len));
    while i < len {
        let above = a.split_at(i + 1).1;
        out[i + len] = mul_add_row(part_mut(out, 2 * i + 1, above.len()), above, a[i]);
        i += 1;
    }
    double_add_squares(out, a, 0);
}

/// Sets `x` to `2x + Σ aᵢ²·B^(2i) + carry`, and returns the carry out. Both carries are at most 2.
///
/// Needs `x` twice as long as `a`.
#[inline(always)]
pub(crate) const fn double_add_squares(x: &mut [u64], a: &[u64], mut carry: u64) -> u64 {
    let (mut below, mut i) = (0, 0);
    while i < a.len() {
        let (low, high) = (x[2 * i], x[2 * i + 1]);
        (x[2 * i], carry) = mac(funnel_left(below, low, 1), a[i], a[i], carry);
        (x[2 * i + 1], carry) = adc(funnel_left(low, high, 1), carry, 0);
        (below, i) = (high, i + 1);
    }
    carry.wrapping_add(below >> 63)
}

/// Sets `out` to the sum of `aᵢ·bⱼ·B^(i + j − (h − 1))` over `i + j ≥ h − 1`.
///
/// Needs `a` and `b` of `h` limbs and `out` of `h + 1`. Each of `h − 1` rows skips less than `B^h`,
/// so `out[1..]` is short of `a·b / B^h` by less than `h − 1`, before rounding down.
#[inline(always)]
pub(crate) const fn mul_high(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (h, mut i) = (b.len(), 0);
    out[0] = 0;
    while i < h {
        out[i + 1] = mul_add_row(out.split_at_mut(i + 1).0, b.split_at(h - 1 - i).1, a[i]);
        i += 1;
    }
}

/// Adds `a·b` to `acc`, and computes no limb that `acc` does not have.
///
/// Needs `b` at least as long as `acc`.
#[inline(always)]
pub(crate) const fn mul_add_low(acc: &mut [u64], a: &[u64], b: &[u64]) {
    let (len, mut i) = (acc.len(), 0);
    while i < len && i < a.len() {
        mul_add_row(acc.split_at_mut(i).1, b.split_at(len - i).0, a[i]);
        i += 1;
    }
}

/// Replaces `x` with `−x / divisor` modulo `B^len`, by Hensel's division. Needs an odd `divisor` at least as long as `x`.
#[inline(never)]
pub(crate) const fn negated_exact_quotient(x: &mut [u64], divisor: &[u64]) {
    let (len, minus_inverse, mut i) = (x.len(), inverse_of_odd(divisor[0]).wrapping_neg(), 0);
    while i < len {
        // This multiple clears limb i, and then takes its place.
        let q = mul_low(x[i], minus_inverse);
        mul_add_row(x.split_at_mut(i).1, divisor.split_at(len - i).0, q);
        (x[i], i) = (q, i + 1);
    }
}

/// Subtracts `n` from `t` unless that would go negative, and returns 1 if it did.
///
/// Takes `minus_n = B^len − n`, whose addition carries exactly when `t ≥ n`, and a `scratch` of the
/// same length. Needs `t < 2n`; leaves a value below `n`.
#[inline(always)]
pub(crate) const fn subtract_once(t: &mut [u64], minus_n: &[u64], scratch: &mut [u64]) -> u64 {
    let carry = sum_into(scratch, t, minus_n);
    assign_if(t, scratch, Mask::from_bit(carry));
    carry
}

/// The same for `t − n` in two's complement: keeps `t` if that is negative, or if `veto` is.
#[inline(always)]
pub(crate) fn subtract_unless(t: &mut [u64], minus_n: &[u64], veto: u64, scratch: &mut [u64]) {
    sum_into(scratch, t, minus_n);
    keep_if_negative(t, scratch, scratch[t.len() - 1] | veto);
}

/// Replaces `x` with `y` unless the top bit of `sign` is set. Needs `y` at least as long as `x`.
#[inline(always)]
pub(crate) fn keep_if_negative(x: &mut [u64], y: &[u64], sign: u64) {
    assign_if(x, y, Mask::negative(!sign as i64));
}

/// Sets as many limbs of `out` as `a` has to `a + b`, and returns the carry out.
#[inline(always)]
const fn sum_into(out: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
    let (len, mut carry, mut i) = (a.len(), 0, 0);
    while i < len {
        (out[i], carry) = adc(a[i], b[i], carry);
        i += 1;
    }
    carry
}
