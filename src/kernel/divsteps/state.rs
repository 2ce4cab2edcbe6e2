//! The long numbers of a gcd or an inversion, in signed digits, and their update by the matrix of a batch of divsteps.

#![allow(clippy::unnecessary_cast, reason = "a word has 32 bits on some targets")]

use super::batch::{BATCH, Matrix, dot};
use crate::limbs::divsteps::{DoubleWord, Unsigned, Word};
use crate::limbs::{Mask, each, limb_or_zero, mul_low, mul_signed};

pub(super) const DIGIT: Word = (1 << BATCH) - 1;

/// One digit of each number, in base `β`. Every digit but the top one is in `[0, β)`.
pub(super) type Column = [Word; 5];

// The places in a column: the values f and g, then their factors, then the modulus. Modulo n, each
// value is its factor times x.
pub(super) const VALUES: usize = 0;
pub(super) const FACTORS: usize = 2;
pub(super) const N: usize = 4;

/// Returns the columns for a type of `L` limbs, which has a constant number of them, or all if `L` is 0.
///
/// Each function that takes an `L` starts with this. With 0, it is compiled once for all types.
#[inline(always)]
pub(super) const fn sized<const L: usize>(columns: &mut [Column]) -> &mut [Column] {
    if L == 0 { columns } else { columns.split_at_mut(const { (64 * L + 2).div_ceil(BATCH as usize) }).0 }
}

/// The words in a limb.
const WORDS: usize = (64 / Word::BITS) as usize;

#[inline(always)]
const fn is_high_half(word: usize) -> bool {
    WORDS == 2 && word & 1 == 1
}

/// Returns the digit of `x` from bit `start` up, in shifts of single words.
#[inline(always)]
const fn digit_at(x: &[u64], start: usize) -> Word {
    #[inline(always)]
    const fn word(x: &[u64], i: usize) -> Unsigned {
        let limb = limb_or_zero(x, i / WORDS);
        (if is_high_half(i) { limb >> 32 } else { limb }) as Unsigned
    }
    let (i, shift) = (start / Word::BITS as usize, start as u32 % Word::BITS);
    (word(x, i) >> shift | word(x, i + 1) << 1 << (Word::BITS - 1 - shift)) as Word & DIGIT
}

/// Fills `columns` with the start of `gcd(n, x)`.
#[inline(always)]
pub(super) const fn start(columns: &mut [Column], n: &[u64], x: &[u64]) {
    each!(i in 0..columns.len() => {
        let (n, x) = (digit_at(n, i * BATCH as usize), digit_at(x, i * BATCH as usize));
        columns[i] = [n, x, 0, 0, n];
    });
    columns[0][FACTORS + 1] = 1;
}

/// Sets `out`, which is 0, to the number in one `place` of the columns. It keeps the bits that fit, and needs a number that is not negative.
#[inline(never)]
pub(super) const fn write_limbs<const L: usize>(out: &mut [u64], columns: &mut [Column], place: usize) {
    #[inline(always)]
    const fn write(out: &mut [u64], i: usize, word: Unsigned) {
        if i / WORDS < out.len() {
            let word = word as u64;
            out[i / WORDS] |= if is_high_half(i) { word << 32 } else { word };
        }
    }
    let columns = sized::<L>(columns);
    // Word `i` has `filled` bits so far.
    let (mut i, mut word, mut filled) = (0, 0, 0);
    each!(j in 0..columns.len() => {
        let digit = columns[j][place] as Unsigned;
        (word, filled) = (word | digit << filled, filled + BATCH);
        if filled >= Word::BITS {
            write(out, i, word);
            (i, filled) = (i + 1, filled - Word::BITS);
            word = digit >> (BATCH - filled);
        }
    });
    write(out, i, word);
}

#[inline(always)]
pub(super) const fn is_negative(columns: &[Column], place: usize) -> Mask {
    Mask::negative(columns[columns.len() - 1][place] as _)
}

