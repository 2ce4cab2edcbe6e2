//! The portable backend. Its methods are the contract that `arch` rows must meet.

use crate::limbs;
use crate::limbs::{Mask, adc, each, mac};

#[derive(Clone, Copy)]
pub(crate) struct Portable<const UNROLL: bool>;

impl<const UNROLL: bool> Portable<UNROLL> {
    /// Returns the same backend for lengths that are not constants.
    pub(crate) const fn looped(self) -> Portable<false> {
        Portable
    }

    /// Sets `out` to `a·b` and returns the limb above. Needs equal lengths.
    #[inline(always)]
    pub(crate) const fn mul_row(self, out: &mut [u64], a: &[u64], b: u64) -> u64 {
        let mut carry = 0;
        each!(i in 0..a.len() => (out[i], carry) = mac(0, a[i], b, carry));
        carry
    }

    /// Adds `a·b` to `acc` and returns the limb above. Needs equal lengths.
    #[inline(always)]
    pub(crate) const fn mul_add_row(self, acc: &mut [u64], a: &[u64], b: u64) -> u64 {
        let mut carry = 0;
        each!(i in 0..a.len() => (acc[i], carry) = mac(acc[i], a[i], b, carry));
        carry
    }

    /// Adds `a·b` to `acc` and drops the limb above. Needs equal lengths.
    #[inline(always)]
    pub(crate) const fn mul_add_row_low(self, acc: &mut [u64], a: &[u64], b: u64) {
        self.mul_add_row(acc, a, b);
    }

    /// Sets `x` to `2x + Σ aᵢ²·B^(2i)`. Needs `x` twice as long as `a`, and a result that fits.
    #[inline(always)]
    pub(crate) const fn double_add_squares(self, x: &mut [u64], a: &[u64]) {
        let (mut below, mut carry) = (0, 0);
        each!(i in 0..a.len() => {
            let (low, high) = (x[2 * i], x[2 * i + 1]);
            (x[2 * i], carry) = mac(low << 1 | below >> 63, a[i], a[i], carry);
            (x[2 * i + 1], carry) = adc(high << 1 | low >> 63, carry, 0);
            below = high;
        });
    }

    /// Subtracts `n` from `t` unless that would go negative, and returns 1 if it did.
    ///
    /// Takes `minus_n = B^len − n`, whose addition carries exactly when `t ≥ n`, and a `scratch`
    /// of the same length. Needs `t < 2n`; leaves a value below `n`.
    #[inline(always)]
    pub(crate) const fn subtract_once(self, t: &mut [u64], minus_n: &[u64], scratch: &mut [u64]) -> u64 {
        let mut carry = 0;
        each!(i in 0..t.len() => (scratch[i], carry) = adc(t[i], minus_n[i], carry));
        limbs::assign_if(t, scratch, Mask::from_bit(carry));
        carry
    }
}
