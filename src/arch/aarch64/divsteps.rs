//! The inner loop of modular inversion, 20 divsteps, in AArch64 assembly.

use crate::limbs::divsteps::RUN;
use core::arch::asm;

/// [`crate::limbs::divsteps::run`].
#[inline(never)]
pub(crate) fn divsteps(zeta: &mut i64, mut f: i64, mut g: i64) -> (i64, i64) {
    // SAFETY: the instructions touch only registers.
    unsafe {
        asm!(
            "tst {g}, #1",
            ".rept {steps}",
            // t is f if g is odd, and 0 if not.
            "csel {t}, {f}, xzr, ne",
            // The flags now say "minus" if g is odd and δ > 0. Then f and g swap.
            "ccmp {zeta}, #0, #0, ne",
            "cneg {t}, {t}, mi",
            "cinv {zeta}, {zeta}, mi",
            "csel {f}, {g}, {f}, mi",
            "add {g}, {g}, {t}",
            "sub {zeta}, {zeta}, #1",
            // Testing the sum, and not its half, takes the shift off the critical path.
            "tst {g}, #2",
            "asr {g}, {g}, #1",
            ".endr",
            zeta = inout(reg) *zeta, f = inout(reg) f, g = inout(reg) g, t = out(reg) _, steps = const RUN,
            options(pure, nomem, nostack),
        );
    }
    (f, g)
}
