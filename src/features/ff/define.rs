//! The `prime_field!` macro, and the traits that it implements for a modulus.

use super::FieldConstants;
use crate::{ConstModulus, Uint};

/// Like [`modulus!`](crate::modulus), and makes its [`Residue`](crate::Residue) an `ff::PrimeField`. Needs the `ff` feature.
///
/// It also implements `FromUniformBytes`, `WithSmallOrderMulGroup` and, on targets with 64-bit atomics, `PrimeFieldBits`. For
/// a type that is your own, and so can have other crates' traits, see [`field_element!`](crate::field_element).
///
/// The modulus must be an odd prime, and `generator` must generate its multiplicative group. The
/// compiler checks Euler's criterion, which catches a square generator and nearly any mistyped
/// modulus, but proves neither claim. If a program uses `ZETA`, which is `ff`'s root of unity of a small order `N`, that is
/// checked to have exactly this order. If it uses
/// `MULTIPLICATIVE_GENERATOR` or `DELTA`, the generator is checked against each factor of `n − 1` below 256, and against
/// the remaining cofactor. A failed check is a compile error.
///
/// The last argument is the byte order of encodings:
/// `little_endian`, which is the default, or `big_endian`.
///
/// `Residue` has a `pow` and a `pow_vartime` of its own, so call `ff`'s as `Field::pow(&x, [3])`.
///
/// ```
/// use barrett::{Residue, prime_field};
/// use ff::{Field, PrimeField};
///
/// prime_field!(
///     pub Bls12, 4, "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001", generator = 7
/// );
/// prime_field!(
///     pub P256Order, 4, "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551",
///     generator = 7, big_endian
/// );
/// type Scalar = Residue<Bls12, 4>;
///
/// assert_eq!(Scalar::S, 32);
/// assert_eq!(Scalar::TWO_INV.double(), Scalar::ONE);
/// assert_eq!(Residue::<P256Order, 4>::ONE.to_repr().0[31], 1);
/// ```
#[macro_export]
macro_rules! prime_field {
    ($(#[$($attribute:tt)*])* $visibility:vis $Name:ident, $limbs:expr, $modulus:expr,
     generator = $generator:expr $(, $order:ident)? $(,)?) => {
        $crate::modulus!($(#[$($attribute)*])* $visibility $Name, $limbs, $modulus);

        $crate::__guarded! {
            [$(#[$($attribute)*])*]
            const _: () = {
                impl $crate::__private::PrimeModulus<{ $limbs }> for $Name {
                    type Repr = $crate::FieldBytes<{ $Name::PARAMS.byte_len() }>;
                    #[cfg(target_has_atomic = "64")]
                    type Bits = [::core::primitive::u8; 8 * $limbs];

                    const BIG_ENDIAN: ::core::primitive::bool = $crate::__is_big_endian!($($order)?);
                    #[allow(long_running_const_eval)]
                    const FIELD: $crate::__private::FieldConstants<{ $limbs }> =
                        $crate::__private::FieldConstants::new(&$Name::PARAMS, $generator);
                    #[allow(long_running_const_eval)]
                    const GENERATOR: $crate::Uint<{ $limbs }> = $crate::__private::generator::<$Name, { $limbs }>();
                }

                impl<const __ORDER: ::core::primitive::u8> $crate::__private::Subgroup<{ $limbs }, __ORDER> for $Name {
                    #[allow(long_running_const_eval)]
                    const ZETA: $crate::Uint<{ $limbs }> = $crate::__private::zeta::<$Name, { $limbs }>(__ORDER);
                }

                const _: $crate::__private::FieldConstants<{ $limbs }> =
                    <$Name as $crate::__private::PrimeModulus<{ $limbs }>>::FIELD;
            };
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __is_big_endian {
    (big_endian) => {
        true
    };
    ($(little_endian)?) => {
        false
    };
}

/// What `prime_field!` adds to a modulus.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the modulus of a prime field: define it with `prime_field!`, and not `modulus!`",
    note = "`ff`'s traits need a compile-time modulus, and a generator"
)]
pub trait PrimeModulus<const LIMBS: usize>: ConstModulus<LIMBS> {
    /// `FieldBytes` of the modulus's length.
    type Repr: Copy + Default + Send + Sync + 'static + AsRef<[u8]> + AsMut<[u8]>;
    /// The bytes of a `Uint`. Limbs would not do on a 32-bit target.
    #[cfg(target_has_atomic = "64")]
    type Bits: ff::BitViewSized + Send + Sync + AsMut<[u8]>;

    /// The byte order of `Repr` and of uniform bytes.
    const BIG_ENDIAN: bool;
    /// The constants that depend on the generator.
    const FIELD: FieldConstants<LIMBS>;
    /// The generator again. Only a program that needs its full order evaluates this, and so checks it.
    const GENERATOR: Uint<LIMBS>;
}

/// A constant that each order has, in the user's crate, where the macro can lift the compiler's limit.
pub trait Subgroup<const LIMBS: usize, const ORDER: u8> {
    /// An element of that order.
    const ZETA: Uint<LIMBS>;
}
