//! The AVX2 engine: products and powers modulo one long number, whose digits are spread across the lanes.
//! docs/bounds.md has the proof.
//!
//! Digits are signed, which gives a column room for twice as many products. So are values: a step
//! rounds its quotient to nearest, and leaves a remainder between `−n` and `n`.

mod geometry;
mod products;
mod signed_digits;
#[cfg(test)]
mod tests;

use super::operand_bits;
use crate::arch::{Lanes, Mul32, Mul32Lanes};
use crate::kernel::monoid::{Chain, Monoid};
use crate::kernel::reducer::Reducer;
use crate::kernel::scan::lookup_on;
use crate::kernel::scratch::{MOST_SCRATCH, with_scratch};
use crate::limbs;
use geometry::Geometry;
use signed_digits::{Base, Carries, difference_to_limbs, from_limbs};

/// Returns the limbs that `with` takes for itself: six padded values, and `x`.
fn fixed_scratch(vectors: usize) -> usize {
    4 * (6 * (vectors + 3) + vectors)
}

/// Changes a value, with the help of some more.
type Job<'a, E> = dyn FnMut(&mut ModulusInDigits<'_, E>, &mut [u64], &mut [u64]) + 'a;

/// A modulus in digits, with working space. `products` says what padded means.
pub(super) struct ModulusInDigits<'a, E> {
    engine: E,
    geometry: Geometry,
    base: Base,
    /// An estimate of `β^(dropped + D + 1) / n`, times `β`, padded.
    mu: &'a [[u64; 4]],
    /// Padded.
    minus_n: &'a [[u64; 4]],
    /// One operand, padded.
    factor: &'a mut [[u64; 4]],
    /// Zero between steps.
    product: &'a mut [[u64; 4]],
    /// Two guard digits, then the quotient.
    estimate: &'a mut [[u64; 4]],
}

