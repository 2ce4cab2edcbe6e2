//! Calls that are easy to leave slow, each against a neighbour that does comparable work.

use crate::inputs::*;
use crate::race::{Side, race, side, time};
use barrett::word::Barrett64;
use barrett::{BarrettParams, Residue, U64, U256, Uint, modulus, prime_field};
use curve25519_dalek::constants::ED25519_BASEPOINT_COMPRESSED;
use elliptic_curve::ff::Field;
use num_bigint::BigUint;
use std::hint::black_box;

#[allow(dead_code, reason = "it is a whole program")]
#[path = "../../../examples/modexp.rs"]
mod modexp;

pub fn run() {
    at_width::<4>();
    at_width::<24>();
    at_width::<48>();
    light_power();
    even_inverse();
    roots();
    one_word();
    cube();
}

/// Calls `job` on the same input again and again.
fn call<'a, I: 'a, O>(name: &'static str, input: I, job: impl Fn(&I) -> O + 'a) -> Side<'a> {
    side(name, (), move |()| _ = black_box(&job(black_box(&input))), |()| [])
}

fn at_width<const L: usize>() {
    let (p, bits) = (black_box(BarrettParams::new(odd_modulus::<L>())), 64 * L);
    let (a, x) = (noise::<L>(1), p.residue(&noise(2)));
    assert_eq!(crypto(a.isqrt()), crypto(a).floor_sqrt());
    time(
        &format!("`isqrt`, {bits} bits"),
        vec![call("barrett", a, Uint::isqrt), call("crypto-bigint", crypto(a), |a| a.floor_sqrt())],
    );
    time(
        &format!("`legendre`, {bits} bits"),
        vec![call("barrett", x, Residue::legendre), call("our `invert`", x, Residue::invert)],
    );
    time(
        &format!("`widening_mul`, {bits} bits"),
        vec![
            call("barrett", [a; 2], |[a, b]| a.widening_mul(b)),
            call("our modular product", [x; 2], |[x, y]| x * y),
        ],
    );
    let fixed = x.shoup();
    race(
        &format!("`Residue` times `Shoup`, run-time {bits} bits"),
        vec![side("barrett", x, |y| *y *= &fixed, read), side("our product", x, |y| *y *= &x, read)],
    );
}

fn light_power() {
    modulus!(Light, 15, Uint::MAX.wrapping_sub(&Uint::from_u64(166)));
    let (p, x, e) = (black_box(BarrettParams::new(*Light::PARAMS.modulus())), noise(1), noise::<15>(2));
    race(
        "`pow` modulo 2^960 − 167",
        vec![
            side("barrett", Residue::<Light, 15>::new(&x), |x| *x = x.pow(&e), read),
            side("ours at run time", p.residue(&x), |x| *x = x.pow(&e), read),
        ],
    );
}

fn even_inverse() {
    fn inverse<const L: usize>(name: &'static str) -> Side<'static> {
        let p = black_box(BarrettParams::<L>::new((odd_modulus::<4>() ^ U256::ONE).resize()));
        side(name, Uint::<L>::from_u64(65537), move |x| *x = p.invert(x).unwrap(), read)
    }
    race(
        "`invert`, even 256 bits in a `U4096`",
        vec![inverse::<64>("barrett"), inverse::<4>("ours in a `U256`")],
    );
}

fn roots() {
    type F = Residue<Curve25519, 4>;
    let x = F::new(&noise(1)).square();
    let squares = |x: &F| (0..265).fold(*x, |x, _| x.square());
    time(
        "`sqrt` modulo 2^255 − 19",
        vec![call("barrett", x, F::sqrt), call("265 of our squares", x, squares)],
    );

    let d = -F::from(121_665) * F::from(121_666).invert().unwrap();
    let decompress = move |bytes: &[u8; 32]| {
        let number = U256::from_le_bytes(bytes);
        let y = F::new(&(number & U256::MAX >> 1));
        let x = F::sqrt_of_ratio(&(y.square() - F::ONE), &(d * y.square() + F::ONE)).unwrap();
        let x = barrett::subtle::ConditionallySelectable::conditional_select(
            &x,
            &-x,
            x.is_odd() ^ number.bit(255),
        );
        [x, y, x * y]
    };
    let point = ED25519_BASEPOINT_COMPRESSED;
    assert_eq!(decompress(point.as_bytes())[0].to_uint().as_limbs()[0], 0xc956_2d60_8f25_d51a);
    time(
        "Ed25519 point decompression",
        vec![
            call("barrett", point.0, decompress),
            call("curve25519-dalek", point, |point| point.decompress()),
        ],
    );

    prime_field!(P256Field, 4, *P256::PARAMS.modulus(), generator = 6);
    let [u, v] = [1, 2].map(|seed| Residue::<P256Field, 4>::new(&noise(seed)));
    let exponent = P256::PARAMS.modulus() >> 2;
    time(
        "ff's `sqrt_ratio`, P-256",
        vec![
            call("barrett", [u, v], |[u, v]| Field::sqrt_ratio(u, v)),
            call("one of our powers", u, move |u| u.pow_vartime(&exponent)),
        ],
    );
}

fn one_word() {
    let (n, x) = (black_box(odd_modulus_of::<1>(61)), noise::<4>(1));
    let (p, q) = (BarrettParams::new(n), Barrett64::new(n.as_limbs()[0]));
    let horner = move |x: &U256| {
        x.as_limbs().iter().rfold(0, |rest, &limb| q.reduce(u128::from(rest) << 64 | u128::from(limb)))
    };
    assert_eq!(p.reduce_mixed(&x), U64::from(horner(&x)));
    time(
        "`reduce_mixed` of 256 bits by one word",
        vec![call("barrett", x, move |x| p.reduce_mixed(x)), call("our `Barrett64`", x, horner)],
    );
}

fn cube() {
    let [base, n]: [[u8; 32]; 2] = [noise(1), odd_modulus::<4>()].map(|x| x.to_be_bytes());
    let lengths: [[u8; 32]; 3] = [32, 1, 32].map(|len| U256::from_u64(len).to_be_bytes());
    let call_data = [lengths.as_flattened(), &base, &[3], &n].concat();
    let read = |bytes: &Vec<u8>| [BigUint::from_bytes_be(bytes)];
    race(
        "The modexp example, a cube of 32 bytes",
        vec![
            side("barrett", vec![], |out| *out = modexp::modexp(black_box(&call_data)).unwrap(), read),
            side(
                "aurora-engine-modexp",
                vec![],
                |out| *out = aurora_engine_modexp::modexp(black_box(&base), &[3], &n),
                read,
            ),
        ],
    );
}
