//! Arithmetic on whole slices.

use super::BarrettParams;
use crate::error::assert_same_length;
use crate::kernel::vector::{self, Element, Factors};
use crate::kernel::{Operands, fastest};
use crate::limbs;
use crate::uint::Uint;
use subtle::Choice;

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Sets each `xs[i]` to `xs[i]·ys[i] mod n`.
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[track_caller]
    pub fn mul_slice(&self, xs: &mut [Uint<LIMBS>], ys: &[Uint<LIMBS>]) {
        self.mul_elements(xs, Factors::Each(ys), Operands::Any);
    }

    /// Sets each `xs[i]` to `xs[i]·factor mod n`.
    pub fn scale_slice(&self, xs: &mut [Uint<LIMBS>], factor: &Uint<LIMBS>) {
        self.mul_elements(xs, Factors::All(factor), Operands::Any);
    }

    /// Returns the sum of `xs[i]·ys[i]` modulo `n`, with one reduction in all.
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[must_use]
    #[track_caller]
    pub fn dot(&self, xs: &[Uint<LIMBS>], ys: &[Uint<LIMBS>]) -> Uint<LIMBS> {
        self.dot_elements(xs, ys)
    }

    /// Inverts each element, for one inversion and three products each. Multiples of `n` become 0.
    ///
    /// If some other element has no inverse, which needs a composite `n`, returns false and leaves
    /// `xs` unchanged. `scratch` may hold anything, and is left zeroed.
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[must_use = "false means that nothing was inverted"]
    #[track_caller]
    pub fn invert_slice(&self, xs: &mut [Uint<LIMBS>], scratch: &mut [Uint<LIMBS>]) -> Choice {
        self.invert_elements(xs, scratch, Operands::Any)
    }

    #[inline]
    #[track_caller]
    pub(crate) fn mul_elements<T: Element<LIMBS>>(
        &self,
        xs: &mut [T],
        ys: Factors<'_, T>,
        operands: Operands,
    ) {
        if let Factors::Each(ys) = ys {
            assert_same_length(xs.len(), ys.len());
        }
        let done = vector::mul_slice(&self.reducer, xs, ys);
        for (i, x) in xs.iter_mut().enumerate().skip(done) {
            let y = match ys {
                Factors::Each(ys) => &ys[i],
                Factors::All(y) => y,
            };
            *x.uint_mut() = self.product(x.uint(), y.uint(), operands);
        }
    }

    #[track_caller]
    pub(crate) fn dot_elements<T: Element<LIMBS>>(&self, xs: &[T], ys: &[T]) -> Uint<LIMBS> {
        assert_same_length(xs.len(), ys.len());
        // Fewer than 2^64 products fit in 2·LIMBS + 1 limbs, and dividing needs a zero above them.
        let mut buffer = [[0; LIMBS]; 4];
        let sum = &mut buffer.as_flattened_mut()[..2 * LIMBS + 2];
        let done = vector::dot(&mut sum[..=2 * LIMBS], xs, ys);
        fastest!(LIMBS, |kernel| {
            let mut product = [[0; LIMBS]; 2];
            for (x, y) in xs[done..].iter().zip(&ys[done..]) {
                kernel.mul(product.as_flattened_mut(), &x.uint().0, &y.uint().0);
                limbs::add(&mut sum[..=2 * LIMBS], product.as_flattened());
            }
            kernel.looped().divide(&self.reducer, sum);
            Uint::from_bits_at(&sum[..self.reducer.shape.limbs], 0)
        })
    }

    /// Montgomery's trick, with 1 standing in for each zero.
    #[track_caller]
    pub(crate) fn invert_elements<T: Element<LIMBS>>(
        &self,
        xs: &mut [T],
        scratch: &mut [Uint<LIMBS>],
        operands: Operands,
    ) -> Choice {
        assert_same_length(xs.len(), scratch.len());
        let mul = |a: &Uint<LIMBS>, b: &Uint<LIMBS>| self.product(a, b, Operands::Reduced);
        let nonzero = |x: &T| {
            let x = match operands {
                Operands::Any => self.reduce(x.uint()),
                Operands::Reduced => *x.uint(),
            };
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
            *x.uint_mut() = Uint::select(exists, &inverted, x.uint());
            (*before, inverse) = (Uint::ZERO, mul(&inverse, &factor));
        }
        exists.into()
    }
}
