//! Parameters, reduction and single products.

#![no_main]

use barrett_fuzz::{Input, Natural, fuzz_at_widths, natural};

fuzz_at_widths!(check: 1 2 3 4 5 6 7 8 9 10 11 12 14);

fn check<const L: usize>(mut input: Input) {
    let (p, n) = input.modulus::<L>();
    let (x, y) = (input.operand(&p), input.operand(&p));
    let (a, b) = (natural(x), natural(y));

    let (quotient, remainder) = p.div_rem(&x);
    assert_eq!((natural(quotient), natural(remainder)), a.div_rem(&n));
    assert_eq!(natural(p.reduce_wide(&x, &y)), b.shl(64 * L).add(&a).rem(&n));
    assert_eq!([p.add(&x, &y), p.square(&x)].map(natural), [a.add(&b).rem(&n), a.mul(&a).rem(&n)]);
    assert_eq!(p.add(&p.sub(&x, &y), &y), remainder);

    let (r, s, product) = (p.residue(&x), p.residue(&y), a.mul(&b).rem(&n));
    let mut in_place = r;
    in_place *= s;
    for ours in [p.mul(&x, &y), p.const_mul(&x, &y), (r * s).into(), in_place.into(), (r * s.shoup()).into()]
    {
        assert_eq!(natural(ours), product);
    }

    assert_eq!([r + s, r - s, -r].map(|x| x.to_uint()), [p.add(&x, &y), p.sub(&x, &y), p.neg(&x)]);
    assert_eq!(natural(p.neg(&x)).add(&a).rem(&n).bits(), 0);
    let mut encoding = vec![0; p.byte_len()];
    r.write_le_bytes(&mut encoding).unwrap();
    assert_eq!(Natural::from_digits(encoding.iter().rev().copied(), 256), a.rem(&n));
    assert_eq!(p.residue_from_le_slice(&encoding).unwrap(), r);

    let bytes = &input.0[..input.0.len().min(24 * L + 1)];
    assert_eq!(natural(p.reduce_be_bytes(bytes)), Natural::from_digits(bytes.to_vec(), 256).rem(&n));
    assert_eq!(p.reduce_le_bytes(&bytes.iter().rev().copied().collect::<Vec<_>>()), p.reduce_be_bytes(bytes));
}
