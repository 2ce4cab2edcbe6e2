//! Products and powers of one long number, in the letters of `geometry`.

use super::columns::Columns;
use super::digits::Digits;
use super::geometry::{Geometry, digit_count};
use crate::arch::{DIGIT_BITS, Engine, Lanes};
use crate::kernel::window::{self, Exponent, Monoid};
use crate::kernel::{Portable, Reducer};
use crate::limbs::{Double, Mask, unrolled};

/// A modulus in digits, with working space. Its values are below `2d` or below `2^(64L)`.
pub(super) struct Large<E, const L: usize> {
    engine: E,
    /// The top `8·WIDE` digits of the estimate of `β^(2D) / d`.
    pub(super) mu: Digits<L>,
    minus_d: Digits<L>,
    product: Digits<L, 4>,
    /// One guard digit, then the quotient.
    estimate: Digits<L>,
}

impl<E: Engine, const L: usize> Large<E, L> {
    const D: usize = digit_count(L);
    /// The vectors that hold `D` digits, and `D + 1`.
    const VECTORS: usize = Self::D.div_ceil(8);
    pub(super) const WIDE: usize = (Self::D + 1).div_ceil(8);
    /// Short loops cost as much as their work.
    const UNROLL: bool = Self::VECTORS <= 5;

    #[inline(always)]
    pub(super) fn new(engine: E, p: &Reducer<L>) -> Self {
        let geometry = Geometry::new(p);
        let fraction = DIGIT_BITS as isize * (8 * Self::WIDE - (Self::D + 1)) as isize;
        Self {
            engine,
            mu: Digits::from_limbs(engine, p.mu(L + 1), geometry.mu_offset() - fraction),
            minus_d: Digits::from_limbs(engine, &p.minus_n.as_flattened()[..=L], -(geometry.scale as isize)),
            product: Digits::ZERO,
            estimate: Digits::ZERO,
        }
    }

    /// Returns `a·b mod n`, or `a² mod n` without a `b`. Needs `d = n`.
    #[inline(never)]
    pub(super) fn mul_once(engine: E, p: &Reducer<L>, a: &[u64; L], b: Option<&[u64; L]>) -> [u64; L] {
        let mut x = engine.enter(
            #[inline(always)]
            || {
                let (mut large, mut x) = (Self::new(engine, p), Digits::from_limbs(engine, a, 0));
                match b {
                    Some(b) => large.mul(&mut x, &Digits::from_limbs(engine, b, 0)),
                    None => large.square(&mut x),
                }
                x.to_limbs(engine)
            },
        );
        let (minus_n, mut scratch) = (&p.minus_n.as_flattened()[..=L], [[0; L]; 2]);
        Portable::<false>.subtract_once(
            &mut x.as_flattened_mut()[..=L],
            minus_n,
            &mut scratch.as_flattened_mut()[..=L],
        );
        x[0]
    }

    /// Returns a value congruent to `base^exponent` modulo `d`, and so modulo `n`.
    #[inline(never)]
    pub(super) fn pow(engine: E, p: &Reducer<L>, base: &[u64; L], exponent: Exponent<'_>) -> Double<L> {
        engine.enter(
            #[inline(always)]
            || {
                let (one, base) = (Digits::from_limbs(engine, &[1], 0), Digits::from_limbs(engine, base, 0));
                window::pow(&mut Self::new(engine, p), &one, &base, exponent).to_limbs(engine)
            },
        )
    }

    /// Returns `len` digits of `x` from `start` up, to be broadcast in blocks of eight.
    ///
    /// Loops are faster over whole blocks, so the digits just above must be zero or not matter.
    #[inline(always)]
    fn factor<const N: usize>(x: &Digits<L, N>, start: usize, len: usize) -> &[u64] {
        x.range(start, start + if Self::UNROLL { len } else { len.next_multiple_of(8) })
    }

    #[inline(always)]
    fn block(factor: &[u64], j: usize) -> &[u64] {
        if Self::UNROLL { &factor[8 * j..] } else { &factor.as_chunks::<8>().0[j] }
    }

    /// Adds the product of each block of `a` with the vector of `b` that takes it to `column`.
    #[inline(always)]
    fn add_column(columns: &mut Columns<E>, column: usize, a: &[u64], b: &[[u64; 8]]) {
        for j in (column + 1).saturating_sub(b.len())..a.len().div_ceil(8).min(column + 1) {
            columns.mul_add(Self::block(a, j), &b[column - j]);
        }
    }

    /// Sets `out` to a value below `2d` that is congruent to `self.product`.
    #[inline(always)]
    fn reduce(&mut self, out: &mut Digits<L>) {
        // The quotient starts at digit 8·WIDE + 1 of top·mu. Blocks that land below column
        // WIDE − 1 cannot reach it, and that column counts only for what spills out of it.
        let (top, mu) =
            (Self::factor(&self.product, Self::D - 2, Self::D + 2), &self.mu.vectors()[..Self::WIDE]);
        let mut columns = Columns::new(self.engine);
        Self::add_column(&mut columns, Self::WIDE - 1, top, mu);
        columns.skip();
        unrolled!(if Self::UNROLL, i in 0..Self::WIDE => {
            Self::add_column(&mut columns, Self::WIDE + i, top, mu);
            self.estimate.vectors_mut()[i] = columns.finish();
        });

        let (q, minus_d) =
            (Self::factor(&self.estimate, 1, Self::D), &self.minus_d.vectors()[..Self::VECTORS]);
        let mut columns = Columns::new(self.engine);
        unrolled!(if Self::UNROLL, i in 0..Self::VECTORS => {
            columns.add(&self.product.vectors()[i]);
            Self::add_column(&mut columns, i, q, minus_d);
            out.vectors_mut()[i] = columns.finish();
        });
        // The remainder is right modulo β^D only.
        let last = &mut out.vectors_mut()[Self::VECTORS - 1];
        let used = u8::MAX >> (8 * Self::VECTORS - Self::D);
        *last = self.engine.splat(0).blend(self.engine.load(last), used).to_array();
    }
}

impl<E: Engine, const L: usize> Monoid for Large<E, L> {
    type Value = Digits<L>;

    #[inline(never)]
    fn square(&mut self, x: &mut Digits<L>) {
        self.engine.enter(
            #[inline(always)]
            || {
                let (digits, vectors) = (Self::factor(x, 0, Self::D), x.vectors());
                let mut columns = Columns::new(self.engine);
                unrolled!(if Self::UNROLL, i in 0..(2 * Self::D).div_ceil(8) => {
                    // Blocks j and i − j meet twice, unless they are the same block.
                    for j in i / 2 + 1..Self::VECTORS.min(i + 1) {
                        columns.mul_add(Self::block(digits, j), &vectors[i - j]);
                    }
                    columns.double();
                    if i % 2 == 0 {
                        columns.mul_add(Self::block(digits, i / 2), &vectors[i / 2]);
                    }
                    self.product.vectors_mut()[i] = columns.finish();
                });
                self.reduce(x);
            },
        );
    }

    #[inline(never)]
    fn mul(&mut self, x: &mut Digits<L>, y: &Digits<L>) {
        self.engine.enter(
            #[inline(always)]
            || {
                let mut columns = Columns::new(self.engine);
                unrolled!(if Self::UNROLL, i in 0..(2 * Self::D).div_ceil(8) => {
                    Self::add_column(&mut columns, i, Self::factor(y, 0, Self::D), &x.vectors()[..Self::VECTORS]);
                    self.product.vectors_mut()[i] = columns.finish();
                });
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
