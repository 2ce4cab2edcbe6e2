//! For each timed probe, a control that moves the same secrets through memory with none of the crate's code.
//!
//! A control copies the same operands and results as its probe. In place of each product it makes the loads and stores
//! of a schoolbook product and its reduction, with XOR for arithmetic. It does not copy the kernel's own spills.

use crate::digest::Digest;
use crate::list::{DOT, SLICE, WORDS};
use crate::{Kind, Probe, Runner, Secrets};
use std::array::from_fn;
use std::hint::black_box;
use std::ops::BitXorAssign;

/// Hands `runner` the control of a probe.
pub fn run(secrets: &Secrets, runner: Runner<'_>, group: &'static str, name: &'static str) {
    let offer = &mut |run: &dyn Fn() -> u64| runner(Probe { group, name, kind: Kind::Silent, run });
    match group {
        "ntt16/12" => polynomials(secrets, name, offer),
        "word32/12" => words(secrets.a.map(|x| x as u32), secrets.b.map(|x| x as u32), name, offer),
        "word64/50" | "word64/61" => words(secrets.a, secrets.b, name, offer),
        "secret/256" => limbs::<4>(secrets, name, offer),
        "secret/1024" => limbs::<16>(secrets, name, offer),
        _ => panic!("{group} has no controls"),
    }
}

type Offer<'a> = &'a mut dyn FnMut(&dyn Fn() -> u64);

/// Changes a copy of `x` in memory, as a probe of an operation in place does.
fn update<T: Copy + Digest>(x: &T, change: impl FnOnce(&mut T)) -> u64 {
    let mut out = *x;
    change(black_box(&mut out));
    black_box(out).digest()
}

fn words<W: Copy + BitXorAssign + Digest>(a: [W; 33], b: [W; 33], name: &str, offer: Offer<'_>) {
    let [xs, ys] = &[a, b].map(|x| from_fn::<_, WORDS, _>(|i| x[i & 31]));
    match name {
        // These stay in registers.
        "pow" | "invert" => offer(&|| black_box([xs[0], ys[0]]).digest()),
        "mul_slice" => offer(&|| update(xs, |out| out.iter_mut().zip(ys).for_each(|(x, &y)| *x ^= y))),
        "mul_shoup_slice" => offer(&|| update(xs, |out| out.iter_mut().for_each(|x| *x ^= ys[0]))),
        _ => panic!("{name} has no control"),
    }
}

/// ML-KEM's polynomials, whose transforms have seven layers.
fn polynomials(secrets: &Secrets, name: &str, offer: Offer<'_>) {
    let [f, g] = &[secrets.a, secrets.b].map(|x| from_fn::<_, 256, _>(|i| x[i & 31] as u16));
    let mix = |xs: &mut [u16], ys: &[u16]| xs.iter_mut().zip(ys).for_each(|(x, y)| *x ^= y.rotate_left(1));
    let layers = |out: &mut [u16; 256]| {
        for _ in 0..7 {
            let (low, high) = black_box(&mut *out).split_at_mut(128);
            mix(low, high);
            mix(high, low);
        }
    };
    match name {
        "forward" | "inverse" => offer(&|| update(f, layers)),
        "mul" => offer(&|| update(f, |out| mix(out, g))),
        "dot" => {
            offer(&|| update(f, |out| black_box([*f, *g, *g, *g]).iter().for_each(|term| mix(out, term))))
        }
        _ => panic!("{name} has no control"),
    }
}

fn limbs<const L: usize>(secrets: &Secrets, name: &str, offer: Offer<'_>) {
    let [a, b, n] = &[secrets.a, secrets.b, secrets.n].map(|x| from_fn::<_, L, _>(|i| x[i]));
    let xs = &from_fn::<_, DOT, _>(|i| [*a, *b][i % 2]);
    let few = xs.first_chunk::<SLICE>().unwrap();
    match name {
        "mul" => offer(&|| [product(a, b, n), product(a, a, n)].digest()),
        "pow" => offer(&|| power(a, n).digest()),
        "invert" => offer(&|| inverse(a, n).digest()),
        "mul_slice" => offer(&|| {
            let mut out = *few;
            black_box(&mut out).iter_mut().zip(&xs[1..]).for_each(|(x, y)| *x = product(x, y, n));
            out.digest()
        }),
        "dot" => offer(&|| {
            let mut sum = [[0; L]; 2];
            xs.iter().for_each(|x| rows(&mut sum, x, x));
            product(&sum[0], &sum[1], n).digest()
        }),
        _ => panic!("{name} has no control"),
    }
}

/// Updates `sum` in memory as the rows of a schoolbook product do.
#[inline(never)]
fn rows<const L: usize>(sum: &mut [[u64; L]; 2], x: &[u64; L], y: &[u64; L]) {
    for (i, x) in x.iter().enumerate() {
        // The rotation keeps equal operands from cancelling.
        let x = x.rotate_left(1);
        sum.as_flattened_mut()[i..].iter_mut().zip(y).for_each(|(limb, y)| *limb ^= x ^ y);
    }
}

/// A product, and then the two half products of Barrett's step as one whole.
fn product<const L: usize>(x: &[u64; L], y: &[u64; L], n: &[u64; L]) -> [u64; L] {
    let mut sum = [[0; L]; 2];
    rows(&mut sum, x, y);
    let high = sum[1];
    rows(&mut sum, &high, n);
    sum[0]
}

/// A 64-bit exponent in windows of four bits, each of which reads the whole table.
fn power<const L: usize>(base: &[u64; L], n: &[u64; L]) -> [u64; L] {
    let mut table = [*base; 16];
    (2..16).for_each(|i| table[i] = product(&table[i - 1], base, n));
    (1..16).fold(*base, |x, _| {
        let entry = black_box(&table).iter().fold([0; L], |sum, entry| from_fn(|i| sum[i] ^ entry[i]));
        product(&(0..4).fold(x, |x, _| product(&x, &x, n)), &entry, n)
    })
}

/// About three batches of division steps for each limb, each of which rewrites four numbers.
fn inverse<const L: usize>(x: &[u64; L], n: &[u64; L]) -> [u64; L] {
    let mut state = [[*n, *x], [*x, *n]];
    for _ in 0..3 * L {
        for [f, g] in black_box(&mut state) {
            f.iter_mut().zip(g).for_each(|(f, g)| (*f, *g) = (*g, *f ^ g.rotate_left(1)));
        }
    }
    state[1][0]
}
