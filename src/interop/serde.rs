//! The serde format, which is stable.
//!
//! A `Uint<LIMBS>` is big-endian at its full width: a string of `16·LIMBS` lower-case hexadecimal
//! digits in readable formats, and a byte string of `8·LIMBS` bytes in the others. A `Residue` is
//! its `Uint`. Each value has one encoding, and anything else is refused.

use crate::limbs::Mask;
use crate::uint::Endian;
use crate::{ConstModulus, Modulus, Residue, Uint};
use core::fmt;
use serde::de::{Error, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

/// Writes `16·LIMBS` lower-case hexadecimal digits, or else `8·LIMBS` big-endian bytes.
impl<const LIMBS: usize> Serialize for Uint<LIMBS> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            let digits = self.digits::<16>();
            return serializer
                .serialize_str(str::from_utf8(digits.as_flattened()).map_err(ser::Error::custom)?);
        }
        let mut bytes = [[0; 8]; LIMBS];
        self.write_low(bytes.as_flattened_mut(), Endian::Big);
        serializer.serialize_bytes(bytes.as_flattened())
    }
}

/// Takes either form, because serde's buffer for `untagged` and `flatten` calls every format
/// readable. Its messages never quote the input, which may be secret.
struct UintVisitor<const LIMBS: usize>;

impl<const LIMBS: usize> Visitor<'_> for UintVisitor<LIMBS> {
    type Value = Uint<LIMBS>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} lower-case hexadecimal digits, or {} bytes in a binary format", 16 * LIMBS, 8 * LIMBS)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Uint<LIMBS>, E> {
        if text.len() != 16 * LIMBS {
            return Err(E::invalid_length(text.len(), &self));
        }
        let x = Uint::try_from_be_hex(text).map_err(E::custom)?;
        let canonical = x.digits::<16>();
        let difference = text.bytes().zip(canonical.as_flattened()).fold(0, |any, (a, b)| any | a ^ b);
        if !Mask::zero(difference.into()).reveal() {
            return Err(E::custom("only lower-case hexadecimal digits are allowed"));
        }
        Ok(x)
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<Uint<LIMBS>, E> {
        if bytes.len() != 8 * LIMBS {
            return Err(E::invalid_length(bytes.len(), &self));
        }
        Ok(Uint::read_from(bytes, 0, Endian::Big))
    }
}

/// Refuses everything that `Serialize` would not have written.
impl<'de, const LIMBS: usize> Deserialize<'de> for Uint<LIMBS> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // Asking for owned data lets a format that streams hand over more than its buffer holds.
        match deserializer.is_human_readable() {
            true => deserializer.deserialize_string(UintVisitor),
            false => deserializer.deserialize_byte_buf(UintVisitor),
        }
    }
}

/// Writes the value as a `Uint`, without the modulus.
impl<M: Modulus<LIMBS>, const LIMBS: usize> Serialize for Residue<M, LIMBS> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value.serialize(serializer)
    }
}

/// Refuses a value of `n` or more.
impl<'de, M: ConstModulus<LIMBS>, const LIMBS: usize> Deserialize<'de> for Residue<M, LIMBS> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let x = Self::from_canonical(&Uint::deserialize(deserializer)?);
        x.into_option().ok_or_else(|| Error::custom("the value is not below the modulus"))
    }
}
