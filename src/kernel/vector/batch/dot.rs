//! Sums of products with one term in each lane. They need no reduction until the end.

use super::columns::{Columns, Digits, MOST_DIGITS, carry, headroom, mul_add};
use super::geometry::Geometry;
use super::{Multiplier, transpose};
use crate::arch::Lanes;
use crate::kernel::Element;
use crate::limbs::adc;

const fn digit_count(limbs: usize, bits: u32) -> usize {
    Geometry::of_type(limbs, bits).digits
}

/// Carries the `2D` columns into one more, which gains less than 1 for each product.
#[inline(always)]
fn settle<E: Multiplier<N>, const N: usize, const L: usize>(engine: E, columns: &mut Columns<E, N>) {
    let top = 2 * digit_count(L, E::BITS);
    columns[top] = columns[top].add(carry(engine, &mut columns[..top]));
}

/// Sets `sum`, of `2L + 1` limbs, to that of the products in the whole groups of `N`, and returns how many that is.
///
/// It has its own frame, as `Batch::mul_slice` has.
#[inline(never)]
pub(in crate::kernel) fn dot<E: Multiplier<N>, const N: usize, const L: usize, T: Element<L>>(
    engine: E,
    sum: &mut [u64],
    xs: &[T],
    ys: &[T],
) -> usize {
    let (xs, ys) = (xs.as_chunks().0, ys.as_chunks().0);
    let totals = engine.enter(
        #[inline(always)]
        || {
            let (zero, d) = (engine.splat(0), const { digit_count(L, E::BITS) });
            let most_terms = const { headroom::<E, N>() / digit_count(L, E::BITS) };
            let mut room = most_terms;
            let (mut x, mut y, mut columns): (Digits<E, N>, Digits<E, N>, Columns<E, N>) =
                ([zero; _], [zero; _], [zero; _]);
            for (xs, ys) in xs.iter().zip(ys) {
                if room == 0 {
                    settle::<E, N, L>(engine, &mut columns);
                    room = most_terms;
                }
                transpose::load(engine, &mut x[..d], xs);
                transpose::load(engine, &mut y[..d], ys);
                mul_add(engine, &mut columns[..2 * d], 0, &x[..d], &y[..d]);
                room -= 1;
            }
            settle::<E, N, L>(engine, &mut columns);
            let mut totals = [0; 2 * MOST_DIGITS + 1];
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
