//! Turns a product modulo `d = n·2^scale` into one modulo `n`: `(x·2^scale mod d) / 2^scale` is `x mod n`.

use super::columns::{Columns, Digits};
use super::geometry::Geometry;
use super::step::LaneModulus;
use super::{Batch, Multiplier};
use crate::arch::Lanes;
use crate::kernel::Reducer;

/// Where a product gains its factor of `2^scale`.
#[derive(Clone, Copy)]
pub(super) enum Scaling {
    /// `d` is `n`.
    None,
    /// In one operand, by a shift.
    Before(u32),
    /// In the result, by a second product.
    After(u32),
}

impl Scaling {
    /// Returns the cheapest way, unless that is a second product and the engine cannot afford one.
    #[inline(always)]
    pub(super) fn choose<const L: usize>(geometry: Geometry, p: &Reducer, affords_two: bool) -> Option<Self> {
        let Geometry { bits, digits, .. } = geometry;
        match geometry.scale(p) {
            0 => Some(Self::None),
            // Any operand must still fit in its digits, and move by less than one.
            scale if scale < bits && 64 * L + scale <= bits * digits => Some(Self::Before(scale as u32)),
            scale => affords_two.then_some(Self::After(scale as u32)),
        }
    }
}

impl<E: Multiplier<N>, const N: usize, const L: usize> Batch<E, N, L> {
    /// Returns the columns of `a·b`, for any operands of `L` limbs, times `2^scale` if that comes before the step.
    #[inline(always)]
    pub(super) fn scaled_product(
        &self,
        mut a: Digits<E, N>,
        b: &Digits<E, N>,
        scaling: Scaling,
    ) -> Columns<E, N> {
        if let Scaling::Before(scale) = scaling {
            let mut raised: Columns<E, N> = [self.engine.splat(0); _];
            raised[1..=Self::D].copy_from_slice(&a[..Self::D]);
            a = self.shift_right(&raised, E::BITS - scale);
        }
        self.product(&a, b)
    }

    /// Takes what `reduce` made of a `scaled_product` to the clean digits of `a·b mod n`.
    #[inline(always)]
    pub(super) fn unscaled_remainder(&self, mut x: Digits<E, N>, scaling: Scaling) -> Digits<E, N> {
        let zero = self.engine.splat(0);
        self.subtract_once(&mut x);
        match scaling {
            Scaling::Before(scale) => self.shift_right(&x, scale),
            Scaling::After(scale) if E::AFFORDS_TWO => {
                let (whole, part) = ((scale / E::BITS) as usize, scale % E::BITS);
                let (mut power, mut padded): (Digits<E, N>, Columns<E, N>) = ([zero; _], [zero; _]);
                power[whole] = self.engine.splat(1 << part);
                let scaled = self.engine.enter(
                    #[inline(always)]
                    || {
                        let mut scaled = self.reduce(self.product(&x, &power));
                        self.subtract_once(&mut scaled);
                        scaled
                    },
                );
                padded[..Self::D].copy_from_slice(&scaled[..Self::D]);
                self.shift_right(&padded[whole..], part)
            }
            _ => x,
        }
    }

    /// Returns `D` clean digits of `x / 2^shift`, for `D + 1` factors and a shift of less than one.
    #[inline(always)]
    fn shift_right(&self, x: &[E::Lanes], shift: u32) -> Digits<E, N> {
        let mask = self.engine.splat((1 << E::BITS) - 1);
        let mut out = [self.engine.splat(0); _];
        for i in 0..Self::D {
            out[i] = x[i].and(mask).shr(shift).or(x[i + 1].shl(E::BITS - shift)).and(mask);
        }
        out
    }
}
