//! A secret truth value that works in a `const fn`, which `subtle::Choice` does not.

use super::{sbb, top_bit};
use core::hint::black_box;
use subtle::Choice;

/// All ones for true, all zeros for false.
///
/// An optimiser that knows a word has only these two values turns its uses back into branches, so
/// every mask is born behind one barrier.
#[derive(Clone, Copy)]
pub(crate) struct Mask(u64);

impl Mask {
    pub(crate) const TRUE: Self = Self(u64::MAX);

    /// Needs `bit` to be 0 or 1.
    #[inline(always)]
    pub(crate) const fn from_bit(bit: u64) -> Self {
        Self(black_box(bit.wrapping_neg()))
    }

    /// `from_bit` behind another `barrier`, which must return its argument and hide it.
    #[inline(always)]
    #[allow(dead_code, reason = "some targets have no other barrier")]
    pub(crate) fn behind(barrier: impl FnOnce(u64) -> u64, bit: u64) -> Self {
        Self(barrier(bit.wrapping_neg()))
    }

    #[inline(always)]
    pub(crate) const fn negative(x: i64) -> Self {
        Self::from_bit(top_bit(x as u64))
    }

    #[inline(always)]
    pub(crate) const fn less(a: u64, b: u64) -> Self {
        Self::from_bit(sbb(a, b, 0).1)
    }

    #[inline(always)]
    pub(crate) const fn zero(x: u64) -> Self {
        // A soft-float target has no vector registers. If its flags name some, LLVM turns a test of many words at once
        // into a vector comparison, and then crashes on that.
        let is_soft_float = cfg!(all(target_arch = "x86_64", target_feature = "sse2", not(x86_vectors)));
        Self::less(if is_soft_float { black_box(x) } else { x }, 1)
    }

    /// Sets `masks[index]` to true and the rest to false, behind one barrier for all.
    #[inline(always)]
    pub(crate) fn one_hot(masks: &mut [Self], index: u64) {
        for (mask, i) in masks.iter_mut().zip(0..) {
            *mask = Self(top_bit((index ^ i).wrapping_sub(1)).wrapping_neg());
        }
        black_box(masks);
    }

    #[inline(always)]
    pub(crate) const fn not(self) -> Self {
        Self(!self.0)
    }

    #[inline(always)]
    pub(crate) const fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// Returns `x` if true and 0 if false.
    #[inline(always)]
    pub(crate) const fn keep(self, x: u64) -> u64 {
        self.0 & x
    }

    /// Returns `yes` if true and `no` if false.
    #[inline(always)]
    pub(crate) const fn select(self, yes: u64, no: u64) -> u64 {
        no ^ (self.0 & (yes ^ no))
    }

    /// Gives up secrecy: for outcomes that the caller is about to learn anyway, such as an error.
    #[inline(always)]
    pub(crate) const fn reveal(self) -> bool {
        self.0 & 1 == 1
    }
}

impl From<Choice> for Mask {
    #[inline]
    fn from(choice: Choice) -> Self {
        Self::from_bit(choice.unwrap_u8().into())
    }
}

impl From<Mask> for Choice {
    #[inline]
    fn from(mask: Mask) -> Self {
        Self::from(mask.keep(1) as u8)
    }
}
