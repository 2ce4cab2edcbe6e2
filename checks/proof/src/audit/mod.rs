//! Checks on the checker: that its instructions are the processor's, and that it rejects wrong code.

pub mod faults;
pub mod processors;
