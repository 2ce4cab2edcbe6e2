//! Windowed exponentiation, and products of several powers by Straus's method, for any `Monoid`.

use super::monoid::{Chain, Exponent, Monoid};
use crate::limbs::keep_rolled;

/// The table size of the widest window: five bits, or four where stacks are small.
pub(super) const MOST_ENTRIES: usize =
    if usize::BITS == 64 || cfg!(target_family = "wasm") { 32 } else { 16 };

/// The most powers that share their squarings. Their tables have four times `MOST_ENTRIES` in all.
pub(crate) const MOST_TERMS: usize = 8;

/// One power. The base has as many limbs as the modulus, and is below it.
#[derive(Clone, Copy)]
pub(crate) struct Term<'a> {
    pub(crate) base: &'a [u64],
    pub(crate) exponent: Exponent<'a>,
}

/// Returns the window that needs the fewest products and table scans for an exponent of `bits` bits.
#[inline(always)]
pub(super) fn window_for(bits: usize) -> usize {
    match bits {
        0..=20 => 1,
        21..=64 => 3,
        65..=704 => 4,
        _ => MOST_ENTRIES.ilog2() as usize,
    }
}

/// The product of from 1 to `MOST_TERMS` powers. Needs room for two entries for each, and one more.
pub(super) struct Straus<'a>(pub(super) &'a [Term<'a>]);

impl Straus<'_> {
    /// Returns how many values the scratch holds: the tables, and the entry in use.
    fn values(&self, window: usize) -> usize {
        (self.0.len() << window) + 1
    }

    /// Returns the best window among those that fit in `most` words.
    #[inline(never)]
    fn window(&self, len: usize, most: usize) -> usize {
        let mut longest = 0;
        for term in self.0 {
            longest = longest.max(term.exponent.len);
            keep_rolled();
        }
        let mut window = window_for(longest);
        while self.values(window) * len > most.min((4 * MOST_ENTRIES + 1) * len) {
            window -= 1;
            keep_rolled();
        }
        window
    }
}

impl Chain for Straus<'_> {
    fn scratch(&self, len: usize, most: usize) -> usize {
        self.values(self.window(len, most)) * len
    }

    fn run(&self, monoid: &mut dyn Monoid, x: &mut [u64], scratch: &mut [u64]) {
        let (terms, len, window) = (self.0, x.len(), self.window(x.len(), scratch.len()));
        let ((found, tables), size) = (scratch.split_at_mut(len), len << window);
        for (i, term) in terms.iter().enumerate() {
            fill_table(monoid, &mut tables[i * size..][..size], len, term.base);
        }
        let index = |term: usize, start, width| terms[term].exponent.bits(start, width) as u64;
        walk(monoid, (x, found), (tables, window), terms, index);
    }
}

/// Sets `x` to the product of the `terms`, given a table of `2^window` powers for each. `found` is room for one entry.
///
/// `index` gives the entry for so many bits of a term's exponent, from a start up.
#[inline(always)]
pub(super) fn walk(
    monoid: &mut (impl Monoid + ?Sized),
    (x, found): (&mut [u64], &mut [u64]),
    (tables, window): (&[u64], usize),
    terms: &[Term<'_>],
    index: impl Fn(usize, usize, usize) -> u64,
) {
    let (len, size) = (x.len(), x.len() << window);
    // Invariant: x^(2^weight) is the product for the top `done` bits of each exponent.
    let (mut done, mut weight, mut started) = ([0; MOST_TERMS], 0, false);
    // Opaque, or a loop over it is written out eight times.
    let done = core::hint::black_box(&mut done[..]);
    loop {
        // Of all windows to come, this one ends highest. If all exponents are empty, it has no bits and selects a 1.
        let (i, left) = furthest_behind(terms, done);
        let (exponent, mut start) = (&terms[i].exponent, left.saturating_sub(window));
        let width = left - start;
        if started {
            monoid.square(x, weight - start);
            if width == 0 {
                return;
            }
        }
        let (table, index) = (&tables[i * size..][..size], index(i, start, width));
        let factor = if exponent.is_public {
            &table[index as usize * len..][..len]
        } else {
            monoid.lookup(found, table, 1 << width, index);
            &*found
        };
        if started {
            monoid.mul(x, Some(factor));
        } else {
            x.copy_from_slice(factor);
        }
        (weight, started) = (start, true);
        while exponent.is_public && start > 0 && exponent.bits(start - 1, 1) == 0 {
            start -= 1;
            keep_rolled();
        }
        done[i] = exponent.len - start;
    }
}

/// `walk` for up to eight powers with secret exponents, on a monoid whose values hold one number for each.
///
/// Its `lookup` gets the index of each in one byte, from the lowest up.
#[inline(always)]
pub(super) fn walk_side_by_side(
    monoid: &mut impl Monoid,
    values: (&mut [u64], &mut [u64]),
    table: (&[u64], usize),
    terms: &[Term<'_>],
) {
    let longest = terms.iter().max_by_key(|term| term.exponent.len).unwrap();
    walk(monoid, values, table, &[*longest], |_, start, width| {
        terms.iter().rfold(0, |bytes, term| bytes << 8 | term.exponent.bits(start, width) as u64)
    });
}

/// Returns the term that has the most bits left after its `done` ones, and how many.
#[cfg_attr(not(target_pointer_width = "64"), inline(never))]
fn furthest_behind(terms: &[Term<'_>], done: &[usize]) -> (usize, usize) {
    let mut best = (0, 0);
    for (i, (term, done)) in terms.iter().zip(done).enumerate() {
        let left = term.exponent.len - done;
        best = if left > best.1 { (i, left) } else { best };
        keep_rolled();
    }
    best
}

/// Fills the zeroed `table` with values of `len` words: two or more powers of `base`, from 1 up.
#[inline(never)]
pub(super) fn fill_table(monoid: &mut dyn Monoid, table: &mut [u64], len: usize, base: &[u64]) {
    table[0] = 1;
    monoid.load(&mut table[len..2 * len], base);
    extend_table(monoid, table, len);
}

/// Fills a `table` that starts with 1 and a base, each of `len` words, with the next powers of that base.
#[inline(always)]
pub(super) fn extend_table(monoid: &mut (impl Monoid + ?Sized), table: &mut [u64], len: usize) {
    let mut i = 2;
    while let Some((done, entry)) = table.get_mut(..(i + 1) * len).map(|table| table.split_at_mut(i * len)) {
        let (source, factor) = if i % 2 == 0 { (i / 2, None) } else { (i - 1, Some(&done[len..2 * len])) };
        entry.copy_from_slice(&done[source * len..][..len]);
        monoid.mul(entry, factor);
        i += 1;
    }
}
