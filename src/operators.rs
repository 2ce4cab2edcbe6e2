//! The boilerplate that every binary operator shares.

/// Implements an operator and its assigning form for every mix of values and references, from one
/// expression in `$a: &Self` and `$b: &$Rhs`.
macro_rules! binary_operator {
    ([$($generics:tt)*] $Lhs:ty, $Rhs:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident,
     |$a:ident, $b:ident| $body:expr) => {
        impl<$($generics)*> core::ops::$Op<&$Rhs> for &$Lhs {
            type Output = $Lhs;

            #[inline(always)]
            #[track_caller]
            fn $op(self, $b: &$Rhs) -> $Lhs {
                let $a = self;
                $body
            }
        }
        binary_operator!(@forward [$($generics)*] $Lhs, $Rhs, $Op::$op, $Lhs, $Rhs);
        binary_operator!(@forward [$($generics)*] $Lhs, $Rhs, $Op::$op, $Lhs, &$Rhs);
        binary_operator!(@forward [$($generics)*] $Lhs, $Rhs, $Op::$op, &$Lhs, $Rhs);
        binary_operator!(@assign [$($generics)*] $Lhs, $Rhs, $Op::$op, $Assign::$assign, $Rhs);
        binary_operator!(@assign [$($generics)*] $Lhs, $Rhs, $Op::$op, $Assign::$assign, &$Rhs);
    };
    (@forward [$($generics:tt)*] $Lhs:ty, $Rhs:ty, $Op:ident::$op:ident, $Left:ty, $Right:ty) => {
        impl<$($generics)*> core::ops::$Op<$Right> for $Left {
            type Output = $Lhs;

            #[inline(always)]
            #[track_caller]
            fn $op(self, rhs: $Right) -> $Lhs {
                <&$Lhs as core::ops::$Op<&$Rhs>>::$op(&self, &rhs)
            }
        }
    };
    (@assign [$($generics:tt)*] $Lhs:ty, $Rhs:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident,
     $Right:ty) => {
        impl<$($generics)*> core::ops::$Assign<$Right> for $Lhs {
            #[inline(always)]
            #[track_caller]
            fn $assign(&mut self, rhs: $Right) {
                *self = <&$Lhs as core::ops::$Op<&$Rhs>>::$op(self, &rhs);
            }
        }
    };
}
pub(crate) use binary_operator;
