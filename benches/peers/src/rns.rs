//! The two steps of homomorphic encryption that move between the primes of a residue number system.

use crate::race::{race, side};
use barrett::word::{Barrett64, Shoup64};
use fhe_math::rq::traits::TryConvertFrom;
use fhe_math::rq::{Context, Poly, Representation};
use fhe_math::zq::{Modulus, primes::generate_prime};
use num_bigint::BigUint;
use rand::{RngExt, SeedableRng, rngs::StdRng};
use std::array::from_fn;

const LEN: usize = 4096;

fn numbers(words: &[u64]) -> Vec<BigUint> {
    words.iter().map(|&x| x.into()).collect()
}

/// Divides by the last of four primes, and rounds. fhe-math does so in place and drops a row, so each side starts with a copy.
fn rescale(bits: usize, primes: [u64; 4], rows: &[u64]) {
    let [kept @ .., last] = primes.map(Barrett64::new);
    let inverses = kept.map(|q| q.shoup(q.invert(last.modulus()).unwrap()));
    let ours = |(out, centered, lifted): &mut (Vec<u64>, Vec<i64>, Vec<u64>)| {
        *out = rows.to_vec();
        last.reduce_centered_slice(centered, &out[3 * LEN..]);
        out.truncate(3 * LEN);
        for ((row, q), inverse) in out.chunks_mut(LEN).zip(kept).zip(inverses) {
            q.reduce_signed_slice(lifted, centered);
            q.sub_slice(row, lifted);
            q.mul_shoup_slice(row, inverse);
        }
    };
    let context = Context::new_arc(&primes, LEN).unwrap();
    let start = Poly::try_convert_from(rows.to_vec(), &context, false, Representation::PowerBasis).unwrap();
    let theirs = |f: &mut Poly| {
        *f = start.clone();
        f.switch_down().unwrap();
    };
    race(
        &format!("Rescaling from 4 primes to 3: 4,096 points, {bits} bits"),
        vec![
            side("barrett", (Vec::new(), vec![0; LEN], vec![0; LEN]), ours, |state| numbers(&state.0)),
            side("fhe-math", start.clone(), theirs, |f| numbers(&Vec::from(f))),
        ],
    );
}

/// The fast conversion of Bajard, Eynard, Hasan and Zucca. fhe-math has only an exact one, which costs more, so its side is a loop on its `Modulus`.
fn convert(bits: usize, from: [u64; 4], to: [u64; 4], rows: &[u64]) {
    let (sources, targets) = (from.map(Barrett64::new), to.map(Barrett64::new));
    let others = |i: usize, p: &Barrett64| (0..4).filter(|&j| j != i).fold(1, |x, j| p.mul(x, from[j]));
    let inverses: [Shoup64; 4] =
        from_fn(|i| sources[i].shoup(sources[i].invert(others(i, &sources[i])).unwrap()));
    let weights: [[Shoup64; 4]; 4] = targets.map(|p| from_fn(|i| p.shoup(others(i, &p))));
    let ours = |[rows, out]: &mut [Vec<u64>; 2]| {
        for ((row, q), inverse) in rows.chunks_mut(LEN).zip(sources).zip(inverses) {
            q.mul_shoup_slice(row, inverse);
        }
        for ((sum, p), weights) in out.chunks_mut(LEN).zip(targets).zip(weights) {
            sum.copy_from_slice(&rows[..LEN]);
            p.mul_shoup_slice(sum, weights[0]);
            for (row, weight) in rows.chunks(LEN).zip(weights).skip(1) {
                p.mul_shoup_accumulate_slice(sum, row, weight);
            }
        }
    };
    let [their_sources, their_targets] = [from, to].map(|primes| primes.map(|q| Modulus::new(q).unwrap()));
    let theirs = |[rows, out]: &mut [Vec<u64>; 2]| {
        for ((row, q), inverse) in rows.chunks_mut(LEN).zip(&their_sources).zip(inverses) {
            q.scalar_mul_vec(row, inverse.factor());
        }
        let rows = &rows[..4 * LEN];
        for ((sums, p), weights) in out.chunks_mut(LEN).zip(&their_targets).zip(weights) {
            for (k, sum) in sums[..LEN].iter_mut().enumerate() {
                *sum = p.reduce_u128(
                    (0..4).map(|i| u128::from(rows[i * LEN + k]) * u128::from(weights[i].factor())).sum(),
                );
            }
        }
    };
    let (start, read) = ([rows.to_vec(), rows.to_vec()], |state: &[Vec<u64>; 2]| numbers(&state[1]));
    race(
        &format!("Base conversion from 4 primes to 4: 4,096 points, {bits} bits"),
        vec![side("barrett", start.clone(), ours, read), side("fhe-math", start, theirs, read)],
    );
}

pub fn run() {
    for bits in [50, 60] {
        let (mut limit, mut rng) = (1 << bits, StdRng::seed_from_u64(1));
        let [from, to]: [[u64; 4]; 2] = from_fn(|_| {
            from_fn(|_| {
                limit = generate_prime(bits, 2 * LEN as u64, limit).unwrap();
                limit
            })
        });
        let rows = Vec::from_iter((0..4 * LEN).map(|i| rng.random_range(0..from[i / LEN])));
        rescale(bits, from, &rows);
        convert(bits, from, to, &rows);
    }
}
