//! The slice operations on vectors, for `n` of `m` bits and a multiplier of `W` bits.
//!
//! Operands are below `n`. Lanes where they are not compute nonsense, which is then discarded.

use super::operation::Operation;
use crate::arch::{Avx2, Avx512, U32x8, U32x16, U64x4, U64x8};
use crate::arch::{HalfLanes, WordLanes};
use crate::limbs::Mask;

/// A word that the kernels' constants can be cut down to.
pub(super) trait Word: Copy + Into<u64> {
    const BITS: u32 = 8 * size_of::<Self>() as u32;

    fn truncate(x: u128) -> Self;
}

impl Word for u32 {
    fn truncate(x: u128) -> Self {
        x as Self
    }
}

impl Word for u64 {
    fn truncate(x: u128) -> Self {
        x as Self
    }
}

/// The fields of a `Barrett32` or a `Barrett64`.
#[derive(Clone, Copy)]
pub(super) struct Modulus {
    pub(super) n: u64,
    pub(super) mu: u128,
}

/// How many elements a kernel handled, and whether their operands were in range.
type Progress = (usize, Mask);

impl Modulus {
    #[inline(always)]
    pub(super) fn u32(self, xs: &mut [u32], operation: Operation<'_, u32>) -> Option<Progress> {
        match Avx512::detect() {
            Some(token) => Some(self.run::<U32x16>(token, xs, operation)),
            None => Some(self.run::<U32x8>(Avx2::detect()?, xs, operation)),
        }
    }

    #[inline(always)]
    pub(super) fn u64(self, xs: &mut [u64], operation: Operation<'_, u64>) -> Option<Progress> {
        match Avx512::detect() {
            Some(token) if self.has_two_spare_bits(52) => Some(self.run::<U64x8<52>>(token, xs, operation)),
            Some(token) => Some(self.run_on_halves::<U64x8<64>>(token, xs, operation)),
            None => Some(self.run_on_halves::<U64x4>(Avx2::detect()?, xs, operation)),
        }
    }

    /// Returns `m`. For `n = 1` every valid operand is 0, so 2 does as well and keeps `m − 2` whole.
    fn bits(self) -> u32 {
        (self.n | 2).ilog2() + 1
    }

    fn has_two_spare_bits(self, width: u32) -> bool {
        self.bits() + 2 <= width
    }

    /// Returns `m − 2`, the bits that `barrett` drops, and its `mu = ⌊(2^(m+W−1) − 1) / n⌋`.
    fn short_estimate(self, word_bits: u32, width: u32) -> (u32, u128) {
        (self.bits() - 2, self.mu >> (2 * word_bits - (self.bits() + width - 1)))
    }

    #[inline(always)]
    fn run<V: WordLanes<Word: Word>>(self, token: V::Token, xs: &mut [V::Word], operation: Operation<'_, V::Word>) -> Progress {
        V::enter(
            token,
            #[inline(always)]
            || {
                let kernel = Kernel::<V> { token, modulus: self };
                match operation {
                    Operation::Shoup { ratio, .. } if self.bits() < V::BITS => {
                        kernel.for_each(xs, kernel.shoup(ratio), operation)
                    }
                    _ if self.has_two_spare_bits(V::BITS) => kernel.for_each(xs, kernel.barrett(), operation),
                    _ => kernel.for_each(xs, kernel.full_width(), operation),
                }
            },
        )
    }

    /// Returns the same for `by_halves`, if it takes this modulus: `m − 3`, and `⌊(2^(m+63) − 1) / n⌋`.
    fn estimate_by_halves(self) -> Option<(u32, u128)> {
        matches!(self.bits(), 35..=61).then(|| (self.bits() - 3, self.short_estimate(64, 64).1))
    }

    #[inline(always)]
    fn run_on_halves<V: HalfLanes>(self, token: V::Token, xs: &mut [u64], operation: Operation<'_, u64>) -> Progress {
        match (self.estimate_by_halves(), operation) {
            (None, _) | (_, Operation::Shoup { .. }) => self.run::<V>(token, xs, operation),
            (Some(estimate), _) => V::enter(
                token,
                #[inline(always)]
                || {
                    let kernel = Kernel::<V> { token, modulus: self };
                    kernel.for_each(xs, kernel.by_halves(estimate), operation)
                },
            ),
        }
    }
}

