//! Constant-time powers with an exponent as long as the modulus.

use crate::arch::{gmp, openssl as ssl};
use crate::inputs::*;
use crate::race::{race, side};
use barrett::{BarrettParams, U1024, U2048};
use crypto_bigint::modular::{FixedMontyForm, FixedMontyParams};
use num_bigint::BigUint;
use openssl::bn::BigNumRef;
use openssl::rsa::{Padding, Rsa};

pub fn run() {
    pow::<4>();
    pow::<6>();
    pow::<8>();
    pow::<12>();
    pow::<16>();
    pow::<24>();
    pow::<32>();
    pow::<48>();
    pow::<64>();
    pow::<96>();
    pow::<128>();
    rsa();
}

fn pow<const L: usize>() {
    let (n, e) = (odd_modulus::<L>(), odd_modulus::<L>().wrapping_sub(&(noise(2) >> 8)));
    let p = BarrettParams::new(n);
    let x = p.reduce(&noise(1));
    let montgomery = FixedMontyParams::new(crypto_bigint::Odd::new(crypto(n)).unwrap());
    race(
        &format!("`pow`, {} bits", 64 * L),
        vec![
            side("barrett", x, |x| *x = p.pow(x, &e), read),
            ssl::pow(x.as_limbs(), e.as_limbs(), n.as_limbs()),
            gmp::pow(x.to_limbs(), e.to_limbs(), n.to_limbs()),
            side(
                "crypto-bigint",
                FixedMontyForm::new(&crypto(x), &montgomery),
                |x| *x = x.pow(&crypto(e)),
                |x| [big(x.retrieve().as_words())],
            ),
        ],
    );
}

/// Both halves and their recombination. OpenSSL also blinds the input and verifies the output.
fn rsa() {
    let key = Rsa::generate(2048).unwrap();
    let half = |x: Option<&BigNumRef>| U1024::from_be_slice(&x.unwrap().to_vec()).unwrap();
    let [p, q] = [key.p(), key.q()].map(|prime| BarrettParams::new(half(prime)));
    let [dp, dq, q_inverse] = [key.dmp1(), key.dmq1(), key.iqmp()].map(half);
    let ours = |x: &mut U2048| {
        let (low, high) = x.to_halves();
        let [a, b] = [(&p, &dp), (&q, &dq)].map(|(prime, d)| prime.pow(&prime.reduce_wide(&low, &high), d));
        let (low, high) = p.mul(&p.sub(&a, &b), &q_inverse).widening_mul(q.modulus());
        *x = U2048::from_halves(&low, &high) + b.resize();
    };
    let theirs =
        |x: &mut [u8; 256]| assert_eq!(key.private_encrypt(&x.clone(), x, Padding::NONE).unwrap(), 256);
    let x: U2048 = noise(1) >> 8;
    race(
        "RSA-2048 signature by CRT",
        vec![
            side("barrett", x, ours, read),
            side("OpenSSL", x.to_be_bytes(), theirs, |x| [BigUint::from_bytes_be(x)]),
        ],
    );
}
