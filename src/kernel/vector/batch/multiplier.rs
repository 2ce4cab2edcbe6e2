//! The parts of a batch of products that differ between IFMA and AVX2.

use crate::arch::{Engine, IFMA_BITS, Lanes, Mul32, Mul32Lanes, Mul52, Mul52Lanes};
use crate::kernel::element::Element;
use crate::limbs::unrolled;

pub(crate) trait Multiplier<const N: usize>: Engine<N> {
    /// The bits of a digit.
    const BITS: u32;
    /// The columns that the product of two digits is spread over. With two, each holds a digit of
    /// it. With one, that holds it all.
    const SPREAD: usize;
    /// How many columns below a digit can carry into it: more if each holds whole products.
    const GUARDS: usize = 3 - Self::SPREAD;
    /// Whether a batch still beats scalar code when each result takes a second product.
    const AFFORDS_TWO: bool;

    /// Adds the part of `a·b` that belongs `part < SPREAD` columns up.
    fn mul_add(part: usize, sum: Self::Lanes, a: Self::Lanes, b: Self::Lanes) -> Self::Lanes;

    /// Returns the low digit of `x`, at least as far as `mul_add` can tell.
    fn factor(self, x: Self::Lanes) -> Self::Lanes;

    /// Returns one vector for each limb.
    fn gather<const L: usize>(self, xs: &[impl Element<L>; N]) -> [Self::Lanes; L];

    /// The inverse of `gather`.
    fn scatter<const L: usize>(xs: &mut [impl Element<L>; N], limbs: [Self::Lanes; L]);
}

impl<E: Mul52> Multiplier<8> for E {
    const BITS: u32 = IFMA_BITS;
    const SPREAD: usize = 2;
    const AFFORDS_TWO: bool = true;

    #[inline(always)]
    fn mul_add(part: usize, sum: E::Lanes, a: E::Lanes, b: E::Lanes) -> E::Lanes {
        if part == 0 { sum.mul_add_low(a, b) } else { sum.mul_add_high(a, b) }
    }

    #[inline(always)]
    fn factor(self, x: E::Lanes) -> E::Lanes {
        x
    }

    #[inline(always)]
    fn gather<const L: usize>(self, xs: &[impl Element<L>; 8]) -> [E::Lanes; L] {
        let mut rows = [[0; L]; 8];
        for (row, x) in rows.iter_mut().zip(xs) {
            *row = *x.limbs();
        }
        if const { L > 6 && L % 2 == 1 } {
            // LLVM would piece such vectors together by masked loads, which the leak checks forbid.
            core::hint::black_box(&mut rows);
        }
        let mut limbs = [self.splat(0); L];
        for (limb, chunk) in limbs.iter_mut().zip(rows.as_flattened().as_chunks().0) {
            *limb = self.load(chunk);
        }
        // Interleaving the two halves doubles each position modulo 8L − 1. Three rounds take limb k of
        // number i from L·i + k to 8k + i.
        unrolled!(if true, _round in 0..3 => limbs = interleave(limbs));
        limbs
    }

    #[inline(always)]
    fn scatter<const L: usize>(xs: &mut [impl Element<L>; 8], mut limbs: [E::Lanes; L]) {
        unrolled!(if true, _round in 0..3 => limbs = deinterleave(limbs));
        let mut rows = [[0; L]; 8];
        for (limb, chunk) in limbs.iter().zip(rows.as_flattened_mut().as_chunks_mut().0) {
            *chunk = limb.to_array();
        }
        for (row, x) in rows.iter().zip(xs) {
            *x.limbs_mut() = *row;
        }
    }
}

#[inline(always)]
fn interleave<V: Mul52Lanes, const L: usize>(x: [V; L]) -> [V; L] {
    let mut out = x;
    for (i, out) in out.iter_mut().enumerate() {
        let (a, b) = (4 * (i % 2) as u64, 8 + 4 * ((L + i) % 2) as u64);
        *out = x[i / 2].pick(x[(L + i) / 2], [a, b, a + 1, b + 1, a + 2, b + 2, a + 3, b + 3]);
    }
    out
}

#[inline(always)]
fn deinterleave<V: Mul52Lanes, const L: usize>(x: [V; L]) -> [V; L] {
    let mut out = x;
    for (i, out) in out.iter_mut().enumerate() {
        let (a, b) = ((2 * i / L) as u64, 8 + ((2 * i + 1) / L) as u64);
        *out = x[2 * i % L].pick(x[(2 * i + 1) % L], [a, a + 2, a + 4, a + 6, b, b + 2, b + 4, b + 6]);
    }
    out
}

impl<E: Mul32> Multiplier<4> for E {
    const BITS: u32 = 29;
    const SPREAD: usize = 1;
    const AFFORDS_TWO: bool = false;

    #[inline(always)]
    fn mul_add(_: usize, sum: E::Lanes, a: E::Lanes, b: E::Lanes) -> E::Lanes {
        // Opaque, or LLVM makes all the products first, and runs out of registers.
        sum.add(a.mul(b)).opaque()
    }

    #[inline(always)]
    fn factor(self, x: E::Lanes) -> E::Lanes {
        x.and(self.splat((1 << Self::BITS) - 1))
    }

    #[inline(always)]
    fn gather<const L: usize>(self, xs: &[impl Element<L>; 4]) -> [E::Lanes; L] {
        let [a, b, c, d] = [xs[0].limbs(), xs[1].limbs(), xs[2].limbs(), xs[3].limbs()];
        let mut limbs = [self.load(&[a[L - 1], b[L - 1], c[L - 1], d[L - 1]]); L];
        for (i, pair) in limbs.as_chunks_mut().0.iter_mut().enumerate() {
            let even = self.load_halves(&a.as_chunks().0[i], &c.as_chunks().0[i]);
            *pair = even.zip(self.load_halves(&b.as_chunks().0[i], &d.as_chunks().0[i]));
        }
        limbs
    }

    #[inline(always)]
    fn scatter<const L: usize>([a, b, c, d]: &mut [impl Element<L>; 4], limbs: [E::Lanes; L]) {
        let [a, b, c, d] = [a.limbs_mut(), b.limbs_mut(), c.limbs_mut(), d.limbs_mut()];
        [a[L - 1], b[L - 1], c[L - 1], d[L - 1]] = limbs[L - 1].to_array();
        for (&[low, high], i) in limbs.as_chunks().0.iter().zip((0..L).step_by(2)) {
            let [even, odd] = low.zip(high);
            [a[i], a[i + 1], c[i], c[i + 1]] = even.opaque().to_array();
            [b[i], b[i + 1], d[i], d[i + 1]] = odd.opaque().to_array();
        }
    }
}
