//! 1,024 word products at a time.

use crate::inputs::noise;
use crate::race::{race, side};
use barrett::word::{Barrett32, Barrett64};
use num_bigint::BigUint;
use std::hint::black_box;
use tfhe_ntt::{prime32, prime64};

const LEN: usize = 1024;

/// Aligned to a cache line, so that no side is luckier than another.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub struct Aligned<T>(pub T);

type Words<W> = Aligned<[W; LEN]>;

macro_rules! rows {
    ($bits:literal, $Barrett:ident, $Plan:ty, $Word:ident, $Double:ident) => {{
        let n = tfhe_ntt::prime::largest_prime_in_arithmetic_progression64(2048, 1, 0, 1 << $bits).unwrap()
            as $Word;
        let (q, plan) = ($Barrett::new(black_box(n)), <$Plan>::try_new(LEN, n).unwrap());
        let [xs, ys] = [1, 2].map(|seed| Aligned(noise::<LEN>(seed).to_limbs().map(|x| x as $Word % n)));
        let read = |xs: &Words<$Word>| xs.0.map(BigUint::from);
        let hardware = |x: $Word, y: $Word| ($Double::from(x) * $Double::from(y) % $Double::from(n)) as $Word;

        // tfhe-ntt has no plain product. Its answer is read from as many steps again with a
        // cleared accumulator, so that clearing is not timed.
        let accumulate = |(xs, sums, steps): &mut (Words<$Word>, Words<$Word>, u32)| {
            plan.mul_accumulate(&mut sums.0, &xs.0, &ys.0);
            *steps += 1;
        };
        let cleared = |&(mut xs, _, steps): &(Words<$Word>, Words<$Word>, u32)| {
            for _ in 0..steps {
                let factors = std::mem::replace(&mut xs.0, [0; LEN]);
                plan.mul_accumulate(&mut xs.0, &factors, &ys.0);
            }
            read(&xs)
        };
        race(
            concat!("word `mul_slice` of 1,024, ", $bits, " bits"),
            vec![
                side("barrett", xs, |xs| q.mul_slice(&mut xs.0, &ys.0), read),
                side("tfhe-ntt", (xs, xs, 0), accumulate, cleared),
                side(
                    "`%`",
                    xs,
                    |xs| xs.0.iter_mut().zip(&ys.0).for_each(|(x, &y)| *x = hardware(*x, y)),
                    read,
                ),
            ],
        );
        race(
            concat!("word `mul_accumulate_slice` of 1,024, ", $bits, " bits"),
            vec![
                side("barrett", xs, |sums| q.mul_accumulate_slice(&mut sums.0, &xs.0, &ys.0), read),
                side("tfhe-ntt", xs, |sums| plan.mul_accumulate(&mut sums.0, &xs.0, &ys.0), read),
            ],
        );

        // `normalize` multiplies by the inverse of the length.
        let factor = q.shoup(q.pow(LEN as $Word, n - 2));
        let factors = Aligned([factor.factor(); LEN]);
        race(
            concat!("word `mul_shoup_slice` of 1,024, ", $bits, " bits"),
            vec![
                side("barrett", xs, |xs| q.mul_shoup_slice(&mut xs.0, factor), read),
                side("tfhe-ntt", xs, |xs| plan.normalize(&mut xs.0), read),
                side("`%`", xs, |xs| xs.0.iter_mut().for_each(|x| *x = hardware(*x, factor.factor())), read),
            ],
        );
        race(
            concat!("word `mul_shoup_accumulate_slice` of 1,024, ", $bits, " bits"),
            vec![
                side("barrett", xs, |sums| q.mul_shoup_accumulate_slice(&mut sums.0, &ys.0, factor), read),
                side("tfhe-ntt", xs, |sums| plan.mul_accumulate(&mut sums.0, &ys.0, &factors.0), read),
            ],
        );
    }};
}

pub fn run() {
    rows!(30, Barrett32, prime32::Plan, u32, u64);
    rows!(50, Barrett64, prime64::Plan, u64, u128);
    rows!(61, Barrett64, prime64::Plan, u64, u128);
}
