//! Products and powers of one long number, in base `β = 2^52`. docs/bounds.md has the proof.
//!
//! A step takes a product of two operands to a value below `2n`. Operands are below `2n`, or below
//! `B^k` if that is at most `2^(m + MOST_SPARE)`. They have `D` digits, which leaves two bits free.

use super::digits::{from_limbs, to_limbs};
use super::products::Products;
use crate::arch::{DIGIT_BITS, Engine, Lanes};
use crate::kernel::reducer::{Reducer, Shape};
use crate::kernel::scratch::with_scratch;
use crate::kernel::window::{self, Exponent, Monoid};
use crate::limbs::{self, Mask};

const BITS: usize = DIGIT_BITS as usize;

/// The most unused bits in the top limb of `n` at which operands may be any `k` limbs.
pub(super) const MOST_SPARE: u32 = 25;

/// Multiplies a value by another, or by itself.
type Step<'a, E> = fn(&mut Large<'a, E>, &mut [[u64; 8]], Option<&[[u64; 8]]>);

/// A modulus in digits, with working space.
pub(super) struct Large<'a, E> {
    engine: E,
    step: Step<'a, E>,
    /// `D`.
    pub(super) digits: usize,
    /// The digits of a product that the estimate drops: two fewer than `n` has.
    pub(super) dropped: usize,
    /// An estimate of `β^(dropped + 8·mu.len() + 1) / n`, with room for `D + 1` digits.
    pub(super) mu: &'a [[u64; 8]],
    minus_n: &'a [[u64; 8]],
    product: &'a mut [[u64; 8]],
    /// One guard digit, then the quotient.
    estimate: &'a mut [[u64; 8]],
}

impl<'a, E: Engine> Large<'a, E> {
    /// Returns `D` and its step. Short loops cost as much as their work, so a short modulus is
    /// padded to the next length that is unrolled: 768, 1024, 1536 or 2048 bits.
    fn choose(shape: &Shape) -> (usize, Step<'a, E>) {
        let bits = if shape.spare() <= MOST_SPARE { 64 * shape.limbs } else { shape.bits as usize };
        match (bits + 2).div_ceil(BITS) {
            0..=15 => (15, Self::step::<15>),
            16..=20 => (20, Self::step::<20>),
            21..=30 => (30, Self::step::<30>),
            31..=40 => (40, Self::step::<40>),
            digits => (digits, Self::step::<0>),
        }
    }

