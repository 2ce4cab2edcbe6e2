//! Bernstein and Yang's divsteps, in the half-delta form, for gcds, inverses and Jacobi symbols.
//!
//! `limbs::divsteps` defines a step. From `δ = 1/2` and `0 ≤ g ≤ f ≤ 2^b`, any `N` steps with
//! `4096·N ≥ 9437·b + 1` end at `g = 0` and `f = ±gcd`. That is the theorem
//! `DIVSTEP_ENDTOEND_BITS_SIMPLE`, proved in HOL Light in AWS's s2n-bignum.

mod batch;
mod state;
mod symbol;
#[cfg(test)]
mod tests;

pub(crate) use symbol::jacobi;

use crate::arch;
use crate::limbs::divsteps::{self, Word};
use crate::limbs::{Mask, each, inverse_of_odd, is_zero};
use batch::{BATCH, Batch, Matrix, RUNS};
use state::{
    Column, FACTORS, VALUES, adjust, drop_top_digit, is_negative, multiples, sized, transform, write_limbs,
};

/// `zeta` is `−δ − 1/2`, and `δ` starts at 1/2.
const FIRST_ZETA: Word = -1;

/// Enough columns for each limb of a type, one more bit and a sign.
const COLUMNS_IN_LIMB: usize = 66usize.div_ceil(BATCH as usize);

const fn are_enough(steps: u64, bits: u32) -> bool {
    4096 * steps > 9437 * bits as u64
}

/// Returns `gcd(n, x)` and, if `invert` and that is 1, `1/x mod n`. Needs `n` odd and `x ≤ n < 2^bits`.
///
/// The number of steps follows `bits`, and in a wide type so does their cost. `n` may have one bit more than the type, and the
/// inverse then loses its top one.
#[inline]
pub(crate) const fn const_gcd_and_inverse<const L: usize>(
    n: &[u64],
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

/// Returns `1/x mod n` and true, or anything and false if there is no inverse. Needs `n` odd and `x ≤ n < 2^bits`.
#[inline]
pub(crate) const fn const_inverse<const L: usize>(n: &[u64], x: &[u64; L], bits: u32) -> ([u64; L], Mask) {
    let [mut gcd, inverse] = const_gcd_and_inverse(n, x, bits, true);
    gcd[0] ^= 1;
    (inverse, is_zero(&gcd))
}

/// `const_inverse` on the fastest inner loop.
#[inline]
pub(crate) fn inverse<const L: usize>(n: &[u64], x: &[u64; L], bits: u32) -> ([u64; L], Mask) {
    if const { !arch::HAS_FAST_DIVSTEPS } {
        return const_inverse(n, x, bits);
    }
    let (mut space, mut out) = ([[[0; 5]; COLUMNS_IN_LIMB]; L], [0; L]);
    let exists = run(space.as_flattened_mut(), [n, x], bits, &mut out);
    (out, exists)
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
    let (negative, (gcd, factor)) = (is_negative(columns, VALUES), out.split_at_mut(out.len() / 2));
    adjust::<L>(columns, VALUES, Mask::TRUE.not(), negative);
    write_limbs::<L>(gcd, columns, VALUES);
    write_factor::<L>(factor, columns, negative);
}

/// Sets `out`, which is 0, to the inverse, and returns whether there is one.
///
/// If there is, then the last `r` steps take `(f, g)` to `(±1, 0)`. So `(g, f)` is, but for signs, a row of their
/// matrix, and neither exceeds `2^r`. The values then need only one digit for each batch that is left. At
/// the start there are no more digits than batches.
#[inline(never)]
fn run(space: &mut [Column], n_and_x: [&[u64]; 2], bits: u32, out: &mut [u64]) -> Mask {
    let (columns, n_inverse) = start::<0>(space, n_and_x, bits);
    let (mut zeta, mut steps, mut digits, mut mismatch) = (FIRST_ZETA, 0, columns.len(), 0);
    while !are_enough(steps, bits) {
        let matrix = batch(&mut zeta, [columns[0][VALUES], columns[0][VALUES + 1]]);
        // These take long to arrive, so they start before the values.
        let multiples = multiples(columns, &matrix, n_inverse);
        transform::<0, VALUES>(&mut columns[..digits], &matrix, [0; 2]);
        transform::<0, FACTORS>(columns, &matrix, multiples);
        if digits > 1 && are_enough(steps + digits as u64 * u64::from(BATCH), bits) {
            mismatch |= drop_top_digit(&mut columns[..digits]);
            digits -= 1;
        }
        steps += u64::from(BATCH);
    }
    // One digit is left, and f is odd. So f is ±1 exactly if f + 1 is 0 or 2.
    let f = columns[0][VALUES];
    write_factor::<0>(out, columns, is_negative(&columns[..1], VALUES));
    Mask::zero((mismatch | f.wrapping_add(1) & !2) as u64)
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
    (columns, inverse_of_odd(n[0]) as Word)
}

/// Sets `out`, which is 0, to the factor of `|f|`, in `[0, n)`. `negative` is the sign of `f`.
#[inline(never)]
const fn write_factor<const L: usize>(out: &mut [u64], columns: &mut [Column], negative: Mask) {
    adjust::<L>(columns, FACTORS, is_negative(columns, FACTORS), negative);
    adjust::<L>(columns, FACTORS, is_negative(columns, FACTORS), Mask::TRUE.not());
    write_limbs::<L>(out, columns, FACTORS);
}
