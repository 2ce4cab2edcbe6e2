//! The premises of the proof in docs/bounds.md, in exact arithmetic.

use super::{ones, two_to};
use num_bigint::BigUint;

/// `⌊(⌊x / 2^s⌋·mu − S) / 2^t⌋` as an estimate of `x / n`, for `x ≤ largest` and `S ≤ skipped`.
#[derive(Clone)]
pub struct Estimate {
    pub n: BigUint,
    pub largest: BigUint,
    pub s: i64,
    pub mu: BigUint,
    pub skipped: BigUint,
    pub t: i64,
}

impl Estimate {
    /// Returns whether `mu` is rounded down and the three errors sum to at most 1.
    pub fn is_one_short(&self) -> bool {
        // Everything is scaled by n·2^(s + t + 64), which makes it whole: s is at least −63.
        let Self { n, largest, s, mu, skipped, t } = self;
        let (unit, exact) = ((s + 64) as u64, two_to((s + t + 64) as u64));
        let rounded = (mu * n) << 64;
        if rounded > exact {
            return false;
        }
        let dropped = (&exact << unit) >> 64u8;
        dropped + largest * (&exact - rounded) + ((skipped * n) << unit) <= exact * n
    }
}

/// The least, the largest and two other moduli of `bits` bits.
pub fn moduli_of_length(bits: u64) -> [BigUint; 4] {
    let top = two_to(bits - 1);
    [top.clone(), &top | BigUint::from(1u8), &top | (ones(bits) / 7u8), ones(bits)]
}
