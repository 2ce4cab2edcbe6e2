use super::bands::{BAND, Bands};
use super::products::{Looped, Products};
use super::table::{fast_kernel, portable_kernel};
use super::unrolled::Unrolled;
use super::{constant, fit_vartime};
use crate::arch::{self, Portable, Rows, Rows32};
use crate::kernel::fit::FitOf;
use crate::kernel::fit::tests::largest;
use crate::kernel::operation::{Input, Operation};
use crate::kernel::reducer::{Reducer, ScalarKernel};
use crate::kernel::tests::reducer;
use crate::limbs;
use crate::support::{
    Case, at_widths, check, check_cases, from_limbs, integer, near_multiple, ones, sampled, sparse_modulus,
    to_limbs, two_to,
};
use num_bigint::BigUint;
use proptest::strategy::Strategy;
use std::vec;
use std::vec::Vec;

#[test]
fn the_skipped_products_stay_within_their_bound() {
    for h in 2..=257 {
        let (all_ones, mut out) = (vec![u64::MAX; h], vec![0; h + 1]);
        limbs::mul_high(&mut out, &all_ones, &all_ones);
        let skipped = from_limbs(&all_ones).pow(2) - (from_limbs(&out) << (64 * (h - 1)));
        assert_eq!(skipped >> (64 * h), (h - 2).into());
    }
}

at_widths!(the_generators_reach_both_outcomes_of_the_subtraction: 1 4 9 32);
fn the_generators_reach_both_outcomes_of_the_subtraction<const L: usize>() {
    let mut outcomes = [0; 2];
    check_cases(L, 500 * L, &mut |Case { n, a, b, .. }| {
        let (p, product) = (reducer::<L>(&n), &a % &n * &b);
        if p.shape.limbs == L {
            let mut x = product.to_u64_digits();
            x.resize(2 * L, 0);
            outcomes[constant::step(&p, p.shape, &mut x, &mut vec![0; 5 * L]) as usize] += 1;
            assert_eq!(from_limbs(&x[..L]), product % n);
        }
    });
    assert!(outcomes.iter().all(|&count| count >= sampled(25)), "{outcomes:?}");
}

/// Every product of `k` limbs and of `k + 1`, into buffers that start dirty.
fn results(products: &dyn Products, k: usize, [a, b, c]: &[[u64; 35]; 3]) -> Vec<Vec<u64>> {
    let result = |len: usize, write: &dyn Fn(&mut [u64])| {
        let mut out: Vec<u64> = c.iter().cycle().take(len).copied().collect();
        write(&mut out);
        out
    };
    let mut all = vec![
        result(2 * k, &|out| products.mul(out, &a[..k], &b[..k])),
        result(2 * k, &|out| products.square(out, &a[..k])),
        result(k, &|out| products.mul_add_low(out, &a[..k], &b[..k])),
        result(k, &|out| products.mul_add_low(out, &a[..k / 2], &b[..k])),
        result(k, &|out| products.subtract_unless(out, &b[..k], a[0], &mut vec![0; k])),
    ];
    for len in [k, k + 1] {
        all.extend([
            result(len + 1, &|out| out[len] = products.mul_add_row(&mut out[..len], &a[..len], b[0])),
            result(len, &|out| products.mul_add_row_low(out, &a[..len], b[0])),
            result(len + 1, &|out| products.mul_high(out, &a[..len], &b[..len])),
            result(len, &|out| products.double(out, &a[..len])),
            result(len, &|out| products.shift_right(out, b[1], &a[..len], b[0] as u32 % 63 + 1)),
        ]);
    }
    all
}

fn assert_equals_looped(products: &dyn Products, k: usize) {
    check(200, [0; 3].map(|_| integer(64 * k as u64 + 64)).boxed(), &mut |operands| {
        let operands = operands.map(|x| to_limbs(&x));
        assert_eq!(results(products, k, &operands), results(&Looped, k, &operands), "{k} limbs");
    });
}

