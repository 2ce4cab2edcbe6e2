//! What stands in for the vector engines of x86-64, on targets that cannot have them.

/// Drops its input. Where x86-64's vectors may be used, it keeps it.
macro_rules! if_x86_vectors {
    ($($code:tt)*) => {};
}
pub(crate) use if_x86_vectors;

pub(crate) const HAS_WIDE: bool = false;
pub(crate) const HAS_NARROW: bool = false;

#[cfg(any(test, not(barrett_lane_twin)))]
pub(crate) type WideEngine = super::Twin<8>;
pub(crate) type NarrowEngine = super::Twin<4>;

#[cfg(any(test, not(barrett_lane_twin)))]
pub(crate) fn wide_engine() -> Option<WideEngine> {
    None
}

#[inline(always)]
pub(crate) fn narrow_engine() -> Option<NarrowEngine> {
    None
}
