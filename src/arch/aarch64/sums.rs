//! Sums, differences and selection in AArch64 assembly, four limbs at a time.

use crate::limbs::limb_or_zero;
use core::arch::asm;

/// Runs the instruction `$op` on some limbs of `$x` and `$y`, between two that use the word `$w`.
macro_rules! block {
    ($x:ident, $y:ident, $w:ident, [$start:literal, $op:literal, $condition:literal, $end:literal], $($i:literal $limb:ident)*) => {
        // SAFETY: the instructions touch only registers.
        unsafe {
            asm!(
                $start,
                $(concat!($op, " {", $i, "}, {", $i, "}, {", stringify!($limb), "}", $condition),)*
                $end,
                $(inout(reg) $x[$i],)* $($limb = in(reg) limb_or_zero($y, $i),)* w = inout(reg) $w,
                options(pure, nomem, nostack),
            )
        }
    };
}

/// Defines a function that runs a `block!` on all of `x`, and on `y`, padded with zeros.
macro_rules! by_blocks {
    ($(#[$doc:meta])* $visibility:vis $name:ident: $text:tt) => {
        $(#[$doc])*
        #[inline(always)]
        $visibility fn $name(x: &mut [u64], mut y: &[u64], mut w: u64) -> u64 {
            let (blocks, rest) = x.as_chunks_mut::<4>();
            for x in blocks {
                block!(x, y, w, $text, 0 a 1 b 2 c 3 d);
                y = &y[y.len().min(4)..];
            }
            match rest.len() {
                1 => block!(rest, y, w, $text, 0 a),
                2 => block!(rest, y, w, $text, 0 a 1 b),
                3 => block!(rest, y, w, $text, 0 a 1 b 2 c),
                _ => {}
            }
            w
        }
    };
}

by_blocks! {
    /// [`crate::limbs::add_carrying`].
    pub(crate) add: ["cmp {w}, #1", "adcs", "", "cset {w}, cs"]
}
by_blocks! {
    /// [`crate::limbs::sub_carrying`].
    pub(crate) sub: ["cmp xzr, {w}", "sbcs", "", "cset {w}, cc"]
}
by_blocks! {
    select: ["cmp {w}, #0", "csel", ", mi", ""]
}

/// [`crate::limbs::keep_if_negative`].
#[inline(always)]
pub(crate) fn keep_if_negative(x: &mut [u64], y: &[u64], sign: u64) {
    select(x, y, sign);
}

/// [`crate::limbs::subtract_unless`].
#[inline(always)]
pub(crate) fn subtract_unless(t: &mut [u64], minus_n: &[u64], veto: u64, scratch: &mut [u64]) {
    let (sum, minus_n, mut carry) = (&mut scratch[..t.len()], &minus_n[..t.len()], 0);
    let ((blocks, rest), (t_blocks, t_rest)) = (sum.as_chunks_mut::<4>(), t.as_chunks::<4>());
    let (n_blocks, n_rest) = minus_n.as_chunks::<4>();
    for i in 0..blocks.len() {
        blocks[i] = t_blocks[i];
        carry = add(&mut blocks[i], &n_blocks[i], carry);
    }
    rest.copy_from_slice(t_rest);
    add(rest, n_rest, carry);
    keep_if_negative(t, sum, sum[t.len() - 1] | veto);
}
