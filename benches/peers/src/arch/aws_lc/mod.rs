//! Calls into aws-lc. The names of its internal functions start with the version of aws-lc-sys, which is pinned.

pub mod fields;
pub mod keys;
mod transforms;

pub use transforms::{dsa, kem};
