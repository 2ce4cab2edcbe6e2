//! The serde format, which is stable.
//!
//! A `Uint<LIMBS>` is big-endian at its full width: a string of `16·LIMBS` lower-case hexadecimal
//! digits in readable formats, and a byte string of `8·LIMBS` bytes in the others. A `Residue` is
//! its `Uint`. Only these two forms are read. A format that has both strings and byte strings may let either
//! through, as CBOR does under `untagged`, so equal values need not have had equal encodings.

use crate::limbs::Mask;
use crate::uint::Endian;
use crate::{ConstModulus, Modulus, Residue, Uint};
use core::fmt;
use serde::de::{Error, Unexpected, Visitor};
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
pub(super) struct UintVisitor<const LIMBS: usize> {
    pub(super) takes_upper_case: bool,
}

impl<const LIMBS: usize> UintVisitor<LIMBS> {
    pub(super) fn read<'de, D: Deserializer<'de>>(self, deserializer: D) -> Result<Uint<LIMBS>, D::Error> {
        // Serde has no way to ask a format which request suits it, and none to try twice. Without an allocator, most
        // can only lend. But ciborium lends only what arrives in one piece and fits its buffer, of 4096 bytes by
        // default, and what postcard lends from a stream stays in its buffer for good.
        let must_own = ["ciborium", "erased_serde", "postcard::de::"]
            .iter()
            .any(|name| core::any::type_name::<D>().contains(name));
        match deserializer.is_human_readable() {
            true if must_own || 16 * LIMBS > 4096 => deserializer.deserialize_string(self),
            true => deserializer.deserialize_str(self),
            false if must_own || 8 * LIMBS > 4096 => deserializer.deserialize_byte_buf(self),
            false => deserializer.deserialize_bytes(self),
        }
    }
}

/// The provided methods would quote the number.
macro_rules! refuse {
    ($($method:ident $Number:ty),*) => {$(
        fn $method<E: Error>(self, _: $Number) -> Result<Uint<LIMBS>, E> {
            Err(E::invalid_type(Unexpected::Other("a number"), &self))
        }
    )*};
}

impl<const LIMBS: usize> Visitor<'_> for UintVisitor<LIMBS> {
    type Value = Uint<LIMBS>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} lower-case hexadecimal digits, or {} bytes in a binary format", 16 * LIMBS, 8 * LIMBS)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Uint<LIMBS>, E> {
        if text.len() != 16 * LIMBS {
            return Err(E::invalid_length(text.len(), &self));
        }
        let (x, case) =
            (Uint::try_from_be_hex(text).map_err(E::custom)?, u8::from(self.takes_upper_case) << 5);
        let canonical = x.digits::<16>();
        let difference =
            text.bytes().zip(canonical.as_flattened()).fold(0, |any, (a, b)| any | (a | case) ^ b);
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

    refuse!(visit_u64 u64, visit_i64 i64, visit_u128 u128, visit_i128 i128, visit_f64 f64);
}

/// Refuses any other length, case or spelling. **What crypto-bigint wrote has the same shape and the other byte
/// order**, and so is read as a wrong value: use [`serde_le`](crate::serde_le) for that.
impl<'de, const LIMBS: usize> Deserialize<'de> for Uint<LIMBS> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        UintVisitor { takes_upper_case: false }.read(deserializer)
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
        x.into_option().ok_or_else(|| Error::custom(crate::Error::NotBelowModulus))
    }
}
