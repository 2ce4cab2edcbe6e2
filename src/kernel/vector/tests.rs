//! The kernels on the twin everywhere, and on IFMA where there is one, even where they would not pay.

use super::Factors;
use super::batch::{self, Batch};
use super::columns::Columns;
use super::geometry::{Geometry, digit_count};
use super::large::{Kernel, Large, MOST_SPARE, Step, least_digits};
use crate::arch::{DIGIT_MASK, Engine, Twin};
use crate::kernel::Reducer;
use crate::kernel::tests::reducer;
use crate::kernel::window::Exponent;
use crate::support::bound::{Estimate, moduli_of_length};
use crate::support::{Case, at_widths, check, check_cases, from_limbs, ones, to_limbs, two_to};
use crate::{BarrettParams, Uint};
use num_bigint::BigUint;
use proptest::prelude::*;
use std::vec;
use std::vec::Vec;

macro_rules! on_each_engine {
    (|$engine:ident| $body:expr) => {{
        let $engine = Twin;
        $body;
        if let Some($engine) = crate::arch::ifma() {
            $body;
        }
    }};
}

fn from_digits(digits: impl DoubleEndedIterator<Item = u64>) -> BigUint {
    digits.rev().fold(BigUint::ZERO, |x, digit| (x << 52) + digit)
}

/// Returns the looped kernel, and the two shortest unrolled ones that hold the modulus.
fn kernels<E: Engine>(engine: E, p: &Reducer) -> impl Iterator<Item = Kernel<E>> {
    let least = least_digits(&p.shape);
    let all: [(usize, Step<E>); 5] = [
        (least, |large, x, y| large.step::<0>(x, y)),
        (15, |large, x, y| large.step::<15>(x, y)),
        (20, |large, x, y| large.step::<20>(x, y)),
        (30, |large, x, y| large.step::<30>(x, y)),
        (40, |large, x, y| large.step::<40>(x, y)),
    ];
    let fitting = all.into_iter().filter(move |&(digits, _)| digits >= least);
    fitting.take(3).map(move |(digits, step)| Kernel { engine, digits, step })
}

// Each unrolled length, the lengths next to it, and looped ones that end on and just past a vector.
at_widths!(large_equals_the_reference: 8 12 13 16 17 24 25 26 32 33 38 39 256);
fn large_equals_the_reference<const L: usize>() {
    check_cases(L, 2000, &mut |Case { n, a, b, .. }| {
        // The engine needs eight limbs.
        let n = &n << 449u64.saturating_sub(n.bits());
        let (p, exponent) = (reducer::<L>(&n), [to_limbs::<L>(&b)[0] % 256]);
        let k = p.shape.limbs;
        let unreduced = p.shape.spare() <= MOST_SPARE;
        let [a, b] = [a, b].map(|x| if unreduced { x & ones(64 * k as u64) } else { x % &n });
        let result = |x: &BigUint, change: &dyn Fn(&mut [u64])| {
            let x = &mut to_limbs::<L>(x)[..k];
            change(x);
            from_limbs(x)
        };
        on_each_engine!(|engine| for kernel in kernels(engine, &p) {
            for window in
                [Exponent::Public(&exponent), Exponent::Secret(&exponent)].into_iter().take(1 + 33 / L)
            {
                let power = result(&(&a % &n), &|x| Large::pow(kernel, &p, x, window));
                assert_eq!(power, a.modpow(&exponent[0].into(), &n));
            }
            let y = &to_limbs::<L>(&b)[..k];
            assert_eq!(result(&a, &|x| Large::mul_once(kernel, &p, x, Some(y))), &a * &b % &n);
            assert_eq!(result(&a, &|x| Large::mul_once(kernel, &p, x, None)), &a * &a % &n);
        });
    });
}

