//! Seeded generators of the inputs that break carry chains, shared by unit and integration tests.

#![allow(dead_code, reason = "each test crate uses a part")]

pub mod bound;
pub mod rounding;

use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt::Debug;
use std::io::Write;
use std::sync::Mutex;
use std::vec::Vec;

pub fn two_to(power: u64) -> BigUint {
    BigUint::from(1u8) << power
}

pub fn ones(count: u64) -> BigUint {
    two_to(count) - 1u8
}

pub fn from_limbs(limbs: &[u64]) -> BigUint {
    BigUint::from_bytes_le(&limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>())
}

/// Panics if `x` does not fit.
pub fn to_limbs<const L: usize>(x: &BigUint) -> [u64; L] {
    let (mut limbs, digits) = ([0; L], x.to_u64_digits());
    limbs[..digits.len()].copy_from_slice(&digits);
    limbs
}

/// Values below `2^bits`: uniform, made of extreme limbs or digits, runs of ones, or near a power of two.
pub fn integer(bits: u64) -> BoxedStrategy<BigUint> {
    let pieces = move |width: u64, piece: BoxedStrategy<u64>| {
        prop::collection::vec(piece, bits.div_ceil(width) as usize).prop_map(move |pieces| {
            pieces.iter().fold(BigUint::ZERO, |x, piece| x << width | (BigUint::from(*piece) & ones(width)))
        })
    };
    let extreme = prop_oneof![2 => Just(0), 3 => Just(u64::MAX), 1 => Just(1), 1 => Just(!1), 1 => Just(1 << 63), 1 => any::<u64>()];
    let runs = prop::collection::vec(0..=bits, 1..6)
        .prop_map(|ends| ends.iter().fold(BigUint::ZERO, |x, &end| x ^ ones(end)));
    let shape = prop_oneof![
        3 => pieces(64, any::<u64>().boxed()),
        2 => pieces(64, extreme.clone().boxed()),
        1 => pieces(52, extreme.clone().boxed()),
        1 => pieces(29, prop_oneof![extreme, Just(1 << 28), Just(!(1 << 28))].boxed()),
        2 => runs,
        1 => (0..=bits, 0..4u8).prop_map(|(power, above)| ones(power) + above),
        1 => (0..4u8).prop_map(move |below| ones(bits) ^ BigUint::from(below)),
    ];
    (shape, prop_oneof![4 => Just(bits), 1 => 0..=bits]).prop_map(|(x, len)| x & ones(len)).boxed()
}

/// Moduli of at most `bits` bits: mostly long, often next to a power of two, of either parity.
pub fn modulus(bits: u64) -> BoxedStrategy<BigUint> {
    let len =
        prop_oneof![2 => Just(bits), 3 => bits.saturating_sub(70).max(1)..=bits, 2 => 1..=bits, 1 => 1..4u64];
    (len, 0..5, 0..4u8, integer(bits))
        .prop_map(|(len, shape, small, x)| {
            let low = match shape {
                0 => small.into(),
                1 => ones(len) ^ BigUint::from(small),
                _ => x,
            };
            low & ones(len - 1) | two_to(len - 1)
        })
        .boxed()
}

/// Moduli `2^m ± c` of at most `bits` bits and either parity, where `c` is short or is a few signed powers of two.
pub fn sparse_modulus(bits: u64) -> BoxedStrategy<BigUint> {
    let len = prop_oneof![Just(bits), bits.saturating_sub(70).max(2)..=bits, 2..=bits];
    let powers =
        prop::collection::vec((0..bits, prop::sample::select(&[1u64, 32, 64][..]), any::<bool>()), 0..5);
    (len, any::<bool>(), (integer(bits), 0..=bits * 2 / 3), powers)
        .prop_map(|(len, is_above, (c, c_len), powers)| {
            let start = if powers.len() < 2 { c & ones(c_len) } else { BigUint::ZERO };
            let c = powers.iter().fold(start, |c, &(power, unit, is_negative)| {
                let power = power % len / unit * unit;
                c ^ if is_negative { ones(power) } else { two_to(power) }
            }) & ones(len - 1);
            if is_above { two_to(len - 1) + c } else { ones(len) - c }
        })
        .boxed()
}

