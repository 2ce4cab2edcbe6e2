//! The assembly for AArch64. It keeps carries in the flags, and uses only instructions that every such processor has.
//!
//! LLVM can keep a chain of carries there by itself. But it often does not, and inside a loop it
//! may turn a carry into a branch.

mod divsteps;
#[cfg(all(target_feature = "neon", target_endian = "little"))]
mod neon;
mod rows;
#[cfg(all(target_feature = "neon", target_endian = "little", target_os = "none"))]
mod strict_alignment;
mod sums;

pub(crate) use divsteps::divsteps;
pub(crate) use rows::FlagRows;
pub(crate) use sums::{add, keep_if_negative, sub, subtract_unless};
