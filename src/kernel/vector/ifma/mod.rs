//! The AVX-512 IFMA engine: products and powers modulo one long number, whose digits of base `β = 2^52` are spread
//! across the lanes. docs/bounds.md has the proof.
//!
//! A step takes a product of two operands to a value below `2n`. Operands are below `2n`, or of
//! `operand_bits`. `D` digits hold two bits more than that.

mod columns;
mod convert;
pub(super) mod pair;
mod products;
#[cfg(test)]
mod tests;

use super::operand_bits;
use crate::arch::{IFMA_BITS, Lanes, Mul52};
use crate::kernel::monoid::{Chain, Monoid};
use crate::kernel::reducer::{Reducer, Shape};
use crate::kernel::scan::lookup_on;
use crate::kernel::scratch::{MOST_SCRATCH, with_scratch};
use crate::limbs::Mask;
use columns::Columns;
use convert::{from_limbs, to_limbs};
use products::Products;

const BITS: usize = IFMA_BITS as usize;

/// The most digits whose product is unrolled. A power is mostly squares, so longer ones share a loop.
const UNROLLED_MUL: usize = 20;

/// Multiplies a value by another, or by itself.
pub(super) type Step<E> = fn(&mut ModulusInDigits<'_, E>, &mut [[u64; 8]], Option<&[[u64; 8]]>);

/// Changes a value, with the help of some more.
type Job<'a, E> = dyn FnMut(&mut ModulusInDigits<'_, E>, &mut [[u64; 8]], &mut [[u64; 8]]) + 'a;

/// An engine, a number of digits `D`, and the step for that many.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct IfmaKernel<E> {
    pub(super) engine: E,
    pub(super) digits: usize,
    pub(super) step: Step<E>,
}

/// Returns the least `D` for a modulus. Any larger one works too.
#[inline(always)]
pub(super) fn least_digits(shape: &Shape) -> usize {
    (operand_bits(shape) as usize + 2).div_ceil(BITS)
}

/// Returns the limbs that `with` takes for itself.
fn fixed_scratch(digits: usize) -> usize {
    // A loop reads whole blocks, and so up to one vector past a product or an estimate.
    8 * (2 * (digits + 1).div_ceil(8) + 4 * digits.div_ceil(8) + 2)
}

/// A modulus in digits, with working space.
pub(super) struct ModulusInDigits<'a, E> {
    kernel: IfmaKernel<E>,
    /// The digits of a product that the estimate drops: two fewer than `n` has.
    pub(super) dropped: usize,
    /// An estimate of `β^(dropped + 8·mu.len() + 1) / n`, with room for `D + 1` digits.
    pub(super) mu: &'a [[u64; 8]],
    minus_n: &'a [[u64; 8]],
    product: &'a mut [[u64; 8]],
    /// One guard digit, then the quotient.
    estimate: &'a mut [[u64; 8]],
}

impl<'a, E: Mul52> ModulusInDigits<'a, E> {
    /// Converts a modulus into the start of `scratch`, which is all zeros, and returns the rest too.
    #[inline(always)]
    fn new(kernel: IfmaKernel<E>, p: &Reducer, scratch: &'a mut [[u64; 8]]) -> (Self, &'a mut [[u64; 8]]) {
        let (vectors, mu_vectors) = (kernel.digits.div_ceil(8), (kernel.digits + 1).div_ceil(8));
        let dropped = (p.shape.bits as usize).div_ceil(BITS) - 2;
        let (stored, offset) = p.reciprocal(BITS * (dropped + 8 * mu_vectors + 1));

        let (mu, rest) = scratch.split_at_mut(mu_vectors);
        let (minus_n, rest) = rest.split_at_mut(vectors);
        let (product, rest) = rest.split_at_mut(2 * vectors + 1);
        let (estimate, rest) = rest.split_at_mut(mu_vectors + 1);
        from_limbs(kernel.engine, mu, stored, offset, 0);
        from_limbs(kernel.engine, minus_n, p.minus_n(stored.len()), 0, u64::MAX);
        (Self { kernel, dropped, mu, minus_n, product, estimate }, rest)
    }

    /// Replaces the `k ≥ 8` limbs of `x` with what `job` makes of its digits, modulo `n`.
    ///
    /// The job also gets the digits of `y`, if there is one, at the start of `words` zeros.
    pub(super) fn with(
        kernel: IfmaKernel<E>,
        p: &Reducer,
        (x, y): (&mut [u64], Option<&[u64]>),
        words: usize,
        job: &mut Job<'_, E>,
    ) {
        let IfmaKernel { engine, digits, .. } = kernel;
        let vectors = digits.div_ceil(8);
        with_scratch(fixed_scratch(digits) + words, &mut |scratch| {
            engine.enter(
                #[inline(always)]
                || {
                    let (mut modulus, rest) = ModulusInDigits::new(kernel, p, scratch.as_chunks_mut().0);
                    let (value, values) = rest.split_at_mut(vectors);
                    from_limbs(engine, value, x, 0, 0);
                    if let Some(y) = y {
                        from_limbs(engine, &mut values[..vectors], y, 0, 0);
                    }
                    job(&mut modulus, value, values);
                    modulus.finish(x, value);
                },
            );
        });
    }

