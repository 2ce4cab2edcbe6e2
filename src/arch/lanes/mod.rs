//! The traits that describe vector instructions. Each vector algorithm is a generic function over them.
//!
//! A *lane* is one element of a vector. Each trait has an implementation in plain Rust, which every
//! target can run, and which the processor's own is tested against.
//!
//! | A lane holds | Trait | In plain Rust |
//! |---|---|---|
//! | One residue of a `word` type | `words`, and `transform` for what a transform needs besides | `one_word` |
//! | One digit of a long number | `engine` | `portable_engine` |

#[allow(unused_macros, unused_imports, reason = "some targets have no vectors")]
pub(super) mod define;
mod engine;
mod one_word;
mod portable_engine;
mod transform;
#[allow(dead_code, reason = "only vector instructions need some of it")]
mod words;

pub(crate) use engine::{Engine, IFMA_BITS, IFMA_MASK, Lanes, Mul32, Mul32Lanes, Mul52, Mul52Lanes};
pub(crate) use one_word::{Plain, Sign};
#[allow(unused_imports, reason = "only checks and other targets name it")]
pub(crate) use portable_engine::PortableEngine;
pub(crate) use transform::{QuickProduct, TransformLanes};
pub(super) use words::vectors;
pub(crate) use words::{OnLanes, Word, WordLanes, on_lanes};
