//! What a vector can do, as traits. Kernels are generic functions over these.
//!
//! A *lane* is one element of a vector. Each trait has an implementation in plain Rust, which every
//! target can run, and which the processor's own is tested against.
//!
//! | A lane holds | Trait | In plain Rust |
//! |---|---|---|
//! | One residue of a `word` type | `words`, and `transform` for what a transform needs besides | `one_word` |
//! | One digit of a long number | `digits` | `digit_arrays` |

#[allow(unused_macros, unused_imports, reason = "some targets have no vectors")]
pub(super) mod define;
mod digit_arrays;
mod digits;
mod one_word;
mod transform;
#[allow(dead_code, reason = "only vector instructions need some of it")]
mod words;

#[allow(unused_imports, reason = "only checks and other targets name it")]
pub(crate) use digit_arrays::Twin;
pub(crate) use digits::{Engine, Lanes, Narrow, NarrowLanes, WIDE_BITS, WIDE_MASK, Wide, WideLanes};
pub(crate) use one_word::{Plain, PlainLane, Sign};
pub(crate) use transform::{QuickProduct, TransformLanes};
pub(super) use words::vectors;
#[allow(unused_imports, reason = "only x86-64 has lanes that multiply by halves")]
pub(crate) use words::{HalfLanes, OnLanes, Word, WordLanes, on_lanes};
