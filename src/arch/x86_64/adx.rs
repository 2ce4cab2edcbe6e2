//! Rows (a long number times one limb) in x86-64 assembly, with `mulx` and the two carry chains of `adcx` and `adox`.
//!
//! `asm!` needs no `#[target_feature]`, so all of this inlines into ordinary callers. No block asks
//! for more than 13 registers, which leaves the compiler its stack, frame and base pointers.

use crate::arch::{Portable, Rows};
use core::arch::asm;

cpufeatures::new!(cpu, "bmi2", "adx");

/// Proof that the processor has BMI2 and ADX.
#[derive(Clone, Copy)]
pub(crate) struct Adx(());

/// Expands `$row!(arguments; (i, i + 1)..; last index)` if `$len` limbs fit in the registers.
macro_rules! by_length {
    ($len:ident, $row:ident!($($argument:ident),*), 1 => $one:expr, _ => $many:expr) => {
        match $len {
            1 => $one,
            2 => $row!($($argument),*; ; 1),
            3 => $row!($($argument),*; (1 2); 2),
            4 => $row!($($argument),*; (1 2) (2 3); 3),
            5 => $row!($($argument),*; (1 2) (2 3) (3 4); 4),
            6 => $row!($($argument),*; (1 2) (2 3) (3 4) (4 5); 5),
            7 => $row!($($argument),*; (1 2) (2 3) (3 4) (4 5) (5 6); 6),
            8 => $row!($($argument),*; (1 2) (2 3) (3 4) (4 5) (5 6) (6 7); 7),
            9 => $row!($($argument),*; (1 2) (2 3) (3 4) (4 5) (5 6) (6 7) (7 8); 8),
            _ => $many,
        }
    };
}

/// `out = a·b` in registers, on one carry chain. Evaluates to the limb above.
///
/// Rows address `a` from its end. That is the same for all rows of a triangle, and so is computed once.
macro_rules! set_row {
    ($out:ident, $a:ident, $b:ident; $(($i:literal $next:literal))*; $last:literal) => {{
        let high;
        asm!(
            "clc",
            "mulx {1}, {0}, [{a} - {back}]",
            $(
                concat!("mulx {", $next, "}, {low}, [{a} - {back} + 8*", $i, "]"),
                concat!("adc {", $i, "}, {low}"),
            )*
            "mulx {high}, {low}, [{a} - 8]",
            concat!("adc {", $last, "}, {low}"),
            "adc {high}, 0",
            out(reg) $out[0], $(out(reg) $out[$i],)* out(reg) $out[$last],
            high = out(reg) high, low = out(reg) _, in("rdx") $b,
            a = in(reg) $a.as_ptr().add($last + 1), back = const 8 * ($last + 1),
            options(pure, readonly, nostack),
        );
        high
    }};
}

/// `acc += a·b` in registers: low halves on CF and high halves on OF, between the instructions
/// `$start`, which clear both, and `$end`. The pointer to `a` is `$ahead` limbs on.
macro_rules! add_row_between {
    ($start:literal, [$($end:literal),*], $ahead:expr, [$($operands:tt)*]
     $acc:ident, $a:ident, $b:ident; $(($i:literal $next:literal))*; $last:literal) => {{
        let high: u64;
        asm!(
            $start,
            "mulx {high}, {low}, [{a} - {back}]",
            "adcx {0}, {low}",
            "adox {1}, {high}",
            $(
                concat!("mulx {high}, {low}, [{a} - {back} + 8*", $i, "]"),
                concat!("adcx {", $i, "}, {low}"),
                concat!("adox {", $next, "}, {high}"),
            )*
            concat!("mulx {high}, {low}, [{a} - {back} + 8*", $last, "]"),
            concat!("adcx {", $last, "}, {low}"),
            $($end,)*
            inout(reg) $acc[0], $(inout(reg) $acc[$i],)* inout(reg) $acc[$last],
            high = out(reg) high, low = out(reg) _, $($operands)* in("rdx") $b,
            a = in(reg) $a.as_ptr().add($ahead), back = const 8 * $ahead,
            options(pure, readonly, nostack),
        );
        high
    }};
}

/// Evaluates to the limb above, which takes both carries: `acc + a·b < B^(len + 1)`.
macro_rules! add_row {
    ($acc:ident, $a:ident, $b:ident; $($pairs:tt)*) => {
        add_row_between!(
            "xor {low:e}, {low:e}", ["mov {low:e}, 0", "adox {high}, {low}", "adc {high}, 0"], N, []
            $acc, $a, $b; $($pairs)*
        )
    };
}

