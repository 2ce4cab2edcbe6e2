//! Barrett arithmetic on 52-bit digits, eight at a time, and the choice of when to use it.
//!
//! `large` spreads one number across the lanes. `batch` gives each lane a number of its own.

mod batch;
mod columns;
mod digits;
mod geometry;
mod large;
#[cfg(test)]
mod tests;
mod transpose;

use crate::kernel::Reducer;
use crate::kernel::window::Exponent;
use crate::limbs::Double;
use crate::uint::Uint;
use batch::Batch;
use geometry::Geometry;
use large::Large;

/// The narrowest types at which one power, and one product with its conversions, beat scalar code.
const POW_FROM: usize = 9;
const MUL_FROM: usize = 16;

/// Evaluates to `Some($body)` if the constant `$fits` and `$pays` hold and there is an engine.
macro_rules! on_engine {
    (if const { $fits:expr } && $pays:expr, |$engine:ident| $body:expr) => {{
        if const { $fits && (cfg!(barrett_lane_twin) || crate::arch::HAS_IFMA) } && $pays {
            engine().map(|$engine| $body)
        } else {
            None
        }
    }};
}

#[inline(always)]
fn engine() -> Option<impl crate::arch::Engine> {
    #[cfg(barrett_lane_twin)]
    return Some(crate::arch::Twin);
    #[cfg(not(barrett_lane_twin))]
    crate::arch::ifma()
}

/// The engine's work follows the type, but scalar work follows the modulus.
fn fills_half<const L: usize>(p: &Reducer<L>) -> bool {
    2 * p.shape.limbs > L
}

/// Something in a slice that holds an integer.
pub(crate) trait Element<const L: usize>: Copy {
    fn uint(&self) -> &Uint<L>;

    fn uint_mut(&mut self) -> &mut Uint<L>;
}

impl<const L: usize> Element<L> for Uint<L> {
    #[inline(always)]
    fn uint(&self) -> &Self {
        self
    }

    #[inline(always)]
    fn uint_mut(&mut self) -> &mut Self {
        self
    }
}

/// What the elements of a slice are multiplied by.
#[derive(Clone, Copy)]
pub(crate) enum Factors<'a, T> {
    Each(&'a [T]),
    All(&'a T),
}

/// Returns `a·b mod n`, or `a² mod n` without a `b`, if the engine is the faster way.
///
/// A scaled modulus would need a second reduction. Types of 13, 26, 39… limbs always scale.
#[inline(always)]
pub(crate) fn mul<const L: usize>(p: &Reducer<L>, a: &[u64; L], b: Option<&[u64; L]>) -> Option<[u64; L]> {
    on_engine!(if const { L >= MUL_FROM } && Geometry::new(p).scale == 0, |engine| Large::mul_once(engine, p, a, b))
}

/// Returns a value congruent to `base^exponent`, if the engine is the faster way.
#[inline(always)]
pub(crate) fn pow<const L: usize>(
    p: &Reducer<L>,
    base: &[u64; L],
    exponent: Exponent<'_>,
) -> Option<Double<L>> {
    on_engine!(if const { L >= POW_FROM } && fills_half(p), |engine| Large::pow(engine, p, base, exponent))
}

/// Multiplies a prefix of `xs` by its factors modulo `n`, and returns the length of that prefix.
#[inline(always)]
pub(crate) fn mul_slice<const L: usize, T: Element<L>>(
    p: &Reducer<L>,
    xs: &mut [T],
    ys: Factors<'_, T>,
) -> usize {
    let pays = xs.len() >= 8 && fills_half(p);
    on_engine!(if const { L <= batch::MAX_LIMBS } && pays, |engine| Batch::mul_slice(engine, p, xs, ys))
        .unwrap_or(0)
}

/// Adds the products of a prefix of `xs` and `ys` to `sum`, and returns the length of that prefix.
#[inline(always)]
pub(crate) fn dot<const L: usize, T: Element<L>>(sum: &mut [u64], xs: &[T], ys: &[T]) -> usize {
    on_engine!(if const { L <= batch::MAX_LIMBS } && xs.len() >= 32, |engine| batch::dot(engine, sum, xs, ys))
        .unwrap_or(0)
}
