//! The transforms whose length is chosen at run time, and whose tables lie in the caller's buffer.

macro_rules! define {
    ($Barrett:ident, $Ntt:ident, $RuntimeNtt:ident, $Word:ident) => {
        #[doc = concat!("[`", stringify!($Ntt), "`] for a length that is chosen at run time, on slices.")]
        ///
        /// It keeps its tables in a buffer of [`table_len`](Self::table_len) words. That may be lent, as
        /// a `&mut` slice, or given, as a `Vec` or a `Box`. The kernels and their speed are the same.
        ///
        /// ```
        #[doc = concat!("use barrett::word::{", stringify!($Barrett), ", ", stringify!($RuntimeNtt), "};")]
        ///
        #[doc = concat!("let (q, len) = (", stringify!($Barrett), "::try_new(12289)?, 1024);")]
        #[doc = concat!("let tables = vec![0; ", stringify!($RuntimeNtt), "::table_len(len)];")]
        #[doc = concat!("let ring = ", stringify!($RuntimeNtt), "::try_negacyclic(q, q.try_any_root_of_unity(2 * len)?, len, tables)?;")]
        ///
        /// let mut f = vec![0; len];
        /// f[len / 2] = 1;
        /// ring.forward(&mut f);
        /// let copy = f.clone();
        /// ring.mul(&mut f, &copy);
        /// ring.inverse(&mut f);
        /// assert_eq!(f[0], 12288); // X^1024 is −1.
        /// # Ok::<(), barrett::Error>(())
        /// ```
        #[derive(Clone)]
        pub struct $RuntimeNtt<Buffer> {
            tables: Buffer,
            q: $Barrett,
            ring: Ring,
        }

        impl $RuntimeNtt<()> {
            /// Returns how many words the tables for `len` coefficients take, saturating at `usize::MAX`.
            #[inline]
            #[must_use]
            pub const fn table_len(len: usize) -> usize {
                len.saturating_mul(4)
            }
        }

        impl<Buffer: AsRef<[$Word]> + AsMut<[$Word]>> $RuntimeNtt<Buffer> {
            #[doc = concat!("[`", stringify!($Ntt), "::negacyclic`], for `len` coefficients.")]
            ///
            /// # Panics
            ///
            /// Where [`try_negacyclic`](Self::try_negacyclic) fails.
            #[track_caller]
            pub fn negacyclic(q: $Barrett, root: $Word, len: usize, tables: Buffer) -> Self {
                or_panic!(Self::try_negacyclic(q, root, len, tables))
            }

            #[doc = concat!("[`", stringify!($Ntt), "::cyclic`], for `len` coefficients.")]
            ///
            /// # Panics
            ///
            /// Where [`try_cyclic`](Self::try_cyclic) fails.
            #[track_caller]
            pub fn cyclic(q: $Barrett, root: $Word, len: usize, tables: Buffer) -> Self {
                or_panic!(Self::try_cyclic(q, root, len, tables))
            }

            #[doc = concat!("[`", stringify!($Ntt), "::cyclic_in_pairs`], for `len` coefficients.")]
            ///
            /// # Panics
            ///
            /// Where [`try_cyclic_in_pairs`](Self::try_cyclic_in_pairs) fails.
            #[track_caller]
            pub fn cyclic_in_pairs(q: $Barrett, root: $Word, len: usize, tables: Buffer) -> Self {
                or_panic!(Self::try_cyclic_in_pairs(q, root, len, tables))
            }

            /// Like [`negacyclic`](Self::negacyclic), for arguments that may be wrong.
            ///
            /// # Errors
            ///
            #[doc = concat!("[`Error::ShortBuffer`], or those of [`", stringify!($Ntt), "::try_negacyclic`].")]
            pub fn try_negacyclic(q: $Barrett, root: $Word, len: usize, tables: Buffer) -> Result<Self, Error> {
                Self::try_new(Kind::Negacyclic, q, root, len, tables)
            }

            /// Like [`cyclic`](Self::cyclic), for arguments that may be wrong.
            ///
            /// # Errors
            ///
            /// Those of [`try_negacyclic`](Self::try_negacyclic).
            pub fn try_cyclic(q: $Barrett, root: $Word, len: usize, tables: Buffer) -> Result<Self, Error> {
                Self::try_new(Kind::Cyclic, q, root, len, tables)
            }

            /// Like [`cyclic_in_pairs`](Self::cyclic_in_pairs), for arguments that may be wrong.
            ///
            /// # Errors
            ///
            /// Those of [`try_negacyclic`](Self::try_negacyclic).
            pub fn try_cyclic_in_pairs(q: $Barrett, root: $Word, len: usize, tables: Buffer) -> Result<Self, Error> {
                Self::try_new(Kind::CyclicInPairs, q, root, len, tables)
            }

            fn try_new(kind: Kind, q: $Barrett, root: $Word, len: usize, mut tables: Buffer) -> Result<Self, Error> {
                let (ring, needed) = (Ring::new(kind, q.n.into(), root.into(), len)?, $RuntimeNtt::table_len(len));
                q.fill_tables(&ring, tables.as_mut().get_mut(..needed).ok_or(Error::ShortBuffer { needed })?);
                Ok(Self { tables, q, ring })
            }
        }

        impl<Buffer: AsRef<[$Word]>> $RuntimeNtt<Buffer> {
            /// Returns the modulus `q`, for arithmetic on coefficients.
            pub const fn modulus(&self) -> &$Barrett {
                &self.q
            }

            /// Returns how many coefficients a polynomial has.
            pub const fn polynomial_len(&self) -> usize {
                self.ring.len
            }

            /// Replaces the coefficients of a polynomial, lowest first, with its transform.
            ///
            /// # Panics
            ///
            /// If `f` does not have the transform's length.
            #[track_caller]
            pub fn forward(&self, f: &mut [$Word]) {
                self.plan().forward(f);
            }

            /// Undoes [`forward`](Self::forward), and so includes the division by the length.
            ///
            /// # Panics
            ///
            /// If `f` does not have the transform's length.
            #[track_caller]
            pub fn inverse(&self, f: &mut [$Word]) {
                self.plan().inverse(f);
            }

            /// Multiplies `f` by `g`. Both are transformed polynomials, and so is the product.
            ///
            /// # Panics
            ///
            /// If either does not have the transform's length.
            #[track_caller]
            pub fn mul(&self, f: &mut [$Word], g: &[$Word]) {
                self.plan().mul(f, g);
            }

            /// Sets `sum` to the sum of the products `fs[i]·gs[i]` of transformed polynomials.
            ///
            /// # Panics
            ///
            /// If `fs` and `gs` differ in length, or a polynomial does not have the transform's length.
            /// Then `sum` is unchanged.
            #[track_caller]
            pub fn dot<F: AsRef<[$Word]>, G: AsRef<[$Word]>>(&self, sum: &mut [$Word], fs: &[F], gs: &[G]) {
                self.plan().dot(sum, fs, gs);
            }

            fn plan(&self) -> Plan<'_, $Word> {
                Plan::new(self.q.for_kernels(), &self.ring, self.tables.as_ref())
            }
        }

        /// Leaves out the tables.
        impl<Buffer: AsRef<[$Word]>> core::fmt::Debug for $RuntimeNtt<Buffer> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.plan().describe(stringify!($RuntimeNtt), f)
            }
        }
    };
}
pub(in crate::word) use define;
