//! Barrett arithmetic on vectors of digits.
//!
//! An *engine* is a set of vector instructions that can multiply digits: AVX2 or AVX-512 IFMA. The modules `avx2` and
//! `ifma` spread one long number across the lanes. `batch` gives each lane a short number of its own, on either engine, and
//! `tiles` gives each a long power on IFMA.

mod avx2;
mod batch;
mod ifma;
mod lengths;
#[cfg(test)]
mod tests;
pub(super) mod tiles;

pub(super) use batch::{Batch, dot, run_with_digits};
pub(crate) use batch::{LaneChoice, LaneJob, Lazy, Multiplier};

use super::monoid::Chain;
use super::reducer::{Reducer, Shape};
use super::route::{self, HAS_AVX2, HAS_IFMA, IfmaEngine, Route, Work};
use super::window::Term;
use crate::arch::Avx2Engine;
use ifma::IfmaKernel;
use ifma::pair::PairStep;
use lengths::{ifma_kernel, ifma_pair_step};

/// The most unused bits in the top limb of `n` at which operands may be any `k` limbs.
pub(super) const MOST_SPARE: u32 = 25;

/// Returns the bits of an operand of one long product: all its limbs, if they are not far above `n`.
#[inline(always)]
fn operand_bits(shape: &Shape) -> u32 {
    if shape.spare() <= MOST_SPARE { shape.bits + shape.spare() } else { shape.bits }
}

/// What serves one long number.
#[derive(Clone, Copy)]
pub(super) enum LongKernel {
    Ifma(IfmaKernel<IfmaEngine>),
    Avx2(Avx2Engine),
}

/// The two kinds of `Work` on one long number, as a constant parameter can name them.
pub(super) const FOR_PRODUCT: bool = false;
pub(super) const FOR_POWER: bool = true;

impl LongKernel {
    /// Returns the kernel for a modulus in a type of `L` limbs, if the route of that work is an engine.
    #[inline(always)]
    pub(super) fn choose<const L: usize, const WORK: bool>(p: &Reducer) -> Option<Self> {
        const fn work(kind: bool) -> Work {
            if kind == FOR_POWER { Work::Power } else { Work::Product }
        }
        if const { matches!(route::linked(work(WORK), L), (false, false)) } {
            return None;
        }
        match route::choose::<L>(const { work(WORK) }, p) {
            Route::Ifma(engine) if const { HAS_IFMA } => Some(Self::Ifma(ifma_kernel::<L>(engine, &p.shape))),
            Route::Avx2(engine) => Some(Self::Avx2(engine)),
            _ => None,
        }
    }

    /// Multiplies the low `k` limbs of `x` by those of `y`, or by themselves, modulo `n`.
    #[inline(never)]
    pub(super) fn mul_assign(self, p: &Reducer, x: &mut [u64], y: Option<&[u64]>) {
        let (x, y) = (&mut x[..p.shape.limbs], y.map(|y| &y[..p.shape.limbs]));
        match self {
            Self::Ifma(kernel) if const { HAS_IFMA } => ifma::ModulusInDigits::mul_once(kernel, p, x, y),
            Self::Avx2(engine) if const { HAS_AVX2 } => avx2::ModulusInDigits::mul_once(engine, p, x, y),
            _ => unreachable!(),
        }
    }

    /// Sets `x`, of `k` limbs, to the value of `chain` modulo `n`.
    #[inline(never)]
    pub(super) fn pow(self, p: &Reducer, x: &mut [u64], chain: &dyn Chain) {
        match self {
            Self::Ifma(kernel) if const { HAS_IFMA } => ifma::ModulusInDigits::pow(kernel, p, x, chain),
            Self::Avx2(engine) if const { HAS_AVX2 } => avx2::ModulusInDigits::pow(engine, p, x, chain),
            _ => unreachable!(),
        }
    }
}

/// Returns the value of each term modulo its own modulus, if both have one kernel, and that has a step for two numbers.
#[inline(always)]
pub(super) fn pow_pair<const L: usize>(
    kernels: [LongKernel; 2],
    moduli: [&Reducer; 2],
    terms: &[Term<'_>; 2],
) -> Option<[[u64; L]; 2]> {
    let [LongKernel::Ifma(kernel), LongKernel::Ifma(second)] = kernels else { return None };
    let step = ifma_pair_step::<L>(kernel.digits).filter(|_| kernel.digits == second.digits)?;
    let [mut a, mut b] = [[0; L]; 2];
    pow_pair_on(
        (kernel, step),
        moduli,
        [&mut a[..moduli[0].shape.limbs], &mut b[..moduli[1].shape.limbs]],
        terms,
    );
    Some([a, b])
}

/// Not generic, so that it is compiled once.
#[inline(never)]
fn pow_pair_on(
    kernels: (IfmaKernel<IfmaEngine>, PairStep<IfmaEngine>),
    moduli: [&Reducer; 2],
    outs: [&mut [u64]; 2],
    terms: &[Term<'_>; 2],
) {
    if const { HAS_IFMA } {
        ifma::pair::pow(kernels, moduli, outs, terms);
    }
}

/// Returns `a·b mod n`, unless `n` has a light reduction, or is too short for its type. `p` should be a constant.
#[inline(always)]
pub(crate) fn mul_in_columns<const L: usize>(p: &Reducer, a: &[u64; L], b: &[u64; L]) -> Option<[u64; L]> {
    if !p.is_light() { batch::single::mul(p, a, b) } else { None }
}
