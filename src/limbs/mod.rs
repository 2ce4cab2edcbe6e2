//! The lowest layer: carries and products of 64-bit limbs, masks, and loops over limbs, in portable Rust.

#[cfg(any(test, not(target_pointer_width = "64")))]
pub(crate) mod digits;
#[cfg(any(test, not(target_pointer_width = "64")))]
mod halves;
#[cfg(any(test, target_pointer_width = "64"))]
mod native;

mod divisor;
pub(crate) mod divsteps;
mod loops;
mod mask;
mod products;
mod slices;
pub(crate) mod wipe;

#[cfg(not(target_pointer_width = "64"))]
pub(crate) use halves::*;
#[cfg(target_pointer_width = "64")]
pub(crate) use native::*;

pub(crate) use divisor::{Divisor, mul_sub_row, reciprocal};
pub(crate) use loops::{each, keep_rolled, unrolled};
pub(crate) use mask::Mask;
pub(crate) use products::*;
pub(crate) use slices::*;

/// Returns `high·2^64 + low`.
#[inline(always)]
pub(crate) const fn join(low: u64, high: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

/// Returns the low and the high limb of `x`.
#[inline(always)]
pub(crate) const fn split(x: u128) -> (u64, u64) {
    (x as u64, (x >> 64) as u64)
}

/// Returns `⌊log₂ x⌋`, or 0 for 0, by filling `x` with ones below its highest bit and counting those.
///
/// `leading_zeros` branches on some targets, and Intel does not promise that `bsr` or `lzcnt` is constant time.
#[inline]
pub(crate) const fn log2(mut x: u64) -> u32 {
    each!(i in 0..6 => x |= x >> (1 << i));
    // Each step sums neighbouring counts. The barrier keeps LLVM from seeing a count of bits.
    x = (x >> 1).wrapping_sub(x >> 2 & 0x5555_5555_5555_5555);
    x = core::hint::black_box((x & 0x3333_3333_3333_3333).wrapping_add(x >> 2 & 0x3333_3333_3333_3333));
    x = x.wrapping_add(x >> 4) & 0x0f0f_0f0f_0f0f_0f0f;
    let mut sum = (x as u32).wrapping_add((x >> 32) as u32);
    sum = sum.wrapping_add(sum >> 16);
    sum.wrapping_add(sum >> 8) & 63
}

/// Returns `1/x mod 2^64` for an odd `x`, by Newton's iteration.
#[inline(always)]
pub(crate) const fn inverse_of_odd(x: u64) -> u64 {
    // This start has five right bits, and each turn doubles them.
    let mut inverse = mul_low(x, 3) ^ 2;
    each!(_turn in 0..4 => inverse = mul_low(inverse, 2u64.wrapping_sub(mul_low(x, inverse))));
    inverse
}

#[cfg(test)]
mod tests {
    use super::{halves, native};
    use std::vec::Vec;

    #[test]
    fn half_limb_primitives_equal_the_native_ones() {
        let parts = [0, 1, 0xffff, 0x7fff_ffff, 0x8000_0000, 0x9e37_79b9, 0xffff_ffff];
        let limbs: Vec<u64> = parts.iter().flat_map(|h| parts.map(|l| h << 32 | l)).collect();
        for (&a, &b) in limbs.iter().flat_map(|a| limbs.iter().map(move |b| (a, b))) {
            assert_eq!(halves::mul_low(a, b), native::mul_low(a, b));
            assert_eq!(halves::mul_low_by_digits(a, b), native::mul_low(a, b));
            assert_eq!(
                i128::from(halves::mul_signed(a as i32, b as i32)),
                native::mul_signed((a as i32).into(), (b as i32).into())
            );
            assert_eq!(halves::top_bit(a), native::top_bit(a));
            for shift in [b as u32, b as u32 ^ 32, (b >> 40) as u32] {
                assert_eq!(halves::secret_shl(a, shift), native::secret_shl(a, shift));
                assert_eq!(halves::secret_shr(a, shift), native::secret_shr(a, shift));
                assert_eq!(halves::funnel_right(a, b, shift % 64), native::funnel_right(a, b, shift % 64));
                assert_eq!(halves::funnel_left(a, b, shift % 64), native::funnel_left(a, b, shift % 64));
                assert_eq!(super::log2(a >> (shift % 64)), (a >> (shift % 64) | 1).ilog2());
            }
            for bit in 0..2 {
                assert_eq!(halves::adc(a, b, bit), native::adc(a, b, bit));
                assert_eq!(halves::sbb(a, b, bit), native::sbb(a, b, bit));
            }
            for &c in &limbs {
                assert_eq!(halves::mac(c, a, b, c), native::mac(c, a, b, c));
                assert_eq!(halves::mac_by_digits(c, a, b, !c), native::mac(c, a, b, !c));
                assert_eq!(halves::mac(c, a, b, !c), native::mac(c, a, b, !c));
                for sum in [[c, c, 0], [c, !c, c >> 1]] {
                    assert_eq!(halves::accumulate(sum, a, b), native::accumulate(sum, a, b));
                }
            }
        }
    }
}
