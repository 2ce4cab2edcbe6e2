//! The operators of a residue, with comparison and selection.

use super::{ConstModulus, Modulus, Residue};
use crate::arch::copy_by_limbs;
use crate::kernel;
use crate::uint::{Uint, binary_operator};
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::iter::{Product, Sum};
use core::ops::{Add, Mul, Neg};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

binary_operator!(
    [M: Modulus<LIMBS>, const LIMBS: usize] Residue<M, LIMBS>, Residue<M, LIMBS>, Add::add, AddAssign::add_assign,
    |a, b| a.with(Uint(kernel::add_mod(&a.value.0, &b.value.0, a.shared_params(b).n_and_bits())))
);

binary_operator!(
    [M: Modulus<LIMBS>, const LIMBS: usize] Residue<M, LIMBS>, Residue<M, LIMBS>, Sub::sub, SubAssign::sub_assign,
    |a, b| a.with(Uint(kernel::sub_mod(&a.value.0, &b.value.0, &a.shared_params(b).n.0)))
);

binary_operator!(
    [M: Modulus<LIMBS>, const LIMBS: usize] Residue<M, LIMBS>, Residue<M, LIMBS>, Mul::mul, MulAssign::mul_assign,
    |a, b| a.with(if const { Residue::<M, LIMBS>::IN_COLUMNS } {
        a.in_columns::<false>(&b.value)
    } else if const { LIMBS <= kernel::WIDEST_INLINED } {
        // A short operand that came by value would be copied anyway, and in a slower way.
        a.shared_params(b).mul_reduced(&a.value, &Uint(copy_by_limbs(&b.value.0)))
    } else {
        a.shared_params(b).mul_reduced(&a.value, &b.value)
    }),
    if const { Residue::<M, LIMBS>::IN_COLUMNS } {
        a.value = a.in_columns::<false>(&b.value)
    } else {
        M::assert_same(&a.modulus, &b.modulus);
        kernel::mul_assign(&M::params(&a.modulus).reducer, &mut a.value.0, &b.value.0)
    }
);

impl<M: Modulus<LIMBS>, const LIMBS: usize> Neg for &Residue<M, LIMBS> {
    type Output = Residue<M, LIMBS>;

    #[inline]
    fn neg(self) -> Self::Output {
        self.with(Uint::ZERO) - self
    }
}

impl<M: Modulus<LIMBS>, const LIMBS: usize> Neg for Residue<M, LIMBS> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        -&self
    }
}

macro_rules! fold {
    ($($Trait:ident::$method:ident, $op:path, |$zero:ident| $identity:expr;)*) => {$(
        impl<M: Modulus<LIMBS>, const LIMBS: usize> $Trait for Residue<M, LIMBS> {
            #[track_caller]
            fn $method<I: Iterator<Item = Self>>(mut terms: I) -> Self {
                let Some(mut total) = terms.next() else {
                    let $zero = Self::empty();
                    return $identity;
                };
                // Not `fold`, which divides to find the length of a slice.
                for term in terms {
                    total = $op(total, term);
                }
                total
            }
        }

        impl<'a, M: Modulus<LIMBS>, const LIMBS: usize> $Trait<&'a Self> for Residue<M, LIMBS> {
            #[track_caller]
            fn $method<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
                $Trait::$method(terms.copied())
            }
        }
    )*};
}

fold! {
    Sum::sum, Add::add, |zero| zero;
    Product::product, Mul::mul, |zero| zero.with(zero.params().one());
}

impl<M: Modulus<LIMBS>, const LIMBS: usize> ConstantTimeEq for Residue<M, LIMBS> {
    #[inline]
    #[track_caller]
    fn ct_eq(&self, other: &Self) -> Choice {
        M::assert_same(&self.modulus, &other.modulus);
        self.value.ct_eq(&other.value)
    }
}

impl<M: Modulus<LIMBS>, const LIMBS: usize> ConditionallySelectable for Residue<M, LIMBS> {
    #[inline]
    #[track_caller]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        M::assert_same(&a.modulus, &b.modulus);
        a.with(Uint::conditional_select(&a.value, &b.value, choice))
    }
}

impl<M: Modulus<LIMBS>, const LIMBS: usize> PartialEq for Residue<M, LIMBS> {
    #[inline]
    #[track_caller]
    fn eq(&self, other: &Self) -> bool {
        M::assert_same(&self.modulus, &other.modulus);
        self.value == other.value
    }
}

impl<M: Modulus<LIMBS>, const LIMBS: usize> Eq for Residue<M, LIMBS> {}

/// Orders by value, in constant time, for sorting and lookup.
impl<M: ConstModulus<LIMBS>, const LIMBS: usize> Ord for Residue<M, LIMBS> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.value.cmp(&other.value)
    }

    fn max(self, other: Self) -> Self {
        self.with(self.value.max(other.value))
    }

    fn min(self, other: Self) -> Self {
        self.with(self.value.min(other.value))
    }

    fn clamp(self, min: Self, max: Self) -> Self {
        self.with(self.value.clamp(min.value, max.value))
    }
}

impl<M: ConstModulus<LIMBS>, const LIMBS: usize> PartialOrd for Residue<M, LIMBS> {
    crate::uint::comparisons!(|a, b| a.value.less_mask(&b.value));
}

impl<M: ConstModulus<LIMBS>, const LIMBS: usize> Hash for Residue<M, LIMBS> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}
