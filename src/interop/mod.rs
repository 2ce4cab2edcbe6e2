//! Traits of other crates, each behind the feature of its name.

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
mod serde;
#[cfg(feature = "serde")]
pub mod serde_le;
#[cfg(feature = "serde")]
pub(crate) mod serde_request;
#[cfg(feature = "zeroize")]
mod zeroize;
