//! RSA key generation and blinded signing by the Chinese remainder theorem, compared with the `rsa` crate.
//!
//! Run it with `cargo run --release --all-features --example rsa_crt -- BITS`. A demonstration: it wipes no secrets.

use barrett::prime::{TopBits, random_prime};
use barrett::{BarrettParams, U64, U2048, U4096};
use rand::CryptoRng;
use rsa::{BoxedUint, Pkcs1v15Sign, RsaPrivateKey};
use sha2::{Digest, Sha256};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const E: u64 = 65537;

/// A secret prime and its share of the private exponent.
struct Half {
    prime: BarrettParams<32>,
    exponent: U2048,
}

impl Half {
    fn generate(bits: u32, rng: &mut impl CryptoRng) -> Result<Self> {
        loop {
            let prime: U2048 = random_prime(bits, TopBits::Two, rng)?;
            // This modulus is even, which Montgomery's method could not take.
            if let Some(exponent) = BarrettParams::new(prime - U2048::ONE).invert(&E.into()).into_option() {
                return Ok(Self { prime: BarrettParams::new(prime), exponent });
            }
        }
    }
}

/// The key owns its parameters, and keeps plain integers beside them. The types hold the largest
/// key, but the work follows the length of this one.
struct Key {
    n: BarrettParams<64>,
    p: Half,
    q: Half,
    /// `1/q mod p`.
    q_inverse: U2048,
}

impl Key {
    fn generate(bits: u32, rng: &mut impl CryptoRng) -> Result<Self> {
        if !(1024..=4096).contains(&bits) {
            return Err("a key must have from 1024 to 4096 bits".into());
        }
        loop {
            let (p, q) = (Half::generate(bits - bits / 2, rng)?, Half::generate(bits / 2, rng)?);
            let (a, b) = (*p.prime.modulus(), *q.prime.modulus());
            // Close primes would fall to Fermat's method.
            if a.max(b) - a.min(b) > U2048::ONE << (bits / 2 - 99) {
                let q_inverse = p.prime.invert(&b).expect("distinct primes");
                return Ok(Self { n: BarrettParams::new(a.concatenating_mul(&b)), p, q, q_inverse });
            }
        }
    }

    fn sign(&self, digest: &[u8], rng: &mut impl CryptoRng) -> Result<Vec<u8>> {
        let (Self { n, p, q, q_inverse }, e) = (self, U64::from(E));
        let (message, blind) =
            (n.residue(&U4096::from_be_slice(&pad(digest, n.byte_len()))?), n.random_residue(rng));
        let blinded = (message * blind.pow_vartime(&e)).to_uint();

        let primes = [&p.prime, &q.prime];
        let halves = primes.map(|prime| prime.reduce_mixed(&blinded));
        // p is at least as long as q.
        let [a, b] = BarrettParams::pow_pair_bounded(
            primes,
            halves.each_ref(),
            [&p.exponent, &q.exponent],
            p.prime.bit_len(),
        );
        let h = p.prime.mul(&p.prime.sub(&a, &b), q_inverse);
        let root = h.concatenating_mul(q.prime.modulus()) + b.resize();
        let signature = n.residue(&root) * blind.invert().into_option().ok_or("the blind is not a unit")?;

        // With a fault in one half, either side of this test would give the key away. So neither is shown.
        if signature.pow_vartime(&e) != message {
            return Err("the signature does not verify, and is withheld".into());
        }
        let mut bytes = vec![0; n.byte_len()];
        signature.write_be_bytes(&mut bytes)?;
        Ok(bytes)
    }
}

/// PKCS #1 v1.5 padding for a SHA-256 digest.
fn pad(digest: &[u8], len: usize) -> Vec<u8> {
    let algorithm = b"\x30\x31\x30\x0d\x06\x09\x60\x86\x48\x01\x65\x03\x04\x02\x01\x05\x00\x04\x20";
    [&[0, 1][..], &vec![0xff; len - 54], &[0], algorithm, digest].concat()
}

fn run(bits: u32) -> Result<()> {
    let (rng, digest) = (&mut rand::rng(), Sha256::digest(b"plain numbers in, plain numbers out"));
    let key = Key::generate(bits, rng)?;
    let signature = key.sign(&digest, rng)?;

    let [p, q] = [key.p, key.q]
        .map(|half| BoxedUint::from_be_slice_vartime(&half.prime.modulus().to_be_bytes::<256>()));
    if signature != RsaPrivateKey::from_p_q(p, q, E.into())?.sign(Pkcs1v15Sign::new::<Sha256>(), &digest)? {
        return Err("rsa makes another signature".into());
    }
    println!(
        "{:x}\nrsa makes the same signature with this key of {} bits",
        U4096::from_be_slice(&signature)?,
        key.n.bit_len()
    );
    Ok(())
}

fn main() -> Result<()> {
    run(std::env::args()
        .nth(1)
        .map_or(Ok(2048), |bits| bits.parse())
        .map_err(|error| format!("BITS: {error}"))?)
}

#[test]
fn rsa_makes_the_same_signature() {
    for bits in [1024, 1203, 2048] {
        run(bits).unwrap();
    }
    assert!(run(4097).unwrap_err().to_string().contains("from 1024 to 4096"));
}

#[test]
fn a_fault_in_one_half_shows_no_number() {
    let mut key = Key::generate(1024, &mut rand::rng()).unwrap();
    key.p.exponent ^= U2048::from(2u8);
    let error = key.sign(&[7; 32], &mut rand::rng()).unwrap_err();
    assert_eq!(error.to_string(), "the signature does not verify, and is withheld");
}
