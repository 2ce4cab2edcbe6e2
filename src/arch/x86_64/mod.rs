//! The x86-64 tokens and their kernels.

mod adx;
mod avx2;
mod avx512;
mod digits;
mod divsteps;
mod registers;
mod simd;
#[cfg(test)]
mod tests;

pub(crate) use crate::limbs::{clear, subtract_unless};
pub(crate) use adx::Adx;
pub(crate) use avx2::{Avx2, U16x16, U32x8, U64x4};
pub(crate) use avx512::{Avx512, Avx512Bw, U16x32, U32x16, U64x8};
pub(crate) use divsteps::divsteps;
pub(crate) use registers::{add, copy_by_limbs, keep_if_negative, mask, sub, unfused};

#[cfg(any(barrett_backend = "portable", barrett_backend = "adx"))]
super::lanes::vectors! { u16; u32; u64; }
#[cfg(barrett_backend = "avx2")]
super::lanes::vectors! { u16, U16x16; u32, U32x8; u64, U64x4; }
#[cfg(not(any(barrett_backend = "portable", barrett_backend = "adx", barrett_backend = "avx2")))]
super::lanes::vectors! { u16, U16x16, U16x32; u32, U32x8, U32x16; u64, U64x4, U64x8<64>; }

#[inline(always)]
pub(crate) fn copy(to: &mut [u64], from: &[u64]) {
    to.copy_from_slice(from);
}

/// Keeps its input. On other targets it drops it.
macro_rules! if_x86 {
    ($($code:tt)*) => { $($code)* };
}
pub(crate) use if_x86;

// What `--cfg barrett_backend` leaves enabled.
const ALLOW_ADX: bool = !cfg!(barrett_backend = "portable");
const ALLOW_AVX2: bool = ALLOW_ADX && !cfg!(barrett_backend = "adx");
const ALLOW_AVX512: bool = ALLOW_AVX2 && !cfg!(barrett_backend = "avx2");

pub(crate) type FastRows = Adx;

/// Whether `fast_rows` can ever answer.
pub(crate) const HAS_FAST_ROWS: bool = ALLOW_ADX;

/// Whether `divsteps` is to be used in place of its portable twin.
pub(crate) const HAS_FAST_DIVSTEPS: bool = !cfg!(barrett_backend = "portable");

/// Whether `fast_rows` can ever fail to.
pub(crate) const NEEDS_PORTABLE_ROWS: bool = true;

/// Returns rows that are faster than the portable ones, if this processor has them.
#[inline(always)]
pub(crate) fn fast_rows() -> Option<FastRows> {
    Adx::detect()
}

#[cfg(any(test, not(barrett_lane_twin)))]
pub(crate) type WideEngine = Avx512;
pub(crate) type NarrowEngine = Avx2;

/// Whether `wide_engine` and `narrow_engine` can ever answer.
pub(crate) const HAS_WIDE: bool = ALLOW_AVX512;
pub(crate) const HAS_NARROW: bool = ALLOW_AVX2;

#[cfg(any(test, not(barrett_lane_twin)))]
#[inline(always)]
pub(crate) fn wide_engine() -> Option<WideEngine> {
    Avx512::detect()
}

#[inline(always)]
pub(crate) fn narrow_engine() -> Option<NarrowEngine> {
    Avx2::detect()
}
