//! How the AVX2 engine writes a long modulus in signed digits of base `β = 2^b`. docs/bounds.md has the proof.

use crate::kernel::reducer::Shape;

#[derive(Clone, Copy)]
pub(super) struct Geometry {
    /// `b`.
    pub(super) bits: u32,
    /// `D / 4`.
    pub(super) vectors: usize,
    /// The digits of a product that the estimate drops. It reads the next `D + 1`.
    pub(super) dropped: usize,
    /// The first vector of a product that is carried. Column `i` below it keeps its `i + 1` products
    /// and gains as many from `q·n`. Together those columns are less than one of digit `dropped`.
    pub(super) first_carried: usize,
}

/// Returns how many products of two digits of `bits` bits a column can hold.
///
/// A digit is little over `β/2` in magnitude, and a column must stay below `2^63`.
const fn headroom(bits: u32) -> usize {
    (1 << (65 - 2 * bits)) - 1
}

impl Geometry {
    /// Returns the widest digits that leave room for operands up to `2^operand_bits ≥ n` in magnitude.
    #[inline(never)]
    pub(super) fn new(shape: &Shape, operand_bits: u32) -> Self {
        let with = |bits: u32| {
            // So n ≥ 4·β^(dropped + 1), and the digits that are read hold four times a product.
            let dropped = (shape.bits - 3) / bits - 1;
            let digits = (2 * operand_bits + 2).div_ceil(bits) - dropped - 1;
            let (vectors, dropped) = (digits.div_ceil(4) as usize, dropped as usize);
            Self { bits, vectors, dropped, first_carried: (dropped - 2).min(headroom(bits) / 2) / 4 }
        };
        let fits = |geometry: &Self| 4 * geometry.vectors < headroom(geometry.bits);
        // Each divisor is a constant, so that none of this is a division instruction.
        Some(with(29)).filter(fits).or(Some(with(28)).filter(fits)).unwrap_or(with(27))
    }
}
