//! ML-DSA-65's key generation and deterministic signing (FIPS 204, algorithms 6 and 7), checked against the `ml-dsa` crate.
//!
//! A demonstration: it does not wipe its secrets. Its time shows which samples and which attempts were rejected, and it takes each
//! attempt's challenge to be public.

#[path = "lattices/bits.rs"]
mod bits;

use barrett::word::{Barrett32, Ntt32, Prepared32};
use ml_dsa::{ExpandedSigningKey, MlDsa65};
use shake::digest::{ExtendableOutput, Update, XofReader};
use shake::{Shake128, Shake256};
use std::array::from_fn;
use std::iter::repeat_with;

const Q: Barrett32 = Barrett32::new(8_380_417);
static RING: Ntt32<256> = Ntt32::negacyclic(Q, 1753);

// The parameters, as the standard's table 1 names them.
const K: usize = 6;
const L: usize = 5;
const D: u32 = 13;
const ETA: u32 = 4;
const TAU: usize = 49;
const BETA: u32 = TAU as u32 * ETA;
const GAMMA1: u32 = 1 << 19;
const GAMMA2: u32 = (Q.modulus() - 1) / 32;
const OMEGA: usize = 55;

const TWICE_GAMMA2: Barrett32 = Barrett32::new(2 * GAMMA2);

type Polynomial = [u32; 256];

fn hash(parts: &[&[u8]]) -> impl XofReader + use<> {
    Shake256::default().chain(parts.concat()).finalize_xof()
}

fn read<const N: usize>(stream: &mut impl XofReader) -> [u8; N] {
    let mut bytes = [0; N];
    stream.read(&mut bytes);
    bytes
}

/// Returns `top − x` for each `x`. That turns the standard's encoding of a small coefficient into its residue, and back.
fn subtracted_from(top: u32, f: &Polynomial) -> Polynomial {
    let mut difference = [top; 256];
    Q.sub_slice(&mut difference, f);
    difference
}

fn transformed(mut f: Polynomial) -> Polynomial {
    RING.forward(&mut f);
    f
}

/// Returns an entry of the public matrix, already transformed.
fn sample_entry(rho: &[u8], row: usize, column: usize) -> Polynomial {
    let mut stream = Shake128::default().chain(rho).chain([column as u8, row as u8]).finalize_xof();
    let candidates =
        repeat_with(|| read(&mut stream)).map(|[a, b, c]| u32::from_le_bytes([a, b, c & 0x7f, 0]));
    let mut accepted = candidates.filter(|&x| x < Q.modulus());
    from_fn(|_| accepted.next().unwrap())
}

/// Returns a secret polynomial with coefficients from `−ETA` to `ETA`.
fn sample_secret(seed: &[u8], counter: usize) -> Polynomial {
    let mut stream = hash(&[seed, &(counter as u16).to_le_bytes()]);
    let nibbles = repeat_with(|| read(&mut stream)).flat_map(|[byte]| [byte & 15, byte >> 4]).map(u32::from);
    let mut accepted = nibbles.filter(|&x| Q.is_norm_below(&[x], 2 * ETA + 1).into());
    subtracted_from(ETA, &from_fn(|_| accepted.next().unwrap()))
}

/// Returns a secret polynomial with coefficients above `−GAMMA1` and at most `GAMMA1`.
fn sample_mask(seed: &[u8], counter: usize) -> Polynomial {
    let bytes: [u8; 640] = read(&mut hash(&[seed, &(counter as u16).to_le_bytes()]));
    subtracted_from(GAMMA1, &bits::unpack(&bytes, 20))
}

/// Returns a polynomial with `TAU` coefficients of ±1.
fn sample_challenge(commitment: &[u8]) -> Polynomial {
    let (mut stream, mut c) = (hash(&[commitment]), [0; 256]);
    let signs = u64::from_le_bytes(read(&mut stream));
    for (turn, i) in (256 - TAU..256).enumerate() {
        let j = repeat_with(|| read(&mut stream)).map(|[j]| usize::from(j)).find(|&j| j <= i).unwrap();
        c[i] = c[j];
        c[j] = if signs >> turn & 1 == 1 { Q.neg(1) } else { 1 };
    }
    c
}

/// Returns the matrix times a transformed vector.
fn product(matrix: &[[Prepared32<256>; L]], vector: &[Polynomial; L]) -> [Polynomial; K] {
    from_fn(|i| {
        let mut sum = [0; 256];
        RING.dot_prepared(&mut sum, vector, &matrix[i]);
        RING.inverse(&mut sum);
        sum
    })
}

/// Returns the high parts and the low parts.
fn decompose(mut w: [Polynomial; K]) -> [[Polynomial; K]; 2] {
    let mut lows = [[0; 256]; K];
    Q.decompose_slice(w.as_flattened_mut(), lows.as_flattened_mut(), &TWICE_GAMMA2);
    [w, lows]
}

