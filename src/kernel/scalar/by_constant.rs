//! Multiplies and shifts long numbers by public amounts, usually constants, for the reductions of special moduli.

use super::products::Products;
use crate::arch;
use crate::kernel::fit::is_sum_of_shifts;

/// Adds `a·factor` to `sum`, which is as long as `a` and then wraps, or has one more limb, which is 0.
///
/// Needs as much `scratch` as `sum` has.
#[inline(always)]
pub(super) fn add_row(
    products: &(impl Products + ?Sized),
    sum: &mut [u64],
    a: &[u64],
    factor: u64,
    scratch: &mut [u64],
) {
    let (len, wraps) = (a.len(), sum.len() == a.len());
    match factor {
        _ if factor == 0 || len == 0 => {}
        1 if wraps => _ = arch::add_interleaved(sum, a, 0),
        1 => sum[len] = arch::add_interleaved(&mut sum[..len], a, 0),
        _ if is_sum_of_shifts(factor) => {
            let shifted = &mut scratch[..sum.len()];
            window(shifted, a, -(factor.ilog2() as isize));
            arch::add_interleaved(sum, shifted, 0);
            if factor & 1 == 1 {
                arch::add_interleaved(sum, a, 0);
            }
        }
        _ if wraps => products.mul_add_row_low(sum, a, factor),
        _ => sum[len] = products.mul_add_row(&mut sum[..len], a, factor),
    }
}

/// Sets `out` to the bits of `x` from a constant `start` up, which may lie outside `x`.
#[inline(always)]
pub(super) fn window(out: &mut [u64], x: &[u64], start: isize) {
    let (first, shift) = (((start + 63) >> 6) as usize, start.wrapping_neg() as u32 % 64);
    let shifted = |i: usize| match x.get(i) {
        Some(&limb) if shift == 0 => [limb, 0],
        Some(&limb) => [limb << shift, arch::unfused(limb >> (64 - shift))],
        None => [0; 2],
    };
    let mut below = shifted(first.wrapping_sub(1))[1];
    for (i, out) in out.iter_mut().enumerate() {
        let [low, high] = shifted(first.wrapping_add(i));
        (*out, below) = (low | below, high);
    }
}
