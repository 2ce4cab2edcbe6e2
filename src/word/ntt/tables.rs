//! The tables of a transform, and the search for its root of unity.

macro_rules! define {
    ($Barrett:ident, $Word:ident, $Double:ident) => {
        use super::ntt::{Kind, Plan, Ring};

        /// # Roots of unity
        impl $Barrett {
            /// Returns a root of unity of this `order`, a power of two, modulo a prime. It takes a few powers, whatever the order.
            ///
            /// The root is `g^((n − 1) / order)`, for the least `g` that is no square. Any root serves to multiply polynomials.
            ///
            /// ```
            #[doc = concat!("use barrett::word::", stringify!($Barrett), ";")]
            ///
            #[doc = concat!("const Q: ", stringify!($Barrett), " = ", stringify!($Barrett), "::new(12289);")]
            /// assert_eq!(Q.pow(Q.any_root_of_unity(4096), 2048), 12288);
            /// ```
            ///
            /// # Panics
            ///
            /// Where [`try_any_root_of_unity`](Self::try_any_root_of_unity) fails. In a `const`, that is a compile error.
            #[inline]
            #[must_use]
            #[track_caller]
            pub const fn any_root_of_unity(&self, order: usize) -> $Word {
                or_panic!(self.try_any_root_of_unity(order))
            }

            /// Like [`any_root_of_unity`](Self::any_root_of_unity), for a modulus or an order that may be wrong.
            ///
            /// It is no test of primality. Modulo a few composite numbers it finds a root, which then serves a transform too.
            ///
            /// # Errors
            ///
            /// [`Error::NotPowerOfTwo`], [`Error::UnfitModulus`], [`Error::NoRootOfUnity`] or [`Error::CompositeModulus`].
            #[inline]
            pub const fn try_any_root_of_unity(&self, order: usize) -> Result<$Word, Error> {
                self.find_root(order, false)
            }

            /// Returns the least root of unity of this `order`, a power of two up to 2^24, modulo a prime.
            ///
            /// ML-KEM and ML-DSA use the least roots of orders 256 and 512. Finding one takes `order / 4` products, which in a `const`
            /// meets the compiler's limit above 2^16. Unless a standard asks for it, take [`any_root_of_unity`](Self::any_root_of_unity).
            ///
            /// ```
            #[doc = concat!("use barrett::word::", stringify!($Barrett), ";")]
            ///
            #[doc = concat!("assert_eq!(", stringify!($Barrett), "::new(3329).root_of_unity(256), 17);")]
            /// ```
            ///
            /// # Panics
            ///
            /// Where [`try_root_of_unity`](Self::try_root_of_unity) fails. In a `const`, that is a compile error.
            #[inline]
            #[must_use]
            #[track_caller]
            pub const fn root_of_unity(&self, order: usize) -> $Word {
                or_panic!(self.try_root_of_unity(order))
            }

            /// Like [`root_of_unity`](Self::root_of_unity), for a modulus or an order that may be wrong.
            ///
            /// A root that it finds modulo a composite number need not be the least.
            ///
            /// # Errors
            ///
            /// Those of [`try_any_root_of_unity`](Self::try_any_root_of_unity), and [`Error::OrderTooLarge`] above 2^24.
            #[inline]
            pub const fn try_root_of_unity(&self, order: usize) -> Result<$Word, Error> {
                self.find_root(order, true)
            }

            #[inline]
            const fn find_root(&self, order: usize, least: bool) -> Result<$Word, Error> {
                match super::ntt::root_of_unity(self.n as u64, order, least) {
                    Ok(root) => Ok(root as $Word),
                    Err(error) => Err(error),
                }
            }

            /// Fills `4·len` words: the forward factors, their Shoup ratios, and the same two for the inverse.
            #[inline]
            const fn fill_tables(&self, ring: &Ring, tables: &mut [$Word]) {
                let (forward, inverse) = tables.split_at_mut(2 * ring.len);
                let (root, leaves) = (ring.root as $Word, ring.leaves());
                let order = leaves << ring.is_negacyclic as u32;
                self.fill_factors(ring, root, forward);
                self.fill_factors(ring, self.pow(root, (order - 1) as $Word), inverse);

                // The nodes past the last layer are the pairs. Each is taken modulo X² − its entry.
                each!(i in leaves..ring.len => {
                    let is_negated = if i == 1 { ring.is_negacyclic } else { i % 2 == 1 };
                    let parent = if i == 1 { 1 } else { forward[i / 2] };
                    forward[i] = if is_negated { self.n - parent } else { parent };
                });
                // The inverse's last layer also divides by the leaves: its sums by entry 0, and its differences here.
                inverse[0] = self.pow(self.n / 2 + 1, leaves.ilog2() as $Word);
                inverse[1] = self.mul(inverse[1], inverse[0]);

                each!(i in 0..ring.len => {
                    forward[ring.len + i] = self.ratio(forward[i]);
                    inverse[ring.len + i] = self.ratio(inverse[i]);
                });
            }

            /// Sets the entry of each node that has a layer, and the other `len − leaves + 1` entries to 0.
            #[inline]
            const fn fill_factors(&self, ring: &Ring, root: $Word, factors: &mut [$Word]) {
                let leaves = ring.leaves();
                factors[0] = 0;
                each!(i in leaves..ring.len => factors[i] = 0);
                // roots[j] has order 2^(j + 1), as far as the ring has such roots.
                let (mut roots, mut power) = ([0; $Word::BITS as usize], root);
                let layers = leaves.ilog2() as usize;
                each!(j in rev 0..layers + ring.is_negacyclic as usize => (roots[j], power) = (power, self.mul(power, power)));
                each!(layer in 0..layers => {
                    let first = 1 << layer;
                    factors[first] = if ring.is_negacyclic { roots[layer + 1] } else { 1 };
                    // Setting bit j of a node's place in its layer multiplies its entry by a root of order 2^(j + 2).
                    each!(j in 0..layer => {
                        let step = self.shoup(roots[j + 1]);
                        each!(i in first..first + (1 << j) => factors[i + (1 << j)] = self.mul_shoup(factors[i], step));
                    });
                });
            }
        }
    };
}
pub(in crate::word) use define;
