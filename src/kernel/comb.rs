//! Powers of a fixed base, by Lim and Lee's comb (*More flexible exponentiation with precomputation*, 1994).
//!
//! The exponent is cut into pieces of `spacing` bits, and piece `i` is an exponent of `g_i = base^(2^(i·spacing))`.
//! The table has a *block* for each group of `teeth` pieces, which holds the product of every subset of their `g_i`.
//! So one product takes in a bit from each piece of a group, and all pieces share `spacing` squarings.

use super::element::Element;
use super::monoid::{Chain, Exponent, Monoid};
use super::scan::{self, BLOCK, Table};
use super::window::MOST_ENTRIES;
use crate::limbs::wipe;

/// The layout of a table.
#[derive(Clone, Copy)]
pub(crate) struct Comb {
    teeth: usize,
    blocks: usize,
    pub(crate) spacing: usize,
}

/// How an entry of the table follows from those before it.
pub(crate) enum Entry {
    One,
    Base,
    /// This entry, squared `spacing` times.
    Raised(usize),
    Product(usize, usize),
}

impl Comb {
    /// Returns the layout in at most `entries ≥ 2` entries, for exponents of so many `bits`.
    pub(crate) const fn new(entries: usize, bits: usize) -> Self {
        // Each product reads a whole block, so longer blocks would cost more than they save.
        let teeth = if entries < MOST_ENTRIES { entries } else { MOST_ENTRIES }.ilog2() as usize;
        let (blocks, mut spacing) = (entries >> teeth, 0);
        while spacing * teeth * blocks < bits {
            // Opaque, or the optimiser divides.
            spacing = core::hint::black_box(spacing + 1);
        }
        Self { teeth, blocks, spacing }
    }

    /// Returns how many entries are used.
    pub(crate) const fn len(&self) -> usize {
        self.blocks << self.teeth
    }

    pub(crate) const fn entry(&self, i: usize) -> Entry {
        let (size, lowest) = (1 << self.teeth, i & i.wrapping_neg());
        match i & (size - 1) {
            0 => Entry::One,
            1 if i == 1 => Entry::Base,
            // The first tooth of a block follows the last one of the block before.
            1 => Entry::Raised(i - 1 - size / 2),
            subset if subset == lowest => Entry::Raised(i - lowest / 2),
            subset => Entry::Product(i - lowest, i - subset + lowest),
        }
    }
}

/// The power of the base of a table by a secret exponent.
pub(super) struct CombPower<'a, T, const L: usize> {
    pub(super) comb: Comb,
    pub(super) table: &'a [T],
    /// The limbs of the modulus.
    pub(super) limbs: usize,
    pub(super) exponent: Exponent<'a>,
}

impl<T: Element<L>, const L: usize> Chain for CombPower<'_, T, L> {
    fn scratch(&self, len: usize, _: usize) -> usize {
        len
    }

    fn run(&self, monoid: &mut dyn Monoid, x: &mut [u64], factor: &mut [u64]) {
        self.walk(monoid, x, factor);
        // Its entries lie below the scratch memory, deeper than any kernel goes.
        wipe::temporaries::<L>();
    }
}

impl<T: Element<L>, const L: usize> CombPower<'_, T, L> {
    #[inline(never)]
    fn walk(&self, monoid: &mut dyn Monoid, x: &mut [u64], factor: &mut [u64]) {
        let Comb { teeth, blocks, spacing } = self.comb;
        x.fill(0);
        x[0] = 1;
        for bit in (0..spacing.min(self.exponent.len)).rev() {
            monoid.square(x, usize::from(bit + 1 < spacing));
            for block in 0..blocks {
                let first = block * teeth * spacing + bit;
                if first >= self.exponent.len {
                    break;
                }
                let subset =
                    (0..teeth).fold(0, |subset, i| subset | self.exponent.bits(first + i * spacing, 1) << i);
                let entry = self.lookup(block, subset as u64);
                factor.fill(0);
                monoid.load(factor, &entry[..self.limbs]);
                monoid.mul(x, Some(factor));
            }
        }
    }

    /// Returns entry `index` of one block of the table, and reads all of that block.
    #[inline(never)]
    fn lookup(&self, block: usize, index: u64) -> [u64; L] {
        let (mut found, entries) = ([0; L], 1 << self.comb.teeth);
        let block = Elements(&self.table[block * entries..]);
        if const { L < BLOCK } {
            scan::lookup_in_blocks::<L>(&mut found, block, entries, index);
        } else if const { L <= 2 * BLOCK } {
            // A constant length is worth reading some zeros.
            scan::lookup(&mut found, block, entries, index);
        } else {
            scan::lookup(&mut found[..self.limbs.max(BLOCK)], block, entries, index);
        }
        found
    }
}

#[derive(Clone, Copy)]
struct Elements<'a, T, const L: usize>(&'a [T]);

impl<T: Element<L>, const L: usize> Table for Elements<'_, T, L> {
    #[inline(always)]
    fn words(&self, i: usize, start: usize) -> &[u64] {
        &self.0[i].limbs()[start..]
    }

    #[inline(always)]
    fn limited_to(self, entries: usize) -> Self {
        Self(&self.0[..entries])
    }
}
