//! The product by a fixed factor, whose quotient comes from a precomputed ratio. `B` is 2^64.

use super::barrett::subtract_multiple;
use super::products::Products;
use crate::kernel::reducer::Reducer;
use crate::limbs::Double;

/// Returns `x·c mod n`, given `ratio = ⌊c·B^(K+1) / n⌋`. Needs `n` of `K` limbs, and `x` and `c` below it.
///
/// It estimates `x·c / n` as `x·B · ratio / B^(K+2)`: a step with a whole limb of guard.
#[inline(always)]
pub(super) fn mul_shoup<const K: usize>(
    products: &(impl Products + ?Sized),
    p: &Reducer,
    x: &[u64; K],
    c: &[u64; K],
    ratio: &Double<K>,
) -> [u64; K] {
    let (raised, mut estimate) = ([[0; K], *x], [[0; K]; 3]);
    let estimate = &mut estimate.as_flattened_mut()[..K + 2];
    products.mul_high(estimate, &raised.as_flattened()[K - 1..], &ratio.as_flattened()[..=K]);

    let mut out = [0; K];
    products.mul_add_low(&mut out, x, c);
    subtract_multiple(products, p, &mut out, &estimate[1..], &mut [0; K]);
    out
}
