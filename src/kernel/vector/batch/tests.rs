use super::columns::MOST_DIGITS;
use super::geometry::Geometry;
use super::scaling::Scaling;
use super::{Batch, Multiplier, dot, single};
use crate::kernel::tests::reducer;
use crate::kernel::vector::tests::{from_digits, on_twin_and};
use crate::kernel::{Factors, Reducer};
use crate::support::bound::{Estimate, moduli_of_length};
use crate::support::{Case, at_widths, case, check, check_cases, from_limbs, ones, to_limbs, two_to};
use crate::{BarrettParams, Uint};
use num_bigint::BigUint;
use std::vec;
use std::vec::Vec;

fn can_scale_operands<const L: usize>(p: &Reducer, bits: u32) -> bool {
    Scaling::choose::<L>(Geometry::of_type(L, bits), p, false).is_some()
}

fn assert_equals_portable<E: Multiplier<N>, const N: usize, const L: usize>(
    engine: E,
    Case { n, a, b, c }: &Case,
) {
    let pool = [a, b, c, &(n - 1u8), &ones(64 * L as u64)].map(|x| Uint::<L>(to_limbs(x)));
    let (xs, ys): (Vec<_>, Vec<_>) = (0..25).map(|i| (pool[4 - i % 5], pool[4 - i / 5])).unzip();
    let (p, mut products, mut sum) =
        (BarrettParams::<L>::new(Uint(to_limbs(n))), xs.clone(), vec![0; 2 * L + 1]);

    let done = Batch::mul_slice(engine, &p.reducer, &mut products, Factors::Each(&ys));
    let pays = E::AFFORDS_TWO || can_scale_operands::<L>(&p.reducer, E::BITS);
    assert_eq!(done, if pays { 24 } else { 0 });
    let expected = xs.iter().zip(&ys).take(done).map(|(x, y)| p.const_mul(x, y));
    assert_eq!(products, expected.chain(xs[done..].iter().copied()).collect::<Vec<_>>());

    assert_eq!(dot(engine, &mut sum, &xs, &ys), 24);
    let products = xs.iter().zip(&ys).take(24).map(|(x, y)| from_limbs(&x.0) * from_limbs(&y.0));
    assert_eq!(from_limbs(&sum), products.sum::<BigUint>());
}

/// Runs `test` on all kinds of modulus, and on each length that is scaled by up to two digits.
fn check_each_scale(limbs: usize, test: &dyn Fn(&Case)) {
    check_cases(limbs, 600, &mut |case| test(&case));
    for bits in (1..=64 * limbs as u64).rev().take(110) {
        check(1, case(64 * limbs as u64), &mut |case| {
            for n in &moduli_of_length(bits)[1..3] {
                test(&Case { n: n.clone(), ..case.clone() });
            }
        });
    }
}

at_widths!(ifma_equals_portable: 1 2 4 5 7 8 9);
fn ifma_equals_portable<const L: usize>() {
    check_each_scale(L, &|case| {
        on_twin_and!(ifma_engine, 8, |engine| assert_equals_portable::<_, 8, L>(engine, case))
    });
}

at_widths!(avx2_equals_portable: 1 2 3 4 5 6);
fn avx2_equals_portable<const L: usize>() {
    check_each_scale(L, &|case| {
        on_twin_and!(avx2_engine, 4, |engine| assert_equals_portable::<_, 4, L>(engine, case))
    });
}

at_widths!(one_lane_equals_portable: 3 4 5 6);
fn one_lane_equals_portable<const L: usize>() {
    check_each_scale(L, &|Case { n, a, b, .. }| {
        let p = BarrettParams::<L>::new(Uint(to_limbs(n)));
        let pays = can_scale_operands::<L>(&p.reducer, 29);
        for [a, b] in [[a, b], [&(n - 1u8); 2], [&ones(64 * L as u64); 2]].map(|pair| pair.map(to_limbs)) {
            assert_eq!(single::mul(&p.reducer, &a, &b), pays.then(|| p.const_mul(&Uint(a), &Uint(b)).0));
        }
    });
}

