//! Sums of products, with one reduction for all their terms.

use super::operation::{Input, Operands, Operation};
use super::reducer::ReducerOf;
use super::{Element, scalar, vector};
use crate::arch;

/// Returns whether `dot` of `len` terms, other than one, should be faster than reducing each product.
#[inline(always)]
pub(crate) fn dot_pays<const L: usize>(p: &ReducerOf<L>, len: usize) -> bool {
    // The products of `dot` are as long as the type, but those of the operators follow the modulus.
    match p.shape.limbs {
        _ if !vector::is_outdone_by_dot::<L>(p, len) => false,
        k if k == L => true,
        k => 4 * k > 3 * L && len >= 8 || 2 * k > L && vector::takes_dot::<L>(len),
    }
}

/// Returns the sum of the products of `xs` and `ys`, modulo `n`. Needs equal lengths.
#[inline(always)]
pub(crate) fn dot<const L: usize, T: Element<L>>(
    (p, n): (&ReducerOf<L>, &[u64; L]),
    xs: &[T],
    ys: &[T],
    operands: Operands,
) -> [u64; L] {
    if matches!(operands, Operands::Reduced) && p.shape.limbs == L && !vector::takes_dot::<L>(xs.len()) {
        scalar::dot_of_residues((p, n), xs, ys)
    } else {
        dot_of_any(p, xs, ys)
    }
}

/// Lets the sum grow into one more limb, and reduces that limb first.
#[inline(never)]
fn dot_of_any<const L: usize, T: Element<L>>(p: &ReducerOf<L>, xs: &[T], ys: &[T]) -> [u64; L] {
    // Fewer than 2^64 products fit in 2L + 1 limbs, and dividing needs a zero above them.
    let (mut buffer, mut product) = ([[0; L]; 4], [[0; L]; 2]);
    let sum = &mut buffer.as_flattened_mut()[..2 * L + 2];
    let done = vector::dot(&mut sum[..=2 * L], xs, ys);
    for (x, y) in xs[done..].iter().zip(&ys[done..]) {
        scalar::widening_mul(&mut product, x.limbs(), y.limbs());
        arch::add_interleaved(&mut sum[..=2 * L], product.as_flattened(), 0);
    }
    if p.shape.limbs < L {
        scalar::divide(p, sum);
        buffer[0][p.shape.limbs..].fill(0);
        return buffer[0];
    }
    scalar::reduce_one_more_limb(p, &mut sum[L..]);
    let [low, high, ..] = &mut buffer;
    scalar::apply::<L>(p, low, Operation::Extend(high), Input::TopBelowN);
    arch::copy_by_limbs(low)
}