/// The same with one instruction fewer, for one register more.
macro_rules! add_short_row {
    ($acc:ident, $a:ident, $b:ident; $($pairs:tt)*) => {
        add_row_between!(
            "xor {zero:e}, {zero:e}", ["adox {high}, {zero}", "adc {high}, {zero}"], N, [zero = out(reg) _,]
            $acc, $a, $b; $($pairs)*
        )
    };
}

/// Evaluates to nothing of use. The rows of a low triangle share their start.
macro_rules! add_row_low {
    ($($row:tt)*) => {
        add_row_between!("xor {low:e}, {low:e}", [], 0, [] $($row)*)
    };
}

/// `add_row_between` for an `a` in registers, if it has from two to four limbs. More would not fit.
macro_rules! fresh_row {
    ($len:ident, $acc:ident, $a:ident, $b:ident, $end:tt, $one:expr, $many:expr) => {
        match $len {
            1 => $one,
            2 => fresh_row!(@ $acc, $a, $b, $end; (0 1 a0); 1),
            3 => fresh_row!(@ $acc, $a, $b, $end; (0 1 a0) (1 2 a1); 2),
            4 => fresh_row!(@ $acc, $a, $b, $end; (0 1 a0) (1 2 a1) (2 3 a2); 3),
            _ => $many,
        }
    };
    (@ $acc:ident, $a:ident, $b:ident, [$($end:literal),*]; $(($i:literal $next:literal $limb:ident))*; $last:literal) => {{
        let high: u64;
        asm!(
            "xor {zero:e}, {zero:e}",
            $(
                concat!("mulx {high}, {low}, {", stringify!($limb), "}"),
                concat!("adcx {", $i, "}, {low}"),
                concat!("adox {", $next, "}, {high}"),
            )*
            "mulx {high}, {low}, {last}",
            concat!("adcx {", $last, "}, {low}"),
            $($end,)*
            $(inout(reg) $acc[$i],)* inout(reg) $acc[$last],
            $($limb = in(reg) $a[$i],)* last = in(reg) $a[$last],
            high = out(reg) high, low = out(reg) _, zero = out(reg) _, in("rdx") $b,
            options(pure, nomem, nostack),
        );
        high
    }};
}

/// Adds `minus_n` to `t` in registers, and restores `t` from memory if the sum or `veto` is negative.
macro_rules! add_or_restore {
    ($t:ident, $minus_n:ident, $veto:ident, $saved:ident; $($i:literal)*; $last:literal) => {
        asm!(
            "clc",
            $(concat!("adc {", $i, "}, [{minus_n} + 8*", $i, "]"),)*
            concat!("or {veto}, {", $last, "}"),
            $(concat!("cmovs {", $i, "}, [{saved} + 8*", $i, "]"),)*
            $(inout(reg) $t[$i],)*
            veto = inout(reg) $veto => _, minus_n = in(reg) $minus_n.as_ptr(), saved = in(reg) $saved.as_ptr(),
            options(pure, readonly, nostack),
        )
    };
}

/// The same with a second register for each limb in place of the memory. As one block, six limbs
/// would need 14.
macro_rules! add_or_keep {
    ($t:ident, $minus_n:ident, $veto:ident; $($i:literal $sum:ident)*; $last:ident) => {{
        $(let mut $sum = $t[$i];)*
        asm!(
            "clc",
            $(concat!("adc {", $i, "}, [{minus_n} + 8*", $i, "]"),)*
            $(inout(reg) $sum,)* minus_n = in(reg) $minus_n.as_ptr(),
            options(pure, readonly, nostack),
        );
        asm!(
            concat!("or {veto}, {", stringify!($last), "}"),
            $(concat!("cmovns {", $i, "}, {", stringify!($sum), "}"),)*
            $(inout(reg) $t[$i],)* $($sum = in(reg) $sum,)* veto = inout(reg) $veto => _,
            options(pure, nomem, nostack),
        )
    }};
}

impl Adx {
    #[inline(always)]
    pub(crate) fn detect() -> Option<Self> {
        (super::ALLOW_ADX && super::is_uncapped(crate::arch::Backend::Adx) && cpu::get()).then_some(Self(()))
    }

