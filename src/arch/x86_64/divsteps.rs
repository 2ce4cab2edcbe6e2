//! The inner loop of modular inversion, 20 divsteps, in assembly for any x86-64 processor.

use crate::limbs::divsteps::RUN;
use core::arch::asm;

/// [`crate::limbs::divsteps::run`].
#[inline(never)]
pub(crate) fn divsteps(zeta: &mut i64, mut f: i64, mut g: i64) -> (i64, i64) {
    // Each step leaves its last decrement and its halving to the next, which needs the flags of the
    // one and can test `g` before the other. The first step has neither to make up for.
    macro_rules! step {
        ($test_zeta:literal, $lowest_bit:literal, $halve:literal) => {
            concat!(
                "mov {addend}, {f}\n",
                "neg {addend}\n",
                $test_zeta,
                "\n",
                // If δ ≤ 0, then f is added and not subtracted, and nothing swaps.
                "cmovns {addend}, {f}\n",
                "mov {swaps}, {g}\n",
                "cmovns {swaps}, {zero}\n",
                // If g is even, nothing is added.
                "test {g}, ",
                $lowest_bit,
                "\n",
                "cmovz {addend}, {zero}\n",
                "mov {flipped}, {zeta}\n",
                "not {flipped}\n",
                $halve,
                "\n",
                "test {swaps}, ",
                $lowest_bit,
                "\n",
                "cmovnz {f}, {g}\n",
                "cmovnz {zeta}, {flipped}\n",
                "add {g}, {addend}",
            )
        };
    }
    // SAFETY: every x86-64 processor has the instructions, and they touch only registers.
    unsafe {
        asm!(
            step!("test {zeta}, {zeta}", 1, ""),
            ".rept {rest}",
            step!("dec {zeta}", 2, "sar {g}, 1"),
            ".endr",
            "dec {zeta}",
            "sar {g}, 1",
            zeta = inout(reg) *zeta, f = inout(reg) f, g = inout(reg) g, zero = in(reg) 0i64, rest = const RUN - 1,
            addend = out(reg) _, swaps = out(reg) _, flipped = out(reg) _,
            options(pure, nomem, nostack),
        );
    }
    (f, g)
}
