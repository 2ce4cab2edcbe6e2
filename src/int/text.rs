//! Signed integers as text: a sign, then the magnitude. Not constant time.

use super::Int;
use crate::Error;
use crate::limbs::Mask;
use crate::uint::{Base, Cursor};
use core::fmt;
use core::str::FromStr;

/// Reads what [`Uint`](crate::Uint) reads, but its one sign may also be `-` or `−`. So −16 may be `-0x10`. Not constant time.
impl<const LIMBS: usize> FromStr for Int<LIMBS> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut cursor = Cursor::new(text);
        let is_negative = cursor.skip_sign().is_some();
        match cursor.read_with_prefix(Some(&if is_negative { Self::MIN } else { Self::MAX }.0)) {
            Ok(magnitude) => Ok(Self(magnitude).negated_if(Mask::from_bit(is_negative.into()))),
            Err(Error::Sign { position }) => Err(Error::InvalidDigit { position }),
            Err(error) => Err(error),
        }
    }
}

macro_rules! format_magnitude {
    ($($Trait:ident $base:ident),*) => {$(
        /// Writes a sign and the magnitude, and never the two's complement.
        impl<const LIMBS: usize> fmt::$Trait for Int<LIMBS> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.unsigned_abs().format(f, Base::$base, !self.negative_mask().reveal())
            }
        }
    )*};
}

format_magnitude!(Debug Decimal, Display Decimal, LowerHex LowerHex, UpperHex UpperHex, Binary Binary, Octal Octal);
