//! Macros that implement an operator for every mix of values and references.

/// Implements an operator and its assigning form for every mix of values and references, from one
/// expression in `$a: &Self` and `$b: &$Rhs`. A second one, in `$a: &mut Self`, may assign in place.
macro_rules! binary_operator {
    ([$($generics:tt)*] $Lhs:ty, $Rhs:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident,
     |$a:ident, $b:ident| $body:expr) => {
        binary_operator!(
            [$($generics)*] $Lhs, $Rhs, $Op::$op, $Assign::$assign, |$a, $b| $body,
            *$a = <&$Lhs as core::ops::$Op<&$Rhs>>::$op($a, $b)
        );
    };
    ([$($generics:tt)*] $Lhs:ty, $Rhs:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident,
     |$a:ident, $b:ident| $body:expr, $in_place:expr) => {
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
        binary_operator!(@assign [$($generics)*] $Lhs, $Rhs, $Assign::$assign, $Rhs, |$a, $b| $in_place);
        binary_operator!(@assign [$($generics)*] $Lhs, $Rhs, $Assign::$assign, &$Rhs, |$a, $b| $in_place);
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
    (@assign [$($generics:tt)*] $Lhs:ty, $Rhs:ty, $Assign:ident::$assign:ident, $Right:ty,
     |$a:ident, $b:ident| $in_place:expr) => {
        impl<$($generics)*> core::ops::$Assign<$Right> for $Lhs {
            #[inline(always)]
            #[track_caller]
            fn $assign(&mut self, rhs: $Right) {
                let ($a, $b): (_, &$Rhs) = (self, &rhs);
                $in_place;
            }
        }
    };
}
pub(crate) use binary_operator;

/// The methods of `PartialOrd`, from a `Mask` for `$a < $b`. The provided ones test an `Ordering`,
/// which takes a branch on some targets.
macro_rules! comparisons {
    (|$a:ident, $b:ident| $less:expr) => {
        #[inline]
        fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
            Some(self.cmp(other))
        }

        #[inline]
        fn lt(&self, other: &Self) -> bool {
            let ($a, $b) = (self, other);
            $less.reveal()
        }

        #[inline]
        fn gt(&self, other: &Self) -> bool {
            other.lt(self)
        }

        #[inline]
        fn le(&self, other: &Self) -> bool {
            !other.lt(self)
        }

        #[inline]
        fn ge(&self, other: &Self) -> bool {
            !self.lt(other)
        }
    };
}
pub(crate) use comparisons;
