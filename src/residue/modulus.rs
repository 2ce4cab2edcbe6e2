//! The two kinds of modulus that a residue can have.

use crate::params::{BarrettParams, Sqrt};
use crate::uint::Uint;
use subtle::CtOption;

/// What a [`Residue`](crate::Residue) knows its modulus by: a type from [`modulus!`](crate::modulus),
/// or a `&BarrettParams`. Sealed; use it as a bound, to write code that takes both.
#[expect(private_bounds, reason = "this is the seal")]
pub trait Modulus<const LIMBS: usize>: Copy + Sealed<LIMBS> {}

/// A modulus that is known at compile time. Implement it with [`modulus!`](crate::modulus).
pub trait ConstModulus<const LIMBS: usize>: Copy + Send + Sync + 'static {
    /// The modulus and its constants.
    const PARAMS: BarrettParams<LIMBS>;

    #[doc(hidden)]
    const INSTANCE: Self;

    /// Evaluated only if a square root is taken, and in the user's crate, where the macro can lift
    /// the compiler's limit on the length of the computation.
    #[doc(hidden)]
    const SQRT: Sqrt<LIMBS>;
}

/// Defines a type that stands for a compile-time modulus, for use in a [`Residue`](crate::Residue).
///
/// Takes a name, the number of limbs, and the modulus: text, or a constant `Uint`. **Text is always
/// hexadecimal**, so write 3329 as `"0xd01"` or as `Uint::from_decimal("3329")`.
///
/// The modulus is public. If it is `2^k − c` for a small `c` of one limb, as in Curve25519, secp256k1,
/// P-521 and Poly1305, products use a faster reduction for that form.
///
/// ```
/// use barrett::{Residue, U256, modulus};
///
/// modulus!(
///     /// The order of the P-256 group.
///     pub Order, 4, "ffffffff 00000000 ffffffff ffffffff bce6faad a7179e84 f3b9cac2 fc632551"
/// );
/// modulus!(Curve25519, 4, U256::MAX.unbounded_shr(1).wrapping_sub(&U256::from_u64(18)));
///
/// assert_eq!(Curve25519::PARAMS.bit_len(), 255);
/// assert_eq!(Residue::<Order, 4>::new(Order::PARAMS.modulus()), Residue::ZERO);
/// ```
#[macro_export]
macro_rules! modulus {
    ($(#[doc = $doc:expr])* $visibility:vis $Name:ident, $limbs:expr, $hex:literal $(,)?) => {
        $crate::modulus!($(#[doc = $doc])* $visibility $Name, $limbs, $crate::Uint::from_be_hex($hex));
    };
    ($(#[doc = $doc:expr])* $visibility:vis $Name:ident, $limbs:expr, $modulus:expr $(,)?) => {
        $(#[doc = $doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        $visibility struct $Name;

        impl $Name {
            /// The modulus and its constants.
            pub const PARAMS: $crate::BarrettParams<{ $limbs }> = $crate::__private::public_params($modulus);
        }

        impl $crate::ConstModulus<{ $limbs }> for $Name {
            const PARAMS: $crate::BarrettParams<{ $limbs }> = $Name::PARAMS;
            const INSTANCE: Self = $Name;
            #[allow(long_running_const_eval)]
            const SQRT: $crate::__private::Sqrt<{ $limbs }> = $crate::__private::Sqrt::const_new(&$Name::PARAMS);
        }

        // Report a bad modulus even if nothing uses it yet.
        const _: $crate::BarrettParams<{ $limbs }> = $Name::PARAMS;
    };
}

pub(crate) trait Sealed<const LIMBS: usize>: Sized {
    /// The modulus, if the type alone gives it.
    const KNOWN: Option<Self>;

    fn params(this: &Self) -> &BarrettParams<LIMBS>;

    /// Panics if the two differ.
    fn assert_same(this: &Self, other: &Self);

    /// Needs `a < n`.
    fn sqrt(this: &Self, a: &Uint<LIMBS>) -> CtOption<Uint<LIMBS>>;
}

impl<M: ConstModulus<LIMBS>, const LIMBS: usize> Modulus<LIMBS> for M {}

impl<M: ConstModulus<LIMBS>, const LIMBS: usize> Sealed<LIMBS> for M {
    const KNOWN: Option<Self> = Some(M::INSTANCE);

    #[inline(always)]
    fn params(_: &Self) -> &BarrettParams<LIMBS> {
        const { &M::PARAMS }
    }

    #[inline(always)]
    fn assert_same(_: &Self, _: &Self) {}

    fn sqrt(this: &Self, a: &Uint<LIMBS>) -> CtOption<Uint<LIMBS>> {
        M::SQRT.root(Self::params(this), a)
    }
}

impl<const LIMBS: usize> Modulus<LIMBS> for &BarrettParams<LIMBS> {}

impl<const LIMBS: usize> Sealed<LIMBS> for &BarrettParams<LIMBS> {
    const KNOWN: Option<Self> = None;

    #[inline(always)]
    fn params(this: &Self) -> &BarrettParams<LIMBS> {
        this
    }

    #[inline(always)]
    #[track_caller]
    fn assert_same(this: &Self, other: &Self) {
        assert!(core::ptr::eq(*this, *other) || this == other, "the residues have different moduli");
    }

    fn sqrt(this: &Self, a: &Uint<LIMBS>) -> CtOption<Uint<LIMBS>> {
        Sqrt::new(this).root(this, a)
    }
}