// Every row of every backend is part of one of these products.
at_widths!(unrolled_equals_looped: 1 2 3 4 5 6 7 8 9 10 11 12);
fn unrolled_equals_looped<const K: usize>() {
    assert_equals_looped(&Unrolled::<_, K>(Portable), K);
    assert_equals_looped(&Unrolled::<_, K>(Rows32), K);
    if let Some(rows) = crate::support::or_skip(arch::fast_rows(), "the kernels on fast rows") {
        assert_equals_looped(&Unrolled::<_, K>(rows), K);
    }
}

#[test]
fn bands_equal_looped() {
    for k in 1..=34 {
        assert_equals_looped(&Bands::<_, 8>(Portable), k);
        assert_equals_looped(&Bands::<_, 2>(Rows32), k);
        if let Some(rows) = crate::support::or_skip(arch::fast_rows(), "the kernels on fast rows") {
            assert_equals_looped(&Bands::<_, BAND>(rows), k);
        }
    }
}

/// Holds each kernel that can serve a modulus of `L` limbs to `(a·b mod n, a² mod n)`.
fn assert_products<const L: usize>(p: &Reducer, n: &BigUint, a: &BigUint, b: &BigUint) {
    fn run<const L: usize, R: Rows>(
        rows: R,
        kernel: ScalarKernel<R>,
        p: &Reducer,
        a: &BigUint,
        b: &BigUint,
    ) -> [BigUint; 2] {
        [Operation::Mul(&to_limbs::<L>(b)), Operation::Square].map(|operation| {
            let mut x = to_limbs::<L>(a);
            let lowest = x[0];
            assert_eq!(kernel(rows, p, &mut x, lowest, operation), x[0]);
            from_limbs(&x)
        })
    }
    let expected = [a * b % n, a * a % n];
    // The widest type has the looped kernels.
    let general = [portable_kernel::<L>(p.shape.limbs), portable_kernel::<256>(256)];
    for kernel in p.fitted_for(Input::PRODUCT).map_or(general.to_vec(), |own| vec![own.portable]) {
        assert_eq!(run::<L, _>(Portable, kernel, p, a, b), expected, "{a:x} {b:x} modulo {n:x}");
    }
    if let Some(rows) = crate::support::or_skip(arch::fast_rows(), "the kernels on fast rows") {
        let general = [fast_kernel::<L>(p.shape.limbs), fast_kernel::<256>(256)];
        for kernel in p.fitted_for(Input::PRODUCT).map_or(general.to_vec(), |own| vec![own.fast]) {
            assert_eq!(run::<L, _>(rows, kernel, p, a, b), expected, "{a:x} {b:x} modulo {n:x}");
        }
    }
}

at_widths!(folds_at_every_position_of_the_top_bit: 1 2 3 4 9 13);
fn folds_at_every_position_of_the_top_bit<const L: usize>() {
    let mut seen = [0; 2];
    for m in 64 * L as u64 - 63..=64 * L as u64 {
        // The largest c that can cut at a limb, and the least that cannot.
        let edge = u64::MAX >> (64 * L as u64 - m);
        let largest_small = u64::try_from(two_to(m).sqrt() - 1u8).unwrap_or(u64::MAX - 1);
        for c in [1, 2, 19, 1 << 32, edge, edge.saturating_add(1), largest_small, u64::MAX] {
            if c == 0 || BigUint::from(c) >= two_to(m - 1) {
                continue;
            }
            let (n, c) = (two_to(m) - c, BigUint::from(c));
            let mut p = reducer::<L>(&n);
            fit_vartime(&mut p);
            let fold = FitOf::<L>::choose_vartime(&p).and_then(|fit| fit.fold);
            assert_eq!(fold.is_some(), (&c + 2u8) * &c <= two_to(m), "{n:x}");
            let Some(fold) = fold else { continue };
            seen[usize::from(fold.aligned)] += 1;

            let runs = (ones(m) / 7u8) | BigUint::from(1u8);
            for a in [&n - 1u8, ones(m - 1), two_to(m / 2), runs].map(|a| a % &n) {
                assert_products::<L>(&p, &n, &a, &(&n - 1u8));
                // Products that land next to 0, c and n.
                let Some(inverse) = a.modinv(&n) else { continue };
                for target in [0u8.into(), 1u8.into(), &c - 1u8, c.clone(), &c + 1u8, &n - &c, &n - 1u8] {
                    assert_products::<L>(&p, &n, &a, &(&inverse * target % &n));
                }
            }
        }
    }
    assert!(seen.iter().all(|&count| count >= 30), "{seen:?}");
}

