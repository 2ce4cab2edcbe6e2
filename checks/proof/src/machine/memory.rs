//! Little-endian memory that holds words at concrete addresses.

use super::program::Segment;
use super::word::Word;
use anyhow::{Result, bail, ensure};
use rustc_hash::FxHashMap;
use std::ops::Range;

const STACK: Range<u64> = 0x4000_0000..0x4080_0000;
const FIRST_ALLOCATION: u64 = 0x5000_0000;
/// The gap between allocations, so that an access past the end of one does not land in the next.
const GAP: u64 = 1 << 16;

/// The program's image, a stack and some allocations. The default has no image.
#[derive(Clone, Default)]
pub struct Memory<'a> {
    image: &'a [Segment],
    regions: Vec<Range<u64>>,
    /// The aligned 8-byte cells that have been read or written, by address.
    cells: FxHashMap<u64, Word>,
}

impl<'a> Memory<'a> {
    pub(super) fn new(image: &'a [Segment]) -> Self {
        Self { image, ..Self::default() }
    }

    /// Returns a memory that has this region, with unknown contents, in the place of an image.
    pub fn spanning(region: Range<u64>) -> Self {
        Self { regions: vec![region], ..Self::default() }
    }

    /// Returns the aligned 8-byte cells that have been read or written, in the order of their addresses.
    pub fn cells(&self) -> Vec<(u64, Word)> {
        let mut cells: Vec<_> = self.cells.iter().map(|(&address, &word)| (address, word)).collect();
        cells.sort_unstable();
        cells
    }

    /// Returns the address of a new region with unknown contents. It is a multiple of 64, and below 2^32.
    pub fn allocate(&mut self, bytes: u64) -> u64 {
        let start = self.regions.last().map_or(FIRST_ALLOCATION, |last| last.end.next_multiple_of(64) + GAP);
        assert!(start + bytes < 1 << 32, "the machine is out of memory");
        self.regions.push(start..start + bytes);
        start
    }

    /// Makes the whole stack unknown, and returns its top.
    pub(super) fn new_stack(&mut self) -> u64 {
        self.cells.retain(|address, _| !STACK.contains(address));
        STACK.end
    }

    /// Returns the word of 8 to 128 bits at `address`. What was never written is unknown, but stays the same.
    pub fn read(&mut self, address: u64, bits: u32) -> Result<Word> {
        self.check(address, bits, false)?;
        let pieces = pieces(address, bits).map(|(cell, start, bits)| self.cell(cell).slice(start, bits));
        Ok(pieces.reduce(Word::join).expect("a word has a piece"))
    }

    pub fn write(&mut self, address: u64, word: Word) -> Result<()> {
        self.check(address, word.bits(), true)?;
        let mut written = 0;
        for (cell, start, bits) in pieces(address, word.bits()) {
            let piece = word.slice(written, bits);
            let contents =
                if bits == 64 { piece } else { super::lanes::insert(self.cell(cell), start, piece) };
            self.cells.insert(cell, contents);
            written += bits;
        }
        Ok(())
    }

    fn check(&self, address: u64, bits: u32, is_write: bool) -> Result<()> {
        ensure!(bits.is_multiple_of(8) && (8..=128).contains(&bits), "an access of {bits} bits");
        let end = address.saturating_add(u64::from(bits / 8));
        let holds = |region: &Range<u64>| region.start <= address && end <= region.end;
        if holds(&STACK) || self.regions.iter().any(holds) {
            return Ok(());
        }
        match self
            .image
            .iter()
            .find(|segment| holds(&(segment.start..segment.start + segment.bytes.len() as u64)))
        {
            Some(segment) if is_write && !segment.is_writable => {
                bail!("a write to {address:#x}, which is read-only")
            }
            Some(_) => Ok(()),
            None => bail!("an access of {bits} bits at {address:#x}, where there is no memory"),
        }
    }

    fn cell(&mut self, address: u64) -> Word {
        let image_byte = |address: u64| {
            self.image
                .iter()
                .find_map(|segment| segment.bytes.get(address.checked_sub(segment.start)? as usize))
        };
        *self.cells.entry(address).or_insert_with(|| {
            let bytes = [0, 1, 2, 3, 4, 5, 6, 7].map(|offset| image_byte(address + offset).copied());
            match bytes {
                [None, None, None, None, None, None, None, None] => Word::unknown(64),
                // Where a segment ends within the cell, `check` keeps the program from the other bytes.
                _ => Word::constant(u64::from_le_bytes(bytes.map(Option::unwrap_or_default)), 64),
            }
        })
    }
}

/// Cuts an access at the borders of cells. Returns each cell's address, the first bit used, and how many.
fn pieces(address: u64, bits: u32) -> impl Iterator<Item = (u64, u32, u32)> {
    let end = address + u64::from(bits / 8);
    (address & !7..end).step_by(8).map(move |cell| {
        let (from, to) = (address.max(cell), end.min(cell + 8));
        (cell, 8 * (from - cell) as u32, 8 * (to - from) as u32)
    })
}
