//! All of this package's `unsafe`: symbols for tracers to find, requests to valgrind, planted instructions, and moving the stack.

#![allow(unsafe_code)]

#[cfg(hosted)]
pub mod leftovers;
#[cfg(hosted)]
pub use leftovers::call_returned;
#[cfg(under_qemu)]
mod qemu;

use crate::{Kind, Probe, Secrets};
use core::hint::black_box;

/// Validating would branch on the text.
pub fn ascii(text: &[u8]) -> &str {
    // SAFETY: the probes pass only ASCII digits and letters.
    unsafe { str::from_utf8_unchecked(text) }
}

// SAFETY: checks/wasm.mjs supplies it, and it only reads the digest.
#[cfg(target_family = "wasm")]
#[link(wasm_import_module = "checks")]
unsafe extern "C" {
    safe fn probe_boundary(digest: &u64);
}

/// Tracers watch for this before and after each probe.
#[cfg(not(target_family = "wasm"))]
// SAFETY: nothing else has this name.
#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn probe_boundary(digest: &u64) {
    black_box(digest);
}

pub fn between_boundaries(probe: &Probe<'_>) -> u64 {
    probe_boundary(&0);
    let digest = (probe.run)();
    probe_boundary(&digest);
    digest
}

/// Where an emulator starts. Without `all`, it skips the silent probes.
// SAFETY: nothing else has this name.
#[unsafe(no_mangle)]
pub extern "C" fn run_probes(secrets: &Secrets, all: bool) {
    // Or the linker would drop it.
    #[cfg(not(any(hosted, under_qemu, target_family = "wasm")))]
    black_box(run_calls as extern "C" fn(&Secrets));
    crate::list::run(secrets, &mut |probe| {
        black_box((probe.group, probe.name));
        if all || probe.kind != Kind::Silent {
            between_boundaries(&probe);
        }
    });
}

/// An emulator stops here to look at what a call has left.
#[cfg(not(hosted))]
// SAFETY: nothing else has this name.
#[unsafe(no_mangle)]
#[inline(never)]
pub extern "C" fn call_returned() {
    black_box(());
}

/// An emulator stops here to learn which call comes next, and to clean the stack and the registers for it.
#[cfg(not(hosted))]
// SAFETY: nothing else has this name.
#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn call_starts(call: &[usize; 5]) {
    black_box(call);
}

/// Where an emulator starts on the guarded calls.
#[cfg(not(any(hosted, under_qemu)))]
// SAFETY: nothing else has this name.
#[unsafe(no_mangle)]
extern "C" fn run_calls(secrets: &Secrets) {
    crate::list::guarded::run(secrets, &mut |crate::Call { group, name, clears_registers, run }| {
        call_starts(&[
            group.as_ptr().addr(),
            group.len(),
            name.as_ptr().addr(),
            name.len(),
            clears_registers.into(),
        ]);
        black_box(run)();
    });
}

#[cfg(not(hosted))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

#[cfg(hosted)]
pub mod host {
    use core::arch::asm;

    /// Returns 0 outside valgrind.
    fn valgrind(request: [usize; 6]) -> usize {
        let mut answer = 0;
        // SAFETY: the rotations add up to two full turns, so natively this does nothing.
        unsafe {
            asm!("rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx", in("rax") &request, inout("rdx") answer);
        }
        answer
    }

    pub fn mark_undefined<T>(value: &mut T) {
        valgrind([0x4d43_0001, (&raw mut *value).expose_provenance(), size_of::<T>(), 0, 0, 0]);
    }

    pub fn errors_so_far() -> usize {
        valgrind([0x1201, 0, 0, 0, 0, 0])
    }

    /// Calls `body` with the stack pointer `bytes` lower, which must be a multiple of 16 and less than a page.
    pub fn lower_on_stack(bytes: usize, mut body: &mut dyn FnMut()) {
        extern "C" fn call(body: &mut &mut dyn FnMut()) {
            body();
        }
        assert!(bytes & !0xff0 == 0);
        // SAFETY: the stack stays aligned and cannot skip its guard page. `call` preserves r12, and never unwinds.
        unsafe {
            asm!("sub rsp, r12", "call {}", "add rsp, r12", sym call, in("r12") bytes, in("rdi") &raw mut body, clobber_abi("C"));
        }
    }

    /// One of each form that checks/masked_access.py must find.
    // SAFETY: the body jumps straight to its return, so none of them runs.
    #[unsafe(naked)]
    pub extern "C" fn planted_masked_accesses() {
        core::arch::naked_asm!(
            "jmp 2f",
            "vpmaskmovq [rdi], ymm0, ymm1",
            "vmovdqu64 [rdi] {{k1}}, zmm0",
            "vpaddq zmm0 {{k1}}, zmm1, [rdi]",
            "vpgatherqq ymm0, [rdi + ymm1], ymm2",
            "2: ret",
        );
    }

    pub fn stop_for_tracer() {
        // SAFETY: it only raises a signal.
        unsafe { asm!("int3") };
    }
}