    /// Multiplies `x` by `y`, or by itself, modulo `n`.
    pub(super) fn mul_once(kernel: IfmaKernel<E>, p: &Reducer, x: &mut [u64], y: Option<&[u64]>) {
        Self::with(kernel, p, (x, y), kernel.digits.next_multiple_of(8), &mut |modulus, a, b| {
            (kernel.step)(modulus, a, y.is_some().then_some(b))
        });
    }

    /// Sets `x` to the value of `chain` modulo `n`.
    pub(super) fn pow(kernel: IfmaKernel<E>, p: &Reducer, x: &mut [u64], chain: &dyn Chain) {
        let words =
            chain.scratch(kernel.digits.next_multiple_of(8), MOST_SCRATCH - fixed_scratch(kernel.digits));
        Self::with(kernel, p, (x, None), words, &mut |modulus, x, scratch| {
            chain.run(modulus, x.as_flattened_mut(), scratch.as_flattened_mut());
        });
    }

    /// Sets the `k` limbs of `out` to `value mod n`. Needs `value < 2n`.
    #[inline(always)]
    fn finish(&mut self, out: &mut [u64], value: &[[u64; 8]]) {
        let (engine, len) = (self.kernel.engine, value.len());
        let (reduced, minus_n) = (&mut self.product[..len], &self.minus_n[..len]);
        let mut columns = Columns::new(engine);
        for i in 0..len {
            columns.add(&value[i]);
            columns.add(&minus_n[i]);
            reduced[i] = columns.finish();
        }
        // value − n lies in [−n, n) and 2n ≤ β^D, so the top bit of its top digit is its sign.
        let negative = engine.splat(Mask::from_bit(reduced[len - 1][7] >> (BITS - 1)).keep(u64::MAX));
        for i in 0..len {
            // Not `blend`, which would become a store under a secret mask.
            let (yes, no) = (engine.load(&value[i]), engine.load(&reduced[i]));
            reduced[i] = no.add(yes.sub(no).and(negative)).to_array();
        }
        self.product[len] = [0; 8];

        let limbs = &mut self.estimate[..out.len().div_ceil(8)];
        to_limbs(engine, limbs, self.product.as_flattened());
        out.copy_from_slice(&limbs.as_flattened()[..out.len()]);
    }

    /// The step for `D` digits. With `D = 0`, the length is read at run time.
    #[inline(always)]
    pub(super) fn step<const D: usize>(&mut self, x: &mut [[u64; 8]], y: Option<&[[u64; 8]]>) {
        let engine = self.kernel.engine;
        engine.enter(
            #[inline(always)]
            || {
                let products =
                    Products::<E, D> { engine, digits: if D == 0 { self.kernel.digits } else { D } };
                self.multiply(products, x, y);
                self.estimate(products);
                self.subtract(products, x);
            },
        );
    }

    /// The first third of a step: sets `product` to `x·y`, or to `x²`.
    #[inline(always)]
    fn multiply<const D: usize>(&mut self, products: Products<E, D>, x: &[[u64; 8]], y: Option<&[[u64; 8]]>) {
        match y {
            Some(y) if const { matches!(D, 1..=UNROLLED_MUL) } => products.mul(self.product, x, y),
            Some(y) => looped_mul(products.engine, products.digits, self.product, x, y),
            None => products.square(self.product, x),
        }
    }

    /// The second third: estimates the quotient of `product` by `n`.
    #[inline(always)]
    fn estimate<const D: usize>(&mut self, products: Products<E, D>) {
        products.estimate(self.estimate, &self.product.as_flattened()[self.dropped..], self.mu);
    }

    /// The last third: sets `out` to `product`, less that many times `n`.
    #[inline(always)]
    fn subtract<const D: usize>(&self, products: Products<E, D>, out: &mut [[u64; 8]]) {
        products.subtract(out, self.product, &self.estimate.as_flattened()[1..], self.minus_n);
    }
}

#[inline(never)]
fn looped_mul(engine: impl Mul52, digits: usize, out: &mut [[u64; 8]], x: &[[u64; 8]], y: &[[u64; 8]]) {
    engine.enter(
        #[inline(always)]
        || Products::<_, 0> { engine, digits }.mul(out, x, y),
    );
}

impl<E: Mul52> Monoid for ModulusInDigits<'_, E> {
    fn load(&self, out: &mut [u64], limbs: &[u64]) {
        let engine = self.kernel.engine;
        engine.enter(
            #[inline(always)]
            || from_limbs(engine, out.as_chunks_mut().0, limbs, 0, 0),
        );
    }

    fn mul(&mut self, x: &mut [u64], y: Option<&[u64]>) {
        (self.kernel.step)(self, x.as_chunks_mut().0, y.map(|y| y.as_chunks().0));
    }

    fn lookup(&self, out: &mut [u64], table: &[u64], entries: usize, index: u64) {
        lookup_on(self.kernel.engine, out, (table, out.len()), entries, index);
    }
}
