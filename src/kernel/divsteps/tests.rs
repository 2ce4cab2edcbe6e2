//! No input that a test can find needs every step, so these hold the code to the theorem instead.

use super::state::{DIGIT, N, mul_add_signed};
use super::*;
use crate::limbs::divsteps::DoubleWord;
use crate::support::{check, integer, to_limbs};

#[test]
fn the_step_counts_are_the_theorem_s() {
    for (bits, least) in [(256, 590), (384, 885), (4096, 9438)] {
        assert_eq!([are_enough(least - 1, bits), are_enough(least, bits)], [false, true]);
    }
}

#[test]
fn a_batch_is_plain_divsteps_from_one_half() {
    check(2000, integer(128), &mut |x| {
        let [f0, g0] = to_limbs(&x).map(|limb| limb as Word & DIGIT);
        let (mut twice_delta, mut f, mut g) = (1, f0 | 1, g0);
        for _ in 0..BATCH {
            (twice_delta, f, g) = match twice_delta > 0 && g & 1 == 1 {
                true => (2 - twice_delta, g, (g - f) / 2),
                false => (2 + twice_delta, f, (g + (g & 1) * f) / 2),
            };
        }
        let (mut zeta, mut const_zeta) = (FIRST_ZETA, FIRST_ZETA);
        let in_place = |[u, v]: [Word; 2]| mul_add_signed(mul_add_signed(0, u, f0 | 1), v, g0);
        let matrices = [batch(&mut zeta, [f0 | 1, g0]), const_batch(&mut const_zeta, [f0 | 1, g0])];
        assert_eq!(
            matrices.map(|matrix| matrix.map(in_place)),
            [[f, g].map(|x| DoubleWord::from(x) << BATCH); 2]
        );
        assert_eq!([-2 * zeta - 1, const_zeta], [twice_delta, zeta]);
    });
}

#[test]
fn factors_stay_in_range_under_extreme_matrices() {
    const MODULUS: Word = 1_000_003;
    let (extremes, half) = ([1 - 2 * MODULUS, -MODULUS, -1, 0, MODULUS], 1 << (BATCH - 1));
    for (x, y) in extremes.into_iter().flat_map(|x| extremes.map(|y| (x, y))) {
        for [u, v] in [[2 * half - 1, 1], [1, 2 * half - 1], [half - 1, half], [half, 1 - half]] {
            let (mut space, matrix) = ([[0; 5]; 2], [[u, v], [-u, -v]]);
            let (columns, n_inverse) = start::<0>(&mut space, [&[MODULUS as u64], &[0]], BATCH);
            columns[0][FACTORS..N].copy_from_slice(&[x & DIGIT, y & DIGIT]);
            columns[1][FACTORS..N].copy_from_slice(&[x >> BATCH, y >> BATCH]);
            transform::<0, FACTORS>(columns, &matrix, multiples(columns, &matrix, n_inverse));
            let values = [FACTORS, FACTORS + 1].map(|place| (columns[1][place] << BATCH) + columns[0][place]);
            assert!(values.iter().all(|value| (1 - 2 * MODULUS..=MODULUS).contains(value)), "{values:?}");
        }
    }
}
