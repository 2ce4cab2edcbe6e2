//! Barrett arithmetic on vectors of digits, and the choice of when it is faster than scalar code.
//!
//! An *engine* is a set of vector instructions that can multiply digits: AVX2 or AVX-512 IFMA. The modules `avx2` and
//! `ifma` spread one long number across the lanes. `batch` gives each lane a short number of its own, on either engine.

mod avx2;
mod batch;
mod engines;
mod ifma;
#[cfg(test)]
mod tests;

use super::element::{Element, Factors};
use super::monoid::Chain;
use super::reducer::{Reducer, Shape, WIDEST_BATCH};
use super::window::Term;
use crate::arch::avx2_engine;
use batch::Batch;
use engines::{Avx2Engine, HAS_AVX2, HAS_IFMA, IfmaEngine, ifma_engine, ifma_kernel, ifma_pair_step};
use ifma::pair::PairStep;

// The fewest limbs at which each engine beats scalar code: in a power, and in one product with its
// conversions.
const IFMA_POW_FROM: usize = 10;
const IFMA_MUL_FROM: usize = 16;
const AVX2_POW_FROM: usize = 13;
const AVX2_MUL_FROM: usize = 33;

// The widest types whose slices beat scalar code.
const IFMA_BATCH_UP_TO: usize = WIDEST_BATCH;
const AVX2_BATCH_UP_TO: usize = 6;

/// The fewest terms for which a `dot` on an engine is worth its set-up.
const DOT_FROM: usize = 32;

/// The most unused bits in the top limb of `n` at which operands may be any `k` limbs.
const MOST_SPARE: u32 = 25;

/// Returns the bits of an operand of one long product: all its limbs, if they are not far above `n`.
#[inline(always)]
fn operand_bits(shape: &Shape) -> u32 {
    if shape.spare() <= MOST_SPARE { shape.bits + shape.spare() } else { shape.bits }
}

/// What serves one long number.
#[derive(Clone, Copy)]
pub(super) enum Kernel {
    Ifma(ifma::Kernel<IfmaEngine>),
    Avx2(Avx2Engine),
}

/// Returns the best engine's kernel, if the modulus has as many limbs as that engine needs.
#[inline(always)]
fn kernel<const L: usize, const IFMA_FROM: usize, const AVX2_FROM: usize>(p: &Reducer) -> Option<Kernel> {
    // A scalar product with a light reduction keeps up with the IFMA engine for longer, and beats the AVX2 one.
    if const { HAS_IFMA && L >= IFMA_FROM }
        && p.shape.limbs >= if p.is_light() { 2 * IFMA_FROM } else { IFMA_FROM }
        && let Some(kernel) = ifma_kernel::<L>(&p.shape)
    {
        return Some(Kernel::Ifma(kernel));
    }
    if const { HAS_AVX2 && L >= AVX2_FROM } && p.shape.limbs >= AVX2_FROM && !p.is_light() {
        return avx2_engine().map(Kernel::Avx2);
    }
    None
}

/// Returns whether `mul_assign` is not used, or takes any operands of `k` limbs.
#[inline(always)]
pub(super) fn takes_any_operands<const L: usize>(p: &Reducer) -> bool {
    p.shape.spare() <= MOST_SPARE || product_kernel::<L>(p).is_none()
}

/// Returns the kernel for `mul_assign`, if an engine is the faster way to make one product.
#[inline(always)]
pub(super) fn product_kernel<const L: usize>(p: &Reducer) -> Option<Kernel> {
    kernel::<L, IFMA_MUL_FROM, AVX2_MUL_FROM>(p)
}

/// Multiplies the low `k` limbs of `x` by those of `y`, or by themselves, modulo `n`.
#[inline(never)]
pub(super) fn mul_assign(kernel: Kernel, p: &Reducer, x: &mut [u64], y: Option<&[u64]>) {
    let (x, y) = (&mut x[..p.shape.limbs], y.map(|y| &y[..p.shape.limbs]));
    match kernel {
        Kernel::Ifma(kernel) if const { HAS_IFMA } => ifma::ModulusInDigits::mul_once(kernel, p, x, y),
        Kernel::Avx2(engine) if const { HAS_AVX2 } => avx2::ModulusInDigits::mul_once(engine, p, x, y),
        _ => unreachable!(),
    }
}

/// Returns the kernel for `pow`, if an engine is the faster way.
#[inline(always)]
pub(super) fn power_kernel<const L: usize>(p: &Reducer) -> Option<Kernel> {
    kernel::<L, IFMA_POW_FROM, AVX2_POW_FROM>(p)
}

/// Sets `x`, of `k` limbs, to the value of `chain` modulo `n`.
#[inline(never)]
pub(super) fn pow(kernel: Kernel, p: &Reducer, x: &mut [u64], chain: &dyn Chain) {
    match kernel {
        Kernel::Ifma(kernel) if const { HAS_IFMA } => ifma::ModulusInDigits::pow(kernel, p, x, chain),
        Kernel::Avx2(engine) if const { HAS_AVX2 } => avx2::ModulusInDigits::pow(engine, p, x, chain),
        _ => unreachable!(),
    }
}

