//! The bare formats: the digits or the bytes of a whole `Uint`, in either order, with nothing that says which.

mod containers;

use super::canonical;
use super::read::{Format, read};
use crate::limbs::Mask;
use crate::uint::Endian;
use crate::{ConstModulus, Modulus, Residue, Uint};
use core::array::from_fn;
use core::fmt;
use serde::de::Error;
use serde::{Deserializer, Serializer, ser};

/// What the bare formats can write. The compiler infers `Shape`, which lets one `impl` serve every kind of vector without `alloc`.
#[diagnostic::on_unimplemented(
    message = "`serde_be` and `serde_le` do not take a `{Self}`",
    note = "they take a `Uint`, a `Residue` or a `field_element!` type with `serde`, and an `Option`, a `Vec` or an array of those",
    note = "in any other container, put the attribute inside a `#[serde(transparent)]` struct"
)]
pub trait WriteBare<Shape> {
    /// Writes it little-endian if `LITTLE`, and else big-endian.
    fn write<S: Serializer, const LITTLE: bool>(&self, serializer: S) -> Result<S::Ok, S::Error>;
}

/// What the bare formats can read.
pub trait ReadBare<Shape>: Sized {
    /// Undoes [`WriteBare::write`].
    fn read<'de, D: Deserializer<'de>, const LITTLE: bool>(deserializer: D) -> Result<Self, D::Error>;
}

/// Returns the number whose big-endian bytes are those of `x` in the given order. That is its own inverse.
fn in_order<const L: usize>(x: &Uint<L>, is_little: bool) -> Uint<L> {
    if is_little { Uint(from_fn(|i| x.0[L - 1 - i].swap_bytes())) } else { *x }
}

struct BigEndian<const L: usize>;

impl<const L: usize> Format for BigEndian<L> {
    type Value = Uint<L>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} bare hexadecimal digits, or {} bytes in a binary format", 16 * L, 8 * L)
    }

    fn text<E: Error>(&self, text: &str) -> Result<Uint<L>, E> {
        if text.len() != 16 * L {
            return Err(E::custom(format_args!(
                "invalid length {}, expected {} bare hexadecimal digits",
                text.len(),
                16 * L
            )));
        }
        let x = Uint::try_from_be_hex(text).map_err(E::custom)?;
        let difference =
            text.bytes().zip(x.digits::<16>().as_flattened()).fold(0, |any, (a, b)| any | (a | 0x20) ^ b);
        if Mask::zero(difference.into()).reveal() {
            Ok(x)
        } else {
            Err(E::custom("only bare hexadecimal digits are allowed"))
        }
    }

    fn bytes<E: Error>(&self, bytes: &[u8]) -> Result<Uint<L>, E> {
        if bytes.len() != 8 * L {
            return Err(E::custom(format_args!(
                "invalid length {}, expected {} bare bytes",
                bytes.len(),
                8 * L
            )));
        }
        Ok(Uint::read_from(bytes, 0, Endian::Big))
    }
}

impl<const L: usize> WriteBare<()> for Uint<L> {
    fn write<S: Serializer, const LITTLE: bool>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let x = in_order(self, LITTLE);
        if serializer.is_human_readable() {
            return serializer
                .serialize_str(str::from_utf8(x.digits::<16>().as_flattened()).map_err(ser::Error::custom)?);
        }
        let mut bytes = [[0; 8]; L];
        x.write_low(bytes.as_flattened_mut(), Endian::Big);
        serializer.serialize_bytes(bytes.as_flattened())
    }
}

impl<const L: usize> ReadBare<()> for Uint<L> {
    fn read<'de, D: Deserializer<'de>, const LITTLE: bool>(deserializer: D) -> Result<Self, D::Error> {
        Ok(in_order(&read(BigEndian, deserializer)?, LITTLE))
    }
}

impl<M: Modulus<L>, const L: usize> WriteBare<()> for Residue<M, L> {
    fn write<S: Serializer, const LITTLE: bool>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        WriteBare::<()>::write::<S, LITTLE>(&self.value, serializer)
    }
}

impl<M: ConstModulus<L>, const L: usize> ReadBare<()> for Residue<M, L> {
    fn read<'de, D: Deserializer<'de>, const LITTLE: bool>(deserializer: D) -> Result<Self, D::Error> {
        canonical(&ReadBare::<()>::read::<D, LITTLE>(deserializer)?)
    }
}

macro_rules! module {
    ($(#[$doc:meta])* $name:ident, $order:literal, $little:literal) => {
        $(#[$doc])*
        ///
        #[doc = concat!("It is `8·LIMBS` ", $order, " bytes. A readable format has two hexadecimal digits for each, which are written in lower")]
        /// case and read in either. Needs the `serde` feature.
        ///
        /// It takes a `Uint`, a `Residue` or a type from `field_element!`, and an `Option`, a `Vec` or an array of those. In any
        /// other container, put the attribute inside a `#[serde(transparent)]` struct.
        ///
        /// ```text
        /// #[derive(Serialize, Deserialize)]
        /// struct Key {
        #[doc = concat!("    #[serde(with = \"barrett::", stringify!($name), "\")]")]
        ///     primes: Vec<U1024>,
        /// }
        /// ```
        pub mod $name {
            use super::{Deserializer, ReadBare, Serializer, WriteBare};

            /// Writes `x`.
            ///
            /// # Errors
            ///
            /// The format's.
            pub fn serialize<S: Serializer, T: WriteBare<Shape>, Shape>(x: &T, serializer: S) -> Result<S::Ok, S::Error> {
                x.write::<S, $little>(serializer)
            }

            /// Reads what [`serialize`] wrote.
            ///
            /// # Errors
            ///
            /// The format's, on any other length or spelling, and on a residue of `n` or more.
            pub fn deserialize<'de, D: Deserializer<'de>, T: ReadBare<Shape>, Shape>(deserializer: D) -> Result<T, D::Error> {
                T::read::<D, $little>(deserializer)
            }
        }
    };
}

module! {
    /// The bare big-endian serde format, which was the default of barrett 0.1.
    serde_be, "big-endian", false
}

module! {
    /// The bare little-endian serde format, which is that of crypto-bigint's `Uint`.
    serde_le, "little-endian", true
}
