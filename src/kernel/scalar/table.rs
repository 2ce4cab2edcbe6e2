//! One kernel for each length of modulus, compiled once, in this crate.
//!
//! The lookups are generic over the width `L` of the caller's type only so that a program links no
//! kernel that its types cannot reach.

use super::bands::Bands;
use super::barrett::{self, Operation};
use super::products::{Looped, Products};
use super::unrolled::LONGEST;
use crate::arch::{FastRows, HAS_FAST_ROWS, Portable};
use crate::kernel::reducer::Reducer;
use crate::kernel::scratch::with_scratch;

/// The longest modulus that is unrolled on portable rows. Small targets prefer small code.
pub(super) const PORTABLE_LIMIT: usize = if usize::BITS == 64 { 9 } else { 0 };

/// `barrett::apply` for one length of modulus.
///
/// The lowest limb also goes in and comes out by value. In a chain of products, that lets the first
/// row start while the other limbs are still on their way through memory.
pub(super) type Kernel<R> = fn(R, &Reducer, &mut [u64], u64, Operation<'_>) -> u64;

/// Evaluates to the unrolled kernel for `$k` limbs if that is among `$lengths`, and else to `$looped`.
macro_rules! lookup {
    ($Rows:ty, $k:ident, $compiled:expr, $lengths:expr, $looped:expr) => {
        lookup!($Rows, $k, $compiled, $lengths, $looped, 1 2 3 4 5 6 7 8 9 10 11 12)
    };
    ($Rows:ty, $k:ident, $compiled:expr, $lengths:expr, $looped:expr, $($K:literal)*) => {
        match $k {
            $($K if const { $K <= $compiled && *$lengths.start() <= $K && $K <= *$lengths.end() } => {
                #[inline(never)]
                fn kernel(rows: $Rows, p: &Reducer, a: &mut [u64], lowest: u64, operation: Operation<'_>) -> u64 {
                    if const { $K <= $compiled } {
                        a[0] = lowest;
                        barrett::unrolled::<$K>(rows, p, a, operation);
                    }
                    a[0]
                }
                kernel
            })*
            _ => $looped,
        }
    };
}

const FAST_LIMIT: usize = if HAS_FAST_ROWS { LONGEST } else { 0 };

/// Returns the kernel for `k ≤ L` limbs on fast rows.
///
/// Code grows with the square of the length, so wide types link only the short kernels, where
/// loops would lose most.
#[inline(always)]
pub(super) fn fast_kernel<const L: usize>(k: usize) -> Kernel<FastRows> {
    lookup!(FastRows, k, FAST_LIMIT, (1..=if L <= 16 { L } else { 6 }), in_bands)
}

/// Returns the kernel for `k ≤ L` limbs on portable rows. Where those are the second choice, only
/// a modulus that reaches the top limb of its type is unrolled.
#[inline(always)]
pub(super) fn portable_kernel<const L: usize>(k: usize) -> Kernel<Portable> {
    lookup!(Portable, k, PORTABLE_LIMIT, (if HAS_FAST_ROWS { L } else { 1 }..=L), in_loops)
}

#[inline(never)]
fn in_bands(rows: FastRows, p: &Reducer, a: &mut [u64], _: u64, operation: Operation<'_>) -> u64 {
    if const { HAS_FAST_ROWS } {
        looped(&Bands(rows), p, a, operation);
    }
    a[0]
}

#[inline(never)]
fn in_loops(_: Portable, p: &Reducer, a: &mut [u64], _: u64, operation: Operation<'_>) -> u64 {
    looped(&Looped, p, a, operation);
    a[0]
}

#[inline(never)]
fn looped(products: &dyn Products, p: &Reducer, a: &mut [u64], operation: Operation<'_>) {
    with_scratch(4 * p.shape.limbs + 3, &mut |space| {
        barrett::apply(products, (p, p.shape), a, operation, space.split_at_mut(2 * p.shape.limbs).into());
    });
}
