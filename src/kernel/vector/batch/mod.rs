//! A *batch*: `N` independent modular products at once, one in each lane of a vector. `geometry` defines the letters.

mod dot;
mod geometry;
mod multiplier;
mod scaling;
pub(super) mod single;
#[cfg(test)]
mod tests;
mod transpose;

pub(super) use dot::dot;

use crate::arch::{Engine, Lanes};
use crate::kernel::Reducer;
use crate::kernel::element::{Element, Factors};
use crate::limbs::unrolled;
use geometry::{Geometry, digit_count};
use multiplier::Multiplier;
use scaling::Scaling;

/// The `D` of six limbs on AVX2, and more than that of nine on IFMA.
const MAX_DIGITS: usize = 14;

/// Room for `D + 1` digits, and for one more than `2D`.
type OperandDigits<E, const N: usize> = [<E as Engine<N>>::Lanes; MAX_DIGITS + 1];
type ProductColumns<E, const N: usize> = [<E as Engine<N>>::Lanes; 2 * MAX_DIGITS + 1];

/// Adds to `out` the columns of `a·b` from `first` up, as many as fit, without carrying.
#[inline(always)]
fn mul_add<E: Multiplier<N>, const N: usize>(
    engine: E,
    out: &mut [E::Lanes],
    first: usize,
    a: &[E::Lanes],
    b: &[E::Lanes],
) {
    // High halves have sums of their own, which halves the chains of dependent instructions.
    let mut highs: ProductColumns<E, N> = [engine.splat(0); _];
    let highs = &mut highs[..if E::SPREAD == 2 { out.len() } else { 0 }];
    unrolled!(if true, i in 0..a.len() => for (j, &b) in b.iter().enumerate() {
        if let Some(low) = out.get_mut((i + j).wrapping_sub(first)) {
            *low = E::mul_add(0, *low, a[i], b);
        }
        if let Some(high) = highs.get_mut((i + j + 1).wrapping_sub(first)) {
            *high = E::mul_add(1, *high, a[i], b);
        }
    });
    for (low, &high) in out.iter_mut().zip(&*highs) {
        *low = low.add(high);
    }
}

/// Leaves clean digits, and returns the carry out of the top one.
#[inline(always)]
fn carry<E: Multiplier<N>, const N: usize>(engine: E, digits: &mut [E::Lanes]) -> E::Lanes {
    let mut carry = engine.splat(0);
    for digit in digits {
        let sum = digit.add(carry);
        (*digit, carry) = (sum.and(engine.splat((1 << E::BITS) - 1)), sum.shr(E::BITS));
    }
    carry
}

/// A modulus in digits, each in every lane.
pub(super) struct Batch<E: Engine<N>, const N: usize, const L: usize> {
    engine: E,
    mu: OperandDigits<E, N>,
    minus_d: OperandDigits<E, N>,
}

impl<E: Multiplier<N>, const N: usize, const L: usize> Batch<E, N, L> {
    const D: usize = digit_count(L, E::BITS);
    /// How many columns below a digit can carry into it: more if each holds whole products.
    const GUARDS: usize = 3 - E::SPREAD;

    /// Multiplies the whole groups of `N` in `xs`, unless that would not pay, and returns how many
    /// elements that is.
    pub(super) fn mul_slice<T: Element<L>>(
        engine: E,
        p: &Reducer,
        xs: &mut [T],
        ys: Factors<'_, T>,
    ) -> usize {
        let (geometry, groups) = (Geometry::<L>::new(p, E::BITS), xs.as_chunks_mut().0);
        let Some(scaling) = Scaling::choose(geometry, E::AFFORDS_TWO) else { return 0 };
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
                    transpose::load(engine, &mut y, &[*factor; N]);
                }
                for (i, group) in groups.iter_mut().enumerate() {
                    if let Factors::Each(ys) = ys {
                        transpose::load(engine, &mut y, &ys.as_chunks().0[i]);
                    }
                    transpose::load(engine, &mut x, group);
                    x = batch.mul_modulo_n(x, &y, scaling);
                    transpose::store(engine, group, &x);
                }
            },
        );
        N * groups.len()
    }

    /// Returns `a·b mod d`, in clean digits. Needs `a·b ≤ β^(2D) / 4`.
    #[inline(always)]
    fn mul(&self, a: &OperandDigits<E, N>, b: &OperandDigits<E, N>) -> OperandDigits<E, N> {
        let (engine, d, guards) = (self.engine, Self::D, Self::GUARDS);
        // Headroom: no column gains more than 2D + 1 products.
        let mut x: ProductColumns<E, N> = [engine.splat(0); _];
        mul_add(engine, &mut x[..2 * d], 0, &a[..d], &b[..d]);
        carry(engine, &mut x[d - 1 - guards..2 * d]);

        // The guard digits, then the quotient.
        let mut estimate: ProductColumns<E, N> = [engine.splat(0); _];
        mul_add(engine, &mut estimate[..guards + d], d + 1 - guards, &x[d - 1..2 * d], &self.mu[..=d]);
        carry(engine, &mut estimate[..guards + d]);

        mul_add(engine, &mut x[..d], 0, &estimate[guards..guards + d], &self.minus_d[..d]);

        // x − d lies in [−d, d) and 2d ≤ β^D, so its top bit modulo β^D is its sign.
        let mut out: OperandDigits<E, N> = [engine.splat(0); _];
        for i in 0..d {
            out[i] = x[i].add(self.minus_d[i]);
        }
        for i in 1..d {
            (x[i], out[i]) = (x[i].add(x[i - 1].shr(E::BITS)), out[i].add(out[i - 1].shr(E::BITS)));
        }
        let sign = out[d - 1].shl(64 - E::BITS);
        for i in 0..d {
            out[i] = sign.select_negative(x[i], out[i]).and(engine.splat((1 << E::BITS) - 1));
        }
        out
    }
}