    /// `mul_add_row` for more limbs than there are registers, in two parts.
    #[inline(always)]
    fn long_row<const N: usize>(self, acc: &mut [u64], a: &[u64], b: u64) -> u64 {
        let carry = self.mul_add_row::<7>(acc, a, b);
        let (acc, a) = (&mut acc[7..N], &a[7..N]);
        macro_rules! rest {
            ($len:literal; $($pairs:tt)*) => {
                add_row_between!(
                    "xor {zero:e}, {zero:e}; adox {0}, {carry}", ["adox {high}, {zero}", "adc {high}, {zero}"], $len,
                    [zero = out(reg) _, carry = in(reg) carry,] acc, a, b; $($pairs)*
                )
            };
        }
        // SAFETY: `self` proves the instructions exist, and they read the `N − 7` limbs of `a`.
        unsafe {
            match N {
                10 => rest!(3; (1 2); 2),
                11 => rest!(4; (1 2) (2 3); 3),
                12 => rest!(5; (1 2) (2 3) (3 4); 4),
                13 => rest!(6; (1 2) (2 3) (3 4) (4 5); 5),
                _ => unreachable!(),
            }
        }
    }
}

impl Rows for Adx {
    #[inline(always)]
    fn mul_row<const N: usize>(self, out: &mut [u64], a: &[u64], b: u64) -> u64 {
        assert!(a.len() >= N);
        // SAFETY: `self` proves the instructions exist, and the row reads `N` limbs of `a`.
        unsafe {
            by_length!(N, set_row!(out, a, b), 1 => Portable.mul_row::<N>(out, a, b), _ => {
                out[..N].fill(0);
                self.long_row::<N>(out, a, b)
            })
        }
    }

    #[inline(always)]
    fn mul_add_row<const N: usize>(self, acc: &mut [u64], a: &[u64], b: u64) -> u64 {
        assert!(a.len() >= N);
        // SAFETY: as in `mul_row`.
        unsafe {
            if const { N <= 7 } {
                return by_length!(N, add_short_row!(acc, a, b), 1 => Portable.mul_add_row::<N>(acc, a, b), _ => unreachable!());
            }
            by_length!(N, add_row!(acc, a, b), 1 => Portable.mul_add_row::<N>(acc, a, b), _ => self.long_row::<N>(acc, a, b))
        }
    }

    #[inline(always)]
    fn mul_add_row_low<const N: usize>(self, acc: &mut [u64], a: &[u64], b: u64) {
        assert!(a.len() >= N);
        // SAFETY: as in `mul_row`.
        unsafe {
            by_length!(N, add_row_low!(acc, a, b), 1 => Portable.mul_add_row::<N>(acc, a, b), _ => self.long_row::<N>(acc, a, b))
        };
    }

    #[inline(always)]
    fn mul_add_fresh_row<const N: usize>(self, acc: &mut [u64], a: [u64; N], b: u64) -> u64 {
        // SAFETY: `self` proves the instructions exist, and they touch only registers.
        unsafe {
            fresh_row!(
                N,
                acc,
                a,
                b,
                ["adox {high}, {zero}", "adc {high}, {zero}"],
                Portable.mul_add_row::<N>(acc, &a, b),
                self.mul_add_row::<N>(acc, &super::copy_by_limbs(&a), b)
            )
        }
    }

    #[inline(always)]
    fn mul_add_fresh_row_low<const N: usize>(self, acc: &mut [u64], a: [u64; N], b: u64) {
        // SAFETY: as in `mul_add_fresh_row`.
        unsafe {
            fresh_row!(N, acc, a, b, [], Portable.mul_add_row::<N>(acc, &a, b), {
                self.mul_add_row_low::<N>(acc, &super::copy_by_limbs(&a), b);
                0
            })
        };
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
        macro_rules! slide {
            ($(($below:literal $i:literal))*) => {
                asm!(
                    "xor {low:e}, {low:e}",
                    "adox {limb}, {0}",
                    "mulx {0}, {low}, [{a}]",
                    "adcx {limb}, {low}",
                    $(
                        concat!("adox {", $below, "}, {", $i, "}"),
                        concat!("mulx {", $i, "}, {low}, [{a} + 8*", $i, "]"),
                        concat!("adcx {", $below, "}, {low}"),
                    )*
                    // The sum is below B^9, so the top limb takes both carries.
                    "mov {low:e}, 0",
                    "adox {7}, {low}",
                    "adcx {7}, {low}",
                    inout(reg) window[0], $(inout(reg) window[$i],)*
                    limb = inout(reg) limb, low = out(reg) _, a = in(reg) a.as_ptr(), in("rdx") b,
                    options(pure, readonly, nostack),
                )
            };
        }
        // SAFETY: `self` proves the instructions exist, and they read the eight limbs of `a`.
        unsafe { slide!((0 1) (1 2) (2 3) (3 4) (4 5) (5 6) (6 7)) };
        limb
    }

