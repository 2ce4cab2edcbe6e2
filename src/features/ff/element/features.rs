//! The traits of the other optional features, for `field_element!`.
//!
//! The caller names those that it wants. If a feature alone added them, then any other crate could switch
//! it on, and so clash with the caller's own `impl`.
//!
//! A `cfg` inside a macro would ask about the user's features, so each of ours has a macro to ask for it.

macro_rules! conditional {
    ($dollar:tt $($feature:literal $name:ident),*) => {$(
        #[cfg(feature = $feature)]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ($dollar($dollar code:tt)*) => { $dollar($dollar code)* };
        }

        #[cfg(not(feature = $feature))]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ($dollar($dollar code:tt)*) => {
                ::core::compile_error!(::core::concat!("these traits need barrett's `", $feature, "` feature"));
            };
        }
    )*};
}

conditional!($ "crypto-bigint" __if_crypto_bigint, "ctutils" __if_ctutils, "serde" __if_serde, "zeroize" __if_zeroize);

#[doc(hidden)]
#[macro_export]
macro_rules! __element_with {
    (redacted_debug, $Name:ident, $limbs:expr, $Repr:ty) => {};
    (crypto_bigint, $Name:ident, $limbs:expr, $Repr:ty) => {
        $crate::__if_crypto_bigint! {
            use $crate::__private::crypto_bigint as __bigint;
            type __Uint = __bigint::Uint<{ $limbs * (64 / __bigint::Word::BITS as ::core::primitive::usize) }>;

            impl ::core::convert::From<$Name> for __Uint {
                fn from(__x: $Name) -> Self {
                    ::core::convert::From::from(__x.0.to_uint())
                }
            }

            impl ::core::convert::From<&$Name> for __Uint {
                fn from(__x: &$Name) -> Self {
                    ::core::convert::From::from(__x.0.to_uint())
                }
            }

            impl __bigint::modular::Retrieve for $Name {
                type Output = __Uint;

                fn retrieve(&self) -> __Uint {
                    ::core::convert::From::from(self)
                }
            }

            impl __bigint::Reduce<__Uint> for $Name {
                fn reduce(__x: &__Uint) -> Self {
                    Self::new(&::core::convert::From::from(*__x))
                }
            }

            impl __bigint::Reduce<$Repr> for $Name {
                fn reduce(__repr: &$Repr) -> Self {
                    Self($crate::__private::reduce_bytes(::core::convert::AsRef::as_ref(__repr)))
                }
            }

            impl __bigint::Invert for $Name {
                type Output = __CtOption<Self>;

                fn invert(&self) -> __CtOption<Self> {
                    __ff::Field::invert(self)
                }
            }
        }
    };
    (ctutils, $Name:ident, $limbs:expr, $Repr:ty) => {
        $crate::__if_ctutils! {
            use $crate::__private::ctutils as __ctutils;

            impl __ctutils::CtEq for $Name {
                #[inline]
                fn ct_eq(&self, __other: &Self) -> __ctutils::Choice {
                    __ctutils::CtEq::ct_eq(&self.0, &__other.0)
                }
            }

            impl __ctutils::CtSelect for $Name {
                #[inline]
                fn ct_select(&self, __other: &Self, __choice: __ctutils::Choice) -> Self {
                    Self(__ctutils::CtSelect::ct_select(&self.0, &__other.0, __choice))
                }
            }

            impl __ctutils::CtAssign for $Name {
                #[inline]
                fn ct_assign(&mut self, __other: &Self, __choice: __ctutils::Choice) {
                    __ctutils::CtAssign::ct_assign(&mut self.0, &__other.0, __choice);
                }
            }

            impl __ctutils::CtNeg for $Name {
                #[inline]
                fn ct_neg(&self, __choice: __ctutils::Choice) -> Self {
                    Self(__ctutils::CtNeg::ct_neg(&self.0, __choice))
                }
            }
        }
    };
    (serde, $Name:ident, $limbs:expr, $Repr:ty) => {
        $crate::__if_serde! {
            use $crate::__private::serde as __serde;

            impl __serde::Serialize for $Name {
                fn serialize<__S: __serde::Serializer>(&self, __to: __S) -> ::core::result::Result<__S::Ok, __S::Error> {
                    __serde::Serialize::serialize(&self.0, __to)
                }
            }

            impl<'de> __serde::Deserialize<'de> for $Name {
                fn deserialize<__D: __serde::Deserializer<'de>>(__from: __D) -> ::core::result::Result<Self, __D::Error> {
                    __serde::Deserialize::deserialize(__from).map(Self)
                }
            }

            impl $crate::__private::WriteBare<()> for $Name {
                fn write<__S: __serde::Serializer, const __LITTLE: ::core::primitive::bool>(
                    &self,
                    __to: __S,
                ) -> ::core::result::Result<__S::Ok, __S::Error> {
                    $crate::__private::WriteBare::<()>::write::<__S, __LITTLE>(&self.0, __to)
                }
            }

            impl $crate::__private::ReadBare<()> for $Name {
                fn read<'de, __D: __serde::Deserializer<'de>, const __LITTLE: ::core::primitive::bool>(
                    __from: __D,
                ) -> ::core::result::Result<Self, __D::Error> {
                    $crate::__private::ReadBare::<()>::read::<__D, __LITTLE>(__from).map(Self)
                }
            }
        }
    };
    (zeroize, $Name:ident, $limbs:expr, $Repr:ty) => {
        $crate::__if_zeroize! {
            impl $crate::__private::zeroize::DefaultIsZeroes for $Name {}
        }
    };
    ($other:ident, $($rest:tt)*) => {
        ::core::compile_error!("`with` takes only `crypto_bigint`, `ctutils`, `redacted_debug`, `serde` and `zeroize`");
    };
}
