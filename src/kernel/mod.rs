//! Modular products, powers and inverses on arrays of limbs, and the choice between scalar and vector code.
//!
//! A *kernel* is one compiled routine for a modular product. The length of the modulus picks the kernel,
//! and the width of the type only limits which are linked.

mod comb;
mod divsteps;
mod dot;
mod element;
mod fit;
mod monoid;
mod operation;
#[cfg(any(feature = "rand_core", test))]
mod power_of_two;
mod reducer;
mod scalar;
mod scan;
mod scratch;
#[cfg(test)]
mod tests;
mod vector;
mod window;

pub(crate) use comb::{Comb, Entry};
pub(crate) use divsteps::{const_gcd_and_inverse, const_inverse, inverse};
pub(crate) use dot::{dot, dot_pays};
pub(crate) use element::{Element, Factors};
pub(crate) use monoid::Exponent;
pub(crate) use operation::{Input, Operands};
pub(crate) use reducer::{Reducer, ReducerOf};
pub(crate) use scalar::{
    INLINE_LIMIT, PublicModulus, add_mod, const_extend, divide, fit_constant, fit_vartime, reduce, sub_mod,
};
#[cfg(feature = "rand_core")]
pub(crate) use vector::has_power_lanes;
pub(crate) use vector::{
    LANE_GROUPS, LaneChoice, LaneJob, Lazy, Multiplier, POWER_LANES, WIDEST_LANE_POWER, lane_group,
    lanes_pay, mul_in_columns, mul_slice, pow_in_lanes, prefers_columns, run_in_lanes,
};
pub(crate) use window::{MOST_TERMS, Term};

use crate::arch;
use crate::limbs::{Double, each};
use monoid::Chain;
use operation::Operation;

/// Returns whether `mul_mod` takes any operands of `L` limbs, and is faster than reducing them first.
#[inline(always)]
pub(crate) fn takes_any_operands<const L: usize>(p: &ReducerOf<L>) -> bool {
    // Only for a long modulus does a light reduction save more than reducing both operands costs.
    let gains_by_reducing = L >= 8 && Reducer::is_light(p) && Reducer::fitted_for(p, Input::Any).is_none();
    p.shape.is_direct(L) && !gains_by_reducing && vector::takes_any_operands::<L>(p)
}

/// Returns `a·b mod n`, or `a² mod n` without a `b`.
///
/// `input` is `Input::PRODUCT` for operands below `n`. It may be `Input::Any` if `takes_any_operands`.
#[inline(always)]
pub(crate) fn mul_mod<const L: usize>(
    p: &ReducerOf<L>,
    a: &[u64; L],
    b: Option<&[u64; L]>,
    input: Input,
) -> [u64; L] {
    let Some(kernel) = vector::product_kernel::<L>(p) else {
        return scalar::applied(p, a, || Operation::times(b), input);
    };
    let mut product = *a;
    vector::mul_assign(kernel, p, &mut product, b.map(|b| &b[..]));
    product
}

/// Multiplies `a` by `b` as `mul_mod` does, and copies neither.
#[inline(always)]
pub(crate) fn mul_assign<const L: usize>(p: &ReducerOf<L>, a: &mut [u64; L], b: &[u64; L], input: Input) {
    match vector::product_kernel::<L>(p) {
        Some(kernel) => vector::mul_assign(kernel, p, a, Some(b)),
        None => scalar::mul_assign(p, a, b, input),
    }
}

/// Returns `x·c mod n`, given `ratio = ⌊c·B^(L+1) / n⌋`. Needs `x` and `c` below `n`.
#[inline(always)]
pub(crate) fn mul_shoup<const L: usize>(
    p: &ReducerOf<L>,
    x: &[u64; L],
    c: &[u64; L],
    ratio: &Double<L>,
) -> [u64; L] {
    // The ordinary product is the faster one if its reduction is light, it can skip limbs, or it runs on IFMA.
    if p.shape.limbs == L && !Reducer::is_light(p) && !vector::outruns_shoup::<L>(p) {
        scalar::mul_shoup(p, x, c, ratio)
    } else {
        mul_mod(p, x, Some(c), Input::PRODUCT)
    }
}

