//! The slice operations on x86-64's vectors.

use super::kernels::{Kernel, Modulus};
use super::operation::{Operation, Progress};
use crate::arch::{Avx2, Avx512, Avx512Bw, U16x16, U16x32, U32x8, U32x16, U64x4, U64x8};
use crate::arch::{HalfLanes, WordLanes};

impl Modulus {
    #[inline(always)]
    pub(super) fn u16(self, xs: &mut [u16], operation: Operation<'_, u16>) -> Option<Progress> {
        match Avx512Bw::detect() {
            Some(token) => Some(self.run::<U16x32>(token, xs, operation)),
            None => Some(self.run::<U16x16>(Avx2::detect()?, xs, operation)),
        }
    }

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

    #[inline(always)]
    fn run<V: WordLanes>(
        self,
        token: V::Token,
        xs: &mut [V::Word],
        operation: Operation<'_, V::Word>,
    ) -> Progress {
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

    #[inline(always)]
    fn run_on_halves<V: HalfLanes>(
        self,
        token: V::Token,
        xs: &mut [u64],
        operation: Operation<'_, u64>,
    ) -> Progress {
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
            let top =
                a_high.mul_halves(b_high).shl(64 - dropped).add(middle.add(low.shr(32)).shr(dropped - 32));

            let top_high = top.shr(32);
            let across = top_high.mul_halves(mu).shr(32).add(top.mul_halves(mu_high).shr(32));
            let q = top_high.mul_halves(mu_high).add(across).shr(2);

            let middle = middle.sub(q.mul_halves(n_high)).sub(q.shr(32).mul_halves(n));
            low.sub(q.mul_halves(n)).add(middle.shl(32)).subtract_once(n)
        }
    }
}
