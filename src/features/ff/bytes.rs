//! The byte representation of a field element.

use super::PrimeModulus;
use crate::Residue;
use crate::uint::Endian;
use subtle::CtOption;

#[inline]
#[track_caller]
fn assert_length<M: PrimeModulus<LIMBS>, const LIMBS: usize>(repr: &[u8]) {
    let expected = const { M::PARAMS.byte_len() };
    assert!(repr.len() == expected, "the field's `repr` must have {expected} bytes, as its modulus has");
}

/// Encodes `x` in its field's byte order. Panics unless `Repr` is as long as the modulus.
#[inline]
#[track_caller]
pub fn to_repr<Repr: Default + AsMut<[u8]>, M: PrimeModulus<LIMBS>, const LIMBS: usize>(
    x: &Residue<M, LIMBS>,
) -> Repr {
    let mut repr = Repr::default();
    assert_length::<M, LIMBS>(repr.as_mut());
    x.value.write_low(repr.as_mut(), if M::BIG_ENDIAN { Endian::Big } else { Endian::Little });
    repr
}

/// The inverse of `to_repr`.
#[inline]
#[track_caller]
pub fn from_repr<M: PrimeModulus<LIMBS>, const LIMBS: usize>(repr: &[u8]) -> CtOption<Residue<M, LIMBS>> {
    assert_length::<M, LIMBS>(repr);
    if M::BIG_ENDIAN { Residue::from_be_slice(repr) } else { Residue::from_le_slice(repr) }
}

/// Reduces any number of bytes, in the field's byte order.
#[inline]
pub fn reduce_bytes<M: PrimeModulus<LIMBS>, const LIMBS: usize>(bytes: &[u8]) -> Residue<M, LIMBS> {
    let p = const { &M::PARAMS };
    Residue::ZERO.with(if M::BIG_ENDIAN { p.reduce_be_bytes(bytes) } else { p.reduce_le_bytes(bytes) })
}

/// `PrimeField::Repr` for a modulus of `N` bytes: an array that is `Default` at every length.
///
/// Needs the `ff` feature.
///
/// ```
/// use barrett::{FieldBytes, field_element};
/// use ff::PrimeField;
///
/// field_element!(F, 1, "0xd01", generator = 3);
/// assert_eq!(F::from(258).to_repr(), FieldBytes([2, 1]));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct FieldBytes<const N: usize>(pub [u8; N]);

impl<const N: usize> Default for FieldBytes<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

/// Constant time.
impl<const N: usize> PartialEq for FieldBytes<N> {
    fn eq(&self, other: &Self) -> bool {
        subtle::ConstantTimeEq::ct_eq(&self.0[..], &other.0).into()
    }
}

impl<const N: usize> Eq for FieldBytes<N> {}

impl<const N: usize> AsRef<[u8]> for FieldBytes<N> {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl<const N: usize> AsMut<[u8]> for FieldBytes<N> {
    fn as_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }
}

impl<const N: usize> From<[u8; N]> for FieldBytes<N> {
    fn from(bytes: [u8; N]) -> Self {
        Self(bytes)
    }
}

impl<const N: usize> From<FieldBytes<N>> for [u8; N] {
    fn from(bytes: FieldBytes<N>) -> Self {
        bytes.0
    }
}
