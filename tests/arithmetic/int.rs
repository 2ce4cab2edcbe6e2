//! Signed integers, and what takes them.

use crate::support::{Case, at_widths, check_cases, ones, two_to};
use crate::{assert_panics, big, params, uint};
use barrett::{Error, I64, I128, Int, Residue, U64, Uint, modulus};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use subtle::{ConstantTimeGreater, ConstantTimeLess, CtOption};

pub fn signed<const L: usize>(x: Int<L>) -> BigInt {
    let bits = big(x.cast_unsigned());
    BigInt::from(bits.clone()) - (BigInt::from(u8::from(bits.bit(64 * L as u64 - 1))) << (64 * L))
}

fn some<const L: usize>(x: CtOption<Int<L>>) -> Option<BigInt> {
    x.into_option().map(signed)
}

fn fitting(x: BigInt, limbs: usize) -> Option<BigInt> {
    let half = BigInt::from(1) << (64 * limbs - 1);
    (-&half <= x && x < half).then_some(x)
}

/// Runs `test` on pairs of either sign, and on the ends of the type.
fn check_pairs<const L: usize>(budget: usize, test: &mut dyn FnMut(Int<L>, Int<L>)) {
    let ends = [Int::MIN, Int::MIN + Int::ONE, Int::MINUS_ONE, Int::ZERO, Int::ONE, Int::from(2), Int::MAX];
    for (x, y) in ends.into_iter().flat_map(|x| ends.map(|y| (x, y))) {
        test(x, y);
    }
    check_cases(L, budget, &mut |Case { n, a, b, .. }| {
        let [x, y, z] = [a, b, n].map(|x| uint::<L>(&x).cast_signed());
        test(x, y);
        test(x.wrapping_neg(), z.wrapping_neg());
    });
}

at_widths!(arithmetic: 1 2 5);
fn arithmetic<const L: usize>() {
    check_pairs::<L>(1000, &mut |x, y| {
        let (a, b) = (signed(x), signed(y));
        for (exact, checked, wrapping) in [
            (&a + &b, x.checked_add(&y), x.wrapping_add(&y)),
            (&a - &b, x.checked_sub(&y), x.wrapping_sub(&y)),
            (&a * &b, x.checked_mul(&y), x.wrapping_mul(&y)),
            (-&a, x.checked_neg(), x.wrapping_neg()),
        ] {
            assert!((signed(wrapping) - &exact).is_multiple_of(&two_to(64 * L as u64).into()));
            assert_eq!(some(checked), fitting(exact, L));
        }
        assert_eq!(
            (x.cmp(&y), x < y, x.ct_lt(&y).into(), x.ct_gt(&y).into()),
            (a.cmp(&b), a < b, a < b, a > b)
        );
        assert_eq!([&signed(x.min(y)), &signed(x.max(y))], [(&a).min(&b), (&a).max(&b)]);
        assert_eq!((&big(x.unsigned_abs()), x.is_negative().into()), (a.magnitude(), a < BigInt::ZERO));
        let magnitude = BigInt::from(big(y.cast_unsigned()));
        let expected = if a < BigInt::ZERO { -magnitude } else { magnitude };
        assert_eq!(some(Int::from_magnitude(&y.cast_unsigned(), x.is_negative())), fitting(expected, L));

        let shift = y.cast_unsigned().as_limbs()[0] as u32 % (64 * L as u32 + 9);
        assert_eq!(
            (signed(x >> shift), (x << shift).cast_unsigned()),
            (&a >> shift, x.cast_unsigned() << shift)
        );
        assert_eq!(
            (signed(x.resize::<6>()), some(x.checked_resize::<1>())),
            (a.clone(), fitting(a.clone(), 1))
        );
        assert_eq!(
            (i8::try_from(x).ok(), i128::try_from(x).ok()),
            (i8::try_from(&a).ok(), i128::try_from(&a).ok())
        );
        assert_eq!(Uint::try_from(x).map(big), BigUint::try_from(&a).map_err(|_| Error::Negative));
        assert_eq!(Int::try_from(x.cast_unsigned()).ok(), Some(x).filter(|x| *x >= Int::ZERO));

        let quotient = (b != BigInt::ZERO).then(|| &a / &b).and_then(|quotient| fitting(quotient, L));
        assert_eq!(some(x.checked_div(&y)), quotient);
        if let Some(quotient) = quotient {
            assert_eq!((signed(x / y), signed(x % y), x.div_rem(&y)), (quotient, &a % &b, (x / y, x % y)));
            let rest = a.mod_floor(&b.magnitude().clone().into());
            assert_eq!([x.div_euclid(&y), x.rem_euclid(&y)].map(signed), [(&a - &rest) / &b, rest]);
        }
    });
}

