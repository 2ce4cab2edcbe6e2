use super::pair::{self, PairStep};
use super::{Columns, IfmaKernel, ModulusInDigits, Step, least_digits};
use crate::arch::{IFMA_MASK, Mul52, PortableEngine};
use crate::kernel::tests::reducer;
use crate::kernel::vector::MOST_SPARE;
use crate::kernel::vector::tests::{assert_long, from_digits, on_twin_and};
use crate::kernel::{Exponent, Reducer, Term};
use crate::support::bound::{Estimate, moduli_of_length};
use crate::support::{Case, at_widths, check, check_cases, from_limbs, ones, to_limbs, two_to};
use num_bigint::BigUint;
use proptest::prelude::*;
use std::vec::Vec;

/// Returns the looped kernel, and the two shortest unrolled ones that hold the modulus.
fn kernels<E: Mul52>(engine: E, p: &Reducer) -> impl Iterator<Item = IfmaKernel<E>> {
    let least = least_digits(&p.shape);
    let all: [(usize, Step<E>); 5] = [
        (least, |modulus, x, y| modulus.step::<0>(x, y)),
        (15, |modulus, x, y| modulus.step::<15>(x, y)),
        (20, |modulus, x, y| modulus.step::<20>(x, y)),
        (30, |modulus, x, y| modulus.step::<30>(x, y)),
        (40, |modulus, x, y| modulus.step::<40>(x, y)),
    ];
    let fitting = all.into_iter().filter(move |&(digits, _)| digits >= least);
    fitting.take(3).map(move |(digits, step)| IfmaKernel { engine, digits, step })
}

// Each unrolled length, the lengths next to it, and looped ones that end on and just past a vector.
at_widths!(equals_the_reference: 8 12 13 16 17 24 25 26 32 33 38 39 256);
fn equals_the_reference<const L: usize>() {
    check_cases(L, 2000, &mut |Case { n, a, b, .. }| {
        // The engine needs eight limbs.
        let n = &n << 449u64.saturating_sub(n.bits());
        let p = reducer::<L>(&n);
        on_twin_and!(ifma_engine, 8, |engine| for kernel in kernels(engine, &p) {
            let mul = |x: &mut [u64], y: Option<&[u64]>| ModulusInDigits::mul_once(kernel, &p, x, y);
            assert_long::<L>(&p, [&n, &a, &b], mul, |x, chain| ModulusInDigits::pow(kernel, &p, x, chain));
        });
    });
}

at_widths!(a_pair_equals_the_reference: 12 16 24);
fn a_pair_equals_the_reference<const L: usize>() {
    fn powers<E: Mul52, const L: usize>(
        engine: E,
        moduli: [&Reducer; 2],
        terms: &[Term<'_>; 2],
    ) -> [BigUint; 2] {
        let (digits, step, pair_step): (usize, Step<E>, PairStep<E>) = match L {
            12 => (15, |modulus, x, y| modulus.step::<15>(x, y), pair::step::<E, 15>),
            16 => (20, |modulus, x, y| modulus.step::<20>(x, y), pair::step::<E, 20>),
            _ => (30, |modulus, x, y| modulus.step::<30>(x, y), pair::step::<E, 30>),
        };
        let [mut a, mut b] = moduli.map(|p| std::vec![u64::MAX; p.shape.limbs]);
        pair::pow((IfmaKernel { engine, digits, step }, pair_step), moduli, [&mut a, &mut b], terms);
        [from_limbs(&a), from_limbs(&b)]
    }
    check_cases(L, 600, &mut |Case { n, a, b, c }| {
        // The engine needs eight limbs. The two moduli differ in length as often as not.
        let moduli = [n, &c + u8::from(c == BigUint::ZERO)].map(|n| &n << 449u64.saturating_sub(n.bits()));
        let (bases, bits) = ([&a % &moduli[0], &b % &moduli[1]], to_limbs::<L>(&c)[0] % 23);
        let exponents = [b & ones(bits), a & ones(bits)];

        let (reducers, limbs) = (
            moduli.each_ref().map(reducer::<L>),
            [&bases, &exponents].map(|x| x.each_ref().map(to_limbs::<L>)),
        );
        let terms = [0, 1].map(|i| Term {
            base: &limbs[0][i][..reducers[i].shape.limbs],
            exponent: Exponent::bounded(&limbs[1][i], bits as usize),
        });
        let expected = [0, 1].map(|i| bases[i].modpow(&exponents[i], &moduli[i]));
        on_twin_and!(ifma_engine, 8, |engine| assert_eq!(
            powers::<_, L>(engine, [&reducers[0], &reducers[1]], &terms),
            expected
        ));
    });
}

#[test]
fn carries_ripple_across_lanes_and_vectors() {
    fn resolve(engine: impl Mul52, lanes: &[u64]) -> Vec<u64> {
        let mut columns = Columns::new(engine);
        let finish = |vector| {
            columns.add(vector);
            columns.finish()
        };
        lanes.as_chunks().0.iter().chain([&[0; 8]]).flat_map(finish).collect()
    }
    let lane = prop_oneof![12 => Just(IFMA_MASK), 1 => IFMA_MASK - 2..IFMA_MASK + 3, 1 => any::<u64>(), 1 => Just(u64::MAX)];
    check(2000, prop::collection::vec(lane, 32).boxed(), &mut |lanes| {
        on_twin_and!(ifma_engine, 8, |engine| {
            let digits = resolve(engine, &lanes);
            assert!(digits.iter().all(|&digit| digit <= IFMA_MASK));
            assert_eq!(from_digits(52, &digits), from_digits(52, &lanes));
        });
    });
}

at_widths!(the_constants_meet_the_premises_of_the_proof: 8 13 16 32 48);
fn the_constants_meet_the_premises_of_the_proof<const L: usize>() {
    for n in (449..=64 * L as u64).flat_map(moduli_of_length) {
        let p = reducer::<L>(&n);
        let any =
            if p.shape.spare() <= MOST_SPARE { two_to(64 * p.shape.limbs as u64) } else { BigUint::ZERO };
        let operand = any.max(2u8 * &n);
        for kernel in kernels(PortableEngine, &p) {
            ModulusInDigits::with(
                kernel,
                &p,
                (&mut [0; L][..p.shape.limbs], None),
                0,
                &mut |modulus, _, _| {
                    let (digits, dropped, len) =
                        (kernel.digits as u64, modulus.dropped as u64, 8 * modulus.mu.len() as u64);
                    let largest = operand.pow(2);
                    // An operand fits in D digits, and the estimate reads all the top of a product.
                    assert!(operand <= two_to(52 * digits) && largest <= two_to(52 * (dropped + digits + 2)));
                    let mu = from_digits(52, modulus.mu.as_flattened());
                    // Each skipped lane is less than 2^62.
                    let (s, skipped, t) =
                        (52 * dropped as i64, two_to(52 * (len - 1) + 63), 52 * (len as i64 + 1));
                    assert!(Estimate { n: n.clone(), largest, s, mu, skipped, t }.is_one_short(), "{n:x}");
                },
            );
        }
    }
}
