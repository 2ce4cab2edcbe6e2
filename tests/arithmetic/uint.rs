//! `Uint` arithmetic, bits and comparison.

use crate::support::{Case, at_widths, check_cases, ones, two_to};
use crate::{assert_panics, big, uint};
use barrett::{Error, U64, U128, U256, Uint};
use num_bigint::BigUint;
use std::hash::{BuildHasher, RandomState};
use subtle::{ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater, ConstantTimeLess, CtOption};

fn some<const L: usize>(x: CtOption<Uint<L>>) -> Option<BigUint> {
    x.into_option().map(big)
}

at_widths!(arithmetic: 1 2 3 4 7 9 10 33);
fn arithmetic<const L: usize>() {
    let bits = 64 * L as u64;
    let (mask, base) = (ones(bits), two_to(bits));
    let fitting = |x: BigUint| (x.bits() <= bits).then_some(x);
    let joined = |(low, high): (Uint<L>, Uint<L>)| big(low) + (big(high) << bits);
    check_cases(L, 3000, &mut |Case { n, a, b, c }| {
        let (x, y, divisor) = (uint::<L>(&a), uint::<L>(&b), uint::<L>(&n));
        let carry = uint::<L>(&c).as_limbs()[0];
        let (sum, out) = x.carrying_add(&y, carry);
        assert_eq!(joined((sum, out.into())), &a + &b + carry);
        let (difference, out) = x.borrowing_sub(&y, carry);
        assert_eq!(big(difference) + &b + carry, joined((x, out.into())));
        assert_eq!(big(x.wrapping_add(&y)), (&a + &b) & &mask);
        assert_eq!(big(x.wrapping_sub(&y)), (&base + &a - &b) & &mask);
        assert_eq!(big(x.wrapping_neg()), (&base - &a) & &mask);
        assert_eq!(big(x.wrapping_mul(&y)), (&a * &b) & &mask);
        assert_eq!(joined(x.widening_mul(&y)), &a * &b);
        assert_eq!(joined(x.widening_square()), &a * &a);
        assert_eq!(some(x.checked_add(&y)), fitting(&a + &b));
        assert_eq!(some(x.checked_sub(&y)), (a >= b).then(|| &a - &b));
        assert_eq!(some(x.checked_mul(&y)), fitting(&a * &b));
        assert_eq!(some(x.checked_div(&y)), (b != BigUint::ZERO).then(|| &a / &b));
        assert_eq!(some(x.checked_rem(&y)), (b != BigUint::ZERO).then(|| &a % &b));
        assert_eq!((big(x / divisor), big(x % divisor)), (&a / &n, &a % &n));
        assert_eq!(x / divisor * divisor + x % divisor - x, Uint::ZERO);
    });
}

at_widths!(overflow_and_rounding: 1 2 3 7);
fn overflow_and_rounding<const L: usize>() {
    let (mask, base) = (ones(64 * L as u64), two_to(64 * L as u64));
    let opened = |(x, wrapped): (Uint<L>, subtle::Choice)| (big(x), bool::from(wrapped));
    check_cases(L, 1500, &mut |Case { n, a, b, c }| {
        let (x, y, exponent) = (uint::<L>(&a), uint::<L>(&b), u32::try_from(&c % 6u8).unwrap());
        for (exact, overflowing, saturating) in [
            (&a + &b, x.overflowing_add(&y), x.saturating_add(&y)),
            (&a * &b, x.overflowing_mul(&y), x.saturating_mul(&y)),
            (a.pow(exponent), x.overflowing_pow(exponent), x.saturating_pow(exponent)),
        ] {
            assert_eq!(opened(overflowing), (&exact & &mask, exact > mask));
            assert_eq!(big(saturating), exact.min(mask.clone()));
        }
        assert_eq!(opened(x.overflowing_sub(&y)), ((&base + &a - &b) & &mask, a < b));
        assert_eq!(opened(x.overflowing_neg()), ((&base - &a) & &mask, a.bits() > 0));
        assert_eq!(big(x.saturating_sub(&y)), (&a).max(&b) - &b);

        let halfway = (&a - &a % &n + &n / 2u8).min(mask.clone());
        for a in [&halfway, &(&halfway | BigUint::from(1u8)), &a] {
            let (x, divisor) = (uint::<L>(a), uint(&n));
            assert_eq!(big(x.div_ceil(&divisor)), (a + &n - 1u8) / &n);
            assert_eq!(big(x.div_round(&divisor)), (a * 2u8 + &n) / (&n * 2u8));
        }

        assert_eq!((u64::from(x.trailing_ones()), x.is_even().into()), (a.trailing_ones(), !a.bit(0)));
        let len = a.bits().div_ceil(8) as usize;
        assert_eq!(*x.to_be_bytes_trimmed_vartime(), a.to_bytes_be()[..len]);
        assert_eq!(*x.to_le_bytes_trimmed_vartime(), a.to_bytes_le()[..len]);
    });
    assert_eq!(Uint::<L>::LIMBS, L);
    assert_panics("division by zero", || Uint::<L>::ONE.div_ceil(&Uint::ZERO));
    assert_panics("division by zero", || Uint::<L>::ONE.div_round(&Uint::ZERO));
}