at_widths!(folds_of_structured_operands: 1 2 3 4 6 9 13);
fn folds_of_structured_operands<const L: usize>() {
    let bits = 64 * L as u64;
    let cases = (bits - 63..=bits, integer(64), integer(bits), integer(bits));
    check(2000 / L, cases.boxed(), &mut |(m, c, a, b)| {
        let n = two_to(m) - (c & ones((m / 2).saturating_sub(1))).max(1u8.into());
        let mut p = reducer::<L>(&n);
        fit_vartime(&mut p);
        assert!(Reducer::fitted_for(&p, Input::PRODUCT).is_some() || m == 1);
        assert_products::<L>(&p, &n, &(a % &n), &(b % &n));
    });
}

at_widths!(fitted_reductions_up_to_their_largest_input: 1 2 3 4 6 9 16);
fn fitted_reductions_up_to_their_largest_input<const L: usize>() {
    let (bits, mut fitted) = (64 * L as u64, 0);
    check(3000 / L, (sparse_modulus(bits), integer(2 * bits), 0..3u8).boxed(), &mut |(n, x, offset)| {
        let mut p = reducer::<L>(&n);
        fit_vartime(&mut p);
        let Some(own) = FitOf::<L>::choose_vartime(&p) else { return };
        assert!(Reducer::fitted_for(&p, own.takes).is_some());
        let (most, width) = (largest(own.takes, &n), 64 * p.shape.limbs as u64);
        let x = x % (&most + 1u8);
        // The smallest inputs make the estimate negative, and those halfway between multiples test its fraction.
        let ends = [&x % &n, &most - &x % &n, x.clone(), &x + &n / 2u8 - &x % &n];
        for x in ends
            .iter()
            .flat_map(|x| [x.clone(), near_multiple(x, &n, offset, 2 * width)])
            .filter(|x| *x <= most)
        {
            let (mut low, high) = (to_limbs::<L>(&(&x & ones(width))), to_limbs::<L>(&(&x >> width)));
            super::in_place::<L>(&p, &mut low, Operation::Extend(&high), own.takes);
            assert_eq!(from_limbs(&low), &x % &n, "{x:x} modulo {n:x}");
        }
        assert_products::<L>(&p, &n, &(&x % &n), &(&n - 1u8));
        fitted += 1;
    });
    assert!(fitted >= sampled(1000 / L), "{fitted}");
}

at_widths!(every_kernel_extends: 1 2 3 4 5 6 7 8 9 10 11 12 13);
fn every_kernel_extends<const L: usize>() {
    check_cases(L, 600, &mut |Case { n, a, b, .. }| {
        let n = n | two_to(64 * L as u64 - 64);
        let p = reducer::<L>(&n);
        assert_products::<L>(&p, &n, &(&a % &n), &(&b % &n));

        let high = if p.shape.is_direct(L) { b } else { b % &n };
        let wide = near_multiple(&(high << (64 * L) | a), &n, 1, 128 * L as u64);
        let mut low = to_limbs::<L>(&(&wide & ones(64 * L as u64)));
        super::in_place::<L>(
            &p,
            &mut low,
            Operation::Extend(&to_limbs::<L>(&(&wide >> (64 * L)))),
            Input::ANY,
        );
        assert_eq!(from_limbs(&low), wide % n);
    });
}
