//! The products of `Lazy` values.

use super::Lazy;
use super::arithmetic::{Arithmetic, Operand};
use crate::kernel::PublicModulus;
use crate::kernel::vector::batch::Multiplier;
use core::borrow::Borrow;

impl<E: Multiplier<N>, const N: usize, const D: usize, P: PublicModulus<L>, const L: usize>
    Lazy<E, N, D, P, L>
{
    #[inline(always)]
    fn operand(&self) -> Operand<'_, E::Lanes, D> {
        (&self.digits, self.is_clean)
    }

    #[inline(always)]
    pub(crate) fn mul(&self, other: &Self) -> Self {
        self.with_reduced(self.arithmetic.mul(self.operand(), other.operand()))
    }

    #[inline(always)]
    pub(crate) fn square(&self) -> Self {
        self.with_reduced(self.arithmetic.square(self.operand()))
    }

    /// Returns the sum of one or more products, with as few steps as their bounds allow. Needs equal lengths.
    #[inline(always)]
    pub(crate) fn dot<T: Borrow<Self>>(xs: &[T], ys: &[T]) -> Self {
        let (mut sum, mut done) = Self::leading_products(xs, ys);
        while done < xs.len() {
            let (more, count) = Self::leading_products(&xs[done..], &ys[done..]);
            sum.add(&more);
            done += count;
        }
        sum
    }

    /// Returns the sum of as many of the first products as one step can take, and how many that is.
    #[inline(always)]
    fn leading_products<T: Borrow<Self>>(xs: &[T], ys: &[T]) -> (Self, usize) {
        let (mut count, mut bound) = (0, 0);
        while count < xs.len().min(Arithmetic::<E, N, D, P, L>::MOST_TERMS) {
            bound += xs[count].borrow().bound * ys[count].borrow().bound;
            if bound > 2 * Self::LIMIT * Self::LIMIT {
                break;
            }
            count += 1;
        }
        let first: &Self = xs[0].borrow();
        let sum = first.arithmetic.dot(
            count,
            #[inline(always)]
            |i| [xs[i].borrow().operand(), ys[i].borrow().operand()],
        );
        (first.with_reduced(sum), count)
    }

    /// Prepares a factor `c` for every lane, given `ratio = ⌊c·B^(k+1) / n⌋`.
    #[inline(always)]
    pub(crate) fn splat_shoup(engine: E, c: &[u64], ratio: &[u64]) -> [[E::Lanes; D]; 2] {
        Arithmetic::<E, N, D, P, L>::new(engine).splat_shoup(c, ratio)
    }

    /// Prepares a factor for each lane. Each ratio comes as its low `L` limbs and its top one.
    #[inline(always)]
    pub(crate) fn load_shoup(
        engine: E,
        cs: &[[u64; L]; N],
        ratios: (&[[u64; L]; N], &[u64; N]),
    ) -> [[E::Lanes; D]; 2] {
        Arithmetic::<E, N, D, P, L>::new(engine).load_shoup(cs, ratios)
    }

    #[inline(always)]
    pub(crate) fn mul_shoup(&self, prepared: &[[E::Lanes; D]; 2]) -> Self {
        self.with_reduced(self.arithmetic.mul_shoup(self.operand(), prepared))
    }
}
