//! The `Products` trait, which is all that the Barrett step needs of a backend, and its form in portable loops.

use crate::arch::{self, Portable, Rows};
use crate::limbs;

/// Each method has the contract of its namesake in `limbs` or `arch`.
pub(super) trait Products {
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]);

    fn square(&self, out: &mut [u64], a: &[u64]);

    fn mul_high(&self, out: &mut [u64], a: &[u64], b: &[u64]);

    fn mul_add_low(&self, acc: &mut [u64], a: &[u64], b: &[u64]);

    #[inline(always)]
    fn mul_add_row(&self, acc: &mut [u64], a: &[u64], b: u64) -> u64 {
        limbs::mul_add_row(acc, a, b)
    }

    /// `mul_add_row` without the limb above.
    #[inline(always)]
    fn mul_add_row_low(&self, acc: &mut [u64], a: &[u64], b: u64) {
        self.mul_add_row(acc, a, b);
    }

    #[inline(always)]
    fn subtract_unless(&self, t: &mut [u64], minus_n: &[u64], veto: u64, scratch: &mut [u64]) {
        limbs::subtract_unless(t, minus_n, veto, scratch);
    }

    #[inline(always)]
    fn copy(&self, to: &mut [u64], from: &[u64]) {
        arch::copy(to, from);
    }

    /// `shift_right` by 63, from a `below` of 0.
    #[inline(always)]
    fn double(&self, out: &mut [u64], x: &[u64]) {
        if cfg!(target_arch = "x86_64") {
            self.copy(out, x);
            arch::add(out, x, 0);
        } else {
            shift_right(Portable, out, 0, x, 63);
        }
    }

    /// Sets `out` to `(x·B + below) / 2^shift`, for a `shift` from 1 to 63 and `x` as long as `out`.
    #[inline(always)]
    fn shift_right(&self, out: &mut [u64], below: u64, x: &[u64], shift: u32) {
        shift_right(Portable, out, below, x, shift);
    }
}

#[inline(always)]
pub(super) fn shift_right(rows: impl Rows, out: &mut [u64], mut below: u64, x: &[u64], shift: u32) {
    let (x, mut i) = (&x[..out.len()], 0);
    while i < x.len() {
        out[i] = rows.funnel_right(below, x[i], shift);
        (below, i) = (x[i], i + 1);
        limbs::keep_rolled();
    }
}

/// Plain loops, for any length on any processor.
#[derive(Clone, Copy)]
pub(super) struct Looped;

impl Products for Looped {
    #[inline(never)]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        limbs::mul(out, a, b);
    }

    #[inline(never)]
    fn square(&self, out: &mut [u64], a: &[u64]) {
        limbs::square(out, a);
    }

    #[inline(never)]
    fn mul_high(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        limbs::mul_high(out, a, b);
    }

    #[inline(never)]
    fn mul_add_low(&self, acc: &mut [u64], a: &[u64], b: &[u64]) {
        limbs::mul_add_low(acc, a, b);
    }
}
