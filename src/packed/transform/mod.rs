//! `Transform`: the number-theoretic transform of a slice of residues, in natural order.

mod passes;
mod scale;

use super::dispatch::dispatch;
use crate::arch::guarded;
use crate::error::{Error, or_panic};
use crate::kernel::Element;
use crate::limbs::wipe;
use crate::residue::{ConstModulus, Residue};
use crate::uint::Uint;
use core::fmt;
use core::marker::PhantomData;
use passes::{Passes, Table, reverse_order};
use scale::Scale;

/// What a [`Transform`] works on: a [`Residue`] of a `modulus!` type, or an element of a field on `ArkBackend`. Sealed.
#[expect(private_bounds, reason = "this is the seal")]
pub trait Coefficient<const LIMBS: usize>: ResidueLike<LIMBS> {}

/// Its limbs are those of a number below the modulus.
pub(crate) trait ResidueLike<const L: usize>: Element<L> {
    type Modulus: ConstModulus<L>;

    fn residue(&self) -> Residue<Self::Modulus, L> {
        Residue::ZERO.with(Uint(*self.limbs()))
    }
}

impl<M: ConstModulus<LIMBS>, const LIMBS: usize> Coefficient<LIMBS> for Residue<M, LIMBS> {}

impl<M: ConstModulus<L>, const L: usize> ResidueLike<L> for Residue<M, L> {
    type Modulus = M;
}

/// Evaluates polynomials at the powers of a root of unity, and interpolates them, in place and in constant time.
///
/// Coefficients and values are both in natural order: [`forward`](Self::forward) leaves the value at `root^i` at index `i`, as
/// ark-poly's `fft` does. The root and the length are public.
///
/// It keeps its table in a buffer of [`table_len`](Self::table_len) words. That may be lent, as a `&mut` slice, or given, as a
/// `Vec` or a `Box`. Filling it costs several transforms, so make a `Transform` once and keep it.
///
/// ```
/// use barrett::packed::Transform;
/// use barrett::{Residue, modulus};
///
/// modulus!(Bn254, 4, "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001");
/// type Fr = Residue<Bn254, 4>;
///
/// // 5 generates the multiplicative group, so this root has order 2^10.
/// let root = Fr::from(5).pow_vartime(&(Bn254::PARAMS.modulus() >> 10));
/// let transform = Transform::try_new(root, 1024, vec![0; Transform::<Fr, 4>::table_len(1024)])?;
///
/// let mut f = vec![Fr::ZERO; 1024];
/// (f[0], f[1]) = (Fr::from(7), Fr::ONE);
/// transform.forward(&mut f);
/// assert_eq!(f[2], Fr::from(7) + root.square());
/// transform.inverse(&mut f);
/// assert_eq!(f[..3], [7, 1, 0].map(Fr::from));
/// # Ok::<(), barrett::Error>(())
/// ```
#[derive(Clone)]
pub struct Transform<T, const LIMBS: usize, Buffer = ()> {
    table: Buffer,
    len: usize,
    /// `1/len mod n`.
    inverse_len: Uint<LIMBS>,
    coefficient: PhantomData<fn() -> T>,
}

impl<T: Coefficient<LIMBS>, const LIMBS: usize> Transform<T, LIMBS> {
    /// Returns how many words the table for `len` coefficients takes, saturating at `usize::MAX`.
    #[must_use]
    pub const fn table_len(len: usize) -> usize {
        (len / 2).saturating_mul(Table::<LIMBS>::ENTRY)
    }
}

impl<T: Coefficient<LIMBS>, const LIMBS: usize, Buffer: AsMut<[u64]>> Transform<T, LIMBS, Buffer> {
    /// Prepares the transform of `len` coefficients, with a `root` of unity of order `len`.
    ///
    /// # Panics
    ///
    /// Where [`try_new`](Self::try_new) fails.
    #[track_caller]
    pub fn new(root: T, len: usize, table: Buffer) -> Self {
        or_panic!(Self::try_new(root, len, table))
    }

