//! ML-KEM-768's key generation and encapsulation (FIPS 203, algorithms 13, 14 and 17), checked against the `ml-kem` crate.
//!
//! A demonstration: it makes only the encapsulation key, and does not wipe its secrets.

#[path = "lattices/bits.rs"]
mod bits;

use barrett::word::{Barrett16, Ntt16, Prepared16};
use ml_kem::{DecapsulationKey768, KeyExport};
use sha3::{Digest, Sha3_256, Sha3_512};
use shake::digest::{ExtendableOutput, Update, XofReader};
use shake::{Shake128, Shake256};
use std::array::from_fn;

const Q: Barrett16 = Barrett16::new(3329);
static RING: Ntt16<256> = Ntt16::negacyclic(Q, 17);

/// The rank of the module.
const K: usize = 3;

/// The bytes of a polynomial of 12-bit coefficients.
const POLYNOMIAL_BYTES: usize = 384;

type Polynomial = [u16; 256];
type Vector = [Prepared16<256>; K];

fn unpack(bytes: &[u8], width: usize) -> Polynomial {
    bits::unpack(bytes, width).map(|x| x as u16)
}

/// Returns an entry of the public matrix, already transformed. Rejection is safe here, since all of it is public.
fn sample_entry(rho: &[u8], row: usize, column: usize) -> Polynomial {
    let mut stream = Shake128::default().chain(rho).chain([column as u8, row as u8]).finalize_xof();
    let candidates = std::iter::repeat_with(|| {
        let mut bytes = [0; POLYNOMIAL_BYTES];
        stream.read(&mut bytes);
        unpack(&bytes, 12)
    });
    let mut accepted = candidates.flatten().filter(|&x| x < Q.modulus());
    from_fn(|_| accepted.next().unwrap())
}

/// Returns a secret polynomial whose coefficients are binomial, from −2 to 2.
fn sample_noise(seed: &[u8], counter: usize) -> Polynomial {
    let (mut bytes, mut f) = ([0; 128], [0; 256]);
    Shake256::default().chain(seed).chain([counter as u8]).finalize_xof().read(&mut bytes);
    let binomial = |x: i16| (x & 1) + (x >> 1 & 1) - (x >> 2 & 1) - (x >> 3);
    Q.reduce_signed_slice(&mut f, &unpack(&bytes, 4).map(|x| binomial(x as i16)));
    f
}

fn transformed(mut f: Polynomial) -> Polynomial {
    RING.forward(&mut f);
    f
}

/// Returns a secret vector. Every row of the matrix is multiplied by it, so it is prepared.
fn sample_vector(seed: &[u8]) -> Vector {
    let mut vector = [Prepared16::EMPTY; K];
    for (i, entry) in vector.iter_mut().enumerate() {
        RING.prepare(entry, &transformed(sample_noise(seed, i)));
    }
    vector
}

fn dot(row: [Polynomial; K], vector: &Vector) -> Polynomial {
    let mut sum = [0; 256];
    RING.dot_prepared(&mut sum, &row, vector);
    sum
}

/// Returns `A·s + e`, and then the seed of `A`.
fn encapsulation_key(d: &[u8]) -> Vec<u8> {
    let seeds = Sha3_512::digest([d, &[K as u8]].concat());
    let (rho, sigma) = seeds.split_at(32);
    let (secret, mut key) = (sample_vector(sigma), Vec::new());
    for i in 0..K {
        let mut t = dot(from_fn(|j| sample_entry(rho, i, j)), &secret);
        Q.add_slice(&mut t, &transformed(sample_noise(sigma, K + i)));
        key.extend(bits::pack(&t, 12));
    }
    [&key, rho].concat()
}

/// Returns the ciphertext and the shared key, or nothing if the key is malformed.
fn encapsulate(key: &[u8], message: &[u8; 32]) -> Option<(Vec<u8>, Vec<u8>)> {
    let (t, rho) = key.split_last_chunk::<32>().filter(|parts| parts.0.len() == K * POLYNOMIAL_BYTES)?;
    let t: [Polynomial; K] = from_fn(|i| unpack(&t[i * POLYNOMIAL_BYTES..], 12));
    // Our calls would take any words, but the standard refuses a public key that is not reduced.
    if t.as_flattened().iter().any(|&x| x >= Q.modulus()) {
        return None;
    }
    let seeds = Sha3_512::digest([&message[..], &Sha3_256::digest(key)].concat());
    let (shared, coins) = seeds.split_at(32);
    let (y, mut ciphertext) = (sample_vector(coins), Vec::new());
    let mut append = |row, noise: &Polynomial, d| {
        let mut f = dot(row, &y);
        RING.inverse(&mut f);
        Q.add_slice(&mut f, noise);
        Q.compress_slice(&mut f, d);
        ciphertext.extend(bits::pack(&f, d as usize));
    };
    for i in 0..K {
        append(from_fn(|j| sample_entry(rho, j, i)), &sample_noise(coins, K + i), 10);
    }
    let mut noisy_message = unpack(message, 1);
    Q.decompress_slice(&mut noisy_message, 1);
    Q.add_slice(&mut noisy_message, &sample_noise(coins, 2 * K));
    append(t, &noisy_message, 4);
    Some((ciphertext, shared.to_vec()))
}

fn agrees_with_the_crate(seed: [u8; 64], message: [u8; 32]) -> bool {
    let (ours, theirs) = (encapsulation_key(&seed[..32]), DecapsulationKey768::from_seed(seed.into()));
    let (ciphertext, shared) = theirs.encapsulation_key().encapsulate_deterministic(&message.into());
    ours == theirs.encapsulation_key().to_bytes()[..]
        && encapsulate(&ours, &message) == Some((ciphertext.to_vec(), shared.to_vec()))
}

fn main() {
    assert!(agrees_with_the_crate(rand::random(), rand::random()), "the two implementations differ");
    println!("the key, the ciphertext and the shared key equal those of the ml-kem crate");
}

#[test]
fn keys_and_ciphertexts_equal_those_of_the_crate() {
    assert!(
        (0..=255).all(|byte| agrees_with_the_crate([byte; 64], from_fn(|i| byte.wrapping_mul(i as u8 | 1))))
    );
}

#[test]
fn a_malformed_key_is_refused() {
    let mut key = encapsulation_key(&[0; 32]);
    assert_eq!(encapsulate(&key[1..], &[0; 32]), None);
    key[..2].copy_from_slice(&3329u16.to_le_bytes());
    assert_eq!(encapsulate(&key, &[0; 32]), None);
}
