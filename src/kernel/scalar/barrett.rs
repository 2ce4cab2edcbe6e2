//! The Barrett step, and with it a whole modular product: multiply, estimate the quotient, subtract. `B` is 2^64,
//! `Shape` defines the other letters, and docs/bounds.md has the proof.

use super::products::Products;
use super::unrolled::Unrolled;
use crate::arch::Rows;
use crate::kernel::operation::Operation;
use crate::kernel::reducer::{Reducer, Shape};
use crate::limbs::limb_or_zero;

/// Sets the `2k` limbs of `x` to what `operation` makes of the low `k` limbs of `a`.
#[inline(always)]
pub(super) fn widen(products: &(impl Products + ?Sized), x: &mut [u64], a: &[u64], operation: Operation<'_>) {
    let k = x.len() / 2;
    match operation {
        Operation::Mul(b) => products.mul(x, &a[..k], &b[..k]),
        Operation::Square => products.square(x, &a[..k]),
        Operation::Extend(high) => {
            products.copy(&mut x[..k], &a[..k]);
            products.copy(&mut x[k..], &high[..k]);
        }
    }
}

/// Replaces the low `k` limbs of `a` with the result of `operation`, modulo `n`.
///
/// Needs `2k` limbs in `x` and `2k + 3` in `scratch`.
#[inline(always)]
pub(super) fn widen_and_reduce(
    products: &(impl Products + ?Sized),
    (p, shape): (&Reducer, Shape),
    a: &mut [u64],
    operation: Operation<'_>,
    [x, scratch]: [&mut [u64]; 2],
) {
    let k = shape.limbs;
    let (a, x) = (&mut a[..k], &mut x[..2 * k]);
    widen(products, x, a, operation);
    step(products, p, shape, x, scratch);
    products.copy(a, &x[..k]);
}

/// The Barrett step: reduces `x`, of `2k` limbs, into its own low `k` limbs.
///
/// Needs `x·2^shift` to fit in `x`, which holds if `shift = 0` or the top `k` limbs are below `n`.
#[inline(always)]
pub(super) fn step(
    products: &(impl Products + ?Sized),
    p: &Reducer,
    shape: Shape,
    x: &mut [u64],
    scratch: &mut [u64],
) {
    let (k, h) = (shape.limbs, shape.limbs + 1);
    let (q, rest) = scratch.split_at_mut(h);
    let estimate = &mut rest[..h + 1];

    // q first holds the top h limbs of x·2^shift.
    if shape.shift == 0 {
        products.copy(q, &x[k - 1..]);
    } else {
        products.shift_right(q, limb_or_zero(x, k.wrapping_sub(2)), &x[k - 1..], 64 - shape.shift);
    }
    products.mul_high(estimate, q, p.mu(h));

    // Then it holds the estimate: a limb of fraction, and the quotient.
    match shape.guard {
        63 => products.double(q, &estimate[1..]),
        guard => products.shift_right(q, 0, &estimate[1..], guard),
    }
    subtract_multiple(products, p, &mut x[..k], q, estimate);
}

/// Sets the `k` limbs of `x` to `x − q·n`, then subtracts `n` unless that would go negative.
///
/// The `estimate` is a limb of fraction, then a `q` at most one short of the quotient. So
/// `x − q·n < 2n` fits in `m + 1` bits, and one subtraction of `n` leaves its own sign in the top bit.
/// If `n` fills its limbs, there is no room for bit `m`, and the top bit of the fraction stands in:
/// below one half, the remainder is below `n`, and from one half up, it is within `n/2` of `n`.
#[inline(always)]
pub(super) fn subtract_multiple(
    products: &(impl Products + ?Sized),
    p: &Reducer,
    x: &mut [u64],
    estimate: &[u64],
    scratch: &mut [u64],
) {
    products.mul_add_low(x, &estimate[1..], p.minus_n(x.len()));
    subtract_last(products, p, x, estimate[0], scratch);
}

/// The second half of `subtract_multiple`, given the fraction of the estimate.
#[inline(always)]
pub(super) fn subtract_last(
    products: &(impl Products + ?Sized),
    p: &Reducer,
    x: &mut [u64],
    fraction: u64,
    scratch: &mut [u64],
) {
    products.subtract_unless(
        x,
        p.minus_n(x.len()),
        if p.shape.spare() == 0 { !fraction } else { 0 },
        scratch,
    );
}

/// `widen_and_reduce` for a modulus of exactly `K` limbs, with its working space in registers.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn unrolled<const K: usize>(
    rows: impl Rows,
    p: &Reducer,
    a: &mut [u64],
    operation: Operation<'_>,
) {
    let shape = Shape { limbs: K, ..p.shape };
    let (mut x, mut scratch) = ([[0; K]; 2], [[0; K]; 5]);
    let space = [x.as_flattened_mut(), scratch.as_flattened_mut()];
    widen_and_reduce(&Unrolled::<_, K>(rows), (p, shape), a, operation, space);
}
