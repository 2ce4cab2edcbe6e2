//! Reductions whose lengths follow the modulus rather than the type, and so cannot be unrolled.

macro_rules! impl_looped {
    ($Backend:ident $(, $const:tt)?) => { const _: () = {
        use $crate::kernel::reducer::{Operands, Reducer, Scratch};
        use $crate::limbs::{self, Double, part, part_mut};
        use $crate::limbs::each;

        impl $Backend<false> {
            /// Replaces `x` with its remainder, in `k` limbs, and above that its quotient.
            ///
            /// Needs more than `k` limbs, the top one zero.
            #[inline(never)]
            pub(crate) $($const)? fn divide<const L: usize>(self, p: &Reducer<L>, x: &mut [u64]) {
                let mut scratch: Scratch<L> = [[0; L]; 5];
                let scratch = scratch.as_flattened_mut();
                let k = p.shape.limbs;
                // Invariant: x[left..left + k] is below n, or it is the top of x and `take` is 1.
                let (mut left, mut take) = (x.len() - k, 1);
                while left > 0 {
                    left -= take;
                    let window = part_mut(x, left, k + take);
                    let short = self.step(p, p.shape, window, scratch);
                    let quotient = part_mut(window, k, take);
                    quotient.copy_from_slice(part(scratch, 0, take));
                    limbs::add(quotient, &[short]);
                    take = if left < k { left } else { k };
                }
            }

            /// `mul_mod` for a modulus that leaves most of a limb, or more, unused.
            #[inline(never)]
            $($const)? fn mul_mod_short<const L: usize>(
                self, p: &Reducer<L>, a: [u64; L], b: Option<[u64; L]>, operands: Operands,
            ) -> [u64; L] {
                let mut x = [[0; L]; 2];
                if let Operands::Any = operands {
                    self.product(x.as_flattened_mut(), &a, b.as_ref(), L);
                    return self.reduce_wide(p, x);
                }
                // a·b < n·B^k, so one step on 2k limbs will do.
                let k = p.shape.limbs;
                let mut scratch: Scratch<L> = [[0; L]; 5];
                let wide = part_mut(x.as_flattened_mut(), 0, 2 * k);
                self.product(wide, &a, b.as_ref(), k);
                self.step(p, p.shape, wide, scratch.as_flattened_mut());
                each!(i in k..L => x[0][i] = 0);
                x[0]
            }

            #[inline(never)]
            $($const)? fn shoup_step_looped<const L: usize>(
                self, p: &Reducer<L>, x: [u64; L], c: &[u64; L], ratio: &Double<L>,
            ) -> [u64; L] {
                self.shoup_step(p, &x, c, ratio, p.shape.limbs, p.shape.width)
            }
        }
    }; };
}
pub(super) use impl_looped;
