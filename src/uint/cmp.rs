//! Comparison and selection.

use super::Uint;
use crate::limbs;
use crate::limbs::Mask;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater, ConstantTimeLess};

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Returns whether the value is 0.
    #[inline]
    #[must_use]
    pub fn is_zero(&self) -> Choice {
        self.zero_mask().into()
    }

    /// Returns `self.cmp(rhs)`, in a `const` too.
    #[inline]
    #[must_use]
    pub const fn const_cmp(&self, rhs: &Self) -> Ordering {
        let sign = rhs.less_mask(self).keep(1) as i8 - self.less_mask(rhs).keep(1) as i8;
        // `Ordering` is −1, 0 or 1 too, so this match compiles to nothing.
        match sign {
            -1 => Ordering::Less,
            0 => Ordering::Equal,
            1 => Ordering::Greater,
            _ => unreachable!(),
        }
    }

    #[inline(always)]
    pub(crate) const fn zero_mask(&self) -> Mask {
        limbs::is_zero(&self.0)
    }

    #[inline(always)]
    pub(crate) const fn equal_mask(&self, rhs: &Self) -> Mask {
        self.const_xor(rhs).zero_mask()
    }

    #[inline(always)]
    pub(crate) const fn less_mask(&self, rhs: &Self) -> Mask {
        Mask::from_bit(self.sub_with_borrow(rhs).1)
    }

    /// Returns `yes` if `mask` is true and `no` if it is false.
    #[inline(always)]
    pub(crate) const fn select(mask: Mask, yes: &Self, no: &Self) -> Self {
        let mut out = *no;
        limbs::assign_if(&mut out.0, &yes.0, mask);
        out
    }
}

impl<const LIMBS: usize> ConditionallySelectable for Uint<LIMBS> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self::select(choice.into(), b, a)
    }
}

impl<const LIMBS: usize> ConstantTimeEq for Uint<LIMBS> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        self.equal_mask(other).into()
    }
}

impl<const LIMBS: usize> ConstantTimeGreater for Uint<LIMBS> {
    #[inline]
    fn ct_gt(&self, other: &Self) -> Choice {
        other.less_mask(self).into()
    }
}

impl<const LIMBS: usize> ConstantTimeLess for Uint<LIMBS> {}

impl<const LIMBS: usize> PartialEq for Uint<LIMBS> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.equal_mask(other).reveal()
    }
}

impl<const LIMBS: usize> Eq for Uint<LIMBS> {}

impl<const LIMBS: usize> PartialOrd for Uint<LIMBS> {
    crate::uint::comparisons!(|a, b| a.less_mask(b));
}

impl<const LIMBS: usize> Ord for Uint<LIMBS> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.const_cmp(other)
    }

    // The provided versions of these three branch on the comparison.
    fn max(self, other: Self) -> Self {
        Self::select(self.less_mask(&other), &other, &self)
    }

    fn min(self, other: Self) -> Self {
        Self::select(self.less_mask(&other), &self, &other)
    }

    fn clamp(self, min: Self, max: Self) -> Self {
        assert!(min <= max, "clamp needs min <= max");
        self.max(min).min(max)
    }
}

impl<const LIMBS: usize> Hash for Uint<LIMBS> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}
