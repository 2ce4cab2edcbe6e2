//! Defining a prime field, and deriving its constants at compile time.

use crate::limbs::{each, part};
use crate::{BarrettParams, ConstModulus, Uint};

/// Like [`modulus!`](crate::modulus), and makes its [`Residue`](crate::Residue) an `ff::PrimeField`
/// and `ff::FromUniformBytes`. Needs the `ff` feature.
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
    ($(#[doc = $doc:expr])* $visibility:vis $Name:ident, $limbs:expr, $modulus:expr,
     generator = $generator:expr $(, $order:ident)? $(,)?) => {
        $crate::modulus!($(#[doc = $doc])* $visibility $Name, $limbs, $modulus);

        impl $crate::__private::PrimeModulus<{ $limbs }> for $Name {
            type Repr = $crate::FieldBytes<{ $Name::PARAMS.byte_len() }>;

            const BIG_ENDIAN: bool = $crate::__is_big_endian!($($order)?);
            #[allow(long_running_const_eval)]
            const FIELD: $crate::__private::FieldConstants<{ $limbs }> =
                $crate::__private::FieldConstants::new(&$Name::PARAMS, $generator);
        }

        const _: $crate::__private::FieldConstants<{ $limbs }> =
            <$Name as $crate::__private::PrimeModulus<{ $limbs }>>::FIELD;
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
pub trait PrimeModulus<const LIMBS: usize>: ConstModulus<LIMBS> {
    /// `FieldBytes` of the modulus's length.
    type Repr: Copy + Default + Send + Sync + 'static + AsRef<[u8]> + AsMut<[u8]>;

    /// The byte order of `Repr` and of uniform bytes.
    const BIG_ENDIAN: bool;
    /// The constants that depend on the generator.
    const FIELD: FieldConstants<LIMBS>;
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

        let root_of_unity_inverse = p.invert_reduced(&root_of_unity).0;
        Self { generator, two_adicity, root_of_unity, root_of_unity_inverse, delta }
    }
}

/// Returns `0x` and the digits of a non-zero `n`, after as many `0`s as there is room for.
pub(super) const fn hex_buffer<const LIMBS: usize>(n: &Uint<LIMBS>) -> [[u8; 18]; LIMBS] {
    let mut buffer = [[b'0'; 18]; LIMBS];
    let text = buffer.as_flattened_mut();
    text.split_at_mut(2 * LIMBS).1.copy_from_slice(n.digits::<16>().as_flattened());
    text[text.len() - n.bit_len().div_ceil(4) as usize - 1] = b'x';
    buffer
}

/// Returns the text in a `hex_buffer`.
pub(super) const fn hex_text<const LIMBS: usize>(buffer: &[[u8; 18]; LIMBS]) -> &str {
    let (text, mut start) = (buffer.as_flattened(), 0);
    while text[start + 1] != b'x' {
        start += 1;
    }
    match str::from_utf8(part(text, start, text.len() - start)) {
        Ok(text) => text,
        Err(_) => unreachable!(),
    }
}
