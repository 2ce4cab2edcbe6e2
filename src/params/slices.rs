//! Modular products, dot products and batch inversion of whole slices.

use super::BarrettParams;
use crate::arch::guarded;
use crate::error::assert_same_length;
use crate::kernel::{self, Element, Factors, Input, WIDEST_UNGUARDED, Work};
use crate::limbs::wipe;
use crate::uint::Uint;
use subtle::Choice;

impl<const LIMBS: usize> Element<LIMBS> for Uint<LIMBS> {
    #[inline(always)]
    fn limbs(&self) -> &[u64; LIMBS] {
        &self.0
    }

    #[inline(always)]
    fn limbs_mut(&mut self) -> &mut [u64; LIMBS] {
        &mut self.0
    }
}

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Sets each `xs[i]` to `xs[i]·ys[i] mod n`.
    ///
    /// From eight elements up, short types may run on vector instructions, which is faster than a loop of [`mul`](Self::mul).
    ///
    /// ```
    /// # use barrett::{BarrettParams, U64};
    /// let p = BarrettParams::new(U64::from_u64(101));
    /// let mut xs = [10, 20].map(U64::from_u64);
    /// p.mul_slice(&mut xs, &[11, 12].map(U64::from_u64));
    /// assert_eq!(xs, [9, 38].map(U64::from_u64));
    /// ```
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[track_caller]
    pub fn mul_slice(&self, xs: &mut [Uint<LIMBS>], ys: &[Uint<LIMBS>]) {
        assert_same_length(xs.len(), ys.len());
        Self::mul_elements(|| self, (xs, Factors::Each(ys)), Input::ANY);
    }

    /// Sets each `xs[i]` to `xs[i]·factor mod n`.
    pub fn scale_slice(&self, xs: &mut [Uint<LIMBS>], factor: &Uint<LIMBS>) {
        Self::mul_elements(|| self, (xs, Factors::All(factor)), Input::ANY);
    }

    /// Returns the sum of `xs[i]·ys[i]` modulo `n`.
    ///
    /// It reduces only once, unless the lengths of the modulus and of the slices make `mul` and `add` the faster way.
    ///
    /// ```
    /// # use barrett::{BarrettParams, U64};
    /// let p = BarrettParams::new(U64::from_u64(101));
    /// let (xs, ys) = ([10, 20].map(U64::from_u64), [11, 12].map(U64::from_u64));
    /// assert_eq!(p.dot(&xs, &ys), U64::from_u64(350 % 101));
    /// ```
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[must_use]
    #[track_caller]
    pub fn dot(&self, xs: &[Uint<LIMBS>], ys: &[Uint<LIMBS>]) -> Uint<LIMBS> {
        Self::dot_elements(|| self, (xs, ys), Input::ANY)
    }

    /// Inverts each element, with one inversion in all and three products for each. Multiples of `n` become 0.
    ///
    /// If some other element has no inverse, which needs a composite `n`, returns false and leaves
    /// `xs` unchanged. `scratch` may hold anything, and is left zeroed. That is no secure wipe:
    /// the optimiser may drop stores that nothing reads, so call `zeroize` on it if the elements are secret.
    ///
    /// ```
    /// # use barrett::{BarrettParams, U64};
    /// let p = BarrettParams::new(U64::from_u64(101));
    /// let mut xs = [2, 0, 100].map(U64::from_u64);
    /// assert!(bool::from(p.invert_slice(&mut xs, &mut [U64::ZERO; 3])));
    /// assert_eq!(xs, [51, 0, 100].map(U64::from_u64));
    /// ```
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[must_use = "false means that nothing was inverted"]
    #[track_caller]
    pub fn invert_slice(&self, xs: &mut [Uint<LIMBS>], scratch: &mut [Uint<LIMBS>]) -> Choice {
        assert_same_length(xs.len(), scratch.len());
        guarded(wipe::compound::<LIMBS>, || self.invert_elements(xs, scratch, Input::ANY))
    }

    /// `params` is a function so that a constant modulus stays a constant inside the guard.
    #[inline(always)]
    pub(crate) fn mul_elements<'p, T: Element<LIMBS>>(
        params: impl Fn() -> &'p Self,
        (xs, ys): (&mut [T], Factors<'_, T>),
        input: Input,
    ) {
        let work = Work::Slice(xs.len());
        guarded(
            || kernel::wipe_after(work, &params().reducer),
            || kernel::mul_slice(&params().reducer, xs, ys, input),
        );
    }

    /// `params` is as in `mul_elements`.
    #[inline(always)]
    #[track_caller]
    pub(crate) fn dot_elements<'p, T: Element<LIMBS>>(
        params: impl Fn() -> &'p Self,
        (xs, ys): (&[T], &[T]),
        input: Input,
    ) -> Uint<LIMBS> {
        assert_same_length(xs.len(), ys.len());
        // A few short terms are part of a formula, and are inlined as its products are.
        if LIMBS <= WIDEST_UNGUARDED && xs.len() < 8 {
            return params().sum_of_products(xs, ys, input);
        }
        guarded(
            || kernel::wipe_after(Work::Dot(xs.len()), &params().reducer),
            || params().sum_of_products(xs, ys, input),
        )
    }

    #[inline(always)]
    fn sum_of_products<T: Element<LIMBS>>(&self, xs: &[T], ys: &[T], input: Input) -> Uint<LIMBS> {
        Uint(kernel::dot((&self.reducer, &self.n.0), xs, ys, input))
    }

    /// Montgomery's trick, with 1 standing in for each zero.
    pub(crate) fn invert_elements<T: Element<LIMBS>>(
        &self,
        xs: &mut [T],
        scratch: &mut [Uint<LIMBS>],
        input: Input,
    ) -> Choice {
        let mul = |a: &Uint<LIMBS>, b: &Uint<LIMBS>| self.mul_reduced(a, b);
        let nonzero = |x: &T| {
            let x = if input == Input::ANY { self.reduce(&Uint(*x.limbs())) } else { Uint(*x.limbs()) };
            let zero = x.zero_mask();
            (Uint::select(zero, &self.one(), &x), zero)
        };

        let mut product = self.one();
        for (x, before) in xs.iter().zip(&mut *scratch) {
            (*before, product) = (product, mul(&product, &nonzero(x).0));
        }
        // Invariant: inverse · (this element and all before it) = 1.
        let (mut inverse, exists) = self.invert_reduced(&product);
        for (x, before) in xs.iter_mut().zip(scratch).rev() {
            let (factor, zero) = nonzero(x);
            let inverted = Uint::select(zero, &Uint::ZERO, &mul(&inverse, before));
            *x.limbs_mut() = Uint::select(exists, &inverted, &Uint(*x.limbs())).0;
            (*before, inverse) = (Uint::ZERO, mul(&inverse, &factor));
        }
        exists.into()
    }
}
