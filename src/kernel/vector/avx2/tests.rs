use super::{Base, Carries, Geometry, ModulusInDigits};
use crate::arch::{Mul32, PortableEngine};
use crate::kernel::reducer::Shape;
use crate::kernel::tests::reducer;
use crate::kernel::vector::operand_bits;
use crate::kernel::vector::tests::{assert_long, on_twin_and};
use crate::support::bound::{Estimate, moduli_of_length};
use crate::support::{Case, at_widths, case, check, check_cases, ones, two_to};
use num_bigint::{BigInt, BigUint};
use proptest::prelude::*;
use std::vec::Vec;

fn from_digits(bits: u32, digits: &[u64]) -> BigInt {
    digits.iter().rev().fold(BigInt::ZERO, |x, &digit| (x << bits) + digit as i64)
}

fn largest_digit(bits: u32) -> u64 {
    (1 << (bits - 1)) + (1 << (63 - 2 * bits))
}

fn assert_equals_the_reference<const L: usize>(n: &BigUint, a: &BigUint, b: &BigUint) {
    let p = reducer::<L>(n);
    on_twin_and!(avx2_engine, 4, |engine| assert_long::<L>(
        &p,
        [n, a, b],
        |x, y| ModulusInDigits::mul_once(engine, &p, x, y),
        |x, chain| ModulusInDigits::pow(engine, &p, x, chain),
    ));
}

/// Returns the geometry of a power, and that of one product, with the bits of their operands.
fn geometries(bits: u32) -> [(Geometry, u32); 2] {
    let shape = Shape::new(bits);
    [bits, operand_bits(&shape)].map(|operand| (Geometry::new(&shape, operand), operand))
}

/// Returns the lengths of modulus after which a power or a product takes narrower digits.
fn last_lengths() -> impl Iterator<Item = u32> {
    let widths = |bits| geometries(bits).map(|(geometry, _)| geometry.bits);
    (769..16384).filter(move |&bits| widths(bits) != widths(bits + 1)).chain([16384])
}

at_widths!(equals_the_reference: 13 16 24 32 33 56 64 256);
fn equals_the_reference<const L: usize>() {
    check_cases(L, 2000, &mut |Case { n, a, b, .. }| {
        assert_equals_the_reference::<L>(&(&n << 769u64.saturating_sub(n.bits())), &a, &b);
    });
}

/// Two vectors' worth, so that every position in a digit, a vector and a band comes up.
#[test]
fn every_length_equals_the_reference() {
    let mut lengths = (769..=1024).cycle();
    check(512, case(1024), &mut |Case { n, a, b, .. }| {
        let top = two_to(lengths.next().unwrap() - 1);
        assert_equals_the_reference::<16>(&(n % &top + top), &a, &b);
    });
}

#[test]
fn the_largest_digits_fit_the_longest_columns() {
    for length in last_lengths().flat_map(|last| [last, (last + 1).min(16384)]) {
        let (Geometry { bits, .. }, _) = geometries(length)[0];
        // Taken off a power of two, these leave digits of −β/2. Added, and less one each, of β/2 − 1.
        let units = ones(u64::from((length - 2) / bits * bits)) / ones(bits.into());
        let (halves, top) = (&units << (bits - 1), two_to(u64::from(length) - 1));
        let (low, high, n) = (&top - &halves, &halves - &units, &top + &halves);
        for (a, b) in [(&low, &high), (&high, &ones(length.into()))] {
            assert_equals_the_reference::<256>(&n, a, b);
        }
    }
}

#[test]
fn carries_keep_the_value_and_bound_the_digits() {
    fn resolve(engine: impl Mul32, bits: u32, lanes: &[u64]) -> Vec<u64> {
        let mut carries = Carries::new(engine, Base::new(bits));
        lanes.as_chunks().0.iter().chain([&[0; 4]]).flat_map(|x| carries.next(engine.load(x))).collect()
    }
    for bits in 27..=29 {
        let (half, most) = (1i64 << (bits - 1), i64::MAX - (1 << (bits - 1)));
        let lane = prop_oneof![8 => Just(half - 1), 8 => Just(-half), 2 => Just(half), 1 => Just(most), 1 => Just(-most), 2 => -most..most];
        check(1000, prop::collection::vec(lane.prop_map(|x| x as u64), 16).boxed(), &mut |lanes| {
            on_twin_and!(avx2_engine, 4, |engine| {
                let digits = resolve(engine, bits, &lanes);
                assert!(digits.iter().all(|&digit| (digit as i64).unsigned_abs() <= largest_digit(bits)));
                assert_eq!(from_digits(bits, &digits), from_digits(bits, &lanes));
            });
        });
    }
}

#[test]
fn every_geometry_meets_the_premises_of_the_proof() {
    for length in 769..=16384 {
        for (Geometry { bits, vectors, dropped, first_carried }, operand) in geometries(length) {
            let (digits, dropped, uncarried) = (4 * vectors as u32, dropped as u32, 4 * first_carried as u32);
            // Operands, the top of a product and mu are each at most a quarter of what their digits span.
            assert!(operand + 2 <= bits * digits && 2 * operand + 2 <= bits * (dropped + digits + 1));
            assert!(bits * (dropped + 1) + 2 < length && uncarried + 2 <= dropped);
            // A column holds its products and a digit, and a doubled digit is a factor.
            let (largest, products) = (u128::from(largest_digit(bits)), digits.max(2 * uncarried));
            assert!(
                u128::from(products) * largest * largest + 2 * largest < 1 << 63 && 2 * largest < 1 << 31
            );
        }
    }
}

at_widths!(the_constants_meet_the_premises_of_the_proof: 16 33 64 256);
fn the_constants_meet_the_premises_of_the_proof<const L: usize>() {
    for length in (769..=64 * L as u32).rev().take(if L < 256 { 256 } else { 32 }) {
        for (n, (geometry, operand)) in
            moduli_of_length(length.into()).iter().flat_map(|n| geometries(length).map(|x| (n, x)))
        {
            let (p, Geometry { bits, vectors, dropped, .. }) = (reducer::<L>(n), geometry);
            ModulusInDigits::with(
                (PortableEngine, geometry),
                &p,
                (&mut [0; L][..p.shape.limbs], None),
                0,
                &mut |modulus, _, _| {
                    assert_eq!(
                        from_digits(bits, modulus.minus_n[1..].as_flattened()),
                        -BigInt::from(n.clone())
                    );
                    let mu = from_digits(bits, &modulus.mu.as_flattened()[5..]).try_into().unwrap();
                    let (b, digits) = (u64::from(bits), 4 * vectors as u64);
                    // What is left out of the quotient: the skipped columns, and the two guard digits.
                    let columns = two_to(b * (digits - 2) + 64);
                    let guards = (two_to(b * digits) + two_to(b * (digits - 1))) * largest_digit(bits);
                    let (largest, s, t) = (
                        two_to(2 * u64::from(operand)),
                        b as i64 * dropped as i64,
                        (b * (digits + 1)) as i64,
                    );
                    // With the outer rounding among the errors, they bound the distance to x/n on both sides.
                    assert!(
                        Estimate { n: n.clone(), largest, s, mu, skipped: columns + guards, t }
                            .is_one_short(),
                        "{n:x}"
                    );
                },
            );
        }
    }
}
