//! The fixed-width signed integer: a `Uint` that is read in two's complement.

mod arithmetic;
mod bytes;
mod cmp;
mod convert;
mod gcd;
mod text;

use crate::limbs::Mask;
use crate::uint::Uint;
use subtle::{Choice, CtOption};

/// A signed integer of `64 · LIMBS` bits, in two's complement.
///
/// As with [`Uint`], every method takes the same time for every value, and so hides the sign too. The
/// operators `+`, `-`, `*` and `/` panic on overflow in every build profile. `>>` rounds down, and `<<` drops
/// the bits that leave the type.
///
/// ```
/// use barrett::{BarrettParams, I256, U256};
///
/// let x: I256 = "-7".parse()?;
/// assert_eq!(x.div_rem(&I256::from(2)), (I256::from(-3), I256::from(-1)));
/// assert_eq!(x.rem_euclid(&I256::from(2)), I256::ONE);
///
/// let p = BarrettParams::new(U256::from_u64(101));
/// assert_eq!(p.reduce_signed(&x), U256::from_u64(94));
/// assert_eq!(p.pow_signed(&U256::from_u64(2), &I256::MINUS_ONE).unwrap(), U256::from_u64(51));
/// # Ok::<(), barrett::Error>(())
/// ```
#[derive(Clone, Copy, Default)]
#[repr(transparent)]
pub struct Int<const LIMBS: usize>(pub(crate) Uint<LIMBS>);

impl<const LIMBS: usize> Int<LIMBS> {
    /// The value 0.
    pub const ZERO: Self = Self(Uint::ZERO);
    /// The value 1.
    pub const ONE: Self = Self(Uint::ONE);
    /// The value −1.
    pub const MINUS_ONE: Self = Self(Uint::MAX);
    /// The largest value, `2^(BITS − 1) − 1`.
    pub const MAX: Self = Self(Uint::MAX.unbounded_shr_vartime(1));
    /// The least value, `−2^(BITS − 1)`.
    pub const MIN: Self = Self(Self::MAX.0.const_not());
    /// The width in bits, the sign included.
    pub const BITS: u32 = Uint::<LIMBS>::BITS;
    /// The width in 64-bit limbs.
    pub const LIMBS: usize = LIMBS;

    /// Returns the integer of this magnitude and sign, or none if it does not fit.
    ///
    /// ```
    /// # use barrett::{I64, U64};
    /// let x = I64::from(-5);
    /// assert_eq!(x.unsigned_abs(), U64::from_u64(5));
    /// assert_eq!(I64::from_magnitude(&x.unsigned_abs(), x.is_negative()).unwrap(), x);
    /// ```
    #[inline]
    #[must_use]
    pub fn from_magnitude(magnitude: &Uint<LIMBS>, is_negative: Choice) -> CtOption<Self> {
        let (x, fits) = Self::signed(magnitude, is_negative.into());
        CtOption::new(x, fits.into())
    }

    /// Returns the magnitude, which always fits in a `Uint`.
    #[inline]
    #[must_use]
    pub const fn unsigned_abs(&self) -> Uint<LIMBS> {
        self.negated_if(self.negative_mask()).0
    }

    /// Returns whether the value is below 0.
    #[inline]
    #[must_use]
    pub fn is_negative(&self) -> Choice {
        self.negative_mask().into()
    }

    /// Returns whether the value is 0.
    #[inline]
    #[must_use]
    pub fn is_zero(&self) -> Choice {
        self.0.is_zero()
    }

    #[inline(always)]
    pub(crate) const fn negative_mask(&self) -> Mask {
        Mask::negative(self.0.0[LIMBS - 1] as i64)
    }

    /// Returns all ones for a negative value, and else 0.
    #[inline(always)]
    const fn sign_bits(&self) -> Uint<LIMBS> {
        Uint([self.negative_mask().keep(u64::MAX); LIMBS])
    }

    /// Wraps for `MIN`.
    #[inline(always)]
    const fn negated_if(&self, mask: Mask) -> Self {
        Self(Uint::select(mask, &self.0.wrapping_neg(), &self.0))
    }

    /// Returns the integer of this magnitude and sign modulo `2^BITS`, and whether it fits.
    #[inline]
    const fn signed(magnitude: &Uint<LIMBS>, negative: Mask) -> (Self, Mask) {
        let largest = Uint::select(negative, &Self::MIN.0, &Self::MAX.0);
        (Self(*magnitude).negated_if(negative), largest.less_mask(magnitude).not())
    }
}

macro_rules! aliases {
    ($($name:ident $bits:literal),*) => {$(
        #[doc = concat!("A signed integer of ", $bits, " bits.")]
        pub type $name = Int<{ $bits / 64 }>;
    )*};
}

aliases!(
    I64 64, I128 128, I192 192, I256 256, I320 320, I384 384, I448 448, I512 512, I576 576,
    I768 768, I1024 1024, I1536 1536, I2048 2048, I3072 3072, I4096 4096, I6144 6144, I8192 8192
);
