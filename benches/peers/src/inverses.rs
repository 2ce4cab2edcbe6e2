//! Constant-time inverses.

use crate::arch::aws_lc::fields as aws_lc;
use crate::arch::blst;
use crate::inputs::*;
use crate::race::{Side, race, side};
use barrett::{BarrettParams, ConstModulus, Residue, Uint};
use num_bigint::BigUint;

pub fn run() {
    invert("256 bits", *P256Order::PARAMS.modulus(), |_| None);
    invert("BLS12-381 scalar", *Bls12Scalar::PARAMS.modulus(), |x| Some(blst::scalar::invert(x)));
    invert("BLS12-381 base", *Bls12Base::PARAMS.modulus(), |x| Some(blst::base::invert(x)));
    invert("2048 bits", odd_modulus::<32>(), |_| None);
    field::<P256, 4>("P-256", aws_lc::p256::invert);
    field::<P384, 6>("P-384", aws_lc::p384::invert);
    field::<P521, 9>("P-521", aws_lc::p521::invert);
}

fn field<M: ConstModulus<L>, const L: usize>(name: &str, peer: fn(&[BigUint]) -> Side<'static>) {
    let x = Residue::<M, L>::new(&noise(0));
    let sides =
        vec![side("barrett", x, |x| *x = x.invert().unwrap(), read), peer(&[read(&x), read(&x)].concat())];
    race(&format!("`invert`, {name}"), sides);
}

fn invert<const L: usize>(name: &str, n: Uint<L>, blst: impl Fn(Uint<L>) -> Option<Side<'static>>) {
    let (p, odd) = (BarrettParams::new(std::hint::black_box(n)), crypto_bigint::Odd::new(crypto(n)).unwrap());
    let x = (1..).find_map(|seed| p.invert(&noise(seed)).into_option()).unwrap();
    let mut sides = vec![
        side("barrett", x, |x| *x = p.invert(x).unwrap(), read),
        side("crypto-bigint", crypto(x), |x| *x = x.invert_odd_mod(&odd).unwrap(), |x| [big(x.as_words())]),
    ];
    sides.extend(blst(x));
    race(&format!("`invert`, {name}"), sides);
}
