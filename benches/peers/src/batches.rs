//! Many powers at once, against a loop of `pow`, and against crypto_mb.

use crate::arch::crypto_mb;
use crate::inputs::*;
use crate::race::{is_wanted, race, side};
use barrett::{Backend, BarrettParams, U1024, U2048, Uint};
use num_bigint::BigUint;
use openssl::rsa::Rsa;
use std::array::from_fn;

pub fn run() {
    powers::<4>(16);
    powers::<8>(16);
    powers::<16>(16);
    powers::<24>(16);
    powers::<32>(16);
    signatures();
}

fn powers<const L: usize>(count: usize) {
    let top = Uint::<L>::ONE << (Uint::<L>::BITS - 1);
    let moduli: Vec<_> = (0..count).map(|i| BarrettParams::new(noise::<L>(i) | top)).collect();
    let moduli: Vec<_> = moduli.iter().collect();
    let [values, exponents] =
        [100, 200].map(|start| (start..start + count).map(noise::<L>).collect::<Vec<_>>());
    let answer = |values: &Vec<Uint<L>>| values.iter().flat_map(read).collect::<Vec<_>>();
    let each = |values: &mut Vec<Uint<L>>| {
        (0..count).for_each(|i| values[i] = moduli[i].pow(&values[i], &exponents[i]))
    };
    race(
        &format!("`pow_each` of {count}, {} bits", 64 * L),
        vec![
            side(
                "barrett",
                values.clone(),
                |values| BarrettParams::pow_each(&moduli, values, &exponents),
                answer,
            ),
            side("our `pow`", values, each, answer),
        ],
    );
}

/// Both sides go from bytes to bytes with eight keys, and neither blinds nor verifies. crypto_mb has no way to keep a key's constants.
fn signatures() {
    let work = "`pow_each`, 8 RSA-2048 signatures by CRT";
    if !is_wanted(work) || barrett::backend() != Backend::Avx512Ifma {
        return;
    }
    let keys: [[U1024; 5]; 8] = from_fn(|_| {
        let key = Rsa::generate(2048).unwrap();
        [key.p(), key.q(), key.dmp1(), key.dmq1(), key.iqmp()]
            .map(|x| Uint::from_be_slice(&x.unwrap().to_vec()).unwrap())
    });
    let primes: [_; 16] = from_fn(|i| BarrettParams::new(keys[i / 2][i % 2]));
    let exponents: [_; 16] = from_fn(|i| keys[i / 2][2 + i % 2]);
    let ours = |messages: &mut [[u8; 256]; 8]| {
        let mut halves: [U1024; 16] =
            from_fn(|i| primes[i].reduce_mixed(&U2048::from_be_bytes(&messages[i / 2])));
        BarrettParams::pow_each(&primes.each_ref(), &mut halves, &exponents);
        for (i, message) in messages.iter_mut().enumerate() {
            let (p, [_, q, .., q_inverse], b) = (&primes[2 * i], &keys[i], &halves[2 * i + 1]);
            let high: U2048 = p.mul(&p.sub(&halves[2 * i], b), q_inverse).concatenating_mul(q);
            *message = (high + b.resize()).to_be_bytes();
        }
    };
    let messages = from_fn(|i| (noise::<32>(i) >> 8).to_be_bytes());
    let answer = |messages: &[[u8; 256]; 8]| messages.map(|x| BigUint::from_bytes_be(&x));
    race(
        work,
        vec![
            side("barrett", messages, ours, answer),
            side("crypto_mb", messages, crypto_mb::rsa_2048(&keys), answer),
        ],
    );
}
