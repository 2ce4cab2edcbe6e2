//! The traits of `num-traits`. Their `bool`s and `Option`s show the outcome, and nothing else.

use crate::{ConstModulus, Error, Residue, Uint};
use num_traits::{Bounded, ConstOne, ConstZero, Num, One, Unsigned, Zero};

macro_rules! identities {
    ($([$($generics:tt)*] $Type:ty),*) => {$(
        impl<$($generics)*> Zero for $Type {
            fn zero() -> Self {
                Self::ZERO
            }

            fn is_zero(&self) -> bool {
                Self::is_zero(self).into()
            }
        }

        impl<$($generics)*> One for $Type {
            fn one() -> Self {
                Self::ONE
            }
        }

        impl<$($generics)*> ConstZero for $Type {
            const ZERO: Self = Self::ZERO;
        }

        impl<$($generics)*> ConstOne for $Type {
            const ONE: Self = Self::ONE;
        }
    )*};
}

identities!([const LIMBS: usize] Uint<LIMBS>, [M: ConstModulus<LIMBS>, const LIMBS: usize] Residue<M, LIMBS>);

impl<const LIMBS: usize> Bounded for Uint<LIMBS> {
    fn min_value() -> Self {
        Self::ZERO
    }

    fn max_value() -> Self {
        Self::MAX
    }
}

impl<const LIMBS: usize> Num for Uint<LIMBS> {
    type FromStrRadixErr = Error;

    /// Reads one number as [`str::parse`] does, but in this radix. Only hexadecimal may have a `0x`, or spaces inside.
    ///
    /// # Panics
    ///
    /// Unless `radix` is from 2 to 36, as with the primitive integers.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
        assert!((2..=36).contains(&radix), "the radix must be from 2 to 36, not {radix}");
        let mut cursor = Self::unsigned(text)?;
        if radix == 16 {
            cursor.skip_hex_prefix();
        }
        cursor.read_input(radix, None)
    }
}

impl<const LIMBS: usize> Unsigned for Uint<LIMBS> {}

/// Implements each trait by the inherent method of the same name.
macro_rules! forward {
    ($($Trait:ident::$method:ident($($rhs:ident)?) -> $Output:ty;)*) => {$(
        impl<const LIMBS: usize> num_traits::$Trait for Uint<LIMBS> {
            fn $method(&self $(, $rhs: &Self)?) -> $Output {
                Self::$method(self $(, $rhs)?).into()
            }
        }
    )*};
}

forward! {
    CheckedAdd::checked_add(rhs) -> Option<Self>;
    CheckedSub::checked_sub(rhs) -> Option<Self>;
    CheckedMul::checked_mul(rhs) -> Option<Self>;
    CheckedDiv::checked_div(rhs) -> Option<Self>;
    CheckedRem::checked_rem(rhs) -> Option<Self>;
    WrappingAdd::wrapping_add(rhs) -> Self;
    WrappingSub::wrapping_sub(rhs) -> Self;
    WrappingMul::wrapping_mul(rhs) -> Self;
    WrappingNeg::wrapping_neg() -> Self;
}
