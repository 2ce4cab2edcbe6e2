//! Powers, on the scalar kernels and the vector engine.

#![no_main]

use barrett::{BarrettParams, Uint};
use barrett_fuzz::{Input, fuzz_at_widths, natural};

fuzz_at_widths!(check: 1 2 4 8 13 17);

fn check<const L: usize>(mut input: Input) {
    let (p, n) = input.modulus::<L>();
    let (x, exponent) = (input.operand(&p), input.uint::<9>());
    assert_eq!([p.pow(&x, &exponent), p.pow_vartime(&x, &exponent)], [p.const_pow_vartime(&x, &exponent); 2]);

    // The reference is slow, so the wider the modulus, the shorter its exponent.
    let short = (exponent >> (576 - 64 / L as u32)).resize::<1>();
    assert_eq!([p.pow_vartime(&x, &short), p.const_pow(&x, &short)], [p.pow(&x, &short); 2]);
    assert_eq!(natural(p.pow(&x, &short)), natural(x).pow(&natural(short), &n));

    let bits = exponent.bit_len() + u32::from(input.byte()) % (577 - exponent.bit_len());
    assert_eq!(p.pow_bounded(&x, &exponent, bits), p.pow_vartime(&x, &exponent));

    let (q, _) = input.modulus::<L>();
    let (y, other) = (input.operand(&q), input.uint::<9>().unbounded_shr(576 - bits));
    let pair = barrett::BarrettParams::pow_pair_bounded([&p, &q], [&x, &y], [&exponent, &other], bits);
    assert_eq!(pair, [p.pow_vartime(&x, &exponent), q.pow_vartime(&y, &other)]);

    let count = usize::from(input.byte()) % 20;
    let (moduli, mut values): (Vec<&BarrettParams<L>>, Vec<Uint<L>>) =
        (0..count).map(|i| [(&p, x), (&p, y), (&q, y)][i % 3]).unzip();
    let exponents: Vec<_> = (0..count).map(|_| input.uint::<1>()).collect();
    let expected: Vec<_> = (0..count).map(|i| moduli[i].pow_vartime(&values[i], &exponents[i])).collect();
    BarrettParams::pow_each(&moduli, &mut values, &exponents);
    assert_eq!(values, expected);

    let fixed = barrett::FixedBase::new(&p, &x, bits, vec![x; 2 + usize::from(input.byte()) % 140]);
    assert_eq!(fixed.pow(&exponent), p.pow_vartime(&x, &exponent));

    let (bases, exponents): (Vec<_>, Vec<_>) =
        (0..input.byte() % 11).map(|_| (input.operand(&p), input.uint::<1>())).unzip();
    let one = p.reduce(&1u8.into());
    let product =
        bases.iter().zip(&exponents).fold(one, |x, (base, e)| p.const_mul(&x, &p.const_pow_vartime(base, e)));
    assert_eq!([p.multi_pow(&bases, &exponents), p.multi_pow_vartime(&bases, &exponents)], [product; 2]);
}
