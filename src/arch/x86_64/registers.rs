//! Sums, selection and copies that keep short numbers in registers, on any x86-64 processor. A `const fn` cannot call
//! them.

use crate::limbs::{Mask, limb_or_zero};
use core::arch::asm;
use core::arch::x86_64::{_addcarry_u64, _subborrow_u64};

/// Returns `x`, but the optimiser cannot tell.
#[inline(always)]
fn opaque(mut x: u64) -> u64 {
    // SAFETY: there is no instruction.
    unsafe { asm!("/* {0} */", inout(reg) x, options(pure, nomem, nostack, preserves_flags)) };
    x
}

/// [`Mask::from_bit`], whose own barrier goes through memory.
#[inline(always)]
pub(crate) fn mask(bit: u64) -> Mask {
    Mask::behind(opaque, bit)
}

/// Copies a short `x` with one move for each limb, and hides its value from the optimiser.
///
/// The compiler would move 16 bytes at a time, and such a load stalls until both of the 8-byte
/// stores that made the value have reached the cache.
#[inline(always)]
pub(crate) fn copy_by_limbs<const L: usize>(x: &[u64; L]) -> [u64; L] {
    if const { L > 12 } {
        return *x;
    }
    let (mut out, mut i) = ([0; L], 0);
    while i < L {
        (out[i], i) = (opaque(x[i]), i + 1);
    }
    out
}

/// Defines a function of `limbs` again, on an intrinsic that LLVM keeps as one chain of flags.
macro_rules! chain {
    ($name:ident, $intrinsic:ident) => {
        #[doc = concat!("[`crate::limbs::", stringify!($name), "_carrying`].")]
        #[inline(always)]
        #[allow(unused_unsafe, reason = "newer compilers call these safe")]
        pub(crate) fn $name(a: &mut [u64], b: &[u64], carry: u64) -> u64 {
            let (mut carry, mut i) = (carry as u8, 0);
            while i < a.len() {
                // SAFETY: every x86-64 processor has the instruction.
                carry = unsafe { $intrinsic(carry, a[i], limb_or_zero(b, i), &mut a[i]) };
                i += 1;
            }
            carry.into()
        }
    };
}

chain!(add, _addcarry_u64);
chain!(sub, _subborrow_u64);

/// Returns `x`, and keeps the shift that made it from becoming half of a `shld`, which is slow on AMD.
#[inline(always)]
pub(crate) fn unfused(x: u64) -> u64 {
    opaque(x)
}

/// [`crate::limbs::keep_if_negative`].
#[inline(always)]
pub(crate) fn keep_if_negative(x: &mut [u64], y: &[u64], sign: u64) {
    macro_rules! block {
        ($x:ident, $y:ident, $($i:literal $limb:ident)*) => {
            // SAFETY: every x86-64 processor has the instructions, and they touch only registers.
            unsafe {
                asm!(
                    "test {sign}, {sign}",
                    $(concat!("cmovns {", $i, "}, {", stringify!($limb), "}"),)*
                    $(inout(reg) $x[$i],)* $($limb = in(reg) $y[$i],)* sign = in(reg) sign,
                    options(pure, nomem, nostack),
                )
            }
        };
    }
    let y = &y[..x.len()];
    let ((blocks, x), (y_blocks, y)) = (x.as_chunks_mut::<4>(), y.as_chunks::<4>());
    for (x, y) in blocks.iter_mut().zip(y_blocks) {
        block!(x, y, 0 a 1 b 2 c 3 d);
    }
    match x.len() {
        1 => block!(x, y, 0 a),
        2 => block!(x, y, 0 a 1 b),
        3 => block!(x, y, 0 a 1 b 2 c),
        _ => {}
    }
}
