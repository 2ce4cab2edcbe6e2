//! What the compiler computes equals what the program computes.

use barrett::word::{Barrett32, Barrett64, Shoup64};
use barrett::{BarrettParams, Residue, U64, U256, U8192, Uint, modulus};
use std::hint::black_box;

modulus!(Order, 4, "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551");

const A: U256 = U256::from_be_hex("fedcba98 ffffffff ffffffff 00000000 00000000 76543210 ffffffff ffffffff");
const B: U256 = U256::from_decimal("340282366920938463463374607431768211455");

#[test]
fn parameters_and_arithmetic() {
    const fn all(n: U256, a: &U256, b: &U256) -> [U256; 8] {
        let p = BarrettParams::new(n);
        let (inverse, bytes) = (p.const_invert(b).unwrap(), p.reduce_be_bytes(&[0xfe; 70]));
        [
            p.const_mul(a, b),
            p.const_square(a),
            p.const_pow(a, &U64::MAX),
            inverse,
            p.div_rem(a).0,
            bytes,
            a.gcd(b),
            p.sub(b, a),
        ]
    }
    const MODULI: [U256; 3] = [*Order::PARAMS.modulus(), U256::ONE.unbounded_shl(128), U256::from_u64(7)];
    let compiled = [
        const { all(MODULI[0], &A, &B) },
        const { all(MODULI[1], &A, &B) },
        const { all(MODULI[2], &A, &B) },
    ];
    for (n, compiled) in black_box(MODULI).into_iter().zip(compiled) {
        let p = BarrettParams::try_new(n).unwrap();
        assert_eq!(compiled, all(n, &A, &B));
        assert_eq!(compiled[..4], [p.mul(&A, &B), p.square(&A), p.pow(&A, &U64::MAX), p.invert(&B).unwrap()]);
    }
}

#[test]
fn an_8192_bit_modulus() {
    const P: BarrettParams<128> = BarrettParams::new(U8192::MAX.wrapping_sub(&A.resize()));
    const SQUARE: U8192 = P.const_square(&U8192::MAX);
    assert_eq!(SQUARE, BarrettParams::new(black_box(*P.modulus())).square(&Uint::MAX));
    assert_eq!(SQUARE, A.resize() * A.resize());
}

#[test]
fn residues() {
    const X: Residue<Order, 4> = Residue::new(&A);
    const Y: Residue<Order, 4> = Residue::new(&B);
    const RESULTS: [Residue<Order, 4>; 5] = [
        X.const_add(&Y),
        Y.const_sub(&X),
        X.const_mul(&Y),
        X.const_pow(&U64::MAX),
        X.const_invert().unwrap(),
    ];
    assert_eq!(RESULTS, [X + Y, Y - X, X * Y, X.pow(&U64::MAX), X.invert().unwrap()]);
    assert_eq!(X * const { Y.const_shoup() }, X * Y);
    assert_eq!(const { Residue::<Order, 4>::ZERO.const_invert() }, None);
}

#[test]
fn words() {
    const GOLDILOCKS: Barrett64 = Barrett64::new(0xffff_ffff_0000_0001);
    const ROOT: Shoup64 = GOLDILOCKS.shoup(GOLDILOCKS.pow(7, 0xffff_ffff));
    assert_eq!(ROOT.factor(), 1_753_635_133_440_165_772);
    assert_eq!(const { Barrett32::new(3329).pow(17, 128) }, 3328);
    assert_eq!(GOLDILOCKS, Barrett64::new(black_box(GOLDILOCKS.modulus())));
}
