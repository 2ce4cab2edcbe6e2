//! Powers of a fixed base, by Lim and Lee's comb (*More flexible exponentiation with precomputation*, 1994).
//!
//! The exponent is cut into pieces of `spacing` bits, and piece `i` is an exponent of `g_i = base^(2^(i·spacing))`.
//! The table has a *block* for each group of `teeth` pieces, which holds the product of every subset of their `g_i`.
//! So one product takes in a bit from each piece of a group, and all pieces share `spacing` squarings.

use super::chain::{Chain, Exponent, Monoid};
use super::element::Element;
use super::window::MOST_ENTRIES;
use crate::arch::{Engine, HAS_NARROW, narrow_engine};
use crate::limbs::{Mask, each};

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
                let entry = lookup(&self.table[block << teeth..][..1 << teeth], self.limbs, subset as u64);
                factor.fill(0);
                monoid.load(factor, &entry[..self.limbs]);
                monoid.mul(x, Some(factor));
            }
        }
    }
}

/// Returns entry `index`, reading all of the `entries`. They have at most so many `limbs`.
#[inline(never)]
fn lookup<const L: usize>(entries: &[impl Element<L>], limbs: usize, index: u64) -> [u64; L] {
    match narrow_engine() {
        Some(engine) if const { HAS_NARROW } => engine.enter(
            #[inline(always)]
            || merge(entries, limbs, index),
        ),
        _ => merge(entries, limbs, index),
    }
}

/// The body of `lookup`, which the compiler vectorises.
#[inline(always)]
fn merge<const L: usize>(entries: &[impl Element<L>], limbs: usize, index: u64) -> [u64; L] {
    let (mut found, mut hits) = ([0; L], [Mask::TRUE; MOST_ENTRIES]);
    Mask::one_hot(&mut hits, index);
    // With a constant length the result stays in registers, which is worth reading some zeros.
    if 4 * limbs > L {
        for (entry, hit) in entries.iter().zip(&hits) {
            each!(i in 0..L => found[i] |= hit.keep(entry.limbs()[i]));
        }
    } else {
        for (entry, hit) in entries.iter().zip(&hits) {
            each!(i in 0..limbs => found[i] |= hit.keep(entry.limbs()[i]));
        }
    }
    found
}
