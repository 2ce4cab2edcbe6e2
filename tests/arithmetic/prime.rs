//! Primality, on numbers made to fool it, and generation.

use crate::support::{Case, at_widths, check_cases, ones, two_to};
use crate::{assert_panics, big, uint};
use barrett::prime::{TopBits, is_prime, is_safe_prime, random_prime, random_safe_prime};
use barrett::{Error, U64, U128, U256, Uint};
use num_bigint::BigUint;
use rand::rngs::StdRng;
use rand::{SeedableRng, TryRng};
use std::collections::BTreeSet;
use std::convert::Infallible;

fn rng() -> StdRng {
    StdRng::seed_from_u64(1976)
}

/// A broken generator, which repeats one byte.
struct Stuck(u8);

impl rand::TryCryptoRng for Stuck {}

impl TryRng for Stuck {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(u32::from_le_bytes([self.0; 4]))
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(u64::from_le_bytes([self.0; 8]))
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
        out.fill(self.0);
        Ok(())
    }
}

fn by_division(n: u64) -> bool {
    n >= 2 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
}

/// The textbook test to the prime bases below `end`.
fn is_strong_probable_prime(n: &BigUint, end: u32) -> bool {
    if let Ok(small @ ..1000) = u64::try_from(n) {
        return by_division(small);
    }
    let (minus_one, twos) = (n - 1u8, (n - 1u8).trailing_zeros().unwrap());
    (2..end).filter(|&base| by_division(base.into())).all(|base| {
        let x = BigUint::from(base).modpow(&(&minus_one >> twos), n);
        x.bits() == 1
            || std::iter::successors(Some(x), |x| Some(x * x % n)).take(twos as usize).any(|x| x == minus_one)
    })
}

#[test]
fn small_numbers_are_exact_without_randomness() {
    for n in (0..3000).chain(17_800..17_900).chain((1 << 32) - 100..(1 << 32) + 100) {
        assert_eq!(
            [is_prime(&U64::from(n), &mut Stuck(0)), is_prime(&U256::from(n), &mut Stuck(0))],
            [by_division(n); 2],
            "{n}"
        );
    }
    // The least strong pseudoprimes to the first 1 to 11 primes, and squares of Wieferich primes.
    for n in [
        2047,
        1373653,
        25326001,
        3215031751,
        2152302898747,
        3474749660383,
        341550071728321,
        3825123056546413051,
        1093 * 1093,
        3511 * 3511u64,
    ] {
        assert!(is_strong_probable_prime(&n.into(), 3) && !is_prime(&U64::from(n), &mut Stuck(0)), "{n}");
    }
    assert!(is_prime(&U64::from(u64::MAX - 58), &mut Stuck(0)));
}

#[test]
fn composites_that_pass_many_fixed_bases_fail() {
    for (n, end) in [(318665857834031151167461u128, 41), (3317044064679887385961981, 43)] {
        assert!(is_strong_probable_prime(&n.into(), end) && !is_prime(&U128::from(n), &mut rng()));
    }
    // Chernick's Carmichael numbers pass Fermat's test to any base. Those of the second form have
    // the most liars that a composite can: a quarter.
    let rng = &mut rng();
    for factors in [&[6, 12, 18][..], &[2, 4]] {
        let primes = |k: u64| factors.iter().map(move |factor| BigUint::from(factor * k + 1));
        let starts =
            (1 << 40..).filter(|&k| k % 2 == 1 && primes(k).all(|p| is_strong_probable_prime(&p, 5)));
        for k in starts.take(4) {
            assert!(!is_prime(&uint::<4>(&primes(k).product()), rng), "{k}");
        }
    }
    // Each Fermat number passes to base 2, and is 1 modulo a limb.
    for power in [64, 128, 256] {
        assert!(!is_prime(&uint::<5>(&(two_to(power) + 1u8)), rng));
    }
    assert!(!is_prime(&uint::<4>(&ones(127).pow(2)), rng));
}

#[test]
fn a_broken_generator_lets_no_composite_through() {
    // All are strong pseudoprimes to base 2, and the last two to base 3 as well.
    let fixed_bases = [318665857834031151167461u128, 3317044064679887385961981].map(BigUint::from);
    for n in [two_to(64) + 1u8, ones(67), two_to(128) + 1u8, ones(101), ones(257)].iter().chain(&fixed_bases)
    {
        assert!(is_strong_probable_prime(n, 3));
        assert!([0, 1, 255].iter().all(|&byte| !is_prime(&uint::<5>(n), &mut Stuck(byte))), "{n}");
    }
    assert!(is_prime(&uint::<2>(&ones(127)), &mut Stuck(0)));
    assert_panics("generator is broken", || random_prime::<2, _>(67, TopBits::One, &mut Stuck(255)));
    assert_panics("came twice", || random_prime::<5, _>(257, TopBits::One, &mut Stuck(0)));
    assert_panics("came twice", || random_safe_prime::<16, _>(1024, TopBits::One, &mut Stuck(0)));
}

