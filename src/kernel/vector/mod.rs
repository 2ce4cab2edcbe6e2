//! Barrett arithmetic on vectors of digits, and the choice of when it is faster than scalar code.
//!
//! An *engine* is a set of vector instructions that can multiply digits: AVX2 or AVX-512 IFMA. The modules `avx2` and
//! `ifma` spread one long number across the lanes. `batch` gives each lane a short number of its own, on either engine, and
//! `tiles` gives each a long power on IFMA. `many` chooses when those two run.

mod avx2;
mod batch;
mod engines;
mod ifma;
mod many;
#[cfg(test)]
mod tests;
mod tiles;

pub(crate) use batch::{LaneChoice, LaneJob, Lazy, Multiplier};
#[cfg(feature = "rand_core")]
pub(crate) use many::has_power_lanes;
pub(crate) use many::{
    LANE_GROUPS, dot, lane_group, lanes_pay, mul_slice, pow_in_lanes, run_in_lanes, takes_dot,
};
pub(crate) use tiles::{LANES as POWER_LANES, MOST_LIMBS as WIDEST_LANE_POWER};

use super::monoid::Chain;
use super::reducer::{Reducer, Shape};
use super::window::Term;
use crate::arch::avx2_engine;
use engines::{Avx2Engine, HAS_AVX2, HAS_IFMA, IfmaEngine, ifma_kernel, ifma_pair_step};
use ifma::pair::PairStep;

// The fewest limbs at which each engine beats scalar code: in a power, and in one product with its
// conversions.
const IFMA_POW_FROM: usize = 10;
const IFMA_MUL_FROM: usize = 16;
// A scalar product with a light reduction keeps up with IFMA for longer, and beats AVX2 at every length.
const IFMA_LIGHT_POW_FROM: usize = 13;
const IFMA_LIGHT_MUL_FROM: usize = 21;
const AVX2_POW_FROM: usize = 13;
const AVX2_MUL_FROM: usize = 33;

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
fn kernel<const L: usize, const IFMA_FROM: usize, const AVX2_FROM: usize>(
    p: &Reducer,
    ifma_light_from: usize,
) -> Option<Kernel> {
    if const { HAS_IFMA && L >= IFMA_FROM }
        && p.shape.limbs >= if p.is_light() { ifma_light_from } else { IFMA_FROM }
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
    kernel::<L, IFMA_MUL_FROM, AVX2_MUL_FROM>(p, IFMA_LIGHT_MUL_FROM)
}

/// Returns whether `mul_assign` beats even Shoup's product in scalar code.
#[inline(always)]
pub(super) fn outruns_shoup<const L: usize>(p: &Reducer) -> bool {
    matches!(product_kernel::<L>(p), Some(Kernel::Ifma(_)))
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
    kernel::<L, IFMA_POW_FROM, AVX2_POW_FROM>(p, IFMA_LIGHT_POW_FROM)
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
