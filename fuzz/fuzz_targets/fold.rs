//! Moduli of the form `2^k ± c`, with the reductions that `modulus!` would fit to them.

#![no_main]

use barrett::{Residue, U64, Uint};
use barrett_fuzz::{Input, fuzz_at_widths, natural};

fuzz_at_widths!(check: 1 2 3 4 5 6 7 9 12 13);

fn check<const L: usize>(mut input: Input) {
    let k = Uint::<L>::BITS.saturating_sub(input.byte().into());
    let (power, form) = (Uint::<L>::ONE << k, input.byte());
    let c = if form & 1 == 0 { input.limb().into() } else { input.uint() };
    let n = if form & 2 == 0 { power.wrapping_sub(&c) } else { power.wrapping_add(&c) }.max(Uint::ONE);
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
    assert_eq!(natural(p.reduce_wide(&x, &y)), natural(p.const_reduce_wide(&x, &y)));
    let len = 1 + input.byte() % 8;
    let sum = Residue::dot(&[r; 8][..len.into()], &[s; 8][..len.into()]);
    assert_eq!(natural(sum), a.mul(&b).mul(&natural(U64::from(len))).rem(&n));
    let exponent = U64::from(input.byte());
    assert_eq!(p.pow_vartime(&x, &exponent), p.const_pow_vartime(&x, &exponent));
}
