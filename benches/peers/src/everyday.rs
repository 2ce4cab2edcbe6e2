//! The small operations around the products: bytes, shifts, division, sums, and entering a residue.

use crate::fields::Field;
use crate::inputs::*;
use crate::race::{Side, race, side};
use barrett::{BarrettParams, Residue, Uint};
use crypto_bigint::modular::{FixedMontyForm, FixedMontyParams};
use crypto_bigint::{NonZero, Odd};
use num_bigint::BigUint;
use std::hint::black_box;

pub fn run() {
    integers::<4>();
    integers::<32>();
    modular("P-256 order", *P256Order::PARAMS.modulus());
    modular("BN254 scalar", *Bn254::PARAMS.modulus());

    race(
        "`Residue::from(7)`, BLS12-381 scalar",
        vec![
            repeat("barrett", 7, |&x| Residue::<Bls12Scalar, 4>::from(x), Field::leave),
            repeat("blstrs", 7, |&x: &u64| blstrs::Scalar::from(x), Field::leave),
        ],
    );
    let hash: [u8; 64] = noise::<8>(1).to_le_bytes();
    race(
        "64 bytes to an Ed25519 scalar",
        vec![
            repeat("barrett", hash, |hash| Residue::<Ed25519Order, 4>::reduce_le_bytes(hash), Field::leave),
            repeat("curve25519-dalek", hash, curve25519_dalek::Scalar::from_bytes_mod_order_wide, |x| {
                BigUint::from_bytes_le(x.as_bytes())
            }),
        ],
    );
}

/// Calls `job` on the same input again and again, where its output cannot be its next input.
fn repeat<'a, I: 'a, O: 'a>(
    name: &'static str,
    input: I,
    job: impl Fn(&I) -> O + 'a,
    answer: impl Fn(&O) -> BigUint + 'a,
) -> Side<'a> {
    let first = job(&input);
    side(name, first, move |out| *black_box(out) = job(black_box(&input)), move |out| [answer(out)])
}

fn ours<const L: usize>(x: &Uint<L>) -> BigUint {
    big(x.as_limbs())
}

fn theirs<const L: usize>(x: &crypto_bigint::Uint<L>) -> BigUint {
    big(x.as_words())
}

fn integers<const L: usize>() {
    let (x, bits, peer) = (noise::<L>(1), 64 * L, "crypto-bigint");
    let bytes = crypto(x).to_be_bytes().to_vec();
    race(
        &format!("`from_be_slice`, {bits} bits"),
        vec![
            repeat("barrett", &bytes[..], |bytes| Uint::<L>::from_be_slice(bytes).unwrap(), ours),
            repeat(peer, &bytes[..], |bytes| crypto_bigint::Uint::<L>::from_be_slice(bytes), theirs),
        ],
    );
    let hex = format!("{:x}", crypto(x));
    race(
        &format!("`from_be_hex`, {bits} bits"),
        vec![
            repeat("barrett", &hex[..], |hex| Uint::<L>::from_be_hex(hex), ours),
            repeat(peer, &hex[..], |hex| crypto_bigint::Uint::<L>::from_be_hex(hex), theirs),
        ],
    );
    let (zeros, peer_x, written) = (vec![0; 8 * L], crypto(x), |out: &Vec<u8>| [BigUint::from_bytes_be(out)]);
    race(
        &format!("`write_be_bytes`, {bits} bits"),
        vec![
            side("barrett", zeros.clone(), |out| black_box(&x).write_be_bytes(out).unwrap(), written),
            side(peer, zeros, |out| out.copy_from_slice(&black_box(&peer_x).to_be_bytes()), written),
        ],
    );
    race(
        &format!("`unbounded_shl`, {bits} bits"),
        vec![
            repeat("barrett", (x, 77), |(x, shift)| x.unbounded_shl(*shift), ours),
            repeat(peer, (peer_x, 77), |(x, shift)| x.unbounded_shl(*shift), theirs),
        ],
    );
    let d = noise::<L>(2) >> (Uint::<L>::BITS / 3);
    race(
        &format!("`div_rem`, {bits} bits"),
        vec![
            repeat("barrett", (x, d), |(x, d)| x.div_rem(d), |(q, r)| ours(q) << bits | ours(r)),
            repeat(
                peer,
                (peer_x, NonZero::new(crypto(d)).unwrap()),
                |(x, d)| x.div_rem(d),
                |(q, r)| theirs(q) << bits | theirs(r),
            ),
        ],
    );
}

fn modular(name: &str, n: Uint<4>) {
    let (p, a, peer) = (BarrettParams::new(black_box(n)), noise::<4>(1), "crypto-bigint");
    let montgomery = FixedMontyParams::new(Odd::new(crypto(black_box(n))).unwrap());
    let peer_n = NonZero::new(crypto(black_box(n))).unwrap();
    race(
        &format!("`p.residue(&a)`, {name}"),
        vec![
            repeat("barrett", a, |a| p.residue(a), |x| ours(&x.to_uint())),
            repeat(peer, crypto(a), |a| FixedMontyForm::new(a, &montgomery), |x| theirs(&x.retrieve())),
        ],
    );
    race(
        &format!("`p.reduce(&a)`, {name}"),
        vec![
            repeat("barrett", a, |a| p.reduce(a), ours),
            repeat(peer, crypto(a), |a| a.rem(&peer_n), theirs),
        ],
    );
    let [x, y] = [a, noise(2)].map(|x| p.reduce(&x));
    let peer_y = crypto(y);
    race(
        &format!("`p.add`, {name}"),
        vec![
            side("barrett", x, |x| *x = p.add(x, &y), read),
            side(peer, crypto(x), |x| *x = x.add_mod(&peer_y, &peer_n), |x| [theirs(x)]),
        ],
    );
}
