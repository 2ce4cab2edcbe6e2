//! The four products at any length on ADX, with the contracts of their twins in `products`.
//!
//! A band is eight rows at once. Its running sum stays in registers, so memory is touched once for
//! eight multiplications. The triangles at the ends of bands go to the unrolled products, and the
//! rows that fill no band go to the portable ones.

use super::{Adx, Portable};
use crate::limbs;

const ROWS: Portable<false> = Portable;

impl Adx<false> {
    /// Adds `a·b + above` to `acc`, and returns the eight limbs above. Needs `acc` as long as `b`.
    #[inline(always)]
    fn band(self, acc: &mut [u64], a: &[u64; 8], b: &[u64], mut above: [u64; 8]) -> [u64; 8] {
        for (acc, &b) in acc.iter_mut().zip(b) {
            *acc = self.mul_add_slide(&mut above, a, b, *acc);
        }
        above
    }

    #[inline(never)]
    pub(crate) fn mul(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (len, (bands, rest)) = (b.len(), a.as_chunks());
        out[..len].fill(0);
        for (band, i) in bands.iter().zip((0..).step_by(8)) {
            let above = self.band(&mut out[i..i + len], band, b, [0; 8]);
            out[i + len..][..8].copy_from_slice(&above);
        }
        for i in len - rest.len()..len {
            out[i + len] = ROWS.mul_add_row(&mut out[i..i + len], b, a[i]);
        }
    }

    #[inline(never)]
    pub(crate) fn square(self, out: &mut [u64], a: &[u64]) {
        let (len, (bands, rest)) = (a.len(), a.as_chunks());
        out[..len].fill(0);
        for (band, i) in bands.iter().zip((0..).step_by(8)) {
            let mut triangle = [[0; 8]; 2];
            self.unrolled().cross_products(triangle.as_flattened_mut(), band);
            // Cross products are below half of the square, so this cannot carry out.
            limbs::add(triangle.as_flattened_mut(), &out[2 * i..][..8]);
            out[2 * i..][..8].copy_from_slice(&triangle[0]);
            let above = self.band(&mut out[2 * i + 8..i + len], band, &a[i + 8..], triangle[1]);
            out[i + len..][..8].copy_from_slice(&above);
        }
        for i in len - rest.len()..len {
            out[i + len] = ROWS.mul_add_row(&mut out[2 * i + 1..i + len], &a[i + 1..], a[i]);
        }
        self.double_add_squares(out, a);
    }

    #[inline(never)]
    pub(super) fn mul_high(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (h, (rest, bands)) = (b.len(), a.as_rchunks());
        out[0] = 0;
        if !rest.is_empty() {
            ROWS.mul_high(&mut out[..=rest.len()], rest, &b[h - rest.len()..]);
        }
        for (band, i) in bands.iter().zip((rest.len()..).step_by(8)) {
            let (mut triangle, (below, top)) = ([0; 8], b[h - 8 - i..].split_at(7));
            self.unrolled().mul_high(&mut triangle, &band[1..], below);
            let above = self.band(&mut out[..=i], band, top, triangle);
            out[i + 1..][..8].copy_from_slice(&above);
        }
    }

    #[inline(never)]
    pub(super) fn mul_add_low(self, acc: &mut [u64], a: &[u64], b: &[u64]) {
        let len = acc.len();
        let (bands, rest) = a[..a.len().min(len)].as_chunks();
        for (band, i) in bands.iter().zip((0..).step_by(8)) {
            let (low, top) = acc[i..].split_at_mut(len - i - 7);
            let mut above = self.band(low, band, &b[..low.len()], [0; 8]);
            self.unrolled().mul_add_low(&mut above[..7], &band[..7], &b[low.len()..][..7]);
            limbs::add(&mut top[..7], &above);
        }
        ROWS.mul_add_low(&mut acc[8 * bands.len()..], rest, b);
    }
}
