//! Compile-time moduli of the form `2^k − c`, which have a reduction of their own.

use crate::support::{Case, case, check};
use crate::{big, uint};
use barrett::{ConstModulus, Residue, U64, Uint, modulus};

const fn form<const L: usize>(k: u32, c: u64) -> Uint<L> {
    Uint::ONE.unbounded_shl(k).wrapping_sub(&Uint::from_u64(c))
}

fn assert_arithmetic<M: ConstModulus<L>, const L: usize>() {
    let (p, n) = (M::PARAMS, big(*M::PARAMS.modulus()));
    check(300, case(64 * L as u64), &mut |Case { a, b, c, .. }| {
        let near_one = (&a % &n).modinv(&n).unwrap_or(c);
        for b in [b, &n - &near_one % &n, near_one, &n - 1u8] {
            let (x, y) = (Residue::<M, L>::new(&uint(&a)), Residue::new(&uint(&b)));
            let (mut assigned, mut slice, mut plain) = (x, [x; 9], [uint(&a); 9]);
            assigned *= y;
            Residue::scale_slice(&mut slice, &y);
            p.scale_slice(&mut plain, &uint(&b));
            let products = [x * y, assigned, x * y.shoup(), x.const_mul(&y), slice[0], slice[8]];
            assert_eq!(products, [products[0]; 6]);
            assert_eq!([p.mul(&uint(&a), &uint(&b)), plain[0], plain[8]], [products[0].to_uint(); 3]);
            assert_eq!([x * y, x.square(), x + y].map(big), [&a * &b % &n, &a * &a % &n, (&a + &b) % &n]);
            assert_eq!(p.square(&uint(&a)), x.square().to_uint());
            assert_eq!(big(p.reduce_wide(&uint(&a), &uint(&b))), (&b << (64 * L) | &a) % &n);
        }
        let x = Residue::<M, L>::new(&uint(&a));
        assert_eq!(big(x.pow(&U64::from(0xf5u8))), a.modpow(&0xf5u8.into(), &n));
    });
    assert_eq!(big(Residue::<M, L>::from(u64::MAX)), u64::MAX % &n);
}

macro_rules! forms {
    ($($name:ident: $limbs:literal, $k:literal, $c:expr;)*) => {$(
        #[test]
        fn $name() {
            modulus!(M, $limbs, form($k, $c));
            assert_arithmetic::<M, $limbs>();
        }
    )*};
}

forms! {
    curve25519: 4, 255, 19;
    secp256k1: 4, 256, 0x1_0000_03d1;
    p521: 9, 521, 1;
    poly1305: 3, 130, 5;
    goldilocks: 1, 64, u32::MAX as u64;
    three: 1, 2, 1;
    even_with_the_largest_c: 4, 193, u64::MAX - 1;
    the_largest_c: 2, 128, u64::MAX;
    short_in_a_wide_type: 9, 127, 1;
    long_enough_for_the_vector_engine: 21, 1279, 1;
}
