//! RustCrypto's ECDH and ECDSA, on our fields and on their own, and aws-lc's ECDH.

use crate::arch::aws_lc::keys::Exchange;
use crate::nist;
use crate::race::{Side, race, side};
use ecdsa::signature::{Signer, Verifier};
use ecdsa::{Signature, SigningKey};
use elliptic_curve::point::AffineCoordinates;
use elliptic_curve::{CurveArithmetic, Field, NonZeroScalar, PrimeField, ProjectivePoint, Scalar};
use elliptic_curve::{ecdh::diffie_hellman, group::Group};
use num_bigint::BigUint;
use std::hint::black_box;

fn secret<C: CurveArithmetic>() -> NonZeroScalar<C> {
    NonZeroScalar::new(Scalar::<C>::from(7).invert().unwrap()).unwrap()
}

fn exchange<C: CurveArithmetic>(name: &'static str) -> Side<'static> {
    let (secret, public) = (secret::<C>(), ProjectivePoint::<C>::generator().double().into());
    let step = move |shared: &mut _| {
        *shared = *diffie_hellman::<C>(black_box(secret), black_box(public)).raw_secret_bytes()
    };
    side(name, Default::default(), step, |shared| [BigUint::from_bytes_be(shared)])
}

fn aws_lc_exchange<C: CurveArithmetic>() -> Side<'static> {
    let (secret, public): (_, C::AffinePoint) =
        (secret::<C>().to_repr(), ProjectivePoint::<C>::generator().double().into());
    let exchange = Exchange::new(&secret, &[&[4], &public.x()[..], &public.y()[..]].concat());
    side(
        "aws-lc",
        secret,
        move |shared| exchange.shared_secret(shared),
        |shared| [BigUint::from_bytes_be(shared)],
    )
}

macro_rules! rows {
    ($label:literal, $name:ident, $Theirs:ident) => {
        race(concat!("ECDH, ", $label), vec![exchange::<nist::$name::Curve>("barrett"), exchange::<$name::$Theirs>(stringify!($name)), aws_lc_exchange::<$name::$Theirs>()]);
        race(
            concat!("ECDSA verification, ", $label),
            vec![rows!(@verify "barrett", nist::$name::Curve), rows!(@verify stringify!($name), $name::$Theirs)],
        );
    };
    (@verify $name:expr, $Curve:ty) => {{
        let key = SigningKey::<$Curve>::from(secret());
        let signature: Signature<$Curve> = key.sign(b"message");
        let step = move |signature: &mut _| key.verifying_key().verify(b"message", black_box(&*signature)).unwrap();
        side($name, signature, step, |signature| [BigUint::from_bytes_be(&signature.to_bytes())])
    }};
}

pub fn run() {
    rows!("P-256", p256, NistP256);
    rows!("P-384", p384, NistP384);
    rows!("P-521", p521, NistP521);
}
