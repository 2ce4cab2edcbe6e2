//! What every target has, against its twin. `kernel` has the same for the rows.

use super::{TransformLanes, Word, WordLanes, rows32};
use crate::limbs::{self, Mask};
use crate::support::{check, integer, to_limbs};
use proptest::strategy::Strategy;
use std::vec::Vec;

pub(super) fn check_triples(test: &mut dyn FnMut([[u64; 8]; 3])) {
    check(2000, [0; 3].map(|_| integer(512)).boxed(), &mut |operands| test(operands.map(|x| to_limbs(&x))));
}

pub(super) fn word_lanes<V: WordLanes>(token: V::Token) {
    let (word_bits, low) = (V::Word::BITS, |x: u128, bits: u32| x & ((1 << bits) - 1));
    let wide = |word: V::Word| u128::from(word.into());
    check_triples(&mut |operands| {
        let words = operands.map(|x| {
            core::array::from_fn::<_, 32, _>(|i| {
                V::Word::truncate(low(x[i % 8].rotate_left(i as u32 / 8 * word_bits).into(), V::BITS))
            })
        });
        let ([x, y, z], count) = (words.map(|words| V::load(token, &words)), operands[2][0] as u32 % 64);
        let verify = |result: V, twin: &dyn Fn(u128, u128, u128) -> u128| {
            let mut out = words[0];
            result.store(&mut out);
            for i in 0..V::COUNT {
                assert_eq!(
                    wide(out[i]),
                    low(twin(wide(words[0][i]), wide(words[1][i]), wide(words[2][i])), word_bits)
                );
            }
        };
        verify(V::splat(token, words[1][0]), &|_, _, _| wide(words[1][0]));
        verify(x.add(y), &|a, b, _| a + b);
        verify(x.sub(y), &|a, b, _| a.wrapping_sub(b));
        verify(x.and(y), &|a, b, _| a & b);
        verify(x.shl(count), &|a, _, _| a << (count % word_bits));
        verify(x.shr(count), &|a, _, _| a >> (count % word_bits));
        verify(x.select_less(y, z, x), &|a, b, c| if a < b { c } else { a });
        verify(z.add_if_less(x, x, y), &|a, b, c| if a < b { c + a } else { c });
        verify(x.min(y), &|a, b, _| a.min(b));
        let (n, half) = (y.shr(1), |x: u128| x / 2);
        verify(x.shr(1).min(n).add(z.shr(1).min(n)).subtract_once(n), &|a, b, c| {
            let sum = half(a).min(half(b)) + half(c).min(half(b));
            sum.checked_sub(half(b)).unwrap_or(sum)
        });
        verify(x.mul_low(y), &|a, b, _| low(a * b, V::BITS));
        verify(x.mul_high(y), &|a, b, _| (a * b) >> V::BITS);
        let (small, shift) = (x.shr(V::BITS - count % V::BITS - 1).shr(1), count % V::BITS);
        verify(small.mul_shifted(y, shift), &|a, b, _| ((a >> (V::BITS - shift)) * b) >> shift);
        verify(z.remainder(y, x, x), &|a, b, c| low((a * a).wrapping_sub(c * b), V::BITS));
        verify(z.shl(1).add(x.shl(V::BITS - 1)).sub_multiple(x, y), &|a, b, c| {
            low((2 * c + (a << (V::BITS - 1))).wrapping_sub(a * b), V::BITS)
        });
        if V::BITS == word_bits {
            verify(x.mul_halves(y), &|a, b, _| low(a, word_bits / 2) * low(b, word_bits / 2));
        }
    });
}

fn contents<V: WordLanes>(vectors: &[V]) -> Vec<u64> {
    let mut words = std::vec![V::Word::truncate(0); vectors.len() * V::COUNT];
    vectors.iter().zip(words.chunks_mut(V::COUNT)).for_each(|(vector, words)| vector.store(words));
    words.into_iter().map(Into::into).collect()
}

/// Each word holds its own position, so that the test can see where the steps move it.
fn steps<V: TransformLanes>(token: V::Token) {
    let positions = Vec::from_iter((0..2 * V::COUNT as u128).map(V::Word::truncate));
    let start = [V::load(token, &positions), V::load(token, &positions[V::COUNT..])];
    assert!(contents(&V::swap_neighbours(start)).iter().zip(0..).all(|(&word, i)| word == i ^ 1));
    let mut pair = start;
    for step in 0..=V::STEPS {
        if step + 1 == V::STEPS {
            assert_eq!(contents(&V::regroup_twice(pair)), contents(&start));
            assert_eq!(contents(&V::ungroup_twice(start)), contents(&pair));
        }
        let before = pair;
        pair = V::regroup([pair[0].pin(), pair[1]], step);
        assert_eq!(contents(&V::ungroup(pair, step)), contents(&before));
        if step < V::STEPS {
            let (distance, blocks) = (V::COUNT as u64 >> (step + 1), V::spread(token, &positions, step));
            let [lower, upper, blocks] = [pair[0], pair[1], blocks].map(|vector| contents(&[vector]));
            for i in 0..V::COUNT {
                assert_eq!([lower[i] & distance, upper[i] - lower[i]], [0, distance]);
                assert_eq!(blocks[i], lower[i] / (2 * distance));
            }
        }
    }
    assert_eq!(contents(&pair), contents(&start));
}

