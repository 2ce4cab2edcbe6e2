//! The `Rows` trait, which each scalar backend implements. A *row* is one line of a schoolbook product: a few limbs
//! times one limb, added to a running sum.

use crate::limbs;

/// The provided methods are the portable twin. Lengths that are not `N` should be constants too.
pub(crate) trait Rows: Copy {
    /// Sets `N` limbs of `out` to `b` times `N` limbs of `a`, and returns the limb above.
    #[inline(always)]
    fn mul_row<const N: usize>(self, out: &mut [u64], a: &[u64], b: u64) -> u64 {
        out[..N].fill(0);
        self.mul_add_row::<N>(out, a, b)
    }

    /// Adds `b` times `N` limbs of `a` to `N` limbs of `acc`, and returns the limb above.
    #[inline(always)]
    fn mul_add_row<const N: usize>(self, acc: &mut [u64], a: &[u64], b: u64) -> u64 {
        limbs::mul_add_row(acc, &a[..N], b)
    }

    /// The same, but drops the limb above.
    #[inline(always)]
    fn mul_add_row_low<const N: usize>(self, acc: &mut [u64], a: &[u64], b: u64) {
        self.mul_add_row::<N>(acc, a, b);
    }

    /// `mul_add_row` for an `a` that was just computed, and so is in registers and not in memory.
    #[inline(always)]
    fn mul_add_fresh_row<const N: usize>(self, acc: &mut [u64], a: [u64; N], b: u64) -> u64 {
        self.mul_add_row::<N>(acc, &a, b)
    }

    /// The same, but drops the limb above.
    #[inline(always)]
    fn mul_add_fresh_row_low<const N: usize>(self, acc: &mut [u64], a: [u64; N], b: u64) {
        self.mul_add_row_low::<N>(acc, &a, b);
    }

    /// Adds `a·b + limb` to `window`, shifts the low limb out of it, and returns that limb.
    #[inline(always)]
    fn mul_add_slide<const N: usize>(self, window: &mut [u64; N], a: &[u64; N], b: u64, limb: u64) -> u64 {
        let above = self.mul_add_row::<N>(window, a, b);
        let above = above.wrapping_add(limbs::add(window, &[limb]));
        window.rotate_left(1);
        core::mem::replace(&mut window[N - 1], above)
    }

    /// [`limbs::double_add_squares`] on `N` limbs of `a`.
    #[inline(always)]
    fn double_add_squares<const N: usize>(self, x: &mut [u64], a: &[u64], carry: u64) -> u64 {
        limbs::double_add_squares(x, &a[..N], carry)
    }

    /// [`limbs::subtract_unless`] on `N` limbs.
    #[inline(always)]
    fn subtract_unless<const N: usize>(self, t: &mut [u64], minus_n: &[u64], veto: u64) {
        // In plain Rust, a constant `minus_n` would turn each carry into comparisons.
        let mut sum: [u64; N] = *t.first_chunk().unwrap();
        super::add(&mut sum, &minus_n[..N], 0);
        super::keep_if_negative(&mut t[..N], &sum, sum[N - 1] | veto);
    }

    /// [`limbs::funnel_right`], for a `shift` from 1 to 63.
    #[inline(always)]
    fn funnel_right(self, low: u64, high: u64, shift: u32) -> u64 {
        limbs::funnel_right(low, high, shift)
    }
}

/// Rows in plain Rust.
#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Rows for Portable {}
