//! Barrett and Shoup arithmetic for a modulus of one word.
//!
//! The modulus is public and everything else is secret. Nothing here uses a division instruction,
//! whose time depends on its operands. All but `invert` and the work on slices and
//! polynomials can be done in a `const`.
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
//! Q.mul_shoup_slice(&mut xs, Q.shoup(17));
//! assert_eq!(xs, [17, 34, 3312]);
//! ```
//!
//! The slice methods include what a lattice scheme needs around its products: signed coefficients, the roundings of FIPS 203 and
//! FIPS 204, and a check of the infinity norm.
//!
//! # Transforms
//!
//! [`Ntt16`], [`Ntt32`] and [`Ntt64`] multiply polynomials by number-theoretic transforms, with tables
//! that the compiler makes. [`RuntimeNtt64`] and its narrower forms do the same for a prime and a length that are
//! chosen at run time. Take the narrowest word that holds the prime. The manual has [a page for lattices](crate::manual::lattices).
//!
//! ```
//! use barrett::word::{Barrett16, Ntt16};
//!
//! // ML-KEM's ring: polynomials modulo 3329 and X^256 + 1.
//! static RING: Ntt16<256> = Ntt16::negacyclic(Barrett16::new(3329), 17);
//!
//! let (mut f, mut g) = ([0; 256], [0; 256]);
//! (f[255], g[1]) = (2, 3);
//! RING.forward(&mut f);
//! RING.forward(&mut g);
//! RING.mul(&mut f, &g);
//! RING.inverse(&mut f);
//! assert_eq!(f[0], 3329 - 6); // 2·X^255 times 3·X is −6.
//! ```

mod barrett;
mod double;
mod halves;
mod kernels;
mod lazy;
mod ntt;
mod shoup;
mod slices;

/// Defines everything for one width. `$double` has the double-word primitives.
macro_rules! width {
    ($Barrett:ident, $Shoup:ident, $Lazy:ident, $Ntt:ident, $RuntimeNtt:ident, $Prepared:ident, $RuntimePrepared:ident;
     $double:ident, $Word:ident, $Double:ident, $Signed:ident, $SignedDouble:ident) => {
        mod $double {
            use super::double::$double as double;
            use crate::error::{Error, assert_same_length, or_panic};
            use crate::limbs::{Mask, each};
            use crate::uint::{U64, U128};
            use subtle::CtOption;

            super::barrett::define!($Barrett, $Word, $Double, $Signed, $SignedDouble);
            super::shoup::define!($Barrett, $Shoup, $Word, $Double);
            super::lazy::define!($Barrett, $Shoup, $Lazy, $Word, $Double);
            super::slices::arithmetic::define!($Barrett, $Shoup, $Word);
            super::slices::signs::define!($Barrett, $Word, $Signed);
            super::slices::rounding::define!($Barrett, $Word, $Double);
            super::ntt::define_tables!($Barrett, $Word, $Double);
            super::ntt::define_fixed!($Barrett, $Ntt, $RuntimeNtt, $Word);
            super::ntt::define_runtime!($Barrett, $Ntt, $RuntimeNtt, $Word);
            super::ntt::define_prepared!($Barrett, $Ntt, $RuntimeNtt, $Prepared, $RuntimePrepared, $Word);
        }
        pub use $double::{$Barrett, $Lazy, $Ntt, $Prepared, $RuntimeNtt, $RuntimePrepared, $Shoup};
    };
}

width!(Barrett16, Shoup16, Lazy16, Ntt16, RuntimeNtt16, Prepared16, RuntimePrepared16; bits16, u16, u32, i16, i32);
width!(Barrett32, Shoup32, Lazy32, Ntt32, RuntimeNtt32, Prepared32, RuntimePrepared32; bits32, u32, u64, i32, i64);
width!(Barrett64, Shoup64, Lazy64, Ntt64, RuntimeNtt64, Prepared64, RuntimePrepared64; bits64, u64, u128, i64, i128);
