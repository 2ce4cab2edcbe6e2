//! The guard around an operation on secrets, which leaves nothing behind in the stack or in the registers.

/// Runs `operation` in frames of its own, and then calls `wipe`, which is one of the functions of `limbs::wipe`.
///
/// On x86-64 and AArch64 it also clears the vector registers, and the temporary ones. On AArch64 the operation runs with
/// `PSTATE.DIT` set, if the processor has it. Make this the whole body of a public function, so that no copy stays in that frame.
#[inline(always)]
pub(crate) fn guarded<T>(wipe: impl Fn(), operation: impl FnOnce() -> T) -> T {
    #[inline(never)]
    fn below<T>(operation: impl FnOnce() -> T) -> T {
        operation()
    }
    let _guard = Guard { wipe, _timing: processor::IndependentTiming::enter() };
    below(operation)
}

/// Returns the stack pointer, below which the caller's frame has nothing.
///
/// Its twin, `wipe::position`, is a call, and a formula would have to spill every vector around it.
#[inline(always)]
pub(crate) fn stack_position() -> usize {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), target_pointer_width = "64", not(miri)))]
    {
        // The address of a local is an input, or the compiler may run the assembly before it has made the frame.
        let local = core::mem::MaybeUninit::<u8>::uninit();
        let mut position = local.as_ptr().addr();
        // SAFETY: it only reads the stack pointer.
        unsafe {
            #[cfg(target_arch = "x86_64")]
            core::arch::asm!("mov {}, rsp", inout(reg) position, options(nomem, preserves_flags));
            #[cfg(target_arch = "aarch64")]
            core::arch::asm!("mov {}, sp", inout(reg) position, options(nomem, preserves_flags));
        }
        position
    }
    #[cfg(not(all(
        any(target_arch = "x86_64", target_arch = "aarch64"),
        target_pointer_width = "64",
        not(miri)
    )))]
    crate::limbs::wipe::position()
}

/// A destructor lets the result go straight to its place, and also runs after a panic.
struct Guard<F: Fn()> {
    wipe: F,
    _timing: processor::IndependentTiming,
}

impl<F: Fn()> Drop for Guard<F> {
    #[inline(always)]
    fn drop(&mut self) {
        // First, or the wipe could save one of them on the stack.
        processor::clear_registers();
        (self.wipe)();
    }
}

#[cfg(all(target_arch = "aarch64", target_pointer_width = "64", not(miri)))]
#[path = "aarch64/guard.rs"]
mod processor;

#[cfg(not(all(target_arch = "aarch64", target_pointer_width = "64", not(miri))))]
mod processor {
    #[cfg(all(x86_vectors, target_pointer_width = "64", not(miri)))]
    pub(super) use crate::arch::target::clear_registers;

    #[cfg(not(all(x86_vectors, target_pointer_width = "64", not(miri))))]
    #[inline(always)]
    pub(super) fn clear_registers() {}

    /// Only AArch64 lets a program ask for it.
    pub(super) struct IndependentTiming;

    impl IndependentTiming {
        #[inline(always)]
        pub(super) fn enter() -> Self {
            Self
        }
    }
}
