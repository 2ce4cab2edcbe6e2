//! Moduli of the form `2^k − c`, with the parameters that `modulus!` would give them.

#![no_main]

use barrett::{U64, Uint};
use barrett_fuzz::{Input, fuzz_at_widths, natural};

fuzz_at_widths!(check: 1 2 3 4 5 6 7 9 12 13);

fn check<const L: usize>(mut input: Input) {
    let k = Uint::<L>::BITS.saturating_sub(input.byte().into());
    let n = (Uint::<L>::ONE << k).wrapping_sub(&input.limb().into()).max(Uint::ONE);
    let p = barrett::__private::public_params(n);
    let (x, mut y) = (input.operand(&p), input.operand(&p));
    if input.byte() >= 128 {
        // A product that lands where the fuzzer likes, such as next to 0, c or n.
        y = p.const_mul(&p.const_invert(&x).unwrap_or(x), &y);
    }

    let (a, b, n, (r, s)) = (natural(x), natural(y), natural(n), (p.residue(&x), p.residue(&y)));
    for ours in [p.mul(&x, &y), (r * s).into(), (r * s.shoup()).into()] {
        assert_eq!(natural(ours), a.mul(&b).rem(&n));
    }
    assert_eq!(natural(r.square()), a.mul(&a).rem(&n));
    let exponent = U64::from(input.byte());
    assert_eq!(p.pow_vartime(&x, &exponent), p.const_pow_vartime(&x, &exponent));
}
