//! Arithmetic on whole slices of residues. Every check comes before the first write.

use super::{Modulus, Residue};
use crate::arch::guarded;
use crate::error::assert_same_length;
use crate::kernel::{Element, Exponent, Factors, Input};
use crate::limbs::wipe;
use crate::params::BarrettParams;
use crate::uint::Uint;
use subtle::Choice;

impl<M: Modulus<LIMBS>, const LIMBS: usize> Residue<M, LIMBS> {
    /// Sets each `xs[i]` to `xs[i] * ys[i]`.
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[track_caller]
    pub fn mul_slice(xs: &mut [Self], ys: &[Self]) {
        assert_same_length(xs.len(), ys.len());
        if let Some(modulus) = Self::modulus_of(&[xs, ys]) {
            BarrettParams::mul_elements(|| M::params(&modulus), (xs, Factors::Each(ys)), Input::PRODUCT);
        }
    }

    /// Sets each `xs[i]` to `xs[i] * factor`.
    #[track_caller]
    pub fn scale_slice(xs: &mut [Self], factor: &Self) {
        Self::modulus_of(&[xs, core::slice::from_ref(factor)]);
        BarrettParams::mul_elements(|| factor.params(), (xs, Factors::All(factor)), Input::PRODUCT);
    }

    /// Returns the sum of `xs[i] * ys[i]`.
    ///
    /// It reduces only once, unless the lengths of the modulus and of the slices make the operators the faster way.
    ///
    /// ```
    /// # use barrett::{Residue, modulus};
    /// modulus!(Q, 1, "0xd01"); // 3329
    /// type F = Residue<Q, 1>;
    ///
    /// let [a, b, c, d] = [2, 3, 4, 5].map(F::from);
    /// assert_eq!(F::dot(&[a, c], &[b, d]), a * b + c * d);
    /// ```
    ///
    /// # Panics
    ///
    /// If the slices differ in length, or are empty and their modulus is a run-time one.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub fn dot(xs: &[Self], ys: &[Self]) -> Self {
        match Self::modulus_of(&[xs, ys]) {
            Some(modulus) => Self {
                value: BarrettParams::dot_elements(|| M::params(&modulus), (xs, ys), Input::PRODUCT),
                modulus,
            },
            None => Self::empty(),
        }
    }

    /// Returns the product of each `bases[i]^exponents[i]`, as
    /// [`BarrettParams::multi_pow`](crate::BarrettParams::multi_pow) does.
    ///
    /// # Panics
    ///
    /// If the slices differ in length, or are empty and their modulus is a run-time one.
    #[must_use]
    #[track_caller]
    pub fn multi_pow<const E: usize>(bases: &[Self], exponents: &[Uint<E>]) -> Self {
        Self::product_of_powers(bases, exponents, Exponent::secret)
    }

    /// A faster [`multi_pow`](Self::multi_pow) that leaks `exponents`, but neither `bases` nor `n`.
    ///
    /// # Panics
    ///
    /// As `multi_pow` does.
    #[must_use]
    #[track_caller]
    pub fn multi_pow_vartime<const E: usize>(bases: &[Self], exponents: &[Uint<E>]) -> Self {
        Self::product_of_powers(bases, exponents, Exponent::public)
    }

    #[track_caller]
    fn product_of_powers<'a, const E: usize>(
        bases: &[Self],
        exponents: &'a [Uint<E>],
        secrecy: impl Fn(&'a [u64]) -> Exponent<'a>,
    ) -> Self {
        assert_same_length(bases.len(), exponents.len());
        let modulus = match Self::modulus_of(&[bases]) {
            Some(modulus) => modulus,
            None => Self::empty().modulus,
        };
        guarded(wipe::compound::<LIMBS>, || Self {
            value: M::params(&modulus).product_of_powers((bases, |base| base.value), (exponents, secrecy)),
            modulus,
        })
    }

    /// Inverts each element but the zeros, as
    /// [`BarrettParams::invert_slice`](crate::BarrettParams::invert_slice) does. `scratch` needs a `Uint` for each element.
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[must_use = "false means that nothing was inverted"]
    #[track_caller]
    pub fn invert_slice(xs: &mut [Self], scratch: &mut [Uint<LIMBS>]) -> Choice {
        assert_same_length(xs.len(), scratch.len());
        match Self::modulus_of(&[xs]) {
            Some(modulus) => guarded(wipe::compound::<LIMBS>, || {
                M::params(&modulus).invert_elements(xs, scratch, Input::PRODUCT)
            }),
            None => Choice::from(1),
        }
    }

    /// Returns the first residue, after checking that all the others share its modulus.
    #[inline(always)]
    #[track_caller]
    fn modulus_of(slices: &[&[Self]]) -> Option<M> {
        let first = slices.iter().find_map(|slice| slice.first())?;
        for slice in slices {
            for x in *slice {
                M::assert_same(&first.modulus, &x.modulus);
            }
        }
        Some(first.modulus)
    }
}

impl<M: Copy, const LIMBS: usize> Element<LIMBS> for Residue<M, LIMBS> {
    #[inline(always)]
    fn limbs(&self) -> &[u64; LIMBS] {
        &self.value.0
    }

    #[inline(always)]
    fn limbs_mut(&mut self) -> &mut [u64; LIMBS] {
        &mut self.value.0
    }
}
