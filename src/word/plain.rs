//! The slice operations a word at a time, in loops that the compiler vectorises for any target.

use super::kernels::{Kernel, Modulus};
use super::operation::Operation;
use crate::arch::{PlainLane, Sign, Word};
use crate::limbs::Mask;

/// Applies `operation` to `xs`, and returns whether all operands were in range.
#[inline(never)]
pub(super) fn apply<V: PlainLane>(
    modulus: Modulus,
    xs: &mut [V::Word],
    operation: Operation<'_, V::Word>,
) -> Mask {
    // Passing as a word shows LLVM that a product by `n` needs no more.
    let modulus = Modulus { n: core::hint::black_box(V::Word::truncate(modulus.n.into())).into(), ..modulus };
    let kernel = Kernel::<V> { token: Sign::new(), modulus };
    match operation {
        Operation::Shoup { ratio, .. } if modulus.bits() < V::BITS => {
            for_each::<V, true>(kernel, xs, kernel.shoup(ratio), operation)
        }
        Operation::Shoup { ratio, .. } => {
            for_each::<V, false>(kernel, xs, kernel.full_shoup(kernel.splat(ratio.into())), operation)
        }
        _ if modulus.has_two_spare_bits(V::BITS) => {
            for_each::<V, true>(kernel, xs, kernel.barrett(), operation)
        }
        _ => for_each::<V, false>(kernel, xs, kernel.full_width(), operation),
    }
}

/// `SPARE` promises that the top bit of `n` is clear.
#[inline(always)]
pub(super) fn for_each<V: PlainLane, const SPARE: bool>(
    kernel: Kernel<V>,
    xs: &mut [V::Word],
    mul: impl Fn(V, V) -> V,
    operation: Operation<'_, V::Word>,
) -> Mask {
    let (n, mut all) = (kernel.splat(kernel.modulus.n), V::Word::truncate(u128::MAX));
    let lane = |&word: &V::Word| V::splat(kernel.token, word);
    let mut update = |x: &mut V::Word, valid, result: V| {
        (*x, all) = (*x ^ valid & (*x ^ result.word()), all & valid);
    };
    match operation {
        Operation::Combine(ys) => {
            for (x, y) in xs.iter_mut().zip(ys) {
                update(x, V::all_below::<SPARE, _>([lane(x), lane(y)], n), mul(lane(x), lane(y)));
            }
        }
        Operation::Accumulate(ys, zs) => {
            for ((x, y), z) in xs.iter_mut().zip(ys).zip(zs) {
                update(
                    x,
                    V::all_below::<SPARE, _>([lane(x), lane(y), lane(z)], n),
                    kernel.add(lane(x), mul(lane(y), lane(z))),
                );
            }
        }
        Operation::Shoup { factor, .. } => {
            for x in xs {
                update(x, V::all_below::<SPARE, _>([lane(x)], n), mul(lane(x), lane(&factor)));
            }
        }
    }
    Mask::from_bit(all.into() & 1)
}