#[test]
fn each_primitive_takes_exactly_its_values() {
    for a in (0..256).flat_map(|power| [ones(power), two_to(power)]) {
        macro_rules! assert_each {
            ($($T:ty),*) => {$(
                let expected = <$T>::try_from(&a).map_err(|_| Error::Overflow);
                assert_eq!(<$T>::try_from(uint::<4>(&a)), expected);
                assert!(a.bits() > 64 || <$T>::try_from(uint::<1>(&a)) == expected);
            )*};
        }
        assert_each!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
    }
}

at_widths!(bits: 1 2 3 4 7);
fn bits<const L: usize>() {
    let bits = Uint::<L>::BITS;
    let mask = ones(bits.into());
    check_cases(L, 2000, &mut |Case { a, b, c, .. }| {
        let (x, y) = (uint::<L>(&a), uint::<L>(&b));
        assert_eq!(
            [x & y, x | y, x ^ y, !x, !&x].map(big),
            [&a & &b, &a | &b, &a ^ &b, &a ^ &mask, &a ^ &mask]
        );
        assert_eq!(u64::from(x.bit_len()), a.bits());
        assert_eq!(x.leading_zeros(), bits - a.bits() as u32);
        assert_eq!(x.trailing_zeros(), a.trailing_zeros().map_or(bits, |zeros| zeros as u32));
        assert_eq!(u64::from(x.count_ones()), a.count_ones());
        assert_eq!((x.is_odd().into(), x.is_zero().into()), (a.bit(0), a.bits() == 0));
        for shift in
            [u32::try_from(&c % bits).unwrap(), 0, 63, 64, bits - 1, bits, bits + 1, 1 << 31, u32::MAX]
        {
            let (left, right) = ((&a << shift.min(bits)) & &mask, &a >> shift);
            assert_eq!([x << shift, x.unbounded_shl_vartime(shift)].map(big), [left.clone(), left]);
            assert_eq!([x >> shift, x.unbounded_shr_vartime(shift)].map(big), [right.clone(), right]);
            assert_eq!(bool::from(x.bit(shift)), a.bit(shift.into()));
        }
    });
}

at_widths!(comparison: 1 2 5);
fn comparison<const L: usize>() {
    let hasher = RandomState::new();
    check_cases(L, 2000, &mut |Case { a, b, c, .. }| {
        for (a, b) in [(&a, &b), (&a, &a)] {
            let (x, y) = (uint::<L>(a), uint::<L>(b));
            assert_eq!((x.cmp(&y), x.partial_cmp(&y)), (a.cmp(b), a.partial_cmp(b)));
            assert_eq!([x == y, x < y, x <= y, x > y, x >= y], [a == b, a < b, a <= b, a > b, a >= b]);
            assert_eq!([x.ct_eq(&y), x.ct_lt(&y), x.ct_gt(&y)].map(bool::from), [a == b, a < b, a > b]);
            assert_eq!([0, 1].map(|bit| Uint::conditional_select(&x, &y, bit.into())), [x, y]);
            assert_eq!(big(uint(&c).clamp(x.min(y), x.max(y))), *(&c).clamp(a.min(b), a.max(b)));
            assert_eq!(hasher.hash_one(x) == hasher.hash_one(y), a == b);
        }
    });
}

#[test]
fn operators_panic_in_every_profile() {
    assert_panics("add with overflow", || U256::MAX + U256::ONE);
    assert_panics("subtract with overflow", || U256::ZERO - U256::ONE);
    assert_panics("multiply with overflow", || U256::MAX * U256::from(2u8));
    assert_panics("division by zero", || U256::ONE / U256::ZERO);
    assert_panics("division by zero", || U256::ONE % U256::ZERO);
    assert_panics("min <= max", || U256::ONE.clamp(U256::ONE, U256::ZERO));
}

