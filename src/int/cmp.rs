//! Comparison and selection of signed integers.

use super::Int;
use crate::uint::{Uint, comparisons};
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater, ConstantTimeLess};

impl<const LIMBS: usize> Int<LIMBS> {
    /// Returns `self − MIN`. Those differences are in the order of the signed values.
    #[inline(always)]
    fn rank(&self) -> Uint<LIMBS> {
        self.0 ^ Self::MIN.0
    }

    #[inline(always)]
    fn from_rank(rank: Uint<LIMBS>) -> Self {
        Self(rank ^ Self::MIN.0)
    }
}

impl<const LIMBS: usize> ConditionallySelectable for Int<LIMBS> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(Uint::conditional_select(&a.0, &b.0, choice))
    }
}

impl<const LIMBS: usize> ConstantTimeEq for Int<LIMBS> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl<const LIMBS: usize> ConstantTimeGreater for Int<LIMBS> {
    #[inline]
    fn ct_gt(&self, other: &Self) -> Choice {
        self.rank().ct_gt(&other.rank())
    }
}

impl<const LIMBS: usize> ConstantTimeLess for Int<LIMBS> {}

impl<const LIMBS: usize> PartialEq for Int<LIMBS> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<const LIMBS: usize> Eq for Int<LIMBS> {}

impl<const LIMBS: usize> PartialOrd for Int<LIMBS> {
    comparisons!(|a, b| a.rank().less_mask(&b.rank()));
}

impl<const LIMBS: usize> Ord for Int<LIMBS> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.rank().cmp(&other.rank())
    }

    // The provided versions of these three branch on the comparison.
    fn max(self, other: Self) -> Self {
        Self::from_rank(self.rank().max(other.rank()))
    }

    fn min(self, other: Self) -> Self {
        Self::from_rank(self.rank().min(other.rank()))
    }

    fn clamp(self, min: Self, max: Self) -> Self {
        Self::from_rank(self.rank().clamp(min.rank(), max.rank()))
    }
}

impl<const LIMBS: usize> Hash for Int<LIMBS> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}
