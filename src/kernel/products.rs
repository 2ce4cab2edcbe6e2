//! The four products that Barrett needs, from a backend's rows. `B` is 2^64.

macro_rules! impl_products {
    ($Backend:ident<$unroll:literal>, #[$inline:meta] $(, $const:tt)?) => { const _: () = {
        use $crate::limbs::{part, part_mut};
        use $crate::limbs::unrolled;

        impl $Backend<$unroll> {
            /// Sets `out` to `a·b`. Needs `a` and `b` of one length, and `out` twice as long.
            #[$inline]
            pub(crate) $($const)? fn mul(self, out: &mut [u64], a: &[u64], b: &[u64]) {
                let len = b.len();
                out[len] = self.mul_row(part_mut(out, 0, len), b, a[0]);
                unrolled!(if $unroll, i in 1..len => {
                    out[i + len] = self.mul_add_row(part_mut(out, i, len), b, a[i]);
                });
            }

            /// Sets `out` to `a²`. Needs `out` twice as long as `a`.
            #[$inline]
            pub(crate) $($const)? fn square(self, out: &mut [u64], a: &[u64]) {
                self.cross_products(out, a);
                self.double_add_squares(out, a);
            }

            /// Sets `out` to the sum of `aᵢ·aⱼ·B^(i + j)` over `i < j`.
            #[inline(always)]
            pub(super) $($const)? fn cross_products(self, out: &mut [u64], a: &[u64]) {
                let len = a.len();
                (out[0], out[2 * len - 1]) = (0, 0);
                out[len] = self.mul_row(part_mut(out, 1, len - 1), part(a, 1, len - 1), a[0]);
                unrolled!(if $unroll, i in 1..len - 1 => {
                    let above = part(a, i + 1, len - 1 - i);
                    out[i + len] = self.mul_add_row(part_mut(out, 2 * i + 1, above.len()), above, a[i]);
                });
            }

            /// Sets `out` to the sum of `aᵢ·bⱼ·B^(i + j − (h − 1))` over `i + j ≥ h − 1`.
            ///
            /// Needs `a` and `b` of `h` limbs and `out` of `h + 1`. Each of `h − 1` rows skips less
            /// than `B^h`, so `out[1..]` is short of `a·b / B^h` by less than `h − 1`, before
            /// rounding down.
            #[$inline]
            pub(super) $($const)? fn mul_high(self, out: &mut [u64], a: &[u64], b: &[u64]) {
                let h = b.len();
                out[1] = self.mul_row(part_mut(out, 0, 1), part(b, h - 1, 1), a[0]);
                unrolled!(if $unroll, i in 1..h => {
                    let top = part(b, h - 1 - i, i + 1);
                    out[i + 1] = self.mul_add_row(part_mut(out, 0, i + 1), top, a[i]);
                });
            }

            /// Adds `a·b` to `acc`, and computes no limb that `acc` does not have.
            ///
            /// Needs `b` at least as long as `acc`.
            #[$inline]
            pub(crate) $($const)? fn mul_add_low(self, acc: &mut [u64], a: &[u64], b: &[u64]) {
                let len = acc.len();
                unrolled!(if $unroll, i in 0..(if a.len() < len { a.len() } else { len }) => {
                    self.mul_add_row_low(part_mut(acc, i, len - i), part(b, 0, len - i), a[i]);
                });
            }
        }
    }; };
}
pub(super) use impl_products;
