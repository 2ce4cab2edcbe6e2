//! The inner loop of gcds and inverses: a run of divsteps on single words.

use super::unrolled;
use core::hint::black_box;

// The widest factors that one instruction multiplies in full.
#[cfg(not(target_pointer_width = "64"))]
pub(crate) use {i32 as Word, i64 as DoubleWord, u32 as Unsigned};
#[cfg(target_pointer_width = "64")]
pub(crate) use {i64 as Word, i128 as DoubleWord, u64 as Unsigned};

/// The divsteps in a run: 20, or 9. That is the most for which a word holds three fields of one bit more.
pub(crate) const RUN: u32 = (Word::BITS - 3) / 3;

/// Returns `f` and `g` after a run of divsteps, and updates `zeta`, which is `−δ − 1/2`.
///
/// A divstep maps `(δ, f, g)`, with `f` odd, to `(1 − δ, g, (g − f)/2)` if `δ > 0` and `g` is odd,
/// and else to `(1 + δ, f, (g + (g mod 2)·f)/2)`. Each sum wraps at the word before it is halved.
#[inline(always)]
pub(crate) const fn run(zeta: &mut Word, mut f: Word, mut g: Word) -> (Word, Word) {
    // A barrier on each mask would sit on the critical path. Hiding this shift does its job:
    // the optimiser cannot tell that the masks have only two values.
    let top = black_box(Word::BITS - 1);
    let mut odd = (g << (Word::BITS - 1)).wrapping_shr(top);
    unrolled!(if cfg!(any(target_arch = "aarch64", has_umaal, target_family = "wasm")), _step in 0..RUN as usize => {
        let positive = zeta.wrapping_shr(top);
        let swap = positive & odd;
        let sum = g.wrapping_sub(swap).wrapping_add((f ^ positive) & odd);
        (*zeta, f, g) = ((*zeta ^ swap).wrapping_sub(1), f ^ (f ^ g) & swap, sum >> 1);
        odd = (sum << (Word::BITS - 2)).wrapping_shr(top);
    });
    (f, g)
}
