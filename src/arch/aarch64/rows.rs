//! Rows (a long number times one limb) in AArch64 assembly. A row adds the low halves of its products in one chain of
//! carries, and the high halves in another.
//!
//! `mul` and `umulh` leave the flags alone. A whole row is below `B^(N + 1)`, so its top limb can
//! take the carry out of each chain.

use super::sums::add;
use crate::arch::{Portable, Rows};
use crate::limbs::mac;
use core::arch::asm;
use core::array::from_fn;

#[derive(Clone, Copy)]
pub(crate) struct FlagRows;

/// Expands `$row!(arguments; (i, i + 1, name)..; last index)` if `$len` limbs fit in the registers.
macro_rules! by_length {
    ($len:ident, $row:ident!($($argument:ident),*), $otherwise:expr) => {
        match $len {
            2 => $row!($($argument),*; ; 1),
            3 => $row!($($argument),*; (1 2 a1); 2),
            4 => $row!($($argument),*; (1 2 a1) (2 3 a2); 3),
            5 => $row!($($argument),*; (1 2 a1) (2 3 a2) (3 4 a3); 4),
            6 => $row!($($argument),*; (1 2 a1) (2 3 a2) (3 4 a3) (4 5 a4); 5),
            7 => $row!($($argument),*; (1 2 a1) (2 3 a2) (3 4 a3) (4 5 a4) (5 6 a5); 6),
            8 => $row!($($argument),*; (1 2 a1) (2 3 a2) (3 4 a3) (4 5 a4) (5 6 a5) (6 7 a6); 7),
            9 => $row!($($argument),*; (1 2 a1) (2 3 a2) (3 4 a3) (4 5 a4) (5 6 a5) (6 7 a6) (7 8 a7); 8),
            10 => $row!($($argument),*; (1 2 a1) (2 3 a2) (3 4 a3) (4 5 a4) (5 6 a5) (6 7 a6) (7 8 a7) (8 9 a8); 9),
            _ => $otherwise,
        }
    };
}

/// The text that sets limb `$to` to limb `$from` plus the low or the high half of `$a·b`.
macro_rules! add_half {
    ($mul:ident $a:ident, $add:ident $to:literal $from:literal) => {
        concat!(
            stringify!($mul),
            " {t}, {",
            stringify!($a),
            "}, {b}\n",
            stringify!($add),
            " {",
            $to,
            "}, {",
            $from,
            "}, {t}"
        )
    };
}

/// The text of the chain of low halves.
macro_rules! add_lows {
    ($(($i:literal $next:literal $a:ident))*; $last:literal) => {
        concat!(
            add_half!(mul first, adds 0 0), "\n",
            $(add_half!(mul $a, adcs $i $i), "\n",)*
            add_half!(mul last, adcs $last $last),
        )
    };
}

/// The text of the chain of high halves, but for the last.
macro_rules! add_highs {
    ($(($i:literal $next:literal $a:ident))*) => {
        concat!(add_half!(umulh first, adds 1 1), $("\n", add_half!(umulh $a, adcs $next $next),)*)
    };
}

/// Runs `$text` on the limbs of `$x`, which are each `$direction`, and on those of `$a`.
macro_rules! row {
    ([$($text:expr),*], [$($operands:tt)*], $direction:ident $x:ident, $a:ident, $b:ident;
     $(($i:literal $next:literal $name:ident))*; $last:literal) => {
        // SAFETY: the instructions touch only registers.
        unsafe {
            asm!(
                $($text,)*
                $direction(reg) $x[0], $($direction(reg) $x[$i],)* $direction(reg) $x[$last],
                first = in(reg) $a[0], $($name = in(reg) $a[$i],)* last = in(reg) $a[$last],
                b = in(reg) $b, t = out(reg) _, $($operands)*
                options(pure, nomem, nostack),
            )
        }
    };
}

