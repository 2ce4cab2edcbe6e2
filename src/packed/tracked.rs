//! The packed type that `map` gives a formula, which finds out how much stack there is to wipe.
//!
//! A formula may call functions of its own, whose frames have any size, and nothing can be asked about them once they have
//! returned. So each operation looks at the stack pointer, and each value passes the lowest that it has met on to the outputs.

use super::dispatch::Lanewise;
use super::{Packed, Sealed};
use crate::arch::stack_position;
use crate::error::assert_same_length;
use crate::residue::{ConstModulus, Residue, Shoup};
use core::borrow::Borrow;
use core::ops::{Add, AddAssign, BitAnd, BitOr, Mul, MulAssign, Neg, Not, Sub, SubAssign};

/// A packed value, or a choice. The proof checker expects the value first.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Tracked<T> {
    pub(super) value: T,
    /// The lowest position on the stack of any operation that led to the value. It depends on no secret.
    pub(super) lowest: usize,
}

impl<T> Tracked<T> {
    /// Takes the result of an operation that has just run, and the `lowest` of each of its operands.
    #[inline(always)]
    pub(super) fn new(value: T, operands: impl IntoIterator<Item = usize>) -> Self {
        Self { value, lowest: operands.into_iter().fold(stack_position(), usize::min) }
    }
}

impl<T> Borrow<T> for Tracked<T> {
    #[inline(always)]
    fn borrow(&self) -> &T {
        &self.value
    }
}

/// Implements an operator and its assigning form. Each line gives the type of the right operand, the type that `T` takes in its
/// place, and then expressions for that operand and for its `lowest`.
macro_rules! operators {
    ($([$($generics:tt)*] $Op:ident::$op:ident, $Assign:ident::$assign:ident, |$rhs:ident: $Rhs:ty => $Inner:ty| $inner:expr, $lowest:expr;)*) => {$(
        impl<$($generics)* T: $Assign<$Inner>> $Op<$Rhs> for Tracked<T> {
            type Output = Self;

            #[inline(always)]
            fn $op(mut self, rhs: $Rhs) -> Self {
                self.$assign(rhs);
                self
            }
        }

        impl<$($generics)* T: $Assign<$Inner>> $Assign<$Rhs> for Tracked<T> {
            #[inline(always)]
            fn $assign(&mut self, $rhs: $Rhs) {
                self.value.$assign($inner);
                self.lowest = self.lowest.min($lowest).min(stack_position());
            }
        }
    )*};
}

operators! {
    [] Add::add, AddAssign::add_assign, |x: Self => T| x.value, x.lowest;
    [] Sub::sub, SubAssign::sub_assign, |x: Self => T| x.value, x.lowest;
    [] Mul::mul, MulAssign::mul_assign, |x: Self => T| x.value, x.lowest;
    [M, const L: usize,] Add::add, AddAssign::add_assign, |c: Residue<M, L> => Residue<M, L>| c, usize::MAX;
    [M, const L: usize,] Sub::sub, SubAssign::sub_assign, |c: Residue<M, L> => Residue<M, L>| c, usize::MAX;
    [M, const L: usize,] Mul::mul, MulAssign::mul_assign, |c: Residue<M, L> => Residue<M, L>| c, usize::MAX;
    ['a, M, const L: usize,] Mul::mul, MulAssign::mul_assign, |c: &'a Shoup<M, L> => &'a Shoup<M, L>| c, usize::MAX;
}

impl<T: Neg<Output = T>> Neg for Tracked<T> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self::new(-self.value, [self.lowest])
    }
}

impl<T: From<Residue<M, L>>, M, const L: usize> From<Residue<M, L>> for Tracked<T> {
    #[inline(always)]
    fn from(x: Residue<M, L>) -> Self {
        Self::new(x.into(), [])
    }
}

impl<T> Sealed for Tracked<T> {}

impl<F: Lanewise<M, L>, M: ConstModulus<L>, const L: usize> Packed<M, L> for Tracked<F> {
    type Choice = Tracked<F::Choice>;

    #[inline(always)]
    fn square(&self) -> Self {
        Self::new(self.value.square(), [self.lowest])
    }

    #[inline(always)]
    #[track_caller]
    fn dot(xs: &[Self], ys: &[Self]) -> Self {
        assert_same_length(xs.len(), ys.len());
        Self::new(F::dot_of_tracked(xs, ys), xs.iter().chain(ys).map(|x| x.lowest))
    }

    #[inline(always)]
    fn is_zero(&self) -> Self::Choice {
        Tracked::new(self.value.is_zero(), [self.lowest])
    }

    #[inline(always)]
    fn bit_vartime(&self, index: u32) -> Self::Choice {
        Tracked::new(self.value.bit_vartime(index), [self.lowest])
    }

    #[inline(always)]
    fn select(choice: Self::Choice, yes: &Self, no: &Self) -> Self {
        Self::new(F::select(choice.value, &yes.value, &no.value), [choice.lowest, yes.lowest, no.lowest])
    }
}

impl<C: BitAnd<Output = C>> BitAnd for Tracked<C> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self::new(self.value & other.value, [self.lowest, other.lowest])
    }
}

impl<C: BitOr<Output = C>> BitOr for Tracked<C> {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self::new(self.value | other.value, [self.lowest, other.lowest])
    }
}

impl<C: Not<Output = C>> Not for Tracked<C> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self::new(!self.value, [self.lowest])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    crate::modulus!(Seven, 1, "0x7");
    type Plain = Residue<Seven, 1>;
    type F = Tracked<Plain>;

    #[test]
    fn each_operation_passes_on_its_own_position_and_those_of_its_operands() {
        // How many operands each reads, and the `lowest` of its result.
        type Operation = (usize, fn([F; 3]) -> usize);
        let operations: [Operation; 16] = [
            (0, |_| F::from(Plain::ONE).lowest),
            (1, |[a, ..]| (-a).lowest),
            (1, |[a, ..]| a.square().lowest),
            (1, |[a, ..]| a.is_zero().lowest),
            (1, |[a, ..]| a.bit_vartime(0).lowest),
            (1, |[a, ..]| (a + Plain::ONE).lowest),
            (1, |[a, ..]| (a * &Plain::ONE.shoup()).lowest),
            (1, |[a, ..]| (!choice(a)).lowest),
            (2, |[a, b, _]| (a + b).lowest),
            (2, |[a, b, _]| (a - b).lowest),
            (2, |[a, b, _]| (a * b).lowest),
            (2, |[a, b, _]| (choice(a) & choice(b)).lowest),
            (2, |[a, b, _]| (choice(a) | choice(b)).lowest),
            (2, |[a, b, _]| F::dot(&[a], &[b]).lowest),
            (3, |[a, b, c]| F::dot(&[a, b], &[a, c]).lowest),
            (3, |[a, b, c]| F::select(choice(a), &b, &c).lowest),
        ];
        fn choice(x: F) -> Tracked<subtle::Choice> {
            Tracked { value: x.value.is_zero(), lowest: x.lowest }
        }
        for (row, (count, operation)) in operations.into_iter().enumerate() {
            let shallow = [Tracked { value: Plain::ONE, lowest: usize::MAX }; 3];
            assert_ne!(operation(shallow), usize::MAX, "row {row}");
            for i in 0..count {
                let mut operands = shallow;
                operands[i].lowest = 0;
                assert_eq!(operation(operands), 0, "row {row}, operand {i}");
            }
        }
    }
}
