//! Division and reduction for a `const fn`, which can call neither a trait nor assembly.
//!
//! `step` here is a second copy of the one in `barrett`, on the portable loops. It also takes
//! shorter inputs, and keeps the quotient.

use crate::kernel::reducer::{Reducer, ReducerOf, Shape};
use crate::kernel::route::WIDEST_CONST_INLINED;
use crate::limbs::{self, funnel_left, funnel_right, limb_or_zero, part, part_mut};

/// Room for a step's `2h + 1 ≤ 2L + 3` limbs.
type Scratch<const L: usize> = [[u64; L]; 5];

/// Reduces `x`, of `k + 1` to `2k` limbs, into its own low `k` limbs. Needs its top `k` limbs below `n`.
///
/// The quotient is the start of `scratch` plus the returned bit.
#[inline(always)]
pub(super) const fn step(p: &Reducer, shape: Shape, x: &mut [u64], scratch: &mut [u64]) -> u64 {
    let k = shape.limbs;
    let h = x.len() - k + 1;
    let (q, rest) = scratch.split_at_mut(h);

    // q first holds the top h limbs of x·2^shift.
    let mut i = 0;
    while i < h {
        q[i] = match shape.shift {
            0 => x[k + i - 1],
            shift => funnel_left(limb_or_zero(x, (k + i).wrapping_sub(2)), x[k + i - 1], shift),
        };
        i += 1;
    }
    limbs::mul_high(rest, q, p.mu(h));
    let (q, mut i) = (q.split_at_mut(h - 1).0, 0);
    while i < h - 1 {
        q[i] = funnel_right(rest[i + 1], rest[i + 2], shape.guard);
        i += 1;
    }

    let (x, minus_n) = (x.split_at_mut(shape.width).0, p.minus_n(shape.width));
    limbs::mul_add_low(x, q, minus_n);
    limbs::subtract_once(x, minus_n, rest)
}

/// Replaces `x` with its remainder, in `k` limbs, and above that its quotient.
///
/// Needs more than `k` limbs, the top one zero, and `2k + 3` limbs of `scratch`.
#[inline(never)]
const fn divide_in(p: &Reducer, x: &mut [u64], scratch: &mut [u64]) {
    let k = p.shape.limbs;
    // Invariant: x[left..left + k] is below n.
    let mut left = x.len() - k;
    while left > 0 {
        let take = if left < k { left } else { k };
        left -= take;
        let window = part_mut(x, left, k + take);
        let short = step(p, p.shape, window, scratch);
        let quotient = part_mut(window, k, take);
        quotient.copy_from_slice(part(scratch, 0, take));
        limbs::add(quotient, &[short]);
    }
}

/// Replaces `x` with its remainder, in `k` limbs, and above that its quotient.
///
/// Needs more than `k` limbs, the top one zero.
#[inline]
pub(crate) const fn divide<const L: usize>(p: &ReducerOf<L>, x: &mut [u64]) {
    let mut scratch: Scratch<L> = [[0; L]; 5];
    divide_in(p, x, scratch.as_flattened_mut());
}

/// Reduces `x`, of `L + 1` limbs and a zero above them, into its own low `L` limbs. Needs `n` of `L` limbs.
#[inline(always)]
pub(in crate::kernel) const fn reduce_one_more_limb<const L: usize>(p: &ReducerOf<L>, x: &mut [u64]) {
    if const { L >= 2 && L <= WIDEST_CONST_INLINED } {
        let mut scratch: Scratch<L> = [[0; L]; 5];
        step(
            p,
            Shape { limbs: L, width: L + 1, ..p.shape },
            part_mut(x, 0, L + 2),
            scratch.as_flattened_mut(),
        );
    } else {
        divide(p, x);
    }
}

/// Returns `x mod n`.
#[inline(always)]
pub(crate) const fn reduce<const L: usize>(p: &ReducerOf<L>, x: &[u64; L]) -> [u64; L] {
    /// Keeps a wide type's buffers off the stack of a caller that goes on to a power.
    #[inline(never)]
    const fn call<const L: usize>(p: &ReducerOf<L>, x: &[u64; L]) -> [u64; L] {
        reduce_inline(p, x)
    }
    #[inline(never)]
    const fn once<const L: usize>(p: &ReducerOf<L>, mut x: [u64; L]) -> [u64; L] {
        limbs::subtract_once(&mut x, Reducer::minus_n(p, L), &mut [0; L]);
        x
    }
    if const { L <= WIDEST_CONST_INLINED } {
        reduce_inline(p, x)
    } else if p.shape.width > L {
        // Here a constant modulus that fills its type links no division.
        once(p, *x)
    } else {
        call(p, x)
    }
}

#[inline(always)]
const fn reduce_inline<const L: usize>(p: &ReducerOf<L>, x: &[u64; L]) -> [u64; L] {
    let (mut buffer, mut scratch): (_, Scratch<L>) = ([*x, [0; L]], [[0; L]; 5]);
    if const { L <= WIDEST_CONST_INLINED } && p.shape.width > L {
        // n fills the type, so x < 2n.
        limbs::subtract_once(&mut buffer[0], Reducer::minus_n(p, L), &mut scratch[0]);
    } else if const { L <= WIDEST_CONST_INLINED } && p.shape.limbs == L {
        let x = buffer.as_flattened_mut().split_at_mut(L + 1).0;
        step(p, Shape { limbs: L, width: L, ..p.shape }, x, scratch.as_flattened_mut());
    } else {
        return remainder(p, [*x, [0; L], [0; L]], L);
    }
    buffer[0]
}

/// Returns `(high·B^L + low) mod n`. Needs `high < n`.
#[inline]
pub(crate) const fn extend<const L: usize>(p: &ReducerOf<L>, low: &[u64; L], high: &[u64; L]) -> [u64; L] {
    if const { L > WIDEST_CONST_INLINED } || p.shape.limbs != L {
        return remainder(p, [*low, *high, [0; L]], L + p.shape.limbs);
    }
    let (mut buffer, mut scratch): (_, Scratch<L>) = ([*low, *high], [[0; L]; 5]);
    let (x, scratch) = (buffer.as_flattened_mut(), scratch.as_flattened_mut());
    if p.shape.width == L {
        step(p, Shape { limbs: L, width: L, ..p.shape }, x, scratch);
    } else {
        step(p, Shape { limbs: L, width: L + 1, ..p.shape }, x, scratch);
    }
    buffer[0]
}

/// Returns the remainder of `x`, which has `len ≥ k` limbs and then zeros.
#[inline(never)]
const fn remainder<const L: usize>(p: &ReducerOf<L>, mut x: [[u64; L]; 3], len: usize) -> [u64; L] {
    divide(p, x.as_flattened_mut().split_at_mut(len + 1).0);
    limbs::clear(x[0].split_at_mut(p.shape.limbs).1);
    x[0]
}
