//! AArch64's part of the guard: data-independent timing, and clearing registers. No cap on the backend switches it off.

use core::arch::asm;

/// The bit of `PSTATE.DIT` in its system register.
const DIT: u64 = 1 << 24;

/// Keeps `PSTATE.DIT` set while it lives. It holds whether that was its own doing.
pub(super) struct IndependentTiming(bool);

impl IndependentTiming {
    #[inline]
    pub(super) fn enter() -> Self {
        let was_clear = read_dit() == Some(0);
        if was_clear {
            // SAFETY: `read_dit` found the register, which changes no result.
            unsafe { asm!("msr s3_3_c4_c2_5, {}", in(reg) DIT, options(nostack, preserves_flags)) };
        }
        Self(was_clear)
    }
}

impl Drop for IndependentTiming {
    #[inline]
    fn drop(&mut self) {
        if self.0 {
            // SAFETY: `enter` found the register, which changes no result.
            unsafe { asm!("msr s3_3_c4_c2_5, xzr", options(nostack, preserves_flags)) };
        }
    }
}

/// Returns the register, if the processor has it. It goes by its number, because its name needs a target feature.
#[inline]
fn read_dit() -> Option<u64> {
    cpufeatures::new!(cpu, "dit");
    cpu::get().then(|| {
        let dit;
        // SAFETY: the processor has the register, and any program may read it.
        unsafe { asm!("mrs {}, s3_3_c4_c2_5", out(reg) dit, options(nostack, preserves_flags)) };
        dit
    })
}

/// Clears the registers that a call need not preserve, but for `x18`, which some systems reserve.
///
/// Restoring `d8` to `d15` has cleared the upper halves of those.
#[inline(never)]
pub(super) fn clear_registers() {
    // SAFETY: it writes only registers that it declares as clobbered.
    unsafe {
        #[cfg(target_feature = "neon")]
        asm!(
            ".irp i, 0,1,2,3,4,5,6,7,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31",
            "movi v\\i\\().2d, #0",
            ".endr",
            clobber_abi("C"),
            options(nostack, preserves_flags),
        );
        asm!(
            ".irp i, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17",
            "mov x\\i, xzr",
            ".endr",
            clobber_abi("C"),
            options(nostack, preserves_flags),
        );
    }
}

#[test]
fn the_guard_sets_the_bit_and_restores_it() {
    let (before, set) = (read_dit(), read_dit().map(|_| DIT));
    let inside = super::guarded(|| (), || [read_dit(), super::guarded(|| (), read_dit), read_dit()]);
    assert_eq!((inside, read_dit()), ([set; 3], before));
}
