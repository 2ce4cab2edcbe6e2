//! Targets without kernels of their own.

use super::Portable;
use crate::limbs::Mask;

pub(crate) use crate::limbs::{add_carrying as add, sub_carrying as sub};

/// Drops its input. On x86-64 it keeps it.
macro_rules! if_x86 {
    ($($code:tt)*) => {};
}
pub(crate) use if_x86;

pub(crate) type FastRows = Portable;

pub(crate) const HAS_FAST_ROWS: bool = false;
pub(crate) const HAS_WIDE: bool = false;
pub(crate) const HAS_NARROW: bool = false;

#[inline(always)]
pub(crate) fn fast_rows() -> Option<FastRows> {
    None
}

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

#[inline(always)]
pub(crate) fn mask(bit: u64) -> Mask {
    Mask::from_bit(bit)
}

#[inline(always)]
pub(crate) fn copy_by_limbs<const L: usize>(x: &[u64; L]) -> [u64; L] {
    *x
}
