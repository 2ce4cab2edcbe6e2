//! Chains of single products.

use crate::arch::{blst, gmp};
use crate::inputs::*;
use crate::race::{Side, race, side};
use barrett::{BarrettParams, ConstModulus, Residue, Uint};
use num_bigint::BigUint;
use p256::elliptic_curve::PrimeField;

pub fn run() {
    const P: BarrettParams<4> = P256Order::PARAMS;
    let [x, y] = [1, 2].map(|seed| P.reduce(&noise(seed)));
    let [peer_x, peer_y] = [x, y].map(|x| p256::Scalar::from_repr(x.to_be_bytes::<32>().into()).unwrap());
    race(
        "`mul`, const P-256 order",
        vec![
            side("barrett", x, |x| *x = P.mul(x, &y), read),
            side("p256", peer_x, |x| *x *= peer_y, |x| [BigUint::from_bytes_be(&x.to_repr())]),
        ],
    );

    run_time::<256, 4>();
    run_time::<512, 8>();
    run_time::<1024, 16>();
    run_time::<2048, 32>();

    field::<Bn254, ark_bn254::Fr, 4>("BN254 scalar", |_, _| None);
    field::<Bls12Scalar, ark_bls12_381::Fr, 4>("BLS12-381 scalar", |x, y| Some(blst::scalar::mul(x, y)));
    field::<Bls12Base, ark_bls12_381::Fq, 6>("BLS12-381 base", |x, y| Some(blst::base::mul(x, y)));

    let [x, y] = [1, 2].map(|seed| Residue::<Bn254, 4>::new(&noise(seed)));
    let (fixed, peer_y) = (y.shoup(), ark::<ark_bn254::Fr, 4>(y));
    race(
        "`Residue` times `Shoup`, BN254 scalar",
        vec![
            side("barrett", x, |x| *x *= &fixed, read),
            side("ark-ff", ark::<ark_bn254::Fr, 4>(x), |x| *x *= &peer_y, read_ark),
        ],
    );
}

fn run_time<const BITS: usize, const L: usize>() {
    let (n, p) = (odd_modulus::<L>(), BarrettParams::new(odd_modulus::<L>()));
    let [x, y] = [1, 2].map(|seed| p.reduce(&noise(seed)));
    let (crypto_y, crypto_n) = (crypto(y), crypto_bigint::NonZero::new(crypto(n)).unwrap());
    let [ruint_x, ruint_y, ruint_n] =
        [x, y, n].map(|x: Uint<L>| ruint::Uint::<BITS, L>::from_limbs(x.to_limbs()));
    race(
        &format!("`mul`, run-time {BITS} bits"),
        vec![
            side("barrett", x, |x| *x = p.mul(x, &y), read),
            side(
                "crypto-bigint",
                crypto(x),
                |x| *x = x.mul_mod(&crypto_y, &crypto_n),
                |x| [big(x.as_words())],
            ),
            side("ruint", ruint_x, |x| *x = x.mul_mod(ruint_y, ruint_n), |x| [big(x.as_limbs())]),
            gmp::mul(x.to_limbs(), y.to_limbs(), n.to_limbs()),
        ],
    );
}

fn field<M: ConstModulus<L>, F: ark_ff::PrimeField, const L: usize>(
    name: &str,
    blst: impl Fn(Uint<L>, Uint<L>) -> Option<Side<'static>>,
) {
    let [x, y] = [1, 2].map(|seed| Residue::<M, L>::new(&noise(seed)));
    let peer_y: F = ark(y);
    let mut sides = vec![
        side("barrett", x, |x| *x *= &y, read),
        side("ark-ff", ark::<F, L>(x), |x| *x *= &peer_y, read_ark),
    ];
    sides.extend(blst(x.into(), y.into()));
    race(&format!("`Residue` product, {name}"), sides);
}
