//! Reduction, products and powers on plain integers.

use crate::support::{Case, at_widths, check_cases, near_multiple, ones, two_to};
use crate::{assert_panics, big, params, uint};
use barrett::{BarrettParams, Error, U64, U256};
use num_bigint::BigUint;
use subtle::ConstantTimeEq;

pub fn assert_ring<const L: usize>(Case { n, a, b, c }: &Case) {
    let (p, x, y) = (params::<L>(n), uint::<L>(a), uint::<L>(b));
    let (quotient, remainder) = p.div_rem(&x);
    assert_eq!([quotient, remainder, p.reduce(&x)].map(big), [a / n, a % n, a % n]);
    assert_eq!([p.add(&x, &y), p.neg(&x)].map(big), [(a + b) % n, (n - a % n) % n]);
    assert_eq!(big(p.sub(&x, &y)), (a + n - b % n) % n);
    assert_eq!([p.mul(&x, &y), p.square(&x)].map(big), [a * b % n, a * a % n]);
    assert_eq!([p.const_mul(&x, &y), p.const_square(&x)], [p.mul(&x, &y), p.square(&x)]);

    let (bits, wide) = (64 * L as u64, c << (64 * L) | a);
    for wide in [near_multiple(&wide, n, 0, 2 * bits), near_multiple(&wide, n, 1, 2 * bits), wide] {
        let (low, high) = (uint(&(&wide & ones(bits))), uint(&(&wide >> bits)));
        assert_eq!(big(p.reduce_wide(&low, &high)), &wide % n);
        assert_eq!(big(p.const_reduce_wide(&low, &high)), &wide % n);
    }
}

at_widths!(ring: 1 2 3 4 5 6 7 8 9 10 13 16 17 32 64 256);
fn ring<const L: usize>() {
    check_cases(L, 4000, &mut |case| assert_ring::<L>(&case));
}

at_widths!(every_modulus_length: 1 2 4 9 16);
fn every_modulus_length<const L: usize>() {
    let max = ones(64 * L as u64);
    for len in 1..=64 * L as u64 {
        for n in [two_to(len - 1), two_to(len - 1) + u8::from(len > 1), ones(len)] {
            assert_ring::<L>(&Case { n, a: max.clone(), b: max.clone(), c: max.clone() });
        }
    }
}

#[test]
fn every_small_modulus_with_every_operand() {
    for n in 1..=130u64 {
        let (narrow, wide) = (BarrettParams::new(U64::from(n)), BarrettParams::new(U256::from(n)));
        for (a, b) in (0..=n + 1).flat_map(|a| (0..=n + 1).map(move |b| (a, b))) {
            assert_eq!(narrow.mul(&a.into(), &b.into()), (a * b % n).into());
            assert_eq!((wide.residue(&a.into()) * wide.residue(&b.into())).to_uint(), (a * b % n).into());
            assert_eq!(wide.div_rem(&(a * b).into()), ((a * b / n).into(), (a * b % n).into()));
        }
    }
}

at_widths!(powers: 1 3 4 9 10 13 16 17 32 64 256);
fn powers<const L: usize>() {
    check_cases(L, 400, &mut |Case { n, a, b, .. }| {
        let (p, x) = (params::<L>(&n), uint::<L>(&a));
        // One, three and nine limbs of exponent take windows of three, four and five bits.
        let long = uint::<L>(&b).wrapping_resize::<9>();
        let (short, middle) = (long.wrapping_resize::<1>(), long.wrapping_resize::<3>());
        let power = |exponent: BigUint| uint::<L>(&a.modpow(&exponent, &n));
        assert_eq!(
            [p.pow(&x, &short), p.const_pow(&x, &short), p.const_pow_vartime(&x, &short)],
            [power(big(short)); 3]
        );
        assert_eq!([p.pow(&x, &middle), p.pow_vartime(&x, &middle)], [power(big(middle)); 2]);
        assert_eq!([p.pow(&x, &!long), p.pow_vartime(&x, &!long)], [power(big(!long)); 2]);
        for small in [0u32, 1, 2, 65537] {
            assert_eq!(
                [p.pow(&x, &U64::from(small)), p.pow_vartime(&x, &U64::from(small))],
                [power(small.into()); 2]
            );
        }
    });
}

#[test]
fn zero_is_no_modulus() {
    assert_eq!(BarrettParams::try_new(U256::ZERO), Err(Error::ZeroModulus));
    assert_panics("the modulus is zero", || BarrettParams::new(U256::ZERO));
}

#[test]
fn parameters_compare_by_modulus_and_do_not_print_it() {
    let [p, q] = [0x1_2345u32, 0x1_2346].map(|n| BarrettParams::new(U256::from(n)));
    assert_eq!((*p.modulus(), p.bit_len(), p.byte_len()), (0x1_2345u32.into(), 17, 3));
    assert_eq!(
        [p == q, p.ct_eq(&q).into(), p == BarrettParams::new(*p.modulus()), p.ct_eq(&p).into()],
        [false, false, true, true]
    );
    assert_eq!(format!("{p:?}"), "BarrettParams { bit_len: 17, .. }");
}
