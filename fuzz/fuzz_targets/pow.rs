//! Powers, on the scalar kernels and the vector engine.

#![no_main]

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
}
