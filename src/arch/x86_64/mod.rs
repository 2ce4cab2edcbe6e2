//! The x86-64 tokens and their kernels.

mod adx;
mod avx2;
mod avx512;
mod simd;
#[cfg(test)]
mod tests;

use core::arch::asm;

pub(crate) use adx::Adx;
pub(crate) use avx2::{Avx2, U32x8, U64x4};
pub(crate) use avx512::{Avx512, U32x16, U64x8};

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

/// Returns rows that are faster than the portable ones, if this processor has them.
#[inline(always)]
pub(crate) fn fast_rows() -> Option<FastRows> {
    Adx::detect()
}

/// Copies a short `x` with one move for each limb.
///
/// The compiler would move 16 bytes at a time, and such a load stalls until both of the 8-byte
/// stores that made the value have reached the cache.
#[inline(always)]
pub(crate) fn copy_by_limbs<const L: usize>(x: &[u64; L]) -> [u64; L] {
    if const { L > 12 } {
        return *x;
    }
    let (mut out, mut i) = ([0; L], 0);
    while i < L {
        // SAFETY: there is no instruction.
        unsafe {
            asm!("/* {0} */", inout(reg) x[i] => out[i], options(pure, nomem, nostack, preserves_flags))
        };
        i += 1;
    }
    out
}

/// Runs plain code, compiled for AVX2 if the processor has it. Mark `job` `#[inline(always)]`.
#[inline(always)]
pub(crate) fn with_wide_vectors(job: impl FnOnce()) {
    match Avx2::detect() {
        Some(avx2) => avx2.with_features(job),
        None => job(),
    }
}

/// Whether `ifma` can ever answer.
pub(crate) const HAS_IFMA: bool = ALLOW_AVX512;

#[cfg(any(test, not(barrett_lane_twin)))]
#[inline(always)]
pub(crate) fn ifma() -> Option<Avx512> {
    Avx512::detect()
}
