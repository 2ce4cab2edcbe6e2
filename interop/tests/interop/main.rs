//! The optional features, against the crates that they connect to.

#![cfg(all(
    feature = "crypto-bigint",
    feature = "ff",
    feature = "num-traits",
    feature = "serde",
    feature = "zeroize"
))]

mod field;
mod formats;
mod traits;
