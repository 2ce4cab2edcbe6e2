//! The vector engines that this build may use, and the IFMA kernel for each length of modulus.

use super::ifma::pair::{self, PairStep};
use super::ifma::{self, ModulusInDigits, Step};
use crate::arch;
use crate::kernel::reducer::Shape;

pub(super) use arch::Avx2Engine;

/// Whether each engine can ever answer. Without an optimiser, intrinsics are calls and lose to assembly.
pub(super) const HAS_IFMA: bool = cfg!(barrett_lane_twin) || arch::HAS_IFMA && !cfg!(unoptimized);
pub(super) const HAS_AVX2: bool = arch::HAS_AVX2 && !cfg!(unoptimized);

#[cfg(barrett_lane_twin)]
pub(super) type IfmaEngine = arch::PortableEngine<8>;
#[cfg(not(barrett_lane_twin))]
pub(super) type IfmaEngine = arch::IfmaEngine;

#[inline(always)]
pub(super) fn ifma_engine() -> Option<IfmaEngine> {
    #[cfg(barrett_lane_twin)]
    return Some(arch::PortableEngine);
    #[cfg(not(barrett_lane_twin))]
    arch::ifma_engine()
}

/// Returns the IFMA kernel for a modulus in a type of `L` limbs, if there is an engine.
///
/// Short loops cost as much as their work, so a short modulus is padded to the next length that is
/// unrolled. Each is compiled once, and a program links only those that its types can reach.
#[inline(always)]
pub(super) fn ifma_kernel<const L: usize>(shape: &Shape) -> Option<ifma::Kernel<IfmaEngine>> {
    macro_rules! compiled {
        ($D:literal) => {{
            #[inline(never)]
            fn step(
                modulus: &mut ModulusInDigits<'_, IfmaEngine>,
                x: &mut [[u64; 8]],
                y: Option<&[[u64; 8]]>,
            ) {
                if const { HAS_IFMA } {
                    modulus.step::<$D>(x, y);
                }
            }
            step
        }};
    }
    let (digits, step): (usize, Step<IfmaEngine>) = match ifma::least_digits(shape) {
        digits if const { L > 32 } && digits > 40 => (digits, compiled!(0)),
        31.. if const { L > 24 } => (40, compiled!(40)),
        21.. if const { L > 16 } => (30, compiled!(30)),
        digits if const { L > 12 } && (digits > 15 || const { L > 16 }) => (20, compiled!(20)),
        _ => (15, compiled!(15)),
    };
    Some(ifma::Kernel { engine: ifma_engine()?, digits, step })
}

/// Returns the step for two numbers of so many digits, if there is one. A longer step keeps the multipliers busy by itself.
#[inline(always)]
pub(super) fn ifma_pair_step<const L: usize>(digits: usize) -> Option<PairStep<IfmaEngine>> {
    macro_rules! compiled {
        ($D:literal) => {{
            #[inline(never)]
            fn step(
                moduli: &mut [ModulusInDigits<'_, IfmaEngine>; 2],
                x: &mut [[u64; 8]],
                y: Option<&[[u64; 8]]>,
            ) {
                if const { HAS_IFMA } {
                    pair::step::<_, $D>(moduli, x, y);
                }
            }
            Some(step)
        }};
    }
    match digits {
        15 if const { L <= 16 } => compiled!(15),
        20 if const { L > 12 } => compiled!(20),
        30 if const { L > 16 } => compiled!(30),
        _ => None,
    }
}
