//! The slice operations: whole vectors go to `vectors`, and the rest to `plain`.

macro_rules! define {
    ($Barrett:ident, $Shoup:ident, $Word:ident, $Double:ident) => {
        use super::operation::Operation;

        /// # Slices
        ///
        /// These need operands below `n`, and check that in the same pass, in constant time. Where
        /// an operand is too large, the element of `xs` stays as it was and the result is false.
        impl $Barrett {
            /// Sets each `xs[i]` to `(xs[i] + ys[i]) mod n`. Returns whether all were below `n`.
            ///
            /// ```
            #[doc = concat!("# use barrett::word::", stringify!($Barrett), ";")]
            #[doc = concat!("const Q: ", stringify!($Barrett), " = ", stringify!($Barrett), "::new(3329);")]
            /// let mut xs = [3328, 5000];
            /// let all_in_range = Q.add_slice(&mut xs, &[2, 2]);
            /// assert_eq!((xs, bool::from(all_in_range)), ([1, 5000], false));
            /// ```
            ///
            /// # Panics
            ///
            /// If the slices differ in length.
            #[inline]
            #[must_use = "false means that an element was out of range, and was skipped"]
            #[track_caller]
            pub fn add_slice(&self, xs: &mut [$Word], ys: &[$Word]) -> Choice {
                assert_same_length(xs.len(), ys.len());
                super::sums::apply::<_, false>(self.for_kernels(), xs, ys).into()
            }

            /// Sets each `xs[i]` to `(xs[i] − ys[i]) mod n`. Returns whether all were below `n`.
            ///
            /// # Panics
            ///
            /// If the slices differ in length.
            #[inline]
            #[must_use = "false means that an element was out of range, and was skipped"]
            #[track_caller]
            pub fn sub_slice(&self, xs: &mut [$Word], ys: &[$Word]) -> Choice {
                assert_same_length(xs.len(), ys.len());
                super::sums::apply::<_, true>(self.for_kernels(), xs, ys).into()
            }

            /// Sets each `xs[i]` to `xs[i]·ys[i] mod n`. Returns whether all were below `n`.
            ///
            /// # Panics
            ///
            /// If the slices differ in length.
            #[must_use = "false means that an element was out of range, and was skipped"]
            #[track_caller]
            pub fn mul_slice(&self, xs: &mut [$Word], ys: &[$Word]) -> Choice {
                assert_same_length(xs.len(), ys.len());
                self.apply(xs, Operation::Combine(ys))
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
            const fn for_kernels(&self) -> super::kernels::Modulus {
                super::kernels::Modulus { n: self.n as u64, mu: self.mu as u128 }
            }

            #[inline(always)]
            fn apply(&self, xs: &mut [$Word], operation: Operation<'_, $Word>) -> Choice {
                let modulus = self.for_kernels();
                let plain = super::plain::apply::<crate::arch::Plain<$Word>>;
                crate::arch::if_x86_vectors! {
                    match modulus.$Word(xs, operation) {
                        Some((done, valid)) if done == xs.len() => return valid.into(),
                        Some((done, valid)) => return valid.and(plain(modulus, &mut xs[done..], operation.skip(done))).into(),
                        None => {}
                    }
                }
                plain(modulus, xs, operation).into()
            }
        }
    };
}
pub(super) use define;
