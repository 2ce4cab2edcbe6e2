//! Each lane operation against its twin. `kernel` has the same for the ADX rows.

use super::avx512::U64x8;
use super::{Avx2, Avx512};
use crate::arch::tests::{check_triples, word_lanes};
use crate::arch::{Engine, Lanes, Mul32, Mul32Lanes, Mul52, Mul52Lanes, PortableEngine};
use crate::support::or_skip;

fn digit_results<const N: usize>(engine: impl Engine<N>, operands: [[u64; 8]; 3]) -> [[u64; N]; 8] {
    let [a, b, c] = operands.map(|x| *x.first_chunk().unwrap());
    let ([x, y, z], counts) =
        ([a, b, c].map(|x| engine.load(&x)), c.map(|x| if x % 3 == 0 { x | 64 } else { x % 128 }));
    let (shifted, selected) = ([x.shl_each(counts), x.shr_each(counts)], z.select_negative(x, y));
    [x.add(y), x.sub(y), x.and(y), x.or(y), shifted[0], shifted[1], selected, engine.splat(a[0])]
        .map(Lanes::to_array)
}

fn ifma_results(engine: impl Mul52, operands @ [.., c]: [[u64; 8]; 3]) -> ([[u64; 8]; 4], [u8; 2]) {
    let [x, y, z] = operands.map(|x| engine.load(&x));
    let lanes =
        [z.mul_add_low(x, y), z.mul_add_high(x, y), x.pick(y, c.map(|x| x % 16)), x.blend(y, c[0] as u8)];
    (lanes.map(Lanes::to_array), [x.greater(y), x.equal(y)])
}

fn avx2_results(engine: impl Mul32, operands @ [a, b, _]: [[u64; 8]; 3]) -> [[u64; 4]; 6] {
    let [x, y, _] = operands.map(|x| engine.load(x.first_chunk().unwrap()));
    let halves = engine.load_halves(a.last_chunk().unwrap(), b.first_chunk().unwrap());
    [x.mul(y), x.shift_in(y), x.zip(y)[0], x.zip(y)[1], x.opaque(), halves].map(Lanes::to_array)
}

#[test]
fn digit_lanes_equal_their_twins() {
    let Some(avx2) = or_skip(Avx2::detect(), "digits on AVX2") else { return };
    check_triples(&mut |operands| {
        assert_eq!(digit_results(avx2, operands), digit_results(PortableEngine::<4>, operands));
        assert_eq!(avx2_results(avx2, operands), avx2_results(PortableEngine, operands));
    });
    let Some(avx512) = or_skip(Avx512::detect(), "digits on IFMA") else { return };
    check_triples(&mut |operands| {
        assert_eq!(digit_results(avx512, operands), digit_results(PortableEngine::<8>, operands));
        assert_eq!(ifma_results(avx512, operands), ifma_results(PortableEngine, operands));
    });
}

#[test]
fn word_lanes_on_ifma_equal_plain_arithmetic() {
    or_skip(Avx512::detect(), "words on IFMA").into_iter().for_each(word_lanes::<U64x8<52>>);
}
