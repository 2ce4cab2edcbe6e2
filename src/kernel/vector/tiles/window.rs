//! The running sums of a product of long numbers, one *tile* of digits at a time.

use crate::arch::{IFMA_BITS, IFMA_MASK, Lanes, Mul52, Mul52Lanes};
use crate::limbs::each;

/// The digits of a tile. The product of two tiles, its sums and its factors just fit in the 32 registers.
pub(super) const TILE: usize = 5;

/// Five digits of eight numbers.
pub(super) type Tile = [[u64; 8]; TILE];

/// The ten columns that the products of tiles of one weight fall in, and the carry into them.
pub(super) struct Window<E: Mul52> {
    engine: E,
    /// The low and the high halves of the products have sums of their own, which shortens the chains of dependent instructions.
    sums: [[E::Lanes; 2 * TILE]; 2],
    carry: E::Lanes,
}

impl<E: Mul52> Window<E> {
    #[inline(always)]
    pub(super) fn new(engine: E) -> Self {
        Self { engine, sums: [[engine.splat(0); _]; 2], carry: engine.splat(0) }
    }

    /// Adds each half of each `a[i]·b[j]` that is `wanted`, which gets `i`, `j` and the half's column.
    #[inline(always)]
    pub(super) fn add_product(&mut self, a: &Tile, b: &Tile, wanted: impl Fn(usize, usize, usize) -> bool) {
        let [lows, highs] = &mut self.sums;
        each!(i in 0..TILE => each!(j in 0..TILE => {
            let (a, b) = (self.engine.load(&a[i]), self.engine.load(&b[j]));
            if wanted(i, j, i + j) {
                lows[i + j] = lows[i + j].mul_add_low(a, b);
            }
            if wanted(i, j, i + j + 1) {
                highs[i + j + 1] = highs[i + j + 1].mul_add_high(a, b);
            }
        }));
    }

    /// Adds the products of `a`, from its first tile up, with `b`, from its last tile down. Needs equal lengths.
    #[inline(always)]
    pub(super) fn add_diagonal(&mut self, a: &[Tile], b: &[Tile], wanted: impl Fn(usize) -> bool) {
        let b = &b[..a.len()];
        each!(i in 0..a.len() => self.add_product(&a[i], &b[a.len() - 1 - i], |_, _, column| wanted(column)));
    }

    /// Returns the low five columns, and moves the others down.
    #[inline(always)]
    pub(super) fn slide(&mut self) -> [E::Lanes; TILE] {
        let ([lows, highs], zero) = (self.sums, self.engine.splat(0));
        let mut columns = [zero; TILE];
        self.sums = [[zero; _]; 2];
        each!(i in 0..TILE => {
            columns[i] = lows[i].add(highs[i]);
            (self.sums[0][i], self.sums[1][i]) = (lows[TILE + i], highs[TILE + i]);
        });
        columns
    }

    /// Adds the carry to a column, and returns its digit. Without `CLEAN`, the carry out is left above that digit.
    #[inline(always)]
    pub(super) fn digit<const CLEAN: bool>(&mut self, column: E::Lanes) -> [u64; 8] {
        let sum = column.add(self.carry);
        self.carry = sum.shr(IFMA_BITS);
        if CLEAN { sum.and(self.engine.splat(IFMA_MASK)) } else { sum }.to_array()
    }

    /// `digit` for each column of a tile.
    #[inline(always)]
    pub(super) fn write<const CLEAN: bool>(&mut self, out: &mut Tile, columns: [E::Lanes; TILE]) {
        each!(i in 0..TILE => out[i] = self.digit::<CLEAN>(columns[i]));
    }
}
