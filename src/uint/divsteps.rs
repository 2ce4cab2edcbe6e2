//! Bernstein and Yang's divsteps, in the half-delta form, for gcds and inverses.
//!
//! A divstep maps `(δ, f, g)`, with `f` odd, to `(1 − δ, g, (g − f)/2)` if `δ > 0` and `g` is odd,
//! and else to `(1 + δ, f, (g + (g mod 2)·f)/2)`. From `δ = 1/2` and `0 ≤ g ≤ f ≤ 2^b`, any `N`
//! steps with `4096·N ≥ 9437·b + 1` end at `g = 0` and `f = ±gcd`. That is the theorem
//! `DIVSTEP_ENDTOEND_BITS_SIMPLE`, proved in HOL Light in AWS's s2n-bignum.

use crate::limbs::{Mask, bits_at, each, mul_add_signed, mul_low};
use crate::uint::Uint;
use core::hint::black_box;

/// The steps in a batch, and the bits in a digit.
const BATCH: u32 = 60;
const DIGIT: i64 = (1 << BATCH) - 1;

/// `zeta` is `−δ − 1/2`, and `δ` starts at 1/2.
const FIRST_ZETA: i64 = -1;

const fn are_enough(steps: u64, bits: u32) -> bool {
    4096 * steps > 9437 * bits as u64
}

/// Maps `(f, g)` to `2^steps` times their later values. Each row's magnitudes sum to at most `2^steps`.
type Matrix = [[i64; 2]; 2];

/// Returns `row · (x, y)` modulo 2^64.
#[inline(always)]
const fn dot(row: [i64; 2], x: i64, y: i64) -> i64 {
    mul_low(row[0] as u64, x as u64).wrapping_add(mul_low(row[1] as u64, y as u64)) as i64
}

/// Runs 20 steps, which the low 20 bits of `f` and `g` decide.
#[inline(always)]
const fn twenty_steps(zeta: &mut i64, f: i64, g: i64) -> Matrix {
    // Each word holds a value in (−2^20, 2^20) and, at bits 21 and 42, its row of the matrix, with
    // entries in (−2^20, 2^20]. One addition and one shift then update all three.
    const LOW: i64 = (1 << 20) - 1;
    let (mut f, mut g) = (f & LOW | 1 << (21 + 20), g & LOW | 1 << (42 + 20));

    // A barrier on each mask would sit on the critical path. Hiding this shift does its job:
    // the optimiser cannot tell that the masks have only two values.
    let top = black_box(63);
    let mut odd = (g << 63).wrapping_shr(top);
    each!(_step in 0..20 => {
        let positive = zeta.wrapping_shr(top);
        let swap = positive & odd;
        let sum = g.wrapping_sub(swap).wrapping_add((f ^ positive) & odd);
        (*zeta, f, g) = ((*zeta ^ swap).wrapping_sub(1), f ^ (f ^ g) & swap, sum >> 1);
        odd = (sum << 62).wrapping_shr(top);
    });
    [unpack(f), unpack(g)]
}

#[inline(always)]
const fn unpack(word: i64) -> [i64; 2] {
    // The bias makes the two low fields non-negative, so that they borrow nothing.
    const BIAS: i64 = (1 << 20) - 1;
    let word = word.wrapping_add(BIAS << 21 | BIAS);
    [(word >> 21 & ((1 << 21) - 1)).wrapping_sub(BIAS), word >> 42]
}

/// Runs a batch of steps, given the low digits of `f` and `g`.
#[inline]
const fn batch(zeta: &mut i64, mut f: i64, mut g: i64) -> Matrix {
    let mut total = [[1, 0], [0, 1]];
    each!(_part in 0..BATCH / 20 => {
        let [top, bottom] = twenty_steps(zeta, f, g);
        (f, g) = (dot(top, f, g) >> 20, dot(bottom, f, g) >> 20);
        let [[a, b], [c, d]] = total;
        total = [[dot(top, a, c), dot(top, b, d)], [dot(bottom, a, c), dot(bottom, b, d)]];
    });
    total
}

/// A signed number in base 2^60. Every digit but the top one is in `[0, 2^60)`.
#[derive(Clone, Copy)]
struct Signed<const L: usize>([[i64; L]; 2]);