/// Returns `(high·B^L + low) mod n`.
#[inline]
pub(crate) fn reduce_wide<const L: usize>(p: &ReducerOf<L>, low: &[u64; L], high: &[u64; L]) -> [u64; L] {
    if p.shape.limbs != L {
        let mut x = [*low, *high, [0; L], [0; L]];
        return remainders(p, [x.as_flattened_mut()], 2 * L)[0];
    }
    let (high, input) =
        if p.shape.is_direct(L) { (*high, Input::Any) } else { (reduce(p, high), Input::TopBelowN) };
    let mut x = *low;
    scalar::apply::<L>(p, &mut x, Operation::Extend(&high), input);
    x
}

/// Returns `x mod n`, as `reduce` does, but on the fastest kernel.
#[inline]
pub(crate) fn reduce_operand<const L: usize>(p: &ReducerOf<L>, x: &[u64; L]) -> [u64; L] {
    if 2 * p.shape.limbs > L { reduce(p, x) } else { remainders(p, [[*x, [0; L]].as_flattened_mut()], L)[0] }
}

/// `reduce_operand` for two operands. In a wide type their steps overlap, since neither waits for the other.
#[inline]
pub(crate) fn reduce_operands<const L: usize>(p: &ReducerOf<L>, a: &[u64; L], b: &[u64; L]) -> [[u64; L]; 2] {
    if 2 * p.shape.limbs > L {
        return [reduce(p, a), reduce(p, b)];
    }
    remainders(p, [[*a, [0; L]].as_flattened_mut(), [*b, [0; L]].as_flattened_mut()], L)
}

/// Returns the remainder of each number, which has `len` limbs and then `2k` zeros, by Horner's rule.
#[inline(never)]
fn remainders<const L: usize, const N: usize>(
    p: &ReducerOf<L>,
    mut xs: [&mut [u64]; N],
    len: usize,
) -> [[u64; L]; N] {
    let (k, is_direct) = (p.shape.limbs, p.shape.is_direct(p.shape.limbs));
    // Invariant: the k limbs from `left` up are a valid top for a step, and stand for all from there up.
    let mut left = 0;
    while left + if is_direct { k } else { 0 } < len {
        // Opaque, or the optimiser divides.
        left = core::hint::black_box(left + k);
    }
    while left > 0 {
        left -= k;
        for x in &mut xs {
            let (low, high) = x[left..left + 2 * k].split_at_mut(k);
            scalar::apply::<L>(
                p,
                low,
                Operation::Extend(high),
                if is_direct { Input::Any } else { Input::TopBelowN },
            );
        }
    }
    let mut out = [[0; L]; N];
    each!(i in 0..N => arch::copy(&mut out[i][..k], &xs[i][..k]));
    out
}

/// Returns the product of from 1 to `MOST_TERMS` powers, modulo `n`.
#[inline]
pub(crate) fn pow<const L: usize>(p: &ReducerOf<L>, terms: &[Term<'_>]) -> [u64; L] {
    run(p, &window::Straus(terms))
}

/// Returns the value of each term modulo its own modulus. The exponents are secret, and of one length.
#[inline]
pub(crate) fn pow_pair<const L: usize>([p, q]: [&ReducerOf<L>; 2], terms: &[Term<'_>; 2]) -> [[u64; L]; 2] {
    vector::pow_pair([p, q], terms).unwrap_or_else(|| [pow(p, &terms[..1]), pow(q, &terms[1..])])
}

/// Returns a power of the base whose `table` has the layout of `comb`, modulo `n`.
#[inline]
pub(crate) fn pow_of_fixed_base<const L: usize>(
    p: &ReducerOf<L>,
    (comb, table): (Comb, &[impl Element<L>]),
    exponent: Exponent<'_>,
) -> [u64; L] {
    run(p, &comb::CombPower { comb, table, limbs: p.shape.limbs, exponent })
}

/// Returns `2^exponent mod n`, in fewer products than `pow`. Needs an odd `n ≥ 3`.
#[cfg(feature = "rand_core")]
pub(crate) fn pow_of_two<const L: usize>(p: &ReducerOf<L>, exponent: Exponent<'_>) -> [u64; L] {
    run(p, &power_of_two::PowerOfTwo(p.shape, exponent))
}

#[inline]
fn run<const L: usize>(p: &ReducerOf<L>, chain: &dyn Chain) -> [u64; L] {
    let (mut x, k) = ([0; L], p.shape.limbs);
    match vector::power_kernel::<L>(p) {
        Some(kernel) => vector::pow(kernel, p, &mut x[..k], chain),
        // Modulo 1, there is no 1 to start from.
        None if p.shape.bits == 1 => {}
        None => scalar::pow::<L>(p, &mut x[..k], chain),
    }
    x
}