at_widths!(extended_gcds: 1 2 5);
fn extended_gcds<const L: usize>() {
    let assert_least = |[a, b]: [BigInt; 2], (g, x, y): (Uint<L>, Int<L>, Int<L>)| {
        let (g, x, y) = (BigInt::from(big(g)), signed(x), signed(y));
        assert_eq!([&a.gcd(&b), &(&x * &a + &y * &b)], [&g; 2]);
        for (factor, other) in [(x, b), (y, a)] {
            let doubled = factor.magnitude() * g.magnitude() * 2u8;
            assert!(factor.bits() <= g.bits().min(1) || g.bits() > 0 && doubled <= *other.magnitude());
        }
    };
    check_pairs::<L>(600, &mut |x, y| {
        assert_least([x, y].map(signed), x.extended_gcd(&y));
        let [x, y] = [x, y].map(|x| x.cast_unsigned());
        assert_least([x, y].map(|x| big(x).into()), x.extended_gcd(&y));
    });
}

at_widths!(residues_and_exponents: 1 4);
fn residues_and_exponents<const L: usize>() {
    check_cases(L, 600, &mut |Case { n, a, b, c }| {
        let (p, x, exponent) = (params::<L>(&n), uint(&a), uint::<1>(&(&c & ones(64))).cast_signed());
        let wide = uint::<9>(&(&a * &b)).cast_signed();
        for value in [wide, -wide, exponent.resize(), -uint::<9>(&n).cast_signed()] {
            assert_eq!(
                BigInt::from(big(p.reduce_signed(&value))),
                signed(value).mod_floor(&n.clone().into())
            );
        }
        let base = if exponent < Int::ZERO { (&a % &n).modinv(&n) } else { Some(a) };
        let expected = base.map(|base| base.modpow(signed(exponent).magnitude(), &n));
        assert_eq!(p.pow_signed(&x, &exponent).into_option().map(big), expected);
        assert_eq!(p.residue(&x).pow_signed(&exponent).into_option().map(big), expected);
    });
    modulus!(Q, 1, "0xd01");
    assert_eq!(const { Residue::<Q, 1>::from_signed(&I128::from_i64(-1)) }.to_uint(), U64::from(3328u16));
}

#[test]
fn text_is_that_of_the_primitives() {
    check_pairs::<2>(300, &mut |x, _| {
        let (a, big) = (i128::try_from(x).unwrap(), signed(x));
        assert_eq!(I128::from(a), x);
        assert_eq!(format!("{x} {x:?} {x:+050} {x:>50}"), format!("{a} {a:?} {a:+050} {a:>50}"));
        assert_eq!(format!("{x:#x} {x:X} {x:#o} {x:b}"), format!("{big:#x} {big:X} {big:#o} {big:b}"));
        assert_eq!([format!("{x}"), format!("{x:+#x}")].map(|text| text.parse()), [Ok(x); 2]);
    });
    for text in ["-16", "\u{feff} −1_6\r\n", "- 0x10"] {
        assert_eq!(text.parse(), Ok(I64::from(-16)), "{text}");
    }
    for (text, error) in [
        ("-", Error::NoDigits { position: 1 }),
        ("--1", Error::InvalidDigit { position: 1 }),
        ("-+1\r", Error::InvalidDigit { position: 1 }),
        ("+-1", Error::InvalidDigit { position: 1 }),
        ("1-", Error::InvalidDigit { position: 1 }),
        ("0x-1", Error::InvalidDigit { position: 2 }),
        ("(1)", Error::InvalidDigit { position: 0 }),
        ("9223372036854775808", Error::TooLarge { position: 18 }),
        ("-9223372036854775809000", Error::TooLarge { position: 19 }),
        ("0xffffffffffffffff", Error::TooLarge { position: 17 }),
    ] {
        assert_eq!(text.parse::<I64>(), Err(error), "{text}");
    }
}

