//! The constants of a `Reducer`, held to the premises of docs/bounds.md.

use super::ReducerOf;
use super::reducer::{Reducer, Shape};
use super::scratch::with_scratch;
use crate::support::bound::{Estimate, moduli_of_length};
use crate::support::{at_widths, from_limbs, ones, to_limbs, two_to};
use crate::{BarrettParams, Uint};
use num_bigint::BigUint;

pub(super) fn reducer<const L: usize>(n: &BigUint) -> ReducerOf<L> {
    BarrettParams::<L>::new(Uint(to_limbs(n))).reducer
}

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
        let p: &Reducer = &reducer::<L>(&n);
        for h in [2, p.shape.limbs / 2 + 2, p.shape.limbs + 1] {
            assert!(estimate(p.shape, &n, p.mu(h)).is_one_short(), "{n:x} at {h} limbs");
        }
    }
}

#[test]
fn every_length_has_its_guard_bits() {
    for m in 1..=64 * 256 {
        let shape = Shape::new(m);
        let (k, w) = (shape.limbs as u32, shape.width as u32);
        assert!((1..64).contains(&shape.guard) && u64::from(k) + 2 <= 1 << shape.guard);
        assert_eq!(shape.guard, shape.shift + m - 1 - 64 * (k - 1));
        assert_eq!((k, w, shape.spare()), (m.div_ceil(64), (m + 1).div_ceil(64), 64 * k - m));
    }
}

#[test]
fn the_premises_fail_without_the_guard_bits() {
    // 67 bits give two guard bits: enough for two limbs. 66 bits give one.
    let n = two_to(65);
    let p: &Reducer = &reducer::<2>(&n);
    assert_eq!((Shape::new(67).shift, p.shape.shift), (0, 62));
    assert!(!estimate(Shape { shift: 0, guard: 1, ..p.shape }, &n, p.mu(3)).is_one_short());
}

#[test]
fn scratch_has_the_length_asked_for_and_is_zero_and_aligned() {
    // On i686 a limb may start at half its size, and then no whole number of limbs reaches a cache line.
    let line = if align_of::<u64>() == 8 { 64 } else { align_of::<u64>() };
    for len in (0..8).flat_map(|log| [36 << log, (36 << log) + 1]).chain([0, 5120, 5121, 8192]) {
        let mut seen = None;
        with_scratch(len, &mut |space| {
            seen = Some((space.len(), space.iter().any(|&limb| limb != 0), space.as_ptr().addr() % line));
            space.fill(7);
        });
        assert_eq!(seen, Some((len, false, 0)));
    }
}

#[test]
#[cfg(debug_assertions)]
#[should_panic = "an operand is not reduced"]
fn a_test_build_checks_that_operands_are_reduced() {
    super::mul_reduced(&reducer::<2>(&two_to(70)), &[1, 0], Some(&[0, 64]));
}
