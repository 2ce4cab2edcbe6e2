//! Clears the registers after an operation on secrets.

use core::arch::asm;

/// Clears the registers that a call need not preserve.
///
/// It ignores any cap on the backend, because the C library's `memcpy` copies through the widest registers that there are.
#[inline(never)]
pub(crate) fn clear_registers() {
    cpufeatures::new!(avx, "avx");
    cpufeatures::new!(avx512, "avx512f", "avx512vl");
    let (has_avx, has_avx512) = (avx::get(), avx512::get());
    macro_rules! for_each {
        ($numbers:literal, $instruction:literal) => {
            // SAFETY: it writes only registers that it declares as clobbered, and each use has asked for its instruction.
            unsafe { asm!(concat!(".irp i, ", $numbers), $instruction, ".endr", clobber_abi("sysv64"), options(nostack)) }
        };
    }
    if has_avx512 {
        for_each!("16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31", "vpxord xmm\\i, xmm\\i, xmm\\i");
        for_each!("0,1,2,3,4,5,6,7", "kxorw k\\i, k\\i, k\\i");
    }
    if has_avx {
        for_each!("0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15", "vpxor xmm\\i, xmm\\i, xmm\\i");
    } else {
        for_each!("0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15", "pxor xmm\\i, xmm\\i");
    }
    for_each!("eax,ecx,edx,esi,edi,r8d,r9d,r10d,r11d", "xor \\i, \\i");
}