#[derive(Clone, Copy)]
struct Kernel<V: WordLanes> {
    token: V::Token,
    modulus: Modulus,
}

impl<V: WordLanes<Word: Word>> Kernel<V> {
    #[inline(always)]
    fn splat(self, x: impl Into<u128>) -> V {
        V::splat(self.token, Word::truncate(x.into()))
    }

    /// Returns `a·b mod n`. Needs `a·b − q·n < 2n ≤ 2^W`.
    #[inline(always)]
    fn finish(self, a: V, b: V, q: V) -> V {
        let n = self.splat(self.modulus.n);
        q.remainder(n, a, b).subtract_once(n)
    }

    /// The product by the factor `b` that `ratio` belongs to. Needs `m < W`.
    #[inline(always)]
    fn shoup(self, ratio: V::Word) -> impl Fn(V, V) -> V {
        let ratio = self.splat(ratio.into() >> (V::Word::BITS - V::BITS));
        #[inline(always)]
        move |a, b| self.finish(a, b, a.mul_high(ratio))
    }

    /// The product for `m ≤ W − 2`.
    ///
    /// The dropped bits cost less than `2^(m−2) / n ≤ 1/2`, and the rounding less than
    /// `2^(2m) / 2^(m+W−1) ≤ 1/2`.
    #[inline(always)]
    fn barrett(self) -> impl Fn(V, V) -> V {
        let (dropped, mu) = self.modulus.short_estimate(V::Word::BITS, V::BITS);
        let mu = self.splat(mu);
        #[inline(always)]
        move |a, b| {
            let (low, high) = (a.mul_low(b), a.mul_high(b));
            // If the first shift wraps around, m is 2 and `high` is 0.
            let top = high.shl(V::BITS - dropped).add(low.shr(dropped));
            self.finish(a, b, top.mul_high(mu).shr(1))
        }
    }

    /// The product for any `n`, if `W` is the word's width: Möller and Granlund's two-by-one division.
    #[inline(always)]
    fn full_width(self) -> impl Fn(V, V) -> V {
        let shift = V::Word::BITS - self.modulus.bits();
        let (d, reciprocal) = (self.splat(self.modulus.n << shift), self.splat(self.modulus.mu >> shift));
        let one = self.splat(1u8);
        #[inline(always)]
        move |a, b| {
            let a = a.shl(shift);
            let (low, high) = (a.mul_low(b), a.mul_high(b));
            let fraction = low.add(high.mul_low(reciprocal));
            let q = high.mul_high(reciprocal).add(high).add(one);
            let rest = low.sub(fraction.select_less(low, q.add(one), q).mul_low(d));
            let rest = fraction.select_less(rest, rest.add(d), rest);
            rest.min(rest.sub(d)).shr(shift)
        }
    }

