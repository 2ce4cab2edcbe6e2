//! The table of scalar kernels, one for each length of modulus. They are compiled once, in this crate.
//!
//! The lookups are generic over the width `L` of the caller's type only so that a program links no
//! kernel that its types cannot reach.

use super::bands::{BAND, Bands};
use super::barrett;
use super::products::{Looped, Products};
use crate::arch::{FastRows, HAS_FAST_ROWS, Portable};
use crate::kernel::operation::Operation;
use crate::kernel::reducer::{Reducer, ScalarKernel};
use crate::kernel::route::{On, is_unrolled};
use crate::kernel::scratch::with_scratch;

/// Evaluates `$body` on the fastest products of `$L` limbs, but for those on fast rows that callers inline.
///
/// The products differ in type, and a closure cannot be generic.
macro_rules! with_called_products {
    ($L:ident, |$products:ident| $body:expr) => {{
        use $crate::arch::{HAS_FAST_ROWS, Portable, fast_rows};
        use $crate::kernel::route::{On, is_inlined, is_unrolled};
        use $crate::kernel::scalar::{bands, products, unrolled::Unrolled};
        match fast_rows() {
            Some(rows) if const { !is_inlined($L) && is_unrolled($L, $L, On::FastRows) } => {
                let $products = &Unrolled::<_, $L>(rows);
                $body
            }
            Some(rows) if const { HAS_FAST_ROWS && !is_inlined($L) } => {
                let $products = &bands::Bands::<_, { bands::BAND }>(rows);
                $body
            }
            _ if const { is_unrolled($L, $L, On::PortableRows) } => {
                let $products = &Unrolled::<_, $L>(Portable);
                $body
            }
            _ => {
                let $products = &products::Looped;
                $body
            }
        }
    }};
}
pub(super) use with_called_products;

/// Evaluates to the unrolled kernel for `$k` limbs if a type of `$L` limbs links one.
macro_rules! lookup {
    ($Rows:ty, $on:expr, $L:ident, $k:ident) => {
        lookup!($Rows, $on, $L, $k, 1 2 3 4 5 6 7 8 9 10 11 12)
    };
    ($Rows:ty, $on:expr, $L:ident, $k:ident, $($K:literal)*) => {
        match $k {
            $($K if const { is_unrolled($L, $K, $on) } => {
                #[inline(never)]
                fn kernel(rows: $Rows, p: &Reducer, a: &mut [u64], lowest: u64, operation: Operation<'_>) -> u64 {
                    if const { is_unrolled($K, $K, $on) } {
                        a[0] = lowest;
                        barrett::unrolled::<$K>(rows, p, a, operation);
                    }
                    a[0]
                }
                Some(kernel)
            })*
            _ => None,
        }
    };
}

/// Returns the unrolled kernel for `k ≤ L` limbs on fast rows, if a type of `L` limbs links one.
#[inline(always)]
pub(super) fn fast_unrolled<const L: usize>(k: usize) -> Option<ScalarKernel<FastRows>> {
    lookup!(FastRows, On::FastRows, L, k)
}

/// The same on portable rows.
#[inline(always)]
pub(super) fn portable_unrolled<const L: usize>(k: usize) -> Option<ScalarKernel<Portable>> {
    lookup!(Portable, On::PortableRows, L, k)
}

#[inline(always)]
pub(super) fn fast_kernel<const L: usize>(k: usize) -> ScalarKernel<FastRows> {
    fast_unrolled::<L>(k).unwrap_or(in_bands)
}

#[inline(always)]
pub(super) fn portable_kernel<const L: usize>(k: usize) -> ScalarKernel<Portable> {
    portable_unrolled::<L>(k).unwrap_or(in_loops)
}

#[inline(never)]
fn in_bands(rows: FastRows, p: &Reducer, a: &mut [u64], _: u64, operation: Operation<'_>) -> u64 {
    if const { HAS_FAST_ROWS } {
        LoopedKernel::with(&Bands::<_, BAND>(rows), p, &mut |kernel| kernel.apply(a, operation));
    }
    a[0]
}

#[inline(never)]
fn in_loops(_: Portable, p: &Reducer, a: &mut [u64], _: u64, operation: Operation<'_>) -> u64 {
    LoopedKernel::with(&Looped, p, &mut |kernel| kernel.apply(a, operation));
    a[0]
}

/// The kernel for any length, with its working space.
pub(super) struct LoopedKernel<'a> {
    products: &'a dyn Products,
    p: &'a Reducer,
    space: &'a mut [u64],
}

impl LoopedKernel<'_> {
    #[inline(always)]
    pub(super) fn with(products: &dyn Products, p: &Reducer, job: &mut impl FnMut(&mut LoopedKernel<'_>)) {
        with_scratch(4 * p.shape.limbs + 3, &mut |space| job(&mut LoopedKernel { products, p, space }));
    }

    #[inline(never)]
    pub(super) fn apply(&mut self, a: &mut [u64], operation: Operation<'_>) {
        let space = self.space.split_at_mut(2 * self.p.shape.limbs).into();
        barrett::widen_and_reduce(self.products, (self.p, self.p.shape), a, operation, space);
    }
}
