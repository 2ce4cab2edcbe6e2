//! The optional features, against the crates that they connect to.

#![cfg(all(
    feature = "crypto-bigint",
    feature = "ctutils",
    feature = "ff",
    feature = "num-traits",
    feature = "serde",
    feature = "zeroize"
))]

mod curves;
mod element;
mod field;
mod formats;
mod macros;
mod nist;
mod proofs;
mod traits;
