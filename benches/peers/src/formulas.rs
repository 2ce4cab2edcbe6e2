//! Field arithmetic as users write it: by value, and inside larger formulas.

use crate::arch::aws_lc::fields as aws_lc;
use crate::arch::blst;
use crate::fiat;
use crate::fields::{Field, RustCrypto};
use crate::inputs::*;
use crate::race::{Side, race, side};
use barrett::{ConstModulus, Residue};
use num_bigint::BigUint;

/// Races `$job` on our `Residue` of `$M` against the same job on each peer's type.
macro_rules! row {
    ($work:literal, $job:ident, $M:ident, $limbs:literal: $($Peer:ty),* $(; $other:expr)?) => {
        let values: Vec<_> = (0..1536).map(|i| Residue::<$M, $limbs>::new(&noise(i)).leave()).collect();
        race($work, vec![$job::<Residue<$M, $limbs>>(&values), $($job::<$Peer>(&values),)* $($other(&values))?]);
    };
}

pub fn run() {
    row!("`x = x * y`, BN254 scalar", chain, Bn254, 4: ark_bn254::Fr; ark_in_place::<ark_bn254::Fr>);
    row!("`x = x * y`, BLS12-381 base", chain, Bls12Base, 6: ark_bls12_381::Fq, blstrs::Fp; blst_chain);
    row!("`x = x * y`, 2^255 − 19", chain, Curve25519, 4: ; fiat::curve25519::mul);
    row!("`x = x * y`, secp256k1", chain, Secp256k1, 4: RustCrypto<k256::Secp256k1>);
    row!("`x = x * y`, P-256", chain, P256, 4: RustCrypto<p256::NistP256>; aws_lc::p256::mul);
    row!("`x = x * y`, P-384", chain, P384, 6: RustCrypto<p384::NistP384>; aws_lc::p384::mul);
    row!("`x = x * y`, P-521", chain, P521, 9: RustCrypto<p521::NistP521>; aws_lc::p521::mul);
    row!("`x = x * y`, 2^448 − 2^224 − 1", chain, P448, 7: ; fiat::p448::mul);
    row!("`x = x * y`, Pallas", chain, Pallas, 4: pasta_curves::Fp);
    squares::<Curve25519, 4>("2^255 − 19", fiat::curve25519::square);
    squares::<P256, 4>("P-256", aws_lc::p256::square);
    squares::<P384, 6>("P-384", aws_lc::p384::square);
    squares::<P521, 9>("P-521", aws_lc::p521::square);
    squares::<P448, 7>("2^448 − 2^224 − 1", fiat::p448::square);

    let [x, y] = [1, 2].map(|seed| Residue::<Bn254, 4>::new(&noise(seed)));
    let fixed = y.shoup();
    #[expect(clippy::assign_op_pattern, clippy::op_ref, reason = "this form is what is timed")]
    let ours = side("barrett", x, |x| *x = *x * &fixed, read);
    race(
        "`x = x * &shoup`, BN254 scalar",
        vec![ours, ark_in_place::<ark_bn254::Fr>(&[x.leave(), y.leave()])],
    );

    row!("Point addition, P-256", nist_points, P256, 4: RustCrypto<p256::NistP256>);
    row!("Point addition, P-384", nist_points, P384, 6: RustCrypto<p384::NistP384>);
    row!("Point addition, P-521", nist_points, P521, 9: RustCrypto<p521::NistP521>);
    row!("Point addition, BN254", pairing_points, Bn254Base, 4: ark_bn254::Fq);
    row!("Point addition, BLS12-381", pairing_points, Bls12Base, 6: ark_bls12_381::Fq, blstrs::Fp);
    row!("Point addition, Pallas", pairing_points, Pallas, 4: pasta_curves::Fp);
    row!("Point addition, Vesta", pairing_points, Vesta, 4: pasta_curves::Fq);
    row!("512 FFT butterflies, BN254", butterflies, Bn254, 4: ark_bn254::Fr);
    row!("512 FFT butterflies, BLS12-381", butterflies, Bls12Scalar, 4: ark_bls12_381::Fr, blstrs::Scalar);
}