at_widths!(batch_equals_portable: 1 2 4 5 7 8 9);
fn batch_equals_portable<const L: usize>() {
    check_cases(L, 1000, &mut |Case { n, a, b, c }| {
        let pool = [&a, &b, &c, &(&n - 1u8), &ones(64 * L as u64)].map(|x| Uint::<L>(to_limbs(x)));
        let (xs, ys): (Vec<_>, Vec<_>) = (0..25).map(|i| (pool[i % 5], pool[i / 5])).unzip();
        let p = BarrettParams::<L>::new(Uint(to_limbs(&n)));
        let expected: Vec<_> =
            xs.iter().zip(&ys).map(|(x, y)| p.const_mul(x, y)).take(24).chain([xs[24]]).collect();
        let dot: BigUint =
            xs.iter().zip(&ys).take(24).map(|(x, y)| from_limbs(&x.0) * from_limbs(&y.0)).sum();
        on_each_engine!(|engine| {
            let (mut products, mut sum) = (xs.clone(), vec![0; 2 * L + 1]);
            assert_eq!(Batch::mul_slice(engine, &p.reducer, &mut products, Factors::Each(&ys)), 24);
            assert_eq!(batch::dot(engine, &mut sum, &xs, &ys), 24);
            assert_eq!((&products, &from_limbs(&sum)), (&expected, &dot));
        });
    });
}

#[test]
fn carries_ripple_across_lanes_and_vectors() {
    fn resolve(engine: impl Engine, lanes: &[u64]) -> Vec<u64> {
        let mut columns = Columns::new(engine);
        let finish = |vector| {
            columns.add(vector);
            columns.finish()
        };
        lanes.as_chunks().0.iter().chain([&[0; 8]]).flat_map(finish).collect()
    }
    let lane = prop_oneof![12 => Just(DIGIT_MASK), 1 => DIGIT_MASK - 2..DIGIT_MASK + 3, 1 => any::<u64>(), 1 => Just(u64::MAX)];
    check(2000, prop::collection::vec(lane, 32).boxed(), &mut |lanes| {
        on_each_engine!(|engine| {
            let digits = resolve(engine, &lanes);
            assert!(digits.iter().all(|&digit| digit <= DIGIT_MASK));
            assert_eq!(from_digits(digits.into_iter()), from_digits(lanes.iter().copied()));
        });
    });
}

at_widths!(the_constants_meet_the_premises_of_the_proof: 1 2 3 4 5 6 7 8 9);
fn the_constants_meet_the_premises_of_the_proof<const L: usize>() {
    let digits = digit_count(L) as u64;
    for n in (1..=64 * L as u64).flat_map(moduli_of_length) {
        let reducer = reducer::<L>(&n);
        let geometry = Geometry::<L>::new(&reducer);
        let d = n << geometry.scale;
        let largest = (4u8 * &d * &d).max(two_to(128 * L as u64));
        assert!(2u8 * &d <= two_to(52 * digits) && largest <= two_to(104 * digits));

        let batch = Estimate {
            n: d,
            largest,
            s: 52 * (digits as i64 - 1),
            mu: from_digits((0..=digits as usize).map(|i| geometry.mu(i))),
            // Each column below D is at most 2(D + 1) terms below β. The carries left out of digit
            // D − 2 of x are less than 2D, and are multiplied by mu / β < β^D.
            skipped: two_to(52 * digits) * (2 * digits + 3 + 2 * digits),
            t: 52 * (digits as i64 + 1),
        };
        assert!(batch.is_one_short());
    }
}

at_widths!(the_long_constants_meet_the_premises_of_the_proof: 8 13 16 32 48);
fn the_long_constants_meet_the_premises_of_the_proof<const L: usize>() {
    for n in (449..=64 * L as u64).flat_map(moduli_of_length) {
        let p = reducer::<L>(&n);
        let any =
            if p.shape.spare() <= MOST_SPARE { two_to(64 * p.shape.limbs as u64) } else { BigUint::ZERO };
        let operand = any.max(2u8 * &n);
        for kernel in kernels(Twin, &p) {
            Large::with(kernel, &p, (&mut [0; L][..p.shape.limbs], None), 0, &mut |large, _, _| {
                let (digits, dropped, len) =
                    (kernel.digits as u64, large.dropped as u64, 8 * large.mu.len() as u64);
                let largest = operand.pow(2);
                // An operand fits in D digits, and the estimate reads all the top of a product.
                assert!(operand <= two_to(52 * digits) && largest <= two_to(52 * (dropped + digits + 2)));
                let mu = from_digits(large.mu.as_flattened().iter().copied());
                // Each skipped lane is less than 2^62.
                let (s, skipped, t) =
                    (52 * dropped as i64, two_to(52 * (len - 1) + 63), 52 * (len as i64 + 1));
                assert!(Estimate { n: n.clone(), largest, s, mu, skipped, t }.is_one_short(), "{n:x}");
            });
        }
    }
}
