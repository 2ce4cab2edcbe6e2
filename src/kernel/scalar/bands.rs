//! The products of the Barrett step at any length, for backends that have rows in assembly or on 32-bit digits.
//!
//! A band is `W` rows at once. Its running sum stays in registers, so memory is touched once for
//! `W` multiplications. The triangles at the ends of bands go to the unrolled products, and the
//! rows that fill no band go to the portable ones.

use super::products::{Looped, Products, shift_right};
use super::unrolled::Unrolled;
use crate::arch::{self, Rows};
use crate::limbs;

/// The rows in a band: with their running sum, they about fill the registers.
pub(super) const BAND: usize = if usize::BITS == 64 { 8 } else { 2 };

/// The limbs whose squares are added at once.
const SQUARES: usize = BAND / 2;

#[derive(Clone, Copy)]
pub(super) struct Bands<R, const W: usize>(pub(super) R);

impl<R: Rows, const W: usize> Bands<R, W> {
    /// Adds `a·b + above` to `acc`, and returns the `W` limbs above. Needs `acc` as long as `b`.
    #[inline(always)]
    fn band(self, acc: &mut [u64], a: &[u64; W], b: &[u64], mut above: [u64; W]) -> [u64; W] {
        let (b, mut i) = (&b[..acc.len()], 0);
        while i < b.len() {
            acc[i] = self.0.mul_add_slide(&mut above, a, b[i], acc[i]);
            i += 1;
        }
        above
    }

    #[inline(always)]
    fn triangles(self) -> Unrolled<R, W> {
        Unrolled(self.0)
    }
}

impl<R: Rows, const W: usize> Products for Bands<R, W> {
    #[inline(never)]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (len, (bands, rest)) = (b.len(), a.as_chunks::<W>());
        arch::clear(&mut out[..len]);
        for (band, i) in bands.iter().zip((0..).step_by(W)) {
            let above = self.band(&mut out[i..i + len], band, b, [0; W]);
            out[i + len..][..W].copy_from_slice(&above);
        }
        for i in len - rest.len()..len {
            out[i + len] = limbs::mul_add_row(&mut out[i..i + len], b, a[i]);
        }
    }

    #[inline(never)]
    fn square(&self, out: &mut [u64], a: &[u64]) {
        let (len, (bands, rest)) = (a.len(), a.as_chunks::<W>());
        arch::clear(&mut out[..len]);
        for (band, i) in bands.iter().zip((0..).step_by(W)) {
            let mut triangle = [[0; W]; 2];
            self.triangles().cross_products(triangle.as_flattened_mut(), band);
            // Cross products are below half of the square, so this cannot carry out.
            arch::add(triangle.as_flattened_mut(), &out[2 * i..][..W], 0);
            out[2 * i..][..W].copy_from_slice(&triangle[0]);
            let above = self.band(&mut out[2 * i + W..i + len], band, &a[i + W..], triangle[1]);
            out[i + len..][..W].copy_from_slice(&above);
        }
        for i in len - rest.len()..len {
            out[i + len] = limbs::mul_add_row(&mut out[2 * i + 1..i + len], &a[i + 1..], a[i]);
        }

        let ((blocks, rest), mut carry) = (a.as_chunks::<SQUARES>(), 0);
        for (out, block) in out.as_chunks_mut::<{ 2 * SQUARES }>().0.iter_mut().zip(blocks) {
            carry = self.0.double_add_squares::<SQUARES>(out, block, carry);
        }
        limbs::double_add_squares(&mut out[2 * SQUARES * blocks.len()..], rest, carry);
    }

    #[inline(never)]
    fn mul_high(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (h, (rest, bands)) = (b.len(), a.as_rchunks::<W>());
        Looped.mul_high(&mut out[..=rest.len()], rest, &b[h - rest.len()..]);
        for (band, i) in bands.iter().zip((rest.len()..).step_by(W)) {
            let (mut triangle, (below, top)) = ([0; W], b[h - W - i..].split_at(W - 1));
            self.triangles().mul_high(&mut triangle, &band[1..], below);
            let above = self.band(&mut out[..=i], band, top, triangle);
            out[i + 1..][..W].copy_from_slice(&above);
        }
    }

    #[inline(never)]
    fn mul_add_low(&self, acc: &mut [u64], a: &[u64], b: &[u64]) {
        let len = acc.len();
        let (bands, rest) = a[..a.len().min(len)].as_chunks::<W>();
        for (band, i) in bands.iter().zip((0..).step_by(W)) {
            let (low, top) = acc[i..].split_at_mut(len - i + 1 - W);
            let mut above = self.band(low, band, b, [0; W]);
            self.triangles().mul_add_low(&mut above[..W - 1], &band[..W - 1], &b[low.len()..][..W - 1]);
            arch::add(&mut top[..W - 1], &above, 0);
        }
        Looped.mul_add_low(&mut acc[W * bands.len()..], rest, b);
    }

    /// Only rows of 32-bit digits can make a band of one.
    #[cfg(not(target_pointer_width = "64"))]
    #[inline(always)]
    fn mul_add_row(&self, acc: &mut [u64], a: &[u64], b: u64) -> u64 {
        Bands::<R, 1>(self.0).band(acc, &[b], a, [0])[0]
    }

    #[inline(always)]
    fn subtract_unless(&self, t: &mut [u64], minus_n: &[u64], veto: u64, scratch: &mut [u64]) {
        arch::subtract_unless(t, minus_n, veto, scratch);
    }

    #[inline(always)]
    fn shift_right(&self, out: &mut [u64], below: u64, x: &[u64], shift: u32) {
        shift_right(self.0, out, below, x, shift);
    }
}