/// Returns the value of each term modulo its own modulus, if an engine is faster on both at once than on each in turn.
#[inline(always)]
pub(super) fn pow_pair<const L: usize>(
    moduli: [&Reducer; 2],
    terms: &[Term<'_>; 2],
) -> Option<[[u64; L]; 2]> {
    if const { HAS_IFMA && L >= IFMA_POW_FROM }
        && let [Some(Kernel::Ifma(kernel)), Some(Kernel::Ifma(second))] = moduli.map(power_kernel::<L>)
        && kernel.digits == second.digits
        && let Some(step) = ifma_pair_step::<L>(kernel.digits)
    {
        let [mut a, mut b] = [[0; L]; 2];
        pow_pair_on(
            (kernel, step),
            moduli,
            [&mut a[..moduli[0].shape.limbs], &mut b[..moduli[1].shape.limbs]],
            terms,
        );
        return Some([a, b]);
    }
    None
}

/// Not generic, so that it is compiled once.
#[inline(never)]
fn pow_pair_on(
    kernels: (ifma::Kernel<IfmaEngine>, PairStep<IfmaEngine>),
    moduli: [&Reducer; 2],
    outs: [&mut [u64]; 2],
    terms: &[Term<'_>; 2],
) {
    if const { HAS_IFMA } {
        ifma::pair::pow(kernels, moduli, outs, terms);
    }
}

/// Whether `mul_in_columns` is the faster way for a compile-time modulus of `limbs` limbs.
pub(crate) const fn prefers_columns(limbs: usize) -> bool {
    cfg!(target_family = "wasm") && !cfg!(unoptimized) && matches!(limbs, 3..=6)
}

/// Returns `a·b mod n`, unless `n` has a light reduction, or is too short for its type. `p` should be a constant.
#[inline(always)]
pub(crate) fn mul_in_columns<const L: usize>(p: &Reducer, a: &[u64; L], b: &[u64; L]) -> Option<[u64; L]> {
    if !p.is_light() { batch::single::mul(p, a, b) } else { None }
}

/// Multiplies a prefix of `xs` by its factors modulo `n`, and returns the length of that prefix.
#[inline(always)]
pub(crate) fn mul_slice<const L: usize, T: Element<L>>(
    p: &Reducer,
    xs: &mut [T],
    ys: Factors<'_, T>,
) -> usize {
    // A batch's work follows the type, but scalar work follows the modulus.
    if const { HAS_IFMA && L <= IFMA_BATCH_UP_TO }
        && xs.len() >= 8
        && 2 * p.shape.limbs > L
        && let Some(engine) = ifma_engine()
    {
        return Batch::mul_slice(engine, p, xs, ys);
    }
    if const { HAS_AVX2 && L <= AVX2_BATCH_UP_TO }
        && xs.len() >= 8
        && !p.is_light()
        && let Some(engine) = avx2_engine()
    {
        return Batch::mul_slice(engine, p, xs, ys);
    }
    0
}

/// Returns whether a sum of `len` scalar products and their one reduction beats `len` of `mul_assign`.
#[inline(always)]
pub(super) fn is_outdone_by_dot<const L: usize>(p: &Reducer, len: usize) -> bool {
    match product_kernel::<L>(p) {
        None => true,
        // From there up, the engine reduces its product before scalar code has made one.
        Some(Kernel::Ifma(_)) if p.shape.limbs >= 24 => false,
        Some(_) => len >= 4,
    }
}

/// Returns whether `dot` would take some of `len` terms.
#[inline(always)]
pub(super) fn takes_dot<const L: usize>(len: usize) -> bool {
    len >= DOT_FROM
        && (const { HAS_IFMA && L <= IFMA_BATCH_UP_TO } && ifma_engine().is_some()
            || const { HAS_AVX2 && L <= AVX2_BATCH_UP_TO } && avx2_engine().is_some())
}

/// Sets `sum`, which is 0, to that of the products of a prefix of `xs` and `ys`, and
/// returns the length of that prefix.
#[inline(always)]
pub(super) fn dot<const L: usize, T: Element<L>>(sum: &mut [u64], xs: &[T], ys: &[T]) -> usize {
    if const { HAS_IFMA && L <= IFMA_BATCH_UP_TO }
        && xs.len() >= DOT_FROM
        && let Some(engine) = ifma_engine()
    {
        return batch::dot(engine, sum, xs, ys);
    }
    if const { HAS_AVX2 && L <= AVX2_BATCH_UP_TO }
        && xs.len() >= DOT_FROM
        && let Some(engine) = avx2_engine()
    {
        return batch::dot(engine, sum, xs, ys);
    }
    0
}
