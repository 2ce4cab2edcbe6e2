//! The constants and `const fn`s of a residue whose modulus is known at compile time.

use super::{ConstModulus, Residue, Shoup};
use crate::int::Int;
use crate::uint::Uint;

impl<M: ConstModulus<LIMBS>, const LIMBS: usize> Residue<M, LIMBS> {
    /// The residue 0.
    pub const ZERO: Self = Self { value: Uint::ZERO, modulus: M::INSTANCE };
    /// The residue 1, which is 0 if the modulus is 1.
    pub const ONE: Self = Self::ZERO.with(M::PARAMS.one());

    /// Returns `x mod n`.
    #[inline]
    #[must_use]
    pub const fn new(x: &Uint<LIMBS>) -> Self {
        Self::ZERO.with(M::PARAMS.reduce(x))
    }

    /// Returns `x mod n`.
    #[inline]
    #[must_use]
    pub const fn from_u64(x: u64) -> Self {
        let x = Uint::from_u64(x);
        if const { M::PARAMS.bit_len() > 64 } { Self::ZERO.with(x) } else { Self::new(&x) }
    }

    /// Returns `x mod n`, for a signed `x` of any width.
    #[must_use]
    pub const fn from_signed<const X: usize>(x: &Int<X>) -> Self {
        Self::ZERO.with(M::PARAMS.reduce_signed(x))
    }

    /// Reduces a big-endian number of any length, such as a hash.
    #[must_use]
    pub const fn reduce_be_bytes(bytes: &[u8]) -> Self {
        Self::ZERO.with(M::PARAMS.reduce_be_bytes(bytes))
    }

    /// Reduces a little-endian number of any length.
    #[must_use]
    pub const fn reduce_le_bytes(bytes: &[u8]) -> Self {
        Self::ZERO.with(M::PARAMS.reduce_le_bytes(bytes))
    }

    /// [`shoup`](Self::shoup) for a `const`.
    #[must_use]
    pub const fn const_shoup(&self) -> Shoup<M, LIMBS> {
        Shoup::new(*self, &M::PARAMS)
    }

    /// `self + rhs` for a `const`.
    #[must_use]
    pub const fn const_add(&self, rhs: &Self) -> Self {
        self.with(M::PARAMS.add_reduced(&self.value, &rhs.value))
    }

    /// `self - rhs` for a `const`.
    #[must_use]
    pub const fn const_sub(&self, rhs: &Self) -> Self {
        self.with(M::PARAMS.sub_reduced(&self.value, &rhs.value))
    }

    /// `-self` for a `const`.
    #[must_use]
    pub const fn const_neg(&self) -> Self {
        Self::ZERO.const_sub(self)
    }

    /// `self * rhs` for a `const`.
    ///
    /// At run time it is slower than `*`, since a `const fn` can use no assembly.
    ///
    /// ```
    /// # use barrett::{Residue, modulus};
    /// modulus!(Q, 1, "0xd01"); // 3329
    /// type F = Residue<Q, 1>;
    ///
    /// const SEVENTEEN: F = F::from_u64(17);
    /// const SQUARE: F = SEVENTEEN.const_mul(&SEVENTEEN);
    /// assert_eq!(SQUARE, F::from(289));
    /// ```
    #[must_use]
    pub const fn const_mul(&self, rhs: &Self) -> Self {
        self.with(M::PARAMS.const_mul_reduced(&self.value, &rhs.value))
    }

    /// [`pow`](Self::pow) for a `const`, with the limit of
    /// [`BarrettParams::const_pow`](crate::BarrettParams::const_pow).
    #[must_use]
    pub const fn const_pow<const E: usize>(&self, exponent: &Uint<E>) -> Self {
        self.with(M::PARAMS.const_pow(&self.value, exponent))
    }

    /// [`invert`](Self::invert) for a `const`. The `Option` shows whether an inverse exists.
    #[must_use]
    pub const fn const_invert(&self) -> Option<Self> {
        match M::PARAMS.const_invert(&self.value) {
            Some(inverse) => Some(self.with(inverse)),
            None => None,
        }
    }
}

impl<M: ConstModulus<LIMBS>, const LIMBS: usize> Default for Residue<M, LIMBS> {
    fn default() -> Self {
        Self::ZERO
    }
}

/// Reduces, as [`Residue::new`] does.
impl<M: ConstModulus<LIMBS>, const LIMBS: usize> From<u64> for Residue<M, LIMBS> {
    #[inline]
    fn from(x: u64) -> Self {
        Self::from_u64(x)
    }
}
