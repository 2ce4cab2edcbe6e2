//! How a batch writes its modulus `d` in digits of base `β = 2^bits`. docs/bounds.md has the proof.

use crate::kernel::Reducer;
use crate::limbs::bits_at;

/// The lengths of a step. They are constants, so that every loop is unrolled.
#[derive(Clone, Copy)]
pub(super) struct Geometry {
    /// The bits of a digit.
    pub(super) bits: usize,
    /// `D`, the digits of an operand.
    pub(super) digits: usize,
    /// The low digits of a product that the estimate drops.
    pub(super) dropped: usize,
    /// `T`, the digits of a product.
    pub(super) columns: usize,
    /// The digits of `mu`, which estimates `β^T / d`.
    pub(super) mu_digits: usize,
}

impl Geometry {
    /// For any modulus in a type of so many limbs, once it is [scaled](Self::scale) to `d ≥ 2·β^(D−1)`.
    ///
    /// An operand has all those limbs and two spare bits, so a product is at most `β^T / 4`.
    pub(super) const fn of_type(limbs: usize, bits: u32) -> Self {
        let (bits, digits) = (bits as usize, (64 * limbs + 2).div_ceil(bits as usize));
        Self { bits, digits, dropped: digits - 1, columns: 2 * digits, mu_digits: digits + 1 }
    }

    /// For one modulus `d = n` of `m ≥ 3` bits, so that `d ≥ 4·β^dropped`.
    ///
    /// An operand is below [`lazy_limit`](Self::lazy_limit) times `n`, and two products of such are at most `β^T / 2`.
    pub(super) const fn of_modulus(m: u32, bits: u32) -> Self {
        let (m, bits) = (m as usize, bits as usize);
        let (digits, dropped) = ((m + 4).div_ceil(bits), m.saturating_sub(3) / bits);
        let operand_bits = m + Self::lazy_bits(m, bits * digits);
        let columns = (2 * operand_bits + 2).div_ceil(bits);
        Self { bits, digits, dropped, columns, mu_digits: (bits * columns + 1 - m).div_ceil(bits) }
    }

    /// Returns the multiple of a modulus of `m` bits that operands stay below: 8, 16, 32 or 64.
    pub(super) const fn lazy_limit(self, m: u32) -> u32 {
        1 << Self::lazy_bits(m as usize, self.bits * self.digits)
    }

    /// One bit stays free, for the sum of two operands. More than six would only lengthen the products.
    const fn lazy_bits(m: usize, width: usize) -> usize {
        if width - m > 6 { 6 } else { width - m - 1 }
    }

    /// Returns the least scale that gives `d = n·2^scale` two bits in its top digit.
    #[inline(always)]
    pub(super) fn scale(self, p: &Reducer) -> usize {
        (self.bits * (self.digits - 1) + 2).saturating_sub(p.shape.bits as usize)
    }

    /// Returns digit `i` of `x / 2^offset`.
    #[inline(always)]
    pub(super) const fn digit(self, x: &[u64], offset: isize, i: usize) -> u64 {
        bits_at(x, offset + (self.bits * i) as isize) & ((1 << self.bits) - 1)
    }

    /// Returns digit `i` of `mu`.
    #[inline(always)]
    pub(super) const fn mu(self, p: &Reducer, scale: usize, i: usize) -> u64 {
        let (mu, offset) = p.reciprocal(self.bits * self.columns - scale);
        self.digit(mu, offset, i)
    }

    /// Returns digit `i < D` of `β^D − d`.
    #[inline(always)]
    pub(super) const fn minus_d(self, p: &Reducer, scale: usize, i: usize) -> u64 {
        self.digit(p.minus_n(p.type_limbs() + 1), -(scale as isize), i)
    }
}
