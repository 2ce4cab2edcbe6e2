//! Runs machine code on symbols. Every address and every branch must be concrete, so loops unroll.

pub mod word;
