//! The transforms whose length is a constant, and which hold their own tables.

macro_rules! define {
    ($Barrett:ident, $Ntt:ident, $RuntimeNtt:ident, $Word:ident) => {
        /// A number-theoretic transform of `N` coefficients modulo a prime `q`, with its tables.
        ///
        /// Methods take any words, reduced or not, and leave values below `q`. They are constant time in
        /// the coefficients. `N` is a power of two from 2 up.
        ///
        /// The tables take `4·N` words, so keep the value in a `static`. Beyond 4,096 points the compiler
        /// may ask for `#[allow(long_running_const_eval)]`. To make large tables at run time, without
        #[doc = concat!("passing them over the stack, use [`", stringify!($RuntimeNtt), "`].")]
        ///
        /// ```
        #[doc = concat!("use barrett::word::{", stringify!($Barrett), ", ", stringify!($Ntt), "};")]
        ///
        #[doc = concat!("const Q: ", stringify!($Barrett), " = ", stringify!($Barrett), "::new(17);")]
        #[doc = concat!("static RING: ", stringify!($Ntt), "<4> = ", stringify!($Ntt), "::negacyclic(Q, Q.any_root_of_unity(8));")]
        ///
        /// let (mut f, mut g) = ([1, 2, 3, 4], [0, 1, 0, 0]);
        /// RING.forward(&mut f);
        /// RING.forward(&mut g);
        /// RING.mul(&mut f, &g);
        /// RING.inverse(&mut f);
        /// assert_eq!(f, [17 - 4, 1, 2, 3]); // X times f, where X^4 = −1.
        /// ```
        #[derive(Clone)]
        #[repr(C, align(64))]
        pub struct $Ntt<const N: usize> {
            tables: [[$Word; N]; 4],
            q: $Barrett,
            ring: Ring,
        }

        impl<const N: usize> $Ntt<N> {
            /// Prepares the transform of polynomials modulo `X^N + 1`.
            ///
            /// Its output is in bit-reversed order, as in FIPS 203 and FIPS 204:
            ///
            /// - If `root` has order `2N`, entry `i` is `f(root^(2·rev(i) + 1))`.
            /// - If `root` has order `N`, as in ML-KEM, the transform is one layer short. Pair `i` is then
            ///   `f` modulo `X² − root^(2·rev(i) + 1)`.
            ///
            /// # Panics
            ///
            /// Where [`try_negacyclic`](Self::try_negacyclic) fails. In a `const`, that is a compile error.
            #[track_caller]
            pub const fn negacyclic(q: $Barrett, root: $Word) -> Self {
                Self::new(q, or_panic!(Ring::new(Kind::Negacyclic, q.n as u64, root as u64, N)))
            }

            /// Prepares the transform of polynomials modulo `X^N − 1`, for a `root` of order `N`.
            ///
            /// Entry `i` of its output is `f(root^rev(i))`, where `rev` reverses the bits of an index.
            ///
            /// # Panics
            ///
            /// Where [`try_cyclic`](Self::try_cyclic) fails. In a `const`, that is a compile error.
            #[track_caller]
            pub const fn cyclic(q: $Barrett, root: $Word) -> Self {
                Self::new(q, or_panic!(Ring::new(Kind::Cyclic, q.n as u64, root as u64, N)))
            }

            /// Like [`cyclic`](Self::cyclic), but one layer short, for a `root` of order `N/2`.
            ///
            /// Pair `i` of its output is `f` modulo `X² − root^rev(i)`.
            ///
            /// # Panics
            ///
            /// Where [`try_cyclic_in_pairs`](Self::try_cyclic_in_pairs) fails. In a `const`, that is a compile error.
            #[track_caller]
            pub const fn cyclic_in_pairs(q: $Barrett, root: $Word) -> Self {
                Self::new(q, or_panic!(Ring::new(Kind::CyclicInPairs, q.n as u64, root as u64, N)))
            }

            /// Like [`negacyclic`](Self::negacyclic), for a modulus or a root that may be wrong.
            ///
            /// # Errors
            ///
            /// [`Error::NotPowerOfTwo`], [`Error::UnfitModulus`], [`Error::NoRootOfUnity`],
            /// [`Error::CompositeModulus`] or [`Error::WrongRootOrder`]. A composite modulus is accepted if
            /// `root` has the right order modulo each of its factors, because the transform then works.
            pub const fn try_negacyclic(q: $Barrett, root: $Word) -> Result<Self, Error> {
                Self::try_new(Kind::Negacyclic, q, root)
            }

            /// Like [`cyclic`](Self::cyclic), for a modulus or a root that may be wrong.
            ///
            /// # Errors
            ///
            /// Those of [`try_negacyclic`](Self::try_negacyclic).
            pub const fn try_cyclic(q: $Barrett, root: $Word) -> Result<Self, Error> {
                Self::try_new(Kind::Cyclic, q, root)
            }

            /// Like [`cyclic_in_pairs`](Self::cyclic_in_pairs), for a modulus or a root that may be wrong.
            ///
            /// # Errors
            ///
            /// Those of [`try_negacyclic`](Self::try_negacyclic).
            pub const fn try_cyclic_in_pairs(q: $Barrett, root: $Word) -> Result<Self, Error> {
                Self::try_new(Kind::CyclicInPairs, q, root)
            }

            const fn try_new(kind: Kind, q: $Barrett, root: $Word) -> Result<Self, Error> {
                match Ring::new(kind, q.n as u64, root as u64, N) {
                    Ok(ring) => Ok(Self::new(q, ring)),
                    Err(error) => Err(error),
                }
            }

            const fn new(q: $Barrett, ring: Ring) -> Self {
                let mut ntt = Self { tables: [[0; N]; 4], q, ring };
                q.fill_tables(&ring, ntt.tables.as_flattened_mut());
                ntt
            }

            /// Returns the modulus `q`, for arithmetic on coefficients.
            pub const fn modulus(&self) -> &$Barrett {
                &self.q
            }

            /// Replaces the coefficients of a polynomial, lowest first, with its transform.
            pub fn forward(&self, f: &mut [$Word; N]) {
                self.plan().forward(f);
            }

            /// Undoes [`forward`](Self::forward), and so includes the division by the length.
            pub fn inverse(&self, f: &mut [$Word; N]) {
                self.plan().inverse(f);
            }

            /// Multiplies `f` by `g`. Both are transformed polynomials, and so is the product.
            pub fn mul(&self, f: &mut [$Word; N], g: &[$Word; N]) {
                self.plan().mul(f, g);
            }

            /// Sets `sum` to the sum of the products `fs[i]·gs[i]` of transformed polynomials.
            ///
            /// That is one row of a matrix times a vector. It is faster than separate products and sums.
            ///
            /// # Panics
            ///
            /// If `fs` and `gs` differ in length.
            #[track_caller]
            pub fn dot(&self, sum: &mut [$Word; N], fs: &[[$Word; N]], gs: &[[$Word; N]]) {
                self.plan().dot(sum, fs, gs);
            }

            fn plan(&self) -> Plan<'_, $Word> {
                Plan::new(self.q.for_kernels(), &self.ring, self.tables.as_flattened())
            }
        }

        /// Leaves out the tables.
        impl<const N: usize> core::fmt::Debug for $Ntt<N> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.plan().describe(stringify!($Ntt), f)
            }
        }
    };
}
pub(in crate::word) use define;
