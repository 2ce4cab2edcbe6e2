//! `Residue`: an integer that is always below its modulus.

mod attributes;
mod constant;
mod define;
mod encoding;
mod modulus;
mod operators;
mod shoup;
mod slices;
mod written;

pub use define::constant_params;
pub use modulus::{ConstModulus, Modulus};
pub use shoup::Shoup;
pub use written::Source;

use crate::arch::guarded;
use crate::int::Int;
use crate::kernel::{self, Exponent};
use crate::limbs::{Mask, wipe};
use crate::params::{BarrettParams, Sqrt};
use crate::uint::Uint;
use core::fmt;
use subtle::{Choice, CtOption};

/// An integer modulo `n`, always below `n`.
///
/// `M` is either a type from [`modulus!`](crate::modulus), and then a residue is the size of its
/// `Uint`, or a `&BarrettParams`. The value is stored as it is, so going in and out costs nothing.
///
/// ```
/// use barrett::{BarrettParams, Residue, U256, modulus};
///
/// modulus!(Bn254, 4, "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001");
/// type Scalar = Residue<Bn254, 4>;
///
/// let x = Scalar::new(&U256::from_u64(7));
/// assert_eq!((x * x + x - Scalar::ONE).to_uint(), U256::from_u64(55));
/// assert_eq!(x.square().sqrt().unwrap(), x);
///
/// // The same type, with a modulus from run time.
/// let p = BarrettParams::<4>::try_new("101".parse()?)?;
/// let y = p.residue(&U256::from_u64(1000));
/// assert_eq!((-y).to_uint(), U256::from_u64(10));
/// # Ok::<(), barrett::Error>(())
/// ```
///
/// A run-time residue has no `Default`, which `CtOption::map` needs: use `unwrap_or` and `is_some`.
///
/// # Panics
///
/// Combining or comparing residues of different run-time moduli panics. So do the sum, the product
/// and the dot product of an empty list of run-time residues, since it has no modulus: `fold` from a first
/// value instead.
#[derive(Clone, Copy)]
pub struct Residue<M, const LIMBS: usize> {
    pub(crate) value: Uint<LIMBS>,
    pub(crate) modulus: M,
}

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Returns `x mod n` as a residue that borrows these parameters.
    ///
    /// ```
    /// # use barrett::{BarrettParams, U64};
    /// let p = BarrettParams::new(U64::from_u64(101));
    /// let x = p.residue(&U64::from_u64(1000));
    /// assert_eq!((x * x + x).to_uint(), U64::from_u64(90));
    /// ```
    #[inline]
    #[must_use]
    pub const fn residue(&self, x: &Uint<LIMBS>) -> Residue<&Self, LIMBS> {
        Residue { value: self.reduce_inlined(x), modulus: self }
    }
}

impl<M: Modulus<LIMBS>, const LIMBS: usize> Residue<M, LIMBS> {
    /// Returns the value, which is below `n`.
    #[inline]
    #[must_use]
    pub const fn to_uint(self) -> Uint<LIMBS> {
        self.value
    }

    /// Returns the modulus and its constants.
    #[inline(always)]
    #[must_use]
    pub fn params(&self) -> &BarrettParams<LIMBS> {
        M::params(&self.modulus)
    }

    /// Returns `x mod n`, with the modulus of `self`. This is how generic code makes constants.
    #[must_use]
    pub fn with_value(&self, x: &Uint<LIMBS>) -> Self {
        self.with(self.params().reduce(x))
    }

    /// Returns whether the value is 0.
    #[inline]
    #[must_use]
    pub fn is_zero(&self) -> Choice {
        self.value.is_zero()
    }

    /// Returns whether the value, from 0 to `n − 1`, is odd. That is the sign in SEC 1, Ed25519 and RFC 9380.
    #[inline]
    #[must_use]
    pub fn is_odd(&self) -> Choice {
        self.value.is_odd()
    }

    /// Returns whether the value, from 0 to `n − 1`, is even.
    #[inline]
    #[must_use]
    pub fn is_even(&self) -> Choice {
        self.value.is_even()
    }

