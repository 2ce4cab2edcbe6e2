//! The transforms against their definition, by `%`.

use crate::assert_panics;
use crate::support::sampled;
use barrett::Error;
use barrett::word::*;
use rand::{RngExt, SeedableRng, rngs::StdRng};

fn mul(a: u64, b: u64, q: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(q)) as u64
}

fn add(a: u64, b: u64, q: u64) -> u64 {
    ((u128::from(a) + u128::from(b)) % u128::from(q)) as u64
}

fn pow(base: u64, exponent: u64, q: u64) -> u64 {
    let step = |x, i: u32| mul(mul(x, x, q), if exponent >> i & 1 == 1 { base } else { 1 }, q);
    (0..64 - exponent.leading_zeros()).rev().fold(1, step)
}

/// These bases make the test of Miller and Rabin exact below 2^64.
fn is_prime(n: u64) -> bool {
    let twos = (n - 1).trailing_zeros();
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].iter().all(|&base| {
        let first = pow(base, (n - 1) >> twos, n);
        base == n || first == 1 || (0..twos).any(|i| pow(first, 1 << i, n) == n - 1)
    })
}

/// Returns the primes next below and next above `limit` that are 1 modulo `order`, and have at most `bits` bits.
fn primes_around(limit: u128, order: u64, bits: u32) -> Vec<u64> {
    let (last, candidate) = (limit / u128::from(order), |k: u128| k * u128::from(order) + 1);
    let below = (1..last).rev().map(|k| candidate(k) as u64).find(|&n| is_prime(n));
    let above = (last.max(1)..).map(candidate).take_while(|n| n >> bits == 0).find(|&n| is_prime(n as u64));
    below.into_iter().chain(above.map(|n| n as u64)).collect()
}

/// A ring as the documentation defines it.
#[derive(Clone, Copy, Debug)]
struct Definition {
    q: u64,
    root: u64,
    len: usize,
    is_negacyclic: bool,
    /// The coefficients of each remainder: 1, or 2 if the transform is one layer short.
    degree: usize,
}

impl Definition {
    /// Returns the rings of this length that a prime has.
    fn all(q: u64, len: usize) -> impl Iterator<Item = Self> {
        let non_residue = (2..).find(|&base| pow(base, q / 2, q) == q - 1).unwrap();
        [(true, 1), (true, 2), (false, 1), (false, 2)].into_iter().filter_map(
            move |(is_negacyclic, degree)| {
                let order = ((len / degree) << u8::from(is_negacyclic)) as u64;
                let root = pow(non_residue, (q - 1) / order, q);
                (q - 1).is_multiple_of(order).then_some(Self { q, root, len, is_negacyclic, degree })
            },
        )
    }

    /// Returns, for each entry, the `c` of the polynomial `X^degree − c` that it is a remainder of.
    fn points(&self) -> Vec<u64> {
        let (count, q) = (self.len / self.degree, self.q);
        let powers = std::iter::successors(Some(1), |&x| Some(mul(x, self.root, q))).take(2 * count);
        let powers = Vec::from_iter(powers);
        let reversed = |i: usize| (i / self.degree).reverse_bits().unbounded_shr(usize::BITS - count.ilog2());
        (0..self.len)
            .map(|i| powers[if self.is_negacyclic { 2 * reversed(i) + 1 } else { reversed(i) }])
            .collect()
    }

    fn entry(&self, f: &[u64], i: usize, point: u64) -> u64 {
        let coefficients = f[i % self.degree..].iter().step_by(self.degree);
        coefficients.rev().fold(0, |sum, &x| add(mul(sum, point, self.q), x, self.q))
    }

    fn product(&self, f: &[u64], g: &[u64], i: usize, point: u64) -> u64 {
        let (q, term) = (self.q, |i: usize, j: usize| mul(f[i], g[j], self.q));
        match (self.degree, i % 2) {
            (1, _) => term(i, i),
            (_, 0) => add(term(i, i), mul(term(i + 1, i + 1), point, q), q),
            _ => add(term(i, i - 1), term(i - 1, i), q),
        }
    }

