//! Inputs on which other libraries were reported wrong, at each width that holds them.

use crate::support::{at_widths, ones, two_to};
use crate::{big, hex, params, uint, word};

/// `[n, a, b, a·b mod n]`.
const PRODUCTS: [[u64; 4]; 4] = [
    // An estimate off by two with a 31-bit modulus (tfhe-rs), and with no guard bit.
    [0x7fe0_1001, 0x6e63_593a, 0x6e63_593a, 0x15b6_5be1],
    [0x71, 0x6c, 0x6d, 0x14],
    // A modulus above 2^31 hides the borrow (the kind is from the AtCoder library).
    [0xffff_fffb, 0xffff_fff9, 0xffdf_fffb, 0x40_0000],
    // A fixed factor with no spare bit in a 52-bit lane (HEXL).
    [0xf_ffff_ffff_fff6, 0xd_6e1f_6af5_4c8e, 0xd_3b23_4055_61f6, 0xd0db_9561_5f18],
];

#[test]
fn in_words() {
    for [n, a, b, product] in PRODUCTS {
        word::assert_product(n, a, b, product);
    }
}

at_widths!(in_limbs: 1 2 3 4 9 10 16 32);
fn in_limbs<const L: usize>() {
    for [n, a, b, product] in PRODUCTS {
        let (p, mut xs) = (params::<L>(&n.into()), [a.into(); 9]);
        p.mul_slice(&mut xs, &[b.into(); 9]);
        assert_eq!(xs, [product.into(); 9]);
        assert_eq!((p.residue(&a.into()) * p.residue(&b.into()).shoup()).to_uint(), product.into());
    }
    let pow = |a: u64, e: u64, n| big(params::<L>(&n).pow(&a.into(), &uint::<L>(&e.into())));
    // Modulo 1 there is no residue 1 (the kind is from crypto-bigint).
    assert_eq!(pow(5, 0, hex("1")), hex("0"));
    if L >= 2 {
        // A power of the base has a longer reciprocal (the kind is from crypto-bigint).
        assert_eq!(big(params::<L>(&two_to(64)).mul(&u64::MAX.into(), &(u64::MAX - 2).into())), hex("3"));
        // An even modulus (LibTomMath).
        assert_eq!(pow(0x18, 1 << 63, hex("ffff000000000000000")), hex("5565000000000000000"));
        // An inverse where none exists (Libgcrypt).
        let n = hex("fffffffdfffffffffffffffffffffffd");
        assert_eq!(params::<L>(&n).invert(&u64::MAX.into()).into_option(), None);
        assert_eq!(big(uint::<L>(&n).gcd(&u64::MAX.into())), hex("100000001"));
    }
    if L >= 4 {
        // A divisor with zero top limbs (crypto-bigint).
        let (a, n) = (uint::<L>(&(two_to(252) + 1u8)), hex("81000000000000000000000000000001"));
        let expected =
            ["1fc07f01fc07f01fc07f01fc07f01fc0", "203f80fe03f80fe03f80fe03f80fe041"].map(|x| uint(&hex(x)));
        assert_eq!([a.div_rem(&uint(&n)), params(&n).div_rem(&a)], [expected.into(); 2]);
    }
    if L >= 9 {
        // A Mersenne modulus (NSS).
        assert_eq!(pow(2, 0x1d2, ones(521)), two_to(466));
    }
}
