//! The default serde format, which says what it is: text starts with `0x`, and bytes with a sign. docs/reference.md defines it.

pub(crate) mod bare;
pub mod owned;
mod read;

use crate::limbs::Mask;
use crate::uint::{Cursor, Endian};
use crate::{ConstModulus, Int, Modulus, Residue, Uint};
use core::fmt;
use read::{Format, read};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

fn write<S: Serializer, const L: usize>(
    magnitude: &Uint<L>,
    negative: Mask,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    if serializer.is_human_readable() {
        let mut text = [[0; 19]; L];
        let text = &mut text.as_flattened_mut()[..16 * L + 3];
        text[..3].copy_from_slice(b"-0x");
        text[3..].copy_from_slice(magnitude.digits::<16>().as_flattened());
        let text = &text[usize::from(!negative.reveal())..];
        return serializer.serialize_str(str::from_utf8(text).map_err(ser::Error::custom)?);
    }
    let mut bytes = [[0; 9]; L];
    let bytes = &mut bytes.as_flattened_mut()[..=8 * L];
    bytes[0] = negative.keep(1) as u8;
    magnitude.write_low(&mut bytes[1..], Endian::Big);
    serializer.serialize_bytes(bytes)
}

/// Reads a magnitude, and whether it is negative.
struct Signed<const L: usize>;

/// What to do about bare digits or bytes, which cannot say how they are meant.
const ADVICE: &str = "for bare big-endian data, as barrett 0.1 wrote it, use `barrett::serde_be`, and for bare little-endian data, \
                      as crypto-bigint writes it, `barrett::serde_le`";

impl<const L: usize> Format for Signed<L> {
    type Value = (Uint<L>, Mask);

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "a string of hexadecimal digits after `0x`, or in a binary format a sign byte and {} more",
            8 * L
        )
    }

    fn text<E: Error>(&self, text: &str) -> Result<Self::Value, E> {
        let mut cursor = Cursor::new(text);
        let negative = Mask::from_bit(cursor.skip_sign().is_some().into());
        if !cursor.skip_hex_prefix() {
            return Err(E::custom(format_args!(
                "a number must be hexadecimal, and start with `0x`; {ADVICE}"
            )));
        }
        Ok((cursor.read_input(16, None).map_err(E::custom)?, negative))
    }

    fn bytes<E: Error>(&self, bytes: &[u8]) -> Result<Self::Value, E> {
        let (len, expected) = (bytes.len(), 8 * L + 1);
        if len != expected {
            return Err(E::custom(format_args!(
                "invalid length {len}, expected {expected} bytes with the sign first; {ADVICE}"
            )));
        }
        let (magnitude, negative) =
            (Uint::read_from(&bytes[1..], 0, Endian::Big), Mask::from_bit(u64::from(bytes[0]) & 1));
        if !Mask::zero(u64::from(bytes[0] >> 1) | negative.and(magnitude.zero_mask()).keep(1)).reveal() {
            return Err(E::custom("the sign byte must be 0, or 1 for a number below zero"));
        }
        Ok((magnitude, negative))
    }
}

/// Writes `0x` and `16·LIMBS` lower-case hexadecimal digits. In a binary format, it writes a zero and `8·LIMBS` big-endian bytes.
impl<const LIMBS: usize> Serialize for Uint<LIMBS> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write(self, Mask::TRUE.not(), serializer)
    }
}

/// Text is hexadecimal after `0x`, of any length and case. It refuses bare digits and bytes, which [`serde_be`](crate::serde_be) and
/// [`serde_le`](crate::serde_le) read.
impl<'de, const LIMBS: usize> Deserialize<'de> for Uint<LIMBS> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (magnitude, negative) = read(Signed, deserializer)?;
        if negative.reveal() { Err(Error::custom(crate::Error::Negative)) } else { Ok(magnitude) }
    }
}

/// Writes the magnitude as a `Uint`. A negative number has a `-` before its `0x`, and so text leaks the sign. Its first byte is 1.
impl<const LIMBS: usize> Serialize for Int<LIMBS> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write(&self.unsigned_abs(), self.negative_mask(), serializer)
    }
}

/// It also reads what a `Uint` of the same width wrote, if that fits.
impl<'de, const LIMBS: usize> Deserialize<'de> for Int<LIMBS> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (magnitude, negative) = read(Signed, deserializer)?;
        Self::from_magnitude(&magnitude, negative.into())
            .into_option()
            .ok_or_else(|| Error::custom(crate::Error::Overflow))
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
        canonical(&Uint::deserialize(deserializer)?)
    }
}

fn canonical<M: ConstModulus<L>, const L: usize, E: Error>(x: &Uint<L>) -> Result<Residue<M, L>, E> {
    Residue::from_canonical(x).into_option().ok_or_else(|| E::custom(crate::Error::NotBelowModulus))
}
