//! Lets the caller say whether a format is asked for borrowed or for owned data.

use serde::Deserializer;
use serde::de::Visitor;

/// Turns each request for a string or for bytes into one for owned data, or one for borrowed data.
pub(super) struct Request<D, const OWNED: bool>(pub(super) D);

macro_rules! either {
    ($($method:ident: $borrowed:ident $owned:ident;)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
            if OWNED { self.0.$owned(visitor) } else { self.0.$borrowed(visitor) }
        }
    )*};
}

impl<'de, D: Deserializer<'de>, const OWNED: bool> Deserializer<'de> for Request<D, OWNED> {
    type Error = D::Error;

    either! {
        deserialize_str: deserialize_str deserialize_string;
        deserialize_string: deserialize_str deserialize_string;
        deserialize_bytes: deserialize_bytes deserialize_byte_buf;
        deserialize_byte_buf: deserialize_bytes deserialize_byte_buf;
    }

    fn is_human_readable(&self) -> bool {
        self.0.is_human_readable()
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, D::Error> {
        Err(serde::de::Error::custom(
            "`serde_owned` and `serde_borrowed` read one integer or residue, and no container",
        ))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char option unit unit_struct newtype_struct seq tuple
        tuple_struct map struct enum identifier ignored_any
    }
}

macro_rules! module {
    ($(#[$doc:meta])* $name:ident, $owned:literal) => {
        $(#[$doc])*
        ///
        /// It takes a `Uint`, a `Residue` or a type from `field_element!`, and the stored format stays the same. For the
        /// elements of a container, put the attribute inside a `#[serde(transparent)]` struct. Needs the `serde` feature.
        pub mod $name {
            use serde::{Deserialize, Deserializer, Serialize, Serializer};

            /// Writes `x` as usual.
            ///
            /// # Errors
            ///
            /// The format's.
            pub fn serialize<S: Serializer, T: Serialize>(x: &T, serializer: S) -> Result<S::Ok, S::Error> {
                x.serialize(serializer)
            }

            /// Reads one integer or residue.
            ///
            /// # Errors
            ///
            /// The format's and the value's, and if `T` is a container.
            pub fn deserialize<'de, D: Deserializer<'de>, T: Deserialize<'de>>(deserializer: D) -> Result<T, D::Error> {
                T::deserialize(super::Request::<_, $owned>(deserializer))
            }
        }
    };
}

module! {
    /// `#[serde(with = "barrett::serde_owned")]` asks the format for owned data. That suits one that reads a stream.
    serde_owned, true
}

module! {
    /// `#[serde(with = "barrett::serde_borrowed")]` asks the format to lend its data. That suits one with no allocator.
    serde_borrowed, false
}
