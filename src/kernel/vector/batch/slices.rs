//! Products of slices, modulo any `n`.
//!
//! The digit count follows from the type alone, so that every loop has a constant length. A modulus too short to reach the
//! top digit is scaled up to `d = n·2^scale`, and the step works modulo `d`.

use super::columns::{Columns, Digits, mul_add};
use super::geometry::Geometry;
use super::multiplier::Multiplier;
use super::scaling::Scaling;
use super::step::LaneModulus;
use super::transpose;
use crate::arch::Engine;
use crate::kernel::Reducer;
use crate::kernel::element::{Element, Factors};
use crate::limbs::unrolled;

/// The scaled modulus of a type of `L` limbs.
pub(in crate::kernel) struct Batch<E: Engine<N>, const N: usize, const L: usize> {
    pub(super) engine: E,
    mu: Digits<E, N>,
    minus_d: Digits<E, N>,
}

impl<E: Multiplier<N>, const N: usize, const L: usize> LaneModulus<E, N> for Batch<E, N, L> {
    const GEOMETRY: Geometry = Geometry::of_type(L, E::BITS);

    #[inline(always)]
    fn engine(&self) -> E {
        self.engine
    }

    #[inline(always)]
    fn mu(&self) -> Digits<E, N> {
        self.mu
    }

    #[inline(always)]
    fn minus_d(&self) -> Digits<E, N> {
        self.minus_d
    }
}

impl<E: Multiplier<N>, const N: usize, const L: usize> Batch<E, N, L> {
    pub(super) const D: usize = Self::GEOMETRY.digits;

    #[inline(always)]
    pub(super) fn new(engine: E, p: &Reducer) -> Self {
        let (geometry, zero) = (Self::GEOMETRY, [engine.splat(0); _]);
        let (mut batch, scale) = (Self { engine, mu: zero, minus_d: zero }, geometry.scale(p));
        unrolled!(if true, i in 0..Self::D + 1 => {
            batch.mu[i] = engine.splat(geometry.mu(p, scale, i));
            batch.minus_d[i] = engine.splat(geometry.minus_d(p, scale, i));
        });
        batch
    }

    /// Multiplies the whole groups of `N` in `xs`, unless that would not pay, and returns how many
    /// elements that is.
    ///
    /// Flags such as `target-cpu=native` would let it be inlined, and its spills would push scalar code below its wipe.
    #[inline(never)]
    pub(in crate::kernel) fn mul_slice<T: Element<L>>(
        engine: E,
        p: &Reducer,
        xs: &mut [T],
        ys: Factors<'_, T>,
    ) -> usize {
        let Some(scaling) = Scaling::choose::<L>(Self::GEOMETRY, p, E::AFFORDS_TWO) else { return 0 };
        let groups = xs.as_chunks_mut().0;
        engine.enter(
            #[inline(always)]
            || {
                let (batch, zero): (_, Digits<E, N>) = (Self::new(engine, p), [engine.splat(0); _]);
                let (mut x, mut y) = (zero, zero);
                if let Factors::All(factor) = ys {
                    transpose::load(engine, &mut y[..Self::D], &[*factor; N]);
                }
                // Each stage is a long chain of dependent instructions. So three groups are under way at once, one in each stage.
                let (mut product, mut reduced) = ([zero[0]; _], zero);
                for i in 0..groups.len() + 2 {
                    if let Some(group) = groups.get_mut(i.wrapping_sub(2)) {
                        transpose::store(
                            engine,
                            group,
                            &batch.unscaled_remainder(reduced, scaling)[..Self::D],
                        );
                    }
                    if i.wrapping_sub(1) < groups.len() {
                        reduced = batch.reduce(product);
                    }
                    if let Some(group) = groups.get(i) {
                        if let Factors::Each(ys) = ys {
                            transpose::load(engine, &mut y[..Self::D], &ys.as_chunks().0[i]);
                        }
                        transpose::load(engine, &mut x[..Self::D], group);
                        product = batch.scaled_product(x, &y, scaling);
                    }
                }
            },
        );
        N * groups.len()
    }

    #[inline(always)]
    pub(super) fn product(&self, a: &Digits<E, N>, b: &Digits<E, N>) -> Columns<E, N> {
        let mut x = [self.engine.splat(0); _];
        mul_add(self.engine, &mut x[..2 * Self::D], 0, &a[..Self::D], &b[..Self::D]);
        x
    }

    /// Takes a product of at most `β^T / 4` to `D` columns, whose value modulo `β^D` is below `2d`.
    #[inline(always)]
    pub(super) fn reduce(&self, mut x: Columns<E, N>) -> Digits<E, N> {
        let mut out = [self.engine.splat(0); _];
        self.step(&mut x[..2 * Self::D], Self::D);
        out[..Self::D].copy_from_slice(&x[..Self::D]);
        out
    }
}
