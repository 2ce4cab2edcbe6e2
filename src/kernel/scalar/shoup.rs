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

    let (mut out, mut scratch) = ([[0; K]; 2], [[0; K]; 2]);
    let (q, low, scratch) = (&estimate[2..], out.as_flattened_mut(), scratch.as_flattened_mut());
    if p.shape.width == K {
        products.mul_add_low(&mut low[..K], x, c);
        subtract_multiple(products, p, &mut low[..K], q, scratch);
    } else {
        products.mul_add_low(&mut low[..=K], x, [*c, [0; K]].as_flattened());
        subtract_multiple(products, p, &mut low[..=K], q, scratch);
    }
    out[0]
}
