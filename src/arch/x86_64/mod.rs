//! The backends of x86-64: ADX, AVX2 and AVX-512. Soft-float targets, such as operating systems' kernels and firmware,
//! get only ADX.

mod adx;
#[cfg(x86_vectors)]
mod allowed_vectors;
#[cfg(x86_vectors)]
mod avx2;
#[cfg(x86_vectors)]
mod avx512;
#[cfg(x86_vectors)]
mod clear;
mod divsteps;
#[cfg(x86_vectors)]
mod engines;
mod registers;
#[cfg(x86_vectors)]
mod simd;
#[cfg(all(test, x86_vectors))]
mod tests;

pub(crate) use crate::limbs::{clear, subtract_unless};
pub(crate) use adx::Adx;
pub(crate) use divsteps::divsteps;
pub(crate) use registers::{add, copy_by_limbs, keep_if_negative, mask, sub, unfused};
#[cfg(x86_vectors)]
pub(crate) use {allowed_vectors::*, avx2::Avx2, avx512::Avx512, clear::clear_registers};

#[cfg(not(x86_vectors))]
super::lanes::vectors! { u16; u32; u64; }

#[inline(always)]
pub(crate) fn copy(to: &mut [u64], from: &[u64]) {
    to.copy_from_slice(from);
}

/// Whether this build may use ADX. Without an operating system nothing is detected, so the flags must name it.
const ALLOW_ADX: bool = !cfg!(barrett_backend = "portable")
    && cfg!(any(
        not(any(target_os = "none", target_os = "uefi")),
        all(target_feature = "adx", target_feature = "bmi2")
    ));

/// Always true in a user's build.
#[cfg(not(feature = "test-hooks"))]
#[inline(always)]
const fn is_uncapped(_: super::Backend) -> bool {
    true
}

/// Returns whether the variable `BARRETT_BACKEND` leaves a test this backend.
#[cfg(feature = "test-hooks")]
#[inline(never)]
fn is_uncapped(backend: super::Backend) -> bool {
    static CAP: std::sync::LazyLock<usize> = std::sync::LazyLock::new(|| {
        let position = |name| ["portable", "adx", "avx2"].iter().position(|lower| name == *lower);
        std::env::var("BARRETT_BACKEND").map_or(usize::MAX, |name| position(name).expect("unknown backend"))
    });
    backend as usize <= *CAP
}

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
