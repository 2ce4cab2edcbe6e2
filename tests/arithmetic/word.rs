//! Word arithmetic against `%`.

use crate::assert_panics;
use crate::support::{Case, case, check};
use barrett::Error;
use barrett::word::{Barrett16, Barrett32, Barrett64};
use num_bigint::BigUint;

macro_rules! word_tests {
    ($module:ident, $Barrett:ident, $Word:ident, $Double:ident, $SignedDouble:ident) => {
        mod $module {
            use super::*;

            /// Moduli on and beside every power of two, which includes each kernel's limit.
            fn limits() -> impl Iterator<Item = $Word> {
                let near =
                    |power: u32| [-2, -1, 0, 1].map(|offset| $Word::try_from((1i128 << power) + offset));
                (0..=$Word::BITS).flat_map(near).flatten().filter(|&n| n != 0)
            }

            fn assert_scalars(n: $Word, a: $Word, b: $Word) {
                let (q, wide) = ($Barrett::new(n), $Double::from);
                let rem = |x: $Double| (x % wide(n)) as $Word;
                let (product, joined) = (rem(wide(a) * wide(b)), wide(a) << $Word::BITS | wide(b));
                assert_eq!([q.mul(a, b), q.mul_shoup(a, q.shoup(b))], [product; 2]);
                assert_eq!([q.add(a, b), q.neg(a)], [rem(wide(a) + wide(b)), (n - a % n) % n]);
                assert_eq!(q.sub(a, b), rem(wide(a) + wide(n - b % n)));
                assert_eq!(BigUint::from(q.pow(a, b)), BigUint::from(a).modpow(&b.into(), &n.into()));
                let inverse = BigUint::from(a % n).modinv(&n.into()).map(|x| x.try_into().unwrap());
                assert_eq!([q.invert(a).into_option(), q.const_invert(a)], [inverse; 2]);
                for x in [joined, joined - joined % wide(n), (joined - joined % wide(n)).wrapping_sub(1)] {
                    assert_eq!((q.div_rem(x), q.reduce(x)), ((x / wide(n), rem(x)), rem(x)));
                    let (signed, n) = (x as $SignedDouble, $SignedDouble::from(n));
                    let rest = signed.rem_euclid(n);
                    assert_eq!(q.reduce_signed(signed), rest as $Word);
                    assert_eq!(
                        $SignedDouble::from(q.reduce_centered(signed)),
                        if 2 * rest > n { rest - n } else { rest }
                    );
                }

                let Ok(lazy) = q.try_lazy() else { return assert!(wide(n) * 2 - 1 > wide($Word::MAX)) };
                let results = [lazy.mul(a, b), lazy.mul_shoup(a, q.shoup(b)), lazy.reduce(joined)];
                assert!(results.iter().all(|&x| wide(x) < 2 * wide(n)));
                assert_eq!(results.map(|x| lazy.canonical(x)), [product, product, rem(joined)]);
                assert_eq!(lazy.canonical(a), a % n);
            }

            /// Runs all the kernels, with each operand in each role.
            pub fn assert_slices(n: $Word, xs: &[$Word], ys: &[$Word], zs: &[$Word], factor: $Word) {
                let (q, wide) = ($Barrett::new(n), $Double::from);
                let verify = |run: &dyn Fn(&mut [$Word]), exact: &dyn Fn(usize) -> $Double| {
                    let mut out = [&[0], xs].concat();
                    run(&mut out[1..]);
                    for i in 0..xs.len() {
                        assert_eq!(wide(out[i + 1]), exact(i) % wide(n), "{i} mod {n}");
                    }
                };
                verify(&|out| q.add_slice(out, ys), &|i| wide(xs[i]) + wide(ys[i]));
                verify(&|out| q.sub_slice(out, ys), &|i| wide(xs[i]) + wide(n - ys[i] % n));
                verify(&|out| q.mul_slice(out, ys), &|i| wide(xs[i]) * wide(ys[i]));
                verify(&|out| q.mul_shoup_slice(out, q.shoup(factor)), &|i| wide(xs[i]) * wide(factor));
                verify(&|out| q.mul_shoup_accumulate_slice(out, ys, q.shoup(factor)), &|i| {
                    wide(xs[i]) + wide(ys[i]) * wide(factor)
                });
                verify(&|out| q.mul_accumulate_slice(out, ys, zs), &|i| {
                    wide(xs[i]) + wide(ys[i]) * wide(zs[i])
                });
            }

            fn assert_all_triples(n: $Word, pool: &[$Word]) {
                let column = |step: u32| {
                    (0..pool.len().pow(3)).map(|i| pool[i / pool.len().pow(step) % pool.len()]).collect()
                };
                let [xs, ys, zs]: [Vec<$Word>; 3] = [0, 1, 2].map(column);
                assert_slices(n, &xs, &ys, &zs, pool[0]);
            }

            #[test]
            fn structured_operands() {
                check(4000, case($Word::BITS.into()), &mut |Case { n, a, b, c }| {
                    let [n, a, b, c] = [n, a, b, c].map(|x| $Word::try_from(x).unwrap());
                    assert_scalars(n, a, b);
                    assert_all_triples(n, &[a, b % n, c, n - 1]);
                });
            }

            #[test]
            fn extremes_at_every_limit() {
                for n in limits() {
                    let pool = [
                        n - 1,
                        0,
                        1,
                        n / 2,
                        n.wrapping_sub(2),
                        n,
                        n.wrapping_mul(2).wrapping_sub(1),
                        !0 / 2 + 1,
                        $Word::MAX,
                    ];
                    pool.iter().for_each(|&a| pool.iter().for_each(|&b| assert_scalars(n, a, b)));
                    assert_all_triples(n, &pool);
                }
            }

            #[test]
            fn one_unreduced_word_at_each_position_of_each_length() {
                for (len, n) in (0..=35)
                    .chain([83, 179])
                    .flat_map(|len| [3329, $Word::MAX / 5, $Word::MAX].map(|n| (len, n)))
                {
                    let good: Vec<$Word> = (1..=len).map(|i| n - i).collect();
                    assert_slices(n, &good, &good, &good, 17);
                    for position in 0..good.len() {
                        let mut bad = good.clone();
                        bad[position] = n;
                        assert_slices(n, &bad, &good, &good, 17);
                        assert_slices(n, &good, &bad, &good, 17);
                        assert_slices(n, &good, &good, &bad, 17);
                    }
                }
            }

            #[test]
            fn every_pair_modulo_3329() {
                let (q, all) = ($Barrett::new(3329), (0..3329).collect::<Vec<$Word>>());
                for a in 0..3329 {
                    let (mut products, mut fixed) = (vec![a; 3329], all.clone());
                    q.mul_slice(&mut products, &all);
                    q.mul_shoup_slice(&mut fixed, q.shoup(a));
                    assert!(
                        products == fixed
                            && all.iter().all(|&b| [products[b as usize], q.mul(a, b)]
                                == [($Double::from(a) * $Double::from(b) % 3329) as $Word; 2])
                    );
                }
            }

            #[test]
            fn misuse_is_refused() {
                let (q, other) = ($Barrett::new(7), $Barrett::new(11).shoup(3));
                assert_eq!($Barrett::try_new(0), Err(Error::ZeroModulus));
                assert_eq!($Barrett::new($Word::MAX / 2 + 2).try_lazy(), Err(Error::NoHeadroom));
                assert_panics("the modulus is zero", || $Barrett::new(0));
                assert_panics("too large for lazy reduction", || $Barrett::new($Word::MAX).lazy());
                assert_panics("different modulus", || q.mul_shoup(1, other));
                assert_panics("different modulus", || q.lazy().mul_shoup(1, other));
                assert_panics("different modulus", || q.mul_shoup_slice(&mut [], other));
                assert_panics("different modulus", || q.mul_shoup_accumulate_slice(&mut [], &[], other));
                assert_panics("differ in length", || q.mul_shoup_accumulate_slice(&mut [1], &[], q.shoup(1)));
                assert_panics("differ in length", || q.add_slice(&mut [1], &[]));
                assert_panics("differ in length", || q.sub_slice(&mut [], &[1]));
                assert_panics("differ in length", || q.mul_slice(&mut [1], &[]));
                assert_panics("differ in length", || q.mul_accumulate_slice(&mut [1], &[], &[1]));
                assert_panics("differ in length", || q.mul_accumulate_slice(&mut [1], &[1], &[]));
            }
        }
    };
}

