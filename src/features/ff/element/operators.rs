//! The traits of `core` and `subtle`, for `field_element!`.

#[doc(hidden)]
#[macro_export]
macro_rules! __element_operators {
    ($Name:ident) => {
        $crate::__element_operators!(@binary $Name, Add::add, AddAssign::add_assign);
        $crate::__element_operators!(@binary $Name, Sub::sub, SubAssign::sub_assign);
        $crate::__element_operators!(@binary $Name, Mul::mul, MulAssign::mul_assign);
        $crate::__element_operators!(@unary $Name, $Name, &$Name);

        impl ::core::convert::From<::core::primitive::u64> for $Name {
            #[inline]
            fn from(__x: ::core::primitive::u64) -> Self {
                Self::from_u64(__x)
            }
        }

        impl ::core::convert::AsRef<Self> for $Name {
            #[inline]
            fn as_ref(&self) -> &Self {
                self
            }
        }

        impl ::core::str::FromStr for $Name {
            type Err = $crate::Error;

            fn from_str(__text: &::core::primitive::str) -> ::core::result::Result<Self, $crate::Error> {
                __text.parse().map(Self)
            }
        }

        impl ::core::cmp::PartialOrd for $Name {
            #[inline]
            fn partial_cmp(&self, __other: &Self) -> ::core::option::Option<::core::cmp::Ordering> {
                ::core::option::Option::Some(::core::cmp::Ord::cmp(self, __other))
            }

            $crate::__element_operators!(@compare lt le gt ge);
        }

        // Not derived, because the provided methods branch on the comparison.
        impl ::core::cmp::Ord for $Name {
            #[inline]
            fn cmp(&self, __other: &Self) -> ::core::cmp::Ordering {
                ::core::cmp::Ord::cmp(&self.0, &__other.0)
            }

            fn max(self, __other: Self) -> Self {
                Self(::core::cmp::Ord::max(self.0, __other.0))
            }

            fn min(self, __other: Self) -> Self {
                Self(::core::cmp::Ord::min(self.0, __other.0))
            }

            fn clamp(self, __min: Self, __max: Self) -> Self {
                Self(::core::cmp::Ord::clamp(self.0, __min.0, __max.0))
            }
        }

        impl $crate::subtle::ConstantTimeEq for $Name {
            #[inline]
            fn ct_eq(&self, __other: &Self) -> $crate::subtle::Choice {
                $crate::subtle::ConstantTimeEq::ct_eq(&self.0, &__other.0)
            }
        }

        impl $crate::subtle::ConditionallySelectable for $Name {
            #[inline]
            fn conditional_select(__a: &Self, __b: &Self, __choice: $crate::subtle::Choice) -> Self {
                Self($crate::subtle::ConditionallySelectable::conditional_select(&__a.0, &__b.0, __choice))
            }
        }
    };
    (@binary $Name:ident, $Op:ident::$op:ident, $Assign:ident::$assign:ident) => {
        $crate::__element_operators!(@by $Name, $Op::$op, $Assign::$assign, $Name, &$Name);
    };
    (@by $Name:ident, $Op:ident::$op:ident, $Assign:ident::$assign:ident, $($Rhs:ty),*) => {$(
        impl ::core::ops::$Op<$Rhs> for $Name {
            type Output = $Name;

            #[inline(always)]
            fn $op(self, __rhs: $Rhs) -> $Name {
                $Name(::core::ops::$Op::$op(&self.0, &__rhs.0))
            }
        }

        impl ::core::ops::$Op<$Rhs> for &$Name {
            type Output = $Name;

            #[inline(always)]
            fn $op(self, __rhs: $Rhs) -> $Name {
                $Name(::core::ops::$Op::$op(&self.0, &__rhs.0))
            }
        }

        impl ::core::ops::$Assign<$Rhs> for $Name {
            #[inline(always)]
            fn $assign(&mut self, __rhs: $Rhs) {
                ::core::ops::$Assign::$assign(&mut self.0, &__rhs.0);
            }
        }
    )*};
    (@unary $Name:ident, $($Operand:ty),*) => {
        $(
            impl ::core::ops::Neg for $Operand {
                type Output = $Name;

                #[inline]
                fn neg(self) -> $Name {
                    $Name(-self.0)
                }
            }
        )*
        $crate::__element_operators!(@fold $Name, Sum::sum);
        $crate::__element_operators!(@fold $Name, Product::product);
    };
    (@fold $Name:ident, $Trait:ident::$method:ident) => {
        impl ::core::iter::$Trait for $Name {
            fn $method<__I: ::core::iter::Iterator<Item = Self>>(__terms: __I) -> Self {
                Self(::core::iter::$Trait::$method(__terms.map(|__term| __term.0)))
            }
        }

        impl<'a> ::core::iter::$Trait<&'a Self> for $Name {
            fn $method<__I: ::core::iter::Iterator<Item = &'a Self>>(__terms: __I) -> Self {
                ::core::iter::$Trait::$method(__terms.copied())
            }
        }
    };
    (@compare $($method:ident)*) => {$(
        #[inline]
        fn $method(&self, __other: &Self) -> ::core::primitive::bool {
            ::core::cmp::PartialOrd::$method(&self.0, &__other.0)
        }
    )*};
    (@format $Name:ident, $($Trait:ident)*) => {$(
        impl ::core::fmt::$Trait for $Name {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::$Trait::fmt(&self.0, __f)
            }
        }
    )*};
}
