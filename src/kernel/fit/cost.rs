//! Estimates of what each part of a reduction costs on this target, in instructions.

/// To add one limb to another.
const SUM: u32 = if usize::BITS == 64 { 1 } else { 4 };
/// To shift a limb. Rows that shift by the same amount share the work, and this is about its average.
const SHIFT: u32 = 2;
/// To multiply a limb, and add both halves of the product.
const PRODUCT: u32 = if usize::BITS == 64 { 5 } else { 14 };
/// To start a row, and to finish its carries.
const ROW: u32 = 2;

/// Returns whether a row multiplies by `factor` with shifts and sums: if it is 0, `2^s` or `2^s + 1`.
#[inline(always)]
pub(crate) const fn is_sum_of_shifts(factor: u64) -> bool {
    (factor >> 1).count_ones() <= 1
}

/// Returns the cost of a row that adds `factor` times so many `limbs`.
pub(super) const fn of_row(factor: u64, limbs: usize) -> u32 {
    let limbs = limbs as u32;
    match factor {
        _ if factor == 0 || limbs == 0 => 0,
        1 => ROW + SUM * limbs,
        _ if is_sum_of_shifts(factor) => SHIFT * limbs + factor.count_ones() * (ROW + SUM * limbs),
        _ => ROW + PRODUCT * limbs,
    }
}

pub(super) const fn of_shift(limbs: usize) -> u32 {
    SHIFT * limbs as u32
}

/// The masked subtraction that ends every reduction.
pub(super) const fn of_last_subtraction(k: usize) -> u32 {
    2 * SUM * k as u32
}

/// Two triangles of products, with a shift between them.
pub(super) const fn of_general_step(k: usize) -> u32 {
    PRODUCT * (k as u32 + 1).pow(2) + ROW * (2 * k as u32 + 1) + of_shift(k + 1) + of_last_subtraction(k)
}

/// One row, and one more product.
pub(super) const fn of_fold(k: usize) -> u32 {
    PRODUCT * (k as u32 + 1) + ROW + of_last_subtraction(k)
}
