//! Rows with `mulx` and the two carry chains of `adcx` and `adox`.
//!
//! Each method has the contract of its twin on `kernel::Portable`. `asm!` needs no
//! `#[target_feature]`, so all of this inlines into ordinary callers.

use crate::kernel::Portable;
use crate::limbs::mac;
use core::arch::asm;

cpufeatures::new!(cpu, "bmi2", "adx");

/// Proof that the processor has BMI2 and ADX.
#[derive(Clone, Copy)]
pub(crate) struct Adx<const UNROLL: bool>(());

/// Expands `$row!(arguments; (i, i + 1)..; last index)` for the first 2 to 8 of `$len` limbs.
/// Evaluates to how many limbs that covered, and the row's value.
macro_rules! by_length {
    ($len:expr, $row:ident!($($argument:ident),*)) => {
        match $len {
            0 | 1 => (0, 0),
            2 => (2, $row!($($argument),*; ; 1)),
            3 => (3, $row!($($argument),*; (1 2); 2)),
            4 => (4, $row!($($argument),*; (1 2) (2 3); 3)),
            5 => (5, $row!($($argument),*; (1 2) (2 3) (3 4); 4)),
            6 => (6, $row!($($argument),*; (1 2) (2 3) (3 4) (4 5); 5)),
            7 => (7, $row!($($argument),*; (1 2) (2 3) (3 4) (4 5) (5 6); 6)),
            8.. => (8, $row!($($argument),*; (1 2) (2 3) (3 4) (4 5) (5 6) (6 7); 7)),
        }
    };
}

/// `out = a·b` in registers, on one carry chain. Evaluates to the limb above.
macro_rules! set_row {
    ($out:ident, $a:ident, $b:ident; $(($i:literal $next:literal))*; $last:literal) => {{
        let high;
        asm!(
            "xor {low:e}, {low:e}",
            "mulx {1}, {0}, [{a}]",
            $(
                concat!("mulx {", $next, "}, {low}, [{a} + 8*", $i, "]"),
                concat!("adc {", $i, "}, {low}"),
            )*
            concat!("mulx {high}, {low}, [{a} + 8*", $last, "]"),
            concat!("adc {", $last, "}, {low}"),
            "adc {high}, 0",
            out(reg) $out[0], $(out(reg) $out[$i],)* out(reg) $out[$last],
            high = out(reg) high, low = out(reg) _, a = in(reg) $a.as_ptr(), in("rdx") $b,
            options(pure, readonly, nostack),
        );
        high
    }};
}

/// `acc += a·b` in registers: low halves on CF, high halves on OF, then the instructions `$end`.
macro_rules! add_row_then {
    ([$($end:literal),*] $acc:ident, $a:ident, $b:ident; $(($i:literal $next:literal))*; $last:literal) => {{
        let high: u64;
        asm!(
            "xor {low:e}, {low:e}",
            "mulx {high}, {low}, [{a}]",
            "adcx {0}, {low}",
            "adox {1}, {high}",
            $(
                concat!("mulx {high}, {low}, [{a} + 8*", $i, "]"),
                concat!("adcx {", $i, "}, {low}"),
                concat!("adox {", $next, "}, {high}"),
            )*
            concat!("mulx {high}, {low}, [{a} + 8*", $last, "]"),
            concat!("adcx {", $last, "}, {low}"),
            $($end,)*
            inout(reg) $acc[0], $(inout(reg) $acc[$i],)* inout(reg) $acc[$last],
            high = out(reg) high, low = out(reg) _, a = in(reg) $a.as_ptr(), in("rdx") $b,
            options(pure, readonly, nostack),
        );
        high
    }};
}

/// Evaluates to the limb above, which takes both carries: `acc + a·b < B^(len + 1)`.
macro_rules! add_row {
    ($($row:tt)*) => {
        add_row_then!(["mov {low:e}, 0", "adox {high}, {low}", "adcx {high}, {low}"] $($row)*)
    };
}

/// Evaluates to nothing of use.
macro_rules! add_row_low {
    ($($row:tt)*) => {
        add_row_then!([] $($row)*)
    };
}

/// `sum += b` in registers. Evaluates to all ones if that carried, and else to 0.
macro_rules! add_in_registers {
    ($sum:ident, $b:ident; $(($i:literal $next:literal))*; $last:literal) => {{
        let carry: u64;
        asm!(
            "add {0}, [{b}]",
            $(concat!("adc {", $i, "}, [{b} + 8*", $i, "]"),)*
            concat!("adc {", $last, "}, [{b} + 8*", $last, "]"),
            "sbb {carry}, {carry}",
            inout(reg) $sum[0], $(inout(reg) $sum[$i],)* inout(reg) $sum[$last],
            carry = inout(reg) 0u64 => carry, b = in(reg) $b.as_ptr(),
            options(pure, readonly, nostack),
        );
        carry
    }};
}

