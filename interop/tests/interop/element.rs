//! What `field_element!` adds to a field, and `ctutils`' traits.

use barrett::{Error, Residue, U128, field_element};
use crypto_bigint::modular::Retrieve;
use crypto_bigint::{Choice, CtAssign, CtEq, CtGt, CtLt, CtNeg, CtSelect, Invert, Reduce};
use ff::{PrimeField, WithSmallOrderMulGroup};

field_element!(
    Small,
    2,
    "0xd01",
    generator = 3,
    repr = [u8; 2],
    with = [crypto_bigint, ctutils, serde, zeroize]
);
field_element!(
    #[must_use]
    Big,
    1,
    "0xd01",
    generator = 3,
    big_endian,
    with = [ctutils,],
);
// A feature alone adds nothing that could clash with this.
impl zeroize::DefaultIsZeroes for Big {}
field_element!(Wrong, 1, "0xd01", generator = 3, repr = [u8; 3]);
field_element!(
    #[cfg(any())]
    Absent,
    1,
    "0",
    generator = 3
);

#[test]
fn it_has_the_traits_of_a_residue() {
    let (x, y) = (Small::from(3000), &Small::from(500));
    let mut z = x;
    z += y;
    z -= -y;
    z *= *y;
    assert_eq!([z, y * x, y - y], [(3000 + 1000) * 500, 500 * 3000, 0].map(Small::from));
    assert_eq!((x.max(*y), x.min(*y), Small::ZERO.clamp(*y, x)), (x, *y, *y));
    assert_eq!([x < *y, x <= *y, x > *y, x >= *y], [false, false, true, true]);
    assert_eq!(format!("{y} {y:x} {y:#X} {y:b} {y:o} {y:>7?}"), "500 1f4 0x1F4 111110100 764   0x1f4");
    assert_eq!(["500".parse(), "3329".parse()], [Ok(*y), Err(Error::NotBelowModulus)]);
    assert_eq!((<[u8; 2]>::from(*y), Big::from(500).to_repr().0), ([0xf4, 1], [1, 0xf4]));
    assert_eq!(
        (Small::from_residue(y.to_residue()), y.to_uint(), size_of::<Small>()),
        (*y, 500u16.into(), 16)
    );
    // The least of order 208, which has many divisors.
    let has_order = |x: &u64| {
        (1..=208u8).find(|&e| Small::from(*x).to_residue().pow(&U128::from(e)) == Residue::ONE) == Some(208)
    };
    assert_eq!(Some(<Small as WithSmallOrderMulGroup<208>>::ZETA), (2..).find(has_order).map(Small::from));
    assert_eq!(
        <Small as WithSmallOrderMulGroup<13>>::ZETA.to_residue(),
        (2..).map(Residue::from).find(|x| x.pow(&U128::from(13u8)) == Residue::ONE).unwrap()
    );
}

#[test]
fn each_feature_adds_its_traits() {
    let mut x = Small::from(500);
    assert_eq!(serde_json::from_value::<Small>(serde_json::to_value(x.to_uint()).unwrap()).unwrap(), x);
    assert_eq!(serde_json::to_value(x).unwrap(), serde_json::to_value(x.to_uint()).unwrap());
    assert_eq!((x.retrieve(), Invert::invert(&x).unwrap() * x), (500u32.into(), Small::ONE));
    assert_eq!(
        [Small::reduce(&crypto_bigint::U128::from(3829u32)), Small::reduce(&3829u16.to_le_bytes())],
        [x; 2]
    );
    zeroize::Zeroize::zeroize(&mut x);
    assert_eq!(x, Small::ZERO);
}

#[test]
fn ctutils_compares_and_selects() {
    fn check<T: Copy + PartialEq + std::fmt::Debug + CtEq + CtSelect + CtAssign>(a: T, b: T) {
        assert_eq!([a.ct_eq(&a), a.ct_eq(&b)].map(bool::from), [true, false]);
        for (choice, expected) in [(Choice::FALSE, a), (Choice::TRUE, b)] {
            let mut assigned = a;
            assigned.ct_assign(&b, choice);
            assert_eq!([a.ct_select(&b, choice), assigned], [expected; 2]);
        }
    }
    let (x, a, b) = (Small::from(500), U128::ONE, U128::MAX);
    check(a, b);
    check(x, -x);
    check(x.to_residue(), Residue::ONE);
    assert_eq!([x.ct_neg(Choice::FALSE), x.ct_neg(Choice::TRUE)], [x, -x]);
    assert_eq!(
        [a.ct_lt(&b), a.ct_gt(&b), b.ct_gt(&a), a.ct_lt(&a)].map(bool::from),
        [true, false, true, false]
    );
}

#[test]
#[should_panic = "`repr` must have 2 bytes"]
fn a_repr_of_another_length_is_refused() {
    let _ = Wrong::ONE.to_repr();
}