    #[inline(always)]
    fn for_each(self, xs: &mut [V::Word], mul: impl Fn(V, V) -> V, operation: Operation<'_, V::Word>) -> Progress {
        let (token, n) = (self.token, self.splat(self.modulus.n));
        let all = self.splat(0u8).less_bits(n);
        let mut valid = all;
        let done = xs.len() - xs.len() % V::COUNT;
        macro_rules! update {
            ($chunk:ident, |$x:ident| $result:expr, $largest_operand:expr) => {{
                // Opaque, or storing some lanes unchanged becomes a store under a secret mask.
                let $x = V::load(token, $chunk).opaque();
                $largest_operand.select_less(n, $result, $x).store($chunk);
                valid &= $largest_operand.less_bits(n);
            }};
        }
        match operation {
            Operation::Mul(ys) => {
                for (chunk, y) in xs.chunks_exact_mut(V::COUNT).zip(ys.chunks_exact(V::COUNT)) {
                    let y = V::load(token, y);
                    update!(chunk, |x| mul(x, y), x.max(y));
                }
            }
            Operation::Accumulate(ys, zs) => {
                for ((chunk, y), z) in xs.chunks_exact_mut(V::COUNT).zip(ys.chunks_exact(V::COUNT)).zip(zs.chunks_exact(V::COUNT)) {
                    let (y, z) = (V::load(token, y), V::load(token, z));
                    // x − (n − y·z) cannot overflow, as x + y·z could.
                    let minus = n.sub(mul(y, z));
                    update!(chunk, |x| x.select_less(minus, x.sub(minus).add(n), x.sub(minus)), x.max(y).max(z));
                }
            }
            Operation::Shoup { factor, .. } => {
                // So little work per vector is worth unrolling.
                let (blocks, rest) = xs.split_at_mut(xs.len() - xs.len() % (4 * V::COUNT));
                for block in blocks.chunks_exact_mut(4 * V::COUNT) {
                    for chunk in block.chunks_exact_mut(V::COUNT) {
                        update!(chunk, |x| mul(x, V::splat(token, factor)), x);
                    }
                }
                for chunk in rest.chunks_exact_mut(V::COUNT) {
                    update!(chunk, |x| mul(x, V::splat(token, factor)), x);
                }
            }
        }
        (done, Mask::zero(valid ^ all))
    }
}

impl<V: HalfLanes> Kernel<V> {
    /// `barrett` for `m` from 35 to 61, where no sum of half products carries and one can be skipped.
    ///
    /// The dropped bits and the rounding each cost less than 1/4. The product of the low halves, and
    /// the low half of one middle product, each cost less than `2^64 / 2^66`. Cutting the other
    /// middle product is part of the final rounding down.
    #[inline(always)]
    fn by_halves(self, (dropped, mu): (u32, u128)) -> impl Fn(V, V) -> V {
        let (n, mu) = (self.splat(self.modulus.n), self.splat(mu));
        let (n_high, mu_high) = (n.shr(32), mu.shr(32));
        #[inline(always)]
        move |a, b| {
            let (a_high, b_high) = (a.shr(32), b.shr(32));
            let (low, middle) = (a.mul_halves(b), a_high.mul_halves(b).add(a.mul_halves(b_high)));
            let top = a_high.mul_halves(b_high).shl(64 - dropped).add(middle.add(low.shr(32)).shr(dropped - 32));

            let top_high = top.shr(32);
            let across = top_high.mul_halves(mu).shr(32).add(top.mul_halves(mu_high).shr(32));
            let q = top_high.mul_halves(mu_high).add(across).shr(2);

            let middle = middle.sub(q.mul_halves(n_high)).sub(q.shr(32).mul_halves(n));
            low.sub(q.mul_halves(n)).add(middle.shl(32)).subtract_once(n)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Modulus;
    use crate::support::bound::{Estimate, moduli_of_length};
    use crate::support::ones;

    #[test]
    fn the_constants_meet_the_premises_of_the_proof() {
        for (word_bits, width) in [(32, 32), (64, 52), (64, 64)] {
            for n in (2..=word_bits).flat_map(|bits| moduli_of_length(bits.into())) {
                let mu = (ones(2 * u64::from(word_bits)) / &n).try_into().unwrap();
                let modulus = Modulus { n: (&n).try_into().unwrap(), mu };
                if let (64, Some((dropped, mu))) = (width, modulus.estimate_by_halves()) {
                    let (n, largest) = (n.clone(), &n * &n);
                    assert!(mu >> 64 == 0 && (&largest >> dropped).bits() <= 64 && dropped >= 32);
                    let (s, skipped) = (dropped.into(), ones(65));
                    assert!(Estimate { n, largest, s, mu: mu.into(), skipped, t: 66 }.is_one_short());
                }
                if modulus.has_two_spare_bits(width) {
                    let ((dropped, mu), largest) = (modulus.short_estimate(word_bits, width), &n * &n);
                    assert!(mu >> width == 0 && (&largest >> dropped).bits() <= width.into());
                    let (s, t) = (dropped.into(), i64::from(width) + 1);
                    assert!(Estimate { n, largest, s, mu: mu.into(), skipped: 0u8.into(), t }.is_one_short());
                }
            }
        }
    }
}
