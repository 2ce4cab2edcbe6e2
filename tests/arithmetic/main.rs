//! The public API against num-bigint, `%`, and known answers.

#[path = "../support/mod.rs"]
mod support;

mod bytes;
mod constants;
mod forms;
mod int;
mod invert;
mod lengths;
mod mixed;
// Capped at ADX, the transforms are the portable ones again.
#[cfg(not(barrett_backend = "adx"))]
mod ntt;
mod packed;
mod params;
mod powers;
#[cfg(feature = "rand_core")]
mod prime;
mod reported;
mod residue;
mod rounding;
mod slices;
mod sqrt;
mod text;
mod uint;
mod vectors;
mod word;

use barrett::{BarrettParams, Uint};
use num_bigint::BigUint;
use std::panic::{AssertUnwindSafe, catch_unwind};

fn uint<const L: usize>(x: &BigUint) -> Uint<L> {
    Uint::from_limbs(support::to_limbs(x))
}

fn big<const L: usize>(x: impl Into<Uint<L>>) -> BigUint {
    support::from_limbs(x.into().as_limbs())
}

fn params<const L: usize>(n: &BigUint) -> BarrettParams<L> {
    BarrettParams::try_new(uint(n)).unwrap()
}

fn hex(text: &str) -> BigUint {
    BigUint::parse_bytes(text.as_bytes(), 16).unwrap()
}

#[track_caller]
fn assert_panics<T>(cause: &str, action: impl FnOnce() -> T) {
    let Err(payload) = catch_unwind(AssertUnwindSafe(action)) else { panic!("no panic about {cause:?}") };
    let literal = || payload.downcast_ref::<&str>().unwrap().to_string();
    let message = payload.downcast_ref::<String>().cloned().unwrap_or_else(literal);
    assert!(message.contains(cause), "{message:?} does not mention {cause:?}");
}

/// Lets a script prove that it tested the backend that it meant to.
#[test]
fn backend_is_the_expected_one() {
    let name = barrett::backend().to_string();
    match std::env::var("BARRETT_EXPECT_BACKEND") {
        Ok(expected) => assert_eq!(name, expected),
        Err(_) => assert!(["portable", "adx", "avx2", "avx512-ifma"].contains(&name.as_str())),
    }
}
