//! Uniformly random integers and residues, from a `rand_core` generator.

use crate::{BarrettParams, ConstModulus, Error, Residue, Uint};
use rand_core::{Rng, TryRng};

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Returns a uniform integer. Needs the `rand_core` feature.
    #[must_use]
    pub fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        let Ok(x) = Self::try_random(rng);
        x
    }

    /// Like [`random`](Self::random), for a generator that can fail.
    ///
    /// # Errors
    ///
    /// The generator's.
    pub fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        Self::try_random_bits(rng, Self::BITS)
    }

    /// Returns a uniform integer below `2^bits`, so 0 for no bits. `bits` is public.
    ///
    /// # Panics
    ///
    /// If `bits` is more than `BITS`.
    #[must_use]
    #[track_caller]
    pub fn random_bits<R: Rng + ?Sized>(rng: &mut R, bits: u32) -> Self {
        let Ok(x) = Self::try_random_bits(rng, bits);
        x
    }

    /// Like [`random_bits`](Self::random_bits), for a generator that can fail.
    ///
    /// # Errors
    ///
    /// The generator's.
    ///
    /// # Panics
    ///
    /// If `bits` is more than `BITS`.
    #[track_caller]
    pub fn try_random_bits<R: TryRng + ?Sized>(rng: &mut R, bits: u32) -> Result<Self, R::Error> {
        if bits > Self::BITS {
            Error::TooManyBits { most: Self::BITS }.panic();
        }
        let mut bytes = [[0; 8]; LIMBS];
        rng.try_fill_bytes(&mut bytes.as_flattened_mut()[..bits.div_ceil(8) as usize])?;
        Ok(Self(bytes.map(u64::from_le_bytes)) & !Self::MAX.unbounded_shl_vartime(bits))
    }
}

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Returns a residue within 2^−128 of uniform. Needs the `rand_core` feature.
    ///
    /// It reduces 128 or more extra bits rather than retry, which would leak a secret modulus.
    ///
    /// ```
    /// # let mut rng: rand::rngs::StdRng = rand::SeedableRng::seed_from_u64(1);
    /// # use barrett::{BarrettParams, U64};
    /// let p = BarrettParams::new(U64::from_u64(101));
    /// assert!(p.random_residue(&mut rng).to_uint() < *p.modulus());
    /// ```
    #[must_use]
    pub fn random_residue<R: Rng + ?Sized>(&self, rng: &mut R) -> Residue<&Self, LIMBS> {
        let Ok(x) = self.try_random_residue(rng);
        x
    }

    /// Like [`random_residue`](Self::random_residue), for a generator that can fail.
    ///
    /// # Errors
    ///
    /// The generator's.
    pub fn try_random_residue<R: TryRng + ?Sized>(
        &self,
        rng: &mut R,
    ) -> Result<Residue<&Self, LIMBS>, R::Error> {
        let mut x = Uint::try_random(rng)?;
        for _ in 0..128u32.div_ceil(Uint::<LIMBS>::BITS) {
            x = self.reduce_wide(&Uint::try_random(rng)?, &x);
        }
        Ok(Residue { value: x, modulus: self })
    }
}

impl<M: ConstModulus<LIMBS>, const LIMBS: usize> Residue<M, LIMBS> {
    /// [`BarrettParams::random_residue`] for a compile-time modulus.
    #[must_use]
    pub fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        let Ok(x) = Self::try_random(rng);
        x
    }

    /// Like [`random`](Self::random), for a generator that can fail.
    ///
    /// # Errors
    ///
    /// The generator's.
    pub fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        Ok(Self::ZERO.with(Self::ZERO.params().try_random_residue(rng)?.value))
    }
}
