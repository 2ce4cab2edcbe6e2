//! The 64-bit product of two 32-bit digits, for each kind of multiplier that a 32-bit processor may have.

use crate::limbs::digits::mac_digits;

/// Returns the low and the high digit of `a·b + first + second`.
///
/// In a row, `first` should be the carry. Then no digit changes its register. `in_order` asks that
/// products run as they are written: LLVM would start several long rows at once, and spill them all.
#[inline(always)]
#[allow(unused, reason = "each target needs only part of it")]
pub(super) fn mac(in_order: bool, mut first: u32, a: u32, b: u32, mut second: u32) -> [u32; 2] {
    // LLVM knows this instruction, but reorders the sums of a product until it no longer fits.
    #[cfg(all(has_umaal, not(miri), not(barrett_backend = "portable")))]
    {
        macro_rules! umaal {
            ($($option:ident)?) => {
                core::arch::asm!(
                    "umaal {}, {}, {}, {}", inout(reg) first, inout(reg) second, in(reg) a, in(reg) b,
                    options(nomem, nostack, preserves_flags, $($option)?),
                )
            };
        }
        // SAFETY: every core of these targets has the instruction, and it touches only registers.
        unsafe { if in_order { umaal!() } else { umaal!(pure) } };
        return [first, second];
    }
    if cfg!(no_long_multiply) { mac_digits(first, a, b, second) } else { plain(first, a, b, second) }
}

#[inline(always)]
fn plain(first: u32, a: u32, b: u32, second: u32) -> [u32; 2] {
    // (β − 1)² + 2(β − 1) = β² − 1, so the sum fits.
    let sum = u64::from(a).wrapping_mul(b.into()).wrapping_add(first.into()).wrapping_add(second.into());
    [sum as u32, (sum >> 32) as u32]
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_multiplier_equals_the_plain_one() {
        let digits = [0, 1, 0xffff, 0x1_0000, 0x8000_0000, 0x9e37_79b9, 0xffff_0000, u32::MAX];
        for case in 0..1 << 12 {
            let [first, a, b, second] = [0, 3, 6, 9].map(|shift| digits[case >> shift & 7]);
            let [one, other] = [false, true].map(|in_order| super::mac(in_order, first, a, b, second));
            assert_eq!([one, other], [super::plain(first, a, b, second); 2]);
        }
    }
}
