//! The optional features, against the crates that they connect to.

#![cfg(all(
    feature = "crypto-bigint",
    feature = "ctutils",
    feature = "ff",
    feature = "num-traits",
    feature = "serde",
    feature = "zeroize"
))]

#[cfg(feature = "ark-ff")]
mod ark;
mod bare_formats;
#[cfg(feature = "ark-ff")]
mod bn254;
mod curves;
mod element;
mod field;
mod formats;
mod macros;
mod nist;
mod proofs;
mod stacks;
mod traits;
