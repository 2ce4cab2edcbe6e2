//! RSA-2048 signing by the Chinese remainder theorem, compared with the `rsa` crate.
//!
//! A demonstration: it has no blinding, and wipes no secrets.

use barrett::{BarrettParams, Error, U64, U1024, U2048};
use rsa::traits::PrivateKeyParts;
use rsa::{Pkcs1v15Sign, RsaPrivateKey};
use sha2::{Digest, Sha256};

const E: u64 = 65537;

/// A secret prime and its share of the private exponent.
struct Half {
    prime: BarrettParams<16>,
    exponent: U1024,
}

impl Half {
    fn new(prime: &[u8]) -> Result<Self, Error> {
        let prime = U1024::from_be_slice(prime)?;
        // This modulus is even, which Montgomery's method could not take.
        let exponent = BarrettParams::try_new(prime - U1024::ONE)?.invert(&E.into()).unwrap();
        Ok(Self { prime: BarrettParams::try_new(prime)?, exponent })
    }

    fn sign(&self, padded: &[u8]) -> U1024 {
        self.prime.pow(&self.prime.reduce_be_bytes(padded), &self.exponent)
    }
}

/// PKCS #1 v1.5 padding for a SHA-256 digest.
fn pad(digest: &[u8]) -> Vec<u8> {
    let algorithm = b"\x30\x31\x30\x0d\x06\x09\x60\x86\x48\x01\x65\x03\x04\x02\x01\x05\x00\x04\x20";
    [&[0, 1][..], &[0xff; 202], &[0], algorithm, digest].concat()
}

fn product(a: &U1024, b: &U1024) -> U2048 {
    let (low, high) = a.widening_mul(b);
    U2048::from_halves(&low, &high)
}

fn sign(p: &Half, q: &Half, digest: &[u8]) -> [u8; 256] {
    let padded = pad(digest);
    let (a, b) = (p.sign(&padded), q.sign(&padded));
    let h = p.prime.mul(&p.prime.sub(&a, &b), &p.prime.invert(q.prime.modulus()).unwrap());
    let signature = product(&h, q.prime.modulus()) + b.resize();

    // One faulty half would give the key away, so verify before releasing.
    let n = BarrettParams::new(product(p.prime.modulus(), q.prime.modulus()));
    assert_eq!(n.pow_vartime(&signature, &U64::from(E)), n.reduce_be_bytes(&padded));
    signature.to_be_bytes()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let key = RsaPrivateKey::new(&mut rand::rng(), 2048)?;
    let [p, q] = [0, 1].map(|i| Half::new(&key.primes()[i].to_be_bytes()));
    let digest = Sha256::digest(b"plain numbers in, plain numbers out");

    let signature = sign(&p?, &q?, &digest);
    assert_eq!(signature[..], key.sign(Pkcs1v15Sign::new::<Sha256>(), &digest)?);
    println!("{:x}\nrsa makes the same signature", U2048::from_be_bytes(&signature));
    Ok(())
}

#[test]
fn rsa_makes_the_same_signature() {
    main().unwrap();
}
