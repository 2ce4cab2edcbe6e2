//! Modular exponentiation, and products of powers.

use super::BarrettParams;
use crate::arch::guarded;
use crate::error::assert_same_length;
use crate::kernel::{self, Exponent, MOST_TERMS, Term};
use crate::limbs::{Mask, each, wipe};
use crate::uint::Uint;
use core::hint::black_box;

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Returns `base^exponent mod n`, where `0^0` is `1 mod n`.
    ///
    /// The length of the exponent is secret, so **the time depends on the width of its type**: a 256-bit exponent in a `U4096` costs as much
    /// as one of 4096 bits. Keep it in a short type, or use [`pow_bounded`](Self::pow_bounded).
    ///
    /// ```
    /// # use barrett::{BarrettParams, U64, U2048};
    /// let p = BarrettParams::new(U2048::from_u64(1009));
    /// assert_eq!(p.pow(&U2048::from_u64(2), &U64::from_u64(10)), U2048::from_u64(15));
    /// ```
    #[inline]
    #[must_use]
    pub fn pow<const E: usize>(&self, base: &Uint<LIMBS>, exponent: &Uint<E>) -> Uint<LIMBS> {
        guarded(wipe::power::<LIMBS>, || {
            self.power(&self.reduce_operand(base), Exponent::secret(&exponent.0))
        })
    }

    /// A faster [`pow`](Self::pow) that leaks `exponent`, but neither `base` nor `n`.
    ///
    /// Its time depends on the value of the exponent, and not on its type. Use it for a public exponent, such as RSA's 65537.
    ///
    /// ```
    /// # use barrett::{BarrettParams, U64};
    /// let p = BarrettParams::new(U64::from_u64(101));
    /// assert_eq!(p.pow_vartime(&U64::from_u64(2), &U64::from_u64(65537)), U64::from_u64(55));
    /// ```
    #[must_use]
    pub fn pow_vartime<const E: usize>(&self, base: &Uint<LIMBS>, exponent: &Uint<E>) -> Uint<LIMBS> {
        guarded(wipe::power::<LIMBS>, || {
            self.power(&self.reduce_operand(base), Exponent::public(&exponent.0))
        })
    }

    /// [`pow`](Self::pow) in a time that depends on the public `bits`, and not on the width of the exponent's type.
    ///
    /// ```
    /// # use barrett::{BarrettParams, U4096};
    /// let (p, secret) = (BarrettParams::new(U4096::MAX), U4096::from_u64(4097));
    /// // The protocol says that secrets have at most 256 bits.
    /// assert_eq!(p.pow_bounded(&U4096::from_u64(2), &secret, 256), U4096::from_u64(2));
    /// ```
    ///
    /// # Panics
    ///
    /// If `exponent` has more than `bits` bits, or `bits` is more than the width of its type.
    #[must_use]
    #[track_caller]
    pub fn pow_bounded<const E: usize>(
        &self,
        base: &Uint<LIMBS>,
        exponent: &Uint<E>,
        bits: u32,
    ) -> Uint<LIMBS> {
        let exponent = exponent.bounded_exponent(bits);
        guarded(wipe::power::<LIMBS>, || self.power(&self.reduce_operand(base), exponent))
    }

    /// Returns each `bases[i]^exponents[i]` modulo `moduli[i]`, such as the two halves of an RSA signature.
    ///
    /// With AVX-512 IFMA, and two moduli of about the same length from 577 to 1536 bits, the powers run side by side. That
    /// is faster than two calls of [`pow`](Self::pow) on AMD's Zen 5, and about level on Intel's Ice Lake. It takes up to three times
    /// the stack. Elsewhere, it makes those two calls.
    ///
    /// ```
    /// use barrett::{BarrettParams, U64};
    ///
    /// let [p, q] = [1009, 101].map(|n| BarrettParams::new(U64::from_u64(n)));
    /// let [two, ten, seven] = [2, 10, 7].map(U64::from_u64);
    /// let powers = BarrettParams::pow_pair([&p, &q], [&two, &two], [&ten, &seven]);
    /// assert_eq!(powers, [1024 % 1009, 128 % 101].map(U64::from_u64));
    /// ```
    #[must_use]
    pub fn pow_pair<const E: usize>(
        moduli: [&Self; 2],
        bases: [&Uint<LIMBS>; 2],
        exponents: [&Uint<E>; 2],
    ) -> [Uint<LIMBS>; 2] {
        guarded(wipe::compound::<LIMBS>, || {
            Self::pair_of_powers(moduli, bases, exponents.map(|exponent| Exponent::secret(&exponent.0)))
        })
    }

    /// [`pow_pair`](Self::pow_pair) in a time that depends on the public `bits`, and not on the width of the exponent's type.
    ///
    /// # Panics
    ///
    /// If an exponent has more than `bits` bits, or `bits` is more than the width of its type.
    #[must_use]
    #[track_caller]
    pub fn pow_pair_bounded<const E: usize>(
        moduli: [&Self; 2],
        bases: [&Uint<LIMBS>; 2],
        [first, second]: [&Uint<E>; 2],
        bits: u32,
    ) -> [Uint<LIMBS>; 2] {
        let exponents = [first.bounded_exponent(bits), second.bounded_exponent(bits)];
        guarded(wipe::compound::<LIMBS>, || Self::pair_of_powers(moduli, bases, exponents))
    }

    /// Returns the product of each `bases[i]^exponents[i]`, modulo `n`. An empty product is `1 mod n`.
    ///
    /// Up to eight powers share their squarings, or two in types above 8192 bits. They take up to four times the stack of one.
    ///
    /// ```
    /// use barrett::{BarrettParams, U64};
    ///
    /// let p = BarrettParams::new(U64::from_u64(1009));
    /// let (bases, exponents) = ([2, 3].map(U64::from_u64), [5, 2].map(U64::from_u64));
    /// assert_eq!(p.multi_pow(&bases, &exponents), U64::from_u64(32 * 9));
    /// ```
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[must_use]
    #[track_caller]
    pub fn multi_pow<const E: usize>(&self, bases: &[Uint<LIMBS>], exponents: &[Uint<E>]) -> Uint<LIMBS> {
        assert_same_length(bases.len(), exponents.len());
        guarded(wipe::compound::<LIMBS>, || {
            self.product_of_powers((bases, |base| self.reduce_operand(base)), (exponents, Exponent::secret))
        })
    }

    /// A faster [`multi_pow`](Self::multi_pow) that leaks `exponents`, but neither `bases` nor `n`.
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[must_use]
    #[track_caller]
    pub fn multi_pow_vartime<const E: usize>(
        &self,
        bases: &[Uint<LIMBS>],
        exponents: &[Uint<E>],
    ) -> Uint<LIMBS> {
        assert_same_length(bases.len(), exponents.len());
        guarded(wipe::compound::<LIMBS>, || {
            self.product_of_powers((bases, |base| self.reduce_operand(base)), (exponents, Exponent::public))
        })
    }

    /// [`pow`](Self::pow) for a `const`.
    ///
    /// Beyond about 384 bits of both modulus and exponent, the compiler asks for
    /// `#[allow(long_running_const_eval)]`.
    #[must_use]
    pub const fn const_pow<const E: usize>(&self, base: &Uint<LIMBS>, exponent: &Uint<E>) -> Uint<LIMBS> {
        let (mut x, base) = (self.one(), &self.reduce(base));
        each!(i in rev 0..64 * E => {
            x = self.const_square_reduced(&x);
            let bit = Mask::from_bit(exponent.0[i / 64] >> (i % 64) & 1);
            x = Uint::select(bit, &self.const_mul_reduced(&x, base), &x);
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
        let (mut x, base) = (self.one(), &self.reduce(base));
        each!(i in rev 0..exponent.bit_len_vartime() as usize => {
            x = self.const_square_reduced(&x);
            if exponent.0[i / 64] >> (i % 64) & 1 == 1 {
                x = self.const_mul_reduced(&x, base);
            }
        });
        x
    }

    /// Needs `base < n`.
    #[inline]
    pub(crate) fn power(&self, base: &Uint<LIMBS>, exponent: Exponent<'_>) -> Uint<LIMBS> {
        Uint(kernel::pow(&self.reducer, &[Term { base: &base.0[..self.reducer.shape.limbs], exponent }]))
    }

    fn pair_of_powers(
        moduli: [&Self; 2],
        bases: [&Uint<LIMBS>; 2],
        exponents: [Exponent<'_>; 2],
    ) -> [Uint<LIMBS>; 2] {
        let bases = [0, 1].map(|i| moduli[i].reduce_operand(bases[i]));
        let terms = [0, 1]
            .map(|i| Term { base: &bases[i].0[..moduli[i].reducer.shape.limbs], exponent: exponents[i] });
        kernel::pow_pair(moduli.map(|p| &p.reducer), &terms).map(Uint)
    }

    /// Returns the product of the powers of `bases`, which `reduced` takes below `n`. Needs equal lengths.
    #[inline(always)]
    pub(crate) fn product_of_powers<'a, T, const E: usize>(
        &self,
        bases: (&[T], impl Fn(&T) -> Uint<LIMBS>),
        exponents: (&'a [Uint<E>], impl Fn(&'a [u64]) -> Exponent<'a>),
    ) -> Uint<LIMBS> {
        // Eight of the widest bases, with their tables, would not fit in the stack.
        if const { LIMBS > 128 } {
            self.in_groups::<2, _, _>(bases, exponents)
        } else {
            self.in_groups::<MOST_TERMS, _, _>(bases, exponents)
        }
    }

    fn in_groups<'a, const GROUP: usize, T, const E: usize>(
        &self,
        (bases, reduced): (&[T], impl Fn(&T) -> Uint<LIMBS>),
        (exponents, secrecy): (&'a [Uint<E>], impl Fn(&'a [u64]) -> Exponent<'a>),
    ) -> Uint<LIMBS> {
        let (mut total, mut done) = (self.one(), 0);
        while done < bases.len() {
            let (count, mut group) = (GROUP.min(bases.len() - done), [Uint::ZERO; GROUP]);
            each!(i in 0..count => group[i] = reduced(&bases[done + i]));
            let mut terms = [Term { base: &[], exponent: Exponent::secret(&[]) }; GROUP];
            each!(i in 0..count => {
                terms[i] = Term { base: &group[i].0[..self.reducer.shape.limbs], exponent: secrecy(&exponents[done + i].0) };
            });
            let product = Uint(kernel::pow(&self.reducer, &terms[..count]));
            (total, done) =
                (if done == 0 { product } else { self.mul_reduced(&total, &product) }, done + count);
        }
        total
    }
}

impl<const E: usize> Uint<E> {
    /// Returns a secret exponent of `bits` bits, and panics if it has more.
    #[track_caller]
    pub(crate) fn bounded_exponent(&self, bits: u32) -> Exponent<'_> {
        assert!(
            bits <= Self::BITS,
            "the bound is {bits} bits, but the exponent's type has only {}",
            Self::BITS
        );
        assert!(self.fits_in(bits), "the exponent has more than {bits} bits");
        Exponent::bounded(&self.0, bits as usize)
    }

    /// Returns whether all bits from `bits` up are 0. Unlike a shift, it makes no copy.
    fn fits_in(&self, bits: u32) -> bool {
        let mut excess = 0;
        // Each mask is opaque, so that the test provably reads no lower bit.
        each!(i in 0..E => excess |= self.0[i] & black_box(u64::MAX.unbounded_shl(bits.saturating_sub(64 * i as u32))));
        Mask::zero(excess).reveal()
    }
}
