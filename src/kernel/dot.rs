//! Sums of products, each by the route that `route` chooses.

use super::operation::{Input, Operation};
use super::product::{mul_any, mul_reduced};
use super::reducer::ReducerOf;
use super::route::{IfmaEngine, Route, Work, choose, linked};
use super::{Element, scalar, vector};
use crate::arch::{self, Avx2Engine};

/// Returns the sum of the products of `xs` and `ys`, modulo `n`. Needs equal lengths.
///
/// `input` is `Input::PRODUCT` if all are below `n`, and else `Input::ANY`.
#[inline(always)]
pub(crate) fn dot<const L: usize, T: Element<L>>(
    (p, n): (&ReducerOf<L>, &[u64; L]),
    xs: &[T],
    ys: &[T],
    input: Input,
) -> [u64; L] {
    if let ([x], [y]) = (xs, ys) {
        return product_of(p, x, y, input);
    }
    match choose::<L>(Work::Dot(xs.len()), p) {
        Route::Plain => reduce_each((p, n), xs, ys, input),
        Route::OneReduction if input != Input::ANY && p.shape.limbs == L => {
            scalar::dot_of_residues((p, n), xs, ys)
        }
        route => dot_of_any(route, p, xs, ys),
    }
}

#[inline(always)]
fn product_of<const L: usize, T: Element<L>>(p: &ReducerOf<L>, x: &T, y: &T, input: Input) -> [u64; L] {
    if input == Input::ANY {
        mul_any(p, x.limbs(), Some(y.limbs()))
    } else {
        mul_reduced(p, x.limbs(), Some(y.limbs()))
    }
}

#[inline(never)]
fn reduce_each<const L: usize, T: Element<L>>(
    (p, n): (&ReducerOf<L>, &[u64; L]),
    xs: &[T],
    ys: &[T],
    input: Input,
) -> [u64; L] {
    let mut sum = [0; L];
    for i in 0..xs.len() {
        let product = product_of(p, &xs[i], &ys[i], input);
        sum = if i == 0 { product } else { scalar::add_mod(&sum, &product, (n, p.shape.bits)) };
    }
    sum
}

/// Lets the sum grow into one more limb, and reduces that limb first.
#[inline(never)]
fn dot_of_any<const L: usize, T: Element<L>>(
    route: Route<IfmaEngine, Avx2Engine>,
    p: &ReducerOf<L>,
    xs: &[T],
    ys: &[T],
) -> [u64; L] {
    // Fewer than 2^64 products fit in 2L + 1 limbs, and dividing needs a zero above them.
    let (mut buffer, mut product) = ([[0; L]; 4], [[0; L]; 2]);
    let sum = &mut buffer.as_flattened_mut()[..2 * L + 2];
    let done = match route {
        Route::Ifma(engine) if const { linked(Work::Dot(0), L).0 } => {
            vector::dot(engine, &mut sum[..=2 * L], xs, ys)
        }
        Route::Avx2(engine) if const { linked(Work::Dot(0), L).1 } => {
            vector::dot(engine, &mut sum[..=2 * L], xs, ys)
        }
        _ => 0,
    };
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
    scalar::in_place::<L>(p, low, Operation::Extend(high), Input::TOP_BELOW_N);
    arch::copy_by_limbs(low)
}
