//! Conversions between signed integers and primitives, unsigned integers and other widths.

use super::Int;
use crate::Error;
use crate::limbs::{Mask, each, join, top_bit};
use crate::uint::Uint;
use subtle::CtOption;

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Reads the same bits in two's complement, so that a value from `2^(BITS − 1)` up becomes negative.
    ///
    /// To keep the value, use `Int::try_from`.
    #[inline]
    #[must_use]
    pub const fn cast_signed(&self) -> Int<LIMBS> {
        Int(*self)
    }
}

impl<const LIMBS: usize> Int<LIMBS> {
    /// Returns the value modulo `2^BITS`. Use it also to get the limbs.
    #[inline]
    #[must_use]
    pub const fn cast_unsigned(&self) -> Uint<LIMBS> {
        self.0
    }

    /// Converts an `i64`.
    #[inline]
    pub const fn from_i64(x: i64) -> Self {
        Int(Uint([x as u64])).resized().0
    }

    /// Converts an `i128`. With one limb, that is a compile error.
    #[inline]
    pub const fn from_i128(x: i128) -> Self {
        const { assert!(LIMBS >= 2, "an i128 needs at least two limbs") };
        Int(Uint::<2>::from_u128(x as u128)).resized().0
    }

    /// Converts a `u64`. With one limb, that is a compile error.
    #[inline]
    pub const fn from_u64(x: u64) -> Self {
        const { assert!(LIMBS >= 2, "a u64 and a sign need at least two limbs: use `Int::try_from` on a `Uint`") };
        Self(Uint::from_u64(x))
    }

    /// Converts a `u128`. With fewer than three limbs, that is a compile error.
    #[inline]
    pub const fn from_u128(x: u128) -> Self {
        const {
            assert!(
                LIMBS >= 3,
                "a u128 and a sign need at least three limbs: use `Int::try_from` on a `Uint`"
            )
        };
        Self(Uint::from_u128(x))
    }

    /// Returns the same value in `M` limbs.
    ///
    /// # Panics
    ///
    /// If it does not fit, which cannot happen when `M ≥ LIMBS`.
    #[inline]
    #[must_use]
    #[track_caller]
    pub const fn resize<const M: usize>(&self) -> Int<M> {
        let (x, fits) = self.resized();
        if M < LIMBS && !fits.reveal() {
            Error::Overflow.panic();
        }
        x
    }

    /// Returns the same value in `M` limbs, or none if it does not fit.
    #[inline]
    #[must_use]
    pub fn checked_resize<const M: usize>(&self) -> CtOption<Int<M>> {
        let (x, fits) = self.resized();
        CtOption::new(x, fits.into())
    }

    /// Returns the value modulo `2^(64·M)`, and whether it fits.
    #[inline(always)]
    const fn resized<const M: usize>(&self) -> (Int<M>, Mask) {
        // Not by way of the magnitude: the high limbs of its negation are `−borrow`, and masking those can become a branch.
        let (limbs, sign) = (&self.0.0, self.negative_mask().keep(u64::MAX));
        let (mut x, mut lost) = ([sign; M], 0);
        each!(i in 0..LIMBS => if i < M { x[i] = limbs[i] } else { lost |= limbs[i] ^ sign });
        (Int(Uint(x)), Mask::zero(lost | top_bit(x[M - 1] ^ sign)))
    }
}

/// Fails with [`Error::Overflow`] from `2^(BITS − 1)` up.
impl<const LIMBS: usize> TryFrom<Uint<LIMBS>> for Int<LIMBS> {
    type Error = Error;

    fn try_from(x: Uint<LIMBS>) -> Result<Self, Error> {
        if Self(x).negative_mask().reveal() { Err(Error::Overflow) } else { Ok(Self(x)) }
    }
}

/// Fails with [`Error::Negative`] below 0.
impl<const LIMBS: usize> TryFrom<Int<LIMBS>> for Uint<LIMBS> {
    type Error = Error;

    fn try_from(x: Int<LIMBS>) -> Result<Self, Error> {
        if x.negative_mask().reveal() { Err(Error::Negative) } else { Ok(x.0) }
    }
}

macro_rules! from_primitive {
    ($($primitive:ty => $convert:ident),*) => {$(
        impl<const LIMBS: usize> From<$primitive> for Int<LIMBS> {
            #[inline]
            fn from(x: $primitive) -> Self {
                Self::$convert(x.into())
            }
        }
    )*};
}

from_primitive!(i8 => from_i64, i16 => from_i64, i32 => from_i64, i64 => from_i64, i128 => from_i128);
from_primitive!(u8 => from_i64, u16 => from_i64, u32 => from_i64, u64 => from_u64, u128 => from_u128);

macro_rules! try_into_primitive {
    ($($signed:ty, $unsigned:ty;)*) => {$(
        /// Fails with [`Error::Overflow`] if the value does not fit.
        impl<const LIMBS: usize> TryFrom<Int<LIMBS>> for $signed {
            type Error = Error;

            fn try_from(x: Int<LIMBS>) -> Result<Self, Error> {
                let [low, high] = x.resized().0.0.0;
                let fits = (x.0 ^ x.sign_bits()).unbounded_shr_vartime(Self::BITS - 1).zero_mask();
                if fits.reveal() { Ok(join(low, high) as Self) } else { Err(Error::Overflow) }
            }
        }

        /// Fails with [`Error::Negative`] below 0, and with [`Error::Overflow`] if the value is too large.
        impl<const LIMBS: usize> TryFrom<Int<LIMBS>> for $unsigned {
            type Error = Error;

            fn try_from(x: Int<LIMBS>) -> Result<Self, Error> {
                Uint::try_from(x)?.try_into()
            }
        }
    )*};
}

try_into_primitive! { i8, u8; i16, u16; i32, u32; i64, u64; i128, u128; isize, usize; }