at_widths!(long_sums_fit_their_columns: 1 4 6);
fn long_sums_fit_their_columns<const L: usize>() {
    // All ones fill a whole product. This digit's square fills both halves of a split one.
    let (all, digit) = (ones(64 * L as u64), (1 << 52) - (1 << 26) + 1);
    for x in [from_digits(52, &[digit; 8]) & &all, all] {
        let (xs, mut sum) = (vec![Uint::<L>(to_limbs(&x)); 40_000], vec![0; 2 * L + 1]);
        let expected = (xs.len(), x.pow(2) * xs.len());
        on_twin_and!(ifma_engine, 8, |engine| {
            assert_eq!((dot(engine, &mut sum, &xs, &xs), from_limbs(&sum)), expected);
        });
        on_twin_and!(avx2_engine, 4, |engine| {
            assert_eq!((dot(engine, &mut sum, &xs, &xs), from_limbs(&sum)), expected);
        });
    }
}

at_widths!(the_constants_meet_the_premises_of_the_proof: 1 2 3 4 5 6 7 8 9);
fn the_constants_meet_the_premises_of_the_proof<const L: usize>() {
    use crate::arch::PortableEngine;
    for bits in [<PortableEngine<8>>::BITS, <PortableEngine<4>>::BITS] {
        let (digits, b) = (Geometry::of_type(L, bits).digits, u64::from(bits));
        let power = |digits: usize| two_to(b * digits as u64);
        for n in (1..=64 * L as u64).flat_map(moduli_of_length) {
            let reducer = reducer::<L>(&n);
            let geometry = Geometry::of_type(L, bits);
            let scale = geometry.scale(&reducer);
            let (d, operand) = (n << scale, two_to(64 * L as u64));
            let scaled = &operand << if can_scale_operands::<L>(&reducer, bits) { scale } else { 0 };
            let largest = (&d * &d).max(&scaled * operand);
            assert!(2u8 * &d <= power(digits) && scaled <= power(digits) && largest <= power(2 * digits));

            let batch = Estimate {
                n: d,
                largest,
                s: (b as usize * (digits - 1)) as i64,
                mu: from_digits(
                    bits,
                    &(0..=digits).map(|i| geometry.mu(&reducer, scale, i)).collect::<Vec<_>>(),
                ),
                // The skipped products are less than (2D + 3)·β^D. The carries left out of x are less
                // than 2D·β^(D − 2), and are multiplied by mu / β^(D − 1) < β².
                skipped: power(digits) * (2 * digits + 3 + 2 * digits),
                t: (b as usize * (digits + 1)) as i64,
            };
            assert!(batch.is_one_short());
        }
    }
}

at_widths!(lazy_values_meet_the_premises_of_the_proof: 1 2 3 4 5 6 7 8 9);
fn lazy_values_meet_the_premises_of_the_proof<const L: usize>() {
    for (bits, longest) in [(52, 576), (29, 384)] {
        for n in (3..=longest.min(64 * L as u64)).flat_map(moduli_of_length) {
            let (p, geometry) = (reducer::<L>(&n), Geometry::of_modulus(n.bits() as u32, bits));
            let Geometry { bits: b, digits, dropped, columns, mu_digits } = geometry;
            let (power, operand) =
                (|digits: usize| two_to((b * digits) as u64), &n * geometry.lazy_limit(n.bits() as u32));
            let largest = 2u8 * operand.pow(2);
            assert!(2u8 * &operand <= power(digits) && largest < power(columns) && columns <= 2 * digits);
            assert!(
                digits <= MOST_DIGITS
                    && mu_digits <= MOST_DIGITS + 1
                    && b * digits <= 64 * (p.shape.limbs + 1)
            );

            // A column is below 2^64. Those that are skipped, or not carried, lie more than `guards` below the last that counts.
            let guards = if bits == 52 { 1 } else { 2 };
            let left_out = |digits: usize| (power(digits) << 65) / power(guards + 1) + 1u8;
            let mu = from_digits(bits, &(0..mu_digits).map(|i| geometry.mu(&p, 0, i)).collect::<Vec<_>>());
            let skipped = left_out(columns - dropped) + (&mu << 65) / power(guards + 1);
            let (s, t) = ((b * dropped) as i64, (b * (columns - dropped)) as i64);
            assert!(Estimate { n: n.clone(), largest, s, mu, skipped, t }.is_one_short(), "{n:x}");

            // Shoup's ratio is short by less than 1, which costs less than an operand over β^D.
            assert!(operand + left_out(digits) <= power(digits));
        }
    }
}
