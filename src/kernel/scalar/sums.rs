//! Sums and differences of residues, for callers that need no `const fn`.

use crate::arch::{self, copy_by_limbs};

/// Returns `a + b mod n`, for an `n` of `bits` bits. Needs `a` and `b` below `n`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn add_mod<const L: usize>(a: &[u64; L], b: &[u64; L], (n, bits): (&[u64; L], u32)) -> [u64; L] {
    if cfg!(target_arch = "arm") {
        // There a selection costs more than a third chain. a − (n − b) cannot overflow the type.
        let mut negated = *n;
        arch::sub(&mut negated, b, 0);
        return sub_mod(a, &negated, n);
    }
    let mut sum = *a;
    let carry = arch::add(&mut sum, b, 0);
    reduce_sum(&mut sum, carry, (n, bits));
    sum
}

/// Subtracts `n` from `sum + carry·B^L` unless that would go negative. Needs a value below `2n`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn reduce_sum<const L: usize>(sum: &mut [u64; L], carry: u64, (n, bits): (&[u64; L], u32)) {
    let mut difference = *sum;
    let borrow = arch::sub_interleaved(&mut difference, n, 0);
    // With a bit to spare, the difference has its own sign.
    let sign = if (bits as usize) < 64 * L { difference[L - 1] } else { carry.wrapping_sub(borrow) };
    arch::keep_if_negative(sum, &difference, sign);
}

/// Returns `a − b mod n`. Needs `a < n` and `b ≤ n`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn sub_mod<const L: usize>(a: &[u64; L], b: &[u64; L], n: &[u64; L]) -> [u64; L] {
    let (mut difference, mut correction, mut i) = (*a, *n, 0);
    let negative = arch::mask(arch::sub(&mut difference, b, 0));
    while i < L {
        (correction[i], i) = (negative.keep(n[i]), i + 1);
    }
    // Masking changes the flags, so it must be over before the chain starts.
    arch::add(&mut difference, &copy_by_limbs(&correction), 0);
    difference
}
