//! The Barrett step, and the modular products made of it. `B` is 2^64; `Shape` names the rest.

macro_rules! impl_reduce {
    ($Backend:ident<$unroll:literal>, #[$inline:meta] $(, $const:tt)?) => { const _: () = {
        use $crate::kernel::reducer::{Operands, Reducer, Scratch, Shape};
        use $crate::limbs::{funnel_left, funnel_right};
        use $crate::limbs::{Double, limb_or_zero, part, part_mut};
        use $crate::limbs::each;

        impl $Backend<$unroll> {
            /// Reduces `x`, of `k + 1` to `2k` limbs, into its own low `k` limbs.
            ///
            /// Needs `x·2^shift` to fit in `x`, which holds if `shift = 0` or the top `k` limbs are below
            /// `n`. The quotient is the start of `scratch` plus the returned bit.
            #[$inline]
            pub(super) $($const)? fn step<const L: usize>(
                self, p: &Reducer<L>, shape: Shape, x: &mut [u64], scratch: &mut [u64],
            ) -> u64 {
                let k = shape.limbs;
                let h = x.len() - k + 1;
                let (q, rest) = scratch.split_at_mut(h);
                let estimate = part_mut(rest, 0, h + 1);

                // q first holds the top h limbs of x·2^shift.
                each!(i in 0..h => {
                    let below = limb_or_zero(x, (k + i).wrapping_sub(2));
                    q[i] = funnel_left(below, x[k + i - 1], shape.shift);
                });
                self.mul_high(estimate, q, p.mu(h));
                each!(i in 0..h => {
                    q[i] = funnel_right(estimate[i + 1], limb_or_zero(estimate, i + 2), shape.guard);
                });
                self.subtract_multiple(p, part_mut(x, 0, shape.width), q, rest)
            }

            /// Sets `x` to `x − q·n`, then subtracts `n` unless that would go negative.
            ///
            /// Needs `q` at most one short of the quotient. Then `x − q·n < 2n` fits in `m + 1`
            /// bits, so `x` need only be the `w` limbs that hold those. Returns 1 if `q` was short.
            #[inline(always)]
            $($const)? fn subtract_multiple<const L: usize>(
                self, p: &Reducer<L>, x: &mut [u64], q: &[u64], scratch: &mut [u64],
            ) -> u64 {
                let minus_n = part(p.minus_n.as_flattened(), 0, x.len());
                self.mul_add_low(x, q, minus_n);
                self.subtract_once(x, minus_n, part_mut(scratch, 0, minus_n.len()))
            }

            /// Returns `x mod n`.
            #[inline(always)]
            pub(crate) $($const)? fn reduce_wide<const L: usize>(self, p: &Reducer<L>, mut x: Double<L>) -> [u64; L] {
                if !p.shape.is_direct(L) {
                    let mut x = [x[0], x[1], [0; L]];
                    self.looped().divide(p, part_mut(x.as_flattened_mut(), 0, 2 * L + 1));
                    each!(i in (p.shape.limbs)..L => x[0][i] = 0);
                    return x[0];
                }
                let mut scratch: Scratch<L> = [[0; L]; 5];
                let (wide, scratch) = (x.as_flattened_mut(), scratch.as_flattened_mut());
                if !$unroll {
                    self.step(p, p.shape.pinned(L, p.shape.width), wide, scratch);
                } else if p.shape.width == L {
                    self.step(p, p.shape.pinned(L, L), wide, scratch);
                } else {
                    self.step(p, p.shape.pinned(L, L + 1), wide, scratch);
                }
                x[0]
            }

            /// Returns `a·b mod n`, or `a² mod n` without a `b`.
            #[inline(always)]
            pub(crate) $($const)? fn mul_mod<const L: usize>(
                self, p: &Reducer<L>, a: &[u64; L], b: Option<&[u64; L]>, operands: Operands,
            ) -> [u64; L] {
                if !p.shape.is_direct(L) {
                    return self.looped().mul_mod_short(p, *a, b.copied(), operands);
                }
                let mut x = [[0; L]; 2];
                self.product(x.as_flattened_mut(), a, b, L);
                self.reduce_wide(p, x)
            }

            /// Multiplies or squares the low `len` limbs.
            #[inline(always)]
            $($const)? fn product<const L: usize>(
                self, out: &mut [u64], a: &[u64; L], b: Option<&[u64; L]>, len: usize,
            ) {
                match b {
                    Some(b) => self.mul(out, part(a, 0, len), part(b, 0, len)),
                    None => self.square(out, part(a, 0, len)),
                }
            }

            /// Returns `x·c mod n`, given `ratio = ⌊c·B^(k+1) / n⌋`. Needs `x` and `c` below `n`.
            #[inline(always)]
            pub(crate) $($const)? fn mul_shoup<const L: usize>(
                self, p: &Reducer<L>, x: &[u64; L], c: &[u64; L], ratio: &Double<L>,
            ) -> [u64; L] {
                let Shape { limbs, width, .. } = p.shape;
                if !$unroll || limbs != L {
                    self.looped().shoup_step_looped(p, *x, c, ratio)
                } else if width == L {
                    self.shoup_step(p, x, c, ratio, L, L)
                } else {
                    self.shoup_step(p, x, c, ratio, L, L + 1)
                }
            }

            /// Estimates `x·c / n` as `x·B · ratio / B^(k+2)`: a step with a whole limb of guard.
            #[inline(always)]
            $($const)? fn shoup_step<const L: usize>(
                self, p: &Reducer<L>, x: &[u64; L], c: &[u64; L], ratio: &Double<L>, k: usize, w: usize,
            ) -> [u64; L] {
                let (raised, padded, mut scratch) = ([[0; L], *x], [*c, [0; L]], [[0; L]; 2]);
                let (mut estimate, mut out) = ([[0; L]; 3], [[0; L]; 2]);
                let estimate = part_mut(estimate.as_flattened_mut(), 0, k + 2);
                let raised = part(raised.as_flattened(), L - 1, k + 1);
                self.mul_high(estimate, raised, part(ratio.as_flattened(), 0, k + 1));

                let low = part_mut(out.as_flattened_mut(), 0, w);
                self.mul_add_low(low, part(x, 0, k), if w > L { padded.as_flattened() } else { c });
                self.subtract_multiple(p, low, part(estimate, 2, k), scratch.as_flattened_mut());
                out[0]
            }
        }
    }; };
}
pub(super) use impl_reduce;
