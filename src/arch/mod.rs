//! Everything that depends on the processor, and all of the crate's `unsafe`.
//!
//! Two rules keep it sound:
//!
//! 1. An instruction that a processor may lack is reached only through a *token*, a type whose one
//!    constructor asks the processor first. A vector value is made only by a token, so holding one
//!    is proof too.
//! 2. Assembly and intrinsics touch memory only through slices or arrays whose lengths were
//!    checked in the same function.
//!
//! Arm's assembly needs no token: it uses only what every processor of the target has.
//!
//! Every routine here has a *twin* in portable Rust, and unit tests compare the two.

#![allow(unsafe_code)]

// The pointers of x32 do not fit the assembly's addressing.
#[cfg(all(target_arch = "x86_64", target_pointer_width = "64", not(miri)))]
#[path = "x86_64/mod.rs"]
mod target;
#[cfg(not(all(target_arch = "x86_64", target_pointer_width = "64", not(miri))))]
#[path = "generic.rs"]
mod target;

#[cfg(all(
    target_arch = "aarch64",
    target_pointer_width = "64",
    not(miri),
    not(barrett_backend = "portable")
))]
mod aarch64;
mod guard;
mod lanes;
#[cfg(not(all(x86_vectors, target_pointer_width = "64", not(miri))))]
mod no_engines;
#[cfg(any(test, not(target_pointer_width = "64")))]
mod product32;
mod rows;
#[cfg(any(test, not(target_pointer_width = "64")))]
mod rows32;
#[cfg(test)]
mod tests;

pub(crate) use guard::{guarded, stack_position};
pub(crate) use lanes::*;
#[cfg(not(all(x86_vectors, target_pointer_width = "64", not(miri))))]
pub(crate) use no_engines::*;
pub(crate) use rows::{Portable, Rows};
#[cfg(test)]
pub(crate) use rows32::Rows32;
#[cfg(not(target_pointer_width = "64"))]
pub(crate) use rows32::{add_interleaved, sub_interleaved};
pub(crate) use target::*;
#[cfg(target_pointer_width = "64")]
pub(crate) use target::{add as add_interleaved, sub as sub_interleaved};

/// The instruction set that run-time arithmetic uses. See [`backend`].
///
/// ```
/// let backend: barrett::Backend = barrett::backend();
/// assert!(["portable", "adx", "avx2", "avx512-ifma"].contains(&backend.to_string().as_str()));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Nothing that has to be detected: plain Rust, and on Arm a few instructions that the target always has.
    Portable,
    /// x86-64 with BMI2 and ADX for multi-limb products.
    Adx,
    /// AVX2 for large products and powers, and slices of up to six limbs, and ADX as above if the processor has it.
    Avx2,
    /// AVX-512 IFMA for large products and powers, and slices of up to nine limbs, and ADX for the rest.
    Avx512Ifma,
}

/// Returns the fastest backend that this processor and this build allow.
///
/// Building with `--cfg barrett_backend="portable"`, `"adx"` or `"avx2"` caps it.
#[must_use]
pub fn backend() -> Backend {
    if_x86_vectors! {
        if Avx512::detect().is_some() {
            return Backend::Avx512Ifma;
        } else if Avx2::detect().is_some() {
            return Backend::Avx2;
        }
    }
    if cfg!(target_arch = "x86_64") && usize::BITS == 64 && fast_rows().is_some() {
        Backend::Adx
    } else {
        Backend::Portable
    }
}

impl core::fmt::Display for Backend {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(match self {
            Self::Portable => "portable",
            Self::Adx => "adx",
            Self::Avx2 => "avx2",
            Self::Avx512Ifma => "avx512-ifma",
        })
    }
}
