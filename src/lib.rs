//! Fixed-width integers with constant-time Barrett reduction and compile-time parameters.
//!
//! Plain numbers go in and come out, and every modulus from 1 up works.
//!
//! ```
//! use barrett::{BarrettParams, U256};
//!
//! const P: BarrettParams<4> = BarrettParams::new(U256::from_be_hex(
//!     "ffffffff 00000000 ffffffff ffffffff bce6faad a7179e84 f3b9cac2 fc632551",
//! ));
//!
//! let a = P.reduce_be_bytes(b"a hash of any length, such as these 44 bytes");
//! let inverse = P.invert(&a).unwrap();
//! assert_eq!(P.mul(&a, &inverse), U256::ONE);
//! ```
//!
//! | Type | For |
//! |---|---|
//! | [`Uint`], [`Int`] | Unsigned and signed integers of a fixed width |
//! | [`BarrettParams`] | Modular arithmetic on any integers, reduced or not |
//! | [`Residue`] | The same with operators, on values that are known to be reduced |
//! | [`FixedBase`] | Many powers of one base, from a table |
//! | [`packed`] | Whole formulas and transforms on many residues at once |
//! | [`word`] | Moduli of 16, 32 or 64 bits, and the transforms and roundings of lattice schemes |
//!
//! [The guide](manual::guide) starts from your task and says which to pick. It is the first page of the [`manual`].
//!
//! # Timing
//!
//! In an optimised build without debug assertions, no branch, address or division instruction depends on a secret. Rust does not
//! promise that, so it is checked for some compilers and targets. Public are the widths of types,
//! the lengths of slices, the bit length and the parity of a modulus, and the whole modulus in
//! [`word`] and in a type from [`modulus!`]. A `bool`, an `Option`, a `Result` or a panic leaks its own outcome.
//! A function that leaks more ends in `_vartime`, apart from `Debug`, `Display` and the other formatting traits, `FromStr`,
//! `Hash`, and square roots and the `prime` module, which say what they leak. [The security page](manual::security) has the whole model, what is checked, and
//! which calls wipe the stack behind them.
//!
//! # Features
//!
//! None is on by default, and none needs `std`. Only `ark-ff` needs an allocator.
//!
//! | Feature | Adds |
//! |---|---|
//! | `ark-ff` | `ArkBackend`, which runs an arkworks field on this crate |
//! | `crypto-bigint` | `From` in both directions between the two crates' `Uint`s |
//! | `ctutils` | Its comparison and selection traits |
//! | `ff` | `prime_field!`, which makes a `Residue` an `ff::PrimeField`, and `field_element!`, for a field type of your own |
//! | `num-traits` | `Zero`, `One`, `Num`, `Bounded`, and the checked and wrapping operations |
//! | `rand_core` | Uniform integers and residues, and the `prime` module |
//! | `serde` | `0x` and hexadecimal digits in readable formats, and bytes in the others; `serde_be` and `serde_le`, for bare digits or bytes; `serde_owned`, for streams |
//! | `zeroize` | `Zeroize` for every type that can hold a secret |

#![no_std]
#![deny(unsafe_code)]

#[cfg(any(test, feature = "test-hooks"))]
extern crate std;
#[cfg(test)]
#[path = "../tests/support/mod.rs"]
mod support;

mod arch;
mod error;
mod int;
mod kernel;
mod limbs;
#[cfg(any(doc, doctest))]
pub mod manual;
pub mod packed;
mod params;
#[cfg(feature = "rand_core")]
pub mod prime;
mod residue;
mod uint;
pub mod word;

// Last, so that the docs list its methods after those that are always there.
mod features;

pub use arch::{Backend, backend};
pub use error::Error;
pub use int::{
    I64, I128, I192, I256, I320, I384, I448, I512, I576, I768, I1024, I1536, I2048, I3072, I4096, I6144,
    I8192, Int,
};
pub use params::{BarrettParams, FixedBase};
pub use residue::{ConstModulus, Modulus, Residue, Shoup};
pub use subtle;
pub use uint::{
    U64, U128, U192, U256, U320, U384, U448, U512, U576, U768, U1024, U1536, U2048, U3072, U4096, U6144,
    U8192, Uint,
};

#[cfg(feature = "ark-ff")]
pub use features::ark_ff::ArkBackend;
#[cfg(feature = "ff")]
pub use features::ff::FieldBytes;
#[cfg(feature = "serde")]
pub use features::serde::{
    bare::{serde_be, serde_le},
    owned as serde_owned,
};

/// What the macros expand to. Not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use crate::params::{Sqrt, public_params};
    pub use crate::residue::{Source, constant_params};

    #[cfg(feature = "test-hooks")]
    pub use crate::kernel::route::{Route, Work, forced::with_route};
    #[cfg(feature = "crypto-bigint")]
    pub use crypto_bigint;
    #[cfg(feature = "ctutils")]
    pub use ctutils;
    #[cfg(feature = "zeroize")]
    pub use zeroize;
    #[cfg(feature = "ff")]
    pub use {
        crate::features::ff::{
            Element, FieldConstants, PrimeModulus, Subgroup, from_repr, generator, generator_and_delta,
            reduce_bytes, to_repr, zeta,
        },
        ff, rand_core,
    };
    #[cfg(feature = "serde")]
    pub use {
        crate::features::serde::bare::{ReadBare, WriteBare},
        serde,
    };
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