    #[inline(always)]
    fn double_add_squares<const N: usize>(self, x: &mut [u64], a: &[u64], mut carry: u64) -> u64 {
        // Doubling carries on CF, and adding on OF. `carry` joins the first square, which has room.
        macro_rules! double_add {
            ($(($i:literal $even:literal $odd:literal))*) => {
                asm!(
                    "mov rdx, [{a}]",
                    "mulx rdx, {low}, rdx",
                    "add {low}, {carry}",
                    "adc rdx, 0",
                    "xor {carry:e}, {carry:e}",
                    "adcx {0}, {0}",
                    "adox {0}, {low}",
                    "adcx {1}, {1}",
                    "adox {1}, rdx",
                    $(
                        concat!("mov rdx, [{a} + 8*", $i, "]"),
                        "mulx rdx, {low}, rdx",
                        concat!("adcx {", $even, "}, {", $even, "}"),
                        concat!("adox {", $even, "}, {low}"),
                        concat!("adcx {", $odd, "}, {", $odd, "}"),
                        concat!("adox {", $odd, "}, rdx"),
                    )*
                    "adox {carry}, {carry}",
                    "adc {carry}, 0",
                    inout(reg) x[0], inout(reg) x[1], $(inout(reg) x[$even], inout(reg) x[$odd],)*
                    carry = inout(reg) carry, low = out(reg) _, a = in(reg) a.as_ptr(), out("rdx") _,
                    options(pure, readonly, nostack),
                )
            };
        }
        assert!(a.len() >= N);
        // SAFETY: `self` proves the instructions exist, and they read `N` limbs of `a`.
        unsafe {
            match N {
                1 => double_add!(),
                2 => double_add!((1 2 3)),
                3 => double_add!((1 2 3) (2 4 5)),
                4 => double_add!((1 2 3) (2 4 5) (3 6 7)),
                _ => return Portable.double_add_squares::<N>(x, a, carry),
            }
        }
        carry
    }

    #[inline(always)]
    fn subtract_unless<const N: usize>(self, t: &mut [u64], minus_n: &[u64], veto: u64) {
        assert!(minus_n.len() >= N);
        // SAFETY: it reads `N` limbs of `minus_n` and of `saved`. `cmov` reads whatever the flags are.
        unsafe {
            match N {
                1 => add_or_keep!(t, minus_n, veto; 0 a; a),
                2 => add_or_keep!(t, minus_n, veto; 0 a 1 b; b),
                3 => add_or_keep!(t, minus_n, veto; 0 a 1 b 2 c; c),
                4 => add_or_keep!(t, minus_n, veto; 0 a 1 b 2 c 3 d; d),
                5 => add_or_keep!(t, minus_n, veto; 0 a 1 b 2 c 3 d 4 e; e),
                6 => add_or_keep!(t, minus_n, veto; 0 a 1 b 2 c 3 d 4 e 5 f; f),
                11.. => Portable.subtract_unless::<N>(t, minus_n, veto),
                _ => {
                    let saved = super::copy_by_limbs::<N>(t.first_chunk().unwrap());
                    match N {
                        7 => add_or_restore!(t, minus_n, veto, saved; 0 1 2 3 4 5 6; 6),
                        8 => add_or_restore!(t, minus_n, veto, saved; 0 1 2 3 4 5 6 7; 7),
                        9 => add_or_restore!(t, minus_n, veto, saved; 0 1 2 3 4 5 6 7 8; 8),
                        10 => add_or_restore!(t, minus_n, veto, saved; 0 1 2 3 4 5 6 7 8 9; 9),
                        _ => unreachable!(),
                    }
                }
            }
        }
    }

    /// AMD's `shrd` takes two cycles of the whole core.
    #[inline(always)]
    fn funnel_right(self, mut low: u64, mut high: u64, shift: u32) -> u64 {
        // SAFETY: `self` proves the instructions exist, and they touch only registers.
        unsafe {
            asm!("shrx {0}, {1}, {2:r}", lateout(reg) low, in(reg) low, in(reg) shift, options(pure, nomem, nostack, preserves_flags));
            asm!("shlx {0}, {1}, {2:r}", lateout(reg) high, in(reg) high, in(reg) shift.wrapping_neg(), options(pure, nomem, nostack, preserves_flags));
        }
        low | high
    }
}
