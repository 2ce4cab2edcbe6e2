//! Products and powers of one long number, in the letters of `geometry`.

use super::columns::Columns;
use super::geometry::{Geometry, digit, digit_count, limb_sources};
use crate::kernel::{Portable, Reducer};
use crate::lanes::{Engine, Lanes};
use crate::limbs::{Double, limb_or_zero};
use crate::mask::Mask;
use crate::window::{self, Exponent, Monoid};

/// Room for `N·L` digits, of which a constant number are used. From `L = 8` up, `N = 2` holds
/// `D + 1` digits in whole vectors.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Digits<const L: usize, const N: usize = 2>([[u64; L]; N]);

impl<const L: usize, const N: usize> Digits<L, N> {
    const ZERO: Self = Self([[0; L]; N]);

    #[inline(always)]
    fn from_fn(len: usize, digit: impl Fn(usize) -> u64) -> Self {
        let mut out = Self::ZERO;
        for (i, slot) in out.0.as_flattened_mut()[..len].iter_mut().enumerate() {
            *slot = digit(i);
        }
        out
    }

    #[inline(always)]
    fn from_limbs(x: &[u64]) -> Self {
        Self::from_fn(digit_count(L), |i| digit(x, 0, i as isize))
    }

    /// Needs a value below `β^D`, which fits in `L + 1` limbs.
    #[inline(always)]
    fn to_limbs(self) -> Double<L> {
        let mut out = [[0; L]; 2];
        for (i, limb) in out.as_flattened_mut()[..=L].iter_mut().enumerate() {
            let [low, middle, high] =
                limb_sources(i).map(|(j, shift)| (limb_or_zero(self.digits(0, digit_count(L)), j), shift));
            *limb = low.0 >> -low.1 | middle.0 << middle.1 | high.0.unbounded_shl(high.1 as u32);
        }
        out
    }

    #[inline(always)]
    fn digits(&self, start: usize, end: usize) -> &[u64] {
        &self.0.as_flattened()[start..end]
    }

    #[inline(always)]
    fn vectors(&self) -> &[[u64; 8]] {
        self.0.as_flattened().as_chunks().0
    }

    #[inline(always)]
    fn vectors_mut(&mut self) -> &mut [[u64; 8]] {
        self.0.as_flattened_mut().as_chunks_mut().0
    }
}

/// A modulus in digits, with working space. Its values are below `2d` or below `2^(64L)`.
pub(super) struct Large<E, const L: usize> {
    engine: E,
    /// The top `8·WIDE` digits of `β^(2D) / d`.
    mu: Digits<L>,
    minus_d: Digits<L>,
    product: Digits<L, 4>,
    /// One guard digit, then the quotient.
    estimate: Digits<L>,
}

impl<E: Engine, const L: usize> Large<E, L> {
    const D: usize = digit_count(L);
    /// The vectors that hold `D` digits, and `D + 1`.
    const VECTORS: usize = Self::D.div_ceil(8);
    const WIDE: usize = (Self::D + 1).div_ceil(8);

    #[inline(always)]
    fn new(engine: E, p: &Reducer<L>) -> Self {
        let geometry = Geometry::new(p);
        let fraction = (8 * Self::WIDE - (Self::D + 1)) as isize;
        Self {
            engine,
            mu: Digits::from_fn(8 * Self::WIDE, |i| geometry.mu(i as isize - fraction)),
            minus_d: Digits::from_fn(Self::D, |i| geometry.minus_d(i)),
            product: Digits::ZERO,
            estimate: Digits::ZERO,
        }
    }

    /// Returns `a·b mod n`, or `a² mod n` without a `b`. Needs `d = n`.
    #[inline(never)]
    pub(super) fn mul_once(engine: E, p: &Reducer<L>, a: &[u64; L], b: Option<&[u64; L]>) -> [u64; L] {
        let (mut large, mut x) = (Self::new(engine, p), Digits::from_limbs(a));
        match b {
            Some(b) => large.mul(&mut x, &Digits::from_limbs(b)),
            None => large.square(&mut x),
        }
        let (mut x, mut scratch) = (x.to_limbs(), [[0; L]; 2]);
        let (minus_n, scratch) = (&p.minus_n.as_flattened()[..=L], &mut scratch.as_flattened_mut()[..=L]);
        Portable::<false>.subtract_once(&mut x.as_flattened_mut()[..=L], minus_n, scratch);
        x[0]
    }

