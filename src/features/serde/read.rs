//! Asks a deserializer for one number, as text or as bytes.

use core::fmt;
use serde::Deserializer;
use serde::de::{Error, Unexpected, Visitor};

/// A way to read a number. Its messages never quote the input, which may be secret.
pub(super) trait Format {
    type Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    fn text<E: Error>(&self, text: &str) -> Result<Self::Value, E>;

    fn bytes<E: Error>(&self, bytes: &[u8]) -> Result<Self::Value, E>;
}

/// Asks for borrowed data, which a format can give without an allocator.
pub(super) fn read<'de, F: Format, D: Deserializer<'de>>(
    format: F,
    deserializer: D,
) -> Result<F::Value, D::Error> {
    if deserializer.is_human_readable() {
        deserializer.deserialize_str(EitherForm(format))
    } else {
        deserializer.deserialize_bytes(EitherForm(format))
    }
}

/// Takes text or bytes, because serde's buffer for `untagged` and `flatten` calls every format readable.
struct EitherForm<F>(F);

/// The provided methods would quote the number.
macro_rules! refuse {
    ($($method:ident $Number:ty),*) => {$(
        fn $method<E: Error>(self, _: $Number) -> Result<F::Value, E> {
            Err(E::invalid_type(Unexpected::Other("a number"), &self))
        }
    )*};
}

impl<F: Format> Visitor<'_> for EitherForm<F> {
    type Value = F::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<F::Value, E> {
        self.0.text(text)
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<F::Value, E> {
        self.0.bytes(bytes)
    }

    refuse!(visit_u64 u64, visit_i64 i64, visit_u128 u128, visit_i128 i128, visit_f64 f64);
}