/// The positions of the hints, and after them where those of each polynomial end. They are public by now.
fn pack_hints(hints: &[Polynomial; K]) -> Vec<u8> {
    let (mut positions, mut ends) = (Vec::new(), Vec::new());
    for row in hints {
        positions.extend((0..=255).filter(|&i| row[usize::from(i)] == 1));
        ends.push(positions.len() as u8);
    }
    positions.resize(OMEGA, 0);
    [positions, ends].concat()
}

/// All of its polynomials are transformed.
struct SigningKey {
    public_key: Vec<u8>,
    mask_seed: [u8; 32],
    matrix: Vec<[Prepared32<256>; L]>,
    s1: [Polynomial; L],
    s2: [Polynomial; K],
    t0: [Polynomial; K],
}

impl SigningKey {
    fn new(seed: &[u8; 32]) -> Self {
        let mut seeds = hash(&[seed, &[K as u8, L as u8]]);
        let (rho, secret_seed): ([u8; 32], [u8; 64]) = (read(&mut seeds), read(&mut seeds));
        let mut matrix = vec![[Prepared32::EMPTY; L]; K];
        for (i, entry) in matrix.as_flattened_mut().iter_mut().enumerate() {
            RING.prepare(entry, &sample_entry(&rho, i / L, i % L));
        }
        let s1 = from_fn(|i| transformed(sample_secret(&secret_seed, i)));
        let s2: [Polynomial; K] = from_fn(|i| sample_secret(&secret_seed, L + i));
        let (mut t, mut t0) = (product(&matrix, &s1), [[0; 256]; K]);
        Q.add_slice(t.as_flattened_mut(), s2.as_flattened());
        Q.power2round_slice(t.as_flattened_mut(), t0.as_flattened_mut(), D);
        let public_key = [&rho[..], &bits::pack(t.as_flattened(), 10)].concat();
        Self {
            public_key,
            mask_seed: read(&mut seeds),
            matrix,
            s1,
            s2: s2.map(transformed),
            t0: t0.map(transformed),
        }
    }

    /// Signs with an empty context.
    fn sign(&self, message: &[u8]) -> Vec<u8> {
        let key_hash: [u8; 64] = read(&mut hash(&[&self.public_key]));
        let mu: [u8; 64] = read(&mut hash(&[&key_hash, &[0, 0], message]));
        let seed: [u8; 64] = read(&mut hash(&[&self.mask_seed, &[0; 32], &mu]));
        (0..).find_map(|turn| self.attempt(&mu, from_fn(|i| sample_mask(&seed, turn * L + i)))).unwrap()
    }

    /// Returns a signature, unless it would leak the key or fail to verify.
    fn attempt(&self, mu: &[u8], y: [Polynomial; L]) -> Option<Vec<u8>> {
        let mut w = product(&self.matrix, &y.map(transformed));
        let commitment: [u8; 48] = read(&mut hash(&[mu, &bits::pack(decompose(w)[0].as_flattened(), 4)]));
        let mut c = Prepared32::EMPTY;
        RING.prepare(&mut c, &transformed(sample_challenge(&commitment)));
        let times_c = |mut f: Polynomial| {
            RING.mul_prepared(&mut f, &c);
            RING.inverse(&mut f);
            f
        };

        let (mut z, ct0) = (self.s1.map(times_c), self.t0.map(times_c));
        Q.add_slice(z.as_flattened_mut(), y.as_flattened());
        Q.sub_slice(w.as_flattened_mut(), self.s2.map(times_c).as_flattened());
        let [highs, lows] = decompose(w);
        Q.add_slice(w.as_flattened_mut(), ct0.as_flattened());
        let [moved, _] = decompose(w);
        // A short c·t0 moves a high part by at most 1, modulo 16. So it has moved just if its lowest bit has.
        let hints: [Polynomial; K] = from_fn(|i| from_fn(|j| (highs[i][j] ^ moved[i][j]) & 1));

        let is_fit = Q.is_norm_below(z.as_flattened(), GAMMA1 - BETA)
            & Q.is_norm_below(lows.as_flattened(), GAMMA2 - BETA)
            & Q.is_norm_below(ct0.as_flattened(), GAMMA2)
            & Q.is_norm_below(&[hints.as_flattened().iter().sum()], OMEGA as u32 + 1);
        bool::from(is_fit).then(|| {
            let z = bits::pack(z.map(|f| subtracted_from(GAMMA1, &f)).as_flattened(), 20);
            [&commitment[..], &z, &pack_hints(&hints)].concat()
        })
    }
}

fn agrees_with_the_crate(seed: [u8; 32], message: &[u8]) -> bool {
    let (ours, theirs) = (SigningKey::new(&seed), ExpandedSigningKey::<MlDsa65>::from_seed(&seed.into()));
    let signature = theirs.sign_deterministic(message, &[]).unwrap();
    ours.public_key == theirs.verifying_key().encode()[..] && ours.sign(message) == signature.encode()[..]
}

fn main() {
    assert!(agrees_with_the_crate(rand::random(), b"a message"), "the two implementations differ");
    println!("the public key and the signature equal those of the ml-dsa crate");
}

#[test]
fn keys_and_signatures_equal_those_of_the_crate() {
    assert!((0..64).all(|byte| agrees_with_the_crate([byte; 32], &vec![byte; byte.into()])));
}
