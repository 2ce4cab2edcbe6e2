//! A *batch*: `N` independent numbers modulo one `n`, one in each lane, with one vector for each digit.
//!
//! `step` is the Barrett step. `slices` runs it on any modulus, and reduces each product fully. `lazy` runs it on a
//! compile-time modulus, and keeps its values in their lanes from one operation to the next.

mod columns;
mod dot;
mod geometry;
mod lazy;
mod multiplier;
mod scaling;
pub(super) mod single;
mod slices;
mod step;
#[cfg(test)]
mod tests;
mod transpose;

pub(in crate::kernel) use dot::dot;
pub(in crate::kernel) use lazy::run_with_digits;
pub(crate) use lazy::{LaneChoice, LaneJob, Lazy};
pub(crate) use multiplier::Multiplier;
pub(in crate::kernel) use slices::Batch;
