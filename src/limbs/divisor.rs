//! One limb of a long division, with no division instruction and constant time in both operands.
//!
//! The reciprocals and the three-by-two division are Möller and Granlund's, from *Improved division
//! by invariant integers* (2011), with every correction masked. `B` is 2^64.

use super::{Mask, adc, add_if, clear, each, mac, mul_low, part_mut, sbb};

/// The top two limbs of a divisor whose top bit is set, ready to estimate quotient limbs.
pub(crate) struct Divisor {
    low: u64,
    high: u64,
    /// `⌊(B³ − 1) / (high·B + low)⌋ − B`.
    reciprocal: u64,
}

/// Returns `⌊(B² − 1) / d⌋ − B`, by Newton's iteration from 11 bits. Needs the top bit of `d` set.
const fn limb_reciprocal(d: u64) -> u64 {
    // The paper takes ⌊(2^19 − 3·2^8) / top nine bits⌋ from a table. This divides a bit at a time.
    let (mut rest, mut v0, mut bit) = (0x7_fd00u64, 0, 11);
    while bit > 0 {
        bit -= 1;
        let reduced = rest.wrapping_sub(d >> 55 << bit);
        let negative = Mask::negative(reduced as i64);
        (rest, v0) = (negative.select(rest, reduced), v0 | negative.not().keep(1 << bit));
    }
    let (d40, d63) = ((d >> 24).wrapping_add(1), (d >> 1).wrapping_add(d & 1));
    let v1 = (v0 << 11).wrapping_sub(mul_low(mul_low(v0, v0), d40) >> 40).wrapping_sub(1);
    let v2 = (v1 << 13).wrapping_add(mul_low(v1, (1u64 << 60).wrapping_sub(mul_low(v1, d40))) >> 47);
    let error = Mask::from_bit(d & 1).keep(v2 >> 1).wrapping_sub(mul_low(v2, d63));
    let v3 = (v2 << 31).wrapping_add(mac(0, v2, error, 0).1 >> 1);
    v3.wrapping_sub(mac(d, v3, d, 0).1).wrapping_sub(d)
}

/// Returns `a − b` on two limbs, low first, and the borrow.
#[inline(always)]
const fn sub_pair(a: [u64; 2], b: [u64; 2]) -> ([u64; 2], u64) {
    let (low, borrow) = sbb(a[0], b[0], 0);
    let (high, borrow) = sbb(a[1], b[1], borrow);
    ([low, high], borrow)
}

/// Subtracts `factor·q` from `x`, which is as long as `factor`, and returns the limb that it borrows.
#[inline(always)]
pub(crate) const fn mul_sub_row(x: &mut [u64], factor: &[u64], q: u64) -> u64 {
    // Complementing turns the subtraction into a multiply-add: !(!x + y) = x − y.
    let (len, mut carry, mut i) = (x.len(), 0, 0);
    while i < len {
        let (sum, high) = mac(!x[i], q, factor[i], carry);
        (x[i], carry, i) = (!sum, high, i + 1);
    }
    carry
}

impl Divisor {
    /// Needs the top bit of `high` set.
    pub(crate) const fn new(low: u64, high: u64) -> Self {
        // The reciprocal of `high` alone is at most 4 too large. While it is, (B + v)·d reaches B³,
        // and each unit less takes d off.
        let mut v = limb_reciprocal(high);
        let (x0, carry) = mac(0, v, low, 0);
        let (x1, carry) = mac(low, v, high, carry);
        let (x2, x3) = adc(carry, high, 0);
        let (mut product, mut turn) = ([x0, x1, x2, x3], 0);
        while turn < 4 {
            v = v.wrapping_sub(product[3]);
            let over = Mask::from_bit(product[3]);
            super::sub(&mut product, &[over.keep(low), over.keep(high)]);
            turn += 1;
        }
        Self { low, high, reciprocal: v }
    }

