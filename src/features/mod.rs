//! The optional Cargo features. Each module implements the traits of the crate that it is named for.

#[cfg(feature = "ark-ff")]
pub(crate) mod ark_ff;
#[cfg(feature = "crypto-bigint")]
mod crypto_bigint;
#[cfg(feature = "ctutils")]
mod ctutils;
#[cfg(feature = "ff")]
pub(crate) mod ff;
#[cfg(feature = "num-traits")]
mod num_traits;
#[cfg(feature = "rand_core")]
mod rand_core;
#[cfg(feature = "serde")]
pub(crate) mod serde;
#[cfg(feature = "zeroize")]
mod zeroize;
