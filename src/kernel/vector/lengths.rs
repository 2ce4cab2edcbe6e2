//! The IFMA kernel for each length of modulus.

use super::ifma::pair::{self, PairStep};
use super::ifma::{self, IfmaKernel, ModulusInDigits, Step};
use crate::kernel::reducer::Shape;
use crate::kernel::route::{HAS_IFMA, IfmaEngine};

/// Returns the IFMA kernel for a modulus in a type of `L` limbs.
///
/// Short loops cost as much as their work, so a short modulus is padded to the next length that is
/// unrolled. Each is compiled once, and a program links only those that its types can reach.
#[inline(always)]
pub(super) fn ifma_kernel<const L: usize>(engine: IfmaEngine, shape: &Shape) -> IfmaKernel<IfmaEngine> {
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
    IfmaKernel { engine, digits, step }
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
