//! Exponentiation.

use super::BarrettParams;
use crate::kernel::window::{self, Exponent, Monoid};
use crate::kernel::{Operands, vector};
use crate::limbs::{Mask, each};
use crate::uint::Uint;

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Returns `base^exponent mod n`, where `0^0` is `1 mod n`.
    ///
    /// The time depends on `E`, so a short exponent is faster in a short type.
    #[must_use]
    pub fn pow<const E: usize>(&self, base: &Uint<LIMBS>, exponent: &Uint<E>) -> Uint<LIMBS> {
        self.power(base, Exponent::Secret(&exponent.0))
    }

    /// A faster [`pow`](Self::pow) that leaks `exponent`, but neither `base` nor `n`.
    #[must_use]
    pub fn pow_vartime<const E: usize>(&self, base: &Uint<LIMBS>, exponent: &Uint<E>) -> Uint<LIMBS> {
        self.power(base, Exponent::Public(&exponent.0))
    }

    /// [`pow`](Self::pow) for a `const`.
    ///
    /// Beyond about 384 bits of both modulus and exponent, the compiler asks for
    /// `#[allow(long_running_const_eval)]`.
    #[must_use]
    pub const fn const_pow<const E: usize>(&self, base: &Uint<LIMBS>, exponent: &Uint<E>) -> Uint<LIMBS> {
        let mut x = self.one();
        each!(i in rev 0..64 * E => {
            x = self.const_square(&x);
            let bit = Mask::from_bit(exponent.0[i / 64] >> (i % 64) & 1);
            x = Uint::select(bit, &self.const_mul(&x, base), &x);
        });
        x
    }

    /// [`pow_vartime`](Self::pow_vartime) for a `const`. It leaks `exponent`, and skips its zeros.
    #[must_use]
    pub const fn const_pow_vartime<const E: usize>(
        &self,
        base: &Uint<LIMBS>,
        exponent: &Uint<E>,
    ) -> Uint<LIMBS> {
        let mut x = self.one();
        each!(i in rev 0..exponent.bit_len_vartime() as usize => {
            x = self.const_square(&x);
            if exponent.0[i / 64] >> (i % 64) & 1 == 1 {
                x = self.const_mul(&x, base);
            }
        });
        x
    }

    pub(crate) fn power(&self, base: &Uint<LIMBS>, exponent: Exponent<'_>) -> Uint<LIMBS> {
        match vector::pow(&self.reducer, &base.0, exponent) {
            Some([low, high]) => self.reduce_wide(&Uint(low), &Uint(high)),
            None => self.scalar_power(base, exponent),
        }
    }

    /// Out of line, so that its table and the vector engine's are never on the stack together.
    #[inline(never)]
    fn scalar_power(&self, base: &Uint<LIMBS>, exponent: Exponent<'_>) -> Uint<LIMBS> {
        window::pow(&mut { self }, &self.one(), &self.reduce(base), exponent)
    }
}

impl<const LIMBS: usize> Monoid for &BarrettParams<LIMBS> {
    type Value = Uint<LIMBS>;

    #[inline(always)]
    fn square(&mut self, x: &mut Uint<LIMBS>) {
        *x = self.squared(x, Operands::Reduced);
    }

    #[inline(always)]
    fn mul(&mut self, x: &mut Uint<LIMBS>, y: &Uint<LIMBS>) {
        *x = self.product(x, y, Operands::Reduced);
    }

    #[inline]
    fn lookup(&mut self, out: &mut Uint<LIMBS>, table: &[Uint<LIMBS>], index: u64) {
        *out = Uint::ZERO;
        for (entry, i) in table.iter().zip(0..) {
            let hit = Mask::zero(index ^ i);
            each!(j in 0..LIMBS => out.0[j] |= hit.keep(entry.0[j]));
        }
    }
}
