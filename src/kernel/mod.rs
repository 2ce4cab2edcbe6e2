//! Scalar multi-limb arithmetic.
//!
//! A backend supplies rows: a limb slice times one limb. The products, and the one reduction on
//! top of them, are written once and stamped out for each backend by a macro, because the portable
//! copy must be `const` and a `const fn` cannot call a trait.
//!
//! Each backend comes in two forms. With `UNROLL`, every length is a small constant and the limbs
//! stay in registers. Without it, lengths may be anything.

mod looped;
mod products;
mod reduce;
mod reducer;
mod rows;
#[cfg(test)]
mod tests;
pub(crate) mod vector;
pub(crate) mod window;

pub(crate) use reducer::{Operands, Reducer, Shape};
pub(crate) use rows::Portable;

/// The widest type that gets unrolled code. Small targets prefer small code.
pub(crate) const UNROLL_LIMIT: usize = if usize::BITS == 64 { 9 } else { 0 };

/// Unrolled code must inline to see its lengths, though in a debug build that only wastes stack.
/// Looped code gains nothing by it, and is shared.
macro_rules! backend {
    ($Backend:ident $(, $const:tt)?) => {
        products::impl_products!($Backend<true>, #[cfg_attr(not(debug_assertions), inline(always))] $(, $const)?);
        reduce::impl_reduce!($Backend<true>, #[cfg_attr(not(debug_assertions), inline(always))] $(, $const)?);
        reduce::impl_reduce!($Backend<false>, #[inline(never)] $(, $const)?);
        looped::impl_looped!($Backend $(, $const)?);
    };
}

backend!(Portable, const);
products::impl_products!(Portable<false>, #[inline(never)], const);

crate::arch::if_x86! {
    mod bands;
    pub(crate) use crate::arch::Adx;
    backend!(Adx);
}

/// Evaluates `$body` with the portable kernel for `$limbs` limbs. Works in a `const fn`.
macro_rules! portable {
    ($limbs:expr, |$kernel:ident| $body:expr) => {
        if const { $limbs <= $crate::kernel::UNROLL_LIMIT } {
            let $kernel = $crate::kernel::Portable::<true>;
            $body
        } else {
            let $kernel = $crate::kernel::Portable::<false>;
            $body
        }
    };
}

/// Returns `$body` from the enclosing function, run with the fastest kernel for `$limbs` limbs.
macro_rules! fastest {
    ($limbs:ident, |$kernel:ident| $body:expr) => {{
        $crate::arch::if_x86! {
            if const { $limbs <= $crate::kernel::UNROLL_LIMIT } {
                if let Some($kernel) = $crate::kernel::Adx::<true>::detect() {
                    return $body;
                }
            } else if let Some($kernel) = $crate::kernel::Adx::<false>::detect() {
                return $body;
            }
        }
        $crate::kernel::fallback(
            #[inline(always)]
            move || $crate::kernel::portable!($limbs, |$kernel| $body),
        )
    }};
}

pub(crate) use fastest;
pub(crate) use portable;

/// Keeps the portable code out of line on targets where it is the second choice.
#[cfg_attr(target_arch = "x86_64", inline(never))]
pub(crate) fn fallback<T>(run: impl FnOnce() -> T) -> T {
    run()
}
