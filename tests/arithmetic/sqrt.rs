//! Square roots and the Legendre symbol.

use crate::support::{Case, at_widths, check, check_cases, integer};
use crate::{assert_panics, big, params, uint};
use barrett::{BarrettParams, ConstModulus, Residue, U64, U576, modulus};
use num_bigint::BigUint;

modulus!(P224, 4, "ffffffffffffffffffffffffffffffff000000000000000000000001");
modulus!(P256, 4, "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff");
modulus!(Curve25519, 4, "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed");
modulus!(Stark, 4, "0x800000000000011000000000000000000000000000000000000000000000001");
modulus!(Goldilocks, 1, "ffffffff00000001");
modulus!(
    Bls12_377,
    6,
    "1ae3a4617c510eac63b05c06ca1493b1a22d9f300f5138f1ef3622fba094800170b5d44300000008508c00000000001"
);
modulus!(P521, 9, U576::MAX.unbounded_shr(55));
modulus!(Two, 1, "2");

fn prime<M: ConstModulus<L>, const L: usize>() {
    let n = big(*M::PARAMS.modulus());
    check(40, integer(64 * L as u64), &mut |a| {
        let x = Residue::<M, L>::new(&uint(&a));
        let euler = a.modpow(&(&n >> 1), &n);
        let symbol = if euler.bits() > 1 { -1 } else { euler.bits() as i8 };
        assert_eq!((x.legendre(), x.sqrt().is_some().into()), (symbol, symbol >= 0));
        assert_eq!(x.square().sqrt().unwrap().to_uint(), x.to_uint().min((-x).to_uint()));
        let root = x.sqrt().into_option().map(Residue::to_uint);
        let v = x + Residue::ONE;
        assert!(v == Residue::ZERO || Residue::sqrt_of_ratio(&(x * v), &v).into_option() == x.sqrt().into());
        assert_eq!(M::PARAMS.sqrt(&uint(&a)).into_option(), root);
        assert_eq!(M::PARAMS.sqrt_vartime(&uint(&a)).into_option(), root);
        assert_eq!(M::PARAMS.residue(&uint(&a)).sqrt_vartime().into_option().map(Residue::to_uint), root);
        assert_eq!(M::PARAMS.residue(&uint(&a)).sqrt().into_option().map(Residue::to_uint), root);
    });
}

#[test]
fn primes_of_every_two_adicity() {
    prime::<P224, 4>();
    prime::<P256, 4>();
    prime::<Curve25519, 4>();
    prime::<Stark, 4>();
    prime::<Goldilocks, 1>();
    prime::<Bls12_377, 6>();
    prime::<P521, 9>();
    prime::<Two, 1>();
}

#[test]
fn every_small_modulus() {
    for n in 1..340u64 {
        let p = BarrettParams::new(U64::from(n));
        let is_prime = |n: u64| n > 1 && (2..n).all(|d| !n.is_multiple_of(d));
        for a in 0..n {
            let root = p.sqrt(&a.into()).into_option().map(|root| root.as_limbs()[0]);
            if is_prime(n) {
                assert_eq!(root, (0..n).find(|root| root * root % n == a), "√{a} mod {n}");
            }
            assert!(root.is_none_or(|root| root * root % n == a), "√{a} mod {n}");
            if n % 2 == 1 {
                let legendre = |q: u64| (0..q).filter(|root| root * root % q == a % q).count() as i8 - 1;
                let multiplicity = |q: u64| (1..).take_while(|&e| n.is_multiple_of(q.pow(e))).count() as u32;
                let factors = (3..=n).filter(|&q| n.is_multiple_of(q) && is_prime(q));
                assert_eq!(
                    p.legendre(&a.into()),
                    factors.map(|q| legendre(q).pow(multiplicity(q))).product::<i8>()
                );
            }
        }
    }
}

