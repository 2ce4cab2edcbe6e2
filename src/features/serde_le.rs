//! The serde format of crypto-bigint's `Uint`. Needs the `serde` feature.
//!
//! It has the shape of ours, and **the other byte order**, so neither side can tell when it reads
//! the wrong one. As there, text may be in either case.
//!
//! ```text
//! #[derive(Serialize, Deserialize)]
//! struct Key {
//!     #[serde(with = "barrett::serde_le")]
//!     modulus: U2048,
//! }
//! ```

use super::serde::UintVisitor;
use super::serde_request::Request;
use crate::Uint;
use core::array::from_fn;
use serde::{Deserializer, Serialize, Serializer};

fn swap_bytes<const LIMBS: usize>(x: &Uint<LIMBS>) -> Uint<LIMBS> {
    Uint(from_fn(|i| x.0[LIMBS - 1 - i].swap_bytes()))
}

/// Writes `8·LIMBS` little-endian bytes; in a readable format, as two lower-case hexadecimal digits each.
///
/// # Errors
///
/// The format's.
pub fn serialize<S: Serializer, const LIMBS: usize>(
    x: &Uint<LIMBS>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    swap_bytes(x).serialize(serializer)
}

/// Reads what [`serialize`] or crypto-bigint wrote.
///
/// # Errors
///
/// The format's, and on any other length or spelling.
pub fn deserialize<'de, D: Deserializer<'de>, const LIMBS: usize>(
    deserializer: D,
) -> Result<Uint<LIMBS>, D::Error> {
    UintVisitor { takes_upper_case: true }.read(deserializer).map(|x| swap_bytes(&x))
}

/// [`deserialize`], but asks for owned data as [`serde_owned`](crate::serde_owned) does. Name it in `deserialize_with`.
///
/// # Errors
///
/// Those of [`deserialize`].
pub fn deserialize_owned<'de, D: Deserializer<'de>, const LIMBS: usize>(
    deserializer: D,
) -> Result<Uint<LIMBS>, D::Error> {
    deserialize(Request::<_, true>(deserializer))
}

/// [`deserialize`], but asks for borrowed data as [`serde_borrowed`](crate::serde_borrowed) does. Name it in `deserialize_with`.
///
/// # Errors
///
/// Those of [`deserialize`].
pub fn deserialize_borrowed<'de, D: Deserializer<'de>, const LIMBS: usize>(
    deserializer: D,
) -> Result<Uint<LIMBS>, D::Error> {
    deserialize(Request::<_, false>(deserializer))
}
