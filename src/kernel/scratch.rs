//! Working space on the stack, whose size is chosen at run time.

use super::window::MOST_ENTRIES;
use crate::arch::{avx2_engine, clear, guarded};
use crate::limbs::wipe;
use core::hint::black_box;

/// Whether a vector engine may ask. Only those need some of the sizes.
const HAS_ENGINES: bool = cfg!(any(x86_vectors, barrett_lane_twin, test));

/// The most limbs that `with_scratch` can give: at most 64 KiB, so that any call fits a thread of 128 with room to spare.
pub(super) const MOST_SCRATCH: usize = if MOST_ENTRIES == 32 || HAS_ENGINES { 8192 } else { 4608 };

/// Enough extra limbs to start on a cache line, so that no vector straddles two.
const SLACK: usize = if HAS_ENGINES { 7 } else { 0 };

/// Runs `job` on `len` zeros, in the smallest stack frame that holds them, and wipes them afterwards.
///
/// So the stack that a kernel needs follows the modulus, and no kernel is generic over a type's
/// width. The sizes just fit a power's 34 values when the limbs are a power of two.
#[inline(never)]
pub(super) fn with_scratch(len: usize, job: &mut dyn FnMut(&mut [u64])) {
    let frame = match len {
        0..=36 => frame::<{ 36 + SLACK }>,
        37..=72 => frame::<{ 72 + SLACK }>,
        73..=144 => frame::<{ 144 + SLACK }>,
        145..=288 => frame::<{ 288 + SLACK }>,
        289..=576 => frame::<{ 576 + SLACK }>,
        577..=864 if const { HAS_ENGINES } => frame::<{ 864 + SLACK }>,
        577..=1152 => frame::<{ 1152 + SLACK }>,
        1153..=2304 => frame::<{ 2304 + SLACK }>,
        2305..=4608 => frame::<{ 4608 + SLACK }>,
        // One product of the longest numbers on AVX2.
        4609..=5120 if const { HAS_ENGINES } => frame::<{ 5120 + SLACK }>,
        _ => frame::<{ MOST_SCRATCH + SLACK }>,
    };
    frame(len, job);
}

#[inline(never)]
fn frame<const LEN: usize>(len: usize, job: &mut dyn FnMut(&mut [u64])) {
    let mut frame = [0; LEN];
    let start = frame.as_ptr().align_offset(64).min(SLACK);
    let scratch = &mut frame[start..start + len];
    guarded(|| wipe::kernel::<LEN>(avx2_engine().is_some()), || job(scratch));
    clear(scratch);
    black_box(scratch);
}
