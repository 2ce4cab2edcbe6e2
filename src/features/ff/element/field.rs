//! `ff`'s traits, for `field_element!`.

#[doc(hidden)]
#[macro_export]
macro_rules! __element_field {
    ($Name:ident, $limbs:expr, $Repr:ty) => {
        use $crate::__private::{ff as __ff, rand_core as __rand_core};
        use $crate::subtle::{Choice as __Choice, CtOption as __CtOption};

        /// Not `map`, which selects where nothing needs hiding.
        #[inline]
        fn __wrap(__x: __CtOption<__Residue>) -> __CtOption<$Name> {
            __CtOption::new($Name(__x.unwrap_or(__Residue::ZERO)), __x.is_some())
        }

        impl __ff::Field for $Name {
            const ZERO: Self = Self::ZERO;
            const ONE: Self = Self::ONE;

            fn try_random<__R: __rand_core::TryRng + ?::core::marker::Sized>(
                __rng: &mut __R,
            ) -> ::core::result::Result<Self, __R::Error> {
                __Residue::try_random(__rng).map(Self)
            }

            #[inline]
            fn is_zero(&self) -> __Choice {
                __Residue::is_zero(&self.0)
            }

            #[inline(always)]
            fn square(&self) -> Self {
                Self(__Residue::square(&self.0))
            }

            #[inline(always)]
            fn double(&self) -> Self {
                Self(__Residue::double(&self.0))
            }

            fn invert(&self) -> __CtOption<Self> {
                __wrap(__Residue::invert(&self.0))
            }

            fn sqrt(&self) -> __CtOption<Self> {
                __wrap(__Residue::sqrt(&self.0))
            }

            fn sqrt_ratio(__numerator: &Self, __denominator: &Self) -> (__Choice, Self) {
                let (__is_square, __root) = __ff::Field::sqrt_ratio(&__numerator.0, &__denominator.0);
                (__is_square, Self(__root))
            }

            fn pow<__S: ::core::convert::AsRef<[::core::primitive::u64]>>(&self, __exponent: __S) -> Self {
                Self(__ff::Field::pow(&self.0, __exponent))
            }

            fn pow_vartime<__S: ::core::convert::AsRef<[::core::primitive::u64]>>(
                &self,
                __exponent: __S,
            ) -> Self {
                Self(__ff::Field::pow_vartime(&self.0, __exponent))
            }
        }

        impl __ff::PrimeField for $Name {
            type Repr = $Repr;

            const MODULUS: &'static ::core::primitive::str = <__Residue as __ff::PrimeField>::MODULUS;
            const NUM_BITS: ::core::primitive::u32 = <__Residue as __ff::PrimeField>::NUM_BITS;
            const CAPACITY: ::core::primitive::u32 = <__Residue as __ff::PrimeField>::CAPACITY;
            const TWO_INV: Self = Self(__ff::PrimeField::TWO_INV);
            const MULTIPLICATIVE_GENERATOR: Self = Self($crate::__private::generator_and_delta()[0]);
            const S: ::core::primitive::u32 = <__Residue as __ff::PrimeField>::S;
            const ROOT_OF_UNITY: Self = Self(__ff::PrimeField::ROOT_OF_UNITY);
            const ROOT_OF_UNITY_INV: Self = Self(__ff::PrimeField::ROOT_OF_UNITY_INV);
            const DELTA: Self = Self($crate::__private::generator_and_delta()[1]);

            fn from_repr(__repr: $Repr) -> __CtOption<Self> {
                __wrap($crate::__private::from_repr(::core::convert::AsRef::as_ref(&__repr)))
            }

            fn to_repr(&self) -> $Repr {
                $crate::__private::to_repr(&self.0)
            }

            #[inline]
            fn is_odd(&self) -> __Choice {
                __Residue::is_odd(&self.0)
            }
        }

        impl ::core::convert::From<$Name> for $Repr {
            fn from(__x: $Name) -> Self {
                __ff::PrimeField::to_repr(&__x)
            }
        }

        #[cfg(target_has_atomic = "64")]
        impl __ff::PrimeFieldBits for $Name {
            type ReprBits = [::core::primitive::u8; 8 * $limbs];

            fn to_le_bits(&self) -> __ff::FieldBits<Self::ReprBits> {
                __ff::PrimeFieldBits::to_le_bits(&self.0)
            }

            fn char_le_bits() -> __ff::FieldBits<Self::ReprBits> {
                <__Residue as __ff::PrimeFieldBits>::char_le_bits()
            }
        }

        impl<const __N: ::core::primitive::usize> __ff::FromUniformBytes<__N> for $Name {
            fn from_uniform_bytes(__bytes: &[::core::primitive::u8; __N]) -> Self {
                Self(__ff::FromUniformBytes::from_uniform_bytes(__bytes))
            }
        }

        impl<const __N: ::core::primitive::u8> __ff::WithSmallOrderMulGroup<__N> for $Name {
            const ZETA: Self = Self(<__Residue as __ff::WithSmallOrderMulGroup<__N>>::ZETA);
        }
    };
}
