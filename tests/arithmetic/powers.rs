//! Bounded powers, and products of powers.

use crate::support::{Case, at_widths, case, check, check_cases, ones, two_to};
use crate::{assert_panics, big, params, uint};
use barrett::{BarrettParams, FixedBase, I64, Residue, U64, U256, Uint};
use num_bigint::BigUint;
use proptest::strategy::Strategy;

at_widths!(bounded: 1 4 13 17);
fn bounded<const L: usize>() {
    check_cases(L, 400, &mut |Case { n, a, b, c }| {
        let bits = u32::try_from(c % 193u8).unwrap();
        let (p, x, exponent) = (params::<L>(&n), uint(&a), b & ones(bits.into()));
        let power = p.pow_bounded(&x, &uint::<3>(&exponent), bits);
        assert_eq!(
            (big(power), p.residue(&x).pow_bounded(&uint::<3>(&exponent), bits).to_uint()),
            (a.modpow(&exponent, &n), power)
        );
    });
}

at_widths!(pairs: 1 13 17 32);
fn pairs<const L: usize>() {
    let mut lengths = [0, 1, 20, 21, 64, 65, 130, 705, 768].into_iter().cycle();
    check_cases(L, 900, &mut |Case { n, a, b, c }| {
        // The second modulus is as long as the first, or of any length.
        let other = if c.bit(0) { &n | &c & ones(n.bits()) } else { c | BigUint::from(1u8) };
        let (p, q, bits) = (params::<L>(&n), params::<L>(&other), lengths.next().unwrap());
        let (d, e) = (b.pow(3) & ones(bits), a.pow(3) & ones(bits) ^ ones(bits));
        let (bases, exponents) = ([&uint(&a), &uint(&b)], [&uint::<12>(&d), &uint(&e)]);
        let powers = BarrettParams::pow_pair_bounded([&p, &q], bases, exponents, bits as u32);
        assert_eq!(powers.map(big), [a.modpow(&d, &n), b.modpow(&e, &other)]);
        if bits >= 705 {
            assert_eq!(BarrettParams::pow_pair([&p, &q], bases, exponents), powers);
        }
    });
}

at_widths!(batches: 1 4 17 33);
fn batches<const L: usize>() {
    let mut count = 0;
    check_cases(L, 260, &mut |Case { n, a, b, c }| {
        count = (count + 11) % 29;
        // Most moduli are about as long as `n`, and the rest have any length.
        let moduli =
            [&n | &a & ones(n.bits()), &n >> 1u8 | BigUint::from(1u8), n.clone(), &c | BigUint::from(2u8), n];
        let (params, pool) = (moduli.each_ref().map(params::<L>), [&a, &b, &c, &(&moduli[2] - 1u8)]);
        let exponents: Vec<_> = (0..count).map(|i| pool[i % 3] >> i & ones(64)).collect();
        let mut values: Vec<_> = (0..count).map(|i| uint(pool[i % 4])).collect();
        let chosen: Vec<_> = (0..count).map(|i| &params[i % 5]).collect();
        BarrettParams::pow_each(&chosen, &mut values, &exponents.iter().map(uint::<1>).collect::<Vec<_>>());
        for (i, value) in values.into_iter().enumerate() {
            assert_eq!(big(value), pool[i % 4].modpow(&exponents[i], &moduli[i % 5]), "{i} of {count}");
        }
    });
}

at_widths!(products: 1 4 7 13 17);
fn products<const L: usize>() {
    let mut count = 0;
    check_cases(L, 330, &mut |Case { n, a, b, c }| {
        count = (count + 7) % 19;
        let (p, pool) = (params::<L>(&n), [a, b, c, &n - 1u8, BigUint::ZERO]);
        let bases: Vec<_> = (0..count).map(|i| &pool[i % 5]).collect();
        let exponents: Vec<_> =
            (0..count).map(|i| (&pool[i % 3] << (7 * i)) & ones(128 - 6 * i as u64)).collect();
        let expected =
            bases.iter().zip(&exponents).fold(1u8 % &n, |x, (base, e)| x * base.modpow(e, &n) % &n);

        let (xs, es): (Vec<_>, Vec<_>) =
            bases.iter().zip(&exponents).map(|(x, e)| (uint(x), uint::<2>(e))).unzip();
        assert_eq!([p.multi_pow(&xs, &es), p.multi_pow_vartime(&xs, &es)], [uint(&expected); 2]);
        if count > 0 {
            let xs: Vec<_> = xs.iter().map(|x| p.residue(x)).collect();
            assert_eq!(
                [Residue::multi_pow(&xs, &es), Residue::multi_pow_vartime(&xs, &es)].map(Residue::to_uint),
                [uint(&expected); 2]
            );
        }
    });
}

