//! A sum of products of residues, which is kept small enough for one reduction. `B` is 2^64.

use super::products::Products;
use super::sums::reduce_sum;
use super::table::with_called_products;
use super::unrolled::Unrolled;
use super::{in_place, on_copy_inline};
use crate::arch::{self, copy_by_limbs};
use crate::kernel::element::Element;
use crate::kernel::operation::{Input, Operation};
use crate::kernel::reducer::Reducer;
use crate::kernel::route::{WIDEST_INLINED, is_inlined};
use crate::limbs::Double;

/// Returns the sum of the products of `xs` and `ys`, modulo `n`.
///
/// Needs `n` of `L` limbs, operands below `n`, and equal lengths.
#[inline(always)]
pub(in crate::kernel) fn dot_of_residues<const L: usize, T: Element<L>>(
    modulus: (&Reducer, &[u64; L]),
    xs: &[T],
    ys: &[T],
) -> [u64; L] {
    if const { is_inlined(L) }
        && let Some(rows) = arch::fast_rows()
    {
        let mut sum = [[0; L]; 2];
        add_products(&Unrolled::<_, L>(rows), &mut sum, modulus, xs, ys);
        return on_copy_inline(
            rows,
            modulus.0,
            &sum[0],
            || Operation::Extend(&sum[1]),
            Input::products(xs.len()),
        );
    }
    let mut sum = [[0; L]; 2];
    call(&mut sum, modulus, xs, ys);
    let [low, high] = &mut sum;
    in_place::<L>(modulus.0, low, Operation::Extend(high), Input::products(xs.len()));
    copy_by_limbs(low)
}

#[inline(never)]
fn call<const L: usize, T: Element<L>>(
    sum: &mut Double<L>,
    modulus: (&Reducer, &[u64; L]),
    xs: &[T],
    ys: &[T],
) {
    with_called_products!(L, |products| add_products(products, sum, modulus, xs, ys));
}

/// Sets `sum`, which is 0, to that of the products, less a multiple of `n·B^L` that leaves its top `L` limbs below `n`.
#[inline(always)]
fn add_products<const L: usize, T: Element<L>>(
    products: &impl Products,
    sum: &mut Double<L>,
    (p, n): (&Reducer, &[u64; L]),
    xs: &[T],
    ys: &[T],
) {
    // So many products are below n·B^L together. After each further group, the sum is below twice that.
    let group = 1usize << p.shape.spare().min(16);
    let (mut product, ys) = ([[0; L]; 2], &ys[..xs.len()]);
    for i in 0..xs.len() {
        // A long sum is in memory anyway, so its first term can go straight there.
        let starts_sum = usize::BITS == 64 && L > WIDEST_INLINED && i == 0;
        let out = if starts_sum { &mut *sum } else { &mut product };
        products.mul(out.as_flattened_mut(), xs[i].limbs(), ys[i].limbs());
        if starts_sum {
            continue;
        }
        let carry = arch::add_interleaved(sum.as_flattened_mut(), product.as_flattened(), 0);
        if i >= group && ((i + 1) & (group - 1) == 0 || i + 1 == xs.len()) {
            reduce_sum(&mut sum[1], carry, (n, p.shape.bits));
        }
    }
}
