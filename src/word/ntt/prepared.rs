//! Transformed polynomials that are prepared once for many products.
//!
//! One holds the factors that `Arithmetic::prepare` makes of its words: all their values, and then all their ratios.

use super::ring::Ring;

/// What a prepared polynomial was made for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    pub(super) modulus: u64,
    pub(super) ring: Ring,
}

/// The words of a prepared polynomial, as the kernels take them. There is no origin before the first `prepare`.
pub(in crate::word) type PreparedWords<'a, W> = (&'a [W], Option<Origin>);

macro_rules! define {
    ($Barrett:ident, $Ntt:ident, $RuntimeNtt:ident, $Prepared:ident, $RuntimePrepared:ident, $Word:ident) => {
        use super::ntt::{Origin, PreparedWords};

        #[doc = concat!("A transformed polynomial that [`", stringify!($Ntt), "::prepare`] has made ready for many products. It may be secret.")]
        ///
        /// It takes `2·N` words. It is filled in place, so that no copy of a key is left on the stack, and it can be filled again.
        /// A product panics if it is still empty, or was prepared for another modulus or ring.
        ///
        /// ```
        /// # use barrett::word::*;
        #[doc = concat!("# static RING: ", stringify!($Ntt), "<256> = ", stringify!($Ntt), "::negacyclic(", stringify!($Barrett), "::new(3329), 17);")]
        /// # let (mut f, g) = ([5; 256], [7; 256]);
        #[doc = concat!("let mut key = ", stringify!($Prepared), "::EMPTY;")]
        /// RING.prepare(&mut key, &g);
        ///
        /// let mut same = f;
        /// RING.mul_prepared(&mut f, &key);
        /// RING.mul(&mut same, &g);
        /// assert_eq!(f, same);
        /// ```
        #[derive(Clone)]
        #[repr(C, align(64))]
        pub struct $Prepared<const N: usize> {
            pub(crate) words: [[$Word; N]; 2],
            pub(crate) origin: Option<Origin>,
        }

        impl<const N: usize> $Prepared<N> {
            /// The room for a polynomial, with none in it yet.
            pub const EMPTY: Self = Self { words: [[0; N]; 2], origin: None };

            fn for_kernels(&self) -> PreparedWords<'_, $Word> {
                (self.words.as_flattened(), self.origin)
            }
        }

        /// # Prepared operands
        impl<const N: usize> $Ntt<N> {
            /// Does once the work that [`mul`](Self::mul) and [`dot`](Self::dot) do on their operand `g`, a transformed polynomial.
            pub fn prepare(&self, prepared: &mut $Prepared<N>, g: &[$Word; N]) {
                prepared.origin = Some(self.plan().prepare(prepared.words.as_flattened_mut(), g));
            }

            /// [`mul`](Self::mul) by a prepared polynomial.
            ///
            /// # Panics
            ///
            /// If `g` is empty, or was prepared for another modulus or ring.
            #[track_caller]
            pub fn mul_prepared(&self, f: &mut [$Word; N], g: &$Prepared<N>) {
                self.plan().mul_prepared(f, g.for_kernels());
            }

            /// [`dot`](Self::dot) with prepared polynomials.
            ///
            /// # Panics
            ///
            /// If `fs` and `gs` differ in length, or one of `gs` is empty or was prepared for another modulus or ring. Then `sum` is unchanged.
            #[track_caller]
            pub fn dot_prepared(&self, sum: &mut [$Word; N], fs: &[[$Word; N]], gs: &[$Prepared<N>]) {
                self.plan().dot_prepared(sum, fs, gs, $Prepared::for_kernels);
            }
        }

        #[doc = concat!("[`", stringify!($Prepared), "`] for a [`", stringify!($RuntimeNtt), "`], in a buffer that is lent or given.")]
        ///
        /// ```
        /// # use barrett::word::*;
        #[doc = concat!("# let (q, len) = (", stringify!($Barrett), "::new(17), 8);")]
        #[doc = concat!("# let ring = ", stringify!($RuntimeNtt), "::negacyclic(q, 3, len, [0; 32]);")]
        /// # let (mut f, g) = (vec![5; len], vec![7; len]);
        #[doc = concat!("let mut key = ", stringify!($RuntimePrepared), "::empty(vec![0; ", stringify!($RuntimePrepared), "::buffer_len(len)]);")]
        /// ring.prepare(&mut key, &g);
        /// ring.mul_prepared(&mut f, &key);
        /// assert_eq!(f, [5 * 7 % 17; 8]);
        /// ```
        #[derive(Clone)]
        pub struct $RuntimePrepared<Buffer> {
            pub(crate) words: Buffer,
            pub(crate) origin: Option<Origin>,
        }

        impl $RuntimePrepared<()> {
            /// Returns how many words a prepared polynomial of `len` coefficients takes, saturating at `usize::MAX`.
            #[inline]
            #[must_use]
            pub const fn buffer_len(len: usize) -> usize {
                len.saturating_mul(2)
            }
        }

        impl<Buffer: AsRef<[$Word]>> $RuntimePrepared<Buffer> {
            /// Takes a buffer of at least [`buffer_len`](Self::buffer_len) words as the room for a polynomial. Its contents do not matter.
            pub const fn empty(buffer: Buffer) -> Self {
                Self { words: buffer, origin: None }
            }

            fn for_kernels(&self) -> PreparedWords<'_, $Word> {
                (self.words.as_ref(), self.origin)
            }
        }

        /// # Prepared operands
        impl<Buffer: AsRef<[$Word]>> $RuntimeNtt<Buffer> {
            /// Does once the work that [`mul`](Self::mul) and [`dot`](Self::dot) do on their operand `g`, a transformed polynomial.
            ///
            /// # Panics
            ///
            /// If `g` does not have the transform's length, or the buffer is too short. Then `prepared` is unchanged.
            #[track_caller]
            pub fn prepare<B: AsMut<[$Word]>>(&self, prepared: &mut $RuntimePrepared<B>, g: &[$Word]) {
                prepared.origin = Some(self.plan().prepare(prepared.words.as_mut(), g));
            }

            /// [`mul`](Self::mul) by a prepared polynomial.
            ///
            /// # Panics
            ///
            /// If either does not have the transform's length, or `g` is empty or was prepared for another modulus or ring.
            #[track_caller]
            pub fn mul_prepared<B: AsRef<[$Word]>>(&self, f: &mut [$Word], g: &$RuntimePrepared<B>) {
                self.plan().mul_prepared(f, g.for_kernels());
            }

            /// [`dot`](Self::dot) with prepared polynomials.
            ///
            /// # Panics
            ///
            /// If `fs` and `gs` differ in length, or where [`mul_prepared`](Self::mul_prepared) would. Then `sum` is unchanged.
            #[track_caller]
            pub fn dot_prepared<F: AsRef<[$Word]>, B: AsRef<[$Word]>>(&self, sum: &mut [$Word], fs: &[F], gs: &[$RuntimePrepared<B>]) {
                self.plan().dot_prepared(sum, fs, gs, $RuntimePrepared::for_kernels);
            }
        }

        /// Leaves out the polynomial.
        impl<const N: usize> core::fmt::Debug for $Prepared<N> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($Prepared)).field("origin", &self.origin).finish_non_exhaustive()
            }
        }

        /// Leaves out the polynomial.
        impl<Buffer> core::fmt::Debug for $RuntimePrepared<Buffer> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($RuntimePrepared)).field("origin", &self.origin).finish_non_exhaustive()
            }
        }
    };
}
pub(in crate::word) use define;
