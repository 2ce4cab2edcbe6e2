//! The three products of a Barrett step on IFMA.

use super::columns::Columns;
use crate::arch::{Lanes, Mul52};
use crate::limbs::unrolled;

/// The products for `D` digits, unrolled; or with `D = 0`, looped over `digits`.
#[derive(Clone, Copy)]
pub(super) struct Products<E, const D: usize> {
    pub(super) engine: E,
    pub(super) digits: usize,
}

impl<E: Mul52, const D: usize> Products<E, D> {
    /// Returns `len` digits of `x`, to be broadcast in blocks of eight.
    ///
    /// Loops are faster over whole blocks, so the digits just above must be zero or not matter.
    #[inline(always)]
    fn factor(x: &[u64], len: usize) -> &[u64] {
        &x[..if D > 0 { len } else { len.next_multiple_of(8) }]
    }

    #[inline(always)]
    fn block(factor: &[u64], j: usize) -> &[u64] {
        if D > 0 { &factor[8 * j..] } else { &factor.as_chunks::<8>().0[j] }
    }

    /// Adds the product of each block of `a` with the vector of `b` that takes it to `column`.
    #[inline(always)]
    fn add_column(columns: &mut Columns<E>, column: usize, a: &[u64], b: &[[u64; 8]]) {
        for j in (column + 1).saturating_sub(b.len())..a.len().div_ceil(8).min(column + 1) {
            columns.mul_add(Self::block(a, j), &b[column - j]);
        }
    }

    #[inline(always)]
    pub(super) fn mul(self, out: &mut [[u64; 8]], x: &[[u64; 8]], y: &[[u64; 8]]) {
        let (x, y) = (&x[..self.digits.div_ceil(8)], Self::factor(y.as_flattened(), self.digits));
        let (out, mut columns) = (&mut out[..(2 * self.digits).div_ceil(8)], Columns::new(self.engine));
        unrolled!(if D > 0, i in 0..out.len() => {
            Self::add_column(&mut columns, i, y, x);
            out[i] = columns.finish();
        });
    }

    #[inline(always)]
    pub(super) fn square(self, out: &mut [[u64; 8]], x: &[[u64; 8]]) {
        let (x, digits) = (&x[..self.digits.div_ceil(8)], Self::factor(x.as_flattened(), self.digits));
        let (out, mut columns) = (&mut out[..(2 * self.digits).div_ceil(8)], Columns::new(self.engine));
        unrolled!(if D > 0, i in 0..out.len() => {
            // Blocks j and i − j meet twice, unless they are the same block.
            for j in i / 2 + 1..x.len().min(i + 1) {
                columns.mul_add(Self::block(digits, j), &x[i - j]);
            }
            columns.double();
            if i % 2 == 0 {
                columns.mul_add(Self::block(digits, i / 2), &x[i / 2]);
            }
            out[i] = columns.finish();
        });
    }

    /// Sets `out` to the digits of `top·mu` above as many as `mu` has, for `D + 2` digits of `top`.
    #[inline(always)]
    pub(super) fn estimate(self, out: &mut [[u64; 8]], top: &[u64], mu: &[[u64; 8]]) {
        let mu_vectors = (self.digits + 1).div_ceil(8);
        let (out, top, mu) = (&mut out[..mu_vectors], Self::factor(top, self.digits + 2), &mu[..mu_vectors]);
        // Blocks that land below column mu_vectors − 1 cannot reach the quotient, and that column counts
        // only for what spills out of it.
        let mut columns = Columns::new(self.engine);
        Self::add_column(&mut columns, mu_vectors - 1, top, mu);
        columns.skip();
        unrolled!(if D > 0, i in 0..mu_vectors => {
            Self::add_column(&mut columns, mu_vectors + i, top, mu);
            out[i] = columns.finish();
        });
    }

    /// Sets `out` to `x − q·n` modulo `β^D`.
    #[inline(always)]
    pub(super) fn subtract(self, out: &mut [[u64; 8]], x: &[[u64; 8]], q: &[u64], minus_n: &[[u64; 8]]) {
        let (len, q) = (self.digits.div_ceil(8), Self::factor(q, self.digits));
        let (out, x, minus_n) = (&mut out[..len], &x[..len], &minus_n[..len]);
        let mut columns = Columns::new(self.engine);
        unrolled!(if D > 0, i in 0..len => {
            columns.add(&x[i]);
            Self::add_column(&mut columns, i, q, minus_n);
            out[i] = columns.finish();
        });
        // Clear the lanes above digit D. A `blend` would become a masked store, which the checks forbid.
        let used = const { &[[u64::MAX; 8], [0; 8]] }.as_flattened()[8 * len - self.digits..].first_chunk();
        out[len - 1] = self.engine.load(&out[len - 1]).and(self.engine.load(used.unwrap())).to_array();
    }
}
