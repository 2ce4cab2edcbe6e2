use super::{BITS, LANES, Layout, MOST_LIMBS, Moduli, TILE, pow};
use crate::arch::PortableEngine;
use crate::kernel::tests::reducer;
use crate::kernel::vector::tests::{from_digits, on_twin_and};
use crate::kernel::{Exponent, Reducer, Term};
use crate::support::bound::{Estimate, moduli_of_length};
use crate::support::{check, from_limbs, integer, to_limbs, two_to};
use num_bigint::BigUint;
use proptest::strategy::Strategy;
use std::vec;
use std::vec::Vec;

/// The first and the last length of each layout.
fn edges() -> impl Iterator<Item = u64> {
    let is_last =
        |bits: u32| bits == 0 || bits == 64 * MOST_LIMBS as u32 || Layout::of(bits) != Layout::of(bits + 1);
    (1..=64 * MOST_LIMBS as u32).filter(move |&bits| is_last(bits) || is_last(bits - 1)).map(u64::from)
}

#[test]
fn powers_and_their_squares_equal_the_reference() {
    for bits in edges() {
        check(1, (integer(bits), integer(bits), integer(8)).boxed(), &mut |(a, b, e)| {
            let moduli = moduli_of_length(bits);
            let cases: Vec<_> = (0..1 + bits as usize % LANES)
                .map(|i| {
                    (
                        &moduli[i % 4],
                        [&a, &(&moduli[i % 4] - 1u8), &b][i % 3] % &moduli[i % 4],
                        &e ^ BigUint::from(37 * i),
                    )
                })
                .collect();
            let limbs: Vec<_> = cases
                .iter()
                .map(|(n, x, e)| (reducer::<MOST_LIMBS>(n), to_limbs::<MOST_LIMBS>(x), to_limbs::<1>(e)))
                .collect();
            let powers: Vec<(&Reducer, _)> = limbs
                .iter()
                .map(|(p, x, e)| {
                    (p as _, Term { base: &x[..p.shape.limbs], exponent: Exponent::bounded(e, 9) })
                })
                .collect();
            let expected: Vec<_> =
                cases.iter().map(|(n, x, e)| vec![x.modpow(e, n), x.modpow(&(e * 2u8), n)]).collect();
            on_twin_and!(ifma_engine, 8, |engine| {
                let mut seen = vec![Vec::new(); powers.len()];
                pow(engine, &powers, 1, &mut |lane, limbs| seen[lane].push(from_limbs(limbs)));
                assert_eq!(seen, expected, "{bits} bits");
            });
        });
    }
}

#[test]
fn each_layout_has_an_index_of_its_own() {
    for bits in 1..64 * MOST_LIMBS as u32 {
        let [this, next] = [bits, bits + 1].map(Layout::of);
        assert!((this == next || this.index() < next.index()) && next.index() < Layout::COUNT);
    }
}

#[test]
fn the_constants_meet_the_premises_of_the_proof() {
    for n in (1..=64 * MOST_LIMBS as u64).flat_map(moduli_of_length) {
        let (p, m) = (reducer::<MOST_LIMBS>(&n), n.bits());
        let mut scratch =
            vec![[[0; LANES]; TILE]; Moduli::<PortableEngine<8>>::VALUES * Layout::of(m as u32).tiles];
        let moduli = Moduli::new(PortableEngine::<8>, [&p; LANES], &mut scratch);
        let [mu, minus_n] = [moduli.mu, moduli.minus_n]
            .map(|x| from_digits(52, &x.as_flattened().iter().map(|x| x[7]).collect::<Vec<_>>()));
        let (digits, s) = (TILE * moduli.mu.len(), (BITS * moduli.dropped) as u64 + moduli.shifts[7]);
        let (t, largest) = ((BITS * digits) as u64, (&n * 4u8 - 1u8).pow(2));
        assert!(minus_n + &n == two_to(t) && (&largest >> s).bits() <= t);
        // The three errors may sum to 3, so a third of each must sum to at most 1. That is the test for 3n, with a third of mu.
        let skipped = two_to(t - 52) * (2 * digits + 1);
        let third = Estimate {
            n: &n * 3u8,
            largest,
            s: s as i64,
            mu: (mu << 64) / 3u8,
            skipped: (skipped << 64) / 3u8 + 1u8,
            t: t as i64 + 64,
        };
        assert!(third.is_one_short(), "{n:x}");
    }
}
