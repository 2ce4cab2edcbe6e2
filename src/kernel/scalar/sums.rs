//! Sums and differences of residues, for callers that need no `const fn`.

use crate::arch::{self, copy_by_limbs};

/// Returns `a + b mod n`. Needs `a` and `b` below `n`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn add_mod<const L: usize>(a: &[u64; L], b: &[u64; L], n: &[u64; L]) -> [u64; L] {
    // a − (n − b) cannot overflow the type, as a + b could.
    let mut negated = copy_by_limbs(n);
    arch::sub(&mut negated, b, 0);
    sub_mod(a, &negated, n)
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
