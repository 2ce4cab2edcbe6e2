//! The three products of a Barrett step on AVX2. Each leaves its column sums without carrying them.
//!
//! Eight digits of one factor, a *band*, stay in registers, each in every lane. The other factor is
//! *padded*: it has a vector of zeros below it and two above, so that it can be read at any digit.
//! Window `c` is its vectors `c` and `c + 1`, which hold digits `4c − 4` to `4c + 3`.

use crate::arch::{Lanes, Mul32, Mul32Lanes};

type Vectors = [[u64; 4]];

/// Four digits, each in every lane of a vector.
#[derive(Clone, Copy)]
struct Group<E: Mul32>(E, [E::Lanes; 4]);

impl<E: Mul32> Group<E> {
    #[inline(always)]
    fn new(engine: E, &[a, b, c, d]: &[u64; 4]) -> Self {
        Self(engine, [engine.splat(a), engine.splat(b), engine.splat(c), engine.splat(d)])
    }

    /// Returns the four digits of `window` that digit `s` takes to the window's own columns.
    #[inline(always)]
    fn partners(self, s: usize, window: &Vectors) -> E::Lanes {
        self.0.load(window[..2].as_flattened()[4 - s..].first_chunk().unwrap())
    }

    #[inline(always)]
    fn row(self, s: usize, window: &Vectors) -> E::Lanes {
        self.1[s].mul(self.partners(s, window))
    }

    /// Returns columns `4c` to `4c + 3` of the group times a factor, given its window `c`.
    #[inline(always)]
    fn times(self, window: &Vectors) -> E::Lanes {
        self.row(0, window).add(self.row(1, window)).add(self.row(2, window).add(self.row(3, window)))
    }

    /// Rows `s` and `s + 1` of a square, where digit `s` meets its own double in lane 0. They take
    /// half of a digit's own double, and leave the digits below it to those digits' rows.
    #[inline(always)]
    fn diagonal(self, s: usize, window: &Vectors) -> E::Lanes {
        let first = self.1[s].mul(self.partners(s, window).shr_each([1, 0, 0, 0]));
        first.add(self.1[s + 1].mul(self.partners(s + 1, window).shr_each([64, 64, 1, 0])))
    }

    /// The vector of a square after the first `diagonal`.
    #[inline(always)]
    fn past_diagonal(self, window: &Vectors) -> E::Lanes {
        self.row(0, window).add(self.row(1, window)).add(self.diagonal(2, window))
    }
}

#[inline(always)]
fn band<E: Mul32>(engine: E, [low, high]: &[[u64; 4]; 2]) -> [Group<E>; 2] {
    [Group::new(engine, low), Group::new(engine, high)]
}

/// Returns the lowest band of `x`, which may have only one vector.
#[inline(always)]
fn first_band<E: Mul32>(engine: E, x: &Vectors) -> [Group<E>; 2] {
    [Group::new(engine, &x[0]), Group::new(engine, x.get(1).unwrap_or(&[0; 4]))]
}

#[inline(always)]
fn add<E: Mul32>(engine: E, out: &mut [u64; 4], x: E::Lanes) {
    *out = engine.load(out).add(x).to_array();
}

/// Adds `pending` to `out`, and a band times one window for each of its vectors. Returns the vector above.
#[inline(always)]
fn sweep<E: Mul32>(
    out: &mut Vectors,
    [low, high]: [Group<E>; 2],
    b: &Vectors,
    mut pending: E::Lanes,
) -> E::Lanes {
    let b = &b[..out.len() + 1];
    for c in 0..out.len() {
        let window = &b[c..c + 2];
        let sum = pending.add(low.times(window));
        pending = high.times(window);
        add(low.0, &mut out[c], sum);
    }
    pending
}

/// Adds `x·y` to `out`, for a padded `y`.
#[inline(always)]
pub(super) fn mul<E: Mul32>(engine: E, out: &mut Vectors, x: &Vectors, y: &Vectors) {
    let (len, mut i) = (x.len(), 0);
    while i < len {
        let (above, out) = out[i..][..len + 2].split_last_mut().unwrap();
        *above = sweep(out, first_band(engine, &x[i..]), y, engine.splat(0)).to_array();
        i += 2;
    }
}

/// Adds `x²` to `out`, given `2x`, padded.
#[inline(always)]
pub(super) fn square<E: Mul32>(engine: E, mut out: &mut Vectors, mut x: &Vectors, doubled: &Vectors) {
    let mut b = &doubled[..x.len() + 3];
    while let Some((digits, rest)) = x.split_first_chunk() {
        let ([low, high], row) = (band(engine, digits), &mut out[..x.len() + 2]);
        add(engine, &mut row[0], low.diagonal(0, b));
        add(engine, &mut row[1], low.past_diagonal(&b[1..]));
        add(engine, &mut row[2], high.diagonal(0, &b[1..]).add(low.times(&b[2..])));
        let (above, row) = row[3..].split_last_mut().unwrap();
        *above = sweep(row, [low, high], &b[3..], high.past_diagonal(&b[2..])).to_array();
        (out, x, b) = (&mut out[4..], rest, &b[2..]);
    }
    if let [digits] = x {
        let last = Group::new(engine, digits);
        add(engine, &mut out[0], last.diagonal(0, b));
        add(engine, &mut out[1], last.past_diagonal(&b[1..]));
    }
}

/// Sets `out` to the columns of `top·mu` from `D − 1` up, for `D` digits of `top`, given `mu·β`, padded.
#[inline(always)]
pub(super) fn mul_high<E: Mul32>(engine: E, out: &mut Vectors, top: &Vectors, mu: &Vectors) {
    let (len, zero) = (top.len(), engine.splat(0).to_array());
    let (out, mu, (odd, bands)) = (&mut out[..len + 1], &mu[..len + 2], top.as_rchunks());
    out[..2].copy_from_slice(&[zero; 2]);
    if let [digits] = odd {
        out[0] = Group::new(engine, digits).times(&mu[len..]).to_array();
    }
    let mut reach = odd.len() + 1;
    for digits in bands {
        let ([low, high], b) = (band(engine, digits), &mu[len - reach..]);
        let (out, above) = out[..reach + 2].split_at_mut(reach);
        above.copy_from_slice(&[sweep(out, [low, high], &b[1..], high.times(b)).to_array(), zero]);
        reach += 2;
    }
}

/// Adds as many columns of `q·b` as `out` holds, for a padded `b`.
#[inline(always)]
pub(super) fn mul_add_low<E: Mul32>(engine: E, out: &mut Vectors, q: &Vectors, b: &Vectors) {
    let (b, q) = (&b[..out.len() + 1], &q[..out.len() + 1]);
    let ((last, mut out), mut sum) = (out.split_last_mut().unwrap(), engine.splat(0));
    for digits in q.as_chunks().0 {
        let band = band(engine, digits);
        sum = sum.add(sweep(out, band, b, engine.splat(0))).add(band[0].times(&b[out.len()..]));
        let Some((_, rest)) = out.split_at_mut_checked(2) else { break };
        out = rest;
    }
    add(engine, last, sum);
}
