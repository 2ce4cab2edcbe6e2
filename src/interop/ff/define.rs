//! Defining a prime field, and deriving its constants at compile time.

use crate::limbs::each;
use crate::{BarrettParams, ConstModulus, Uint};

/// Like [`modulus!`](crate::modulus), and makes its [`Residue`](crate::Residue) an `ff::PrimeField`, with
/// `FromUniformBytes`, `WithSmallOrderMulGroup` and, on targets with 64-bit atomics, `PrimeFieldBits`.
/// Needs the `ff` feature. For a type that
/// is your own, and so can have other crates' traits, see [`field_element!`](crate::field_element).
///
/// The modulus must be an odd prime, and `generator` must generate its multiplicative group. The
/// compiler checks Euler's criterion, which catches a square generator and nearly any mistyped
/// modulus, but proves neither claim. The last argument is the byte order of encodings:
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
                    type Bits = [u8; 8 * $limbs];

                    const BIG_ENDIAN: bool = $crate::__is_big_endian!($($order)?);
                    #[allow(long_running_const_eval)]
                    const FIELD: $crate::__private::FieldConstants<{ $limbs }> =
                        $crate::__private::FieldConstants::new(&$Name::PARAMS, $generator);
                }

                impl<const __ORDER: u8> $crate::__private::Subgroup<{ $limbs }, __ORDER> for $Name {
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
}

/// A constant that each order has, in the user's crate, where the macro can lift the compiler's limit.
pub trait Subgroup<const LIMBS: usize, const ORDER: u8> {
    /// An element of that order.
    const ZETA: Uint<LIMBS>;
}

/// The constants of `ff::PrimeField` that take work to derive.
#[derive(Debug)]
pub struct FieldConstants<const LIMBS: usize> {
    pub(super) generator: Uint<LIMBS>,
    pub(super) two_adicity: u32,
    pub(super) root_of_unity: Uint<LIMBS>,
    pub(super) root_of_unity_inverse: Uint<LIMBS>,
    pub(super) delta: Uint<LIMBS>,
}

impl<const LIMBS: usize> FieldConstants<LIMBS> {
    /// Panics unless `generator^((n − 1) / 2)` is −1.
    pub const fn new(p: &BarrettParams<LIMBS>, generator: u64) -> Self {
        assert!(p.is_odd() && p.bit_len() > 1, "a prime field needs an odd prime modulus");
        let (generator, minus_one) = (Uint::from_u64(generator), p.n.wrapping_sub(&Uint::ONE));
        let two_adicity = minus_one.trailing_zeros();
        let root_of_unity = p.const_pow_vartime(&generator, &minus_one.unbounded_shr_vartime(two_adicity));

        let (mut half_turn, mut delta) = (root_of_unity, p.const_square(&generator));
        each!(_squaring in 1..two_adicity => (half_turn, delta) = (p.const_square(&half_turn), p.const_square(&delta)));
        assert!(
            half_turn.equal_mask(&minus_one).reveal(),
            "the modulus is not prime, or the generator is a square"
        );

        let root_of_unity_inverse = p.const_invert_reduced(&root_of_unity).0;
        Self { generator, two_adicity, root_of_unity, root_of_unity_inverse, delta }
    }
}

/// Returns the generator to the power `(n − 1) / order`, which has that order.
pub const fn zeta<M: PrimeModulus<LIMBS>, const LIMBS: usize>(order: u8) -> Uint<LIMBS> {
    let (exponent, rest) = M::PARAMS.n.wrapping_sub(&Uint::ONE).div_rem_u64(order as u64);
    assert!(rest == 0, "the field has no subgroup of this order, which must divide n - 1");
    M::PARAMS.const_pow_vartime(&M::FIELD.generator, &exponent)
}