impl<const L: usize> Signed<L> {
    /// Enough digits for any value of magnitude below `2^(64L + 1)`.
    const LEN: usize = (64 * L + 1).div_ceil(BATCH as usize);

    const fn new(x: &Uint<L>) -> Self {
        let mut out = [[0; L]; 2];
        each!(i in 0..Self::LEN => {
            out.as_flattened_mut()[i] = bits_at(&x.0, i as isize * BATCH as isize) as i64 & DIGIT;
        });
        Self(out)
    }

    /// Needs a value in `[0, 2^(64L))`.
    const fn to_uint(self) -> Uint<L> {
        let mut out = Uint::ZERO;
        let (mut i, mut offset) = (0, 0);
        // A limb starts a multiple of 4 bits into a digit, so two digits always cover it.
        each!(limb in 0..L => {
            out.0[limb] = (self.digit(i) as u64) >> offset | (self.digit(i + 1) as u64) << (BATCH - offset);
            (i, offset) = if offset == 56 { (i + 2, 0) } else { (i + 1, offset + 4) };
        });
        out
    }

    #[inline(always)]
    const fn digit(&self, i: usize) -> i64 {
        self.0.as_flattened()[i]
    }

    #[inline(always)]
    const fn is_negative(&self) -> Mask {
        Mask::negative(self.digit(Self::LEN - 1))
    }

    /// Adds `n` if `add` is true, then negates if `negate` is.
    const fn adjust(&mut self, n: &Self, add: Mask, negate: Mask) {
        let (flip, mut carry) = (negate.keep(u64::MAX) as i64, 0i64);
        each!(i in 0..Self::LEN => {
            let sum = self.digit(i).wrapping_add(add.keep(n.digit(i) as u64) as i64);
            carry = carry.wrapping_add((sum ^ flip).wrapping_sub(flip));
            self.0.as_flattened_mut()[i] = if i + 1 < Self::LEN { carry & DIGIT } else { carry };
            carry >>= BATCH;
        });
    }

    /// Sets `pair` to `(matrix·pair + multiples·n) / 2^60`, which must be exact.
    #[inline(always)]
    const fn transform(pair: &mut [Self; 2], matrix: &Matrix, multiples: Option<([i64; 2], &Self)>) {
        // Each sum stays below 2^123: three products of at most 2^121 and a carry.
        let mut sums = [0i128; 2];
        each!(i in 0..Self::LEN => {
            let (x, y) = (pair[0].digit(i), pair[1].digit(i));
            each!(row in 0..2 => {
                let mut sum = mul_add_signed(mul_add_signed(sums[row], matrix[row][0], x), matrix[row][1], y);
                if let Some((multiples, n)) = multiples {
                    sum = mul_add_signed(sum, multiples[row], n.digit(i));
                }
                if i > 0 {
                    pair[row].0.as_flattened_mut()[i - 1] = sum as i64 & DIGIT;
                }
                sums[row] = sum >> BATCH;
            });
        });
        each!(row in 0..2 => pair[row].0.as_flattened_mut()[Self::LEN - 1] = sums[row] as i64);
    }
}

/// Returns `1/x mod 2^(64L)` for an odd `x`, by Newton's iteration.
pub(crate) const fn wrapping_inverse<const L: usize>(x: &Uint<L>) -> Uint<L> {
    // An odd number is its own inverse modulo 8, and each turn doubles the right bits.
    let (mut inverse, mut right) = (*x, 3);
    while right < Uint::<L>::BITS {
        inverse = inverse.wrapping_mul(&Uint::from_u64(2).wrapping_sub(&x.wrapping_mul(&inverse)));
        right *= 2;
    }
    inverse
}

/// Sets `factors` to `matrix·factors / 2^60` modulo `n`. Needs both in `(−2n, n]`, and keeps them so.
#[inline(always)]
const fn update_factors<const L: usize>(
    factors: &mut [Signed<L>; 2],
    matrix: &Matrix,
    n: &Signed<L>,
    n_inverse: u64,
) {
    // Add n to each negative factor, which leaves |matrix·factors| ≤ 2^60·n. Then take off
    // the multiple of n, below 2^60·n, that clears the low digit.
    let negative = [factors[0].is_negative(), factors[1].is_negative()];
    let mut multiples = [0; 2];
    each!(row in 0..2 => {
        let [u, v] = matrix[row];
        let lift = negative[0].keep(u as u64).wrapping_add(negative[1].keep(v as u64)) as i64;
        let low = dot(matrix[row], factors[0].digit(0), factors[1].digit(0));
        let clear = (mul_low(low as u64, n_inverse) as i64).wrapping_add(lift) & DIGIT;
        multiples[row] = lift.wrapping_sub(clear);
    });
    Signed::transform(factors, matrix, Some((multiples, n)));
}

