//! Transforms of the lengths and primes of homomorphic encryption.

use crate::race::{is_wanted, race, side, time};
use barrett::word::{Barrett32, Barrett64, RuntimeNtt32, RuntimeNtt64, RuntimePrepared32, RuntimePrepared64};
use num_bigint::BigUint;
use rand::{RngExt, SeedableRng, rngs::StdRng};
use tfhe_ntt::{prime32, prime64};

/// Returns the largest prime of `bits` bits that has a negacyclic transform of this length.
fn prime(bits: u32, len: usize) -> u64 {
    let largest = u64::MAX >> (64 - bits);
    tfhe_ntt::prime::largest_prime_in_arithmetic_progression64(2 * len as u64, 1, 0, largest).unwrap()
}

/// Words that start `offset` words past a cache line, so that no side is luckier than another.
struct Buffer<W> {
    words: Vec<W>,
    offset: usize,
}

impl<W: Copy> Buffer<W> {
    fn new(words: &[W], offset: usize) -> Self {
        let mut buffer = Self { words: vec![words[0]; words.len() + 64], offset };
        buffer.as_mut().copy_from_slice(words);
        buffer
    }

    fn range(&self) -> std::ops::Range<usize> {
        let start = self.words.as_ptr().align_offset(64) + self.offset;
        start..start + self.words.len() - 64
    }
}

impl<W: Copy> AsRef<[W]> for Buffer<W> {
    fn as_ref(&self) -> &[W] {
        &self.words[self.range()]
    }
}

impl<W: Copy> AsMut<[W]> for Buffer<W> {
    fn as_mut(&mut self) -> &mut [W] {
        let range = self.range();
        &mut self.words[range]
    }
}

macro_rules! width {
    ($module:ident, $Barrett:ident, $Ntt:ident, $Prepared:ident, $Plan:ty, $Word:ident) => {
        mod $module {
            use super::*;

            fn polynomial(q: $Word, len: usize, seed: u64, offset: usize) -> Buffer<$Word> {
                let mut rng = StdRng::seed_from_u64(seed);
                Buffer::new(&Vec::from_iter((0..len).map(|_| rng.random_range(0..q))), offset)
            }

            fn ring(q: $Word, len: usize) -> $Ntt<Vec<$Word>> {
                let q = $Barrett::new(q);
                $Ntt::negacyclic(q, q.root_of_unity(2 * len), len, vec![0; $Ntt::table_len(len)])
            }

            /// Each side multiplies by a polynomial that it has transformed in advance. We have prepared it too.
            pub fn product(points: &str, len: usize, bits: u32) {
                let work = format!("`forward`, `mul` and `inverse`: {points} points, {bits} bits");
                if !is_wanted(&work) {
                    return;
                }
                let q = prime(bits, len) as $Word;
                let (ring, plan) = (ring(q, len), <$Plan>::try_new(len, q).unwrap());
                let [f, f_again, mut g, mut g_again] = [1, 1, 2, 2].map(|seed| polynomial(q, len, seed, 0));
                ring.forward(g.as_mut());
                plan.fwd(g_again.as_mut());
                let mut prepared = $Prepared::empty(Buffer::new(&vec![0; $Prepared::buffer_len(len)], 0));
                ring.prepare(&mut prepared, g.as_ref());
                let ours = |f: &mut Buffer<_>| {
                    ring.forward(f.as_mut());
                    ring.mul_prepared(f.as_mut(), &prepared);
                    ring.inverse(f.as_mut());
                };
                let unprepared = |f: &mut Buffer<_>| {
                    ring.forward(f.as_mut());
                    ring.mul(f.as_mut(), g.as_ref());
                    ring.inverse(f.as_mut());
                };
                let theirs = |f: &mut Buffer<_>| {
                    plan.fwd(f.as_mut());
                    plan.mul_assign_normalize(f.as_mut(), g_again.as_ref());
                    plan.inv(f.as_mut());
                };
                let read = |f: &Buffer<$Word>| Vec::from_iter(f.as_ref().iter().map(|&x| BigUint::from(x)));
                race(
                    &work,
                    vec![
                        side("barrett", f, ours, read),
                        side("tfhe-ntt", f_again, theirs, read),
                        side("ours unprepared", polynomial(q, len, 1, 0), unprepared, read),
                    ],
                );
            }

            /// Compares our own times for an equal number of butterflies.
            pub fn cliffs(bits: u32) {
                let turn = |name, log: usize, offset| {
                    let (q, len) = (prime(bits, 1 << 17) as $Word, 1 << log);
                    let (ring, repeats) =
                        (ring(q, len), ((17 << 17) as f64 / (log << log) as f64).round() as usize);
                    let step = move |f: &mut Buffer<_>| (0..repeats).for_each(|_| ring.forward(f.as_mut()));
                    side(name, polynomial(q, len, 1, offset), step, |_| [])
                };
                time(
                    &format!("As many butterflies as 2^17 points have, in `forward`s of 2^12, {bits} bits"),
                    vec![
                        turn("barrett", 12, 0),
                        turn("ours of 2^17", 17, 0),
                        turn("ours of 2^8", 8, 0),
                        turn("ours unaligned", 12, 1),
                    ],
                );
            }
        }
    };
}

width!(bits32, Barrett32, RuntimeNtt32, RuntimePrepared32, prime32::Plan, u32);
width!(bits64, Barrett64, RuntimeNtt64, RuntimePrepared64, prime64::Plan, u64);

pub fn run() {
    bits32::product("1,024", 1024, 30);
    bits32::product("2,048", 2048, 32);
    bits64::product("4,096", 4096, 50);
    bits64::product("32,768", 32768, 61);
    bits64::product("2,048", 2048, 64);
    bits32::cliffs(30);
    bits64::cliffs(50);
}
