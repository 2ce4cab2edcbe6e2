//! Sums and carries the columns of a product on IFMA, eight digits at a time from the bottom up.
//!
//! One factor is broadcast a digit at a time and the other is read as whole vectors. Digit `8j + s`
//! times vector `v` belongs `s` lanes above vector `j + v`. So all the products for one `j + v` are
//! summed by `s`, and each sum is shifted once.

use crate::arch::{IFMA_BITS, IFMA_MASK, Lanes, Mul52, Mul52Lanes};

pub(super) struct Columns<E: Mul52> {
    engine: E,
    /// `sums[s]` belongs `s` lanes above the current vector.
    ///
    /// Headroom: a lane of the result adds up at most two 52-bit terms for each of 318 digits (at
    /// 256 limbs), and one more digit. That is below 2^62.
    sums: [E::Lanes; 9],
    /// The `sums` of the vector before, whose top lanes spill into this one.
    below: [E::Lanes; 9],
    /// The bits above 52 in each lane of the vector before.
    excess: E::Lanes,
    /// The carry, 0 or 1, out of the vector before.
    carry: u32,
}

impl<E: Mul52> Columns<E> {
    #[inline(always)]
    pub(super) fn new(engine: E) -> Self {
        let zero = engine.splat(0);
        Self { engine, sums: [zero; 9], below: [zero; 9], excess: zero, carry: 0 }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, vector: &[u64; 8]) {
        self.sums[0] = self.sums[0].add(self.engine.load(vector));
    }

    /// Adds the first eight `digits`, or all if there are fewer, times `vector`.
    #[inline(always)]
    pub(super) fn mul_add(&mut self, digits: &[u64], vector: &[u64; 8]) {
        let vector = self.engine.load(vector);
        for s in 0..8 {
            let Some(&digit) = digits.get(s) else { break };
            let digit = self.engine.splat(digit);
            self.sums[s] = self.sums[s].mul_add_low(digit, vector);
            self.sums[s + 1] = self.sums[s + 1].mul_add_high(digit, vector);
        }
    }

    #[inline(always)]
    pub(super) fn double(&mut self) {
        for sum in &mut self.sums {
            *sum = sum.add(*sum);
        }
    }

    /// Moves to the next vector, and drops this one with its carries.
    #[inline(always)]
    pub(super) fn skip(&mut self) {
        (self.below, self.sums) = (self.sums, [self.engine.splat(0); 9]);
    }

    /// Moves to the next vector, and returns this one's digits, each below 2^52.
    #[inline(always)]
    pub(super) fn finish(&mut self) -> [u64; 8] {
        let mut t = self.sums;
        for (s, term) in t.iter_mut().enumerate() {
            *term = term.shift_in(self.below[s], s);
        }
        self.skip();
        let total = t[0].add(t[8]).add(t[1]).add(t[2].add(t[3])).add(t[4].add(t[5]).add(t[6].add(t[7])));

        // After one shift and add, a lane is below 2^52 + 2^12, so it carries at most 1.
        let (mask, excess) = (self.engine.splat(IFMA_MASK), total.shr(IFMA_BITS));
        let digits = total.and(mask).add(excess.shift_in(self.excess, 1));
        // Lanes that carry, and lanes that would pass a carry on, ripple like the bits of a sum.
        let (carries, passes) = (u32::from(digits.greater(mask)), u32::from(digits.equal(mask)));
        let rippled = (carries << 1).wrapping_add(passes).wrapping_add(self.carry);
        (self.excess, self.carry) = (excess, rippled >> 8);
        digits.blend(digits.add(self.engine.splat(1)), (rippled ^ passes) as u8).and(mask).to_array()
    }
}
