//! The vector kernels, against the portable `const` twins and the reference.

#![no_main]

use barrett::{Residue, U64, Uint};
use barrett_fuzz::{Input, fuzz_at_widths, natural};

fuzz_at_widths!(check: 1 3 4 5 6 9 12 13 16 20 24 32 33 57);

fn check<const L: usize>(mut input: Input) {
    let (p, n) = input.modulus::<L>();
    let (len, pool) =
        (usize::from(input.byte()) % if L <= 9 { 42 } else { 3 }, [0; 3].map(|_| input.operand(&p)));
    let [x, y, _] = pool;
    assert_eq!(natural(p.const_mul(&x, &y)), natural(x).mul(&natural(y)).rem(&n));
    assert_eq!([p.mul(&x, &y), p.square(&x)], [p.const_mul(&x, &y), p.const_square(&x)]);
    let exponent = U64::from(input.byte());
    assert_eq!(p.pow_vartime(&x, &exponent), p.const_pow_vartime(&x, &exponent));

    let (xs, ys): (Vec<_>, Vec<_>) = (0..len).map(|i| (pool[i % 3], pool[i / 3 % 3])).unzip();
    let expected: Vec<_> = xs.iter().zip(&ys).map(|(x, y)| p.const_mul(x, y)).collect();
    let (mut products, mut scaled) = (xs.clone(), xs.clone());
    p.mul_slice(&mut products, &ys);
    p.scale_slice(&mut scaled, &y);
    assert_eq!(products, expected);
    assert!(scaled.iter().zip(&xs).all(|(scaled, x)| *scaled == p.const_mul(x, &y)));
    assert_eq!(p.dot(&xs, &ys), expected.iter().fold(Uint::ZERO, |sum, x| p.add(&sum, x)));

    let [mut xs, ys] = [xs, ys].map(|xs| xs.iter().map(|x| p.residue(x)).collect::<Vec<_>>());
    Residue::mul_slice(&mut xs, &ys);
    assert!(xs.into_iter().map(Residue::to_uint).eq(expected));
}
