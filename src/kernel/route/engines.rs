//! The vector engines that this build may use.

use crate::arch;

/// Whether each engine can ever answer. Without an optimiser, intrinsics are calls and lose to assembly.
pub(crate) const HAS_IFMA: bool = cfg!(barrett_lane_twin) || arch::HAS_IFMA && !cfg!(unoptimized);
pub(crate) const HAS_AVX2: bool = arch::HAS_AVX2 && !cfg!(unoptimized);

#[cfg(barrett_lane_twin)]
pub(crate) type IfmaEngine = arch::PortableEngine<8>;
#[cfg(not(barrett_lane_twin))]
pub(crate) type IfmaEngine = arch::IfmaEngine;

#[inline(always)]
pub(super) fn ifma_engine() -> Option<IfmaEngine> {
    #[cfg(barrett_lane_twin)]
    return Some(arch::PortableEngine);
    #[cfg(not(barrett_lane_twin))]
    arch::ifma_engine()
}
