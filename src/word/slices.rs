//! The methods on slices of words, which `operation` runs.

macro_rules! define {
    ($Barrett:ident, $Shoup:ident, $Word:ident, $Double:ident) => {
        use super::operation::{Operation, apply};

        /// # Slices
        ///
        /// Like the other methods, these take any words and leave values below `n`. They run on the widest vectors that the processor has.
        impl $Barrett {
            /// Sets each `xs[i]` to `(xs[i] + ys[i]) mod n`.
            ///
            /// ```
            #[doc = concat!("# use barrett::word::", stringify!($Barrett), ";")]
            #[doc = concat!("const Q: ", stringify!($Barrett), " = ", stringify!($Barrett), "::new(3329);")]
            /// let mut xs = [3328, 5000];
            /// Q.add_slice(&mut xs, &[2, 2]);
            /// assert_eq!(xs, [1, 1673]);
            /// ```
            ///
            /// # Panics
            ///
            /// If the slices differ in length.
            #[track_caller]
            pub fn add_slice(&self, xs: &mut [$Word], ys: &[$Word]) {
                assert_same_length(xs.len(), ys.len());
                apply(self.for_kernels(), xs, Operation::Add(ys));
            }

            /// Sets each `xs[i]` to `(xs[i] − ys[i]) mod n`.
            ///
            /// # Panics
            ///
            /// If the slices differ in length.
            #[track_caller]
            pub fn sub_slice(&self, xs: &mut [$Word], ys: &[$Word]) {
                assert_same_length(xs.len(), ys.len());
                apply(self.for_kernels(), xs, Operation::Sub(ys));
            }

            /// Sets each `xs[i]` to `xs[i]·ys[i] mod n`.
            ///
            /// # Panics
            ///
            /// If the slices differ in length.
            #[track_caller]
            pub fn mul_slice(&self, xs: &mut [$Word], ys: &[$Word]) {
                assert_same_length(xs.len(), ys.len());
                apply(self.for_kernels(), xs, Operation::Mul(ys));
            }

            /// Sets each `xs[i]` to `(xs[i] + ys[i]·zs[i]) mod n`.
            ///
            /// # Panics
            ///
            /// If the slices differ in length.
            #[track_caller]
            pub fn mul_accumulate_slice(&self, xs: &mut [$Word], ys: &[$Word], zs: &[$Word]) {
                assert_same_length(xs.len(), ys.len());
                assert_same_length(xs.len(), zs.len());
                apply(self.for_kernels(), xs, Operation::Accumulate(ys, zs));
            }

            /// Sets each `xs[i]` to `xs[i]·factor mod n`.
            ///
            /// # Panics
            ///
            /// If `factor` was made for another modulus.
            #[track_caller]
            pub fn mul_shoup_slice(&self, xs: &mut [$Word], factor: $Shoup) {
                factor.assert_modulus(self.n);
                apply(
                    self.for_kernels(),
                    xs,
                    Operation::Shoup { factor: factor.factor, ratio: factor.ratio },
                );
            }

            #[inline(always)]
            const fn for_kernels(&self) -> super::kernels::WordModulus {
                super::kernels::WordModulus { n: self.n as u64, mu: self.mu as u128 }
            }
        }
    };
}
pub(super) use define;
