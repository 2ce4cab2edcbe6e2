//! serde, through formats that do nothing with the digits.

use crate::{Runner, Secrets};
use barrett::{I128, U128, serde_be, serde_le};
use core::fmt::{self, Display, Write};
use serde::de::value::{BytesDeserializer, Error, StrDeserializer};
use serde::{Deserialize, Serialize};

/// A `Formatter` is a serializer.
struct LittleEndian(U128);

impl Display for LittleEndian {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        serde_le::serialize(&self.0, f)
    }
}

struct Prefixed(U128);

impl Display for Prefixed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.serialize(f)
    }
}

struct Text<const N: usize>([u8; N]);

impl<const N: usize> Write for Text<N> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.copy_from_slice(text.as_bytes());
        Ok(())
    }
}

pub fn run(secrets: &Secrets, runner: Runner<'_>) {
    let x = U128::from_limbs([secrets.a[0], secrets.b[0]]);
    let bytes = x.to_be_bytes::<16>();
    probes!(runner, "serde", Revealing;
        bytes: [serde_be::deserialize::<_, U128, _>, serde_le::deserialize].map(|read| read(BytesDeserializer::<Error>::new(&bytes)).unwrap()),
        text: {
            let mut text = Text([0; 32]);
            write!(text, "{}", LittleEndian(x)).unwrap();
            let text = StrDeserializer::<Error>::new(crate::arch::ascii(&text.0));
            [serde_be::deserialize::<_, U128, _>(text), serde_le::deserialize(text)].map(Result::unwrap)
        },
        signed_bytes: {
            let mut signed = [secrets.near as u8 & 1; 17];
            signed[1..].copy_from_slice(&(x >> 1 | U128::ONE).to_be_bytes::<16>());
            I128::deserialize(BytesDeserializer::<Error>::new(&signed)).unwrap().cast_unsigned()
        },
        prefixed_text: {
            let mut text = Text([0; 34]);
            write!(text, "{}", Prefixed(x)).unwrap();
            U128::deserialize(StrDeserializer::<Error>::new(crate::arch::ascii(&text.0))).unwrap()
        },
    );
}