    /// Returns words up to `max` that are random, extreme, or in a pattern that drives one layer's sums or
    /// differences to their bound.
    fn input(&self, max: u64, turn: usize, rng: &mut StdRng) -> Vec<u64> {
        let (q, top) = (self.q, max - max % self.q);
        let extremes = [q - 1, max, 0, top - 1, top, max / 2, max / 2 + 1, q, 1];
        let (pair, layer) = ([0, 1].map(|_| extremes[rng.random_range(0..9)]), rng.random_range(0..self.len));
        let word = |i: usize| match turn % 8 {
            0 => rng.random_range(0..=max),
            1 => max,
            2 => q - 1,
            3 => top - 1,
            4 => extremes[rng.random_range(0..9)],
            5 => [0, top - 1][(i >> (layer % self.len.ilog2() as usize) & 1) ^ (turn / 8 % 2)],
            6 => pair[(i & layer).count_ones() as usize % 2],
            _ => [top - 1, 0][(i & layer).count_ones() as usize % 2],
        };
        (0..self.len).map(word).collect()
    }
}

macro_rules! ntt_tests {
    ($module:ident, $Barrett:ident, $Ntt:ident, $RuntimeNtt:ident, $Prepared:ident, $RuntimePrepared:ident, $Word:ident) => {
        mod $module {
            use super::*;

            fn build(ring: Definition) -> $RuntimeNtt<Vec<$Word>> {
                let new = match (ring.is_negacyclic, ring.degree) {
                    (true, _) => $RuntimeNtt::negacyclic,
                    (false, 1) => $RuntimeNtt::cyclic,
                    (false, _) => $RuntimeNtt::cyclic_in_pairs,
                };
                let buffer = vec![$Word::MAX; $RuntimeNtt::table_len(ring.len)];
                new($Barrett::new(ring.q as $Word), ring.root as $Word, ring.len, buffer)
            }

            fn narrowed(f: &[u64]) -> Vec<$Word> {
                f.iter().map(|&x| x as $Word).collect()
            }

            /// Applies `action` to a copy of `f` that is not aligned.
            fn changed(f: &[u64], action: impl FnOnce(&mut [$Word])) -> Vec<u64> {
                let mut copy = narrowed(&[&[0], f].concat());
                action(&mut copy[1..]);
                copy[1..].iter().map(|&x| x.into()).collect()
            }

            fn assert_ring(ring: Definition, turns: usize, rng: &mut StdRng) {
                let (ntt, points, q, max) = (build(ring), ring.points(), ring.q, $Word::MAX.into());
                let reduced = |f: &[u64]| f.iter().map(|x| x % q).collect::<Vec<_>>();
                for turn in 0..turns {
                    let [f, g] = [turn, turn + turn / 8].map(|turn| ring.input(max, turn, rng));
                    let (image, source) = (changed(&f, |f| ntt.forward(f)), changed(&f, |f| ntt.inverse(f)));
                    assert!(image.iter().chain(&source).all(|&x| x < q), "{ring:?}");
                    assert!(changed(&image, |f| ntt.inverse(f)) == reduced(&f), "{ring:?}");
                    assert!(changed(&source, |f| ntt.forward(f)) == reduced(&f), "{ring:?}");

                    let terms =
                        [3, 0, 1, 2, 4, 8, 9, 17][(turn + turn / 8) % 8].min(2 + (1 << 12) / ring.len);
                    let fs: Vec<_> = (0..terms).map(|j| narrowed(if j == 1 { &g } else { &f })).collect();
                    let sum = changed(&f, |sum| ntt.dot(sum, &fs, &vec![narrowed(&g); terms]));
                    let product = changed(&f, |f| ntt.mul(f, &narrowed(&g)));
                    let mut prepared = $RuntimePrepared::empty(vec![
                        $Word::MAX;
                        $RuntimePrepared::buffer_len(ring.len)
                            + turn % 2
                    ]);
                    ntt.prepare(&mut prepared, &narrowed(&g));
                    assert!(changed(&f, |f| ntt.mul_prepared(f, &prepared)) == product, "{ring:?}");
                    assert!(
                        changed(&f, |sum| ntt.dot_prepared(sum, &fs, &vec![prepared; terms])) == sum,
                        "{ring:?}"
                    );
                    // An entry costs a whole pass over the polynomial, so long ones are sampled.
                    for j in 0..if ring.len <= 16 { ring.len } else { 4 } {
                        let i = if ring.len <= 16 { j } else { rng.random_range(0..ring.len) };
                        assert_eq!(image[i], ring.entry(&f, i, points[i]), "entry {i} in {ring:?}");
                    }
                    for i in 0..ring.len {
                        let (plain, square) =
                            (ring.product(&f, &g, i, points[i]), ring.product(&g, &g, i, points[i]));
                        let all =
                            (0..terms).fold(0, |sum, j| add(sum, if j == 1 { square } else { plain }, q));
                        assert_eq!([product[i], sum[i]], [plain, all], "product {i} in {ring:?}");
                    }
                }
            }

            /// Returns the limits of each bit length, and some between, where a bound has one multiple of q more.
            fn limits() -> impl Iterator<Item = u128> {
                let between = [3, 6, 12, 18, 20].into_iter().flat_map(|room| {
                    [$Word::BITS, $Word::BITS - 1, $Word::BITS.min(52)].map(|bits| (1 << bits) / room)
                });
                (1..=$Word::BITS).map(|bits| 1 << bits).chain(between)
            }

            #[test]
            fn primes_at_both_ends_of_every_length() {
                let mut rng = StdRng::seed_from_u64(1);
                for (i, limit) in limits().enumerate() {
                    // A sample still has the longest primes, which each need their own arithmetic.
                    if sampled(16) < 16 && i % 8 != 0 && !(0..=4).contains(&($Word::BITS - limit.ilog2())) {
                        continue;
                    }
                    for len in [2 << (i % 6), 256, 128 << (i % 4)] {
                        let primes = primes_around(limit, len as u64 * (1 + i as u64 % 2), $Word::BITS);
                        for ring in primes.into_iter().flat_map(|q| Definition::all(q, len)) {
                            assert_ring(ring, sampled(8).max(2), &mut rng);
                        }
                    }
                }
            }

            #[test]
            fn every_length_in_every_arithmetic() {
                let mut rng = StdRng::seed_from_u64(2);
                for (log, spare) in (1..=17).flat_map(|log| [0, 1, 2, 3, 14].map(|spare| (log, spare))) {
                    let primes = primes_around(1 << ($Word::BITS - spare), 1 << log, $Word::BITS);
                    let rings = primes.into_iter().take(1).flat_map(|q| Definition::all(q, 1 << log));
                    for (i, ring) in rings.enumerate() {
                        if log <= 8 {
                            assert_ring(ring, sampled(32), &mut rng);
                        } else if 1 << log <= sampled(1 << 17)
                            && (log + spare) as usize % (log as usize / 4) == i
                        {
                            assert_ring(ring, 2, &mut rng);
                        }
                    }
                }
            }

            #[test]
            fn constant_tables_are_those_of_run_time() {
                const Q: $Barrett = $Barrett::new(12289);
                const ROOT: $Word = Q.root_of_unity(2048);
                static NEGACYCLIC: $Ntt<1024> = $Ntt::negacyclic(Q, ROOT);
                static CYCLIC: $Ntt<2048> = $Ntt::cyclic(Q, ROOT);
                static IN_PAIRS: $Ntt<4096> = $Ntt::cyclic_in_pairs(Q, ROOT);
                fn verify<const N: usize>(fixed: &$Ntt<N>, is_negacyclic: bool, degree: usize) {
                    let ntt =
                        build(Definition { q: 12289, root: ROOT.into(), len: N, is_negacyclic, degree });
                    assert!(fixed.modulus() == ntt.modulus() && ntt.polynomial_len() == N);
                    let g: [$Word; N] = std::array::from_fn(|i| (i as $Word).wrapping_mul(40503));
                    let [mut a, mut b, mut sum_a, mut sum_b] = [g; 4];
                    fixed.forward(&mut a);
                    fixed.mul(&mut a, &g);
                    fixed.dot(&mut sum_a, &[a, g], &[g, g]);
                    fixed.inverse(&mut sum_a);
                    ntt.forward(&mut b);
                    ntt.mul(&mut b, &g);
                    ntt.dot(&mut sum_b, &[b, g], &[g, g]);
                    ntt.inverse(&mut sum_b);
                    assert!(sum_a == sum_b);

                    let mut prepared = [$Prepared::EMPTY; 2];
                    fixed.prepare(&mut prepared[0], &g);
                    fixed.prepare(&mut prepared[1], &b);
                    fixed.mul_prepared(&mut a, &prepared[0]);
                    fixed.dot_prepared(&mut sum_a, &[a, g], &prepared);
                    let mut product = b;
                    ntt.mul(&mut product, &g);
                    ntt.dot(&mut sum_b, &[product, g], &[g, b]);
                    assert!(sum_a == sum_b);
                }
                verify(&NEGACYCLIC, true, 1);
                verify(&CYCLIC, false, 1);
                verify(&IN_PAIRS, false, 2);
            }

            #[test]
            fn roots_of_unity_are_the_least() {
                for (q, order) in
                    [17u64, 97, 257, 3329, 12289].into_iter().flat_map(|q| (1..14).map(move |j| (q, 1 << j)))
                {
                    let least = (1..q).find(|&x| pow(x, order as u64 / 2, q) == q - 1);
                    let expected = least.map(|x| x as $Word).ok_or(Error::NoRootOfUnity { order });
                    assert_eq!($Barrett::new(q as $Word).try_root_of_unity(order), expected);
                }
            }

            #[test]
            fn a_composite_modulus_serves_if_its_root_does() {
                // Modulo both 17 and 97, this root has order 16.
                let root = (1..1649).find(|&x| pow(x, 8, 1649) == 1648).unwrap();
                let ring = Definition { q: 1649, root, len: 8, is_negacyclic: true, degree: 1 };
                assert_ring(ring, 8, &mut StdRng::seed_from_u64(3));
            }

            #[test]
            fn misuse_is_refused() {
                let (q, new) = ($Barrett::new(3329), $Barrett::new);
                let error =
                    |q, root, len, words| $RuntimeNtt::try_negacyclic(q, root, len, vec![0; words]).err();
                assert_eq!(error(q, 17 + 3329, 256, 1025), None);
                assert_eq!(error(q, 17, 256, 1023), Some(Error::ShortBuffer { needed: 1024 }));
                for root in [0, 1, 2, 17 * 17, 3328] {
                    assert_eq!(error(q, root, 256, 1024), Some(Error::WrongRootOrder { order: 256 }));
                }
                for value in [0, 1, 3, 255, usize::MAX] {
                    assert_eq!(error(q, 17, value, 1024), Some(Error::NotPowerOfTwo { value }));
                    assert_eq!(q.try_root_of_unity(value), Err(Error::NotPowerOfTwo { value }));
                }
                for order in [512, usize::MAX / 2 + 1] {
                    assert_eq!(error(q, 17, order, 2048), Some(Error::NoRootOfUnity { order }));
                }
                for n in [1, 2, 3328] {
                    assert_eq!(error(new(n), n - 1, 2, 8), Some(Error::UnfitModulus));
                }
                // 1729 passes Euler's test to every base that is coprime to it.
                for n in [513, 1729] {
                    assert_eq!(error(new(n), 17, 64, 256), Some(Error::CompositeModulus));
                    assert_eq!(new(n).try_root_of_unity(64), Err(Error::CompositeModulus));
                }
                assert_eq!($Ntt::<128>::try_cyclic(q, 17).err(), Some(Error::WrongRootOrder { order: 128 }));
                assert_eq!($Ntt::<256>::try_cyclic(q, 289).err(), Some(Error::WrongRootOrder { order: 256 }));
                assert_eq!(
                    $Ntt::<256>::try_cyclic_in_pairs(q, 17).err(),
                    Some(Error::WrongRootOrder { order: 128 })
                );
                assert_eq!(
                    $Ntt::<2>::try_cyclic_in_pairs(q, 17).err(),
                    Some(Error::WrongRootOrder { order: 1 })
                );
                assert_panics("wrong order: it is not 64", || $Ntt::<64>::negacyclic(q, 17));

                let (mut buffer, mut f) = ([0; 8], [7, 7]);
                let ntt = $RuntimeNtt::cyclic(q, 3328, 2, &mut buffer);
                let cause = "has 3 coefficients, but the transform's length is 2";
                assert_panics(cause, || ntt.forward(&mut [0; 3]));
                assert_panics(cause, || ntt.inverse(&mut [0; 3]));
                assert_panics(cause, || ntt.mul(&mut [0; 3], &[0; 2]));
                assert_panics(cause, || ntt.mul(&mut f, &[0; 3]));
                assert_panics(cause, || ntt.dot(&mut [0; 3], &[[0; 2]], &[[0; 2]]));
                assert_panics(cause, || ntt.dot(&mut f, &[[0; 3]], &[[0; 2]]));
                assert_panics(cause, || ntt.dot(&mut f, &[[0; 2]], &[[0; 3]]));
                assert_panics("differ in length: 1 and 2", || ntt.dot(&mut f, &[[0; 2]], &[[0; 2]; 2]));
                assert_eq!(f, [7, 7]);
            }

            #[test]
            fn a_prepared_polynomial_serves_only_the_ring_that_it_was_made_for() {
                let ring = |q, root, len| $RuntimeNtt::cyclic($Barrett::new(q), root, len, [0; 16]);
                let (ntt, mut f, mut prepared) = (ring(17, 16, 2), [77; 2], $RuntimePrepared::empty([0; 8]));
                let mut assert_refused = |cause, prepared: &$RuntimePrepared<_>| {
                    let mut good = $RuntimePrepared::empty([0; 8]);
                    ntt.prepare(&mut good, &[1; 2]);
                    let mut gs = vec![good; 9];
                    gs[8] = prepared.clone();
                    assert_panics(cause, || ntt.mul_prepared(&mut f, prepared));
                    assert_panics(cause, || ntt.dot_prepared(&mut f, &[[1; 2]; 9], &gs));
                    assert_panics("differ in length", || ntt.dot_prepared(&mut f, &[[1; 2]], &gs[..2]));
                    assert_panics("has 3 coefficients", || ntt.mul_prepared(&mut [0; 3], &gs[0]));
                    assert_eq!(f, [77; 2]);
                };
                assert_refused("is empty", &prepared);
                ring(97, 96, 2).prepare(&mut prepared, &[55; 2]);
                assert_refused("different modulus", &prepared);
                assert!(!format!("{prepared:?}").contains("55"));
                ring(17, 4, 4).prepare(&mut prepared, &[1; 4]);
                assert_panics("has 3 coefficients", || ntt.prepare(&mut prepared, &[0; 3]));
                assert_refused("different ring", &prepared);
                $RuntimeNtt::negacyclic($Barrett::new(17), 16, 2, [0; 8]).prepare(&mut prepared, &[1; 2]);
                assert_refused("different ring", &prepared);
                ring(17, 4, 4).prepare(&mut prepared, &[1; 4]);
                assert_panics("different ring", || ring(17, 13, 4).mul_prepared(&mut [0; 4], &prepared));
                let cause = "has 3 words, but a prepared polynomial takes 4";
                assert_panics(cause, || ntt.prepare(&mut $RuntimePrepared::empty([0; 3]), &[0; 2]));

                let (fixed, mut prepared) = ($Ntt::<2>::cyclic($Barrett::new(97), 96), $Prepared::EMPTY);
                assert_panics("is empty", || fixed.mul_prepared(&mut [0; 2], &prepared));
                fixed.prepare(&mut prepared, &[55; 2]);
                assert!(!format!("{prepared:?}").contains("55"));
            }
        }
    };
}

