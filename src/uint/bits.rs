//! Bitwise operations and bit counts.

use super::Uint;
use crate::limbs::{Mask, each, log2};
use core::hint::black_box;
use subtle::Choice;

macro_rules! bitwise {
    ($($name:ident $op:tt),*) => {$(
        #[doc = concat!("Returns `self ", stringify!($op), " rhs`, in a `const` too.")]
        #[inline]
        #[must_use]
        pub const fn $name(&self, rhs: &Self) -> Self {
            let mut out = *self;
            each!(i in 0..LIMBS => out.0[i] = self.0[i] $op rhs.0[i]);
            out
        }
    )*};
}

impl<const LIMBS: usize> Uint<LIMBS> {
    bitwise!(const_and &, const_or |, const_xor ^);

    /// Returns `!self`, in a `const` too.
    #[inline]
    #[must_use]
    pub const fn const_not(&self) -> Self {
        self.const_xor(&Self::MAX)
    }

    /// Returns bit `index`, counted from the least significant. Bits from `BITS` up are 0.
    ///
    /// The index may be secret, so this costs as much as a shift of the whole integer.
    ///
    /// ```
    /// # use barrett::U64;
    /// assert!(bool::from(U64::from_u64(4).bit(2)));
    /// ```
    #[must_use]
    pub fn bit(&self, index: u32) -> Choice {
        self.unbounded_shr(index).is_odd()
    }

    /// Sets bit `index`, counted from the least significant, to `value`. Both may be secret.
    ///
    /// # Panics
    ///
    /// If `index` is `BITS` or more.
    #[track_caller]
    pub fn set_bit(&mut self, index: u32, value: Choice) {
        assert!(Mask::less(index.into(), Self::BITS.into()).reveal(), "the type has no bit at this index");
        let bit = Self::ONE.unbounded_shl(index);
        *self = Self::select(value.into(), &self.const_or(&bit), &self.const_and(&bit.const_not()));
    }

    /// Returns whether the lowest bit is set.
    #[inline]
    #[must_use]
    pub fn is_odd(&self) -> Choice {
        self.odd_mask().into()
    }

    /// Returns whether the lowest bit is clear.
    #[inline]
    #[must_use]
    pub fn is_even(&self) -> Choice {
        self.odd_mask().not().into()
    }

    /// Returns the number of bits up to the highest one; 0 for zero.
    #[must_use]
    pub const fn bit_len(&self) -> u32 {
        // One more than the bits below the top limb, and that limb.
        let (mut len, mut top) = (0, 0);
        each!(i in 0..LIMBS => {
            let zero = Mask::zero(self.0[i]);
            (len, top) = (zero.select(len, 64 * i as u64 + 1), zero.select(top, self.0[i]));
        });
        (len as u32).wrapping_add(log2(top))
    }

    /// Returns the number of zeros above the highest one; `BITS` for zero.
    #[must_use]
    pub const fn leading_zeros(&self) -> u32 {
        Self::BITS.wrapping_sub(self.bit_len())
    }

    /// Returns the number of zeros below the lowest one; `BITS` for zero.
    #[must_use]
    pub const fn trailing_zeros(&self) -> u32 {
        self.wrapping_sub(&Self::ONE).const_and(&self.const_not()).bit_len()
    }

    /// Returns the number of ones below the lowest zero; `BITS` for `MAX`.
    #[must_use]
    pub const fn trailing_ones(&self) -> u32 {
        self.const_not().trailing_zeros()
    }

    /// Returns the number of bits that are set.
    #[must_use]
    pub const fn count_ones(&self) -> u32 {
        let mut count = 0u32;
        each!(i in 0..LIMBS => count = count.wrapping_add(self.0[i].count_ones()));
        count
    }

    #[inline(always)]
    pub(crate) const fn odd_mask(&self) -> Mask {
        Mask::from_bit(self.0[0] & 1)
    }

    /// Like `bit_len`, but scans down from the top. It leaks the result and nothing else.
    pub(crate) const fn bit_len_vartime(&self) -> u32 {
        each!(i in rev 0..LIMBS => if self.0[i] != 0 {
            // Opaque, so that each test provably reads one bit.
            each!(bit in rev 0..64 => if self.0[i] & black_box(1 << bit) != 0 {
                return 64 * i as u32 + bit + 1;
            });
        });
        0
    }
}
