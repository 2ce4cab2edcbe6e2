//! Inverses and greatest common divisors.

use crate::support::{Case, at_widths, check_cases, two_to};
use crate::{big, params, uint};
use barrett::{BarrettParams, U64};
use num_integer::Integer;

at_widths!(inverses_and_gcds: 1 2 4 6 14 15 16 32);
fn inverses_and_gcds<const L: usize>() {
    check_cases(L, 3000, &mut |Case { n, a, b, .. }| {
        let (p, x) = (params::<L>(&n), uint::<L>(&a));
        let expected = (&a % &n).modinv(&n);
        assert_eq!(p.invert(&x).into_option().map(big), expected);
        assert_eq!(p.const_invert(&x).map(big), expected);
        assert_eq!(p.residue(&x).invert().into_option().map(big), expected);
        assert_eq!([x.gcd(&uint(&b)), x.gcd(&uint(&n))].map(big), [a.gcd(&b), a.gcd(&n)]);
    });
}

#[test]
fn every_small_pair() {
    for n in 1..200u64 {
        let p = BarrettParams::new(U64::from(n));
        for a in 0..=n {
            let expected = (0..n).find(|inverse| a * inverse % n == 1 % n);
            assert_eq!(p.invert(&a.into()).into_option(), expected.map(U64::from), "1/{a} mod {n}");
            assert_eq!(U64::from(a).gcd(&(n - 1).into()), a.gcd(&(n - 1)).into());
        }
    }
}

/// The fast inverse drops the top digits of its values, so it must not take a gcd for its low bits.
#[test]
fn a_gcd_that_ends_like_one_is_not_one() {
    for (power, multiple) in
        [60, 64, 120, 123, 180, 240].into_iter().flat_map(|p| [1, 2, 7, 8, 16u8].map(|m| (p, m)))
    {
        for gcd in [two_to(power) * multiple + 1u8, two_to(power) * multiple - 1u8] {
            let p = params::<4>(&(&gcd * 15u8));
            for factor in [1, 2, 7, 14u8] {
                assert_eq!(p.invert(&uint(&(&gcd * factor))).into_option(), None, "{gcd:x}");
            }
        }
    }
}
