//! The Jacobi symbol by divsteps, after Hamburg (*Computing the Jacobi symbol using Bernstein-Yang*, 2021).
//!
//! The steps keep `(g / |f|)` up to a sign. Halving `g` flips it if `f ≡ ±3 (mod 8)`. By reciprocity, the swap
//! `(f, g) → (g, −f)` flips it if `f ≡ 1` and `g ≡ 3 (mod 4)`, and once more if `f` turns from positive to negative.
//!
//! The low digits do not show those turns, but the matrix does. A swap rotates the plane by a quarter, always the same way, and no
//! other part of a step moves a point across the line `f = 0`. So in a batch, `f` changes its sign as often as the image of `(0, 1)`
//! does, or once more. That image is the column `(v, r)` of the matrix, so the steps count the changes of `v`. The sign that `f` ends with tells which.

use super::batch::{BATCH, Matrix};
use super::state::{Column, VALUES, adjust, is_negative, transform};
use super::{COLUMNS_IN_LIMB, FIRST_ZETA, are_enough, start};
use crate::limbs::divsteps::{Unsigned, Word};
use crate::limbs::{Mask, each};
use core::hint::black_box;

/// Returns the Jacobi symbol `(x / n)`. Needs `n` odd and `x ≤ n < 2^bits`.
#[inline]
pub(crate) const fn jacobi<const L: usize>(n: &[u64; L], x: &[u64; L], bits: u32) -> i8 {
    run([[[0; 5]; COLUMNS_IN_LIMB]; L].as_flattened_mut(), [n, x], bits)
}

#[derive(Clone, Copy)]
struct Tally {
    zeta: Word,
    /// Bit 1 is set if the low bits of `f` and `g` have flipped the symbol.
    flips: Word,
    /// How often `f` has changed its sign.
    turns: Word,
}

#[inline(never)]
const fn run(space: &mut [Column], n_and_x: [&[u64]; 2], bits: u32) -> i8 {
    let (columns, _) = start::<0>(space, n_and_x, bits);
    let (mut tally, mut steps) = (Tally { zeta: FIRST_ZETA, flips: 0, turns: 0 }, 0);
    while !are_enough(steps, bits) {
        let matrix = tally.batch(low_word(columns, VALUES), low_word(columns, VALUES + 1));
        transform::<0, VALUES>(columns, &matrix, [0; 2]);
        // An odd count means a negative f. If the two disagree, f has turned once more than v.
        let missed = (tally.turns ^ is_negative(columns, VALUES).keep(1) as Word) & 1;
        (tally.turns, steps) = (tally.turns.wrapping_add(missed), steps + BATCH as u64);
    }
    adjust::<0>(columns, VALUES, Mask::TRUE.not(), is_negative(columns, VALUES));
    let mut gcd_less_one = columns[0][VALUES] ^ 1;
    each!(i in 1..columns.len() => gcd_less_one |= columns[i][VALUES]);
    // Every second turn is to the negative side, starting with the first.
    let flipped = (tally.flips ^ tally.turns.wrapping_add(1)) & 2;
    Mask::zero(gcd_less_one as u64).keep(Word::wrapping_sub(1, flipped) as u64) as i8
}

/// Returns a value modulo the word. That is a few bits more than a digit, and the last step of a batch reads three.
#[inline(always)]
const fn low_word(columns: &[Column], place: usize) -> Word {
    if columns.len() > 1 { columns[0][place] | columns[1][place] << BATCH } else { columns[0][place] }
}

impl Tally {
    /// Makes a batch of the steps that `limbs::divsteps` defines, and returns their matrix.
    #[inline(always)]
    const fn batch(&mut self, mut f: Word, mut g: Word) -> Matrix {
        // Hiding this shift hides that the masks have only two values.
        let top = black_box(Word::BITS - 1);
        let (Self { mut zeta, mut flips, mut turns }, mut halved_by) = (*self, 0);
        let (mut u, mut v, mut q, mut r): (Word, Word, Word, Word) = (1, 0, 0, 1);
        each!(_step in 0..BATCH => {
            let (positive, odd) = (zeta.wrapping_shr(top), (g << (Word::BITS - 1)).wrapping_shr(top));
            let swap = positive & odd;
            flips ^= swap & g & !f;
            g = g.wrapping_sub(swap).wrapping_add((f ^ positive) & odd);
            q = q.wrapping_sub(swap).wrapping_add((u ^ positive) & odd);
            r = r.wrapping_sub(swap).wrapping_add((v ^ positive) & odd);
            let next_v = v.wrapping_add(r & swap);
            turns = turns.wrapping_add(((next_v ^ v) as Unsigned).wrapping_shr(top) as Word);
            (f, u, v) = (f.wrapping_add(g & swap), u.wrapping_add(q & swap) << 1, next_v << 1);
            (zeta, g, halved_by) = ((zeta ^ swap).wrapping_sub(1), g >> 1, halved_by ^ f);
        });
        *self = Self { zeta, flips: flips ^ halved_by ^ halved_by >> 1, turns };
        [[u, v], [q, r]]
    }
}
