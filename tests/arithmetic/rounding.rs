//! The signs, norms and roundings of word slices, against the definitions of FIPS 203 and FIPS 204.

use crate::assert_panics;
use crate::support::rounding::{centered, compress, decompose, decompress, power2round};
use crate::support::{Case, case, check, sampled};
use barrett::word::{Barrett16, Barrett32, Barrett64};

macro_rules! rounding_tests {
    ($module:ident, $Barrett:ident, $Word:ident, $Signed:ident) => {
        mod $module {
            use super::*;

            /// Runs a call on a copy of `xs` and on a second slice, neither of them aligned.
            fn verify(
                n: $Word,
                xs: &[$Word],
                run: impl Fn(&mut [$Word], &mut [$Word]),
                exact: impl Fn(u64) -> [u64; 2],
            ) {
                let (mut first, mut second) = ([&[0], xs].concat(), vec![7; xs.len() + 1]);
                run(&mut first[1..], &mut second[1..]);
                for (i, &x) in xs.iter().enumerate() {
                    assert_eq!(
                        [first[i + 1], second[i + 1]].map(u64::from),
                        exact(x.into()),
                        "{x} modulo {n}"
                    );
                }
            }

            pub fn assert_signs(n: $Word, xs: &[$Word]) {
                let (q, wide) = ($Barrett::new(n), u64::from(n));
                verify(n, xs, |xs, _| q.reduce_slice(xs), |x| [x % wide, 7]);
                let mut signed = Vec::from_iter(xs.iter().map(|&x| x as $Signed));
                let lifted = |x: u64| i128::from(x as $Signed).rem_euclid(n.into()) as u64;
                verify(n, xs, |_, out| q.reduce_signed_slice(out, &signed), |x| [x, lifted(x)]);
                q.reduce_centered_slice(&mut signed, xs);
                assert!(
                    xs.iter().zip(&signed).all(|(&x, &y)| centered(x.into(), wide) == y.into()),
                    "modulo {n}"
                );

                let norm = signed.iter().map(|x| x.unsigned_abs()).max();
                let near = norm.unwrap_or(0);
                for bound in [0, near, near + 1, $Word::MAX / 2 + 1, $Word::MAX] {
                    let is_below = norm.is_none_or(|norm| norm < bound);
                    assert_eq!(bool::from(q.is_norm_below(xs, bound)), is_below, "{bound} modulo {n}");
                }
            }

            pub fn assert_bits(n: $Word, xs: &[$Word], d: u32) {
                let (q, wide) = ($Barrett::new(n), u64::from(n));
                verify(n, xs, |xs, _| q.compress_slice(xs, d), |x| [compress(x, wide, d), 7]);
                verify(n, xs, |xs, _| q.decompress_slice(xs, d), |x| [decompress(x, wide, d), 7]);
                verify(n, xs, |xs, lows| q.power2round_slice(xs, lows, d), |x| power2round(x, wide, d));
            }

            pub fn assert_step(n: $Word, xs: &[$Word], step: $Word) {
                let (q, by) = ($Barrett::new(n), $Barrett::new(step));
                verify(
                    n,
                    xs,
                    |xs, lows| q.decompose_slice(xs, lows, &by),
                    |x| decompose(x, n.into(), step.into()),
                );
            }

            /// Returns the words next to some points, a multiple of `n` further on too, and so many that every kind of lanes gets some.
            fn around(n: $Word, points: &[$Word]) -> Vec<$Word> {
                let last = $Word::MAX - $Word::MAX % n;
                let points = points
                    .iter()
                    .flat_map(|&x| [x, x.wrapping_add(last), x.wrapping_sub(n).wrapping_add(last)]);
                let near = Vec::from_iter(points.flat_map(|x| [x.wrapping_sub(1), x, x.wrapping_add(1)]));
                near.iter().copied().cycle().take(near.len().next_multiple_of(32) + 31).collect()
            }

            /// Tries the words at which each rounding steps up, near `a` and near the ends.
            fn assert_all(n: $Word, a: $Word, d: u32, step: $Word) {
                assert_signs(n, &around(n, &[a, 0, n / 2, $Word::MAX / 2, $Word::MAX]));
                let tie =
                    |k: $Word| (((u128::from(k) % (1 << d) * 2 + 1) * u128::from(n)) >> (d + 1)) as $Word;
                let half = (1 << d) / 2;
                assert_bits(
                    n,
                    &around(n, &[a, 0, tie(a), tie(0), tie(!0), half, a >> d << d | half, n - 1]),
                    d,
                );
                if (1..n).contains(&step) {
                    let tie = |x: $Word| (x - x % step).wrapping_add(step / 2);
                    assert_step(n, &around(n, &[a, 0, tie(a % n), tie(0), tie(n - 2), n - 1]), step);
                }
            }

            #[test]
            fn structured_operands() {
                check(3000, case($Word::BITS.into()), &mut |Case { n, a, b, c }| {
                    let [n, a, b, c] = [n, a, b, c].map(|x| $Word::try_from(x).unwrap());
                    assert_all(n, a, (c % 251) as u32 % (n.ilog2() + 1), b % n);
                });
            }

            #[test]
            fn every_number_of_bits_next_to_every_power_of_two() {
                let near = |power: u32| [-1, 0, 1].map(|offset| $Word::try_from((1i128 << power) + offset));
                for n in (0..=$Word::BITS).flat_map(near).flatten().filter(|&n| n != 0) {
                    (0..=n.ilog2()).for_each(|d| assert_all(n, n / 3, d, (n - 1) >> d));
                }
            }

            #[test]
            fn the_norm_sees_each_position_of_each_length() {
                let q = $Barrett::new(3329);
                for (len, position) in
                    (0..=35).chain([83, 179]).flat_map(|len| (0..len).map(move |i| (len, i)))
                {
                    for (x, is_below) in [(99, true), (100, false), (3229, false), (3230, true)] {
                        let mut xs = vec![3329 + 99; len];
                        xs[position] = x;
                        assert_eq!(bool::from(q.is_norm_below(&xs, 100)), is_below, "{position} of {len}");
                    }
                }
                assert_signs(3329, &[]);
            }

            #[test]
            fn misuse_is_refused_before_anything_is_written() {
                let (q, mut xs, mut lows, mut signed) = ($Barrett::new(3329), [5000; 2], [5000; 2], [9; 2]);
                for d in [12, $Word::BITS, 64, u32::MAX] {
                    let cause = format!("bits is {d}, but must be below the modulus's, which is 12");
                    assert_panics(&cause, || q.compress_slice(&mut xs, d));
                    assert_panics(&cause, || q.decompress_slice(&mut xs, d));
                    assert_panics(&cause, || q.power2round_slice(&mut xs, &mut lows, d));
                }
                assert_panics("the step is 3329, but must be below", || {
                    q.decompose_slice(&mut xs, &mut lows, &q)
                });
                let cause = "differ in length: 2 and 1";
                assert_panics(cause, || q.reduce_signed_slice(&mut xs, &[1]));
                assert_panics(cause, || q.reduce_centered_slice(&mut signed, &[1]));
                assert_panics(cause, || q.power2round_slice(&mut xs, &mut lows[1..], 4));
                assert_panics(cause, || q.decompose_slice(&mut xs, &mut lows[1..], &$Barrett::new(2)));
                assert_eq!((xs, lows, signed), ([5000; 2], [5000; 2], [9; 2]));
            }
        }
    };
}