macro_rules! set_row {
    ($out:ident, $a:ident, $b:ident; $(($i:literal $next:literal $name:ident))*; $last:literal) => {{
        let top;
        row!(
            [
                "mul {0}, {first}, {b}",
                $(concat!("mul {", $i, "}, {", stringify!($name), "}, {b}"),)*
                concat!("mul {", $last, "}, {last}, {b}"),
                "umulh {top}, {last}, {b}",
                add_highs!($(($i $next $name))*),
                "adc {top}, {top}, xzr"
            ],
            [top = out(reg) top,], out $out, $a, $b; $(($i $next $name))*; $last
        );
        top
    }};
}

macro_rules! add_row {
    ($acc:ident, $a:ident, $b:ident; $(($($middle:tt)*))*; $last:literal) => {{
        let top;
        row!(
            [
                "umulh {top}, {last}, {b}",
                add_lows!($(($($middle)*))*; $last),
                "adc {top}, {top}, xzr",
                add_highs!($(($($middle)*))*),
                "adc {top}, {top}, xzr"
            ],
            [top = out(reg) top,], inout $acc, $a, $b; $(($($middle)*))*; $last
        );
        top
    }};
}

macro_rules! add_row_low {
    ($acc:ident, $a:ident, $b:ident; $(($($middle:tt)*))*; $last:literal) => {
        row!(
            [add_lows!($(($($middle)*))*; $last), add_highs!($(($($middle)*))*)],
            [], inout $acc, $a, $b; $(($($middle)*))*; $last
        )
    };
}

/// The second chain writes each limb one place down.
macro_rules! slide {
    ($window:ident, $a:ident, $b:ident, $limb:ident; $(($i:literal $next:literal $name:ident))*; $last:literal) => {
        row!(
            [
                "umulh {top}, {last}, {b}",
                add_lows!($(($i $next $name))*; $last),
                "adc {top}, {top}, xzr",
                "adds {limb}, {limb}, {0}",
                add_half!(umulh first, adcs 0 1),
                $(add_half!(umulh $name, adcs $i $next),)*
                concat!("adc {", $last, "}, {top}, xzr")
            ],
            [top = out(reg) _, limb = inout(reg) $limb,], inout $window, $a, $b; $(($i $next $name))*; $last
        )
    };
}

impl Rows for FlagRows {
    #[inline(always)]
    fn mul_row<const N: usize>(self, out: &mut [u64], a: &[u64], b: u64) -> u64 {
        by_length!(N, set_row!(out, a, b), Portable.mul_row::<N>(out, a, b))
    }

    #[inline(always)]
    fn mul_add_row<const N: usize>(self, acc: &mut [u64], a: &[u64], b: u64) -> u64 {
        by_length!(N, add_row!(acc, a, b), Portable.mul_add_row::<N>(acc, a, b))
    }

    #[inline(always)]
    fn mul_add_row_low<const N: usize>(self, acc: &mut [u64], a: &[u64], b: u64) {
        by_length!(N, add_row_low!(acc, a, b), Portable.mul_add_row_low::<N>(acc, a, b));
    }

    #[inline(always)]
    fn mul_add_slide<const N: usize>(
        self,
        window: &mut [u64; N],
        a: &[u64; N],
        b: u64,
        mut limb: u64,
    ) -> u64 {
        const { assert!(N == 8) };
        slide!(window, a, b, limb; (1 2 a1) (2 3 a2) (3 4 a3) (4 5 a4) (5 6 a5) (6 7 a6); 7);
        limb
    }

    #[inline(always)]
    fn double_add_squares<const N: usize>(self, x: &mut [u64], a: &[u64], carry: u64) -> u64 {
        // `carry` joins the first square, which has room.
        let squares: [[u64; 2]; N] = from_fn(|i| mac(0, a[i], a[i], if i == 0 { carry } else { 0 }).into());
        let (copy, x): ([_; N], _) = (from_fn(|i| [x[2 * i], x[2 * i + 1]]), &mut x[..2 * N]);
        add(x, copy.as_flattened(), 0).wrapping_add(add(x, squares.as_flattened(), 0))
    }
}