    /// Runs `job` with the modulus in digits, and with `values` zeroed values.
    #[inline(always)]
    pub(super) fn with(
        engine: E,
        p: &Reducer,
        values: usize,
        mut job: impl FnMut(&mut Large<'_, E>, &mut [[u64; 8]]),
    ) {
        let digits = Self::choose(&p.shape).0;
        let (vectors, wide) = (digits.div_ceil(8), (digits + 1).div_ceil(8));
        // A loop reads whole blocks, and so up to one vector past a product or an estimate.
        with_scratch(8 * (2 * wide + (3 + values) * vectors + 2), &mut |scratch| {
            let (mu, rest) = scratch.as_chunks_mut().0.split_at_mut(wide);
            let (minus_n, rest) = rest.split_at_mut(vectors);
            let (product, rest) = rest.split_at_mut(2 * vectors + 1);
            let (estimate, values) = rest.split_at_mut(wide + 1);

            let (bits, stored) = (p.shape.bits as usize, p.type_limbs() + 1);
            let dropped = bits.div_ceil(BITS) - 2;
            let offset = (bits - 1 + 64 * stored) as isize - (BITS * (dropped + 8 * wide + 1)) as isize;
            Self::split(engine, mu, p.mu(stored), offset, 0);
            Self::split(engine, minus_n, p.minus_n(stored), 0, u64::MAX);
            let step = Large::choose(&p.shape).1;
            job(&mut Large { engine, step, digits, dropped, mu, minus_n, product, estimate }, values);
        });
    }

    /// Multiplies `x` by `y`, or by itself, modulo `n`. Needs `k ≥ 8` limbs in each.
    pub(super) fn mul_once(engine: E, p: &Reducer, x: &mut [u64], y: Option<&[u64]>) {
        Self::with(engine, p, 2, |large, values| {
            let (a, b) = values.split_at_mut(large.minus_n.len());
            Self::split(engine, a, x, 0, 0);
            if let Some(y) = y {
                Self::split(engine, b, y, 0, 0);
            }
            (large.step)(large, a, y.is_some().then_some(b));
            large.finish(p, x, a);
        });
    }

    /// Raises `x` to `exponent` modulo `n`. Needs `k ≥ 8` limbs.
    pub(super) fn pow(engine: E, p: &Reducer, x: &mut [u64], exponent: Exponent<'_>) {
        Self::with(engine, p, 1 + exponent.scratch_values(), |large, values| {
            let (power, scratch) = values.split_at_mut(large.minus_n.len());
            Self::split(engine, power, x, 0, 0);
            window::pow(large, power.as_flattened_mut(), exponent, scratch.as_flattened_mut());
            large.finish(p, x, power);
        });
    }

    #[inline(always)]
    fn split(engine: E, out: &mut [[u64; 8]], x: &[u64], offset: isize, fill: u64) {
        engine.enter(
            #[inline(always)]
            || from_limbs(engine, out, x, offset, fill),
        );
    }

    /// Sets the `k` limbs of `out` to `value mod n`. Needs `value < 2n`.
    fn finish(&mut self, p: &Reducer, out: &mut [u64], value: &[[u64; 8]]) {
        let (engine, len) = (self.engine, out.len() + 1);
        let limbs = &mut self.estimate[..len.div_ceil(8)];
        engine.enter(
            #[inline(always)]
            || {
                for (i, padded) in self.product.iter_mut().enumerate() {
                    *padded = value.get(i).copied().unwrap_or([0; 8]);
                }
                to_limbs(engine, limbs, self.product.as_flattened());
            },
        );
        let limbs = &mut limbs.as_flattened_mut()[..len];
        limbs::subtract_once(limbs, p.minus_n(len), self.product.as_flattened_mut());
        out.copy_from_slice(&limbs[..len - 1]);
    }

    /// The step for `D` digits. With `D = 0`, the length is read at run time.
    fn step<const D: usize>(&mut self, x: &mut [[u64; 8]], y: Option<&[[u64; 8]]>) {
        let engine = self.engine;
        engine.enter(
            #[inline(always)]
            || {
                let products = Products::<E, D> { engine, digits: if D == 0 { self.digits } else { D } };
                // Locals cannot alias, so their digits stay in registers from one column to the next.
                let (product, estimate) = (&mut [[0; 8]; 10], &mut [[0; 8]; 6]);
                let (product, estimate): (&mut [_], &mut [_]) =
                    if D == 0 { (self.product, self.estimate) } else { (product, estimate) };
                match y {
                    Some(y) => products.mul(product, x, y),
                    None => products.square(product, x),
                }
                products.estimate(estimate, &product.as_flattened()[self.dropped..], self.mu);
                products.subtract(x, product, &estimate.as_flattened()[1..], self.minus_n);
            },
        );
    }
}

impl<E: Engine> Monoid for Large<'_, E> {
    fn mul(&mut self, x: &mut [u64], y: Option<&[u64]>) {
        (self.step)(self, x.as_chunks_mut().0, y.map(|y| y.as_chunks().0));
    }

    fn lookup(&self, out: &mut [u64], table: &[u64], hits: &[Mask]) {
        let engine = self.engine;
        engine.enter(
            #[inline(always)]
            || {
                window::scan(
                    out,
                    table,
                    hits,
                    #[inline(always)]
                    |found, block, hit| {
                        *found = engine.load(found).or(engine.load(block).and(engine.splat(hit))).to_array();
                    },
                );
            },
        );
    }
}
