//! The backend of every target but x86-64. Nothing is detected at run time, so the build alone picks the code.

use crate::limbs::{Mask, keep_rolled};

#[cfg(not(target_pointer_width = "64"))]
pub(crate) use super::rows32::{Rows32 as FastRows, add, keep_if_negative, sub, subtract_unless};

#[cfg(all(
    target_arch = "aarch64",
    target_pointer_width = "64",
    not(miri),
    not(barrett_backend = "portable")
))]
pub(crate) use super::aarch64::{
    FlagRows as FastRows, add, divsteps, keep_if_negative, sub, subtract_unless,
};

#[cfg(all(
    target_pointer_width = "64",
    any(not(target_arch = "aarch64"), miri, barrett_backend = "portable")
))]
pub(crate) use {
    super::Portable as FastRows,
    crate::limbs::{add_carrying as add, keep_if_negative, sub_carrying as sub, subtract_unless},
};

#[cfg(not(all(
    target_arch = "aarch64",
    target_pointer_width = "64",
    not(miri),
    not(barrett_backend = "portable")
)))]
pub(crate) use crate::limbs::divsteps::run as divsteps;

#[cfg(not(all(
    target_arch = "aarch64",
    target_pointer_width = "64",
    target_feature = "neon",
    target_endian = "little",
    not(miri),
    not(barrett_backend = "portable")
)))]
super::lanes::vectors! { u16; u32; u64; }

pub(crate) const HAS_FAST_ROWS: bool =
    usize::BITS < 64 || cfg!(all(target_arch = "aarch64", not(miri), not(barrett_backend = "portable")));
pub(crate) const NEEDS_PORTABLE_ROWS: bool = !HAS_FAST_ROWS;
pub(crate) const HAS_FAST_DIVSTEPS: bool = HAS_FAST_ROWS && usize::BITS == 64;

#[inline(always)]
pub(crate) fn fast_rows() -> Option<FastRows> {
    if HAS_FAST_ROWS { Some(FastRows) } else { None }
}

/// Returns `x`, but the optimiser cannot tell.
#[inline(always)]
#[allow(asm_sub_register, reason = "the register is only named in a comment")]
fn opaque(x: usize) -> usize {
    #[cfg(all(any(target_arch = "aarch64", target_arch = "arm", target_arch = "riscv32"), not(miri)))]
    {
        let mut x = x;
        // SAFETY: there is no instruction.
        unsafe {
            core::arch::asm!("/* {0} */", inout(reg) x, options(pure, nomem, nostack, preserves_flags))
        };
        x
    }
    #[cfg(not(all(any(target_arch = "aarch64", target_arch = "arm", target_arch = "riscv32"), not(miri))))]
    core::hint::black_box(x)
}

/// [`Mask::from_bit`], in one register.
#[inline(always)]
pub(crate) fn mask(bit: u64) -> Mask {
    let barrier = |x| match usize::BITS {
        64 => opaque(x as usize) as u64,
        // Not a sign extension, which would show that the high half has only two values.
        32 if cfg!(not(target_family = "wasm")) => {
            let half = opaque(x as usize) as u64;
            half << 32 | half
        }
        _ => core::hint::black_box(x),
    };
    Mask::behind(barrier, bit)
}

#[inline(always)]
pub(crate) fn copy_by_limbs<const L: usize>(x: &[u64; L]) -> [u64; L] {
    *x
}

#[inline(always)]
pub(crate) fn unfused(x: u64) -> u64 {
    x
}

/// `copy_from_slice` as a loop. Without a C library `memcpy` is slower, and on WebAssembly it
/// leaves the compiled code.
#[inline(always)]
pub(crate) fn copy(to: &mut [u64], from: &[u64]) {
    let from = &from[..to.len()];
    for (to, &from) in to.iter_mut().zip(from) {
        store(to, from);
    }
}

/// `fill(0)` as a loop, for the same reasons.
#[inline(always)]
pub(crate) fn clear(x: &mut [u64]) {
    for to in x {
        store(to, 0);
    }
}

/// A store that the optimiser leaves as it is.
#[inline(always)]
fn store(to: &mut u64, value: u64) {
    // SAFETY: a reference is valid and aligned.
    unsafe { core::ptr::write_volatile(to, value) };
    keep_rolled();
}
