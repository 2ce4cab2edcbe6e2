//! Constant-time primitives on double words, the only code that differs between the widths.

/// A word is a `u16`. The contracts are those of `bits32`.
pub(super) mod bits16 {
    use crate::limbs::{Mask, mul_low, sbb};

    #[inline(always)]
    pub(crate) const fn mul(x: u32, y: u16) -> u32 {
        mul_low(x as u64, y as u64) as u32
    }

    #[inline(always)]
    pub(crate) const fn mul_add(x: u32, y: u32, z: u32) -> u32 {
        (mul_low(x as u64, y as u64) as u32).wrapping_add(z)
    }

    #[inline(always)]
    pub(crate) const fn mul_high(x: u32, y: u32) -> u32 {
        (mul_low(x as u64, y as u64) >> 32) as u32
    }

    #[inline(always)]
    pub(crate) const fn sub(x: u32, y: u32) -> (u32, u64) {
        (x.wrapping_sub(y), sbb(x as u64, y as u64, 0).1)
    }

    #[inline(always)]
    pub(crate) const fn add(x: u32, y: u16) -> u32 {
        x.wrapping_add(y as u32)
    }

    #[inline(always)]
    pub(crate) const fn flip(x: u32, mask: Mask) -> u32 {
        x ^ mask.keep(u64::MAX) as u32
    }
}

/// A word is a `u32`.
pub(super) mod bits32 {
    use crate::limbs::{Mask, mac, mul_low, sbb};

    /// Returns `x·y`, wrapping at a double word.
    #[inline(always)]
    pub(crate) const fn mul(x: u64, y: u32) -> u64 {
        mul_low(x, y as u64)
    }

    /// Returns `x·y + z`, wrapping.
    #[inline(always)]
    pub(crate) const fn mul_add(x: u64, y: u64, z: u64) -> u64 {
        mul_low(x, y).wrapping_add(z)
    }

    /// Returns the high double word of `x·y`.
    #[inline(always)]
    pub(crate) const fn mul_high(x: u64, y: u64) -> u64 {
        mac(0, x, y, 0).1
    }

    /// Returns `x − y`, wrapping, and the borrow.
    #[inline(always)]
    pub(crate) const fn sub(x: u64, y: u64) -> (u64, u64) {
        sbb(x, y, 0)
    }

    /// Returns `x + y`, wrapping.
    #[inline(always)]
    pub(crate) const fn add(x: u64, y: u32) -> u64 {
        x.wrapping_add(y as u64)
    }

    /// Returns `!x` if `mask` is true, and else `x`.
    #[inline(always)]
    pub(crate) const fn flip(x: u64, mask: Mask) -> u64 {
        x ^ mask.keep(u64::MAX)
    }
}

/// A word is a `u64`. The contracts are those of `bits32`.
pub(super) mod bits64 {
    use crate::limbs::{Mask, adc, join, mac, mul_low, sbb, split};

    #[inline(always)]
    pub(crate) const fn mul(x: u128, y: u64) -> u128 {
        let (x0, x1) = split(x);
        let (low, high) = mac(0, x0, y, 0);
        join(low, high.wrapping_add(mul_low(x1, y)))
    }

    #[inline(always)]
    pub(crate) const fn mul_add(x: u128, y: u128, z: u128) -> u128 {
        let ((x0, x1), (y0, y1), (z0, z1)) = (split(x), split(y), split(z));
        let (low, high) = mac(z0, x0, y0, 0);
        // The top of x may be a carry, and LLVM turns a product by a carry into a choice.
        let across = mul_low(x0, y1).wrapping_add(mul_low(core::hint::black_box(x1), y0));
        join(low, high.wrapping_add(across).wrapping_add(z1))
    }

    #[inline(always)]
    pub(crate) const fn mul_high(x: u128, y: u128) -> u128 {
        let ((x0, x1), (y0, y1)) = (split(x), split(y));
        let (middle, first) = mac(0, x1, y0, mac(0, x0, y0, 0).1);
        let (_, second) = mac(middle, x0, y1, 0);
        let (low, high) = mac(first, x1, y1, second);
        join(low, high)
    }

    #[inline(always)]
    pub(crate) const fn sub(x: u128, y: u128) -> (u128, u64) {
        let ((x0, x1), (y0, y1)) = (split(x), split(y));
        let (low, borrow) = sbb(x0, y0, 0);
        let (high, borrow) = sbb(x1, y1, borrow);
        (join(low, high), borrow)
    }

    #[inline(always)]
    pub(crate) const fn add(x: u128, y: u64) -> u128 {
        let (x0, x1) = split(x);
        let (low, carry) = adc(x0, y, 0);
        join(low, x1.wrapping_add(carry))
    }

    #[inline(always)]
    pub(crate) const fn flip(x: u128, mask: Mask) -> u128 {
        x ^ join(mask.keep(u64::MAX), mask.keep(u64::MAX))
    }
}
