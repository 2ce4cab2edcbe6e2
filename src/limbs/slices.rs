//! Linear-time operations on little-endian limb slices. Lengths are public, contents secret.

use super::{Mask, adc, each, funnel_right, sbb};

/// Room for up to `2L` limbs. Stable Rust cannot write `[u64; 2 * L]` or `[u64; L + 1]`.
pub(crate) type Double<const L: usize> = [[u64; L]; 2];

/// `&x[start..start + len]` for a `const fn`.
#[inline(always)]
pub(crate) const fn part<T>(x: &[T], start: usize, len: usize) -> &[T] {
    x.split_at(start).1.split_at(len).0
}

/// `&mut x[start..start + len]` for a `const fn`.
#[inline(always)]
pub(crate) const fn part_mut<T>(x: &mut [T], start: usize, len: usize) -> &mut [T] {
    x.split_at_mut(start).1.split_at_mut(len).0
}

/// Returns `x[i]`, or 0 if `i` is outside `x`, as an index that wrapped below zero is.
#[inline(always)]
pub(crate) const fn limb_or_zero(x: &[u64], i: usize) -> u64 {
    if i < x.len() { x[i] } else { 0 }
}

/// Returns the 64 bits of `x` from the public position `start` up, which may lie outside `x`.
#[inline(always)]
pub(crate) const fn bits_at(x: &[u64], start: isize) -> u64 {
    let i = (start >> 6) as usize;
    let (low, high) = (limb_or_zero(x, i), limb_or_zero(x, i.wrapping_add(1)));
    funnel_right(low, high, start as u32 % 64)
}

/// Adds as much of `b` as is under `a`, padded with zeros; returns the carry out.
#[inline(always)]
pub(crate) const fn add(a: &mut [u64], b: &[u64]) -> u64 {
    add_carrying(a, b, 0)
}

/// `add` with a carry in, of 0 or 1.
#[inline(always)]
pub(crate) const fn add_carrying(a: &mut [u64], b: &[u64], mut carry: u64) -> u64 {
    each!(i in 0..a.len() => (a[i], carry) = adc(a[i], limb_or_zero(b, i), carry));
    carry
}

/// Adds `b` to `a` if `mask` is true; returns the carry out.
#[inline(always)]
pub(crate) const fn add_if(a: &mut [u64], b: &[u64], mask: Mask) -> u64 {
    let mut carry = 0;
    each!(i in 0..a.len() => (a[i], carry) = adc(a[i], mask.keep(b[i]), carry));
    carry
}

/// Subtracts as much of `b` as is under `a`, padded with zeros; returns the borrow out.
#[inline(always)]
pub(crate) const fn sub(a: &mut [u64], b: &[u64]) -> u64 {
    sub_carrying(a, b, 0)
}

/// `sub` with a borrow in, of 0 or 1.
#[inline(always)]
pub(crate) const fn sub_carrying(a: &mut [u64], b: &[u64], mut borrow: u64) -> u64 {
    each!(i in 0..a.len() => (a[i], borrow) = sbb(a[i], limb_or_zero(b, i), borrow));
    borrow
}

/// Overwrites `a` with `b` if `mask` is true.
#[inline(always)]
pub(crate) const fn assign_if(a: &mut [u64], b: &[u64], mask: Mask) {
    each!(i in 0..a.len() => {
        a[i] = mask.select(b[i], a[i]);
        #[cfg(target_arch = "arm")]
        super::keep_rolled();
    });
}

#[inline(always)]
pub(crate) const fn is_zero(a: &[u64]) -> Mask {
    let mut any = 0;
    each!(i in 0..a.len() => any |= a[i]);
    Mask::zero(any)
}

/// `x.fill(0)` for a `const fn`.
#[inline(always)]
pub(crate) const fn clear(x: &mut [u64]) {
    each!(i in 0..x.len() => x[i] = 0);
}
