//! Loads and stores of vectors without an operating system, where memory may need strict alignment.
//!
//! The compiler then moves a vector that may be unaligned byte by byte. `ld1` and `st1` on lanes of one byte
//! need no alignment.

use core::arch::aarch64::{uint8x8_t, uint8x16_t};
use core::arch::asm;
use core::mem::transmute_copy;

/// # Safety
///
/// As for `core::ptr::read_unaligned`.
#[inline(always)]
pub(super) unsafe fn read_unaligned<T>(from: *const T) -> T {
    const { assert!(size_of::<T>() == 8 || size_of::<T>() == 16) };
    // SAFETY: the target has NEON. Each arm reads the bytes of one `T`, as the caller allows.
    unsafe {
        if size_of::<T>() == 8 {
            let bytes: uint8x8_t;
            asm!("ld1 {{{:v}.8b}}, [{}]", out(vreg) bytes, in(reg) from, options(pure, readonly, nostack, preserves_flags));
            transmute_copy(&bytes)
        } else {
            let bytes: uint8x16_t;
            asm!("ld1 {{{:v}.16b}}, [{}]", out(vreg) bytes, in(reg) from, options(pure, readonly, nostack, preserves_flags));
            transmute_copy(&bytes)
        }
    }
}

/// # Safety
///
/// As for `core::ptr::write_unaligned`. `T` must have no padding.
#[inline(always)]
pub(super) unsafe fn write_unaligned<T: Copy>(to: *mut T, value: T) {
    const { assert!(size_of::<T>() == 16) };
    // SAFETY: the target has NEON. This writes the bytes of one `T`, as the caller allows.
    unsafe {
        let bytes: uint8x16_t = transmute_copy(&value);
        asm!("st1 {{{:v}.16b}}, [{}]", in(vreg) bytes, in(reg) to, options(nostack, preserves_flags));
    }
}
