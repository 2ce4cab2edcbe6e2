use super::{Portable, Shape};
use crate::support::bound::{Estimate, moduli_of_length};
use crate::support::{Case, at_widths, check_cases, from_limbs, ones, to_limbs, two_to};
use crate::{BarrettParams, Uint};
use num_bigint::BigUint;
use std::vec;

/// A step on `h` limbs, as the proof sees it.
fn estimate(shape: Shape, n: &BigUint, mu: &[u64]) -> Estimate {
    let (h, s) = (mu.len() as i64, 64 * (shape.limbs as i64 - 1) - i64::from(shape.shift));
    let skipped = two_to(64 * h as u64) * (mu.len() - 1);
    Estimate {
        n: n.clone(),
        largest: ones((64 * h + s) as u64),
        s,
        mu: from_limbs(mu),
        skipped,
        t: 64 * h + i64::from(shape.guard),
    }
}

at_widths!(the_constants_meet_the_premises_of_the_proof: 1 2 3 4 6 7 9 14 15 32);
fn the_constants_meet_the_premises_of_the_proof<const L: usize>() {
    for n in (1..=64 * L as u64).flat_map(moduli_of_length) {
        let reducer = BarrettParams::<L>::new(Uint(to_limbs(&n))).reducer;
        for h in [2, reducer.shape.limbs / 2 + 2, reducer.shape.limbs + 1] {
            assert!(estimate(reducer.shape, &n, reducer.mu(h)).is_one_short(), "{n:x} at {h} limbs");
        }
    }
}

#[test]
fn every_length_of_every_type_has_its_guard_bits() {
    for (limbs, m) in (1..=256).flat_map(|limbs| (1..=64 * limbs).map(move |m| (limbs, m))) {
        let shape = Shape::new(m, limbs as usize);
        let (k, w) = (shape.limbs as u32, shape.width as u32);
        assert!(shape.guard < 64 && u64::from(limbs) + 2 <= 1 << shape.guard);
        assert_eq!(shape.guard, shape.shift + m - 1 - 64 * (k - 1));
        assert_eq!((k, w), (m.div_ceil(64), (m + 1).div_ceil(64)));
    }
}

#[test]
fn the_premises_fail_without_the_guard_bits() {
    // 67 bits give two guard bits: enough for a type of two limbs. 66 bits give one.
    let n = two_to(65);
    let reducer = BarrettParams::<2>::new(Uint(to_limbs(&n))).reducer;
    assert_eq!((Shape::new(67, 2).shift, reducer.shape.shift), (0, 62));
    assert!(!estimate(Shape { shift: 0, guard: 1, ..reducer.shape }, &n, reducer.mu(3)).is_one_short());
}

#[test]
fn the_skipped_products_stay_within_their_bound() {
    for h in 2..=257 {
        let (all_ones, mut out) = (vec![u64::MAX; h], vec![0; h + 1]);
        Portable::<false>.mul_high(&mut out, &all_ones, &all_ones);
        let skipped = from_limbs(&all_ones).pow(2) - (from_limbs(&out) << (64 * (h - 1)));
        assert_eq!(skipped >> (64 * h), (h - 2).into());
    }
}

at_widths!(the_generators_reach_both_outcomes_of_the_subtraction: 1 4 9 32);
fn the_generators_reach_both_outcomes_of_the_subtraction<const L: usize>() {
    let mut outcomes = [0; 2];
    check_cases(L, 500 * L, &mut |Case { n, a, b, .. }| {
        let reducer = BarrettParams::<L>::new(Uint(to_limbs(&n))).reducer;
        if reducer.shape.is_direct(L) {
            let mut x = (&a * &b).to_u64_digits();
            x.resize(2 * L, 0);
            let short = Portable::<false>.step(&reducer, reducer.shape, &mut x, &mut vec![0; 5 * L]);
            assert_eq!(from_limbs(&x[..L]), a * b % n);
            outcomes[short as usize] += 1;
        }
    });
    assert!(outcomes.iter().all(|&count| count >= 25), "{outcomes:?}");
}

crate::arch::if_x86! {
    /// Every row, band and triangle of the assembly is part of one of these products.
    #[test]
    fn adx_equals_portable() {
        use crate::support::{check, integer};
        use proptest::strategy::Strategy;

        let Some(adx) = super::Adx::<false>::detect() else { return std::println!("no ADX here") };
        for len in 1..=34 {
            check(100, [0; 3].map(|_| integer(64 * len as u64)).boxed(), &mut |operands| {
                let [a, b, c] = operands.map(|x| to_limbs::<34>(&x)[..len].to_vec());
                macro_rules! results {
                    ($kernel:expr) => {{
                        let mut out = [2 * len, 2 * len, len + 1, len].map(|len| vec![7; len]);
                        let (mut low, mut short, mut reduced) = (c.clone(), c.clone(), c.clone());
                        $kernel.mul(&mut out[0], &a, &b);
                        $kernel.square(&mut out[1], &a);
                        $kernel.mul_high(&mut out[2], &a, &b);
                        $kernel.mul_add_low(&mut low, &a, &b);
                        $kernel.mul_add_low(&mut short, &a[..len / 2], &b);
                        let subtracted = $kernel.subtract_once(&mut reduced, &b, &mut out[3]);
                        (out, low, short, reduced, subtracted)
                    }};
                }
                let expected = results!(Portable::<false>);
                assert_eq!(results!(adx), expected);
                assert_eq!(results!(adx.unrolled()), expected);
            });
        }
    }
}
