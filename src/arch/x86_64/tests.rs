//! Each lane operation against its twin. `kernel` has the same for the ADX rows.

use super::{Avx2, Avx512, U32x8, U32x16, U64x4, U64x8};
use crate::arch::{Engine, HalfLanes, Lanes, Narrow, NarrowLanes, Twin, Wide, WideLanes, WordLanes};
use crate::limbs::{self, Mask};
use crate::support::{check, integer, to_limbs};
use core::fmt::Debug;
use proptest::strategy::Strategy;
use std::println;

fn check_triples(test: &mut dyn FnMut([[u64; 8]; 3])) {
    check(2000, [0; 3].map(|_| integer(512)).boxed(), &mut |operands| test(operands.map(|x| to_limbs(&x))));
}

fn digit_results<const N: usize>(engine: impl Engine<N>, operands: [[u64; 8]; 3]) -> [[u64; N]; 8] {
    let [a, b, c] = operands.map(|x| *x.first_chunk().unwrap());
    let ([x, y, z], counts) =
        ([a, b, c].map(|x| engine.load(&x)), c.map(|x| if x % 3 == 0 { x | 64 } else { x % 128 }));
    let (shifted, selected) = ([x.shl_each(counts), x.shr_each(counts)], z.select_negative(x, y));
    [x.add(y), x.sub(y), x.and(y), x.or(y), shifted[0], shifted[1], selected, engine.splat(a[0])]
        .map(Lanes::to_array)
}

fn wide_results(engine: impl Wide, operands @ [.., c]: [[u64; 8]; 3]) -> ([[u64; 8]; 4], [u8; 2]) {
    let [x, y, z] = operands.map(|x| engine.load(&x));
    let lanes =
        [z.mul_add_low(x, y), z.mul_add_high(x, y), x.pick(y, c.map(|x| x % 16)), x.blend(y, c[0] as u8)];
    (lanes.map(Lanes::to_array), [x.greater(y), x.equal(y)])
}

fn narrow_results(engine: impl Narrow, operands @ [a, b, _]: [[u64; 8]; 3]) -> [[u64; 4]; 6] {
    let [x, y, _] = operands.map(|x| engine.load(x.first_chunk().unwrap()));
    let halves = engine.load_halves(a.last_chunk().unwrap(), b.first_chunk().unwrap());
    [x.mul(y), x.shift_in(y), x.zip(y)[0], x.zip(y)[1], x.opaque(), halves].map(Lanes::to_array)
}

#[test]
fn digit_lanes_equal_their_twins() {
    let Some(avx2) = Avx2::detect() else { return println!("no AVX2 here") };
    check_triples(&mut |operands| {
        assert_eq!(digit_results(avx2, operands), digit_results(Twin::<4>, operands));
        assert_eq!(narrow_results(avx2, operands), narrow_results(Twin, operands));
    });
    let Some(avx512) = Avx512::detect() else { return println!("no IFMA here") };
    check_triples(&mut |operands| {
        assert_eq!(digit_results(avx512, operands), digit_results(Twin::<8>, operands));
        assert_eq!(wide_results(avx512, operands), wide_results(Twin, operands));
    });
}

fn word_lanes<V: WordLanes<Word: TryFrom<u128, Error: Debug> + Into<u128>>>(token: V::Token) {
    let (word_bits, low) = (8 * size_of::<V::Word>() as u32, |x: u128, bits: u32| x & ((1 << bits) - 1));
    check_triples(&mut |operands| {
        let words = operands.map(|x| {
            core::array::from_fn::<_, 16, _>(|i| {
                low(x[i % 8].rotate_left(i as u32 / 8 * 32).into(), V::BITS).try_into().unwrap()
            })
        });
        let ([x, y, z], count) = (words.map(|words| V::load(token, &words)), operands[2][0] as u32 % 64);
        let verify = |result: V, twin: &dyn Fn(u128, u128, u128) -> u128| {
            let mut out = words[0];
            result.store(&mut out);
            for i in 0..V::COUNT {
                assert_eq!(
                    out[i].into(),
                    low(twin(words[0][i].into(), words[1][i].into(), words[2][i].into()), word_bits)
                );
            }
        };
        verify(V::splat(token, words[1][0]), &|_, _, _| words[1][0].into());
        verify(x.opaque().add(y), &|a, b, _| a + b);
        verify(x.sub(y), &|a, b, _| a.wrapping_sub(b));
        verify(x.shl(count), &|a, _, _| a << (count % word_bits));
        verify(x.shr(count), &|a, _, _| a >> (count % word_bits));
        verify(x.select_less(y, z, x), &|a, b, c| if a < b { c } else { a });
        verify(x.min(y), &|a, b, _| a.min(b));
        verify(x.max(y), &|a, b, _| a.max(b));
        let (n, half) = (y.shr(1), |x: u128| x / 2);
        verify(x.shr(1).min(n).add(z.shr(1).min(n)).subtract_once(n), &|a, b, c| {
            let sum = half(a).min(half(b)) + half(c).min(half(b));
            sum.checked_sub(half(b)).unwrap_or(sum)
        });
        verify(x.mul_low(y), &|a, b, _| low(a * b, V::BITS));
        verify(x.mul_high(y), &|a, b, _| (a * b) >> V::BITS);
        verify(z.remainder(y, x, x), &|a, b, c| low((a * a).wrapping_sub(c * b), V::BITS));
        let less = (0..V::COUNT).filter(|&i| words[0][i].into() < words[1][i].into()).count();
        let [zero, one] = [0, 1].map(|x| V::splat(token, x.try_into().unwrap()));
        assert_eq!(
            x.less_bits(y).count_ones() as usize * V::COUNT,
            zero.less_bits(one).count_ones() as usize * less
        );
    });
}

#[test]
fn word_lanes_equal_plain_arithmetic() {
    let Some(avx2) = Avx2::detect() else { return println!("no AVX2 here") };
    word_lanes::<U32x8>(avx2);
    word_lanes::<U64x4>(avx2);
    let Some(avx512) = Avx512::detect() else { return println!("no IFMA here") };
    word_lanes::<U32x16>(avx512);
    word_lanes::<U64x8<52>>(avx512);
    word_lanes::<U64x8<64>>(avx512);
}

#[test]
fn half_products_equal_plain_arithmetic() {
    fn verify<V: HalfLanes>(token: V::Token) {
        check_triples(&mut |[a, b, mut out]| {
            V::load(token, &a).mul_halves(V::load(token, &b)).store(&mut out);
            assert!((0..V::COUNT).all(|i| out[i] == (a[i] % (1 << 32)) * (b[i] % (1 << 32))));
        });
    }
    Avx2::detect().into_iter().for_each(verify::<U64x4>);
    Avx512::detect().into_iter().for_each(verify::<U64x8<64>>);
}

#[test]
fn the_register_forms_equal_those_of_limbs() {
    check_triples(&mut |[a, b, c]| {
        let (bit, short) = (c[0] & 1, &b[..c[1] as usize % 9]);
        let [mut sum, mut twin_sum, mut difference, mut twin_difference] = [a; 4];
        assert_eq!(super::add(&mut sum, short, bit), limbs::add_carrying(&mut twin_sum, short, bit));
        assert_eq!(
            super::sub(&mut difference, short, bit),
            limbs::sub_carrying(&mut twin_difference, short, bit)
        );
        assert_eq!((sum, difference, super::copy_by_limbs(&a)), (twin_sum, twin_difference, a));
        assert_eq!(super::mask(bit).keep(b[0]), Mask::from_bit(bit).keep(b[0]));
    });
}
