//! ML-KEM-768's key generation (FIPS 203, algorithm 13), checked against the `ml-kem` crate.
//!
//! A demonstration: it makes only the encapsulation key, and does not wipe its secrets.

use barrett::word::{Barrett16, Ntt16};
use ml_kem::{DecapsulationKey768, KeyExport};
use sha3::{Digest, Sha3_512};
use shake::digest::{ExtendableOutput, Update, XofReader};
use shake::{Shake128, Shake256};
use std::array::from_fn;

const Q: Barrett16 = Barrett16::new(3329);
static RING: Ntt16<256> = Ntt16::negacyclic(Q, 17);

/// The rank of the module.
const K: usize = 3;

type Polynomial = [u16; 256];

/// Returns an entry of the public matrix, already transformed. Rejection is safe here, since all of it is public.
fn sample_entry(rho: &[u8], row: usize, column: usize) -> Polynomial {
    let mut stream = Shake128::default().chain(rho).chain([column as u8, row as u8]).finalize_xof();
    let twelve_bits = std::iter::repeat_with(|| {
        let mut bytes = [0; 4];
        stream.read(&mut bytes[..3]);
        let both = u32::from_le_bytes(bytes);
        [both as u16 & 0xfff, (both >> 12) as u16]
    });
    let mut accepted = twelve_bits.flatten().filter(|&x| x < Q.modulus());
    from_fn(|_| accepted.next().unwrap())
}

/// Returns the transform of a secret polynomial whose coefficients are binomial, from −2 to 2.
fn sample_noise(sigma: &[u8], counter: usize) -> Polynomial {
    let mut bytes = [0; 128];
    Shake256::default().chain(sigma).chain([counter as u8]).finalize_xof().read(&mut bytes);
    let mut f = from_fn(|i| {
        let bit = |j: usize| u16::from(bytes[i / 2] >> (4 * (i % 2) + j) & 1);
        // The transform takes any words, so adding q is all that a negative coefficient needs.
        Q.modulus() + bit(0) + bit(1) - bit(2) - bit(3)
    });
    RING.forward(&mut f);
    f
}

/// Returns `A·s + e` in 12 bits a coefficient, and then the seed of `A`.
fn encapsulation_key(d: &[u8]) -> Vec<u8> {
    let seeds = Sha3_512::digest([d, &[K as u8]].concat());
    let (rho, sigma) = seeds.split_at(32);
    let secret: [Polynomial; K] = from_fn(|i| sample_noise(sigma, i));
    let mut key = Vec::new();
    for i in 0..K {
        let (row, mut t): ([Polynomial; K], _) = (from_fn(|j| sample_entry(rho, i, j)), [0; 256]);
        RING.dot(&mut t, &row, &secret);
        Q.add_slice(&mut t, &sample_noise(sigma, K + i));
        for pair in t.chunks(2) {
            key.extend(&(u32::from(pair[0]) | u32::from(pair[1]) << 12).to_le_bytes()[..3]);
        }
    }
    [&key, rho].concat()
}

fn agrees_with_the_crate(seed: [u8; 64]) -> bool {
    let theirs = DecapsulationKey768::from_seed(seed.into()).encapsulation_key().to_bytes();
    encapsulation_key(&seed[..32]) == theirs[..]
}

fn main() {
    assert!(agrees_with_the_crate(rand::random()), "the two keys differ");
    println!("the encapsulation key equals that of the ml-kem crate");
}

#[test]
fn keys_equal_those_of_the_crate() {
    assert!((0..=255).all(|byte| agrees_with_the_crate([byte; 64])));
}
