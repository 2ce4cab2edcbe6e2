//! Modular products, each by the route that `route` chooses.

use super::element::{Element, Factors};
use super::operation::{Input, Operation};
use super::reducer::{Reducer, ReducerOf};
use super::remainder::{reduce_operand, reduce_operands};
use super::route::{self, Public, Route, WIDEST_UNGUARDED, Work, choose, linked};
use super::vector::{self, FOR_PRODUCT, LongKernel};
use super::{needs_reduced, scalar};
use crate::arch::guarded;
use crate::limbs::{Double, wipe};

/// Returns `a·b mod n`, or `a² mod n` without a `b`, for any operands.
#[inline(always)]
pub(crate) fn mul_any<const L: usize>(p: &ReducerOf<L>, a: &[u64; L], b: Option<&[u64; L]>) -> [u64; L] {
    if takes_any_operands(p) {
        in_one_step(p, a, b, Input::ANY)
    } else if const { L <= WIDEST_UNGUARDED } {
        reduce_first(p, a, b)
    } else {
        guarded(wipe::division::<L>, || reduce_first(p, a, b))
    }
}

/// The same for operands below `n`.
#[inline(always)]
pub(crate) fn mul_reduced<const L: usize>(p: &ReducerOf<L>, a: &[u64; L], b: Option<&[u64; L]>) -> [u64; L] {
    needs_reduced(p, [a, b.unwrap_or(a)]);
    in_one_step(p, a, b, Input::PRODUCT)
}

/// Multiplies `a` by `b`, both below `n`, and copies neither.
#[inline(always)]
pub(crate) fn mul_assign<const L: usize>(p: &ReducerOf<L>, a: &mut [u64; L], b: &[u64; L]) {
    needs_reduced(p, [a, b]);
    assign_in_one_step(p, a, b, Input::PRODUCT);
}

/// Returns `x·c mod n`, given `ratio = ⌊c·B^(L+1) / n⌋`. Needs `x` and `c` below `n`.
#[inline(always)]
pub(crate) fn mul_shoup<const L: usize>(
    p: &ReducerOf<L>,
    x: &[u64; L],
    c: &[u64; L],
    ratio: &Double<L>,
) -> [u64; L] {
    needs_reduced(p, [x, c]);
    match choose::<L>(Work::Shoup, p) {
        Route::Ratio => scalar::mul_shoup(p, x, c, ratio),
        _ => in_one_step(p, x, Some(c), Input::PRODUCT),
    }
}

/// Multiplies each of `xs` by its factor modulo `n`. `input` is `Input::PRODUCT` if all are below `n`, and else `Input::ANY`.
#[inline]
pub(crate) fn mul_slice<const L: usize, T: Element<L>>(
    p: &ReducerOf<L>,
    xs: &mut [T],
    ys: Factors<'_, T>,
    input: Input,
) {
    let done = match choose::<L>(Work::Slice(xs.len()), p) {
        Route::Ifma(engine) if const { linked(Work::Slice(0), L).0 } => {
            vector::Batch::mul_slice(engine, p, xs, ys)
        }
        Route::Avx2(engine) if const { linked(Work::Slice(0), L).1 } => {
            vector::Batch::mul_slice(engine, p, xs, ys)
        }
        _ => 0,
    };
    for (i, x) in xs.iter_mut().enumerate().skip(done) {
        let y = match ys {
            Factors::Each(ys) => &ys[i],
            Factors::All(y) => y,
        };
        if input != Input::ANY || takes_any_operands(p) {
            assign_in_one_step(p, x.limbs_mut(), y.limbs(), input);
        } else {
            *x.limbs_mut() = reduce_first(p, x.limbs(), Some(y.limbs()));
        }
    }
}

/// Wipes as deep as the route of a slice or of a dot product goes.
#[inline(always)]
pub(crate) fn wipe_after<const L: usize>(work: Work, p: &ReducerOf<L>) {
    match choose::<L>(work, p) {
        Route::Avx2(_) => wipe::slice_on_avx2::<L>(),
        route => wipe::slice::<L>(matches!(route, Route::Ifma(_))),
    }
}

/// Returns whether one step takes any operands of `L` limbs, and is faster than reducing them first.
#[inline(always)]
fn takes_any_operands<const L: usize>(p: &ReducerOf<L>) -> bool {
    let gains_by_reducing =
        route::reducing_pays(Public::of(p, L)) && Reducer::fitted_for(p, Input::ANY).is_none();
    p.shape.is_direct(L)
        && !gains_by_reducing
        && (p.shape.spare() <= vector::MOST_SPARE || LongKernel::choose::<L, FOR_PRODUCT>(p).is_none())
}

/// Needs an `input` of `Input::PRODUCT`, unless `takes_any_operands`.
#[inline(always)]
fn in_one_step<const L: usize>(
    p: &ReducerOf<L>,
    a: &[u64; L],
    b: Option<&[u64; L]>,
    input: Input,
) -> [u64; L] {
    let Some(kernel) = LongKernel::choose::<L, FOR_PRODUCT>(p) else {
        return scalar::on_copy(p, a, || Operation::times(b), input);
    };
    let mut product = *a;
    kernel.mul_assign(p, &mut product, b.map(|b| &b[..]));
    product
}

#[inline(always)]
fn assign_in_one_step<const L: usize>(p: &ReducerOf<L>, a: &mut [u64; L], b: &[u64; L], input: Input) {
    match LongKernel::choose::<L, FOR_PRODUCT>(p) {
        Some(kernel) => kernel.mul_assign(p, a, Some(b)),
        None => scalar::mul_assign(p, a, b, input),
    }
}

#[inline(never)]
fn reduce_first<const L: usize>(p: &ReducerOf<L>, a: &[u64; L], b: Option<&[u64; L]>) -> [u64; L] {
    match b {
        Some(b) => {
            let [a, b] = &reduce_operands(p, a, b);
            mul_reduced(p, a, Some(b))
        }
        None => mul_reduced(p, &reduce_operand(p, a), None),
    }
}
