//! Powers on the scalar kernels.

use super::barrett::Operation;
use super::table::Kernel;
use crate::arch::{FastRows, Portable, Rows, with_wide_vectors};
use crate::kernel::reducer::Reducer;
use crate::kernel::scratch::with_scratch;
use crate::kernel::window::{self, Exponent, Monoid};

/// Values are padded to whole blocks, so that the table scan has no tail.
const BLOCK: usize = 4;

struct Residues<'a, R> {
    rows: R,
    kernel: Kernel<R>,
    p: &'a Reducer,
}

impl<R: Rows> Monoid for Residues<'_, R> {
    fn mul(&mut self, x: &mut [u64], y: Option<&[u64]>) {
        (self.kernel)(self.rows, self.p, x, Operation::times(y));
    }

    fn lookup(&self, out: &mut [u64], table: &[u64], entries: usize, index: u64) {
        lookup(out, table, entries, index);
    }
}

#[inline(never)]
fn lookup(out: &mut [u64], table: &[u64], entries: usize, index: u64) {
    with_wide_vectors(
        #[inline(always)]
        || {
            window::scan::<BLOCK>(
                out,
                table,
                (entries, index),
                #[inline(always)]
                |found, &[a, b, c, d], hit| {
                    *found = [found[0] | hit & a, found[1] | hit & b, found[2] | hit & c, found[3] | hit & d];
                },
            )
        },
    );
}

#[inline(never)]
pub(super) fn fast(
    rows: FastRows,
    kernel: Kernel<FastRows>,
    p: &Reducer,
    x: &mut [u64],
    exponent: Exponent<'_>,
) {
    pow(&mut Residues { rows, kernel, p }, x, exponent);
}

#[inline(never)]
pub(super) fn portable(kernel: Kernel<Portable>, p: &Reducer, x: &mut [u64], exponent: Exponent<'_>) {
    pow(&mut Residues { rows: Portable, kernel, p }, x, exponent);
}

fn pow(residues: &mut dyn Monoid, x: &mut [u64], exponent: Exponent<'_>) {
    let (k, len) = (x.len(), x.len().next_multiple_of(BLOCK));
    with_scratch((1 + exponent.scratch_values()) * len, &mut |scratch| {
        let (padded, scratch) = scratch.split_at_mut(len);
        padded[..k].copy_from_slice(x);
        window::pow(residues, padded, exponent, scratch);
        x.copy_from_slice(&padded[..k]);
    });
}
