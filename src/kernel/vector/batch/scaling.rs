//! Turns a product modulo `d = n·2^scale` into one modulo `n`: `(x·2^scale mod d) / 2^scale` is `x mod n`.

use super::{Batch, Geometry, Multiplier, OperandDigits, ProductColumns};
use crate::arch::Lanes;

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
    pub(super) fn choose<const L: usize>(geometry: Geometry<'_, L>, affords_two: bool) -> Option<Self> {
        match geometry.scale as u32 {
            0 => Some(Self::None),
            scale if geometry.can_scale_operands() => Some(Self::Before(scale)),
            scale => affords_two.then_some(Self::After(scale)),
        }
    }
}

impl<E: Multiplier<N>, const N: usize, const L: usize> Batch<E, N, L> {
    /// Returns `a·b mod n`, in clean digits, for any operands of `L` limbs.
    #[inline(always)]
    pub(super) fn mul_modulo_n(
        &self,
        mut a: OperandDigits<E, N>,
        b: &OperandDigits<E, N>,
        scaling: Scaling,
    ) -> OperandDigits<E, N> {
        let zero = self.engine.splat(0);
        if let Scaling::Before(scale) = scaling {
            let mut raised: ProductColumns<E, N> = [zero; _];
            raised[1..=Self::D].copy_from_slice(&a[..Self::D]);
            a = self.shift_right(&raised, E::BITS - scale);
        }
        let x = self.mul(&a, b);
        match scaling {
            Scaling::Before(scale) => self.shift_right(&x, scale),
            Scaling::After(scale) if E::AFFORDS_TWO => {
                let (whole, part) = ((scale / E::BITS) as usize, scale % E::BITS);
                let (mut power, mut padded): (OperandDigits<E, N>, ProductColumns<E, N>) =
                    ([zero; _], [zero; _]);
                power[whole] = self.engine.splat(1 << part);
                let scaled = self.engine.enter(
                    #[inline(always)]
                    || self.mul(&x, &power),
                );
                padded[..Self::D].copy_from_slice(&scaled[..Self::D]);
                self.shift_right(&padded[whole..], part)
            }
            _ => x,
        }
    }

    /// Returns `D` clean digits of `x / 2^shift`, for `D + 1` factors and a shift of less than one.
    #[inline(always)]
    fn shift_right(&self, x: &[E::Lanes], shift: u32) -> OperandDigits<E, N> {
        let mask = self.engine.splat((1 << E::BITS) - 1);
        let mut out = [self.engine.splat(0); _];
        for i in 0..Self::D {
            out[i] = x[i].and(mask).shr(shift).or(x[i + 1].shl(E::BITS - shift)).and(mask);
        }
        out
    }
}
