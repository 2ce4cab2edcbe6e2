//! Targets without kernels of their own.

/// Drops its input. On x86-64 it keeps it.
macro_rules! if_x86 {
    ($($code:tt)*) => {};
}
pub(crate) use if_x86;

pub(crate) const HAS_IFMA: bool = false;

#[cfg(any(test, not(barrett_lane_twin)))]
pub(crate) fn ifma() -> Option<crate::arch::Twin> {
    None
}