at_widths!(fixed_bases: 1 4 13 17);
fn fixed_bases<const L: usize>() {
    let mut lengths = [2, 3, 4, 7, 16, 31, 32, 33, 64, 100, 128].into_iter().cycle();
    check_cases(L, 500, &mut |Case { n, a, b, c }| {
        let (p, bits) = (params::<L>(&n), u32::try_from(c % 200u8).unwrap());
        let fixed = FixedBase::new(&p, &uint(&a), bits, vec![Uint::MAX; lengths.next().unwrap()]);
        assert_eq!(fixed.bits(), bits);
        for exponent in [b & ones(bits.into()), ones(bits.into())] {
            assert_eq!(big(fixed.pow(&uint::<4>(&exponent))), a.modpow(&exponent, &n));
            let short = uint::<1>(&(exponent & ones(63)));
            assert_eq!(fixed.pow(&short), p.pow(&uint(&a), &short));
            let negative = -short.cast_signed();
            assert_eq!(fixed.pow_signed(&negative).into_option(), p.pow_signed(&uint(&a), &negative).into());
        }
    });
}

#[test]
fn the_compiler_makes_the_same_table() {
    const P: BarrettParams<4> = BarrettParams::new(U256::MAX.unbounded_shr(3));
    static FIXED: FixedBase<4, [U256; 128]> = FixedBase::const_new(&P, &U256::MAX.unbounded_shl(77), 256);
    check_cases(4, 200, &mut |Case { a, .. }| {
        assert_eq!(FIXED.pow(&uint::<4>(&a)), P.pow(&(U256::MAX << 77), &uint::<4>(&a)));
    });
}

#[test]
fn the_largest_tables_fit_at_the_longest_moduli() {
    for (bits, count) in [(2048, 4), (9800, 1), (16384, 1), (16384, 8)] {
        // One long exponent asks for the widest window.
        let (p, mut exponents) = (params::<256>(&ones(bits)), vec![Uint::<12>::from(31u8); count]);
        exponents[0] |= Uint::ONE << 704;
        let log = exponents.iter().map(|&e| big(e)).sum::<BigUint>() % bits;
        assert_eq!(
            big(p.multi_pow_vartime(&vec![2u8.into(); count], &exponents)),
            two_to(log.try_into().unwrap())
        );
    }
}

#[test]
fn bad_arguments_name_their_cause() {
    let (p, other) = (BarrettParams::new(U256::MAX), BarrettParams::new(U256::ONE));
    assert_panics("exponent has more than 2 bits", || p.pow_bounded(&U256::ONE, &U64::from(4u8), 2));
    assert_panics("exponent has more than 0 bits", || p.pow_bounded(&U256::ONE, &U64::ONE, 0));
    for exponents in [[&U64::MAX, &U64::ONE], [&U64::ONE, &U64::MAX]] {
        assert_panics("exponent has more than 2 bits", || {
            BarrettParams::pow_pair_bounded([&p; 2], [&U256::ONE; 2], exponents, 2)
        });
    }
    let mut values = [U256::MAX; 2];
    assert_panics("differ in length: 1 and 2", || BarrettParams::pow_each(&[&p], &mut values, &[U64::ONE]));
    assert_panics("differ in length: 2 and 1", || {
        BarrettParams::pow_each(&[&p; 2], &mut values, &[U64::ONE])
    });
    assert_eq!(values, [U256::MAX; 2]);
    assert_panics("at least two entries", || FixedBase::new(&p, &U256::ONE, 8, [U256::ZERO]));
    let mut table = [U256::ZERO; 32];
    let fixed = FixedBase::new(&p, &U256::ONE, 8, &mut table[..]);
    assert_panics("exponent has more than 8 bits", || fixed.pow(&U64::from(256u16)));
    assert_panics("exponent has more than 8 bits", || fixed.pow_signed(&I64::from(-256)));
    assert_panics("type has only 64", || p.pow_bounded(&U256::ONE, &U64::ONE, 65));
    assert_panics("differ in length: 1 and 2", || p.multi_pow(&[U256::ONE], &[U64::ONE; 2]));
    assert_panics("differ in length: 1 and 0", || p.multi_pow_vartime::<1>(&[U256::ONE], &[]));
    assert_panics("different moduli", || {
        Residue::multi_pow(&[p.residue(&U256::ONE), other.residue(&U256::ONE)], &[U64::ONE; 2])
    });
    assert_panics("has no modulus", || Residue::<&BarrettParams<4>, 4>::multi_pow::<1>(&[], &[]));
}

at_widths!(public_exponents_with_runs_of_ones: 4 16);
fn public_exponents_with_runs_of_ones<const L: usize>() {
    let ends = proptest::collection::vec(0..=640u64, 1..8);
    check(1200 / L, (case(64 * L as u64), ends).boxed(), &mut |(Case { n, a, .. }, ends)| {
        let exponent = ends.into_iter().fold(BigUint::ZERO, |x, end| x ^ ones(end));
        assert_eq!(
            big(params::<L>(&n).pow_vartime(&uint(&a), &uint::<10>(&exponent))),
            a.modpow(&exponent, &n)
        );
    });
}

#[test]
fn a_long_run_of_ones_fits_the_scratch_of_the_longest_modulus() {
    let (n, exponent) = (ones(16384), ones(300));
    let power = params::<256>(&n).pow_vartime(&Uint::from_u64(3), &uint::<5>(&exponent));
    assert_eq!(big(power), BigUint::from(3u8).modpow(&exponent, &n));
}
