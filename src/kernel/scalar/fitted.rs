//! Builds the kernels of a compile-time modulus that has a special form, and so a faster reduction of its own.
//!
//! An unrolled kernel is compiled in the user's crate, once for each such modulus, with its constants
//! built in. So a program has no code for a reduction that it does not use.

use super::bands::{BAND, Bands};
use super::products::{Looped, Products};
use super::sparse::{self, Known};
use super::unrolled::Unrolled;
use super::{barrett, fold};
use crate::arch::{FastRows, HAS_FAST_ROWS, NEEDS_PORTABLE_ROWS, Portable, Rows};
use crate::kernel::fit::{Fit, FitOf};
use crate::kernel::operation::Operation;
use crate::kernel::reducer::{Fitted, Reducer, ReducerOf, ScalarKernel, Shape};
use crate::kernel::route::{On, is_inlined, is_unrolled};
use crate::kernel::scratch::with_scratch;
use crate::limbs::unrolled;

/// A type that stands for a modulus.
pub(crate) trait PublicModulus<const L: usize> {
    const REDUCER: ReducerOf<L>;
}

/// Gives `p`, which must become `M::REDUCER`, the kernels of its own reduction if it has one.
///
/// Unrolled kernels are very slow without an optimiser, so a caller that may have none should not `unroll`.
pub(crate) const fn fit_constant<M: PublicModulus<L>, const L: usize>(p: &mut ReducerOf<L>, unroll: bool) {
    let k = p.shape.limbs;
    let fast = match k {
        _ if !unroll || !is_unrolled(k, k, On::FastRows) => Own::<M, L>::in_bands,
        _ if is_inlined(L) => Own::<M, L>::inlined,
        _ => Own::<M, L>::called,
    };
    let portable = if unroll && is_unrolled(k, k, On::PortableRows) {
        Own::<M, L>::called
    } else {
        Own::<M, L>::in_loops
    };
    // If this crate is not optimised either, its general kernels are faster than its loops.
    if unroll || !cfg!(unoptimized) {
        attach(p, fast, portable);
    }
}

/// The same for a modulus that no type stands for. These kernels choose the reduction again on each call.
pub(crate) const fn fit_vartime<const L: usize>(p: &mut ReducerOf<L>) {
    fn kernel<const L: usize>(
        products: &dyn Products,
        p: &Reducer,
        a: &mut [u64],
        operation: Operation<'_>,
    ) -> u64 {
        looped(products, (p, &FitOf::<L>::choose_vartime(p).unwrap()), a, operation)
    }
    attach(
        p,
        |rows, p, a, _, operation| kernel::<L>(&Bands::<_, BAND>(rows), p, a, operation),
        |_, p, a, _, operation| kernel::<L>(&Looped, p, a, operation),
    );
}

const fn attach<const L: usize>(
    p: &mut ReducerOf<L>,
    fast: ScalarKernel<FastRows>,
    portable: ScalarKernel<Portable>,
) {
    if let Some(fit) = FitOf::<L>::choose_vartime(p) {
        p.fitted = Fitted { fast, portable, takes: fit.takes, is_light: fit.is_light };
    }
}

/// The kernels of `M`. Each is a `ScalarKernel`, and is only ever compiled if `M` has a reduction of its own.
struct Own<M, const L: usize>(M);

impl<M: PublicModulus<L>, const L: usize> Known for Own<M, L> {
    const FIT: Option<(usize, &'static Fit)> = Some((M::REDUCER.shape.limbs, Self::CHOSEN));
}

impl<M: PublicModulus<L>, const L: usize> Own<M, L> {
    const CHOSEN: &'static Fit = &FitOf::<L>::choose_vartime(&M::REDUCER).unwrap();

    #[inline(always)]
    fn inlined(rows: FastRows, _: &Reducer, a: &mut [u64], lowest: u64, operation: Operation<'_>) -> u64 {
        Self::unrolled(rows, a, lowest, operation)
    }