    /// Like [`new`](Self::new), for arguments that may be wrong.
    ///
    /// # Errors
    ///
    /// - [`Error::NotPowerOfTwo`] unless `len` is one of 2, 4, 8 and so on.
    /// - [`Error::UnfitModulus`] if `n` is even or 1.
    /// - [`Error::NoRootOfUnity`] if `len` does not divide `n − 1`.
    /// - [`Error::WrongRootOrder`] unless `root^(len/2)` is −1.
    /// - [`Error::ShortBuffer`] if `table` has fewer than [`table_len`](Transform::table_len) words.
    pub fn try_new(root: T, len: usize, mut table: Buffer) -> Result<Self, Error> {
        let (root, minus_one) = (root.residue(), -Residue::<T::Modulus, LIMBS>::ONE);
        if len < 2 || !len.is_power_of_two() {
            return Err(Error::NotPowerOfTwo { value: len });
        } else if !root.params().is_odd() || root.params().bit_len() == 1 {
            return Err(Error::UnfitModulus);
        } else if minus_one.value.trailing_zeros() < len.ilog2() {
            return Err(Error::NoRootOfUnity { order: len });
        } else if (1..len.ilog2()).fold(root, |x, _| x.square()) != minus_one {
            return Err(Error::WrongRootOrder { order: len });
        }
        let needed = Transform::<T, LIMBS>::table_len(len);
        Table::fill(table.as_mut().get_mut(..needed).ok_or(Error::ShortBuffer { needed })?, root, len);
        // The length divides n − 1, and its product with the quotient is −1.
        let inverse_len = (-root.with(minus_one.value.unbounded_shr_vartime(len.ilog2()))).value;
        Ok(Self { table, len, inverse_len, coefficient: PhantomData })
    }
}

impl<T: Coefficient<LIMBS>, const LIMBS: usize, Buffer: AsRef<[u64]>> Transform<T, LIMBS, Buffer> {
    /// Returns how many coefficients a polynomial has.
    pub const fn polynomial_len(&self) -> usize {
        self.len
    }

    /// Replaces the coefficients of a polynomial, lowest first, with its values at `1`, `root`, `root²` and so on.
    ///
    /// # Panics
    ///
    /// If `f` does not have the transform's length.
    #[track_caller]
    pub fn forward(&self, f: &mut [T]) {
        self.assert_length(f);
        guarded(|| wipe::slice::<LIMBS>(self.parallelism() > 1), || self.evaluate(f));
    }

    /// Undoes [`forward`](Self::forward), and so includes the division by the length.
    ///
    /// # Panics
    ///
    /// If `f` does not have the transform's length.
    #[track_caller]
    pub fn inverse(&self, f: &mut [T]) {
        self.interpolate(f, None);
    }

    /// Like [`forward`](Self::forward), for the points `offset`, `offset·root`, `offset·root²` and so on.
    ///
    /// # Panics
    ///
    /// If `f` does not have the transform's length.
    #[track_caller]
    pub fn forward_on_coset(&self, f: &mut [T], offset: &T) {
        self.assert_length(f);
        guarded(
            || wipe::slice::<LIMBS>(self.parallelism() > 1),
            || {
                dispatch(
                    self.parallelism(),
                    &mut Scale { f, first: Residue::ONE, ratio: Some(offset.residue()) },
                );
                self.evaluate(f);
            },
        );
    }

    /// Undoes [`forward_on_coset`](Self::forward_on_coset) with the same `offset`.
    ///
    /// # Panics
    ///
    /// If `f` does not have the transform's length, or `offset` has no inverse.
    #[track_caller]
    pub fn inverse_on_coset(&self, f: &mut [T], offset: &T) {
        let inverse = offset.residue().invert().expect("the offset of the coset has no inverse");
        self.interpolate(f, Some(inverse));
    }

    /// Evaluating at the inverse of each point interpolates, and the inverses are the same points in reverse order.
    #[track_caller]
    fn interpolate(&self, f: &mut [T], ratio: Option<Residue<T::Modulus, LIMBS>>) {
        self.assert_length(f);
        guarded(
            || wipe::slice::<LIMBS>(self.parallelism() > 1),
            || {
                self.evaluate(f);
                f[1..].reverse();
                dispatch(
                    self.parallelism(),
                    &mut Scale { f, first: Residue::ZERO.with(self.inverse_len), ratio },
                );
            },
        );
    }

    fn evaluate(&self, f: &mut [T]) {
        dispatch(self.parallelism(), &mut Passes { f, table: Table(self.table.as_ref()) });
        reverse_order(f);
    }

    /// Returns how many values a pass can keep side by side. The last one needs a square of them.
    fn parallelism(&self) -> usize {
        if self.len >= 64 { self.len } else { 1 }
    }

    #[track_caller]
    fn assert_length(&self, f: &[T]) {
        assert!(
            f.len() == self.len,
            "the polynomial has {} coefficients, but the transform has {}",
            f.len(),
            self.len
        );
    }
}

impl<T, const LIMBS: usize, Buffer> fmt::Debug for Transform<T, LIMBS, Buffer> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transform").field("len", &self.len).finish_non_exhaustive()
    }
}
