//! Conversions from and to primitives and other widths.

use super::Uint;
use crate::limbs::{Mask, join, split};
use crate::{Error, limbs};
use subtle::CtOption;

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Converts a `u64`.
    #[inline]
    pub const fn from_u64(x: u64) -> Self {
        let mut out = Self::ZERO;
        out.0[0] = x;
        out
    }

    /// Converts a `u128`. With one limb, that is a compile error.
    #[inline]
    pub const fn from_u128(x: u128) -> Self {
        const { assert!(LIMBS >= 2, "a u128 needs at least two limbs") };
        let (low, high) = split(x);
        Uint([low, high]).wrapping_resize()
    }

    /// Returns the same value in `M` limbs.
    ///
    /// ```
    /// # use barrett::{U64, U256};
    /// let wide: U256 = U64::MAX.resize();
    /// assert_eq!(wide.resize(), U64::MAX);
    /// assert!(bool::from((wide << 1).checked_resize::<1>().is_none()));
    /// ```
    ///
    /// # Panics
    ///
    /// If it does not fit, which cannot happen when `M ≥ LIMBS`.
    #[inline]
    #[must_use]
    #[track_caller]
    pub const fn resize<const M: usize>(&self) -> Uint<M> {
        if M < LIMBS && !self.fits_limbs(M).reveal() {
            Error::Overflow.panic();
        }
        self.wrapping_resize()
    }

    /// Returns the same value in `M` limbs, or none if it does not fit.
    #[inline]
    #[must_use]
    pub fn checked_resize<const M: usize>(&self) -> CtOption<Uint<M>> {
        CtOption::new(self.wrapping_resize(), self.fits_limbs(M).into())
    }

    /// Returns the value modulo `2^(64·M)`, in `M` limbs.
    #[inline]
    #[must_use]
    pub const fn wrapping_resize<const M: usize>(&self) -> Uint<M> {
        Uint::from_bits_at(&self.0, 0)
    }

    /// Joins two halves, as [`widening_mul`](Self::widening_mul) returns them. Any `HALF` but
    /// `LIMBS / 2` is a compile error.
    #[inline]
    #[must_use]
    pub const fn from_halves<const HALF: usize>(low: &Uint<HALF>, high: &Uint<HALF>) -> Self {
        const { assert!(2 * HALF == LIMBS, "each half must have half of the limbs") };
        Self::from_bits_at([low.0, high.0].as_flattened(), 0)
    }

    /// Returns the low and the high half. Any `HALF` but `LIMBS / 2` is a compile error.
    #[inline]
    #[must_use]
    pub const fn to_halves<const HALF: usize>(&self) -> (Uint<HALF>, Uint<HALF>) {
        const { assert!(2 * HALF == LIMBS, "each half must have half of the limbs") };
        (self.wrapping_resize(), Uint::from_bits_at(&self.0, 64 * HALF as isize))
    }

    const fn fits_limbs(&self, count: usize) -> Mask {
        match self.0.split_at_checked(count) {
            Some((_, dropped)) => limbs::is_zero(dropped),
            None => Mask::TRUE,
        }
    }
}

macro_rules! from_primitive {
    ($($primitive:ty => $convert:ident),*) => {$(
        impl<const LIMBS: usize> From<$primitive> for Uint<LIMBS> {
            #[inline]
            fn from(x: $primitive) -> Self {
                Self::$convert(x.into())
            }
        }
    )*};
}

from_primitive!(u8 => from_u64, u16 => from_u64, u32 => from_u64, u64 => from_u64, u128 => from_u128);

macro_rules! try_into_primitive {
    ($($primitive:ty),*) => {$(
        /// Fails with [`Error::Overflow`] if the value does not fit.
        impl<const LIMBS: usize> TryFrom<Uint<LIMBS>> for $primitive {
            type Error = Error;

            fn try_from(x: Uint<LIMBS>) -> Result<Self, Error> {
                let [low, high] = x.wrapping_resize().0;
                let fits = x.unbounded_shr_vartime(Self::MAX.count_ones()).zero_mask();
                if fits.reveal() { Ok(join(low, high) as Self) } else { Err(Error::Overflow) }
            }
        }
    )*};
}

try_into_primitive!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
