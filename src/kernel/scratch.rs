//! Working space whose size is chosen at run time, without a heap.

/// Starts on a cache line, so that no vector straddles two.
#[repr(align(64))]
struct Frame<const LEN: usize>([u64; LEN]);

/// Runs `job` on `len` zeros, in the smallest stack frame that holds them.
///
/// So the stack that a kernel needs follows the modulus, and no kernel is generic over a type's
/// width. The sizes just fit a power's 34 values when the limbs are a power of two.
#[inline]
pub(super) fn with_scratch(len: usize, job: &mut dyn FnMut(&mut [u64])) {
    let frame = match len {
        0..=36 => frame::<36>,
        37..=72 => frame::<72>,
        73..=144 => frame::<144>,
        145..=288 => frame::<288>,
        289..=576 => frame::<576>,
        577..=1152 => frame::<1152>,
        1153..=2304 => frame::<2304>,
        2305..=4608 => frame::<4608>,
        4609..=9216 => frame::<9216>,
        _ => frame::<13824>,
    };
    frame(len, job);
}

#[inline(never)]
fn frame<const LEN: usize>(len: usize, job: &mut dyn FnMut(&mut [u64])) {
    let mut frame = const { Frame([0; LEN]) };
    job(&mut frame.0[..len]);
}