    /// Returns `min(⌊u / (high·B + low)⌋, B − 1)`.
    #[inline(always)]
    pub(crate) const fn estimate(&self, [u0, u1, u2]: [u64; 3]) -> u64 {
        let d = [self.low, self.high];
        let (fraction, q) = mac(u1, self.reciprocal, u2, 0);
        let q = q.wrapping_add(u2);
        // r = u − (q + 1)·d, modulo B².
        let (t0, t1) = mac(self.low, q, self.low, 0);
        let (mut r, _) =
            sub_pair([u0, u1.wrapping_sub(mul_low(q, self.high)).wrapping_sub(self.high)], [t0, t1]);
        let over = Mask::less(r[1], fraction).not();
        add_if(&mut r, &d, over);
        let q = q.wrapping_add(2).wrapping_sub(over.keep(1)).wrapping_sub(sub_pair(r, d).1);
        Mask::from_bit(sub_pair([u1, u2], d).1).select(q, u64::MAX)
    }

    /// Divides `x` by `divisor`, leaves the remainder in all but its top limb, and returns the quotient.
    ///
    /// Needs a `divisor` that ends in the two limbs of `self`, and `x < divisor·B` of one limb more.
    #[inline]
    pub(crate) const fn divide(&self, x: &mut [u64], divisor: &[u64]) -> u64 {
        let q = self.estimate(*x.last_chunk().unwrap());
        let (top, x) = x.split_last_mut().unwrap();
        let carry = mul_sub_row(x, divisor, q);
        // An estimate from two limbs of the divisor is at most 1 too large (Knuth, 4.3.1).
        let negative = Mask::less(*top, carry);
        add_if(x, divisor, negative);
        q.wrapping_sub(negative.keep(1))
    }
}

/// For a `divisor` of `k` limbs, sets the top `k + 1` of the `2k + 2` limbs of `x` to
/// `⌊(2^(64k − 1)·B^(k+1) − 1) / divisor⌋`, and clears the others. Needs the top bit of `divisor` set.
#[inline(always)]
pub(crate) const fn reciprocal(x: &mut [u64], divisor: &[u64]) {
    let k = divisor.len();
    // A divisor of one limb gains a zero limb below, and the numerator a limb of ones.
    let padded = [0, divisor[0]];
    let divisor = if k == 1 { &padded } else { divisor };
    let (len, top) = (divisor.len(), Divisor::new(divisor[divisor.len() - 2], divisor[divisor.len() - 1]));
    each!(i in 0..2 * k + 2 => x[i] = u64::MAX);
    x[2 * k + 1] >>= 1;
    // Each limb of the quotient takes the place of the top limb of its window.
    each!(i in rev 0..k + 1 => x[k + 1 + i] = top.divide(part_mut(x, k + 1 + i - len, len + 1), divisor));
    clear(part_mut(x, 0, k + 1));
}

#[cfg(test)]
mod tests {
    use super::Divisor;
    use crate::support::{check, from_limbs, integer, ones, to_limbs, two_to};
    use proptest::strategy::Strategy;

    fn assert_reciprocal(low: u64, high: u64) {
        let expected = ones(192) / from_limbs(&[low, high]) - two_to(64);
        assert_eq!([Divisor::new(low, high).reciprocal], to_limbs(&expected), "{high:x} {low:x}");
    }

    #[test]
    fn the_reciprocal_is_exact_at_both_ends_of_every_first_guess() {
        for (top, rest) in (256..512).flat_map(|top| [0, 1, 1 << 24, !1, !0].map(|rest| (top, rest))) {
            for low in [0, 1 << 63, u64::MAX] {
                assert_reciprocal(low, top << 55 | rest & u64::MAX >> 9);
            }
        }
    }

    #[test]
    fn the_estimate_is_exact_next_to_every_multiple() {
        check(20_000, (integer(128), integer(64), integer(128)).boxed(), &mut |(d, q, rest)| {
            let d = d | two_to(127);
            let [low, high] = to_limbs(&d);
            assert_reciprocal(low, high);
            for rest in [0u8.into(), rest % &d, &d - 1u8] {
                assert_eq!([Divisor::new(low, high).estimate(to_limbs(&(&q * &d + rest)))], to_limbs(&q));
            }
        });
    }
}