    /// Takes `operation` apart, because whole it would travel through memory. A caller that also copies
    /// its operands then has more stores in flight than the processor can hold.
    #[inline(always)]
    fn called(rows: impl Rows, _: &Reducer, a: &mut [u64], lowest: u64, operation: Operation<'_>) -> u64 {
        match operation {
            Operation::Mul(b) => Self::out_of_line(rows, a, lowest, Some(b), false),
            Operation::Square => Self::out_of_line(rows, a, lowest, None, false),
            Operation::Extend(high) => Self::out_of_line(rows, a, lowest, Some(high), true),
        }
    }

    #[inline(never)]
    fn out_of_line(rows: impl Rows, a: &mut [u64], lowest: u64, b: Option<&[u64]>, extends: bool) -> u64 {
        let operation = match b {
            Some(high) if extends => Operation::Extend(high),
            _ => Operation::times(b),
        };
        Self::unrolled(rows, a, lowest, operation)
    }

    fn in_bands(rows: FastRows, p: &Reducer, a: &mut [u64], _: u64, operation: Operation<'_>) -> u64 {
        if const { HAS_FAST_ROWS } {
            looped(&Bands::<_, BAND>(rows), (p, Self::CHOSEN), a, operation)
        } else {
            0
        }
    }

    fn in_loops(_: Portable, p: &Reducer, a: &mut [u64], _: u64, operation: Operation<'_>) -> u64 {
        if const { NEEDS_PORTABLE_ROWS } { looped(&Looped, (p, Self::CHOSEN), a, operation) } else { 0 }
    }

    #[inline(always)]
    fn unrolled(rows: impl Rows, a: &mut [u64], lowest: u64, operation: Operation<'_>) -> u64 {
        a[0] = lowest;
        unrolled!(const K in 1..L + 1 => if const { K == M::REDUCER.shape.limbs } {
            let (products, modulus) = (&Unrolled::<_, K>(rows), (const { &M::REDUCER as &Reducer }, Self::CHOSEN));
            let (mut x, mut scratch) = ([[0; K]; 2], [0; 4 * K + 8]);
            barrett::widen(products, x.as_flattened_mut(), a, operation);
            reduce::<Self>(products, modulus, operation, x.as_flattened_mut(), &mut scratch);
            a[..K].copy_from_slice(&x[0]);
        });
        a[0]
    }
}

/// The kernel for any length, which reads its constants as it goes.
#[inline(never)]
fn looped(
    products: &dyn Products,
    modulus: (&Reducer, &Fit),
    a: &mut [u64],
    operation: Operation<'_>,
) -> u64 {
    let k = modulus.0.shape.limbs;
    with_scratch(6 * k + 8, &mut |space| {
        let (x, scratch) = space.split_at_mut(2 * k);
        barrett::widen(products, x, a, operation);
        reduce::<()>(products, modulus, operation, x, scratch);
        products.copy(&mut a[..k], &x[..k]);
    });
    a[0]
}

/// Reduces `x`, of `2k` limbs, into its own low `k` limbs. Needs `4k + 8` limbs of `scratch`.
#[inline(always)]
fn reduce<F: Known>(
    products: &(impl Products + ?Sized),
    (p, fit): (&Reducer, &Fit),
    operation: Operation<'_>,
    x: &mut [u64],
    scratch: &mut [u64],
) {
    // The constant conditions keep the other reduction from the optimiser, which saves build time.
    if const { !matches!(F::FIT, Some((_, Fit { fold: None, .. }))) }
        && let Some(form) = fit.fold
    {
        let shape = Shape { limbs: x.len() / 2, ..p.shape };
        fold::fold(products, (shape, form), !matches!(operation, Operation::Extend(_)), x, scratch);
    } else if const { !matches!(F::FIT, Some((_, Fit { fold: Some(_), .. }))) } {
        sparse::step::<F>(products, (p, &fit.sparse), x, scratch);
    }
}
