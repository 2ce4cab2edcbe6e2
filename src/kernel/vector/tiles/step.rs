//! The three products of a step on tiles. Each goes through its *diagonals*: the pairs of tiles whose positions have the same sum.

use super::window::{TILE, Tile, Window};
use crate::arch::{Lanes, Mul52, Mul52Lanes};
use crate::limbs::each;
use core::ops::Range;

/// Returns the tiles that take part in diagonal `k` of a product of two numbers of `len` tiles.
#[inline(always)]
fn diagonal(k: usize, len: usize) -> Range<usize> {
    (k + 1).saturating_sub(len)..len.min(k + 1)
}

/// Sets `out` to the clean digits of `a·b`.
#[inline(always)]
pub(super) fn mul(engine: impl Mul52, out: &mut [Tile], a: &[Tile], b: &[Tile]) {
    let mut window = Window::new(engine);
    for (k, out) in out.iter_mut().enumerate() {
        window.add_diagonal(&a[diagonal(k, a.len())], &b[diagonal(k, a.len())], |_| true);
        let columns = window.slide();
        window.write::<true>(out, columns);
    }
}

/// Sets `out` to the clean digits of `a²`.
#[inline(always)]
pub(super) fn square<E: Mul52>(engine: E, out: &mut [[Tile; 2]], a: &[Tile]) {
    let mut window = Window::new(engine);
    for (middle, out) in out.iter_mut().enumerate() {
        square_diagonal::<E, 0>(engine, &mut window, &mut out[0], a, middle);
        square_diagonal::<E, 1>(engine, &mut window, &mut out[1], a, middle);
    }
}

/// Makes diagonal `2·middle + ODD` of a square. The window holds each product of different digits once.
#[inline(always)]
fn square_diagonal<E: Mul52, const ODD: usize>(
    engine: E,
    window: &mut Window<E>,
    out: &mut Tile,
    a: &[Tile],
    middle: usize,
) {
    let Range { start, end } = diagonal(2 * middle + ODD, a.len());
    window.add_diagonal(&a[middle + 1..end], &a[start..], |_| true);
    if ODD == 0 {
        window.add_product(&a[middle], &a[middle], |i, j, _| i < j);
    }
    let mut columns = window.slide();
    each!(i in 0..TILE => {
        let (column, twice) = (ODD * TILE + i, columns[i].add(columns[i]));
        let digit = engine.load(&a[middle][column / 2]);
        columns[i] = if column % 2 == 0 { twice.mul_add_low(digit, digit) } else { twice.mul_add_high(digit, digit) };
    });
    window.write::<true>(out, columns);
}

/// Sets `q` to factors that are the top half of `a·b`, or one less. It computes one guard column, and none below.
#[inline(always)]
pub(super) fn mul_high(engine: impl Mul52, q: &mut [Tile], a: &[Tile], b: &[Tile]) {
    let (mut window, len) = (Window::new(engine), q.len());
    window.add_diagonal(&a[..len - 1], b, |column| column == 2 * TILE - 1);
    window.slide();
    window.add_diagonal(a, b, |column| column >= TILE - 1);
    let guard = window.slide()[TILE - 1];
    window.digit::<false>(guard);
    for (k, q) in q.iter_mut().enumerate() {
        window.add_diagonal(&a[k + 1..], &b[k + 1..], |_| true);
        let columns = window.slide();
        window.write::<false>(q, columns);
    }
}

/// Sets `out` to the clean digits of the low half of `x + a·b`.
#[inline(always)]
pub(super) fn mul_add_low<E: Mul52>(engine: E, out: &mut [Tile], x: &[Tile], a: &[Tile], b: &[Tile]) {
    let (mut window, last) = (Window::new(engine), out.len() - 1);
    for k in 0..last {
        window.add_diagonal(&a[..=k], b, |_| true);
        write_sum(engine, &mut window, &mut out[k], &x[k]);
    }
    window.add_diagonal(a, b, |column| column < TILE);
    write_sum(engine, &mut window, &mut out[last], &x[last]);
}

#[inline(always)]
fn write_sum<E: Mul52>(engine: E, window: &mut Window<E>, out: &mut Tile, x: &Tile) {
    let mut columns = window.slide();
    each!(i in 0..TILE => columns[i] = columns[i].add(engine.load(&x[i])));
    window.write::<true>(out, columns);
}
