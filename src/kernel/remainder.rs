//! Remainders of operands and of double-width numbers, on the fastest scalar kernel.

use super::operation::{Input, Operation};
use super::reducer::ReducerOf;
use super::scalar::{self, reduce};
use crate::arch;
use crate::limbs::each;

/// Returns `(high·B^L + low) mod n`.
#[inline]
pub(crate) fn reduce_wide<const L: usize>(p: &ReducerOf<L>, low: &[u64; L], high: &[u64; L]) -> [u64; L] {
    if p.shape.limbs != L {
        let mut x = [*low, *high, [0; L], [0; L]];
        return remainders(p, [x.as_flattened_mut()], 2 * L)[0];
    }
    let (high, input) =
        if p.shape.is_direct(L) { (*high, Input::ANY) } else { (reduce(p, high), Input::TOP_BELOW_N) };
    let mut x = *low;
    scalar::in_place::<L>(p, &mut x, Operation::Extend(&high), input);
    x
}

/// Returns `x mod n`, as `reduce` does, but on the fastest kernel.
#[inline]
pub(crate) fn reduce_operand<const L: usize>(p: &ReducerOf<L>, x: &[u64; L]) -> [u64; L] {
    if 2 * p.shape.limbs > L { reduce(p, x) } else { remainders(p, [[*x, [0; L]].as_flattened_mut()], L)[0] }
}

/// `reduce_operand` for two operands. In a wide type their steps overlap, since neither waits for the other.
#[inline]
pub(super) fn reduce_operands<const L: usize>(p: &ReducerOf<L>, a: &[u64; L], b: &[u64; L]) -> [[u64; L]; 2] {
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
            scalar::in_place::<L>(
                p,
                low,
                Operation::Extend(high),
                if is_direct { Input::ANY } else { Input::TOP_BELOW_N },
            );
        }
    }
    let mut out = [[0; L]; N];
    each!(i in 0..N => arch::copy(&mut out[i][..k], &xs[i][..k]));
    out
}