ntt_tests!(bits16, Barrett16, Ntt16, RuntimeNtt16, Prepared16, RuntimePrepared16, u16);
ntt_tests!(bits32, Barrett32, Ntt32, RuntimeNtt32, Prepared32, RuntimePrepared32, u32);
ntt_tests!(bits64, Barrett64, Ntt64, RuntimeNtt64, Prepared64, RuntimePrepared64, u64);

/// Section 7.5 of FIPS 204 defines entry `i` as `w(ζ^(2·BitRev8(i) + 1))`, and its appendix B lists `ζ^BitRev8(k)`.
#[test]
fn ml_dsa_is_that_of_fips_204() {
    const Q: Barrett32 = Barrett32::new(8_380_417);
    static RING: Ntt32<256> = Ntt32::negacyclic(Q, Q.root_of_unity(512));
    let w: [u32; 256] = StdRng::seed_from_u64(4).random();
    let ring = Definition { q: 8_380_417, root: 1753, len: 256, is_negacyclic: true, degree: 1 };
    let mut image = w;
    RING.forward(&mut image);
    assert!(
        ring.points()
            .into_iter()
            .enumerate()
            .all(|(i, x)| u64::from(image[i]) == ring.entry(&w.map(u64::from), i, x))
    );

    for (k, zeta) in [(1, 4_808_194), (2, 3_765_607), (4, 5_178_923), (128, 1753)] {
        let mut monomial = [0; 256];
        monomial[128 / k] = 1;
        RING.forward(&mut monomial);
        assert_eq!(monomial[0], zeta);
    }
}

