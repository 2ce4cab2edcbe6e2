//! Reduction and powers against long division and the textbook Barrett schemes.

use barrett::{BarrettParams, Uint};
use criterion::{Criterion, criterion_group, criterion_main};
use std::hint::black_box;
use subtle::ConditionallySelectable;

/// Subtracts `n` from `x` unless that would go negative.
fn subtract_once<const W: usize>(x: Uint<W>, n: &Uint<W>) -> Uint<W> {
    let (reduced, borrow) = x.borrowing_sub(n, 0);
    Uint::conditional_select(&reduced, &x, (borrow as u8).into())
}

/// Returns `W` limbs of `x` from limb `start` up.
fn limbs<const W: usize>(x: &[u64], start: usize) -> Uint<W> {
    Uint::from_limbs(std::array::from_fn(|i| x.get(start + i).copied().unwrap_or(0)))
}

/// A fixed window of four bits with a table scan, on any reduction.
fn pow<const L: usize>(
    reduce: impl Fn((Uint<L>, Uint<L>)) -> Uint<L>,
    base: &Uint<L>,
    exponent: &Uint<L>,
) -> Uint<L> {
    let mut table = [Uint::ONE; 16];
    for i in 1..16 {
        table[i] = reduce(table[i - 1].widening_mul(base));
    }
    (0..16 * L).rev().fold(Uint::ONE, |x, i| {
        let (digit, mut factor) = (exponent.as_limbs()[i / 16] >> (i % 16 * 4) & 15, Uint::ZERO);
        for (entry, j) in table.iter().zip(0..) {
            factor.conditional_assign(entry, subtle::ConstantTimeEq::ct_eq(&digit, &j));
        }
        reduce((0..4).fold(x, |x, _| reduce(x.widening_square())).widening_mul(&factor))
    })
}

/// `L` limbs, with `LONGER = L + 1` and `DOUBLE = 2L`.
fn schemes<const L: usize, const LONGER: usize, const DOUBLE: usize>(criterion: &mut Criterion) {
    let noise = |seed: u64| {
        Uint::<L>::from_limbs(std::array::from_fn(|i| (seed + i as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)))
    };
    let n = black_box(noise(1) | Uint::ONE << (Uint::<L>::BITS - 1));
    let (p, a, b) = (BarrettParams::new(n), noise(1000) >> 1, noise(2000) >> 1);
    let (longer_n, double_n) = (n.resize::<LONGER>(), n.resize::<DOUBLE>());
    let mu = Uint::MAX / double_n;
    let (longer_mu, mu_low) = (mu.resize::<LONGER>(), mu.wrapping_resize::<L>());
    let join =
        |low: Uint<L>, high: Uint<L>| limbs::<DOUBLE>([low.to_limbs(), high.to_limbs()].as_flattened(), 0);

    let division = |(low, high)| (join(low, high) % double_n).wrapping_resize();
    // All of x times all of mu = B^L + mu_low.
    let nayuki = |(low, high): (Uint<L>, Uint<L>)| {
        let (x, (middle, top)) = (join(low, high), high.widening_mul(&mu_low));
        let (sum, carry) = x.carrying_add(&join(middle, top), 0);
        let (sum, second) = sum.carrying_add(&low.widening_mul(&mu_low).1.resize(), 0);
        let q = limbs::<LONGER>(sum.as_limbs(), L)
            | Uint::from(carry + second).unbounded_shl_vartime(Uint::<L>::BITS);
        subtract_once(x.wrapping_resize().wrapping_sub(&q.wrapping_mul(&longer_n)), &longer_n)
            .wrapping_resize()
    };
    // Handbook of Applied Cryptography, 14.42.
    let handbook = |(low, high)| {
        let x = join(low, high);
        let q = limbs::<LONGER>(x.as_limbs(), L - 1).widening_mul(&longer_mu).1;
        let rest = x.wrapping_resize().wrapping_sub(&q.wrapping_mul(&longer_n));
        subtract_once(subtract_once(rest, &longer_n), &longer_n).wrapping_resize()
    };

    let mut group = criterion.benchmark_group(format!("{} bits", 64 * L));
    group.sample_size(10);
    group.bench_function("reduce/barrett", |bencher| {
        bencher.iter(|| p.reduce_wide(black_box(&a), black_box(&b)))
    });
    group.bench_function("mul/barrett", |bencher| bencher.iter(|| p.mul(black_box(&a), black_box(&b))));
    group.bench_function("pow/barrett", |bencher| bencher.iter(|| p.pow(black_box(&a), black_box(&b))));
    macro_rules! baselines {
        ($($scheme:ident),*) => {$(
            assert_eq!(pow($scheme, &a, &b), p.pow(&a, &b));
            group.bench_function(concat!("reduce/", stringify!($scheme)), |bencher| bencher.iter(|| $scheme(black_box((a, b)))));
            group.bench_function(concat!("pow/", stringify!($scheme)), |bencher| bencher.iter(|| pow($scheme, black_box(&a), black_box(&b))));
        )*};
    }
    baselines!(division, nayuki, handbook);
}

criterion_group!(benches, schemes::<4, 5, 8>, schemes::<32, 33, 64>);
criterion_main!(benches);
