//! The canonical encodings of a residue: an integer below `n`, or that integer in exactly as many bytes as `n` has.

use super::{ConstModulus, Modulus, Residue};
use crate::Error;
use crate::limbs::Mask;
use crate::params::BarrettParams;
use crate::uint::{Endian, Uint};
use subtle::CtOption;

impl<M: Modulus<LIMBS>, const LIMBS: usize> Residue<M, LIMBS> {
    /// Fills `out` with the canonical big-endian encoding.
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`] unless `out` has [`byte_len`](BarrettParams::byte_len) bytes.
    pub fn write_be_bytes(&self, out: &mut [u8]) -> Result<(), Error> {
        self.encode(out, Endian::Big)
    }

    /// Fills `out` with the canonical little-endian encoding.
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`] unless `out` has [`byte_len`](BarrettParams::byte_len) bytes.
    pub fn write_le_bytes(&self, out: &mut [u8]) -> Result<(), Error> {
        self.encode(out, Endian::Little)
    }

    fn encode(&self, out: &mut [u8], endian: Endian) -> Result<(), Error> {
        let expected = self.params().byte_len();
        if out.len() != expected {
            return Err(Error::WrongLength { expected });
        }
        self.value.write_low(out, endian);
        Ok(())
    }

    /// Even a refused value must be below `n`: a `CtOption` hands it to the closure in `map`.
    fn check(modulus: M, x: &Uint<LIMBS>, well_formed: Mask) -> CtOption<Self> {
        let valid = x.less_mask(&M::params(&modulus).n).and(well_formed);
        CtOption::new(Self { value: Uint::select(valid, x, &Uint::ZERO), modulus }, valid.into())
    }

    fn decode(modulus: M, bytes: &[u8], endian: Endian) -> CtOption<Self> {
        let right_length = Mask::from_bit((bytes.len() == M::params(&modulus).byte_len()).into());
        Self::check(modulus, &Uint::read_from(bytes, 0, endian), right_length)
    }
}

impl<M: ConstModulus<LIMBS>, const LIMBS: usize> Residue<M, LIMBS> {
    /// Returns `x` as a residue, or none if it is `n` or more.
    #[must_use]
    pub fn from_canonical(x: &Uint<LIMBS>) -> CtOption<Self> {
        Self::check(M::INSTANCE, x, Mask::TRUE)
    }

    /// Reads [`byte_len`](BarrettParams::byte_len) big-endian bytes. Returns none for any other
    /// length, and for a value of `n` or more.
    ///
    /// ```
    /// # use barrett::{Residue, modulus};
    /// modulus!(Q, 1, "0xd01"); // 3329
    /// type F = Residue<Q, 1>;
    ///
    /// let x = F::from_be_slice(&[0x0d, 0x00]).unwrap();
    /// assert_eq!((x, x.to_be_bytes()), (-F::ONE, [0x0d, 0x00]));
    /// assert!(bool::from(F::from_be_slice(&[0x0d, 0x01]).is_none()));
    /// ```
    #[must_use]
    pub fn from_be_slice(bytes: &[u8]) -> CtOption<Self> {
        Self::decode(M::INSTANCE, bytes, Endian::Big)
    }

    /// Like [`from_be_slice`](Self::from_be_slice), but little-endian.
    #[must_use]
    pub fn from_le_slice(bytes: &[u8]) -> CtOption<Self> {
        Self::decode(M::INSTANCE, bytes, Endian::Little)
    }

    /// Returns the canonical big-endian encoding. Any `N` but
    /// [`byte_len`](BarrettParams::byte_len) is a compile error.
    #[must_use]
    pub const fn to_be_bytes<const N: usize>(&self) -> [u8; N] {
        self.encode_array(Endian::Big)
    }

    /// Like [`to_be_bytes`](Self::to_be_bytes), but little-endian.
    #[must_use]
    pub const fn to_le_bytes<const N: usize>(&self) -> [u8; N] {
        self.encode_array(Endian::Little)
    }

    const fn encode_array<const N: usize>(&self, endian: Endian) -> [u8; N] {
        const { assert!(N == M::PARAMS.byte_len(), "the array must have as many bytes as the modulus") };
        let mut bytes = [0; N];
        self.value.write_low(&mut bytes, endian);
        bytes
    }
}

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// [`Residue::from_canonical`] for a run-time modulus.
    #[must_use]
    pub fn residue_from_canonical(&self, x: &Uint<LIMBS>) -> CtOption<Residue<&Self, LIMBS>> {
        Residue::check(self, x, Mask::TRUE)
    }

    /// [`Residue::from_be_slice`] for a run-time modulus.
    ///
    /// ```
    /// # use barrett::{BarrettParams, U64};
    /// let p = BarrettParams::new(U64::from_u64(101));
    /// let x = p.residue_from_be_slice(&[100]).unwrap();
    /// let mut bytes = vec![0; p.byte_len()];
    /// x.square().write_be_bytes(&mut bytes)?;
    /// assert_eq!(bytes, [1]);
    /// # Ok::<(), barrett::Error>(())
    /// ```
    #[must_use]
    pub fn residue_from_be_slice(&self, bytes: &[u8]) -> CtOption<Residue<&Self, LIMBS>> {
        Residue::decode(self, bytes, Endian::Big)
    }

    /// [`Residue::from_le_slice`] for a run-time modulus.
    #[must_use]
    pub fn residue_from_le_slice(&self, bytes: &[u8]) -> CtOption<Residue<&Self, LIMBS>> {
        Residue::decode(self, bytes, Endian::Little)
    }
}

/// Reads text as [`Uint`] does, and refuses a value of `n` or more. Not constant time.
impl<M: ConstModulus<LIMBS>, const LIMBS: usize> core::str::FromStr for Residue<M, LIMBS> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_canonical(&text.parse()?).into_option().ok_or(Error::NotBelowModulus)
    }
}