#[test]
fn operators_take_references_and_assign() {
    let (mut x, three) = (U256::from(7u16), &U256::from(3u32));
    x *= three;
    x -= *three;
    x <<= 2;
    assert_eq!((x + three, three + x, three * three), (75u8.into(), 75u8.into(), 9u8.into()));
    assert_eq!(U256::default(), U256::ZERO);
}

#[test]
fn resizing_never_truncates_silently() {
    let wide = U256::from(u128::MAX - 5);
    assert_eq!(wide.to_limbs(), [u64::MAX - 5, u64::MAX, 0, 0]);
    assert_eq!(wide.resize::<2>().resize::<4>(), wide);
    assert_eq!(wide.checked_resize::<2>().unwrap(), U128::from(u128::MAX - 5));
    assert_eq!(wide.checked_resize::<9>().unwrap().resize(), wide);
    assert!(bool::from(wide.checked_resize::<1>().is_none()));
    assert_eq!((wide << 64).to_halves(), (U128::from_limbs([0, u64::MAX - 5]), u64::MAX.into()));
    assert_eq!(U128::from_halves(&U64::from(u64::MAX - 5), &U64::MAX), wide.resize());
    assert_eq!(wide.wrapping_resize(), U64::from(u64::MAX - 5));
    assert_panics("too large", || wide.resize::<1>());
    assert_eq!((u128::try_from(wide), u128::try_from(wide << 1)), (Ok(u128::MAX - 5), Err(Error::Overflow)));
    assert_eq!((u64::try_from(wide >> 64), u64::try_from(wide)), (Ok(u64::MAX), Err(Error::Overflow)));
    assert_eq!(u128::try_from(U64::MAX), Ok(u64::MAX.into()));
}

at_widths!(roots_powers_and_multiples: 1 2 4 9);
fn roots_powers_and_multiples<const L: usize>() {
    let bits = 64 * L as u64;
    let fitting = |x: BigUint| (x.bits() <= bits).then_some(x);
    check_cases(L, 1000, &mut |Case { n, a, b, c }| {
        let square = a.sqrt().pow(2);
        for a in [&a, &square, &(square.clone().max(1u8.into()) - 1u8)] {
            assert_eq!(big(uint::<L>(a).isqrt()), a.sqrt());
        }
        // The largest base that fits, and the least that does not.
        let exponent = u32::try_from(&c % 70u8).unwrap();
        let edge = ones(bits).nth_root(exponent.max(2));
        for base in [&edge + 1u8, edge, n] {
            assert_eq!(some(uint::<L>(&base).checked_pow(exponent)), fitting(base.pow(exponent)));
        }
        for (a, b) in [(a.clone(), b.clone()), (&a >> (bits / 2), &b >> (bits / 2)), (a.clone(), &a >> 1)] {
            let (x, y, expected) = (uint::<L>(&a), uint(&b), fitting(num_integer::lcm(a, b)));
            assert_eq!(
                (some(x.checked_lcm(&y)), expected.is_some().then(|| big(x.lcm(&y)))),
                (expected.clone(), expected)
            );
        }
        let (mut x, mut a, index) = (uint::<L>(&a), a, u32::try_from(c % bits).unwrap());
        x.set_bit(index, u8::from(b.bit(0)).into());
        a.set_bit(index.into(), b.bit(0));
        assert_eq!(big(x), a);
    });
}

#[test]
fn nothing_is_lost_at_the_top() {
    let powers = [0, 1, 2].map(|base| some(U128::from_u64(base).checked_pow(1 << 31)));
    assert_eq!(powers, [Some(0u8.into()), Some(1u8.into()), None]);
    assert_panics("multiple is too large", || U128::MAX.lcm(&2u8.into()));
    assert_panics("no bit at this index", || { U128::ZERO }.set_bit(128, 0.into()));
}

#[test]
fn a_limb_of_a_root_whose_estimate_is_two_too_large() {
    let x = crate::hex(
        "400000000000683a000000002a6f2d22ffffffffffff2f84fffffffffffa4cd5000000000000000e0000000000000030",
    );
    assert_eq!(big(uint::<6>(&x).isqrt()), x.sqrt());
}