/// Adds `a·b + carry` to the limbs that were too few for assembly, or too many for the registers.
#[inline(always)]
fn finish_row(acc: &mut [u64], a: &[u64], b: u64, mut carry: u64) -> u64 {
    for (acc, &a) in acc.iter_mut().zip(a) {
        (*acc, carry) = mac(*acc, a, b, carry);
    }
    carry
}

impl<const UNROLL: bool> Adx<UNROLL> {
    #[inline(always)]
    pub(crate) fn detect() -> Option<Self> {
        (super::ALLOW_ADX && cpu::get()).then_some(Self(()))
    }

    #[inline(always)]
    pub(crate) fn looped(self) -> Adx<false> {
        Adx(())
    }

    #[inline(always)]
    pub(crate) fn unrolled(self) -> Adx<true> {
        Adx(())
    }

    #[inline(always)]
    pub(crate) fn mul_row(self, out: &mut [u64], a: &[u64], b: u64) -> u64 {
        // SAFETY: `self` proves the instructions exist, and the row reads no more than `a.len()` limbs.
        let (done, carry) = unsafe { by_length!(a.len(), set_row!(out, a, b)) };
        out[done..].fill(0);
        finish_row(&mut out[done..], &a[done..], b, carry)
    }

    #[inline(always)]
    pub(crate) fn mul_add_row(self, acc: &mut [u64], a: &[u64], b: u64) -> u64 {
        // SAFETY: as in `mul_row`.
        let (done, carry) = unsafe { by_length!(a.len(), add_row!(acc, a, b)) };
        finish_row(&mut acc[done..], &a[done..], b, carry)
    }

    #[inline(always)]
    pub(crate) fn mul_add_row_low(self, acc: &mut [u64], a: &[u64], b: u64) {
        if !(2..=8).contains(&a.len()) {
            self.mul_add_row(acc, a, b);
        } else {
            // SAFETY: as in `mul_row`.
            unsafe { by_length!(a.len(), add_row_low!(acc, a, b)) };
        }
    }

    /// Adds `a·b + limb` to `window`, shifts the low limb out of it, and returns that limb.
    #[inline(always)]
    pub(crate) fn mul_add_slide(self, window: &mut [u64; 8], a: &[u64; 8], b: u64, mut limb: u64) -> u64 {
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
    pub(crate) fn double_add_squares(self, x: &mut [u64], a: &[u64]) {
        // At other lengths the limbs do not fit in the registers, or there is little to gain.
        let (true, [x0, x1, x2, x3, x4, x5, x6, x7], [_, _, _, _]) = (UNROLL, &mut *x, a) else {
            return Portable::<UNROLL>.double_add_squares(x, a);
        };
        macro_rules! double_add {
            ($(($i:literal $even:literal $odd:literal))*) => {
                asm!(
                    "xor {low:e}, {low:e}",
                    $(
                        concat!("mov rdx, [{a} + 8*", $i, "]"),
                        "mulx rdx, {low}, rdx",
                        concat!("adcx {", $even, "}, {", $even, "}"),
                        concat!("adox {", $even, "}, {low}"),
                        concat!("adcx {", $odd, "}, {", $odd, "}"),
                        concat!("adox {", $odd, "}, rdx"),
                    )*
                    inout(reg) *x0, inout(reg) *x1, inout(reg) *x2, inout(reg) *x3,
                    inout(reg) *x4, inout(reg) *x5, inout(reg) *x6, inout(reg) *x7,
                    low = out(reg) _, a = in(reg) a.as_ptr(), out("rdx") _,
                    options(pure, readonly, nostack),
                )
            };
        }
        // SAFETY: `self` proves the instructions exist, and they read the four limbs of `a`.
        unsafe { double_add!((0 0 1) (1 2 3) (2 4 5) (3 6 7)) };
    }

    #[inline(always)]
    pub(crate) fn subtract_once(self, t: &mut [u64], minus_n: &[u64], scratch: &mut [u64]) -> u64 {
        if const { !UNROLL } || !(2..=8).contains(&minus_n.len()) {
            return Portable::<UNROLL>.subtract_once(t, minus_n, scratch);
        }
        scratch.copy_from_slice(t);
        // SAFETY: it reads no more than `minus_n.len()` limbs.
        let (_, mask) = unsafe { by_length!(minus_n.len(), add_in_registers!(scratch, minus_n)) };
        for (limb, &reduced) in t.iter_mut().zip(&*scratch) {
            // SAFETY: registers only.
            unsafe {
                asm!(
                    "test {mask}, {mask}",
                    "cmovnz {limb}, {reduced}",
                    mask = in(reg) mask, limb = inout(reg) *limb, reduced = in(reg) reduced,
                    options(pure, nomem, nostack),
                );
            }
        }
        mask & 1
    }
}
