//! `ff`'s traits, for residues of a modulus from `prime_field!`.

#[cfg(target_has_atomic = "64")]
mod bits;
mod bytes;
mod constants;
mod define;
mod element;

pub use bytes::{FieldBytes, from_repr, reduce_bytes, to_repr};
pub use constants::{FieldConstants, generator, zeta};
pub use define::{PrimeModulus, Subgroup};
pub use element::{Element, generator_and_delta};

use crate::arch::guarded;
use crate::kernel::Exponent;
use crate::limbs::{Mask, wipe};
use crate::{Residue, Uint};
use ff::{Field, FromUniformBytes, PrimeField, WithSmallOrderMulGroup};
use rand_core::TryRng;
use subtle::{Choice, CtOption};

impl<M: PrimeModulus<LIMBS>, const LIMBS: usize> Field for Residue<M, LIMBS> {
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;

    fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        Self::try_random(rng)
    }

    #[inline]
    fn square(&self) -> Self {
        Self::square(self)
    }

    #[inline]
    fn double(&self) -> Self {
        Self::double(self)
    }

    fn invert(&self) -> CtOption<Self> {
        Self::invert(self)
    }

    fn sqrt(&self) -> CtOption<Self> {
        Self::sqrt(self)
    }

    /// Not `ff`'s helper, whose assertions branch on the operands.
    fn sqrt_ratio(numerator: &Self, denominator: &Self) -> (Choice, Self) {
        guarded(wipe::compound::<LIMBS>, || {
            let constants = const { &M::SQRT.with_root_of_unity(M::FIELD.root_of_unity) };
            let (ratio, mut is_twisted) = ((&numerator.value, Some(&denominator.value)), Mask::TRUE);
            let root = constants.root(numerator.params(), ratio, Some(&mut is_twisted));
            (Choice::from(is_twisted.not()) & root.is_some(), numerator.with(root.unwrap_or(Uint::ZERO)))
        })
    }

    fn pow<S: AsRef<[u64]>>(&self, exponent: S) -> Self {
        guarded(wipe::power::<LIMBS>, || {
            self.with(self.params().power(&self.value, Exponent::secret(exponent.as_ref())))
        })
    }

    fn pow_vartime<S: AsRef<[u64]>>(&self, exponent: S) -> Self {
        guarded(wipe::power::<LIMBS>, || {
            self.with(self.params().power(&self.value, Exponent::public(exponent.as_ref())))
        })
    }
}

impl<M: PrimeModulus<LIMBS>, const LIMBS: usize> PrimeField for Residue<M, LIMBS> {
    type Repr = M::Repr;

    const MODULUS: &'static str = Uint::hex_text(const { &M::PARAMS.modulus().hex_buffer() });
    const NUM_BITS: u32 = M::PARAMS.bit_len();
    const CAPACITY: u32 = Self::NUM_BITS - 1;
    const TWO_INV: Self = Self::new(&M::PARAMS.modulus().unbounded_shr(1).wrapping_add(&Uint::ONE));
    const MULTIPLICATIVE_GENERATOR: Self = Self::new(&M::GENERATOR);
    const S: u32 = M::FIELD.two_adicity;
    const ROOT_OF_UNITY: Self = Self::new(&M::FIELD.root_of_unity);
    const ROOT_OF_UNITY_INV: Self = Self::new(&M::FIELD.root_of_unity_inverse);
    const DELTA: Self = {
        // Its order is right only if the generator's is.
        let _checked = M::GENERATOR;
        Self::new(&M::FIELD.delta)
    };

    fn from_repr(repr: M::Repr) -> CtOption<Self> {
        from_repr(repr.as_ref())
    }

    fn to_repr(&self) -> M::Repr {
        to_repr(self)
    }

    fn is_odd(&self) -> Choice {
        self.value.is_odd()
    }
}

/// Reduces `N` bytes, read in the field's byte order. It is a compile error unless they hold 128
/// bits more than the modulus.
///
/// `ff` documents these bytes as little-endian. A `big_endian` field departs from that, as the `p256`
/// crate does, and as RFC 9380's hash-to-field needs.
impl<M: PrimeModulus<LIMBS>, const LIMBS: usize, const N: usize> FromUniformBytes<N> for Residue<M, LIMBS> {
    fn from_uniform_bytes(bytes: &[u8; N]) -> Self {
        const { assert!(N >= M::PARAMS.byte_len() + 16, "uniform bytes must be 128 bits longer than the modulus") };
        reduce_bytes(bytes)
    }
}

/// `ZETA` is the least element of order `N`, as `ff` recommends and as `pasta_curves` has it.
///
/// Using it is a compile error unless `N` divides `n − 1`, and the generator yields an element of that order.
impl<M: PrimeModulus<LIMBS> + Subgroup<LIMBS, N>, const LIMBS: usize, const N: u8> WithSmallOrderMulGroup<N>
    for Residue<M, LIMBS>
{
    const ZETA: Self = Self::new(&M::ZETA);
}
