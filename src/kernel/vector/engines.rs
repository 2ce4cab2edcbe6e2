//! The engines that this build may use, and the wide one's step for each length.

use super::wide::{self, Large, Step};
use crate::arch;
use crate::kernel::reducer::Shape;

pub(super) use arch::NarrowEngine;

/// Whether each engine can ever answer. Without an optimiser, intrinsics are calls and lose to assembly.
pub(super) const HAS_WIDE: bool = cfg!(barrett_lane_twin) || arch::HAS_WIDE && !cfg!(unoptimized);
pub(super) const HAS_NARROW: bool = arch::HAS_NARROW && !cfg!(unoptimized);

#[cfg(barrett_lane_twin)]
pub(super) type WideEngine = arch::Twin<8>;
#[cfg(not(barrett_lane_twin))]
pub(super) type WideEngine = arch::WideEngine;

#[inline(always)]
pub(super) fn wide_engine() -> Option<WideEngine> {
    #[cfg(barrett_lane_twin)]
    return Some(arch::Twin);
    #[cfg(not(barrett_lane_twin))]
    arch::wide_engine()
}

/// Returns the wide kernel for a modulus in a type of `L` limbs, if there is an engine.
///
/// Short loops cost as much as their work, so a short modulus is padded to the next length that is
/// unrolled. Each is compiled once, and a program links only those that its types can reach.
#[inline(always)]
pub(super) fn wide_kernel<const L: usize>(shape: &Shape) -> Option<wide::Kernel<WideEngine>> {
    macro_rules! compiled {
        ($D:literal) => {{
            #[inline(never)]
            fn step(large: &mut Large<'_, WideEngine>, x: &mut [[u64; 8]], y: Option<&[[u64; 8]]>) {
                if const { HAS_WIDE } {
                    large.step::<$D>(x, y);
                }
            }
            step
        }};
    }
    let (digits, step): (usize, Step<WideEngine>) = match wide::least_digits(shape) {
        digits if const { L > 32 } && digits > 40 => (digits, compiled!(0)),
        31.. if const { L > 24 } => (40, compiled!(40)),
        21.. if const { L > 16 } => (30, compiled!(30)),
        digits if const { L > 12 } && (digits > 15 || const { L > 16 }) => (20, compiled!(20)),
        _ => (15, compiled!(15)),
    };
    Some(wide::Kernel { engine: wide_engine()?, digits, step })
}
