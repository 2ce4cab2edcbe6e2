//! Modular arithmetic on 64-bit limbs, with a kernel for each length of modulus.
//!
//! `barrett` has the algorithm, written once on top of `Products`. Those come in three forms:
//! `Unrolled` for a short modulus, `Bands` for a long one on fast rows, and `Looped` for the rest.
//! A public modulus may have a cheaper reduction, from `fold` or `sparse`, which `fitted` compiles for it.

mod bands;
mod barrett;
mod by_constant;
mod constant;
mod dot;
mod fitted;
mod fold;
mod pow;
mod products;
mod shoup;
mod sparse;
mod sums;
mod table;
#[cfg(test)]
mod tests;
mod unrolled;

pub(super) use constant::reduce_one_more_limb;
pub(crate) use constant::{divide, extend as const_extend, reduce};
pub(super) use dot::dot_of_residues;
pub(crate) use fitted::{PublicModulus, fit_constant, fit_vartime};
pub(crate) use sums::{add_mod, sub_mod};

use super::monoid::Chain;
use super::operation::{Input, Operation};
use super::reducer::Reducer;
use super::route::{On, WIDEST_INLINED, is_inlined, is_unrolled};
use crate::arch::{self, FastRows, HAS_FAST_ROWS, Portable, copy_by_limbs};
use crate::limbs::Double;
use bands::{BAND, Bands};
use products::Products;
use table::{fast_kernel, fast_unrolled, portable_kernel, portable_unrolled, with_called_products};
use unrolled::Unrolled;

/// Replaces the low `k` limbs of `a` with the result of `operation` modulo `n`, in a type of `L` limbs.
///
/// `input` says how large that result is before its reduction.
#[inline(always)]
pub(super) fn in_place<const L: usize>(p: &Reducer, a: &mut [u64], operation: Operation<'_>, input: Input) {
    match arch::fast_rows() {
        Some(rows) if const { HAS_FAST_ROWS } => {
            let kernel = p.fitted_for(input).map_or(fast_kernel::<L>(p.shape.limbs), |own| own.fast);
            a[0] = kernel(rows, p, a, a[0], operation);
        }
        _ => in_place_portably::<L>(p, a, operation, input),
    }
}

#[inline(always)]
fn in_place_portably<const L: usize>(p: &Reducer, a: &mut [u64], operation: Operation<'_>, input: Input) {
    let kernel = p.fitted_for(input).map_or(portable_kernel::<L>(p.shape.limbs), |own| own.portable);
    a[0] = kernel(Portable, p, a, a[0], operation);
}

/// `in_place` on a copy of `a`, and inlined if the type is short.
///
/// Each path makes its own copy and its own `operation`, so that those of the first can live in registers.
#[inline(always)]
pub(super) fn on_copy<'a, const L: usize>(
    p: &Reducer,
    a: &[u64; L],
    operation: impl Fn() -> Operation<'a>,
    input: Input,
) -> [u64; L] {
    if const { is_inlined(L) } && p.shape.limbs == L {
        if let Some(rows) = arch::fast_rows() {
            return on_copy_inline(rows, p, a, operation, input);
        }
        let mut a = copy_by_limbs(a);
        in_place_portably::<L>(p, &mut a, operation(), input);
        return copy_by_limbs(&a);
    }
    let mut a = copy_by_limbs(a);
    in_place::<L>(p, &mut a, operation(), input);
    copy_by_limbs(&a)
}

/// `on_copy` for a short modulus of `L` limbs.
#[inline(always)]
fn on_copy_inline<'a, const L: usize>(
    rows: FastRows,
    p: &Reducer,
    a: &[u64; L],
    operation: impl Fn() -> Operation<'a>,
    input: Input,
) -> [u64; L] {
    // A square needs its limbs in memory, and a caller would copy them from there in loads too wide to be forwarded.
    let result = {
        #[inline(always)]
        |a| if let Operation::Square = operation() { copy_by_limbs(&a) } else { a }
    };
    let Some(own) = p.fitted_for(input) else {
        let mut a = copy_by_limbs(a);
        barrett::unrolled::<L>(rows, p, &mut a, operation());
        return result(a);
    };
    // If `p` is a constant then so is this pointer, and the call is inlined too.
    let mut a = copy_by_limbs(a);
    let lowest = a[0];
    (own.fast)(rows, p, &mut a, lowest, operation());
    result(a)
}

/// Multiplies `a` by `b` modulo `n`, in place unless the type is short.
#[inline(always)]
pub(super) fn mul_assign<const L: usize>(p: &Reducer, a: &mut [u64; L], b: &[u64; L], input: Input) {
    if const { L <= WIDEST_INLINED } {
        *a = on_copy(p, a, || Operation::Mul(b), input);
    } else {
        in_place::<L>(p, a, Operation::Mul(b), input);
    }
}

/// Sets `x`, of `k` limbs, to the value of `chain` modulo `n > 1`.
#[inline(always)]
pub(super) fn pow<const L: usize>(p: &Reducer, x: &mut [u64], chain: &dyn Chain) {
    match arch::fast_rows() {
        Some(rows) if const { HAS_FAST_ROWS } => {
            match p.fitted_for(Input::PRODUCT).map(|own| own.fast).or(fast_unrolled::<L>(x.len())) {
                Some(kernel) => pow::fast(rows, kernel, p, x, chain),
                None => pow::in_bands(rows, p, x, chain),
            }
        }
        _ => match p.fitted_for(Input::PRODUCT).map(|own| own.portable).or(portable_unrolled::<L>(x.len())) {
            Some(kernel) => pow::portable(kernel, p, x, chain),
            None => pow::in_loops(p, x, chain),
        },
    }
}

/// Returns `x·c mod n`, as `shoup::mul_shoup` does.
#[inline(always)]
pub(super) fn mul_shoup<const L: usize>(
    p: &Reducer,
    x: &[u64; L],
    c: &[u64; L],
    ratio: &Double<L>,
) -> [u64; L] {
    match arch::fast_rows() {
        Some(rows) if const { is_inlined(L) } => {
            shoup::mul_shoup(&Unrolled::<_, L>(rows), p, &copy_by_limbs(x), c, ratio)
        }
        _ => copy_by_limbs(&call_shoup(p, &copy_by_limbs(x), c, ratio)),
    }
}

#[inline(never)]
fn call_shoup<const L: usize>(p: &Reducer, x: &[u64; L], c: &[u64; L], ratio: &Double<L>) -> [u64; L] {
    with_called_products!(L, |products| shoup::mul_shoup(products, p, x, c, ratio))
}

/// Sets `out` to `a·b`, on the fastest rows.
#[inline(always)]
pub(super) fn widening_mul<const L: usize>(out: &mut Double<L>, a: &[u64; L], b: &[u64; L]) {
    let out = out.as_flattened_mut();
    match arch::fast_rows() {
        Some(rows) if const { is_unrolled(L, L, On::FastRows) } => Unrolled::<_, L>(rows).mul(out, a, b),
        Some(rows) if const { HAS_FAST_ROWS } => Bands::<_, BAND>(rows).mul(out, a, b),
        _ => crate::limbs::mul(out, a, b),
    }
}
