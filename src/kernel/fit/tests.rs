//! Each fitted reduction, held to the premises of docs/bounds.md.

use super::recode::{Digit, SMALL_DIGIT};
use super::{Fit, FitOf, Sparse};
use crate::kernel::Input;
use crate::kernel::tests::reducer;
use crate::support::{at_widths, check, ones, sparse_modulus, two_to};
use num_bigint::{BigInt, BigUint};

fn fit<const L: usize>(n: &BigUint) -> Option<FitOf<L>> {
    let p = reducer::<L>(n);
    assert!(p.fitted.takes == Input::NONE, "only a public modulus may be fitted");
    FitOf::choose_vartime(&p)
}

fn fold<const L: usize>(n: &BigUint) -> Option<(u64, bool)> {
    fit::<L>(n)?.fold.map(|fold| (fold.c, fold.aligned))
}

fn hex(text: &str) -> BigUint {
    BigUint::parse_bytes(text.as_bytes(), 16).unwrap()
}

/// Returns the largest number that a promise allows.
pub(in crate::kernel) fn largest(input: Input, n: &BigUint) -> BigUint {
    let width = n.bits().next_multiple_of(64);
    match input {
        Input::TOP_BELOW_N => (n << width) - 1u8,
        Input::ANY => ones(2 * width),
        Input(rank) => ((n - 1u8).pow(2) * (rank - 1)).min((n << width) - 1u8),
    }
}

#[test]
fn a_fold_is_found_in_any_type_and_nowhere_else() {
    assert_eq!(fold::<4>(&(two_to(255) - 19u8)), Some((19, true)));
    assert_eq!(fold::<8>(&(two_to(256) - 0x1_0000_03d1u64)), Some((0x1_0000_03d1, true)));
    assert_eq!(fold::<9>(&ones(521)), Some((1, false)));
    assert_eq!(fold::<3>(&(two_to(130) - 5u8)), Some((5, false)));
    for n in
        [two_to(255) - two_to(64), two_to(255) - two_to(253) - 1u8, two_to(255), 3329u32.into(), 1u8.into()]
    {
        assert_eq!(fold::<4>(&n), None, "{n:x}");
    }
}

#[test]
fn the_standard_sparse_moduli_are_found_and_dense_ones_are_not() {
    let sparse = [
        two_to(192) - two_to(64) - 1u8,
        two_to(224) - two_to(96) + 1u8,
        two_to(256) - two_to(224) + two_to(192) + two_to(96) - 1u8,
        two_to(384) - two_to(128) - two_to(96) + two_to(32) - 1u8,
        two_to(448) - two_to(224) - 1u8,
        two_to(256) + 297u32,
        // Pallas and Vesta, then the orders of Ed25519, secp256k1, P-384 and P-521.
        two_to(254) + hex("224698fc094cf91b992d30ed00000001"),
        two_to(254) + hex("224698fc0994a8dd8c46eb2100000001"),
        two_to(252) + hex("14def9dea2f79cd65812631a5cf5d3ed"),
        two_to(256) - hex("14551231950b75fc4402da1732fc9bebf"),
        two_to(384) - hex("389cb27e0bc8d220a7e5f24db74f58851313e695333ad68d"),
        two_to(521) - hex("5ae79787c40d069948033feb708f65a2fc44a36477663b851449048e16ec79bf7"),
    ];
    for n in sparse {
        assert!(fit::<9>(&n).is_some_and(|fit| fit.fold.is_none()), "{n:x}");
    }
    for n in
        [hex("30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001"), BigUint::from(3u8).pow(360)]
    {
        assert!(fit::<9>(&n).is_none(), "{n:x}");
    }
}

#[test]
fn every_fold_meets_the_premises_of_the_proof() {
    for m in 2..=256 {
        let near = |x: BigUint| [&x - 1u8, x.clone(), x + 1u8];
        let candidates = (0..=64).map(two_to).chain([two_to(m).sqrt() - 1u8]).flat_map(near);
        for c in candidates.filter(|c| (1..m).contains(&c.bits())) {
            let n = two_to(m) - &c;
            let Some(Fit { fold: Some(fold), takes, .. }) = fit::<4>(&n) else { continue };
            let cut = if fold.aligned { m.next_multiple_of(64) } else { m };
            let (factor, high) = (&c << (cut - m), largest(takes, &n) >> cut);
            assert!(high.bits() <= m.next_multiple_of(64), "{n:x}");
            let quotient = (ones(cut) + high * &factor) >> m;
            assert!(c == fold.c.into() && factor.bits() <= 64 && quotient.bits() <= 64, "{n:x}");
            assert!(ones(m) + quotient * &c < 2u8 * &n, "{n:x}");
        }
    }
}

fn value(digits: impl DoubleEndedIterator<Item = Digit>) -> BigInt {
    digits.rev().fold(BigInt::ZERO, |x, digit| (x << 64) + digit.plus - digit.minus)
}

at_widths!(every_sparse_step_meets_the_premises_of_the_proof: 1 2 4 7 14);
fn every_sparse_step_meets_the_premises_of_the_proof<const L: usize>() {
    check(2000 / L, sparse_modulus(64 * L as u64), &mut |n| {
        // Whether or not it would be cheap enough to be chosen.
        let (form, takes, _) = Sparse::<[_; L]>::cheapest(&reducer::<L>(&n));
        let (form, k): (&Sparse, _) = (&form, n.bits().div_ceil(64) as usize);
        let (x, cut, span) =
            (BigInt::from(largest(takes, &n)), form.cut as usize, BigInt::from(1) << (64 * k));
        let (is_full, n) = (n.bits() % 64 == 0, BigInt::from(n));
        assert_eq!((value((0..k).map(|i| form.minus_n(i))) + &n) % &span, BigInt::ZERO);
        assert!(
            x < &span << cut && form.reciprocal(k + 1).minus == 0 && form.reciprocal(0).minus < SMALL_DIGIT
        );

        // In units of 1/B: what the rows of each sign drop, with the limb below their sum.
        let dropped = |half: fn(Digit) -> u64| {
            let rows = (0..=k).map(|i| half(form.reciprocal(i))).filter(|&factor| factor != 0);
            let sum: u64 = rows.map(|factor| if factor < SMALL_DIGIT { factor + 1 } else { 1 }).sum();
            sum + sum.min(1)
        };
        assert!(dropped(|digit| digit.minus) <= form.bias, "the estimate can be too large");

        // The bits of x below its top cost less than 2, and the rest is scaled by n·2^cut·B^k.
        let short = (&span << (cut + 64)) - value((0..k + 2).map(|i| form.reciprocal(i))) * &n;
        let (errors, allowed) =
            (dropped(|digit| digit.plus) + form.bias + 2, 1u128 << if is_full { 63 } else { 64 });
        assert!(short >= BigInt::ZERO && x * short <= ((allowed - u128::from(errors)) * n * span) << cut);
    });
}
