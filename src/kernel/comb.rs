//! Powers of a fixed base, by Lim and Lee's comb (*More flexible exponentiation with precomputation*, 1994).
//!
//! The exponent is cut into pieces of `spacing` bits, and piece `i` is an exponent of `g_i = base^(2^(i·spacing))`.
//! The table has a *block* for each group of `teeth` pieces, which holds the product of every subset of their `g_i`.
//! So one product takes in a bit from each piece of a group, and all pieces share `spacing` squarings.

use super::element::Element;
use super::monoid::{Chain, Exponent, Monoid};
use super::scan::{merge, merge_on};
use super::window::MOST_ENTRIES;
use crate::arch::{Engine, HAS_AVX2, avx2_engine};
use crate::limbs::{Mask, each, wipe};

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
    match avx2_engine() {
        Some(engine) if const { HAS_AVX2 } => engine.enter(
            #[inline(always)]
            || {
                scan(
                    entries,
                    limbs,
                    index,
                    #[inline(always)]
                    |found, block, hit| merge_on(engine, found, block, hit),
                )
            },
        ),
        _ => scan(entries, limbs, index, merge),
    }
}

/// The body of `lookup`, given one of the two `merge`s.
#[inline(always)]
fn scan<const L: usize>(
    entries: &[impl Element<L>],
    limbs: usize,
    index: u64,
    merge: impl Fn(&mut [u64; 4], &[u64; 4], u64),
) -> [u64; L] {
    let (mut found, mut hits) = ([0; L], [Mask::TRUE; MOST_ENTRIES]);
    Mask::one_hot(&mut hits, index);
    let (found_blocks, found_rest) = found.as_chunks_mut();
    for (entry, hit) in entries.iter().zip(&hits) {
        let (blocks, rest) = entry.limbs().as_chunks();
        // With a constant length the result stays in registers, which is worth reading some zeros.
        if 4 * limbs > L {
            each!(i in 0..blocks.len() => merge(&mut found_blocks[i], &blocks[i], hit.keep(u64::MAX)));
        } else {
            each!(i in 0..limbs.div_ceil(4) => merge(&mut found_blocks[i], &blocks[i], hit.keep(u64::MAX)));
        }
        each!(i in 0..rest.len() => found_rest[i] |= hit.keep(rest[i]));
    }
    found
}
