//! The methods on slices of words. Each is an `Operation`, written once for any lanes, and takes any words.
//!
//! | File | Job |
//! |---|---|
//! | `operation` | Picking the lanes and the kernels for a call |
//! | `arithmetic` | Reductions, sums and products |
//! | `signs` | Signed words, and the infinity norm |
//! | `rounding` | Compression, and splitting into high and low parts |
//!
//! The methods are `#[inline]`, so that a program compiles only those that it calls.

pub(super) mod arithmetic;
pub(super) mod operation;
pub(super) mod rounding;
pub(super) mod signs;
