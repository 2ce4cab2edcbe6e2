//! Big- and little-endian byte strings.

use super::Uint;
use crate::Error;
use crate::limbs::{Mask, each, limb_or_zero};

/// A byte order.
#[derive(Clone, Copy)]
pub(crate) enum Endian {
    Big,
    Little,
}

impl Endian {
    /// Returns where the byte of weight `256^i` stands among `len` bytes.
    #[inline(always)]
    const fn index(self, i: usize, len: usize) -> usize {
        match self {
            Self::Big => len - 1 - i,
            Self::Little => i,
        }
    }
}

macro_rules! byte_methods {
    ($endian:ident, $order:literal, $from_bytes:ident, $from_slice:ident, $to_bytes:ident, $write:ident) => {
        #[doc = concat!("Reads exactly `BYTES` ", $order, " bytes. Any other `N` is a compile error.")]
        #[inline]
        pub const fn $from_bytes<const N: usize>(bytes: &[u8; N]) -> Self {
            const { assert!(N == Self::BYTES, "the array must have 8 bytes for each limb") };
            Self::read_from(bytes, 0, Endian::$endian)
        }

        #[doc = concat!("Reads any number of ", $order, " bytes.")]
        ///
        /// # Errors
        ///
        /// [`Error::Overflow`] if the value does not fit. Leading zeros always do.
        pub const fn $from_slice(bytes: &[u8]) -> Result<Self, Error> {
            Self::try_read(bytes, Endian::$endian)
        }

        #[doc = concat!("Returns exactly `BYTES` ", $order, " bytes. Any other `N` is a compile error.")]
        #[inline]
        #[must_use]
        pub const fn $to_bytes<const N: usize>(&self) -> [u8; N] {
            const { assert!(N == Self::BYTES, "the array must have 8 bytes for each limb") };
            let mut bytes = [0; N];
            self.write_low(&mut bytes, Endian::$endian);
            bytes
        }

        #[doc = concat!("Fills `out`, of any length, with the ", $order, " bytes, padded with zeros.")]
        ///
        /// # Errors
        ///
        /// [`Error::Overflow`] if the value does not fit. Then `out` is unchanged.
        pub const fn $write(&self, out: &mut [u8]) -> Result<(), Error> {
            self.try_write(out, Endian::$endian)
        }
    };
}

impl<const LIMBS: usize> Uint<LIMBS> {
    byte_methods!(Big, "big-endian", from_be_bytes, from_be_slice, to_be_bytes, write_be_bytes);
    byte_methods!(Little, "little-endian", from_le_bytes, from_le_slice, to_le_bytes, write_le_bytes);

    /// Returns `⌊bytes / 256^skip⌋` modulo `2^BITS`. Needs `skip ≤ bytes.len()`.
    #[inline]
    pub(crate) const fn read_from(bytes: &[u8], skip: usize, endian: Endian) -> Self {
        let mut out = Self::ZERO;
        let left = bytes.len() - skip;
        each!(i in 0..(if left < Self::BYTES { left } else { Self::BYTES }) => {
            out.0[i / 8] |= (bytes[endian.index(skip + i, bytes.len())] as u64) << (8 * (i % 8));
        });
        out
    }

    /// Writes the value modulo `256^out.len()`.
    #[inline]
    pub(crate) const fn write_low(&self, out: &mut [u8], endian: Endian) {
        each!(i in 0..out.len() => out[endian.index(i, out.len())] = self.byte(i));
    }

    /// Returns the byte of weight `256^i`.
    #[inline(always)]
    pub(crate) const fn byte(&self, i: usize) -> u8 {
        (limb_or_zero(&self.0, i / 8) >> (8 * (i % 8))) as u8
    }

    const fn try_read(bytes: &[u8], endian: Endian) -> Result<Self, Error> {
        let mut excess = 0;
        each!(i in (Self::BYTES)..bytes.len() => excess |= bytes[endian.index(i, bytes.len())]);
        if !Mask::zero(excess as u64).reveal() {
            return Err(Error::Overflow);
        }
        Ok(Self::read_from(bytes, 0, endian))
    }

    const fn try_write(&self, out: &mut [u8], endian: Endian) -> Result<(), Error> {
        let mut excess = 0;
        each!(i in (out.len())..Self::BYTES => excess |= self.byte(i));
        if !Mask::zero(excess as u64).reveal() {
            return Err(Error::Overflow);
        }
        self.write_low(out, endian);
        Ok(())
    }
}
