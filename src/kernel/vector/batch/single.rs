//! A batch of one product, for WebAssembly. That has no carry flag, so it is faster to sum whole columns and carry
//! once.

use super::{Batch, Element, Geometry, Multiplier, Scaling, transpose};
use crate::arch::PortableEngine;
use crate::kernel::Reducer;
use crate::limbs::{mul_low, unrolled};
use core::array;

/// Returns `a·b mod n` for any operands, unless `n` is too short for its type.
///
/// Cutting the constants into digits costs as much as the product, so `p` should be a constant.
#[inline(always)]
pub(in crate::kernel::vector) fn mul<const L: usize>(
    p: &Reducer,
    a: &[u64; L],
    b: &[u64; L],
) -> Option<[u64; L]> {
    let geometry = Geometry::<L>::new(p, PortableEngine::<1>::BITS);
    let (scaling, zero) = (Scaling::choose(geometry, false)?, [[0]; _]);
    let mut batch = Batch::<_, 1, L> { engine: PortableEngine, mu: zero, minus_d: zero };
    unrolled!(if true, i in 0..Batch::<PortableEngine<1>, 1, L>::D + 1 => {
        (batch.mu[i], batch.minus_d[i]) = ([geometry.mu(i)], [geometry.minus_d(i)]);
    });
    let (mut x, mut y, mut out) = (zero, zero, [[0; L]]);
    transpose::load(PortableEngine, &mut x, array::from_ref(a));
    transpose::load(PortableEngine, &mut y, array::from_ref(b));
    transpose::store(PortableEngine, &mut out, &batch.mul_modulo_n(x, &y, scaling));
    Some(out[0])
}

impl Multiplier<1> for PortableEngine<1> {
    const BITS: u32 = 29;
    const SPREAD: usize = 1;
    const AFFORDS_TWO: bool = false;

    #[inline(always)]
    fn mul_add(_: usize, [sum]: [u64; 1], [a]: [u64; 1], [b]: [u64; 1]) -> [u64; 1] {
        [sum.wrapping_add(mul_low(a, b))]
    }

    #[inline(always)]
    fn factor(self, [x]: [u64; 1]) -> [u64; 1] {
        [x & ((1 << Self::BITS) - 1)]
    }

    #[inline(always)]
    fn gather<const L: usize>(self, [x]: &[impl Element<L>; 1]) -> [[u64; 1]; L] {
        x.limbs().map(|limb| [limb])
    }

    #[inline(always)]
    fn scatter<const L: usize>([x]: &mut [impl Element<L>; 1], limbs: [[u64; 1]; L]) {
        *x.limbs_mut() = limbs.map(|[limb]| limb);
    }
}
