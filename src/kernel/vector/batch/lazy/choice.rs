//! Secret truth values, one in each lane, and the tests and the selection that use them.

use super::Lazy;
use crate::arch::{Engine, Lanes};
use crate::kernel::PublicModulus;
use crate::kernel::vector::batch::Multiplier;
use crate::limbs::each;
use core::ops::{BitAnd, BitOr, Not};

/// True in the lanes whose top bit is set.
#[derive(Clone, Copy)]
pub(crate) struct LaneChoice<E: Engine<N>, const N: usize>(E, E::Lanes);

impl<E: Engine<N>, const N: usize> LaneChoice<E, N> {
    #[inline(always)]
    fn new(engine: E, signs: impl FnOnce() -> E::Lanes) -> Self {
        Self(engine, engine.enter(signs))
    }
}

impl<E: Engine<N>, const N: usize> BitAnd for LaneChoice<E, N> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self::new(
            self.0,
            #[inline(always)]
            || self.1.and(other.1),
        )
    }
}

impl<E: Engine<N>, const N: usize> BitOr for LaneChoice<E, N> {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        !(!self & !other)
    }
}

impl<E: Engine<N>, const N: usize> Not for LaneChoice<E, N> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self::new(
            self.0,
            #[inline(always)]
            || self.0.splat(u64::MAX).sub(self.1),
        )
    }
}

impl<E: Multiplier<N>, const N: usize, const D: usize, P: PublicModulus<L>, const L: usize>
    Lazy<E, N, D, P, L>
{
    #[inline(always)]
    pub(crate) fn is_zero(&self) -> LaneChoice<E, N> {
        let (engine, digits) = (self.engine(), &self.remainder());
        LaneChoice::new(
            engine,
            #[inline(always)]
            || {
                let mut any = digits[0];
                each!(i in 1..D => any = any.or(digits[i]));
                any.sub(engine.splat(1))
            },
        )
    }

    /// Returns the bit of the remainder at a public index, or false beyond its digits.
    #[inline(always)]
    pub(crate) fn bit(&self, index: u32) -> LaneChoice<E, N> {
        let (engine, digits) = (self.engine(), &self.remainder());
        LaneChoice::new(
            engine,
            #[inline(always)]
            || match digits.get((index / E::BITS) as usize) {
                Some(digit) => digit.shl(63 - index % E::BITS),
                None => engine.splat(0),
            },
        )
    }

    #[inline(always)]
    pub(crate) fn select(choice: &LaneChoice<E, N>, yes: &Self, no: &Self) -> Self {
        let digits = choice.0.enter(
            #[inline(always)]
            || {
                let mut digits = no.digits;
                each!(i in 0..D => digits[i] = choice.1.select_negative(yes.digits[i], no.digits[i]));
                digits
            },
        );
        Self { digits, bound: yes.bound.max(no.bound), is_clean: yes.is_clean && no.is_clean, ..*yes }
    }
}