    /// Returns whether the value is above `n/2`. That is ECDSA's "high s", and the sign in BLS12-381's encodings.
    ///
    /// ```
    /// # use barrett::{Residue, modulus};
    /// modulus!(Q, 1, "0xd01"); // 3329
    /// type F = Residue<Q, 1>;
    ///
    /// assert!(!bool::from(F::from(1664).is_high()) && bool::from(F::from(1665).is_high()));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_high(&self) -> Choice {
        self.params().n.unbounded_shr_vartime(1).less_mask(&self.value).into()
    }

    /// Returns `self + self`.
    #[inline]
    #[must_use]
    pub fn double(&self) -> Self {
        self + self
    }

    /// Returns the residue whose double is `self`.
    ///
    /// ```
    /// # use barrett::{Residue, modulus};
    /// modulus!(Q, 1, "0xd01"); // 3329
    /// type F = Residue<Q, 1>;
    ///
    /// assert_eq!(F::ONE.half(), F::from(1665));
    /// ```
    ///
    /// # Panics
    ///
    /// If `n` is even, where there is none, or more than one.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn half(&self) -> Self {
        let p = self.params();
        assert!(p.is_odd(), "halving needs an odd modulus");
        let mut even = self.value;
        let carry = crate::limbs::add_if(&mut even.0, &p.n.0, self.value.odd_mask());
        let mut half = even.unbounded_shr_vartime(1);
        // A plain shift of a carry becomes a jump on s390x.
        half.0[LIMBS - 1] |= Mask::from_bit(carry).keep(1 << 63);
        self.with(half)
    }

    /// Returns `self²`.
    #[inline(always)]
    #[must_use]
    pub fn square(&self) -> Self {
        if const { Self::IN_COLUMNS } {
            return self.with(self.in_columns::<true>(&self.value));
        }
        self.with(self.params().square_reduced(&self.value))
    }

    /// Returns `self^exponent`, as [`BarrettParams::pow`] does.
    ///
    /// The time depends on the width of the exponent's type, and not on its value.
    #[must_use]
    pub fn pow<const E: usize>(&self, exponent: &Uint<E>) -> Self {
        guarded(wipe::power::<LIMBS>, || {
            self.with(self.params().power(&self.value, Exponent::secret(&exponent.0)))
        })
    }

    /// A faster [`pow`](Self::pow) that leaks `exponent`, but neither `self` nor `n`.
    #[must_use]
    pub fn pow_vartime<const E: usize>(&self, exponent: &Uint<E>) -> Self {
        guarded(wipe::power::<LIMBS>, || {
            self.with(self.params().power(&self.value, Exponent::public(&exponent.0)))
        })
    }

    /// [`pow`](Self::pow) in a time that depends on the public `bits`, and not on the width of the exponent's type.
    ///
    /// # Panics
    ///
    /// If `exponent` has more than `bits` bits, or `bits` is more than the width of its type.
    #[must_use]
    #[track_caller]
    pub fn pow_bounded<const E: usize>(&self, exponent: &Uint<E>, bits: u32) -> Self {
        let exponent = exponent.bounded_exponent(bits);
        guarded(wipe::power::<LIMBS>, || self.with(self.params().power(&self.value, exponent)))
    }

    /// Returns `self^exponent`, as [`BarrettParams::pow_signed`] does.
    #[must_use]
    pub fn pow_signed<const E: usize>(&self, exponent: &Int<E>) -> CtOption<Self> {
        guarded(wipe::gcd::<LIMBS>, || {
            let power = self.params().power(&self.value, Exponent::secret(&exponent.unsigned_abs().0));
            self.with_some(self.params().invert_if(&power, exponent.negative_mask()))
        })
    }

    /// Returns `1/self`, or none if the value and `n` have a common factor.
    ///
    /// ```
    /// # use barrett::{Residue, modulus};
    /// modulus!(Q, 1, "0xd01"); // 3329
    /// type F = Residue<Q, 1>;
    ///
    /// // This hides whether there was an inverse. `unwrap` and `into_option` would show it.
    /// let inverse = F::from(2).invert().unwrap_or(F::ZERO);
    /// assert_eq!(inverse, F::from(1665));
    /// ```
    #[must_use]
    pub fn invert(&self) -> CtOption<Self> {
        guarded(
            || wipe::residue_inverse::<LIMBS>(self.params().is_odd()),
            || {
                let (inverse, exists) = self.params().invert_reduced(&self.value);
                CtOption::new(self.with(inverse), exists.into())
            },
        )
    }

    /// Returns the smaller square root, as [`BarrettParams::sqrt`] does. A `modulus!` type has its constants from compile time.
    #[must_use]
    pub fn sqrt(&self) -> CtOption<Self> {
        self.root(None, Sqrt::new)
    }

    /// A faster [`sqrt`](Self::sqrt) that leaks a run-time modulus, but not the value.
    #[must_use]
    pub fn sqrt_vartime(&self) -> CtOption<Self> {
        self.root(None, Sqrt::new_vartime)
    }

    /// Returns the smaller `y` with `y²·denominator = numerator`, or none if there is none.
    ///
    /// It needs a prime `n`, as [`sqrt`](Self::sqrt) does, and costs no more: there is no inversion.
    /// A numerator of 0 gives 0, whatever the denominator.
    ///
    /// ```
    /// use barrett::{Residue, modulus};
    ///
    /// modulus!(P, 1, "0xd01");
    /// let [u, v] = [4 * 7, 7].map(Residue::<P, 1>::from);
    /// assert_eq!(Residue::sqrt_of_ratio(&u, &v).unwrap(), Residue::from(2));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn sqrt_of_ratio(numerator: &Self, denominator: &Self) -> CtOption<Self> {
        M::assert_same(&numerator.modulus, &denominator.modulus);
        numerator.root(Some(&denominator.value), Sqrt::new)
    }

    #[inline(always)]
    fn root(
        &self,
        denominator: Option<&Uint<LIMBS>>,
        derive: impl Fn(&BarrettParams<LIMBS>) -> Sqrt<LIMBS>,
    ) -> CtOption<Self> {
        guarded(wipe::compound::<LIMBS>, || {
            let constants = M::SQRT_CONSTANTS.unwrap_or_else(|| derive(self.params()));
            self.with_some(constants.root(self.params(), (&self.value, denominator), None))
        })
    }

    /// `with` for a value that may be missing.
    fn with_some(&self, value: CtOption<Uint<LIMBS>>) -> CtOption<Self> {
        CtOption::new(self.with(value.unwrap_or(Uint::ZERO)), value.is_some())
    }

    /// Returns the Legendre symbol, as [`BarrettParams::legendre`] does.
    ///
    /// # Panics
    ///
    /// If `n` is even and not 2.
    #[must_use]
    #[track_caller]
    pub fn legendre(&self) -> i8 {
        self.params().legendre(&self.value)
    }

    /// Returns a residue of the same modulus. Needs `value < n`.
    #[inline(always)]
    pub(crate) const fn with(&self, value: Uint<LIMBS>) -> Self {
        Self { value, modulus: self.modulus }
    }

    const IN_COLUMNS: bool = M::KNOWN.is_some() && kernel::prefers_columns(LIMBS);

    /// Returns the product with `other`, or the square. Each modulus has its own copy, with its digits built in.
    #[inline(never)]
    fn in_columns<const SQUARE: bool>(&self, other: &Uint<LIMBS>) -> Uint<LIMBS> {
        let (p, a) = (self.params(), &self.value);
        match kernel::mul_in_columns(&p.reducer, &a.0, if SQUARE { &a.0 } else { &other.0 }) {
            Some(product) => Uint(product),
            None if SQUARE => p.square_reduced(a),
            None => p.mul_reduced(a, other),
        }
    }

    /// Returns the parameters that both share.
    #[inline(always)]
    #[track_caller]
    fn shared_params(&self, other: &Self) -> &BarrettParams<LIMBS> {
        M::assert_same(&self.modulus, &other.modulus);
        self.params()
    }

    /// Returns 0 for a result that had no operands.
    #[track_caller]
    fn empty() -> Self {
        let modulus = M::KNOWN.expect("an empty sequence of run-time residues has no modulus");
        Self { value: Uint::ZERO, modulus }
    }
}

impl<M: Modulus<LIMBS>, const LIMBS: usize> From<Residue<M, LIMBS>> for Uint<LIMBS> {
    #[inline]
    fn from(x: Residue<M, LIMBS>) -> Self {
        x.value
    }
}

/// Formats the value alone, as `Uint` does.
macro_rules! format_value {
    ($($Trait:ident),*) => {$(
        impl<M, const LIMBS: usize> fmt::$Trait for Residue<M, LIMBS> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$Trait::fmt(&self.value, f)
            }
        }
    )*};
}

format_value!(Debug, Display, LowerHex, UpperHex, Binary, Octal);

static_assertions::assert_eq_size!(Residue<(), 4>, Uint<4>);
static_assertions::assert_impl_all!(Residue<&'static BarrettParams<4>, 4>: Copy, Send, Sync, Unpin);