/// Adds `n` to one number if `add` is true, then negates it if `negate` is.
#[inline(never)]
pub(super) const fn adjust<const L: usize>(columns: &mut [Column], place: usize, add: Mask, negate: Mask) {
    let columns = sized::<L>(columns);
    let (len, flip, mut carry): (_, _, Word) = (columns.len(), negate.keep(u64::MAX) as Word, 0);
    each!(i in 0..len => {
        let sum = columns[i][place].wrapping_add(add.keep(columns[i][N] as u64) as Word);
        carry = carry.wrapping_add((sum ^ flip).wrapping_sub(flip));
        columns[i][place] = if i + 1 < len { carry & DIGIT } else { carry };
        carry >>= BATCH;
        #[cfg(target_arch = "arm")]
        crate::limbs::keep_rolled();
    });
}

/// Moves the top digit of each value into the one below. Needs two columns.
///
/// Returns 0 if those are then at most `2β` in magnitude. If not, the values are lost.
#[inline(always)]
pub(super) fn drop_top_digit(columns: &mut [Column]) -> Word {
    let ([below, top], mut excess) = (columns.last_chunk_mut().unwrap(), 0);
    for place in [VALUES, VALUES + 1] {
        below[place] = below[place].wrapping_add(top[place] << BATCH);
        excess |= top[place].wrapping_add(2) >> 2;
    }
    excess
}

/// Returns `acc + a·b`.
#[inline(always)]
pub(super) const fn mul_add_signed(acc: DoubleWord, a: Word, b: Word) -> DoubleWord {
    acc.wrapping_add(mul_signed(a, b))
}

/// Sets the pair of numbers at `PAIR` to `(matrix·pair + multiples·n) / β`, which must be exact.
///
/// Only the factors get `multiples`.
#[cfg_attr(target_pointer_width = "64", inline(always))]
#[cfg_attr(not(target_pointer_width = "64"), inline(never))]
pub(super) const fn transform<const L: usize, const PAIR: usize>(
    columns: &mut [Column],
    matrix: &Matrix,
    multiples: [Word; 2],
) {
    /// Adds one column to `sums`, and shifts a digit out of each. They stay below 8β²: three products
    /// of at most 2β² and a carry.
    #[inline(always)]
    const fn turn<const PAIR: usize>(
        sums: &mut [DoubleWord; 2],
        column: &Column,
        matrix: &Matrix,
        multiples: [Word; 2],
    ) -> [Word; 2] {
        let mut digits = [0; 2];
        each!(row in 0..2 => {
            let mut sum = mul_add_signed(sums[row], matrix[row][0], column[PAIR]);
            sum = mul_add_signed(sum, matrix[row][1], column[PAIR + 1]);
            if PAIR == FACTORS {
                sum = mul_add_signed(sum, multiples[row], column[N]);
            }
            (digits[row], sums[row]) = (sum as Word & DIGIT, sum >> BATCH);
        });
        digits
    }
    let (Some((mut below, mut above)), mut sums) = (sized::<L>(columns).split_first_mut(), [0; 2]) else {
        return;
    };
    turn::<PAIR>(&mut sums, below, matrix, multiples);
    while let [column, rest @ ..] = above {
        [below[PAIR], below[PAIR + 1]] = turn::<PAIR>(&mut sums, column, matrix, multiples);
        (below, above) = (column, rest);
        // The loop of the values has registers to spare, and gains from being unrolled.
        #[cfg(target_arch = "arm")]
        if PAIR == FACTORS {
            crate::limbs::keep_rolled();
        }
    }
    [below[PAIR], below[PAIR + 1]] = [sums[0] as Word, sums[1] as Word];
}

/// Returns the multiples of `n` for the transform of the factors. Needs both in `(−2n, n]`, and keeps them so.
#[inline(always)]
pub(super) const fn multiples(columns: &[Column], matrix: &Matrix, n_inverse: Word) -> [Word; 2] {
    // Add n to each negative factor, which leaves |matrix·factors| ≤ β·n. Then take off
    // the multiple of n, below β·n, that clears the low digit.
    let negative = [is_negative(columns, FACTORS), is_negative(columns, FACTORS + 1)];
    let mut multiples = [0; 2];
    each!(row in 0..2 => {
        let [u, v] = matrix[row];
        let lift = negative[0].keep(u as u64).wrapping_add(negative[1].keep(v as u64)) as Word;
        let low = dot(matrix[row], columns[0][FACTORS], columns[0][FACTORS + 1]);
        let clear = (mul_low(low as u64, n_inverse as u64) as Word).wrapping_add(lift) & DIGIT;
        multiples[row] = lift.wrapping_sub(clear);
    });
    multiples
}