#[test]
fn overflow_names_its_cause() {
    assert_panics("add with overflow", || I64::MAX + I64::ONE);
    assert_panics("subtract with overflow", || I64::MIN - I64::ONE);
    assert_panics("multiply with overflow", || I64::MIN * I64::MINUS_ONE);
    assert_panics("negate with overflow", || -I64::MIN);
    assert_panics("divide with overflow", || I64::MIN / I64::MINUS_ONE);
    assert_panics("divide with overflow", || I64::MIN.div_euclid(&I64::MINUS_ONE));
    assert_panics("division by zero", || I64::ONE % I64::ZERO);
    assert_panics("too large", || I128::from(1i128 << 63).resize::<1>());
    assert_eq!([I64::MIN % I64::MINUS_ONE, I64::MIN.rem_euclid(&I64::MINUS_ONE)], [I64::ZERO; 2]);
}

#[test]
fn conditional_negation_panics_only_if_it_overflows() {
    fn negated<T: subtle::ConditionallyNegatable>(mut x: T, choice: u8) -> T {
        x.conditional_negate(choice.into());
        x
    }
    assert_eq!(
        [negated(I64::MIN, 0), negated(I64::MAX, 0), negated(I64::MAX, 1)],
        [I64::MIN, I64::MAX, -I64::MAX]
    );
    assert_panics("negate", || negated(I64::MIN, 1));
}

at_widths!(bytes_are_twos_complement: 1 3);
fn bytes_are_twos_complement<const L: usize>() {
    check_cases(L + 1, 2000, &mut |Case { a, b, .. }| {
        // Any length, with the sign repeated for part of it.
        let (mut bytes, sign) = (a.to_bytes_le(), if b.bit(0) { 0xff } else { 0 });
        bytes.truncate(b.count_ones() as usize % (8 * L + 3));
        bytes.resize(bytes.len() + b.bits() as usize % 3, sign);
        let (exact, reversed) =
            (BigInt::from_signed_bytes_le(&bytes), Vec::from_iter(bytes.iter().rev().copied()));
        let least = if exact.bits() == 0 { vec![] } else { exact.to_signed_bytes_le() };
        let expected = if least.len() <= 8 * L { Ok(exact.to_string()) } else { Err(Error::Overflow) };
        let read = [Int::<L>::from_le_slice(&bytes), Int::from_be_slice(&reversed)];
        assert_eq!(read.map(|x| x.map(|x| x.to_string())), [expected.clone(), expected]);

        let Ok(x) = read[0] else { return };
        assert_eq!(*x.to_le_bytes_trimmed_vartime(), least);
        assert!(x.to_be_bytes_trimmed_vartime().iter().rev().eq(&least));
        let (mut little, mut big) = (vec![7; bytes.len()], vec![7; bytes.len()]);
        assert_eq!([x.write_le_bytes(&mut little), x.write_be_bytes(&mut big)], [Ok(()); 2]);
        assert_eq!([little, big], [bytes, reversed]);
        if let Some(len) = least.len().checked_sub(1) {
            let mut short = vec![7; len];
            assert_eq!((x.write_be_bytes(&mut short), short), (Err(Error::Overflow), vec![7; len]));
        }
    });
}

#[test]
fn primitives_convert_in_both_directions() {
    let x = Int::<2>::from(-2);
    assert_eq!([x.to_be_bytes(), x.to_le_bytes()], [(-2i128).to_be_bytes(), (-2i128).to_le_bytes()]);
    assert_eq!(
        [Int::from_be_bytes(&(-2i128).to_be_bytes()), Int::from_le_bytes(&(-2i128).to_le_bytes())],
        [x; 2]
    );
    assert_eq!(
        [I64::from(u8::MAX), u16::MAX.into(), u32::MAX.into()],
        [0xff, 0xffff, 0xffff_ffffi64].map(I64::from)
    );
    assert_eq!(
        (u64::try_from(Int::<2>::from(u64::MAX)), u128::try_from(Int::<3>::from(u128::MAX))),
        (Ok(u64::MAX), Ok(u128::MAX))
    );
    assert_eq!(
        [255, 256, -1].map(|x| u8::try_from(I64::from(x))),
        [Ok(255), Err(Error::Overflow), Err(Error::Negative)]
    );
    assert_eq!((usize::try_from(I64::ONE), isize::try_from(x)), (Ok(1), Ok(-2)));
}