impl<E: Mul32> ModulusInDigits<'_, E> {
    /// Replaces the `k` limbs of `x` with what `job` makes of its digits, modulo `n`.
    ///
    /// The job also gets the digits of `y`, if there is one, at the start of `words` zeros.
    #[inline(never)]
    fn with(
        (engine, geometry): (E, Geometry),
        p: &Reducer,
        (x, y): (&mut [u64], Option<&[u64]>),
        words: usize,
        job: &mut Job<'_, E>,
    ) {
        let Geometry { bits, vectors, dropped, .. } = geometry;
        let (k, padded, base) = (p.shape.limbs, vectors + 3, Base::new(bits));
        let (stored, offset) = p.reciprocal(bits as usize * (dropped + 4 * vectors + 1));
        with_scratch(fixed_scratch(vectors) + words, &mut |scratch| {
            let (constants, rest) = scratch.as_chunks_mut().0.split_at_mut(2 * padded);
            let (space, rest) = rest.split_at_mut(4 * padded);
            let ((mu, minus_n), (value, values)) =
                (constants.split_at_mut(padded), rest.split_at_mut(vectors));
            from_limbs(engine, &base, value, x, 0, 0);
            if let Some(y) = y {
                from_limbs(engine, &base, &mut values[..vectors], y, 0, 0);
            }
            let raised = mu[1..].as_flattened_mut()[1..=4 * vectors].as_chunks_mut().0;
            from_limbs(engine, &base, raised, stored, offset, 0);
            from_limbs(engine, &base, &mut minus_n[1..=vectors], p.minus_n(k), 0, u64::MAX);

            let (factor, rest) = space.split_at_mut(padded);
            let (estimate, product) = rest.split_at_mut(padded);
            let mut modulus =
                ModulusInDigits { engine, geometry, base, mu, minus_n, factor, product, estimate };
            job(&mut modulus, value.as_flattened_mut(), values.as_flattened_mut());

            // With n added, the value is what a quotient that is at most one short leaves.
            let (remainder, spare) = space.as_flattened_mut().split_at_mut(k + 1);
            difference_to_limbs(&base, remainder, value.as_flattened(), minus_n[1..].as_flattened());
            limbs::subtract_once(remainder, p.minus_n(k + 1), spare);
            x.copy_from_slice(&remainder[..k]);
        });
    }

    /// Multiplies `x` by `y`, or by itself, modulo `n`.
    pub(super) fn mul_once(engine: E, p: &Reducer, x: &mut [u64], y: Option<&[u64]>) {
        let kernel = (engine, Geometry::new(&p.shape, operand_bits(&p.shape)));
        Self::with(kernel, p, (x, y), 4 * kernel.1.vectors, &mut |modulus, a, b| {
            modulus.mul(a, y.is_some().then_some(b))
        });
    }

    /// Sets `x` to the value of `chain` modulo `n`.
    pub(super) fn pow(engine: E, p: &Reducer, x: &mut [u64], chain: &dyn Chain) {
        let geometry = Geometry::new(&p.shape, p.shape.bits);
        let words = chain.scratch(4 * geometry.vectors, MOST_SCRATCH - fixed_scratch(geometry.vectors));
        Self::with((engine, geometry), p, (x, None), words, &mut |modulus, x, scratch| {
            chain.run(modulus, x, scratch)
        });
    }

    /// The Barrett step, after the product of `x` and `y`, or of `x` and itself.
    #[inline(always)]
    fn step(&mut self, x: &mut [[u64; 4]], y: Option<&[[u64; 4]]>) {
        let Self { engine, geometry, mu, minus_n, .. } = *self;
        let Geometry { vectors, dropped, first_carried, .. } = geometry;
        // Opaque, here and in the copy below, or those short loops become calls to the C library.
        let zero = engine.splat(0).opaque().to_array();
        let (factor, product, estimate) = (&mut *self.factor, &mut *self.product, &mut *self.estimate);
        let x = &mut x[..vectors];

        match y {
            Some(y) => {
                for (out, y) in factor[1..].iter_mut().zip(y) {
                    *out = engine.load(y).opaque().to_array();
                }
                products::mul(engine, product, x, factor);
            }
            None => {
                for (out, x) in factor[1..].iter_mut().zip(&*x) {
                    *out = engine.load(x).add(engine.load(x)).to_array();
                }
                products::square(engine, product, x, factor);
            }
        }
        let mut carries = Carries::new(engine, self.base);
        for columns in &mut product[first_carried..=dropped / 4 + vectors] {
            *columns = carries.next(engine.load(columns));
        }

        // The top digit's row fills no band, so it joins as the estimate is carried.
        let (top, last) = product.as_flattened()[dropped..].split_at(4 * vectors);
        products::mul_high(engine, estimate, top.as_chunks().0, mu);
        let (last, mut carries) = (engine.splat(last[0]), Carries::new(engine, self.base));
        for (columns, mu) in estimate[..=vectors].iter_mut().zip(&mu[1..]) {
            *columns = carries.next(engine.load(columns).add(last.mul(engine.load(mu))));
        }

        let (low, high) = product[..2 * vectors + 1].split_at_mut(vectors);
        products::mul_add_low(engine, low, estimate.as_flattened()[2..].as_chunks().0, minus_n);
        let mut carries = Carries::new(engine, self.base);
        for ((x, columns), high) in x.iter_mut().zip(low).zip(&mut *high) {
            (*x, *columns, *high) = (carries.next(engine.load(columns)), zero, zero);
        }
        high[vectors] = zero;
    }
}

impl<E: Mul32> Monoid for ModulusInDigits<'_, E> {
    fn load(&self, out: &mut [u64], limbs: &[u64]) {
        from_limbs(self.engine, &self.base, out.as_chunks_mut().0, limbs, 0, 0);
    }

    #[inline(never)]
    fn mul(&mut self, x: &mut [u64], y: Option<&[u64]>) {
        self.engine.enter(
            #[inline(always)]
            || self.step(x.as_chunks_mut().0, y.map(|y| y.as_chunks().0)),
        );
    }

    fn lookup(&self, out: &mut [u64], table: &[u64], entries: usize, index: u64) {
        lookup_on(self.engine, out, (table, out.len()), entries, index);
    }
}
