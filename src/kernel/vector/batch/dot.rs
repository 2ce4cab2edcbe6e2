//! Sums of products with one term in each lane. They need no reduction until the end.

use super::geometry::digit_count;
use super::{Element, MAX_DIGITS, Multiplier, OperandDigits, ProductColumns, carry, mul_add, transpose};
use crate::arch::Lanes;
use crate::limbs::adc;

/// Returns how many products of `L` limbs the columns can take, on top of a digit and a carry.
const fn headroom<E: Multiplier<N>, const N: usize, const L: usize>() -> usize {
    let terms = 1 << (64 - 2 * E::BITS as usize / E::SPREAD);
    (terms - 2) / (E::SPREAD * digit_count(L, E::BITS))
}

/// Carries the `2D` columns into one more, which gains less than 1 for each product.
#[inline(always)]
fn settle<E: Multiplier<N>, const N: usize, const L: usize>(engine: E, columns: &mut ProductColumns<E, N>) {
    let top = 2 * digit_count(L, E::BITS);
    columns[top] = columns[top].add(carry(engine, &mut columns[..top]));
}

/// Sets `sum`, of `2L + 1` limbs, to that of the products in the whole groups of `N`, and returns how many that is.
pub(in crate::kernel::vector) fn dot<E: Multiplier<N>, const N: usize, const L: usize, T: Element<L>>(
    engine: E,
    sum: &mut [u64],
    xs: &[T],
    ys: &[T],
) -> usize {
    let (xs, ys) = (xs.as_chunks().0, ys.as_chunks().0);
    let totals = engine.enter(
        #[inline(always)]
        || {
            let (zero, d, mut room) = (engine.splat(0), digit_count(L, E::BITS), headroom::<E, N, L>());
            let (mut x, mut y, mut columns): (
                OperandDigits<E, N>,
                OperandDigits<E, N>,
                ProductColumns<E, N>,
            ) = ([zero; _], [zero; _], [zero; _]);
            for (xs, ys) in xs.iter().zip(ys) {
                if room == 0 {
                    settle::<E, N, L>(engine, &mut columns);
                    room = headroom::<E, N, L>();
                }
                transpose::load(engine, &mut x, xs);
                transpose::load(engine, &mut y, ys);
                mul_add(engine, &mut columns[..2 * d], 0, &x[..d], &y[..d]);
                room -= 1;
            }
            settle::<E, N, L>(engine, &mut columns);
            let mut totals = [0; 2 * MAX_DIGITS + 1];
            for i in 0..=2 * d {
                totals[i] = columns[i].to_array().into_iter().fold(0, u64::wrapping_add);
            }
            totals
        },
    );

    // Each limb gathers the columns that start in it, and passes on what does not fit.
    let mut gathered = [[0u128; L]; 4];
    for (&total, i) in totals[..=2 * digit_count(L, E::BITS)].iter().zip(0..) {
        let start = i * E::BITS as usize;
        let limb = &mut gathered.as_flattened_mut()[start / 64];
        *limb = limb.wrapping_add(u128::from(total) << (start % 64));
    }
    let (mut above, mut carry) = (0, 0);
    for (limb, &gathered) in sum.iter_mut().zip(gathered.as_flattened()) {
        ((*limb, carry), above) = (adc(gathered as u64, above, carry), (gathered >> 64) as u64);
    }
    N * xs.len()
}
