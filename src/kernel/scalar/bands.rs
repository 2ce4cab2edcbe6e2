//! The products at any length, on a backend with fast rows.
//!
//! A band is eight rows at once. Its running sum stays in registers, so memory is touched once for
//! eight multiplications. The triangles at the ends of bands go to the unrolled products, and the
//! rows that fill no band go to the portable ones.

use super::products::{Looped, Products, shift_right};
use super::unrolled::Unrolled;
use crate::arch::{self, Rows};
use crate::limbs;

#[derive(Clone, Copy)]
pub(super) struct Bands<R>(pub(super) R);

impl<R: Rows> Bands<R> {
    /// Adds `a·b + above` to `acc`, and returns the eight limbs above. Needs `acc` as long as `b`.
    #[inline(always)]
    fn band(self, acc: &mut [u64], a: &[u64; 8], b: &[u64], mut above: [u64; 8]) -> [u64; 8] {
        let (b, mut i) = (&b[..acc.len()], 0);
        while i < b.len() {
            acc[i] = self.0.mul_add_slide(&mut above, a, b[i], acc[i]);
            i += 1;
        }
        above
    }

    #[inline(always)]
    fn triangles(self) -> Unrolled<R, 8> {
        Unrolled(self.0)
    }
}

impl<R: Rows> Products for Bands<R> {
    #[inline(never)]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (len, (bands, rest)) = (b.len(), a.as_chunks());
        limbs::clear(&mut out[..len]);
        for (band, i) in bands.iter().zip((0..).step_by(8)) {
            let above = self.band(&mut out[i..i + len], band, b, [0; 8]);
            out[i + len..][..8].copy_from_slice(&above);
        }
        for i in len - rest.len()..len {
            out[i + len] = limbs::mul_add_row(&mut out[i..i + len], b, a[i]);
        }
    }

    #[inline(never)]
    fn square(&self, out: &mut [u64], a: &[u64]) {
        let (len, (bands, rest)) = (a.len(), a.as_chunks());
        limbs::clear(&mut out[..len]);
        for (band, i) in bands.iter().zip((0..).step_by(8)) {
            let mut triangle = [[0; 8]; 2];
            self.triangles().cross_products(triangle.as_flattened_mut(), band);
            // Cross products are below half of the square, so this cannot carry out.
            arch::add(triangle.as_flattened_mut(), &out[2 * i..][..8], 0);
            out[2 * i..][..8].copy_from_slice(&triangle[0]);
            let above = self.band(&mut out[2 * i + 8..i + len], band, &a[i + 8..], triangle[1]);
            out[i + len..][..8].copy_from_slice(&above);
        }
        for i in len - rest.len()..len {
            out[i + len] = limbs::mul_add_row(&mut out[2 * i + 1..i + len], &a[i + 1..], a[i]);
        }

        let ((blocks, rest), mut carry) = (a.as_chunks::<4>(), 0);
        for (out, block) in out.as_chunks_mut::<8>().0.iter_mut().zip(blocks) {
            carry = self.0.double_add_squares::<4>(out, block, carry);
        }
        limbs::double_add_squares(&mut out[8 * blocks.len()..], rest, carry);
    }

    #[inline(never)]
    fn mul_high(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (h, (rest, bands)) = (b.len(), a.as_rchunks());
        Looped.mul_high(&mut out[..=rest.len()], rest, &b[h - rest.len()..]);
        for (band, i) in bands.iter().zip((rest.len()..).step_by(8)) {
            let (mut triangle, (below, top)) = ([0; 8], b[h - 8 - i..].split_at(7));
            self.triangles().mul_high(&mut triangle, &band[1..], below);
            let above = self.band(&mut out[..=i], band, top, triangle);
            out[i + 1..][..8].copy_from_slice(&above);
        }
    }

    #[inline(never)]
    fn mul_add_low(&self, acc: &mut [u64], a: &[u64], b: &[u64]) {
        let len = acc.len();
        let (bands, rest) = a[..a.len().min(len)].as_chunks();
        for (band, i) in bands.iter().zip((0..).step_by(8)) {
            let (low, top) = acc[i..].split_at_mut(len - i - 7);
            let mut above = self.band(low, band, b, [0; 8]);
            self.triangles().mul_add_low(&mut above[..7], &band[..7], &b[low.len()..][..7]);
            arch::add(&mut top[..7], &above, 0);
        }
        Looped.mul_add_low(&mut acc[8 * bands.len()..], rest, b);
    }

    #[inline(always)]
    fn shift_right(&self, out: &mut [u64], below: u64, x: &[u64], shift: u32) {
        shift_right(self.0, out, below, x, shift);
    }
}
