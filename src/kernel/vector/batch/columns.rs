//! Products and carries of numbers that have one vector for each digit.
//!
//! A *column* is the sum of all partial products of one weight. A *clean* digit is one that has been carried, and so is below `β`.

use super::multiplier::Multiplier;
use crate::arch::{Engine, Lanes};
use crate::limbs::unrolled;

/// The most digits of a number: those of six limbs on AVX2, which are more than those of nine on IFMA.
pub(super) const MOST_DIGITS: usize = 14;

/// Room for a number and one more digit.
pub(super) type Digits<E, const N: usize> = [<E as Engine<N>>::Lanes; MOST_DIGITS + 1];
/// Room for a product and one more column.
pub(super) type Columns<E, const N: usize> = [<E as Engine<N>>::Lanes; 2 * MOST_DIGITS + 1];

/// Returns how many products of two digits a column can hold, on top of a digit and a carry.
pub(super) const fn headroom<E: Multiplier<N>, const N: usize>() -> usize {
    ((1 << (64 - 2 * E::BITS as usize / E::SPREAD)) - 2) / E::SPREAD
}

/// Adds to `out` the columns of `a·b` from `first` up, as many as fit. A `first` that has wrapped below zero works too.
#[inline(always)]
pub(super) fn mul_add<E: Multiplier<N>, const N: usize>(
    engine: E,
    out: &mut [E::Lanes],
    first: usize,
    a: &[E::Lanes],
    b: &[E::Lanes],
) {
    add_products(engine, out, first, (a, b), |_, _| true);
}

/// Sets the zeroed `out` to the columns of `a²`, as many as fit.
#[inline(always)]
pub(super) fn square<E: Multiplier<N>, const N: usize>(engine: E, out: &mut [E::Lanes], a: &[E::Lanes]) {
    add_products(engine, out, 0, (a, a), |i, j| i < j);
    for column in &mut *out {
        *column = column.add(*column);
    }
    for (i, &digit) in a.iter().enumerate() {
        for part in 0..E::SPREAD {
            if let Some(column) = out.get_mut(2 * i + part) {
                *column = E::mul_add(part, *column, digit, digit);
            }
        }
    }
}

/// `mul_add` for only those products `a[i]·b[j]` that are `wanted`.
#[inline(always)]
fn add_products<E: Multiplier<N>, const N: usize>(
    engine: E,
    out: &mut [E::Lanes],
    first: usize,
    (a, b): (&[E::Lanes], &[E::Lanes]),
    wanted: impl Fn(usize, usize) -> bool,
) {
    // High halves have sums of their own, which halves the chains of dependent instructions.
    let mut highs: Columns<E, N> = [engine.splat(0); _];
    let highs = &mut highs[..if E::SPREAD == 2 { out.len() } else { 0 }];
    unrolled!(if true, i in 0..a.len() => for (j, &b) in b.iter().enumerate() {
        if let Some(low) = out.get_mut((i + j).wrapping_sub(first)) && wanted(i, j) {
            *low = E::mul_add(0, *low, a[i], b);
        }
        if let Some(high) = highs.get_mut((i + j + 1).wrapping_sub(first)) && wanted(i, j) {
            *high = E::mul_add(1, *high, a[i], b);
        }
    });
    for (low, &high) in out.iter_mut().zip(&*highs) {
        *low = low.add(high);
    }
}

/// Leaves clean digits, and returns the carry out of the top one.
#[inline(always)]
pub(super) fn carry<E: Multiplier<N>, const N: usize>(engine: E, digits: &mut [E::Lanes]) -> E::Lanes {
    let mut carry = engine.splat(0);
    for digit in digits {
        let sum = digit.add(carry);
        (*digit, carry) = (sum.and(engine.splat((1 << E::BITS) - 1)), sum.shr(E::BITS));
    }
    carry
}

/// `carry` for digits that will only be multiplied, and so may keep the bits that the multiplier does not read.
#[inline(always)]
pub(super) fn carry_factors<E: Multiplier<N>, const N: usize>(engine: E, digits: &mut [E::Lanes]) {
    let mut carry = engine.splat(0);
    for digit in digits {
        let sum = digit.add(carry);
        (*digit, carry) = (engine.factor(sum), sum.shr(E::BITS));
    }
}

/// `carry` for digits of either sign, below 2^61 in magnitude. It drops the carry out of the top one.
#[inline(always)]
pub(super) fn carry_signed<E: Multiplier<N>, const N: usize>(engine: E, digits: &mut [E::Lanes]) {
    // AVX2 has no signed shift. So each digit borrows enough from the next to be positive.
    const LOAN: u64 = 1 << 62;
    for (i, digit) in digits.iter_mut().enumerate() {
        *digit = digit.add(engine.splat(if i == 0 { LOAN } else { LOAN - (LOAN >> E::BITS) }));
    }
    carry(engine, digits);
}
