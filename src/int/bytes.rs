//! Signed integers as big- and little-endian bytes, in two's complement.

use super::Int;
use crate::Error;
use crate::limbs::{Mask, each};
use crate::uint::{Endian, Trimmed, Uint};
use core::fmt::Debug;
use core::ops::Deref;

macro_rules! byte_methods {
    ($endian:ident, $order:literal, $from_bytes:ident, $from_slice:ident, $to_bytes:ident, $trimmed:ident, $write:ident) => {
        #[doc = concat!("Reads exactly `BYTES` ", $order, " bytes. Any other `N` is a compile error.")]
        #[inline]
        pub const fn $from_bytes<const N: usize>(bytes: &[u8; N]) -> Self {
            Self(Uint::$from_bytes(bytes))
        }

        #[doc = concat!("Reads any number of ", $order, " bytes, whose top bit is the sign. No bytes are 0.")]
        ///
        /// # Errors
        ///
        /// [`Error::Overflow`] if the value does not fit.
        pub const fn $from_slice(bytes: &[u8]) -> Result<Self, Error> {
            Self::try_read(bytes, Endian::$endian)
        }

        #[doc = concat!("Returns exactly `BYTES` ", $order, " bytes. Any other `N` is a compile error.")]
        #[inline]
        #[must_use]
        pub const fn $to_bytes<const N: usize>(&self) -> [u8; N] {
            self.0.$to_bytes()
        }

        #[doc = concat!("Returns the fewest ", $order, " bytes that hold the value and its sign, so none for 0. It leaks how many they are.")]
        ///
        /// The result holds its bytes, and is used as a `[u8]`.
        #[must_use]
        pub fn $trimmed(&self) -> impl Deref<Target = [u8]> + AsRef<[u8]> + Copy + Debug + use<LIMBS> {
            Trimmed::new(&self.0, self.signed_bit_len().div_ceil(8) as usize, Endian::$endian)
        }

        #[doc = concat!("Fills `out`, of any length, with the ", $order, " bytes, padded with copies of the sign.")]
        ///
        /// # Errors
        ///
        /// [`Error::Overflow`] if the value and its sign do not fit. Then `out` is unchanged.
        pub const fn $write(&self, out: &mut [u8]) -> Result<(), Error> {
            self.try_write(out, Endian::$endian)
        }
    };
}

/// # Bytes
///
/// Bytes are in two's complement, as for Rust's own integers and in DER. To read a magnitude, read a [`Uint`].
///
/// ```
/// use barrett::I128;
///
/// let x = I128::from_be_slice(&[0xfe, 0xff])?;
/// assert_eq!(x, I128::from(-257));
/// assert_eq!(x.to_le_bytes(), (-257i128).to_le_bytes());
/// assert_eq!(*I128::from(255).to_be_bytes_trimmed_vartime(), [0, 255]);
/// # Ok::<(), barrett::Error>(())
/// ```
impl<const LIMBS: usize> Int<LIMBS> {
    /// The width in bytes.
    pub const BYTES: usize = Uint::<LIMBS>::BYTES;

    byte_methods!(
        Big,
        "big-endian",
        from_be_bytes,
        from_be_slice,
        to_be_bytes,
        to_be_bytes_trimmed_vartime,
        write_be_bytes
    );
    byte_methods!(
        Little,
        "little-endian",
        from_le_bytes,
        from_le_slice,
        to_le_bytes,
        to_le_bytes_trimmed_vartime,
        write_le_bytes
    );

    /// Returns the fewest bits that hold the value and its sign, which for 0 is none.
    const fn signed_bit_len(&self) -> u32 {
        self.0.const_xor(&self.0.unbounded_shl_vartime(1)).bit_len()
    }

    const fn try_read(bytes: &[u8], endian: Endian) -> Result<Self, Error> {
        let (len, mut lost) = (bytes.len(), 0);
        let top = if len == 0 { 0 } else { bytes[endian.start(len - 1, 1, len)] };
        let sign = Mask::from_bit(top as u64 >> 7).keep(u64::MAX);
        let mut x = Uint::<LIMBS>::read_from(bytes, 0, endian);
        if len < Self::BYTES {
            x = x.const_or(&Uint([sign; LIMBS]).unbounded_shl_vartime(8 * len as u32));
        }
        each!(i in (Self::BYTES)..len => lost |= bytes[endian.start(i, 1, len)] ^ sign as u8);
        let fits = Mask::zero(lost as u64 | (x.0[LIMBS - 1] ^ sign) >> 63);
        if fits.reveal() { Ok(Self(x)) } else { Err(Error::Overflow) }
    }

    const fn try_write(&self, out: &mut [u8], endian: Endian) -> Result<(), Error> {
        let len = out.len();
        if len < Self::BYTES && Mask::less(8 * len as u64, self.signed_bit_len() as u64).reveal() {
            return Err(Error::Overflow);
        }
        self.0.write_low(out, endian);
        let sign = self.negative_mask().keep(u64::MAX) as u8;
        each!(i in (Self::BYTES)..len => out[endian.start(i, 1, len)] = sign);
        Ok(())
    }
}
