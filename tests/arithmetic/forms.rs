//! Compile-time moduli that have a reduction of their own.

use crate::support::{Case, case, check};
use crate::{big, uint};
use barrett::__private::{Sqrt, constant_params};
use barrett::{BarrettParams, ConstModulus, Residue, U64, Uint, modulus};
use std::hint::black_box;

/// Returns `2^k − c`.
const fn form<const L: usize>(k: u32, c: u64) -> Uint<L> {
    Uint::ONE.unbounded_shl(k).wrapping_sub(&Uint::from_u64(c))
}

/// Returns the sum of the first powers of two, less that of the second.
const fn powers<const L: usize>(plus: &[u32], minus: &[u32]) -> Uint<L> {
    match (plus, minus) {
        ([k, rest @ ..], _) => powers(rest, minus).wrapping_add(&form(*k, 0)),
        (_, [k, rest @ ..]) => powers(plus, rest).wrapping_sub(&form(*k, 0)),
        _ => Uint::ZERO,
    }
}

/// Reaches the kernels through their pointers, so that this is compiled once for each width.
#[inline(never)]
fn assert_kernels<const L: usize>(p: &BarrettParams<L>) {
    let (n, mut lengths) = (big(*p.modulus()), (1..=10).cycle());
    check(100, case(64 * L as u64), &mut |Case { a, b, c, .. }| {
        let near_one = (&a % &n).modinv(&n).unwrap_or(c);
        let halfway = &near_one * (&n / 2u8) % &n;
        for b in [b, &n - &near_one % &n, near_one, halfway, &n - 1u8] {
            let (x, y, last) = (p.residue(&uint(&a)), p.residue(&uint(&b)), p.residue(&uint(&(&n - 1u8))));
            assert_eq!([x * y, y.square()].map(big), [&a * &b % &n, &b * &b % &n]);
            assert_eq!(p.mul(&uint(&a), &uint(&b)), (x * y).to_uint());
            assert_eq!(big(p.reduce_wide(&uint(&a), &uint(&b))), (&b << (64 * L) | &a) % &n);

            // The other terms are as large as they can be, and each is 1 modulo n.
            let (len, mut xs, mut ys) = (lengths.next().unwrap(), [last; 10], [last; 10]);
            (xs[0], ys[0]) = (x, y);
            assert_eq!(big(Residue::dot(&xs[..len], &ys[..len])), (&a * &b + len - 1u8) % &n);
        }
    });
}

fn assert_arithmetic<M: ConstModulus<L>, const L: usize>() {
    let (p, n) = (M::PARAMS, big(*M::PARAMS.modulus()));
    check(300, case(64 * L as u64), &mut |Case { a, b, c, .. }| {
        let near_one = (&a % &n).modinv(&n).unwrap_or(c);
        for b in [b, &n - &near_one % &n, near_one, &n - 1u8] {
            let (x, y) = (Residue::<M, L>::new(&uint(&a)), Residue::new(&uint(&b)));
            let (mut assigned, mut slice, mut plain) = (x, [x; 9], [uint(&a); 9]);
            assigned *= y;
            Residue::scale_slice(&mut slice, &y);
            p.scale_slice(&mut plain, &uint(&b));
            let products = [x * y, assigned, x * y.shoup(), x.const_mul(&y), slice[0], slice[8]];
            assert_eq!(products, [products[0]; 6]);
            assert_eq!([p.mul(&uint(&a), &uint(&b)), plain[0], plain[8]], [products[0].to_uint(); 3]);
            assert_eq!([x * y, x.square(), x + y].map(big), [&a * &b % &n, &a * &a % &n, (&a + &b) % &n]);
            assert_eq!(p.square(&uint(&a)), x.square().to_uint());
            assert_eq!(big(p.reduce_wide(&uint(&a), &uint(&b))), (&b << (64 * L) | &a) % &n);
        }
        let x = Residue::<M, L>::new(&uint(&a));
        assert_eq!(big(x.pow(&U64::from(0xf5u8))), a.modpow(&0xf5u8.into(), &n));
    });
    assert_eq!(big(Residue::<M, L>::from(u64::MAX)), u64::MAX % &n);
}

macro_rules! forms {
    ($($name:ident: $limbs:literal, $k:literal, $c:expr;)*) => {$(
        #[test]
        fn $name() {
            modulus!(M, $limbs, form($k, $c));
            assert_arithmetic::<M, $limbs>();
        }
    )*};
}

forms! {
    curve25519: 4, 255, 19;
    p521: 9, 521, 1;
    poly1305: 3, 130, 5;
    goldilocks: 1, 64, u32::MAX as u64;
    three: 1, 2, 1;
    short_in_a_wide_type: 9, 127, 1;
    long_enough_for_the_vector_engine: 21, 1279, 1;
}

#[test]
fn p224() {
    modulus!(M, 4, powers(&[224, 0], &[96]));
    assert_arithmetic::<M, 4>();
}

/// Tests the kernels that a release build gets. With debug assertions, `modulus!` asks for loops instead.
macro_rules! unrolled {
    ($($name:ident: $L:literal, $n:expr;)*) => {$(
        #[test]
        fn $name() {
            #[derive(Clone, Copy)]
            struct M;
            impl ConstModulus<$L> for M {
                const PARAMS: BarrettParams<$L> = constant_params::<M, $L>($n, false);
                const INSTANCE: Self = M;
                const SQRT: Sqrt<$L> = Sqrt::const_new(&Self::PARAMS);
            }
            assert_kernels(black_box(&M::PARAMS));
        }
    )*};
}

unrolled! {
    unrolled_curve25519: 4, form(255, 19);
    unrolled_secp256k1: 4, form(256, 0x1_0000_03d1);
    unrolled_p521: 9, form(521, 1);
    unrolled_mersenne_that_fills_its_limbs: 2, form(128, 1);
    unrolled_fold_by_a_shift: 3, form(190, 1 << 40);
    unrolled_even_with_the_largest_c: 4, form(193, u64::MAX - 1);
    unrolled_largest_c: 2, form(128, u64::MAX);
    unrolled_least_c_of_two_limbs: 4, powers(&[193], &[64]);
    unrolled_p192: 3, powers(&[192], &[64, 0]);
    unrolled_p256: 4, powers(&[256, 192, 96], &[224, 0]);
    unrolled_p384: 6, powers(&[384, 32], &[128, 96, 0]);
    unrolled_curve448: 7, powers(&[448], &[224, 0]);
    unrolled_pallas: 4, Uint::from_be_hex("40000000000000000000000000000000224698fc094cf91b992d30ed00000001");
    unrolled_power_of_two: 3, powers(&[128], &[]);
    unrolled_just_above_half_the_type: 4, powers(&[255, 70, 1], &[]);
    unrolled_with_every_limb_of_the_reciprocal: 3, powers(&[191, 109], &[64, 0]);
    unrolled_sparse_in_a_wide_type: 9, powers(&[256, 8, 5, 3, 0], &[]);
    looped_sparse: 16, powers(&[1024], &[100, 0]);
}
