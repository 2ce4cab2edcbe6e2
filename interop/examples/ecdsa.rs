//! ECDSA signing on P-256, checked by the `p256` crate.
//!
//! A demonstration: it favours brevity over speed, and wipes no secrets.

use barrett::{Residue, U256, modulus};
use p256::ecdsa::signature::Verifier;
use p256::ecdsa::{Signature, VerifyingKey};
use sha2::{Digest, Sha256};
use subtle::ConditionallySelectable;

modulus!(Prime, 4, "ffffffff 00000001 00000000 00000000 00000000 ffffffff ffffffff ffffffff");
modulus!(Order, 4, "ffffffff 00000000 ffffffff ffffffff bce6faad a7179e84 f3b9cac2 fc632551");
type Element = Residue<Prime, 4>;
type Scalar = Residue<Order, 4>;

/// Projective coordinates on `y² = x³ − 3x + B`.
type Point = [Element; 3];

const fn element(hex: &str) -> Element {
    Element::new(&U256::from_be_hex(hex))
}

const B: Element = element("5ac635d8 aa3a93e7 b3ebbd55 769886bc 651d06b0 cc53b0f6 3bce3c3e 27d2604b");
const GENERATOR: Point = [
    element("6b17d1f2 e12c4247 f8bce6e5 63a440f2 77037d81 2deb33a0 f4a13945 d898c296"),
    element("4fe342e2 fe1a7f9b 8ee7eb4a 7c0f9e16 2bce3357 6b315ece cbb64068 37bf51f5"),
    Element::ONE,
];

/// The complete addition law of Renes, Costello and Batina, which also doubles.
fn add([x1, y1, z1]: Point, [x2, y2, z2]: Point) -> Point {
    let triple = |x: Element| x + x + x;
    let (xx, yy, zz) = (x1 * x2, y1 * y2, z1 * z2);
    let (xy, yz, xz) = (x1 * y2 + x2 * y1, y1 * z2 + y2 * z1, x1 * z2 + x2 * z1);
    let (t, u, v) = (triple(xz - B * zz), triple(B * xz - xx - triple(zz)), triple(xx - zz));
    [xy * (yy + t) - yz * u, (yy + t) * (yy - t) + v * u, yz * (yy - t) + xy * v]
}

/// Returns the affine coordinates of `k` times the generator. Needs `k ≠ 0`.
fn multiply_generator(k: Scalar) -> [Element; 2] {
    let mut point = [Element::ZERO, Element::ONE, Element::ZERO];
    for i in (0..256).rev() {
        point = add(point, point);
        let (sum, bit) = (add(point, GENERATOR), k.to_uint().bit(i));
        point = [0, 1, 2].map(|j| Element::conditional_select(&point[j], &sum[j], bit));
    }
    let inverse = point[2].invert().unwrap();
    [point[0] * inverse, point[1] * inverse]
}

/// With the `rand_core` feature, this is `Scalar::random`.
fn random_scalar() -> Scalar {
    Scalar::reduce_be_bytes(&rand::random::<[u8; 48]>())
}

fn sign(key: Scalar, message: &[u8]) -> [Scalar; 2] {
    let hash = Scalar::reduce_be_bytes(&Sha256::digest(message));
    // The nonce, r or s is zero with probability 2^−254. A real signer would try again.
    let nonce = random_scalar();
    let r = Scalar::new(&multiply_generator(nonce)[0].to_uint());
    [r, nonce.invert().unwrap() * (hash + r * key)]
}

fn main() {
    let (key, message) = (random_scalar(), b"plain numbers in, plain numbers out");
    let [x, y] = multiply_generator(key).map(|x| x.to_be_bytes::<32>());
    let [r, s] = sign(key, message);

    let public = VerifyingKey::from_sec1_bytes(&[&[4][..], &x, &y].concat()).unwrap();
    let signature = Signature::from_scalars(r.to_be_bytes::<32>(), s.to_be_bytes::<32>()).unwrap();
    assert!(public.verify(message, &signature).is_ok());
    assert!(public.verify(b"another message", &signature).is_err());
    println!("r = {r:x}\ns = {s:x}\np256 accepts the signature");
}

#[test]
fn p256_accepts_the_signature() {
    main();
}
