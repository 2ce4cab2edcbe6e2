//! Eight products at once, one in each lane, in the letters of `geometry`.

use super::geometry::{Geometry, digit_count};
use super::{Element, Factors, transpose};
use crate::arch::{DIGIT_BITS, DIGIT_MASK, Engine, Lanes};
use crate::kernel::Reducer;
use crate::limbs::{self, bits_at, split, unrolled};

pub(super) const MAX_LIMBS: usize = 9;
const MAX_DIGITS: usize = digit_count(MAX_LIMBS);

/// Room for `D + 1` digits, and for `2D`.
type Short<E> = [<E as Engine>::Lanes; MAX_DIGITS + 1];
type Long<E> = [<E as Engine>::Lanes; 2 * MAX_DIGITS];

/// Adds to `out` the columns of `a·b` from `first` up, as many as fit, without carrying.
///
/// Headroom: a column gains at most `2·(MAX_DIGITS + 1)` terms below 2^52, out of 4096.
#[inline(always)]
fn mul_add<E: Engine>(engine: E, out: &mut [E::Lanes], first: usize, a: &[E::Lanes], b: &[E::Lanes]) {
    // High halves have sums of their own, which halves the chains of dependent instructions.
    let mut highs: Long<E> = [engine.splat(0); _];
    let highs = &mut highs[..out.len()];
    unrolled!(if true, i in 0..a.len() => for (j, &b) in b.iter().enumerate() {
        if let Some(low) = out.get_mut((i + j).wrapping_sub(first)) {
            *low = low.mul_add_low(a[i], b);
        }
        if let Some(high) = highs.get_mut((i + j + 1).wrapping_sub(first)) {
            *high = high.mul_add_high(a[i], b);
        }
    });
    for (low, &high) in out.iter_mut().zip(&*highs) {
        *low = low.add(high);
    }
}

/// Leaves clean digits, and drops the carry out of the top one.
#[inline(always)]
fn carry<E: Engine>(engine: E, digits: &mut [E::Lanes]) {
    let mut carry = engine.splat(0);
    for digit in digits {
        let sum = digit.add(carry);
        (*digit, carry) = (sum.and(engine.splat(DIGIT_MASK)), sum.shr(DIGIT_BITS));
    }
}

/// A modulus in digits, each in every lane.
pub(super) struct Batch<E: Engine, const L: usize> {
    engine: E,
    mu: Short<E>,
    minus_d: Short<E>,
}

impl<E: Engine, const L: usize> Batch<E, L> {
    const D: usize = digit_count(L);

    /// Multiplies the whole groups of eight in `xs`, and returns how many elements that is.
    pub(super) fn mul_slice<T: Element<L>>(
        engine: E,
        p: &Reducer,
        xs: &mut [T],
        ys: Factors<'_, T>,
    ) -> usize {
        let (geometry, groups) = (Geometry::<L>::new(p), xs.as_chunks_mut().0);
        engine.enter(
            #[inline(always)]
            || {
                let zero = [engine.splat(0); _];
                let mut batch = Self { engine, mu: zero, minus_d: zero };
                for i in 0..=Self::D {
                    batch.mu[i] = engine.splat(geometry.mu(i));
                    batch.minus_d[i] = engine.splat(geometry.minus_d(i));
                }
                let (mut x, mut y) = (zero, zero);
                if let Factors::All(factor) = ys {
                    transpose::load(engine, &mut y, &[*factor; 8]);
                }
                for (i, group) in groups.iter_mut().enumerate() {
                    if let Factors::Each(ys) = ys {
                        transpose::load(engine, &mut y, &ys.as_chunks().0[i]);
                    }
                    transpose::load(engine, &mut x, group);
                    x = batch.mul(&x, &y);
                    if geometry.scale != 0 {
                        x = batch.unscale(x, geometry.scale);
                    }
                    transpose::store(group, &x);
                }
            },
        );
        8 * groups.len()
    }

