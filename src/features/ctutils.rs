//! The comparison and selection traits of `ctutils`, which forward to those of `subtle`.

use crate::{Int, Modulus, Residue, Uint};
use ctutils::{Choice, CtAssign, CtEq, CtGt, CtLt, CtNeg, CtSelect};
use subtle::{ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater};

macro_rules! equality_and_selection {
    ($([$($generics:tt)*] $Type:ty),*) => {$(
        impl<$($generics)*> CtEq for $Type {
            #[inline]
            fn ct_eq(&self, other: &Self) -> Choice {
                ConstantTimeEq::ct_eq(self, other).into()
            }
        }

        impl<$($generics)*> CtSelect for $Type {
            #[inline]
            fn ct_select(&self, other: &Self, choice: Choice) -> Self {
                Self::conditional_select(self, other, choice.into())
            }
        }

        impl<$($generics)*> CtAssign for $Type {
            #[inline]
            fn ct_assign(&mut self, other: &Self, choice: Choice) {
                *self = self.ct_select(other, choice);
            }
        }
    )*};
}

equality_and_selection!(
    [const LIMBS: usize] Uint<LIMBS>,
    [const LIMBS: usize] Int<LIMBS>,
    [M: Modulus<LIMBS>, const LIMBS: usize] Residue<M, LIMBS>
);

macro_rules! order {
    ($($Type:ident),*) => {$(
        impl<const LIMBS: usize> CtGt for $Type<LIMBS> {
            #[inline]
            fn ct_gt(&self, other: &Self) -> Choice {
                ConstantTimeGreater::ct_gt(self, other).into()
            }
        }

        impl<const LIMBS: usize> CtLt for $Type<LIMBS> {
            #[inline]
            fn ct_lt(&self, other: &Self) -> Choice {
                CtGt::ct_gt(other, self)
            }
        }
    )*};
}

order!(Uint, Int);

impl<M: Modulus<LIMBS>, const LIMBS: usize> CtNeg for Residue<M, LIMBS> {
    #[inline]
    fn ct_neg(&self, choice: Choice) -> Self {
        self.ct_select(&-self, choice)
    }
}
