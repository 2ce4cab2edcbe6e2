//! Reductions, sums and products of slices. Each operation changes its first slice.

use super::operation::{OnResidues, Residues, update};
use crate::arch::{Word, WordLanes};
use core::ops::Range;

pub(in crate::word) struct Reduce<'a, W>(pub(in crate::word) &'a mut [W]);

impl<W: Word> OnResidues for Reduce<'_, W> {
    type Word = W;

    #[inline(always)]
    fn run_on<V: WordLanes<Word = W>>(&mut self, place: Range<usize>, residues: impl Residues<V>) {
        for x in self.0[place].chunks_exact_mut(V::COUNT) {
            residues.read(x, 0).store(x);
        }
    }
}

/// Adds the second slice, or subtracts it.
pub(in crate::word) struct Sum<'a, W, const SUBTRACTS: bool>(
    pub(in crate::word) &'a mut [W],
    pub(in crate::word) &'a [W],
);

impl<W: Word, const SUBTRACTS: bool> OnResidues for Sum<'_, W, SUBTRACTS> {
    type Word = W;

    #[inline(always)]
    fn run_on<V: WordLanes<Word = W>>(&mut self, place: Range<usize>, residues: impl Residues<V>) {
        let (kernel, ys) = (residues.kernel(), &self.1[place.clone()]);
        update!(&mut self.0[place], |xs, i| [residues.read(xs, i), residues.read(ys, i)], |[x, y]| {
            if SUBTRACTS { kernel.sub(x, y) } else { kernel.add(x, y) }
        });
    }
}

pub(in crate::word) struct Mul<'a, W>(pub(in crate::word) &'a mut [W], pub(in crate::word) &'a [W]);

impl<W: Word> OnResidues for Mul<'_, W> {
    type Word = W;

    const MULTIPLIES: bool = true;

    #[inline(always)]
    fn run_on<V: WordLanes<Word = W>>(&mut self, place: Range<usize>, residues: impl Residues<V>) {
        let ys = &self.1[place.clone()];
        update!(&mut self.0[place], |xs, i| [residues.read(xs, i), residues.read(ys, i)], |[x, y]| residues
            .mul(x, y));
    }
}

/// Adds the product of the other two slices.
pub(in crate::word) struct AddProduct<'a, W>(
    pub(in crate::word) &'a mut [W],
    pub(in crate::word) [&'a [W]; 2],
);

impl<W: Word> OnResidues for AddProduct<'_, W> {
    type Word = W;

    const MULTIPLIES: bool = true;

    #[inline(always)]
    fn run_on<V: WordLanes<Word = W>>(&mut self, place: Range<usize>, residues: impl Residues<V>) {
        let (ys, zs) = (&self.1[0][place.clone()], &self.1[1][place.clone()]);
        update!(
            &mut self.0[place],
            |xs, i| [residues.read(xs, i), residues.read(ys, i), residues.read(zs, i)],
            |[x, y, z]| residues.kernel().add(x, residues.mul(y, z))
        );
    }
}

/// Multiplies by a factor, which comes with its Shoup ratio.
pub(in crate::word) struct Scale<'a, W>(pub(in crate::word) &'a mut [W], pub(in crate::word) [&'a W; 2]);

impl<W: Word> OnResidues for Scale<'_, W> {
    type Word = W;

    #[inline(always)]
    fn run_on<V: WordLanes<Word = W>>(&mut self, place: Range<usize>, residues: impl Residues<V>) {
        let (kernel, xs, [&factor, &ratio]) = (residues.kernel(), &mut self.0[place], self.1);
        let (factor, mul) = (V::splat(kernel.token, factor), kernel.shoup(ratio));
        if !residues.is_long() || kernel.modulus.hidden_bits() < V::BITS {
            update!(xs, |xs, i| residues.fit(kernel.load(xs, i)), |x| mul(x, factor));
        } else if const { V::COUNT == 1 } {
            let mul = kernel.full_shoup(V::splat(kernel.token, ratio));
            update!(xs, |xs, i| kernel.load(xs, i), |x| mul(x, factor));
        } else {
            update!(xs, |xs, i| residues.read(xs, i), |x| residues.mul(x, factor));
        }
    }
}

/// Adds the second slice times such a factor.
pub(in crate::word) struct AddMultiple<'a, W>(
    pub(in crate::word) &'a mut [W],
    pub(in crate::word) &'a [W],
    pub(in crate::word) [&'a W; 2],
);