    /// Returns `a·b mod d`, in clean digits. Needs each factor below `2d` or below `2^(64L)`.
    #[inline(always)]
    fn mul(&self, a: &Short<E>, b: &Short<E>) -> Short<E> {
        let (engine, d) = (self.engine, Self::D);
        let mut x: Long<E> = [engine.splat(0); _];
        mul_add(engine, &mut x[..2 * d], 0, &a[..d], &b[..d]);
        // The lower columns stay as they are. They are less than 2^−40 of digit D − 1.
        carry(engine, &mut x[d - 2..2 * d]);

        // One guard digit, then the quotient.
        let mut estimate: Short<E> = [engine.splat(0); _];
        mul_add(engine, &mut estimate[..=d], d, &x[d - 1..2 * d], &self.mu[..=d]);
        carry(engine, &mut estimate[..=d]);

        mul_add(engine, &mut x[..d], 0, &estimate[1..=d], &self.minus_d[..d]);

        // x − d lies in [−d, d) and 2d ≤ β^D, so its top bit modulo β^D is its sign.
        let mut out: Short<E> = [engine.splat(0); _];
        for i in 0..d {
            out[i] = x[i].add(self.minus_d[i]);
        }
        carry(engine, &mut x[..d]);
        carry(engine, &mut out[..d]);
        let below_d = out[d - 1].greater(engine.splat(DIGIT_MASK >> 1));
        for i in 0..d {
            out[i] = out[i].blend(x[i], below_d);
        }
        out
    }

    /// Returns `x mod n`, which is `(x·2^scale mod d) / 2^scale`. Needs `x < d`.
    #[inline(always)]
    fn unscale(&self, x: Short<E>, scale: usize) -> Short<E> {
        let (engine, zero) = (self.engine, [self.engine.splat(0); _]);
        let (whole, part) = (scale / DIGIT_BITS as usize, scale as u32 % DIGIT_BITS);
        let (mut power, mut out): (Short<E>, Short<E>) = (zero, zero);
        power[whole] = engine.splat(1 << part);
        let scaled = engine.enter(
            #[inline(always)]
            || self.mul(&x, &power),
        );
        for (i, out) in out[..Self::D].iter_mut().enumerate() {
            let (low, high) = (scaled[(i + whole).min(Self::D)], scaled[(i + whole + 1).min(Self::D)]);
            *out = low.shr(part).or(high.shl(DIGIT_BITS - part)).and(engine.splat(DIGIT_MASK));
        }
        out
    }
}

/// Adds the products in the whole groups of eight to `sum`, and returns how many that is.
///
/// Needs `sum` of `2L + 1` limbs.
pub(super) fn dot<E: Engine, const L: usize, T: Element<L>>(
    engine: E,
    sum: &mut [u64],
    xs: &[T],
    ys: &[T],
) -> usize {
    // Headroom: a group adds at most 2·MAX_DIGITS terms to a column, and 4096 fit.
    const RUN: usize = 4096 / (2 * MAX_DIGITS);
    let (xs, ys) = (xs.as_chunks().0, ys.as_chunks().0);
    for (xs, ys) in xs.chunks(RUN).zip(ys.chunks(RUN)) {
        let columns = engine.enter(
            #[inline(always)]
            || {
                let (zero, d) = (engine.splat(0), digit_count(L));
                let (mut x, mut y, mut columns): (Short<E>, Short<E>, Long<E>) =
                    ([zero; _], [zero; _], [zero; _]);
                for (xs, ys) in xs.iter().zip(ys) {
                    transpose::load(engine, &mut x, xs);
                    transpose::load(engine, &mut y, ys);
                    mul_add(engine, &mut columns[..2 * d], 0, &x[..d], &y[..d]);
                }
                columns
            },
        );
        for (column, i) in columns[..2 * digit_count(L)].iter().zip(0..) {
            let total = column.to_array().iter().fold(0u128, |total, &lane| total.wrapping_add(lane.into()));
            let (total, start) = (<[u64; 2]>::from(split(total)), i * DIGIT_BITS as usize);
            let moved = [0, 64, 128].map(|bit| bits_at(&total, bit - (start % 64) as isize));
            limbs::add(&mut sum[start / 64..], &moved);
        }
    }
    8 * xs.len()
}