fn quick_products<V: TransformLanes>(token: V::Token) {
    let Some(quick) = V::QUICK else { return };
    let (least, most) = (u128::from(quick.least), (1 << quick.bits) / u128::from(2 * quick.bound));
    check_triples(&mut |[xs, factors, [n, shift, ..]]| {
        let n = u128::from(n >> (shift % 64)) % (most - least);
        let (n, splat) =
            (if shift % 3 == 0 { most - n } else { least + 1 + n }, |x| V::splat(token, Word::truncate(x)));
        for (x, factor) in xs.into_iter().zip(factors).filter(|_| n > 1) {
            let [word, x] = [V::BITS, quick.bits].map(|bits| u128::from(x >> (64 - bits)));
            let factor = n - 1 - u128::from(factor) % n;
            let product = splat(x).quick_product(splat(factor), splat((factor << V::BITS) / n), splat(n));
            let reduced =
                splat(word).quick_reduce(splat((1 << (V::BITS + V::QUICK_RATIO_BITS)) / n), splat(n));
            for (result, exact) in [(product, x * factor), (reduced, word)] {
                let is_right =
                    |lane: u64| u128::from(lane) % n == exact % n && u128::from(lane / quick.bound) < n;
                assert!(contents(&[result]).into_iter().all(is_right), "{word} and {factor} modulo {n}");
            }
        }
    });
}

#[test]
fn word_lanes_equal_plain_arithmetic() {
    fn verify<V: TransformLanes>() {
        let Some(token) = crate::support::or_skip(V::detect(), core::any::type_name::<V>()) else { return };
        word_lanes::<V>(token);
        steps::<V>(token);
        quick_products::<V>(token);
    }
    fn verify_all<W: Word>() {
        verify::<W::Single>();
        verify::<W::Vector>();
        verify::<W::LongVector>();
    }
    verify_all::<u16>();
    verify_all::<u32>();
    verify_all::<u64>();
}

#[test]
fn chains_of_carries_equal_those_of_limbs() {
    type Chain = fn(&mut [u64], &[u64], u64) -> u64;
    check_triples(&mut |[a, b, c]| {
        let run = |chain: Chain| {
            let mut out = a;
            (chain(&mut out[..c[2] as usize % 9], &b[..c[1] as usize % 9], c[0] & 1), out)
        };
        assert_eq!([run(super::add), run(rows32::add)], [run(limbs::add_carrying); 2]);
        assert_eq!([run(super::sub), run(rows32::sub)], [run(limbs::sub_carrying); 2]);
        let interleaved = [run(rows32::add_interleaved), run(rows32::sub_interleaved)];
        assert_eq!(interleaved, [run(limbs::add_carrying), run(limbs::sub_carrying)]);
    });
}

#[test]
fn masks_and_copies_equal_those_of_limbs() {
    check_triples(&mut |[a, mut b, mut c]| {
        assert_eq!(super::mask(c[0] & 1).keep(b[0]), Mask::from_bit(c[0] & 1).keep(b[0]));
        super::copy(&mut b, &a);
        super::clear(&mut c);
        assert_eq!([super::copy_by_limbs(&a), b, c], [a, a, [0; 8]]);
    });
}

#[test]
fn selections_equal_those_of_limbs() {
    check_triples(&mut |[a, b, [sign, len, ..]]| {
        let run = |select: fn(&mut [u64], &[u64], u64)| {
            let (mut out, len) = (a, len as usize % 9);
            select(&mut out[..len], &b, sign);
            out
        };
        assert_eq!(
            [run(super::keep_if_negative), run(rows32::keep_if_negative)],
            [run(limbs::keep_if_negative); 2]
        );
    });
}

#[test]
fn divsteps_equal_those_of_limbs() {
    check_triples(&mut |[[f, g, ..], [zeta, shift, ..], _]| {
        let (f, g, zeta) = (f as _, g as _, (zeta as i64 >> (shift % 64).max(shift & 59)) as _);
        let (mut ours, mut twin) = (zeta, zeta);
        assert_eq!(super::divsteps(&mut ours, f, g), limbs::divsteps::run(&mut twin, f, g));
        assert_eq!(ours, twin);
    });
}

#[test]
#[cfg_attr(miri, ignore = "its locals do not lie on one stack")]
fn the_stack_position_is_at_the_end_of_the_frame() {
    let frame = core::hint::black_box([0u8; 4096]);
    let (position, twin) = (super::stack_position(), limbs::wipe::position());
    assert!(position <= core::hint::black_box(&frame).as_ptr().addr());
    // The twin has a small frame of its own.
    assert!(position.abs_diff(twin) < 256);
}
