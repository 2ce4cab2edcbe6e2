//! Inverses, gcds, square roots, canonical encodings, and `ff`.

#![no_main]

use barrett::{Residue, Uint, field_element, prime_field};
use barrett_fuzz::{Input, Natural, fuzz_at_widths, natural};
use ctutils::{CtEq, CtGt, CtLt, CtNeg, CtSelect};
use ff::{Field, PrimeField, PrimeFieldBits};

fuzz_at_widths!(check: 1 2 4 7);

prime_field!(P224, 4, "ffffffffffffffffffffffffffffffff000000000000000000000001", generator = 22);
field_element!(
    Element,
    4,
    *P224::PARAMS.modulus(),
    generator = 22,
    big_endian,
    repr = [u8; 28],
    with = [ctutils]
);

fn check<const L: usize>(mut input: Input) {
    let (p, n) = input.modulus::<L>();
    let (x, y, one) = (input.operand(&p), input.operand(&p), Natural::small(1));
    let a = natural(x);
    assert_eq!(natural(x.gcd(&y)), a.gcd(&natural(y)));

    let inverse = p.invert(&x).into_option();
    assert_eq!(inverse.is_some(), a.gcd(&n) == one);
    assert!(inverse.map(natural).is_none_or(|inverse| inverse < n && inverse.mul(&a).rem(&n) == one.rem(&n)));
    let mut batch = [x, *p.modulus(), x];
    if bool::from(p.invert_slice(&mut batch, &mut [Uint::ZERO; 3])) {
        let inverse = inverse.unwrap_or(Uint::ZERO);
        assert_eq!(batch, [inverse, Uint::ZERO, inverse]);
    } else {
        assert_eq!((inverse, batch), (None, [x, *p.modulus(), x]));
    }

    for root in [p.sqrt(&x), p.sqrt_vartime(&x)] {
        assert!(root.into_option().map(natural).is_none_or(|root| root.mul(&root).rem(&n) == a.rem(&n)));
    }
    let ratio_root = Residue::sqrt_of_ratio(&p.residue(&x), &p.residue(&y)).into_option().map(natural);
    assert!(ratio_root.is_none_or(|root| root.mul(&root).mul(&natural(y)).rem(&n) == a.rem(&n)));
    let signs = [p.residue(&x).is_odd(), p.residue(&x).is_high()].map(bool::from);
    assert_eq!(signs, [a.rem(&n).bit(0), a.rem(&n).shl(1) > n]);
    let wide = input.uint::<9>();
    let (quotient, rest) = p.div_rem_mixed(&wide);
    assert_eq!(
        ((natural(quotient), natural(rest)), rest),
        (natural(wide).div_rem(&n), p.reduce_mixed(&wide))
    );
    assert_eq!(natural(p.residue(&x).double()), a.add(&a).rem(&n));
    if n.bit(0) {
        assert_eq!(p.residue(&x).half().double(), p.residue(&x));
        assert_eq!(
            (p.legendre(&p.mul(&x, &y)), p.legendre(&x) != 0),
            (p.legendre(&x) * p.legendre(&y), inverse.is_some())
        );
    }

    let bytes = &input.0[..input.0.len().min(p.byte_len())];
    let expected = Some(Natural::from_digits(bytes.to_vec(), 256))
        .filter(|value| bytes.len() == p.byte_len() && *value < n);
    assert_eq!(p.residue_from_be_slice(bytes).into_option().map(natural), expected);

    let [u, v] = [x, y].map(|x| Residue::<P224, 4>::new(&x.wrapping_resize()));
    let (is_square, root) = Field::sqrt_ratio(&u, &v);
    let factor = if is_square.into() { Residue::ONE } else { Residue::ROOT_OF_UNITY };
    assert!(v == Residue::ZERO || root.square() * v == u * factor);
    assert_eq!(Residue::from_repr(u.to_repr()).unwrap(), u);

    let [s, t] = [u, v].map(|x| Element::new(&x.to_uint()));
    assert_eq!((s * t - s + t.square()).to_uint(), (u * v - u + v.square()).to_uint());
    assert_eq!((Element::from_repr(s.to_repr()).unwrap(), s.cmp(&t)), (s, u.cmp(&v)));
    let (order, less) = (a.partial_cmp(&natural(y)).unwrap(), x.ct_lt(&y));
    assert_eq!(
        [less, x.ct_eq(&y), x.ct_gt(&y)].map(bool::from),
        [order.is_lt(), order.is_eq(), order.is_gt()]
    );
    let expected = if order.is_lt() { (y, t, -s) } else { (x, s, s) };
    assert_eq!((x.ct_select(&y, less), s.ct_select(&t, less), s.ct_neg(less)), expected);
    assert!(s.to_le_bits().iter().enumerate().all(|(i, bit)| *bit == natural(u).bit(i)));
}
