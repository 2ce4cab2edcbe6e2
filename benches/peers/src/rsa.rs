//! Chains of RSA signatures, each on the one before, and of public operations.

use crate::arch::aws_lc::keys;
use crate::inputs::*;
use crate::race::{race, side};
use barrett::{BarrettParams, U64, Uint};
use graviola::signing::rsa::SigningKey;
use num_bigint::BigUint;
use openssl::bn::BigNumRef;
use openssl::pkey::Private;
use openssl::rsa::{Padding, Rsa};
use openssl::sha::sha256;

/// The DER that names SHA-256 in a PKCS #1 signature.
const SHA_256: &[u8] = b"\x30\x31\x30\x0d\x06\x09\x60\x86\x48\x01\x65\x03\x04\x02\x01\x05\x00\x04\x20";

pub fn run() {
    let [short, long] = [2048, 4096].map(|bits| Rsa::generate(bits).unwrap());
    sign::<16, 32>(&short);
    sign::<32, 64>(&long);
    public::<32>(&short);
    public::<64>(&long);
}

fn uint<const L: usize>(x: &BigNumRef) -> Uint<L> {
    Uint::from_be_slice(&x.to_vec()).unwrap()
}

fn read_bytes(x: &impl AsRef<[u8]>) -> [BigUint; 1] {
    [BigUint::from_bytes_be(x.as_ref())]
}

/// Returns the PKCS #1 v1.5 encoding of `message`, as long as `message` is.
fn encode(message: &[u8]) -> Vec<u8> {
    let padding = vec![0xff; message.len() - 3 - SHA_256.len() - 32];
    [&[0, 1], &padding[..], &[0], SHA_256, &sha256(message)].concat()
}

/// Every side hashes, pads, raises and joins both halves, and verifies the signature. OpenSSL and aws-lc also blind.
fn sign<const HALF: usize, const L: usize>(key: &Rsa<Private>) {
    let [p, q] = [key.p(), key.q()].map(|prime| BarrettParams::<HALF>::new(uint(prime.unwrap())));
    let [dp, dq, q_inverse] = [key.dmp1(), key.dmq1(), key.iqmp()].map(|x| uint::<HALF>(x.unwrap()));
    let (n, e) = (BarrettParams::<L>::new(uint(key.n())), uint::<1>(key.e()));
    let ours = |x: &mut Vec<u8>| {
        let message = Uint::<L>::from_be_slice(&encode(x)).unwrap();
        let (low, high) = message.to_halves();
        let bases = [&p, &q].map(|prime| prime.reduce_wide(&low, &high));
        let [a, b] = BarrettParams::pow_pair([&p, &q], bases.each_ref(), [&dp, &dq]);
        let (low, high) = p.mul(&p.sub(&a, &b), &q_inverse).widening_mul(q.modulus());
        let signature = Uint::<L>::from_halves(&low, &high) + b.resize();
        assert!(n.pow_vartime(&signature, &e) == message);
        signature.write_be_bytes(x).unwrap();
    };
    let openssl =
        |x: &mut Vec<u8>| assert_eq!(key.private_encrypt(&encode(x), x, Padding::NONE).unwrap(), 8 * L);
    let peer_key = SigningKey::from_pkcs1_der(&key.private_key_to_der().unwrap()).unwrap();
    let graviola = |x: &mut Vec<u8>| {
        let message = x.clone();
        peer_key.sign_pkcs1_sha256(x, &message).unwrap();
    };
    let aws_key = keys::Rsa::from_pkcs1_der(&key.private_key_to_der().unwrap());
    race(
        &format!("RSA-{} signature by CRT", 64 * L),
        vec![
            side("barrett", vec![0; 8 * L], ours, read_bytes),
            side("OpenSSL", vec![0; 8 * L], openssl, read_bytes),
            side("graviola", vec![0; 8 * L], graviola, read_bytes),
            side("aws-lc", vec![0; 8 * L], |x| aws_key.private(&encode(x), x), read_bytes),
        ],
    );
}

/// Every side goes from bytes to bytes, and keeps its constants.
fn public<const L: usize>(key: &Rsa<Private>) {
    let (n, e) = (BarrettParams::<L>::new(uint(key.n())), uint::<1>(key.e()));
    assert_eq!(e, U64::from_u64(65537));
    let ours =
        |x: &mut Vec<u8>| n.pow_vartime(&Uint::from_be_slice(x).unwrap(), &e).write_be_bytes(x).unwrap();
    let openssl =
        |x: &mut Vec<u8>| assert_eq!(key.public_encrypt(&x.clone(), x, Padding::NONE).unwrap(), 8 * L);
    let aws_key = keys::Rsa::from_pkcs1_der(&key.private_key_to_der().unwrap());
    let mut x = vec![0; 8 * L];
    n.reduce(&noise(1)).write_be_bytes(&mut x).unwrap();
    race(
        &format!("`pow_vartime` by 65537, {} bits", 64 * L),
        vec![
            side("barrett", x.clone(), ours, read_bytes),
            side("OpenSSL", x.clone(), openssl, read_bytes),
            side("aws-lc", x, |x| aws_key.public(&x.clone(), x), read_bytes),
        ],
    );
}
