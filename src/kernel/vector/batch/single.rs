//! A batch of one product, for WebAssembly. That has no carry flag, so it is faster to sum whole columns and carry
//! once.

use super::columns::Digits;
use super::geometry::Geometry;
use super::scaling::Scaling;
use super::{Batch, Multiplier, transpose};
use crate::arch::PortableEngine;
use crate::kernel::{Element, Reducer};
use crate::limbs::mul_low;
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
    let geometry = Geometry::of_type(L, PortableEngine::<1>::BITS);
    let (scaling, batch) =
        (Scaling::choose::<L>(geometry, p, false)?, Batch::<_, 1, L>::new(PortableEngine, p));
    let zero: Digits<PortableEngine<1>, 1> = [[0]; _];
    let (mut x, mut y, mut out) = (zero, zero, [[0; L]]);
    transpose::load(PortableEngine, &mut x[..geometry.digits], array::from_ref(a));
    transpose::load(PortableEngine, &mut y[..geometry.digits], array::from_ref(b));
    let reduced = batch.reduce(batch.scaled_product(x, &y, scaling));
    transpose::store(
        PortableEngine,
        &mut out,
        &batch.unscaled_remainder(reduced, scaling)[..geometry.digits],
    );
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
