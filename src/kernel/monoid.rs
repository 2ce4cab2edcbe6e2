//! The `Monoid` trait, which lets every multiplier share the same exponentiation loops, and the `Chain` trait for those
//! loops.

use crate::limbs::bits_at;

/// Multiplication modulo something, on values of one length, in place so that they are not copied.
pub(super) trait Monoid {
    /// Sets the zeroed `out` to the value of some limbs, which are below the modulus.
    fn load(&self, out: &mut [u64], limbs: &[u64]) {
        out[..limbs.len()].copy_from_slice(limbs);
    }

    /// Multiplies `x` by `y`, or by itself.
    fn mul(&mut self, x: &mut [u64], y: Option<&[u64]>);

    fn square(&mut self, x: &mut [u64], times: usize) {
        for _ in 0..times {
            self.mul(x, None);
        }
    }

    /// Sets `out` to entry `index` of `table`, reading all of its `entries`.
    fn lookup(&self, out: &mut [u64], table: &[u64], entries: usize, index: u64);
}

/// A way to reach a value by the products of a monoid, whose values have `len` words and whose 1 is `[1, 0, …]`.
pub(super) trait Chain {
    /// Returns how many words of scratch it wants, out of `most`: a multiple of `len`.
    fn scratch(&self, len: usize, most: usize) -> usize;

    /// Sets `x` to the value, with the help of that many zeros.
    fn run(&self, monoid: &mut dyn Monoid, x: &mut [u64], scratch: &mut [u64]);
}

/// An exponent, and how much of it may leak.
#[derive(Clone, Copy)]
pub(crate) struct Exponent<'a> {
    limbs: &'a [u64],
    /// How many bits have to be walked.
    pub(super) len: usize,
    pub(super) is_public: bool,
}

impl<'a> Exponent<'a> {
    #[inline]
    pub(crate) fn secret(limbs: &'a [u64]) -> Self {
        Self::bounded(limbs, 64 * limbs.len())
    }

    /// A secret exponent below `2^len`.
    #[inline]
    pub(crate) fn bounded(limbs: &'a [u64], len: usize) -> Self {
        Self { limbs, len, is_public: false }
    }

    pub(crate) fn public(limbs: &'a [u64]) -> Self {
        let top = limbs.iter().rposition(|&limb| limb != 0);
        let len = top.map_or(0, |i| 64 * (i + 1) - limbs[i].leading_zeros() as usize);
        Self { limbs, len, is_public: true }
    }

    pub(super) fn count_ones(&self) -> usize {
        self.limbs.iter().fold(0, |count, limb| count + limb.count_ones() as usize)
    }

    /// Returns how many of the bits just below `end` are ones, or zeros. Needs a public exponent.
    pub(super) fn run_below(&self, end: usize, of_ones: bool) -> usize {
        let mut count = 0;
        loop {
            let bits = bits_at(self.limbs, (end - count) as isize - 64);
            let more = if of_ones { !bits } else { bits }.leading_zeros() as usize;
            count = end.min(count + more);
            if more < 64 || count == end {
                return count;
            }
        }
    }

    /// Returns the `width < 32` bits from `start` up.
    #[cfg_attr(target_pointer_width = "64", inline)]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    pub(super) fn bits(&self, start: usize, width: usize) -> usize {
        bits_at(self.limbs, start as isize) as usize & ((1 << width) - 1)
    }
}
