//! A `Residue` as the packed type of one lane.

use super::dispatch::Lanewise;
use super::tracked::Tracked;
use super::{Packed, Sealed};
use crate::kernel::{Element, Input};
use crate::limbs::limb_or_zero;
use crate::params::BarrettParams;
use crate::residue::{ConstModulus, Residue, Shoup};
use crate::uint::Uint;
use subtle::{Choice, ConditionallySelectable};

impl<M: ConstModulus<LIMBS>, const LIMBS: usize> Sealed for Residue<M, LIMBS> {}

impl<M: ConstModulus<LIMBS>, const LIMBS: usize> Packed<M, LIMBS> for Residue<M, LIMBS> {
    type Choice = Choice;

    #[inline(always)]
    fn square(&self) -> Self {
        Residue::square(self)
    }

    #[inline(always)]
    #[track_caller]
    fn dot(xs: &[Self], ys: &[Self]) -> Self {
        Residue::dot(xs, ys)
    }

    #[inline(always)]
    fn is_zero(&self) -> Choice {
        Residue::is_zero(self)
    }

    #[inline(always)]
    fn bit_vartime(&self, index: u32) -> Choice {
        Choice::from((limb_or_zero(&self.value.0, index as usize / 64) >> (index % 64) & 1) as u8)
    }

    #[inline(always)]
    fn select(choice: Choice, yes: &Self, no: &Self) -> Self {
        Self::conditional_select(no, yes, choice)
    }
}

impl<M: ConstModulus<L>, const L: usize> Lanewise<M, L> for Residue<M, L> {
    const COUNT: usize = 1;

    type Engine = ();
    type Twiddles = Shoup<M, L>;

    #[inline(always)]
    fn enter<T>((): (), kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    #[inline(always)]
    fn splat((): (), x: &Self) -> Self {
        *x
    }

    #[inline(always)]
    fn gather((): (), limbs: impl Fn(usize) -> [u64; L]) -> Self {
        Self::ZERO.with(Uint(limbs(0)))
    }

    #[inline(always)]
    fn scatter(&self, mut write: impl FnMut(usize, [u64; L])) {
        write(0, self.value.0);
    }

    #[inline(always)]
    fn dot_of_tracked(xs: &[Tracked<Self>], ys: &[Tracked<Self>]) -> Self {
        Self::ZERO.with(BarrettParams::dot_elements(|| const { &M::PARAMS }, (xs, ys), Input::PRODUCT))
    }

    #[inline(always)]
    fn transpose(_: &mut [Self]) {}

    #[inline(always)]
    fn splat_twiddle((): (), entry: &[u64]) -> Shoup<M, L> {
        let (factor, stored) = entry.split_first_chunk().unwrap();
        let mut ratio = [[0; L]; 2];
        ratio.as_flattened_mut()[..=L].copy_from_slice(&stored[..=L]);
        Shoup { factor: Self::ZERO.with(Uint(*factor)), ratio }
    }

    #[inline(always)]
    fn gather_twiddles<'a>((): (), entry: impl Fn(usize) -> &'a [u64]) -> Shoup<M, L> {
        Self::splat_twiddle((), entry(0))
    }

    #[inline(always)]
    fn mul_twiddles(&self, twiddle: &Shoup<M, L>) -> Self {
        self * twiddle
    }
}

impl<M: Copy, const L: usize> Element<L> for Tracked<Residue<M, L>> {
    #[inline(always)]
    fn limbs(&self) -> &[u64; L] {
        self.value.limbs()
    }

    #[inline(always)]
    fn limbs_mut(&mut self) -> &mut [u64; L] {
        self.value.limbs_mut()
    }
}