#[test]
fn safe_primes_are_the_primes_whose_half_is_prime() {
    let rng = &mut rng();
    for start in [BigUint::ZERO, two_to(64) - 1500u16, two_to(65) - 1500u16, ones(128) - 16_000u16] {
        let mut safe = 0;
        for n in (0..if start.bits() > 0 { 3000u32 } else { 600 }).map(|i| &start + i) {
            let expected = is_strong_probable_prime(&n, 20) && is_strong_probable_prime(&(&n >> 1), 20);
            assert_eq!(is_safe_prime(&uint::<3>(&n), rng), expected, "{n}");
            safe += u32::from(expected);
        }
        assert!(safe > 0, "{start}");
    }
}

#[test]
fn generation_reaches_every_safe_prime_of_a_length() {
    let rng = &mut rng();
    for (bits, (top, least)) in
        (6..=8).flat_map(|bits| [(bits, (TopBits::One, 2)), (bits, (TopBits::Two, 3))])
    {
        let found: BTreeSet<U64> = (0..30).map(|_| random_safe_prime(bits, top, rng).unwrap()).collect();
        let expected = (least << (bits - 2)..1 << bits).filter(|&n| by_division(n) && by_division(n / 2));
        assert_eq!(found, expected.map(U64::from_u64).collect());
    }
    for bits in [64, 65, 66, 129, 200] {
        let p = big(random_safe_prime::<4, _>(bits, TopBits::Two, rng).unwrap());
        assert_eq!(&p >> (bits - 2), 3u8.into());
        assert!(is_strong_probable_prime(&p, 6) && is_strong_probable_prime(&(p >> 1), 6));
    }
    assert_eq!(random_safe_prime::<1, _>(5, TopBits::One, rng), Err(Error::TooFewBits { least: 6 }));
}

#[test]
fn primes_with_any_number_of_twos_pass() {
    for twos in [1, 2, 31, 62, 63, 64, 65, 127, 128, 190] {
        // Miller and Rabin's test counts the twos in n − 1, and Lucas's those in n + 1.
        for offset in [0u8, 2] {
            let mut candidates =
                (1u32..).step_by(2).map(|odd| ((two_to(32) + odd + two_to(60)) << twos) + 1u8 - offset);
            let n = candidates.find(|n| is_strong_probable_prime(n, 6)).unwrap();
            assert!(is_prime(&uint::<4>(&n), &mut rng()), "{n}");
        }
    }
    assert!(is_prime(&uint::<20>(&ones(1279)), &mut rng()));
}

at_widths!(structured_numbers: 1 2 3);
fn structured_numbers<const L: usize>() {
    let (rng, mut primes) = (&mut rng(), 0);
    check_cases(L, 4000, &mut |Case { n, .. }| {
        let expected = is_strong_probable_prime(&n, 50);
        assert_eq!(is_prime(&uint::<L>(&n), rng), expected);
        primes += usize::from(expected);
    });
    assert!(primes > 0);
}

#[test]
fn generation_reaches_every_prime_of_a_length_and_nothing_else() {
    let rng = &mut rng();
    for (bits, (top, least)) in
        (2..=7).flat_map(|bits| [(bits, (TopBits::One, 2)), (bits, (TopBits::Two, 3))])
    {
        let found: BTreeSet<U64> = (0..150).map(|_| random_prime(bits, top, rng).unwrap()).collect();
        let expected = (least << (bits - 2)..1 << bits).filter(|&n| n != 2 && by_division(n));
        assert_eq!(found, expected.map(U64::from_u64).collect());
    }
}

#[test]
fn generated_primes_have_their_length_and_top_bits() {
    for bits in [63, 64, 65, 129, 521, 1024] {
        let p: Uint<17> = random_prime(bits, TopBits::Two, &mut rng()).unwrap();
        assert!(p >> (bits - 2) == 3u8.into() && is_strong_probable_prime(&big(p), 6), "{p}");
    }
}

#[test]
fn random_bits_fill_exactly_their_length() {
    let rng = &mut rng();
    for bits in 0..=128 {
        let draws = [0; 40].map(|_| U128::random_bits(rng, bits));
        let (any, all) = draws.iter().fold((U128::ZERO, U128::MAX), |(any, all), x| (any | x, all & x));
        assert_eq!((big(any), all), (ones(bits.into()), U128::ZERO));
    }
}

#[test]
fn bad_arguments_name_their_cause() {
    let generate = |bits| random_prime::<2, _>(bits, TopBits::One, &mut rng()).unwrap_err();
    assert_eq!([0, 1].map(generate), [Error::TooFewBits { least: 2 }; 2]);
    assert_eq!(generate(0).to_string(), "too few bits: the least is 2");
    assert_eq!(generate(129).to_string(), "too many bits: the type has only 128");
    assert_panics("the type has only 128", || U128::random_bits(&mut rng(), 129));
    assert_panics("generator is broken", || random_prime::<2, _>(100, TopBits::One, &mut Stuck(0)));
}