#[test]
fn products_are_those_of_the_schoolbook() {
    static BABY_BEAR: Ntt32<64> =
        Ntt32::cyclic(Barrett32::new(0x7800_0001), Barrett32::new(0x7800_0001).root_of_unity(64));
    const GOLDILOCKS: Barrett64 = Barrett64::new(0xffff_ffff_0000_0001);
    static LONG: Ntt64<4096> = Ntt64::negacyclic(GOLDILOCKS, GOLDILOCKS.root_of_unity(8192));
    let coefficient = |f: &[u64], g: &[u64], k: usize, wrap: u64, q: u64| {
        let term =
            |i: usize| mul(mul(f[i], g[(f.len() + k - i) % f.len()], q), if i > k { wrap } else { 1 }, q);
        (0..f.len()).fold(0, |sum, i| add(sum, term(i), q))
    };
    let mut rng = StdRng::seed_from_u64(5);

    let [f, g]: [[u32; 64]; 2] = rng.random();
    let (mut a, mut b) = (f, g);
    BABY_BEAR.forward(&mut a);
    BABY_BEAR.forward(&mut b);
    BABY_BEAR.mul(&mut a, &b);
    BABY_BEAR.inverse(&mut a);
    assert!(
        (0..64)
            .all(|k| u64::from(a[k]) == coefficient(&f.map(u64::from), &g.map(u64::from), k, 1, 0x7800_0001))
    );

    let ([f, g], q): ([[u64; 4096]; 2], _) = (rng.random(), GOLDILOCKS.modulus());
    let (mut a, mut b) = (f, g);
    LONG.forward(&mut a);
    LONG.forward(&mut b);
    LONG.mul(&mut a, &b);
    LONG.inverse(&mut a);
    assert!((0..4096).step_by(195).all(|k| a[k] == coefficient(&f, &g, k, q - 1, q)));
}

