//! The slice operations: whole vectors go to `kernels`, and the rest is done here.

macro_rules! define {
    ($Barrett:ident, $Shoup:ident, $Word:ident, $Double:ident) => {
        use super::operation::Operation;

        /// # Slices
        ///
        /// These need operands below `n`, and check that in the same pass, in constant time. Where
        /// an operand is too large, the element of `xs` stays as it was and the result is false.
        impl $Barrett {
            /// Sets each `xs[i]` to `xs[i]·ys[i] mod n`. Returns whether all were below `n`.
            ///
            /// # Panics
            ///
            /// If the slices differ in length.
            #[must_use = "false means that an element was out of range, and was skipped"]
            #[track_caller]
            pub fn mul_slice(&self, xs: &mut [$Word], ys: &[$Word]) -> Choice {
                assert_same_length(xs.len(), ys.len());
                self.apply(xs, Operation::Mul(ys))
            }

            /// Sets each `xs[i]` to `(xs[i] + ys[i]·zs[i]) mod n`. Returns whether all were below `n`.
            ///
            /// # Panics
            ///
            /// If the slices differ in length.
            #[must_use = "false means that an element was out of range, and was skipped"]
            #[track_caller]
            pub fn mul_accumulate_slice(&self, xs: &mut [$Word], ys: &[$Word], zs: &[$Word]) -> Choice {
                assert_same_length(xs.len(), ys.len());
                assert_same_length(xs.len(), zs.len());
                self.apply(xs, Operation::Accumulate(ys, zs))
            }

            /// Sets each `xs[i]` to `xs[i]·factor mod n`. Returns whether all were below `n`.
            ///
            /// # Panics
            ///
            /// If `factor` was made for another modulus.
            #[must_use = "false means that an element was out of range, and was skipped"]
            #[track_caller]
            pub fn mul_shoup_slice(&self, xs: &mut [$Word], factor: $Shoup) -> Choice {
                factor.assert_modulus(self.n);
                self.apply(xs, Operation::Shoup { factor: factor.factor, ratio: factor.ratio })
            }

            #[inline(always)]
            fn apply(&self, xs: &mut [$Word], operation: Operation<'_, $Word>) -> Choice {
                crate::arch::if_x86! {
                    let modulus = super::kernels::Modulus { n: self.n.into(), mu: self.mu.into() };
                    if let Some((done, valid)) = modulus.$Word(xs, operation) {
                        return valid.and(self.apply_scalar(xs, done, operation)).into();
                    }
                }
                self.apply_scalar(xs, 0, operation).into()
            }

            /// Handles the elements from `start` up, and returns whether their operands were in range.
            #[inline(always)]
            fn apply_scalar(&self, xs: &mut [$Word], start: usize, operation: Operation<'_, $Word>) -> Mask {
                let below_n = |x: $Word| crate::limbs::sbb(x.into(), self.n.into(), 0).1;
                let mut all = Mask::TRUE;
                for (i, x) in xs.iter_mut().enumerate().skip(start) {
                    let (result, others_below_n) = match operation {
                        Operation::Mul(ys) => (self.mul(*x, ys[i]), below_n(ys[i])),
                        Operation::Accumulate(ys, zs) => {
                            let sum = double::add(double::mul(ys[i].into(), zs[i]), *x);
                            (self.reduce(sum), below_n(ys[i]) & below_n(zs[i]))
                        }
                        Operation::Shoup { factor, ratio } => {
                            (self.mul_shoup(*x, $Shoup { factor, ratio, n: self.n }), 1)
                        }
                    };
                    let valid = Mask::from_bit(below_n(*x) & others_below_n);
                    (*x, all) = (valid.select(result.into(), (*x).into()) as $Word, all.and(valid));
                }
                all
            }
        }
    };
}
pub(super) use define;