/// A modulus and three operands of its type's width.
#[derive(Clone, Debug)]
pub struct Case {
    pub n: BigUint,
    pub a: BigUint,
    pub b: BigUint,
    pub c: BigUint,
}

/// Moves `x` to within 1 of a multiple of `n`, if that fits in `bits` bits.
pub fn near_multiple(x: &BigUint, n: &BigUint, offset: u8, bits: u64) -> BigUint {
    let moved = (x - x % n + offset).max(1u8.into()) - 1u8;
    if moved.bits() <= bits { moved } else { x.clone() }
}

/// Operands are arbitrary, next to a multiple of `n`, or have a product that is, or that is halfway between two.
pub fn case(bits: u64) -> BoxedStrategy<Case> {
    (modulus(bits), [integer(bits), integer(bits), integer(bits)], 0..9, 0..3u8)
        .prop_map(move |(n, [mut a, mut b, c], shape, offset)| {
            match shape {
                0 => a = near_multiple(&a, &n, offset, bits),
                1 => (a, b) = (near_multiple(&a, &n, 0, bits), near_multiple(&b, &n, offset, bits)),
                2 => (a, b) = (&n - 1u8, near_multiple(&n, &n, offset, bits)),
                3 | 4 => b = (&a % &n).modinv(&n).map_or(b, |inverse| inverse * (&n + offset - 1u8) % &n),
                5 => {
                    b = (&a % &n)
                        .modinv(&n)
                        .map_or(b, |inverse| inverse * (&n + &n / 2u8 + offset - 1u8) % &n)
                }
                _ => {}
            }
            Case { n, a, b, c }
        })
        .boxed()
}

/// Whether to run only a sample of the cases, as the slowest of `checks/run`'s checks do.
fn is_sample() -> bool {
    std::env::var_os("BARRETT_SAMPLE_CASES").is_some()
}

/// Says once that a test cannot run here. It writes past the harness, which would hide the words of a test that passes.
pub fn skip(test: &'static str, needs: &'static str) {
    static SAID: Mutex<BTreeSet<[&str; 2]>> = Mutex::new(BTreeSet::new());
    if SAID.lock().unwrap().insert([test, needs]) {
        std::io::stderr()
            .write_all(std::format!("SKIPPED: {test}, for lack of {needs}\n").as_bytes())
            .unwrap();
    }
}

/// Returns a `token`, and says so if there is none.
pub fn or_skip<T>(token: Option<T>, test: &'static str) -> Option<T> {
    if token.is_none() {
        skip(test, "those instructions");
    }
    token
}

/// Scales a number of cases down to the sample, if only that runs.
pub fn sampled(cases: usize) -> usize {
    if is_sample() { (cases / 16).max(1) } else { cases }
}

/// Runs `test` on seeded values, and shrinks a failure. `PROPTEST_RNG_SEED` picks another seed.
pub fn check<T: Debug>(cases: usize, values: BoxedStrategy<T>, test: &mut dyn FnMut(T)) {
    let cases = sampled(cases);
    let mut config =
        Config { cases: cases as u32, failure_persistence: None, max_shrink_iters: 200, ..Config::default() };
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1986);
    }
    let test = RefCell::new(test);
    let outcome = TestRunner::new(config).run(&values, |value| {
        test.borrow_mut()(value);
        Ok(())
    });
    outcome.unwrap();
}

/// Runs `test` on cases of `limbs` limbs: `budget` of them at one limb, and fewer as they widen.
pub fn check_cases(limbs: usize, budget: usize, test: &mut dyn FnMut(Case)) {
    if limbs <= 32 || !is_sample() {
        check(budget.div_ceil(limbs).max(4), case(64 * limbs as u64), test);
    }
}

/// Makes a module of tests that run the generic function `$test` at each width.
macro_rules! at_widths {
    ($test:ident: $($limbs:literal)*) => {
        mod $test {
            #[test]
            fn at_each_width() {
                $(
                    std::println!("{} limbs", $limbs);
                    super::$test::<$limbs>();
                )*
            }
        }
    };
}
pub(crate) use at_widths;