/// A product is negative before its last step only if its remainder is next to `q`, and its factor's ratio is rounded up.
#[test]
fn products_whose_estimate_is_too_large() {
    for (bits, multiplier) in [33, 45, 49, 50, 61, 62].into_iter().flat_map(|bits| [(bits, 52), (bits, 64)]) {
        let q = primes_around(1 << bits, 512, 64)[0];
        let (modulus, invert) = (Barrett64::new(q), |x| pow(x, q - 2, q));
        let ring = RuntimeNtt64::negacyclic(modulus, modulus.root_of_unity(512), 256, vec![0; 1024]);
        let g = Vec::from_iter((1..=256).map(|k| mul(q - k, invert(pow(2, multiplier, q)), q)));
        let (mut f, mut sum) = (Vec::from_iter(g.iter().map(|&g| q - invert(g))), vec![0; 256]);
        ring.dot(&mut sum, &[&f; 3], &[&g; 3]);
        let (mut prepared, mut same) = (RuntimePrepared64::empty([0; 512]), f.clone());
        ring.prepare(&mut prepared, &g);
        ring.mul_prepared(&mut same, &prepared);
        ring.mul(&mut f, &g);
        assert!(f == same && f == [q - 1; 256] && sum == [q - 3; 256], "modulo {q}");
    }
}

#[test]
fn any_root_comes_at_once_and_the_least_has_a_limit() {
    for (prime, largest) in [(0xffff_ffff_0000_0001, 32), (27 << 40 | 1, 40)] {
        let q = Barrett64::new(prime);
        for log in 1..=largest.min(usize::BITS - 1) {
            assert_eq!(q.pow(q.any_root_of_unity(1 << log), 1 << (log - 1)), prime - 1);
        }
        let error = q.try_root_of_unity(1 << 25).unwrap_err();
        assert_eq!(error, Error::OrderTooLarge { most: 1 << 24 });
        assert!(error.to_string().ends_with("call `any_root_of_unity` for an order above 16777216"));
    }
    let q = Barrett16::new(3329);
    assert_eq!(
        [q.try_any_root_of_unity(1 << 25), q.try_root_of_unity(1 << 25)],
        [Err(Error::NoRootOfUnity { order: 1 << 25 }); 2]
    );
}