fn enter<F: Field, const N: usize>(values: &[BigUint]) -> [F; N] {
    std::array::from_fn(|i| F::enter(&values[i]))
}

fn chain<F: Field>(values: &[BigUint]) -> Side<'static> {
    let [x, y] = enter::<F, 2>(values);
    side(F::LIBRARY, x, move |x| *x = *x * y, |x| [x.leave()])
}

fn squares<M: ConstModulus<L>, const L: usize>(name: &str, peer: fn(&[BigUint]) -> Side<'static>) {
    let x = Residue::<M, L>::new(&noise(0));
    let sides = vec![side("barrett", x, |x| *x = x.square(), read), peer(&[x.leave(), x.leave()])];
    race(&format!("`x = x.square()`, {name}"), sides);
}

/// ark-ff's fastest form, which copies nothing.
fn ark_in_place<F: Field + ark_ff::Field>(values: &[BigUint]) -> Side<'static> {
    let [x, y] = enter::<F, 2>(values);
    side("ark-ff in place", x, move |x| *x *= &y, |x| [x.leave()])
}

fn blst_chain(values: &[BigUint]) -> Side<'static> {
    let [x, y] = enter::<Residue<Bls12Base, 6>, 2>(values);
    blst::base::mul(x.into(), y.into())
}

/// The six products that both of Renes, Costello and Batina's complete additions start with.
#[inline(always)]
fn cross_terms<F: Field>([x1, y1, z1]: [F; 3], [x2, y2, z2]: [F; 3]) -> [F; 6] {
    let (xx, yy, zz) = (x1 * x2, y1 * y2, z1 * z2);
    let xy = (x1 + y1) * (x2 + y2) - (xx + yy);
    let yz = (y1 + z1) * (y2 + z2) - (yy + zz);
    let xz = (x1 + z1) * (x2 + z2) - (xx + zz);
    [xx, yy, zz, xy, yz, xz]
}

/// A chain of additions on `y² = x³ − 3x + b`. The time is the same for points off the curve.
fn nist_points<F: Field>(values: &[BigUint]) -> Side<'static> {
    let [x1, y1, z1, x2, y2, z2, b] = enter::<F, 7>(values);
    let add = move |point: &mut [F; 3]| {
        let triple = |x: F| x + x + x;
        let [xx, yy, zz, xy, yz, xz] = cross_terms(*point, [x2, y2, z2]);
        let (u, zz3) = (triple(xz - b * zz), triple(zz));
        let (v, w) = (triple(b * xz - (zz3 + xx)), triple(xx) - zz3);
        let (plus, minus) = (yy + u, yy - u);
        *point = [plus * xy - yz * v, plus * minus + w * v, minus * yz + xy * w];
    };
    side(F::LIBRARY, [x1, y1, z1], add, |point| point.map(|x| x.leave()))
}

/// The same on `y² = x³ + b`.
fn pairing_points<F: Field>(values: &[BigUint]) -> Side<'static> {
    let [x1, y1, z1, x2, y2, z2, b3] = enter::<F, 7>(values);
    let add = move |point: &mut [F; 3]| {
        let [xx, yy, zz, xy, yz, xz] = cross_terms(*point, [x2, y2, z2]);
        let (u, v, w) = (b3 * zz, b3 * xz, xx + xx + xx);
        let (plus, minus) = (yy + u, yy - u);
        *point = [minus * xy - yz * v, plus * minus + w * v, plus * yz + xy * w];
    };
    side(F::LIBRARY, [x1, y1, z1], add, |point| point.map(|x| x.leave()))
}

/// One layer of a transform of 1,024 values.
fn butterflies<F: Field>(values: &[BigUint]) -> Side<'static> {
    let mut xs: Vec<F> = values.iter().map(F::enter).collect();
    let twiddles = xs.split_off(1024);
    let layer = move |xs: &mut Vec<F>| {
        let (low, high) = xs.split_at_mut(512);
        for ((u, v), &twiddle) in low.iter_mut().zip(high).zip(&twiddles) {
            let t = *v * twiddle;
            (*u, *v) = (*u + t, *u - t);
        }
    };
    side(F::LIBRARY, xs, layer, |xs| xs.iter().map(F::leave).collect::<Vec<_>>())
}