    /// Returns a value congruent to `base^exponent` modulo `d`, and so modulo `n`.
    #[inline(never)]
    pub(super) fn pow(engine: E, p: &Reducer<L>, base: &[u64; L], exponent: Exponent<'_>) -> Double<L> {
        let (one, base) = (Digits::from_limbs(&[1]), Digits::from_limbs(base));
        window::pow(&mut Self::new(engine, p), &one, &base, exponent).to_limbs()
    }

    /// Adds every block of eight digits of `a` whose product with a vector of `b` lands on `column`.
    #[inline(always)]
    fn add_column(columns: &mut Columns<E>, column: usize, a: &[u64], b: &[[u64; 8]]) {
        for j in (column + 1).saturating_sub(b.len())..a.len().div_ceil(8).min(column + 1) {
            columns.mul_add(&a[8 * j..], &b[column - j]);
        }
    }

    /// Sets `out` to a value below `2d` that is congruent to `self.product`.
    #[inline(always)]
    fn reduce(&mut self, out: &mut Digits<L>) {
        // The quotient starts at digit 8·WIDE + 1 of top·mu. Blocks that land below column
        // WIDE − 1 cannot reach it, and that column counts only for what spills out of it.
        let (top, mu) = (self.product.digits(Self::D - 2, 2 * Self::D), &self.mu.vectors()[..Self::WIDE]);
        let mut columns = Columns::new(self.engine);
        Self::add_column(&mut columns, Self::WIDE - 1, top, mu);
        columns.skip();
        for i in 0..Self::WIDE {
            Self::add_column(&mut columns, Self::WIDE + i, top, mu);
            self.estimate.vectors_mut()[i] = columns.finish();
        }

        let (q, minus_d) = (self.estimate.digits(1, Self::D + 1), &self.minus_d.vectors()[..Self::VECTORS]);
        let mut columns = Columns::new(self.engine);
        for i in 0..Self::VECTORS {
            columns.add(&self.product.vectors()[i]);
            Self::add_column(&mut columns, i, q, minus_d);
            out.vectors_mut()[i] = columns.finish();
        }
        // The remainder is right modulo β^D only.
        let last = &mut out.vectors_mut()[Self::VECTORS - 1];
        let used = u8::MAX >> (8 * Self::VECTORS - Self::D);
        *last = self.engine.splat(0).blend(self.engine.load(last), used).to_array();
    }
}

impl<E: Engine, const L: usize> Monoid for Large<E, L> {
    type Value = Digits<L>;

    #[inline(always)]
    fn square(&mut self, x: &mut Digits<L>) {
        self.engine.enter(
            #[inline(always)]
            || {
                let (digits, vectors) = (x.digits(0, Self::D), x.vectors());
                let mut columns = Columns::new(self.engine);
                for i in 0..(2 * Self::D).div_ceil(8) {
                    // Blocks j and i − j meet twice, unless they are the same block.
                    for j in i / 2 + 1..Self::VECTORS.min(i + 1) {
                        columns.mul_add(&digits[8 * j..], &vectors[i - j]);
                    }
                    columns.double();
                    if i % 2 == 0 {
                        columns.mul_add(&digits[4 * i..], &vectors[i / 2]);
                    }
                    self.product.vectors_mut()[i] = columns.finish();
                }
                self.reduce(x);
            },
        );
    }

    #[inline(always)]
    fn mul(&mut self, x: &mut Digits<L>, y: &Digits<L>) {
        self.engine.enter(
            #[inline(always)]
            || {
                let mut columns = Columns::new(self.engine);
                for i in 0..(2 * Self::D).div_ceil(8) {
                    Self::add_column(&mut columns, i, y.digits(0, Self::D), &x.vectors()[..Self::VECTORS]);
                    self.product.vectors_mut()[i] = columns.finish();
                }
                self.reduce(x);
            },
        );
    }

    fn lookup(&mut self, out: &mut Digits<L>, table: &[Digits<L>], index: u64) {
        let engine = self.engine;
        engine.enter(
            #[inline(always)]
            || {
                let mut found = Digits::<L>::ZERO;
                for (entry, i) in table.iter().zip(0..) {
                    let hit = engine.splat(Mask::zero(index ^ i).keep(u64::MAX));
                    for (found, entry) in found.vectors_mut()[..Self::VECTORS].iter_mut().zip(entry.vectors())
                    {
                        *found = engine.load(found).or(engine.load(entry).and(hit)).to_array();
                    }
                }
                out.vectors_mut()[..Self::VECTORS].copy_from_slice(&found.vectors()[..Self::VECTORS]);
            },
        );
    }
}