rounding_tests!(bits16, Barrett16, u16, i16);
rounding_tests!(bits32, Barrett32, u32, i32);
rounding_tests!(bits64, Barrett64, u64, i64);

#[test]
fn every_word_of_16_bits() {
    let all = Vec::from_iter(0..=u16::MAX);
    for n in [3329, 65_535, 1, 2, 257, 7681, 12_289, 16_384, 32_767, 32_768, 40_961]
        .into_iter()
        .take(sampled(11).max(2))
    {
        bits16::assert_signs(n, &all);
        (0..=n.ilog2()).for_each(|d| bits16::assert_bits(n, &all, d));
        for step in [1, 3, (n - 1) / 16, (n - 1) / 2, n - 1].into_iter().filter(|step| (1..n).contains(step))
        {
            bits16::assert_step(n, &all, step);
        }
        let q = Barrett16::new(n);
        for x in all.iter().copied().take(sampled(1 << 16)) {
            let magnitude = centered(x.into(), n.into()).unsigned_abs() as u16;
            assert_eq!(
                [magnitude, magnitude + 1].map(|bound| q.is_norm_below(&[x; 32], bound).unwrap_u8()),
                [0, 1]
            );
        }
    }
}

#[test]
fn every_coefficient_of_ml_dsa() {
    const N: u32 = 8_380_417;
    // From the top, so that a sample has Decompose's exception.
    for start in (0..N).step_by(1 << 16).rev().take(sampled(128)) {
        let xs = Vec::from_iter(start..N.min(start + (1 << 16)));
        bits32::assert_signs(N, &xs);
        bits32::assert_signs(N, &Vec::from_iter(xs.iter().map(|x| x.wrapping_neg())));
        bits32::assert_bits(N, &xs, 13);
        bits32::assert_step(N, &xs, (N - 1) / 16);
        bits32::assert_step(N, &xs, (N - 1) / 44);
    }
}
