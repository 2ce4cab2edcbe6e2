//! The bits of a field element, for circuits.

use super::PrimeModulus;
use crate::uint::Endian;
use crate::{Residue, Uint};
use ff::{BitViewSized, FieldBits, PrimeFieldBits};

impl<M: PrimeModulus<LIMBS>, const LIMBS: usize> PrimeFieldBits for Residue<M, LIMBS> {
    type ReprBits = M::Bits;

    fn to_le_bits(&self) -> FieldBits<M::Bits> {
        le_bits(&self.value)
    }

    fn char_le_bits() -> FieldBits<M::Bits> {
        le_bits(M::PARAMS.modulus())
    }
}

fn le_bits<B: BitViewSized + AsMut<[u8]>, const LIMBS: usize>(x: &Uint<LIMBS>) -> FieldBits<B> {
    let mut bytes = B::ZERO;
    x.write_low(bytes.as_mut(), Endian::Little);
    FieldBits::new(bytes)
}
