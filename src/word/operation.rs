//! The operations on a slice of words, and the loops that run them on whole vectors.

use super::kernels::Kernel;
use crate::arch::WordLanes;
use crate::limbs::Mask;

/// How many elements a kernel handled, and whether their operands were in range.
pub(super) type Progress = (usize, Mask);

/// What happens to each `xs[i]`. The loops take the product, or another function in its place, as an argument.
#[derive(Clone, Copy)]
pub(super) enum Operation<'a, Word> {
    /// Replace it with that function of itself and `ys[i]`.
    Combine(&'a [Word]),
    /// Add `ys[i]·zs[i]`.
    Accumulate(&'a [Word], &'a [Word]),
    /// Multiply it by a factor with a Shoup ratio.
    Shoup { factor: Word, ratio: Word },
}

impl<Word> Operation<'_, Word> {
    /// Returns what happens to `xs[start..]`.
    #[inline(always)]
    #[allow(dead_code, reason = "only x86-64 splits a slice")]
    pub(super) fn skip(self, start: usize) -> Self {
        match self {
            Self::Combine(ys) => Self::Combine(&ys[start..]),
            Self::Accumulate(ys, zs) => Self::Accumulate(&ys[start..], &zs[start..]),
            shoup => shoup,
        }
    }
}

impl<V: WordLanes> Kernel<V> {
    #[inline(always)]
    pub(super) fn for_each(
        self,
        xs: &mut [V::Word],
        mul: impl Fn(V, V) -> V,
        operation: Operation<'_, V::Word>,
    ) -> Progress {
        let (token, n) = (self.token, self.splat(self.modulus.n));
        let all = self.splat(0u8).less_bits(n);
        let mut valid = all;
        let done = xs.len() - xs.len() % V::COUNT;
        macro_rules! update {
            ($chunk:ident, |$x:ident| $result:expr, $largest_operand:expr) => {{
                let $x = V::load(token, $chunk);
                $largest_operand.select_less(n, $result, $x).store($chunk);
                valid &= $largest_operand.less_bits(n);
            }};
        }
        match operation {
            Operation::Combine(ys) => {
                for (chunk, y) in xs.chunks_exact_mut(V::COUNT).zip(ys.chunks_exact(V::COUNT)) {
                    let y = V::load(token, y);
                    update!(chunk, |x| mul(x, y), x.max(y));
                }
            }
            Operation::Accumulate(ys, zs) => {
                for ((chunk, y), z) in xs
                    .chunks_exact_mut(V::COUNT)
                    .zip(ys.chunks_exact(V::COUNT))
                    .zip(zs.chunks_exact(V::COUNT))
                {
                    let (y, z) = (V::load(token, y), V::load(token, z));
                    let product = mul(y, z);
                    update!(chunk, |x| self.add(x, product), x.max(y).max(z));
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
