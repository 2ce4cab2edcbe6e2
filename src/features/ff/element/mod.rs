//! The `field_element!` macro. It defines a type in the user's crate that forwards everything to a `Residue`.
//!
//! A macro sees the caller's items: beside a `const x`, a parameter `x` is a pattern. So every name that these
//! macros bind starts with two underscores, and every other is a whole path.

mod features;
mod field;
mod operators;

/// Defines a prime field's element as **a type of your own**. Needs the `ff` feature.
///
/// Rust lets a crate implement other crates' traits only on its own types, and libraries such as
/// `elliptic-curve` and halo2 ask for theirs. The type wraps a [`Residue`](crate::Residue), and is as fast.
///
/// The arguments are those of [`prime_field!`](crate::prime_field), and then, if you like, `repr = Type` for
/// `PrimeField::Repr`. That must have as many bytes as the modulus, or encoding and decoding panic. It must also be
/// `Default`, which an array of more than 32 bytes is not; without `repr` it is a [`FieldBytes`](crate::FieldBytes).
///
/// ```
/// use barrett::{U256, field_element};
/// use ff::{Field, PrimeField};
///
/// field_element!(
///     /// A scalar of P-256.
///     pub Scalar, 4, "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551",
///     generator = 7, big_endian, repr = [u8; 32]
/// );
///
/// const SEVEN: Scalar = Scalar::new(&U256::from_u64(7));
/// assert_eq!((SEVEN * SEVEN + Scalar::ONE).to_repr()[31], 50);
/// assert_eq!(Scalar::from_residue(SEVEN.to_residue().half()).double(), SEVEN);
/// ```
///
/// The type has the constants `PARAMS`, `ZERO` and `ONE`; the `const fn`s `new`, `from_u64`, `to_uint`,
/// `from_residue` and `to_residue`; the operators, `Sum`, `Product`, `Ord`, `Hash`, `FromStr`, formatting, `subtle`'s
/// equality and selection, `AsRef<Self>`, and `From` into its `Repr`; and all of `ff`'s traits that `prime_field!` gives.
///
/// A last argument, such as `with = [serde, zeroize]`, adds other crates' traits. Each needs barrett's feature
/// of that name. Leave one out to write its `impl`s yourself.
///
/// | `with` | Adds |
/// |---|---|
/// | `crypto_bigint` | `Invert`, `Retrieve`, `Reduce` from its `Repr` and from their `Uint` of the same width, and `From` into that |
/// | `ctutils` | `CtEq`, `CtSelect`, `CtAssign` and `CtNeg` |
/// | `redacted_debug` | A `Debug` that prints only the type's name, and no `Display` or other format. Use it for private keys. It needs no feature |
/// | `serde` | `Serialize` and `Deserialize`, and the use of `serde_be` and `serde_le`, as for a `Residue` |
/// | `zeroize` | `DefaultIsZeroes` |
///
/// ```
/// barrett::field_element!(Key, 1, "0xd01", generator = 3, with = [redacted_debug]);
///
/// assert_eq!(format!("{:?}", Some(Key::from(1234))), "Some(Key { .. })");
/// ```
#[macro_export]
macro_rules! field_element {
    ($(#[$($attribute:tt)*])* $visibility:vis $Name:ident, $limbs:expr, $modulus:expr, generator = $generator:expr
     $(, repr = $Repr:ty)? $(, with = [$($with:ident),* $(,)?])? $(,)?) => {
        $crate::field_element!(
            $(#[$($attribute)*])* $visibility $Name, $limbs, $modulus, generator = $generator, little_endian
            $(, repr = $Repr)? $(, with = [$($with),*])?
        );
    };
    ($(#[$($attribute:tt)*])* $visibility:vis $Name:ident, $limbs:expr, $modulus:expr, generator = $generator:expr,
     $order:ident $(, with = [$($with:ident),* $(,)?])? $(,)?) => {
        $crate::field_element!(
            $(#[$($attribute)*])* $visibility $Name, $limbs, $modulus, generator = $generator, $order,
            repr = $crate::FieldBytes<{ __Modulus::PARAMS.byte_len() }> $(, with = [$($with),*])?
        );
    };
    ($(#[$($attribute:tt)*])* $visibility:vis $Name:ident, $limbs:expr, $modulus:expr, generator = $generator:expr,
     $order:ident, repr = $Repr:ty $(, with = [$($with:ident),* $(,)?])? $(,)?) => {
        // The field names its own type, which may be deprecated.
        $crate::__guarded! {
            [$(#[$($attribute)*])*]
            $(#[$($attribute)*])*
            #[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
            #[repr(transparent)]
            $visibility struct $Name($crate::Residue<<$Name as $crate::__private::Element>::Modulus, { $limbs }>);
        }

        $crate::__guarded! {
            [$(#[$($attribute)*])*]
            const _: () = {
                $crate::prime_field!(#[doc(hidden)] pub __Modulus, $limbs, $modulus, generator = $generator, $order);
                type __Residue = $crate::Residue<__Modulus, { $limbs }>;

                const _: () = {
                    impl $crate::__private::Element for $Name {
                        type Modulus = __Modulus;
                    }

                    $crate::__element_constants!($Name, $limbs);
                    $crate::__element_operators!($Name);
                    $crate::__element_field!($Name, $limbs, $Repr);
                    $crate::__element_formats!($Name $($(, $with)*)?);
                    $($($crate::__element_with!($with, $Name, $limbs, $Repr);)*)?
                };
            };
        }
    };
}

/// Looks for `redacted_debug` among the words of `with`.
#[doc(hidden)]
#[macro_export]
macro_rules! __element_formats {
    ($Name:ident) => {
        $crate::__element_operators!(@format $Name, Debug Display LowerHex UpperHex Binary Octal);
    };
    ($Name:ident, redacted_debug $(, $rest:ident)*) => {
        impl ::core::fmt::Debug for $Name {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __f.debug_struct(::core::stringify!($Name)).finish_non_exhaustive()
            }
        }
    };
    ($Name:ident, $other:ident $(, $rest:ident)*) => {
        $crate::__element_formats!($Name $(, $rest)*);
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __element_constants {
    ($Name:ident, $limbs:expr) => {
        impl $Name {
            /// The modulus and its constants.
            pub const PARAMS: $crate::BarrettParams<{ $limbs }> = __Modulus::PARAMS;
            /// The element 0.
            pub const ZERO: Self = Self(__Residue::ZERO);
            /// The element 1.
            pub const ONE: Self = Self(__Residue::ONE);

            /// Returns `x mod n`.
            #[inline]
            #[must_use]
            pub const fn new(__x: &$crate::Uint<{ $limbs }>) -> Self {
                Self(__Residue::new(__x))
            }

            /// Returns `x mod n`.
            #[inline]
            #[must_use]
            pub const fn from_u64(__x: ::core::primitive::u64) -> Self {
                Self(__Residue::from_u64(__x))
            }

            /// Returns the value, which is below `n`.
            #[inline]
            #[must_use]
            pub const fn to_uint(self) -> $crate::Uint<{ $limbs }> {
                self.0.to_uint()
            }

            /// Wraps a residue, at no cost.
            #[inline]
            #[must_use]
            pub const fn from_residue(__x: __Residue) -> Self {
                Self(__x)
            }

            /// Returns the residue inside, which has more methods.
            #[inline]
            #[must_use]
            pub const fn to_residue(self) -> __Residue {
                self.0
            }
        }
    };
}

/// How a type from `field_element!` names its modulus, which is defined in a block.
pub trait Element {
    /// A type from `prime_field!`.
    type Modulus;
}

/// Returns the two constants that check the generator.
///
/// The compiler evaluates a constant that a concrete `impl` names, used or not, but it makes no such call.
pub const fn generator_and_delta<F: ff::PrimeField>() -> [F; 2] {
    [F::MULTIPLICATIVE_GENERATOR, F::DELTA]
}
