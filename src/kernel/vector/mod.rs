//! Barrett arithmetic on 52-bit digits, eight at a time, and the choice of when to use it.
//!
//! `large` spreads one number across the lanes. `batch` gives each lane a number of its own.

mod batch;
mod columns;
mod digits;
mod element;
mod geometry;
mod large;
mod products;
#[cfg(test)]
mod tests;
mod transpose;

pub(crate) use element::{Element, Factors};

use super::reducer::Reducer;
use super::window::Exponent;
use batch::Batch;
use large::{Kernel, Large, Step};

/// The fewest limbs at which one power, and one product with its conversions, beat scalar code.
const POW_FROM: usize = 10;
const MUL_FROM: usize = 16;

/// Whether `engine` can ever answer. Without an optimiser, intrinsics are calls and lose to assembly.
const HAS_ENGINE: bool = cfg!(barrett_lane_twin) || crate::arch::HAS_IFMA && !cfg!(unoptimized);

#[cfg(barrett_lane_twin)]
type Active = crate::arch::Twin;
#[cfg(not(barrett_lane_twin))]
type Active = crate::arch::Ifma;

#[inline(always)]
fn engine() -> Option<Active> {
    #[cfg(barrett_lane_twin)]
    return Some(crate::arch::Twin);
    #[cfg(not(barrett_lane_twin))]
    crate::arch::ifma()
}

/// Returns the kernel for one long number, if the modulus has `FROM` limbs and there is an engine.
///
/// Short loops cost as much as their work, so a short modulus is padded to the next length that is
/// unrolled. Each is compiled once, and a program links only those that its types can reach.
#[inline(always)]
fn kernel<const L: usize, const FROM: usize>(p: &Reducer) -> Option<Kernel<Active>> {
    macro_rules! compiled {
        ($D:literal) => {{
            #[inline(never)]
            fn step(large: &mut Large<'_, Active>, x: &mut [[u64; 8]], y: Option<&[[u64; 8]]>) {
                if const { HAS_ENGINE } {
                    large.step::<$D>(x, y);
                }
            }
            step
        }};
    }
    // A scalar product that folds keeps up for longer.
    if const { !HAS_ENGINE || L < FROM } || p.shape.limbs < if p.fold.is_some() { 2 * FROM } else { FROM } {
        return None;
    }
    let (digits, step): (usize, Step<Active>) = match large::least_digits(&p.shape) {
        digits if const { L > 32 } && digits > 40 => (digits, compiled!(0)),
        31.. if const { L > 24 } => (40, compiled!(40)),
        21.. if const { L > 16 } => (30, compiled!(30)),
        digits if const { L > 12 } && (digits > 15 || const { L > 16 }) => (20, compiled!(20)),
        _ => (15, compiled!(15)),
    };
    Some(Kernel { engine: engine()?, digits, step })
}

/// Returns whether `mul_assign` is not used, or takes any operands of `k` limbs.
#[inline(always)]
pub(super) fn takes_any_operands<const L: usize>(p: &Reducer) -> bool {
    p.shape.spare() <= large::MOST_SPARE || product_kernel::<L>(p).is_none()
}

/// Returns the kernel for `mul_assign`, if the engine is the faster way to make one product.
#[inline(always)]
pub(super) fn product_kernel<const L: usize>(p: &Reducer) -> Option<Kernel<Active>> {
    kernel::<L, MUL_FROM>(p)
}

/// Multiplies the low `k` limbs of `x` by those of `y`, or by themselves, modulo `n`.
#[inline(never)]
pub(super) fn mul_assign(kernel: Kernel<Active>, p: &Reducer, x: &mut [u64], y: Option<&[u64]>) {
    if const { HAS_ENGINE } {
        Large::mul_once(kernel, p, &mut x[..p.shape.limbs], y.map(|y| &y[..p.shape.limbs]));
    }
}

/// Returns the kernel for `pow`, if the engine is the faster way.
#[inline(always)]
pub(super) fn power_kernel<const L: usize>(p: &Reducer) -> Option<Kernel<Active>> {
    kernel::<L, POW_FROM>(p)
}

/// Raises `x < n`, of `k` limbs, to `exponent` modulo `n`.
#[inline(never)]
pub(super) fn pow(kernel: Kernel<Active>, p: &Reducer, x: &mut [u64], exponent: Exponent<'_>) {
    if const { HAS_ENGINE } {
        Large::pow(kernel, p, x, exponent);
    }
}

/// Multiplies a prefix of `xs` by its factors modulo `n`, and returns the length of that prefix.
#[inline(always)]
pub(crate) fn mul_slice<const L: usize, T: Element<L>>(
    p: &Reducer,
    xs: &mut [T],
    ys: Factors<'_, T>,
) -> usize {
    // This kernel's work follows the type, but scalar work follows the modulus.
    if const { HAS_ENGINE && L <= batch::MAX_LIMBS }
        && xs.len() >= 8
        && 2 * p.shape.limbs > L
        && let Some(engine) = engine()
    {
        return Batch::mul_slice(engine, p, xs, ys);
    }
    0
}

/// Adds the products of a prefix of `xs` and `ys` to `sum`, and returns the length of that prefix.
#[inline(always)]
pub(super) fn dot<const L: usize, T: Element<L>>(sum: &mut [u64], xs: &[T], ys: &[T]) -> usize {
    if const { HAS_ENGINE && L <= batch::MAX_LIMBS }
        && xs.len() >= 32
        && let Some(engine) = engine()
    {
        return batch::dot(engine, sum, xs, ys);
    }
    0
}