/// Returns `gcd(n, x)` and, if `INVERT` and that is 1, `1/x mod n`.
///
/// Needs `n` odd and `x ≤ n < 2^bits`.
pub(crate) const fn gcd_and_inverse<const L: usize, const INVERT: bool>(
    n: &Uint<L>,
    x: &Uint<L>,
    bits: u32,
) -> (Uint<L>, Uint<L>) {
    let n_inverse = wrapping_inverse(&Uint([n.0[0]])).0[0];
    let n = Signed::new(n);
    // Invariant: values ≡ factors·x (mod n).
    let mut values = [n, Signed::new(x)];
    let mut factors = [Signed::new(&Uint::ZERO), Signed::new(&Uint::ONE)];
    let (mut zeta, mut steps) = (FIRST_ZETA, 0);
    while !are_enough(steps, bits) {
        let matrix = batch(&mut zeta, values[0].digit(0), values[1].digit(0));
        Signed::transform(&mut values, &matrix, None);
        if INVERT {
            update_factors(&mut factors, &matrix, &n, n_inverse);
        }
        steps += BATCH as u64;
    }

    let ([mut gcd, _], [mut inverse, _]) = (values, factors);
    let (negative, never) = (gcd.is_negative(), Mask::TRUE.not());
    gcd.adjust(&n, never, negative);
    inverse.adjust(&n, inverse.is_negative(), negative);
    inverse.adjust(&n, inverse.is_negative(), never);
    (gcd.to_uint(), inverse.to_uint())
}

/// No input that a test can find needs every step, so these hold the code to the theorem instead.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::{check, integer, to_limbs};

    #[test]
    fn the_step_counts_are_the_theorem_s() {
        for (bits, least) in [(256, 590), (384, 885), (4096, 9438)] {
            assert_eq!([are_enough(least - 1, bits), are_enough(least, bits)], [false, true]);
        }
    }

    #[test]
    fn a_batch_is_sixty_divsteps_from_one_half() {
        check(2000, integer(128), &mut |x| {
            let [f0, g0] = to_limbs(&x).map(|limb| limb as i64 & DIGIT);
            let (mut twice_delta, mut f, mut g) = (1, f0 | 1, g0);
            for _ in 0..BATCH {
                (twice_delta, f, g) = match twice_delta > 0 && g & 1 == 1 {
                    true => (2 - twice_delta, g, (g - f) / 2),
                    false => (2 + twice_delta, f, (g + (g & 1) * f) / 2),
                };
            }
            let mut zeta = FIRST_ZETA;
            let apply = |[u, v]: [i64; 2]| mul_add_signed(mul_add_signed(0, u, f0 | 1), v, g0);
            assert_eq!(batch(&mut zeta, f0 | 1, g0).map(apply), [f, g].map(|x| i128::from(x) << BATCH));
            assert_eq!(-2 * zeta - 1, twice_delta);
        });
    }

    #[test]
    fn factors_stay_in_range_under_extreme_matrices() {
        const N: i64 = 1_000_003;
        let (n, n_inverse) = (Uint([N as u64]), wrapping_inverse(&Uint([N as u64])).0[0]);
        let (extremes, half) = ([1 - 2 * N, -N, -1, 0, N], 1 << (BATCH - 1));
        for (x, y) in extremes.into_iter().flat_map(|x| extremes.map(|y| (x, y))) {
            for [u, v] in [[2 * half - 1, 1], [1, 2 * half - 1], [half - 1, half], [half, 1 - half]] {
                let mut factors = [x, y].map(|x| Signed([[x & DIGIT], [x >> BATCH]]));
                update_factors(&mut factors, &[[u, v], [-u, -v]], &Signed::new(&n), n_inverse);
                let values = factors.map(|x| x.digit(0) + (x.digit(1) << BATCH));
                assert!(values.iter().all(|value| (1 - 2 * N..=N).contains(value)), "{values:?}");
            }
        }
    }
}
