//! The butterflies of a transform, in an order that converts each coefficient to lanes only a few times.
//!
//! A *layer* splits each block, a polynomial modulo `X^(2d) − s²`, into its remainders modulo `X^d − s` and `X^d + s`. That
//! leaves the values in bit-reversed order. A *pass* copies some coefficients into lanes, takes them through several layers, and
//! writes them back. The lanes hold neighbouring coefficients of one block, until the blocks are shorter than a vector. Then
//! squares of lanes are transposed, so that each lane has a block of its own.

use super::ResidueLike;
use crate::arch::guarded;
use crate::limbs::wipe;
use crate::packed::dispatch::{Job, Lanewise};
use crate::residue::{ConstModulus, Residue};

/// Entry `i` holds the `s` of block `i` in any layer, which is the root to the power of `i` reversed, and then its Shoup ratio.
#[derive(Clone, Copy)]
pub(super) struct Table<'a, const L: usize>(pub(super) &'a [u64]);

impl<'a, const L: usize> Table<'a, L> {
    /// The words of an entry.
    pub(super) const ENTRY: usize = 2 * L + 1;

    /// Writes the `len / 2` entries for a root of order `len`.
    pub(super) fn fill<M: ConstModulus<L>>(words: &mut [u64], root: Residue<M, L>, len: usize) {
        let mut power = Residue::ONE;
        for exponent in 0..len / 2 {
            let entry = &mut words[reversed(exponent, len / 2) * Self::ENTRY..][..Self::ENTRY];
            entry[..L].copy_from_slice(&power.value.0);
            entry[L..].copy_from_slice(&power.shoup().ratio.as_flattened()[..=L]);
            power *= root;
        }
    }

    /// Returns so many entries, or none if the table ends before them.
    #[inline(always)]
    fn entries(self, first: usize, count: usize) -> &'a [u64] {
        self.0.get(first * Self::ENTRY..(first + count) * Self::ENTRY).unwrap_or_default()
    }

    #[inline(always)]
    fn entry(self, block: usize) -> &'a [u64] {
        &self.0[block * Self::ENTRY..][..Self::ENTRY]
    }
}

/// Reverses the bits of an index below `count`, which is a power of two.
#[inline(always)]
fn reversed(index: usize, count: usize) -> usize {
    index.reverse_bits().unbounded_shr(usize::BITS - count.trailing_zeros())
}

/// The forward transform of `f`, in bit-reversed order. Its length is at least the square of the lanes.
pub(super) struct Passes<'a, T, const L: usize> {
    pub(super) f: &'a mut [T],
    pub(super) table: Table<'a, L>,
}

impl<T: ResidueLike<L>, const L: usize> Job<T::Modulus, L> for Passes<'_, T, L> {
    fn run<F: Lanewise<T::Modulus, L>>(&mut self, engine: F::Engine) {
        // A pass keeps at most 48 KiB of packed values on the stack.
        if const { size_of::<F>() <= 384 } {
            self.with_rows::<F, 128>(engine);
        } else if const { size_of::<F>() <= 768 } {
            self.with_rows::<F, 64>(engine);
        } else {
            self.with_rows::<F, 16>(engine);
        }
    }
}

impl<T: ResidueLike<L>, const L: usize> Passes<'_, T, L> {
    /// The rows are scratch memory, too large for the guard around the transform to reach below.
    #[inline(never)]
    fn with_rows<F: Lanewise<T::Modulus, L>, const ROWS: usize>(&mut self, engine: F::Engine) {
        let zero = F::splat(engine, &Residue::ZERO);
        let rows = &mut [zero; ROWS];
        guarded(|| wipe::slice::<L>(F::COUNT > 1), || split_block(engine, rows, self.table, self.f, 0));
        rows.fill(zero);
        core::hint::black_box(rows);
    }
}

