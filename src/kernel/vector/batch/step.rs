//! The Barrett step in each lane, which slices and lazy values share. `geometry` defines the letters.

use super::columns::{Columns, Digits, carry, carry_factors, mul_add};
use super::geometry::Geometry;
use super::multiplier::Multiplier;
use crate::arch::Lanes;

/// A modulus `d` in digits, each in every lane.
pub(super) trait LaneModulus<E: Multiplier<N>, const N: usize> {
    const GEOMETRY: Geometry;

    fn engine(&self) -> E;

    fn mu(&self) -> Digits<E, N>;

    /// Returns the digits of `β^D − d`.
    fn minus_d(&self) -> Digits<E, N>;

    /// Takes the columns of a number of at most `β^T / 2` to a congruent one below `2d`, in its low `D` columns and modulo `β^D`.
    ///
    /// The quotient must have at most `quotient_digits` digits, unless that is `D`.
    #[inline(always)]
    fn step(&self, x: &mut [E::Lanes], quotient_digits: usize) {
        let (engine, Geometry { dropped, columns, mu_digits, .. }) = (self.engine(), Self::GEOMETRY);
        let mut top: Columns<E, N> = [engine.splat(0); _];
        let top = &mut top[..x.len()];
        top.copy_from_slice(x);
        carry_factors(engine, &mut top[dropped.saturating_sub(E::GUARDS)..]);
        self.subtract_estimate(
            x,
            (&top[dropped..], &self.mu()[..mu_digits]),
            columns - dropped,
            quotient_digits,
        );
    }

    /// Subtracts `q·d` from the low `D` columns of `x`, where `q` is so many digits of `a·b / β^shift`, or one less.
    #[inline(always)]
    fn subtract_estimate(
        &self,
        x: &mut [E::Lanes],
        (a, b): (&[E::Lanes], &[E::Lanes]),
        shift: usize,
        quotient_digits: usize,
    ) {
        let (engine, d) = (self.engine(), Self::GEOMETRY.digits);
        // The guard digits, then the quotient.
        let mut estimate: Columns<E, N> = [engine.splat(0); _];
        let estimate = &mut estimate[..E::GUARDS + quotient_digits];
        mul_add(engine, estimate, shift.wrapping_sub(E::GUARDS), a, b);
        carry_factors(engine, estimate);
        mul_add(engine, &mut x[..d], 0, &estimate[E::GUARDS..], &self.minus_d()[..d]);
    }

    /// Takes `D` columns, whose value modulo `β^D` is below `2d`, to the clean digits of its remainder.
    #[inline(always)]
    fn subtract_once(&self, x: &mut [E::Lanes]) {
        let (d, mut less) = (Self::GEOMETRY.digits, self.minus_d());
        self.clean(x);
        for i in 0..d {
            less[i] = less[i].add(x[i]);
        }
        self.clean(&mut less);
        // x − d lies in [−d, d) and 2d ≤ β^D, so its top bit modulo β^D is its sign.
        let sign = less[d - 1].shl(64 - E::BITS);
        for i in 0..d {
            x[i] = sign.select_negative(x[i], less[i]);
        }
    }

    /// Makes the low `D` columns clean digits, modulo `β^D`.
    #[inline(always)]
    fn clean(&self, x: &mut [E::Lanes]) {
        carry(self.engine(), &mut x[..Self::GEOMETRY.digits]);
    }
}