impl<W: Word> OnResidues for AddMultiple<'_, W> {
    type Word = W;

    #[inline(always)]
    fn run_on<V: WordLanes<Word = W>>(&mut self, place: Range<usize>, residues: impl Residues<V>) {
        let (kernel, ys, xs, [&factor, &ratio]) =
            (residues.kernel(), &self.1[place.clone()], &mut self.0[place], self.2);
        let (factor, n) = (V::splat(kernel.token, factor), kernel.n());
        if !residues.is_long() {
            // Each term is below 2n, and 4n fits in a word.
            let (ratio, twice) = (kernel.ratio(ratio), kernel.splat(2 * kernel.modulus.n));
            update!(
                xs,
                |xs, i| [residues.shrink(kernel.load(xs, i)), residues.fit(kernel.load(ys, i))],
                |[x, y]| {
                    x.add(y.mul_high(ratio).remainder(n, y, factor)).subtract_once(twice).subtract_once(n)
                }
            );
        } else if kernel.modulus.hidden_bits() < V::BITS {
            let mul = kernel.shoup(ratio);
            update!(xs, |xs, i| [residues.read(xs, i), kernel.load(ys, i)], |[x, y]| kernel
                .add(x, mul(y, factor)));
        } else {
            update!(xs, |xs, i| [residues.read(xs, i), residues.read(ys, i)], |[x, y]| kernel
                .add(x, residues.mul(y, factor)));
        }
    }
}

macro_rules! define {
    ($Barrett:ident, $Shoup:ident, $Word:ident) => {
        use super::slices::arithmetic::{AddMultiple, AddProduct, Mul, Reduce, Scale, Sum};
        use super::slices::operation::apply;

        /// # Slices
        ///
        /// Like the other methods, these take any words and leave values below `n`. They run on the widest vectors that the processor has.
        impl $Barrett {
            /// Sets each `xs[i]` to `xs[i] mod n`.
            #[inline]
            pub fn reduce_slice(&self, xs: &mut [$Word]) {
                apply(self.for_kernels(), xs.len(), &mut Reduce(xs));
            }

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
            #[inline]
            #[track_caller]
            pub fn add_slice(&self, xs: &mut [$Word], ys: &[$Word]) {
                assert_same_length(xs.len(), ys.len());
                apply(self.for_kernels(), xs.len(), &mut Sum::<_, false>(xs, ys));
            }

            /// Sets each `xs[i]` to `(xs[i] − ys[i]) mod n`.
            ///
            /// # Panics
            ///
            /// If the slices differ in length.
            #[inline]
            #[track_caller]
            pub fn sub_slice(&self, xs: &mut [$Word], ys: &[$Word]) {
                assert_same_length(xs.len(), ys.len());
                apply(self.for_kernels(), xs.len(), &mut Sum::<_, true>(xs, ys));
            }

            /// Sets each `xs[i]` to `xs[i]·ys[i] mod n`.
            ///
            /// # Panics
            ///
            /// If the slices differ in length.
            #[inline]
            #[track_caller]
            pub fn mul_slice(&self, xs: &mut [$Word], ys: &[$Word]) {
                assert_same_length(xs.len(), ys.len());
                apply(self.for_kernels(), xs.len(), &mut Mul(xs, ys));
            }

            /// Sets each `xs[i]` to `(xs[i] + ys[i]·zs[i]) mod n`.
            ///
            /// # Panics
            ///
            /// If the slices differ in length.
            #[inline]
            #[track_caller]
            pub fn mul_accumulate_slice(&self, xs: &mut [$Word], ys: &[$Word], zs: &[$Word]) {
                assert_same_length(xs.len(), ys.len());
                assert_same_length(xs.len(), zs.len());
                apply(self.for_kernels(), xs.len(), &mut AddProduct(xs, [ys, zs]));
            }

            // The two methods with a factor are always inlined. A frame of their own would keep a copy of it above the wipe.

            /// Sets each `xs[i]` to `xs[i]·factor mod n`.
            ///
            /// # Panics
            ///
            /// If `factor` was made for another modulus.
            #[inline(always)]
            #[track_caller]
            pub fn mul_shoup_slice(&self, xs: &mut [$Word], factor: $Shoup) {
                factor.assert_modulus(self.n);
                apply(self.for_kernels(), xs.len(), &mut Scale(xs, [&factor.factor, &factor.ratio]));
            }

            /// Sets each `xs[i]` to `(xs[i] + ys[i]·factor) mod n`.
            ///
            /// The `ys` may be residues of another modulus, as in a conversion between two residue number systems.
            ///
            /// ```
            #[doc = concat!("# use barrett::word::", stringify!($Barrett), ";")]
            #[doc = concat!("const Q: ", stringify!($Barrett), " = ", stringify!($Barrett), "::new(3329);")]
            /// let mut xs = [1, 2];
            /// Q.mul_shoup_accumulate_slice(&mut xs, &[10, 3330], Q.shoup(17));
            /// assert_eq!(xs, [171, 19]);
            /// ```
            ///
            /// # Panics
            ///
            /// If the slices differ in length, or `factor` was made for another modulus.
            #[inline(always)]
            #[track_caller]
            pub fn mul_shoup_accumulate_slice(&self, xs: &mut [$Word], ys: &[$Word], factor: $Shoup) {
                assert_same_length(xs.len(), ys.len());
                factor.assert_modulus(self.n);
                apply(
                    self.for_kernels(),
                    xs.len(),
                    &mut AddMultiple(xs, ys, [&factor.factor, &factor.ratio]),
                );
            }

            #[inline(always)]
            const fn for_kernels(&self) -> super::kernels::WordModulus {
                super::kernels::WordModulus { n: self.n as u64, mu: self.mu as u128 }
            }
        }
    };
}
pub(in crate::word) use define;
