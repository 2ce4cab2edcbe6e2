//! Runs the exponentiation loops on the scalar kernels.

use super::bands::{BAND, Bands};
use super::products::Looped;
use super::table::LoopedKernel;
use crate::arch::{FastRows, HAS_FAST_ROWS, Portable, Rows};
use crate::kernel::monoid::{Chain, Monoid};
use crate::kernel::operation::Operation;
use crate::kernel::reducer::{Reducer, ScalarKernel};
use crate::kernel::scan::{self, BLOCK};
use crate::kernel::scratch::{MOST_SCRATCH, with_scratch};

struct Residues<'a, R> {
    rows: R,
    kernel: ScalarKernel<R>,
    p: &'a Reducer,
}

impl<R: Rows> Monoid for Residues<'_, R> {
    fn mul(&mut self, x: &mut [u64], y: Option<&[u64]>) {
        let lowest = x[0];
        (self.kernel)(self.rows, self.p, x, lowest, Operation::times(y));
    }

    fn square(&mut self, x: &mut [u64], times: usize) {
        let mut lowest = x[0];
        for _ in 0..times {
            lowest = (self.kernel)(self.rows, self.p, x, lowest, Operation::Square);
        }
    }

    fn lookup(&self, out: &mut [u64], table: &[u64], entries: usize, index: u64) {
        lookup(out, table, entries, index);
    }
}

impl Monoid for LoopedKernel<'_> {
    fn mul(&mut self, x: &mut [u64], y: Option<&[u64]>) {
        self.apply(x, Operation::times(y));
    }

    fn lookup(&self, out: &mut [u64], table: &[u64], entries: usize, index: u64) {
        lookup(out, table, entries, index);
    }
}

#[inline]
fn lookup(out: &mut [u64], table: &[u64], entries: usize, index: u64) {
    if usize::BITS == 64 && out.len() == BLOCK {
        // The shortest values, whose scan would otherwise spend most of its time on bounds checks.
        return scan::lookup(out, table.as_chunks::<BLOCK>().0, entries, index);
    }
    scan::lookup(out, (table, out.len()), entries, index);
}

#[inline(never)]
pub(super) fn fast(
    rows: FastRows,
    kernel: ScalarKernel<FastRows>,
    p: &Reducer,
    x: &mut [u64],
    chain: &dyn Chain,
) {
    pow(&mut Residues { rows, kernel, p }, x, chain);
}

#[inline(never)]
pub(super) fn portable(kernel: ScalarKernel<Portable>, p: &Reducer, x: &mut [u64], chain: &dyn Chain) {
    pow(&mut Residues { rows: Portable, kernel, p }, x, chain);
}

#[inline(never)]
pub(super) fn in_bands(rows: FastRows, p: &Reducer, x: &mut [u64], chain: &dyn Chain) {
    if const { HAS_FAST_ROWS } {
        LoopedKernel::with(&Bands::<_, BAND>(rows), p, &mut |kernel| pow(kernel, x, chain));
    }
}

#[inline(never)]
pub(super) fn in_loops(p: &Reducer, x: &mut [u64], chain: &dyn Chain) {
    LoopedKernel::with(&Looped, p, &mut |kernel| pow(kernel, x, chain));
}

#[inline(never)]
fn pow(residues: &mut dyn Monoid, x: &mut [u64], chain: &dyn Chain) {
    let len = x.len().next_multiple_of(BLOCK);
    with_scratch(len + chain.scratch(len, MOST_SCRATCH - len), &mut |scratch| {
        let (padded, scratch) = scratch.split_at_mut(len);
        chain.run(residues, padded, scratch);
        x.copy_from_slice(&padded[..x.len()]);
    });
}
