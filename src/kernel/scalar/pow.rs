//! Runs the exponentiation loops on the scalar kernels.

use super::bands::{BAND, Bands};
use super::products::Looped;
use super::table::LoopedKernel;
use crate::arch::{FastRows, HAS_AVX2, HAS_FAST_ROWS, Portable, Rows, avx2_engine};
use crate::kernel::monoid::{Chain, Monoid};
use crate::kernel::operation::Operation;
use crate::kernel::reducer::{Reducer, ScalarKernel};
use crate::kernel::scan::{lookup_on, merge, scan};
use crate::kernel::scratch::{MOST_SCRATCH, with_scratch};

/// Values are padded to whole blocks, so that the table scan has no tail.
const BLOCK: usize = if usize::BITS == 64 { 4 } else { 2 };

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
    if const { HAS_AVX2 }
        && let Some(engine) = avx2_engine()
    {
        return lookup_on(engine, out, table, entries, index);
    }
    scan::<BLOCK, false>(out, table, (entries, index), merge);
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
