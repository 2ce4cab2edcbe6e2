//! Which of x86-64's vector extensions this build may use, after the cap of `--cfg barrett_backend`.

use super::{ALLOW_ADX, Avx2};

#[cfg(any(barrett_backend = "portable", barrett_backend = "adx"))]
crate::arch::lanes::vectors! { u16; u32; u64; }
#[cfg(barrett_backend = "avx2")]
crate::arch::lanes::vectors! { u16, super::avx2::U16x16; u32, super::avx2::U32x8; u64, super::avx2::U64x4; }
#[cfg(not(any(barrett_backend = "portable", barrett_backend = "adx", barrett_backend = "avx2")))]
crate::arch::lanes::vectors! { u16, super::avx2::U16x16, super::avx512::U16x32; u32, super::avx2::U32x8, super::avx512::U32x16; u64, super::avx2::U64x4, super::avx512::U64x8<64>; }

/// Keeps its input. On other targets it drops it.
macro_rules! if_x86_vectors {
    ($($code:tt)*) => { $($code)* };
}
pub(crate) use if_x86_vectors;

// What `--cfg barrett_backend` leaves enabled.
pub(super) const ALLOW_AVX2: bool = ALLOW_ADX && !cfg!(barrett_backend = "adx");
pub(super) const ALLOW_AVX512: bool = ALLOW_AVX2 && !cfg!(barrett_backend = "avx2");

#[cfg(any(test, not(barrett_lane_twin)))]
pub(crate) type IfmaEngine = super::Avx512;
pub(crate) type Avx2Engine = Avx2;

/// Whether `ifma_engine` and `avx2_engine` can ever answer.
pub(crate) const HAS_IFMA: bool = ALLOW_AVX512;
pub(crate) const HAS_AVX2: bool = ALLOW_AVX2;

#[cfg(any(test, not(barrett_lane_twin)))]
#[inline(always)]
pub(crate) fn ifma_engine() -> Option<IfmaEngine> {
    IfmaEngine::detect()
}

#[inline(always)]
pub(crate) fn avx2_engine() -> Option<Avx2Engine> {
    Avx2::detect()
}
