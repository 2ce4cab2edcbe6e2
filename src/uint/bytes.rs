//! Big- and little-endian byte strings.

use super::Uint;
use crate::Error;
use crate::limbs::{Mask, each, limb_or_zero, part, part_mut};
use core::fmt::{self, Debug};
use core::ops::Deref;

/// A byte order.
#[derive(Clone, Copy)]
pub(crate) enum Endian {
    Big,
    Little,
}

impl Endian {
    /// Returns where the `count` bytes from weight `256^i` up start, among `len` bytes.
    #[inline(always)]
    pub(crate) const fn start(self, i: usize, count: usize, len: usize) -> usize {
        match self {
            Self::Big => len - count - i,
            Self::Little => i,
        }
    }

    /// Returns the eight bytes from weight `256^i` up.
    #[inline(always)]
    const fn read(self, bytes: &[u8], i: usize) -> u64 {
        let limb = *part(bytes, self.start(i, 8, bytes.len()), 8).first_chunk().unwrap();
        match self {
            Self::Big => u64::from_be_bytes(limb),
            Self::Little => u64::from_le_bytes(limb),
        }
    }

    /// The same, where some or all of them may be missing.
    #[inline]
    const fn read_padded(self, bytes: &[u8], i: usize) -> u64 {
        if i + 8 <= bytes.len() {
            return self.read(bytes, i);
        }
        let mut limb = 0;
        each!(j in rev i..bytes.len() => limb = limb << 8 | bytes[self.start(j, 1, bytes.len())] as u64);
        limb
    }

    /// Returns whether every byte from weight `256^i` up is zero.
    #[cold]
    const fn is_zero_from(self, bytes: &[u8], i: usize) -> bool {
        let mut any = 0;
        each!(j in i..bytes.len() => any |= bytes[self.start(j, 1, bytes.len())]);
        Mask::zero(any as u64).reveal()
    }

    /// Sets the eight bytes from weight `256^i` up.
    #[inline(always)]
    const fn write(self, bytes: &mut [u8], i: usize, limb: u64) {
        *part_mut(bytes, self.start(i, 8, bytes.len()), 8).first_chunk_mut().unwrap() = match self {
            Self::Big => limb.to_be_bytes(),
            Self::Little => limb.to_le_bytes(),
        };
    }
}

/// The first `len` of some bytes.
#[derive(Clone, Copy)]
pub(crate) struct Trimmed<const LIMBS: usize> {
    bytes: [[u8; 8]; LIMBS],
    len: usize,
}

impl<const LIMBS: usize> Trimmed<LIMBS> {
    /// Keeps the low `len` bytes of `x`.
    pub(crate) fn new(x: &Uint<LIMBS>, len: usize, endian: Endian) -> Self {
        let mut bytes = [[0; 8]; LIMBS];
        x.write_low(&mut bytes.as_flattened_mut()[..len], endian);
        Self { bytes, len }
    }
}

impl<const LIMBS: usize> Deref for Trimmed<LIMBS> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes.as_flattened()[..self.len]
    }
}

impl<const LIMBS: usize> AsRef<[u8]> for Trimmed<LIMBS> {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl<const LIMBS: usize> Debug for Trimmed<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.deref().fmt(f)
    }
}

macro_rules! byte_methods {
    ($endian:ident, $order:literal, $from_bytes:ident, $from_slice:ident, $to_bytes:ident, $trimmed:ident, $write:ident) => {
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
        #[inline]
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

        #[doc = concat!("Returns the ", $order, " bytes without the leading zeros, so none for 0. It leaks how many they are.")]
        ///
        /// The result holds its bytes, and is used as a `[u8]`.
        #[must_use]
        pub fn $trimmed(&self) -> impl Deref<Target = [u8]> + AsRef<[u8]> + Copy + Debug + use<LIMBS> {
            Trimmed::new(self, self.bit_len().div_ceil(8) as usize, Endian::$endian)
        }

        #[doc = concat!("Fills `out`, of any length, with the ", $order, " bytes, padded with zeros.")]
        ///
        /// # Errors
        ///
        /// [`Error::Overflow`] if the value does not fit. Then `out` is unchanged.
        #[inline]
        pub const fn $write(&self, out: &mut [u8]) -> Result<(), Error> {
            self.try_write(out, Endian::$endian)
        }
    };
}

/// # Bytes
///
/// ```
/// use barrett::U128;
///
/// let x = U128::from_be_slice(&[1, 2])?;
/// assert_eq!(x.to_le_bytes::<16>()[..3], [2, 1, 0]);
/// assert_eq!(*x.to_be_bytes_trimmed_vartime(), [1, 2]);
///
/// let mut padded = [0xff; 3];
/// x.write_be_bytes(&mut padded)?;
/// assert_eq!(padded, [0, 1, 2]);
/// # Ok::<(), barrett::Error>(())
/// ```
impl<const LIMBS: usize> Uint<LIMBS> {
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

    /// Returns `⌊bytes / 256^skip⌋` modulo `2^BITS`. Needs `skip ≤ bytes.len()`.
    #[inline(always)]
    pub(crate) const fn read_from(bytes: &[u8], skip: usize, endian: Endian) -> Self {
        let (mut out, len) = (Self::ZERO, bytes.len());
        if len - skip >= Self::BYTES {
            let bytes = part(bytes, endian.start(skip, Self::BYTES, len), Self::BYTES);
            each!(i in 0..LIMBS => out.0[i] = endian.read(bytes, 8 * i));
        } else {
            each!(i in 0..LIMBS => out.0[i] = endian.read_padded(bytes, skip + 8 * i));
        }
        out
    }

    /// Writes the value modulo `256^out.len()`.
    #[inline(always)]
    pub(crate) const fn write_low(&self, out: &mut [u8], endian: Endian) {
        let len = out.len();
        if len == Self::BYTES {
            each!(i in 0..LIMBS => endian.write(out, 8 * i, self.0[i]));
            return;
        }
        each!(i in 0..len / 8 => endian.write(out, 8 * i, limb_or_zero(&self.0, i)));
        let top = limb_or_zero(&self.0, len / 8).to_le_bytes();
        each!(i in 0..len % 8 => out[endian.start(len / 8 * 8 + i, 1, len)] = top[i]);
    }

    #[inline(always)]
    const fn try_read(bytes: &[u8], endian: Endian) -> Result<Self, Error> {
        // The usual case, which must not share its result's memory with the others.
        if bytes.len() == Self::BYTES {
            return Ok(Self::read_from(bytes, 0, endian));
        }
        if bytes.len() > Self::BYTES && !endian.is_zero_from(bytes, Self::BYTES) {
            return Err(Error::Overflow);
        }
        Ok(Self::read_from(bytes, 0, endian))
    }

    #[inline(always)]
    const fn try_write(&self, out: &mut [u8], endian: Endian) -> Result<(), Error> {
        if out.len() < Self::BYTES && !self.unbounded_shr_vartime(8 * out.len() as u32).zero_mask().reveal() {
            return Err(Error::Overflow);
        }
        self.write_low(out, endian);
        Ok(())
    }
}
