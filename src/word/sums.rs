//! Sums and differences of slices of words.

use super::kernels::{Kernel, Modulus};
use super::operation::{Operation, Progress};
use super::plain;
use crate::arch::{OnLanes, Sign, TransformLanes, Word, WordLanes, on_lanes};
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
    type Output = Progress;

    #[inline(always)]
    fn run<V: TransformLanes<Word = W>>(self, token: V::Token) -> Progress {
        let (modulus, xs, operation) = (self.modulus, self.xs, Operation::Combine(self.ys));
        V::enter(
            token,
            #[inline(always)]
            move || {
                if const { V::COUNT > 1 } {
                    let kernel = Kernel::<V> { token, modulus };
                    kernel.for_each(xs, sum::<V, SUBTRACT>(kernel), operation)
                } else {
                    let kernel = Kernel::<W::Single> { token: Sign::new(), modulus };
                    (xs.len(), plain::for_each::<_, false>(kernel, xs, sum::<_, SUBTRACT>(kernel), operation))
                }
            },
        )
    }
}

#[inline(always)]
fn sum<V: WordLanes, const SUBTRACT: bool>(kernel: Kernel<V>) -> impl Fn(V, V) -> V {
    #[inline(always)]
    move |x, y| if SUBTRACT { kernel.sub(x, y) } else { kernel.add(x, y) }
}
