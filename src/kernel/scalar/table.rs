//! The table of scalar kernels, one for each length of modulus. They are compiled once, in this crate.
//!
//! The lookups are generic over the width `L` of the caller's type only so that a program links no
//! kernel that its types cannot reach.

use super::bands::{BAND, Bands};
use super::barrett;
use super::products::{Looped, Products};
use super::unrolled::LONGEST;
use crate::arch::{FastRows, HAS_FAST_ROWS, NEEDS_PORTABLE_ROWS, Portable};
use crate::kernel::operation::Operation;
use crate::kernel::reducer::{Kernel, Reducer};
use crate::kernel::scratch::with_scratch;

/// The longest modulus that is unrolled on fast rows. Longer rows would not fit the registers of
/// AArch64, and a narrower multiplier takes more code.
pub(super) const FAST_LIMIT: usize = match usize::BITS {
    _ if !HAS_FAST_ROWS || cfg!(no_long_multiply) => 0,
    64 if cfg!(target_arch = "aarch64") => 9,
    64 => LONGEST,
    _ => 6,
};

/// The same on portable rows.
pub(super) const PORTABLE_LIMIT: usize = if NEEDS_PORTABLE_ROWS { 9 } else { 0 };

/// Evaluates `$body` on the fastest products of `$L` limbs, but for those on fast rows that callers inline.
///
/// The products differ in type, and a closure cannot be generic.
macro_rules! with_called_products {
    ($L:ident, |$products:ident| $body:expr) => {{
        use $crate::arch::{HAS_FAST_ROWS, Portable, fast_rows};
        use $crate::kernel::scalar::{INLINE_LIMIT, bands, products, table, unrolled::Unrolled};
        match fast_rows() {
            Some(rows) if const { HAS_FAST_ROWS && $L > INLINE_LIMIT && $L <= table::FAST_LIMIT } => {
                let $products = &Unrolled::<_, $L>(rows);
                $body
            }
            Some(rows) if const { HAS_FAST_ROWS && $L > INLINE_LIMIT } => {
                let $products = &bands::Bands::<_, { bands::BAND }>(rows);
                $body
            }
            _ if const { $L <= table::PORTABLE_LIMIT } => {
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

/// Evaluates to the unrolled kernel for `$k` limbs if that is among `$lengths`.
macro_rules! lookup {
    ($Rows:ty, $k:ident, $compiled:expr, $lengths:expr) => {
        lookup!($Rows, $k, $compiled, $lengths, 1 2 3 4 5 6 7 8 9 10 11 12)
    };
    ($Rows:ty, $k:ident, $compiled:expr, $lengths:expr, $($K:literal)*) => {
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
                Some(kernel)
            })*
            _ => None,
        }
    };
}

/// Returns the unrolled kernel for `k ≤ L` limbs on fast rows, if a type of `L` limbs links one.
///
/// Code grows with the square of the length, so wide types link only the short kernels, where
/// loops would lose most. On 32 bits, a type links only the one for its own width.
#[inline(always)]
pub(super) fn fast_unrolled<const L: usize>(k: usize) -> Option<Kernel<FastRows>> {
    lookup!(
        FastRows,
        k,
        FAST_LIMIT,
        if usize::BITS < 64 {
            L..=L
        } else if L <= 16 {
            1..=L
        } else {
            1..=6
        }
    )
}

/// The same on portable rows. Where those are the second choice, only a modulus that reaches the
/// top limb of its type is unrolled.
#[inline(always)]
pub(super) fn portable_unrolled<const L: usize>(k: usize) -> Option<Kernel<Portable>> {
    lookup!(Portable, k, PORTABLE_LIMIT, if HAS_FAST_ROWS { L..=L } else { 1..=L })
}

#[inline(always)]
pub(super) fn fast_kernel<const L: usize>(k: usize) -> Kernel<FastRows> {
    fast_unrolled::<L>(k).unwrap_or(in_bands)
}

#[inline(always)]
pub(super) fn portable_kernel<const L: usize>(k: usize) -> Kernel<Portable> {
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
        barrett::apply(self.products, (self.p, self.p.shape), a, operation, space);
    }
}
