//! Moduli of the form `2^k ± c`, with the reductions that `modulus!` would fit to them.

#![no_main]

use barrett::__private::{Sqrt, constant_params, public_params};
use barrett::{BarrettParams, ConstModulus, Residue, U64, Uint};
use barrett_fuzz::{Input, fuzz_at_widths, natural};

fuzz_at_widths!(check: 1 2 3 4 5 6 7 9 12 13);

/// Evaluates to parameters with the unrolled kernels of a release build. With debug assertions, `modulus!` has loops.
macro_rules! unrolled {
    ($L:literal, $n:expr) => {{
        #[derive(Clone, Copy)]
        struct M;
        impl ConstModulus<$L> for M {
            const PARAMS: BarrettParams<$L> = constant_params::<M, $L>($n, false);
            const INSTANCE: Self = M;
            const SQRT: Sqrt<$L> = Sqrt::const_new(&Self::PARAMS);
        }
        std::hint::black_box(&M::PARAMS)
    }};
}

/// Returns `2^k − c`.
const fn below<const L: usize>(k: u32, c: &str) -> Uint<L> {
    Uint::ONE.unbounded_shl(k).wrapping_sub(&Uint::from_be_hex(c))
}

fn check<const L: usize>(mut input: Input) {
    match input.byte() {
        255 => arithmetic(unrolled!(4, below(255, "13")), input),
        254 => arithmetic(unrolled!(4, below(256, "1000003d1")), input),
        253 => arithmetic(
            unrolled!(4, below(256, "fffffffeffffffffffffffffffffffff000000000000000000000001")),
            input,
        ),
        252 => arithmetic(
            unrolled!(
                4,
                Uint::from_be_hex("40000000000000000000000000000000224698fc094cf91b992d30ed00000001")
            ),
            input,
        ),
        251 => arithmetic(unrolled!(6, below(384, "100000000ffffffffffffffff00000001")), input),
        250 => arithmetic(unrolled!(9, below(521, "1")), input),
        _ => arithmetic(&any_form::<L>(&mut input), input),
    }
}

fn any_form<const L: usize>(input: &mut Input) -> BarrettParams<L> {
    let k = Uint::<L>::BITS.saturating_sub(input.byte().into());
    let (power, form) = (Uint::<L>::ONE << k, input.byte());
    let c = if form & 1 == 0 { input.limb().into() } else { input.uint() };
    let n = if form & 2 == 0 { power.wrapping_sub(&c) } else { power.wrapping_add(&c) }.max(Uint::ONE);
    public_params(n)
}

fn arithmetic<const L: usize>(p: &BarrettParams<L>, mut input: Input) {
    let (x, mut y) = (input.operand(p), input.operand(p));
    if input.byte() >= 128 {
        // A product that lands where the fuzzer likes, such as next to 0, c or n.
        y = p.const_mul(&p.const_invert(&x).unwrap_or(x), &y);
    }

    let (a, b, n, (r, s)) = (natural(x), natural(y), natural(*p.modulus()), (p.residue(&x), p.residue(&y)));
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