#[test]
fn ratios_and_signs_modulo_small_numbers() {
    for n in 1..45u64 {
        let p = BarrettParams::new(U64::from(n));
        for (u, v) in (0..n).flat_map(|u| (0..n).map(move |v| (u, v))) {
            let [x, y] = [u, v].map(|x| p.residue(&x.into()));
            assert_eq!(
                [x.is_odd(), x.is_even(), x.is_high()].map(bool::from),
                [u % 2 == 1, u % 2 == 0, 2 * u > n]
            );
            let root = Residue::sqrt_of_ratio(&x, &y).into_option().map(|root| root.to_uint().as_limbs()[0]);
            if (2..n).all(|d| n % d != 0) {
                assert_eq!(root, (0..n).find(|root| root * root * v % n == u), "√({u}/{v}) mod {n}");
            }
            assert!(root.is_none_or(|root| root * root * v % n == u));
        }
    }
    let [p, q] = [7u8, 11].map(|n| BarrettParams::new(U64::from(n)));
    assert_panics("different moduli", || {
        Residue::sqrt_of_ratio(&p.residue(&U64::ONE), &q.residue(&U64::ONE))
    });
}

/// Modulo a square, no Jacobi symbol is −1, and the search for one must still end.
#[test]
fn composite_moduli_neither_hang_nor_lie() {
    check_cases(2, 300, &mut |Case { n, a, .. }| {
        for n in [&n * &n, n, BigUint::from(u128::MAX >> 1).pow(2)] {
            let root = params::<4>(&n).sqrt(&uint(&(&a * &a))).into_option();
            assert!(root.is_none_or(|root| big(root).pow(2) % &n == &a * &a % &n));
        }
    });
}

/// Every prime up to 103 is a square modulo this one, so the search passes its test for squares.
#[test]
fn a_prime_with_a_late_non_residue() {
    let p = BarrettParams::new(U64::from(23_616_331_489u64));
    assert!((2..107u64).all(|z| p.legendre(&z.into()) == 1));
    for x in 1..200u64 {
        assert_eq!(p.sqrt(&(x * x).into()).unwrap(), x.into());
    }
}

/// A secret modulus hides its power of two behind a bound, which changes at 2^64. Its search hides only the first 128 odd primes.
#[test]
fn secret_primes_at_the_limits_of_what_is_hidden() {
    let small = (3..728u32).filter(|n| (2..*n).all(|d| n % d != 0)).product::<BigUint>();
    let steps = [1, 2, 3, 31, 62, 63, 64, 65, 130].map(|twos| (BigUint::from(1u8) << twos, 200));
    for (step, bits) in steps.into_iter().chain([(small << 3, 0)]) {
        let first = ((BigUint::from(1u8) << bits) / &step) | BigUint::from(1u8);
        let mut candidates = (0u32..).map(|i| (&first + 2 * i) * &step + 1u8);
        let n = candidates.find(|n| BigUint::from(751u32).modpow(&(n - 1u8), n).bits() == 1).unwrap();
        let p = params::<17>(&n);
        for x in (2..12u8).map(|x| p.pow_vartime(&x.into(), &U64::MAX)) {
            assert_eq!(p.sqrt(&p.square(&x)).unwrap(), x.min(p.neg(&x)));
            assert_eq!(bool::from(p.sqrt(&x).is_some()), p.legendre(&x) == 1);
        }
    }
}

#[test]
fn the_symbol_needs_an_odd_modulus() {
    assert_panics("odd modulus", || BarrettParams::new(U64::from(4u8)).legendre(&U64::ONE));
}

/// The textbook's algorithm, by reciprocity and division.
fn jacobi(mut a: BigUint, mut n: BigUint) -> i8 {
    let mut symbol = 1;
    a %= &n;
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            symbol = -symbol;
        }
        (a, n) = (n % &a, a);
    }
    if n.bits() == 1 { symbol } else { 0 }
}

at_widths!(jacobi_symbols_of_long_numbers: 1 2 4 9 16);
fn jacobi_symbols_of_long_numbers<const L: usize>() {
    check_cases(L, 6000, &mut |Case { n, a, .. }| {
        let n = n | BigUint::from(1u8);
        assert_eq!(params::<L>(&n).legendre(&uint(&a)), jacobi(a, n));
    });
}
