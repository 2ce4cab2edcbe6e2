//! `#[serde(with = "barrett::serde_owned")]` asks the format for owned data. Needs the `serde` feature.
//!
//! By default a number is borrowed, so that a format needs no allocator. One that reads a stream may have too little to lend:
//! ciborium lends at most 4096 bytes, and postcard's `from_io` keeps all that it has lent in its buffer.
//!
//! It takes one integer or residue, and the stored format stays the same. It also takes a `#[serde(transparent)]` struct around
//! one, and so combines with [`serde_be`](crate::serde_be) or [`serde_le`](crate::serde_le) on that struct's field. For the elements
//! of a container, put this attribute inside such a struct.

use serde::de::Visitor;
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
    T::deserialize(Owned(deserializer))
}

/// Turns a request for a string or for bytes into one for owned data.
struct Owned<D>(D);

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Owned<D> {
    type Error = D::Error;

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.0.deserialize_string(visitor)
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.0.deserialize_byte_buf(visitor)
    }

    fn is_human_readable(&self) -> bool {
        self.0.is_human_readable()
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, D::Error> {
        Err(serde::de::Error::custom("`serde_owned` reads one integer or residue, and no container"))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char string byte_buf option unit unit_struct newtype_struct seq tuple
        tuple_struct map struct enum identifier ignored_any
    }
}
