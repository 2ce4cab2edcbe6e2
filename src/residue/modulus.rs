//! The two kinds of modulus that a residue can have.

use crate::params::{BarrettParams, Sqrt};

/// The modulus parameter of a [`Residue`](crate::Residue): a type from [`modulus!`](crate::modulus),
/// or a `&BarrettParams`. Sealed; use it as a bound, to write code that takes both.
///
/// ```
/// use barrett::{BarrettParams, Modulus, Residue, U64, Uint, modulus};
///
/// fn cube_plus_seven<M: Modulus<L>, const L: usize>(x: Residue<M, L>) -> Residue<M, L> {
///     x.square() * x + x.with_value(&Uint::from_u64(7))
/// }
///
/// modulus!(Q, 1, "0xd01");
/// assert_eq!(cube_plus_seven(Residue::<Q, 1>::from(2)), Residue::from(15));
/// let p = BarrettParams::new(U64::from_u64(11));
/// assert_eq!(cube_plus_seven(p.residue(&U64::from_u64(2))).to_uint(), U64::from_u64(4));
/// ```
#[expect(private_bounds, reason = "this is the seal")]
pub trait Modulus<const LIMBS: usize>: Copy + Sealed<LIMBS> {}

/// A modulus that is known at compile time. Implement it with [`modulus!`](crate::modulus).
///
/// ```
/// use barrett::{ConstModulus, Residue, modulus};
///
/// fn sum<M: ConstModulus<L>, const L: usize>(xs: &[u64]) -> Residue<M, L> {
///     xs.iter().fold(Residue::ZERO, |sum, &x| sum + Residue::from(x))
/// }
///
/// modulus!(Q, 1, "0xd01");
/// assert_eq!(sum::<Q, 1>(&[3000, 330]), Residue::ONE);
/// ```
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

pub(crate) trait Sealed<const LIMBS: usize>: Sized {
    /// The modulus, if the type alone gives it.
    const KNOWN: Option<Self>;

    /// The constants of a square root, if the compiler knows them.
    const SQRT_CONSTANTS: Option<Sqrt<LIMBS>>;

    fn params(this: &Self) -> &BarrettParams<LIMBS>;

    /// Panics if the two differ.
    fn assert_same(this: &Self, other: &Self);
}

impl<M: ConstModulus<LIMBS>, const LIMBS: usize> Modulus<LIMBS> for M {}

impl<M: ConstModulus<LIMBS>, const LIMBS: usize> Sealed<LIMBS> for M {
    const KNOWN: Option<Self> = Some(M::INSTANCE);
    const SQRT_CONSTANTS: Option<Sqrt<LIMBS>> = Some(M::SQRT);

    #[inline(always)]
    fn params(_: &Self) -> &BarrettParams<LIMBS> {
        const { &M::PARAMS }
    }

    #[inline(always)]
    fn assert_same(_: &Self, _: &Self) {}
}

impl<const LIMBS: usize> Modulus<LIMBS> for &BarrettParams<LIMBS> {}

impl<const LIMBS: usize> Sealed<LIMBS> for &BarrettParams<LIMBS> {
    const KNOWN: Option<Self> = None;
    const SQRT_CONSTANTS: Option<Sqrt<LIMBS>> = None;

    #[inline(always)]
    fn params(this: &Self) -> &BarrettParams<LIMBS> {
        this
    }

    #[inline(always)]
    #[track_caller]
    fn assert_same(this: &Self, other: &Self) {
        assert!(core::ptr::eq(*this, *other) || this == other, "the residues have different moduli");
    }
}
