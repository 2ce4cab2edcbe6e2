//! The products for a modulus of exactly `K` limbs, with every row written out.
//!
//! Once these are inlined every length is a constant, and the limbs stay in registers.

use super::products::{Products, shift_right};
use crate::arch::Rows;
use crate::limbs::unrolled;

/// `mul_high`, `mul_add_row` and `shift_right` take at most `K + 1` limbs, `mul_add_low` at most `K`, and the others `K`.
#[derive(Clone, Copy)]
pub(super) struct Unrolled<R, const K: usize>(pub(super) R);

impl<R: Rows, const K: usize> Unrolled<R, K> {
    /// Sets `out` to the sum of `aᵢ·aⱼ·B^(i + j)` over `i < j`.
    #[inline(always)]
    pub(super) fn cross_products(self, out: &mut [u64], a: &[u64]) {
        out[..if const { K <= 4 } { K } else { 1 }].fill(0);
        out[2 * K - 1] = 0;
        unrolled!(const N in rev 1..K => self.cross_row::<N>(out, a));
    }

    /// The row of `cross_products` that has `N` products.
    #[inline(always)]
    fn cross_row<const N: usize>(self, out: &mut [u64], a: &[u64]) {
        let i = K - 1 - N;
        out[i + K] = if const { K <= 4 } {
            // So short an operand is in registers, and a trip through memory would delay the first product.
            self.0.mul_add_fresh_row::<N>(&mut out[2 * i + 1..], *a.last_chunk().unwrap(), a[i])
        } else if const { N + 1 == K } {
            self.0.mul_row::<N>(&mut out[1..], &a[1..], a[0])
        } else {
            self.0.mul_add_row::<N>(&mut out[2 * i + 1..], &a[i + 1..], a[i])
        };
    }

    /// Doubles the cross products and adds the squares, in the block of up to four that ends at limb `END`.
    #[inline(always)]
    fn double_block<const END: usize>(self, out: &mut [u64], a: &[u64], carry: &mut u64) {
        let start = (END - 1) / 4 * 4;
        let (out, a) = (&mut out[2 * start..], &a[start..]);
        *carry = match const { if END == K || END.is_multiple_of(4) { (END - 1) % 4 + 1 } else { 0 } } {
            1 => self.0.double_add_squares::<1>(out, a, *carry),
            2 => self.0.double_add_squares::<2>(out, a, *carry),
            3 => self.0.double_add_squares::<3>(out, a, *carry),
            4 => self.0.double_add_squares::<4>(out, a, *carry),
            _ => *carry,
        };
    }

    /// Row `i ≥ 1` of `mul`.
    #[inline(always)]
    fn whole_row(self, i: usize, out: &mut [u64], a: &[u64], b: &[u64]) {
        out[i + K] = self.0.mul_add_row::<K>(&mut out[i..], b, a[i]);
    }

    /// The row of `mul_high` that has `N` products, if there is one.
    #[inline(always)]
    fn high_row<const N: usize>(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if N <= b.len() {
            out[N] = self.0.mul_add_row::<N>(out, &b[b.len() - N..], a[N - 1]);
        }
    }

    /// The row of `mul_add_low` that has `N` products, if there is one.
    #[inline(always)]
    fn low_row<const N: usize>(self, acc: &mut [u64], a: &[u64], b: &[u64]) {
        let i = acc.len().wrapping_sub(N);
        if i < a.len() {
            self.0.mul_add_row_low::<N>(&mut acc[i..], b, a[i]);
        }
    }
}

impl<R: Rows, const K: usize> Products for Unrolled<R, K> {
    #[inline(always)]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        debug_assert!(K <= 12, "`unrolled!` has too few rows");
        out[K] = self.0.mul_row::<K>(out, b, a[0]);
        unrolled!(const I in 1..K => self.whole_row(I, out, a, b));
    }

    #[inline(always)]
    fn square(&self, out: &mut [u64], a: &[u64]) {
        self.cross_products(out, a);
        let mut carry = 0;
        unrolled!(const N in 1..K + 1 => self.double_block::<N>(out, a, &mut carry));
    }

    #[inline(always)]
    fn mul_high(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out[0] = 0;
        unrolled!(const N in 1..K + 2 => self.high_row::<N>(out, a, b));
    }

    #[inline(always)]
    fn mul_add_low(&self, acc: &mut [u64], a: &[u64], b: &[u64]) {
        unrolled!(const N in rev 1..K + 1 => self.low_row::<N>(acc, a, b));
    }

    #[inline(always)]
    fn mul_add_row(&self, acc: &mut [u64], a: &[u64], b: u64) -> u64 {
        unrolled!(const N in 1..K + 2 => if a.len() == N {
            return self.0.mul_add_fresh_row::<N>(acc, *a.first_chunk().unwrap(), b);
        });
        0
    }

    #[inline(always)]
    fn mul_add_row_low(&self, acc: &mut [u64], a: &[u64], b: u64) {
        unrolled!(const N in 1..K + 2 => if a.len() == N {
            self.0.mul_add_fresh_row_low::<N>(acc, *a.first_chunk().unwrap(), b);
        });
    }

    #[inline(always)]
    fn subtract_unless(&self, t: &mut [u64], minus_n: &[u64], veto: u64, _: &mut [u64]) {
        self.0.subtract_unless::<K>(t, minus_n, veto);
    }

    #[inline(always)]
    fn copy(&self, to: &mut [u64], from: &[u64]) {
        to.copy_from_slice(from);
    }

    #[inline(always)]
    fn shift_right(&self, out: &mut [u64], below: u64, x: &[u64], shift: u32) {
        shift_right(self.0, out, below, x, shift);
    }
}