word_tests!(bits16, Barrett16, u16, u32, i32);
word_tests!(bits32, Barrett32, u32, u64, i64);
word_tests!(bits64, Barrett64, u64, u128, i128);

/// Checks `a·b mod n` in every kernel of each width that holds the three.
pub fn assert_product(n: u64, a: u64, b: u64, product: u64) {
    assert_eq!(Barrett64::new(n).mul(a, b), product);
    bits64::assert_slices(n, &[a; 17], &[b; 17], &[a; 17], b);
    if let [Ok(n), Ok(a), Ok(b)] = [n, a, b].map(u32::try_from) {
        assert_eq!(u64::from(Barrett32::new(n).mul(a, b)), product);
        bits32::assert_slices(n, &[a; 17], &[b; 17], &[a; 17], b);
    }
}

#[test]
fn slices_reduce_the_words_that_are_not_below_the_modulus() {
    let mut xs = [5000, 2];
    Barrett32::new(3329).mul_slice(&mut xs, &[2, 2]);
    assert_eq!(xs, [13, 4]);
}

/// The direct remainder of a sum has no last subtraction to hide an error, so this tries its ends for every modulus.
#[test]
fn extreme_sums_modulo_every_16_bit_number() {
    for n in 1..=u16::MAX {
        let (q, top) = (Barrett16::new(n), u16::MAX - u16::MAX % n);
        let ends = [0, 1, n - 1, top - 1, top, u16::MAX];
        for (a, b) in ends.into_iter().flat_map(|a| ends.map(|b| (a, b))) {
            let exact = [1, -1].map(|sign| (i32::from(a) + sign * i32::from(b)).rem_euclid(n.into()) as u16);
            assert_eq!([q.add(a, b), q.sub(a, b)], exact, "{a} and {b} modulo {n}");
        }
    }
}
