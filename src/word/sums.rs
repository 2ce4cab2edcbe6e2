//! Sums and differences of slices.

use super::kernels::{Kernel, Modulus};
use crate::arch::{OnLanes, TransformLanes, Word, on_lanes};
use crate::limbs::Mask;

/// Adds `ys` to `xs`, or subtracts it. Returns whether all operands were in range.
pub(super) fn apply<W: Word, const SUBTRACT: bool>(modulus: Modulus, xs: &mut [W], ys: &[W]) -> Mask {
    let (mut done, mut valid) = (0, Mask::TRUE);
    // Each turn takes the widest vectors that what is left can fill.
    while done < xs.len() {
        let (xs, ys) = (&mut xs[done..], &ys[done..]);
        let (count, in_range) = on_lanes(xs.len(), Sums::<W, SUBTRACT> { modulus, xs, ys });
        (done, valid) = (done + count, valid.and(in_range));
    }
    valid
}

struct Sums<'a, W, const SUBTRACT: bool> {
    modulus: Modulus,
    xs: &'a mut [W],
    ys: &'a [W],
}

impl<W: Word, const SUBTRACT: bool> OnLanes<W> for Sums<'_, W, SUBTRACT> {
    /// How many elements were handled, and whether their operands were in range.
    type Output = (usize, Mask);

    #[inline(always)]
    fn run<V: TransformLanes<Word = W>>(self, token: V::Token) -> Self::Output {
        V::enter(
            token,
            #[inline(always)]
            move || {
                let kernel = Kernel::<V> { token, modulus: self.modulus };
                let (n, zero) = (kernel.splat(self.modulus.n), kernel.splat(0u8));
                // Each lane is 0 or n. LLVM would branch on a comparison with 0, so it is compared with n.
                let mut offence = zero;
                for (chunk, y) in self.xs.chunks_exact_mut(V::COUNT).zip(self.ys.chunks_exact(V::COUNT)) {
                    // Opaque, or storing some lanes unchanged becomes a store under a secret mask.
                    let (x, y) = (V::load(token, chunk).opaque(), V::load(token, y));
                    let result = if SUBTRACT { kernel.sub(x, y) } else { kernel.add(x, y) };
                    // Not `x.max(y)`, which repeats the comparison in `sub`. LLVM then serves both by one branch.
                    let larger = y.max(x);
                    larger.select_less(n, result, x).store(chunk);
                    offence = offence.or(larger.select_less(n, zero, n));
                }
                (
                    self.xs.len() - self.xs.len() % V::COUNT,
                    Mask::zero(offence.less_bits(n) ^ zero.less_bits(n)),
                )
            },
        )
    }
}
