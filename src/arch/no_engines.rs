//! Placeholders for the AVX2 and IFMA engines, on targets that cannot have them.

/// Drops its input. Where x86-64's vectors may be used, it keeps it.
macro_rules! if_x86_vectors {
    ($($code:tt)*) => {};
}
pub(crate) use if_x86_vectors;

pub(crate) const HAS_IFMA: bool = false;
pub(crate) const HAS_AVX2: bool = false;

#[cfg(any(test, not(barrett_lane_twin)))]
pub(crate) type IfmaEngine = super::PortableEngine<8>;
pub(crate) type Avx2Engine = super::PortableEngine<4>;

#[cfg(any(test, not(barrett_lane_twin)))]
pub(crate) fn ifma_engine() -> Option<IfmaEngine> {
    None
}

#[inline(always)]
pub(crate) fn avx2_engine() -> Option<Avx2Engine> {
    None
}
