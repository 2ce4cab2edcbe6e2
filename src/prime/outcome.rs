//! How a test of a candidate gives up its secrecy.

use crate::limbs::Mask;

/// Returns `mask` as a value that no longer depends on a secret, by branching on it.
///
/// The leak checks know each call by its line, which the compiler would not keep for a branch in the caller.
#[inline(never)]
pub(super) fn outcome(mask: Mask) -> bool {
    mask.reveal() && core::hint::black_box(true)
}
