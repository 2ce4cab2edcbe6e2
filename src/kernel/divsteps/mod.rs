//! Bernstein and Yang's divsteps, in the half-delta form, for gcds and inverses.
//!
//! `limbs::divsteps` defines a step. From `δ = 1/2` and `0 ≤ g ≤ f ≤ 2^b`, any `N` steps with
//! `4096·N ≥ 9437·b + 1` end at `g = 0` and `f = ±gcd`. That is the theorem
//! `DIVSTEP_ENDTOEND_BITS_SIMPLE`, proved in HOL Light in AWS's s2n-bignum.

mod batch;
mod state;
#[cfg(test)]
mod tests;

use crate::arch;
use crate::limbs::divsteps::{self, Word};
use crate::limbs::{Mask, each};
use batch::{BATCH, Batch, Matrix, RUNS};
use state::{Column, FACTORS, N, VALUES, adjust, is_negative, multiples, sized, transform, write_limbs};

/// `zeta` is `−δ − 1/2`, and `δ` starts at 1/2.
const FIRST_ZETA: Word = -1;

/// Enough columns for each limb of a type, and a sign.
const COLUMNS_IN_LIMB: usize = 65usize.div_ceil(BATCH as usize);

const fn are_enough(steps: u64, bits: u32) -> bool {
    4096 * steps > 9437 * bits as u64
}

/// Returns `gcd(n, x)` and, if `invert` and that is 1, `1/x mod n`. Needs `n` odd and `x ≤ n < 2^bits`.
///
/// The number of steps follows `bits`, and in a wide type so does their cost.
#[inline]
pub(crate) const fn const_gcd_and_inverse<const L: usize>(
    n: &[u64; L],
    x: &[u64; L],
    bits: u32,
    invert: bool,
) -> [[u64; L]; 2] {
    let (mut space, mut out) = ([[[0; 5]; COLUMNS_IN_LIMB]; L], [[0; L]; 2]);
    // On 32 bits, short loops of unknown length would cost a tenth more.
    if const { usize::BITS < 64 && L <= 6 } {
        const_run::<L>(space.as_flattened_mut(), [n, x], (bits, invert), out.as_flattened_mut());
    } else {
        const_run::<0>(space.as_flattened_mut(), [n, x], (bits, invert), out.as_flattened_mut());
    }
    out
}

/// The same on the fastest inner loop, and always with the inverse.
#[inline]
pub(crate) fn gcd_and_inverse<const L: usize>(n: &[u64; L], x: &[u64; L], bits: u32) -> [[u64; L]; 2] {
    if const { !arch::HAS_FAST_DIVSTEPS } {
        return const_gcd_and_inverse(n, x, bits, true);
    }
    let (mut space, mut out) = ([[[0; 5]; COLUMNS_IN_LIMB]; L], [[0; L]; 2]);
    run(space.as_flattened_mut(), [n, x], bits, out.as_flattened_mut());
    out
}

#[inline(never)]
const fn const_run<const L: usize>(
    space: &mut [Column],
    n_and_x: [&[u64]; 2],
    (bits, invert): (u32, bool),
    out: &mut [u64],
) {
    let (columns, n_inverse) = start::<L>(space, n_and_x, bits);
    let columns = sized::<L>(columns);
    let (mut zeta, mut steps) = (FIRST_ZETA, 0);
    while !are_enough(steps, bits) {
        let matrix = const_batch(&mut zeta, [columns[0][VALUES], columns[0][VALUES + 1]]);
        transform::<L, VALUES>(columns, &matrix, [0; 2]);
        if invert {
            transform::<L, FACTORS>(columns, &matrix, multiples(columns, &matrix, n_inverse));
        }
        steps += BATCH as u64;
    }
    finish::<L>(columns, out);
}

#[inline(never)]
fn run(space: &mut [Column], n_and_x: [&[u64]; 2], bits: u32, out: &mut [u64]) {
    let (columns, n_inverse) = start::<0>(space, n_and_x, bits);
    let (mut zeta, mut steps) = (FIRST_ZETA, 0);
    while !are_enough(steps, bits) {
        let matrix = batch(&mut zeta, [columns[0][VALUES], columns[0][VALUES + 1]]);
        // These take long to arrive, so they start before the values.
        let multiples = multiples(columns, &matrix, n_inverse);
        transform::<0, VALUES>(columns, &matrix, [0; 2]);
        transform::<0, FACTORS>(columns, &matrix, multiples);
        steps += u64::from(BATCH);
    }
    finish::<0>(columns, out);
}

/// Returns the matrix of a batch of steps, given the low digits of `f` and `g`.
#[inline]
const fn const_batch(zeta: &mut Word, low_digits: [Word; 2]) -> Matrix {
    let mut batch = Batch::new(low_digits);
    each!(_run in 0..RUNS => {
        let (f, g) = batch.packed();
        batch.advance(divsteps::run(zeta, f, g));
    });
    batch.matrix
}

#[inline(always)]
fn batch(zeta: &mut Word, low_digits: [Word; 2]) -> Matrix {
    let mut batch = Batch::new(low_digits);
    for _ in 0..RUNS {
        let (f, g) = batch.packed();
        batch.advance(arch::divsteps(zeta, f, g));
    }
    batch.matrix
}

/// Returns as many columns as hold any magnitude below `2^(bits + 1)`, filled in, and `1/n` modulo the word.
#[inline(never)]
const fn start<'a, const L: usize>(
    space: &'a mut [Column],
    [n, x]: [&[u64]; 2],
    bits: u32,
) -> (&'a mut [Column], Word) {
    let mut len = 1;
    while L == 0 && len * BATCH <= bits {
        // Opaque, or the optimiser divides.
        len = core::hint::black_box(len + 1);
    }
    let columns = if L == 0 { space.split_at_mut(len as usize).0 } else { sized::<L>(space) };
    state::start(columns, n, x);

    // Newton's iteration. An odd number is its own inverse modulo 8, and each turn doubles the right bits.
    let (low, mut right) = (columns[0][N], 3);
    let mut inverse = low;
    while right < BATCH {
        (inverse, right) =
            (inverse.wrapping_mul(Word::wrapping_sub(2, low.wrapping_mul(inverse))), 2 * right);
    }
    (columns, inverse)
}

/// Sets the two halves of `out`, which are 0, to the gcd and its factor, with their signs and ranges made right.
#[inline(never)]
const fn finish<const L: usize>(columns: &mut [Column], out: &mut [u64]) {
    let (negative, never) = (is_negative(columns, VALUES), Mask::TRUE.not());
    adjust::<L>(columns, VALUES, never, negative);
    adjust::<L>(columns, FACTORS, is_negative(columns, FACTORS), negative);
    adjust::<L>(columns, FACTORS, is_negative(columns, FACTORS), never);
    let (gcd, inverse) = out.split_at_mut(out.len() / 2);
    write_limbs::<L>(gcd, columns, VALUES);
    write_limbs::<L>(inverse, columns, FACTORS);
}