/// Takes one block through all its layers, in passes that fill at most all the `rows`.
fn split_block<T: ResidueLike<L>, F: Lanewise<T::Modulus, L>, const L: usize>(
    engine: F::Engine,
    rows: &mut [F],
    table: Table<'_, L>,
    f: &mut [T],
    block: usize,
) {
    let (left, most) = ((f.len() / F::COUNT).ilog2(), rows.len().ilog2());
    // The last pass reads memory in order, so it takes all the layers that it can. Two before it share the rest evenly.
    let layers = match left.saturating_sub(most) {
        0 => left,
        earlier if earlier <= most => earlier,
        earlier => earlier.div_ceil(2).min(most),
    };
    let (stride, is_last) = (f.len() >> layers, layers == left);
    F::enter(
        engine,
        #[inline(always)]
        || {
            let rows = &mut rows[..1 << layers];
            for column in 0..stride / F::COUNT {
                let place = |row: usize| row * stride + column * F::COUNT;
                for (i, row) in rows.iter_mut().enumerate() {
                    let group = &f[place(i)..][..F::COUNT];
                    *row = F::gather(engine, |lane| *group[lane].limbs());
                    if let Some(next) = f.get(place(i) + F::COUNT..place(i) + 2 * F::COUNT) {
                        F::prefetch(engine, next);
                    }
                }
                butterflies(
                    rows,
                    #[inline(always)]
                    |layer, part| {
                        // The first block of each layer has s = 1.
                        let block = (block << layer) + part;
                        if block == 0 { None } else { Some(F::splat_twiddle(engine, table.entry(block))) }
                    },
                );
                if is_last {
                    return split_rows(engine, rows, table, f, block << layers);
                }
                for (i, row) in rows.iter().enumerate() {
                    let group = &mut f[place(i)..][..F::COUNT];
                    row.scatter(|lane, limbs| *group[lane].limbs_mut() = limbs);
                }
            }
        },
    );
    for part in 0..if is_last { 0 } else { 1 << layers } {
        split_block(engine, rows, table, &mut f[part * stride..][..stride], (block << layers) + part);
    }
}

/// Makes the layers within each of the `rows`, which are the blocks from `first` up, and writes their values to `f`.
#[inline(always)]
fn split_rows<T: ResidueLike<L>, F: Lanewise<T::Modulus, L>, const L: usize>(
    engine: F::Engine,
    rows: &mut [F],
    table: Table<'_, L>,
    f: &mut [T],
    first: usize,
) {
    for i in 0..rows.len() / F::COUNT {
        let (square, f) =
            (&mut rows[i * F::COUNT..][..F::COUNT], &mut f[i * F::COUNT * F::COUNT..][..F::COUNT * F::COUNT]);
        F::transpose(square);
        butterflies(
            square,
            #[inline(always)]
            |layer, part| {
                let start = (first + i * F::COUNT) << layer;
                F::prefetch(engine, table.entries(start + (((2 << layer) + part) * F::COUNT), F::COUNT));
                Some(F::gather_twiddles(engine, |lane| table.entry(start + (lane << layer) + part)))
            },
        );
        for (position, row) in square.iter().enumerate() {
            row.scatter(|lane, limbs| *f[lane * F::COUNT + position].limbs_mut() = limbs);
        }
    }
}

/// Moves each element to the index whose bits are the reverse of its own.
///
/// An index has some top bits, some middle bits, and as many low bits as top ones. All elements with the same middle bits move
/// together, so that whole cache lines are read and written.
pub(super) fn reverse_order<T>(f: &mut [T]) {
    let side = if f.len() >= 64 { 8 } else { 1 };
    let middles = if f.len() >= 64 { f.len() / 64 } else { f.len() };
    for middle in 0..middles {
        let other = reversed(middle, middles);
        for top in 0..if middle <= other { side } else { 0 } {
            for low in 0..side {
                let i = (top * middles + middle) * side + low;
                let j = (reversed(low, side) * middles + other) * side + reversed(top, side);
                if middle < other || i < j {
                    f.swap(i, j);
                }
            }
        }
    }
}

/// Takes `rows` through all the layers that they have. `twiddles` gives the `s` of each part of each layer, or none for 1.
#[inline(always)]
fn butterflies<M: ConstModulus<L>, F: Lanewise<M, L>, const L: usize>(
    rows: &mut [F],
    twiddles: impl Fn(u32, usize) -> Option<F::Twiddles>,
) {
    for layer in 0..rows.len().ilog2() {
        let distance = rows.len() >> (layer + 1);
        for part in 0..1 << layer {
            let (lows, highs) = rows[2 * part * distance..][..2 * distance].split_at_mut(distance);
            let s = twiddles(layer, part);
            for i in 0..distance {
                let product = match &s {
                    Some(s) => highs[i].mul_twiddles(s),
                    None => highs[i],
                };
                (lows[i], highs[i]) = (lows[i] + product, lows[i] - product);
            }
        }
    }
}
