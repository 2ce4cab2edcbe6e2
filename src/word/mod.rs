//! Barrett and Shoup arithmetic for a modulus of one word.
//!
//! The modulus is public and everything else is secret. Nothing here uses a division instruction,
//! whose time depends on its operands. All but the slice kernels and `invert` work in a `const`.
//!
//! ```
//! use barrett::word::Barrett32;
//!
//! const Q: Barrett32 = Barrett32::new(3329);
//!
//! assert_eq!(Q.mul(u32::MAX, 17), 3010);
//! assert_eq!(Q.div_rem(10_000), (3, 13));
//! assert_eq!(Q.reduce_centered(3328), -1);
//!
//! let mut xs = [1, 2, 3328];
//! assert!(bool::from(Q.mul_shoup_slice(&mut xs, Q.shoup(17))));
//! assert_eq!(xs, [17, 34, 3312]);
//! ```

mod barrett;
mod double;
mod kernels;
mod lazy;
mod operation;
mod plain;
mod shoup;
mod slices;

crate::arch::if_x86! {
    mod vectors;
}

/// Defines everything for one width. `$double` has the double-word primitives.
macro_rules! width {
    ($Barrett:ident, $Shoup:ident, $Lazy:ident, $double:ident, $Word:ident, $Double:ident, $Signed:ident,
     $SignedDouble:ident) => {
        mod $double {
            use super::double::$double as double;
            use crate::error::{Error, assert_same_length, or_panic};
            use crate::limbs::{Mask, each};
            use crate::uint::{U64, U128};
            use subtle::{Choice, CtOption};

            super::barrett::define!($Barrett, $Word, $Double, $Signed, $SignedDouble);
            super::shoup::define!($Barrett, $Shoup, $Word, $Double);
            super::lazy::define!($Barrett, $Shoup, $Lazy, $Word, $Double);
            super::slices::define!($Barrett, $Shoup, $Word, $Double);
        }
        pub use $double::{$Barrett, $Lazy, $Shoup};
    };
}

width!(Barrett32, Shoup32, Lazy32, bits32, u32, u64, i32, i64);
width!(Barrett64, Shoup64, Lazy64, bits64, u64, u128, i64, i128);
