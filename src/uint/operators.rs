//! The operators of `Uint`. Overflow and division by zero panic in every build profile.

use super::Uint;
use crate::uint::binary_operator;
use core::ops::Not;
use subtle::CtOption;

macro_rules! operators {
    ($($Op:ident::$op:ident, $Assign:ident::$assign:ident, $Rhs:ty, |$a:ident, $b:ident| $body:expr;)*) => {$(
        binary_operator!([const LIMBS: usize] Uint<LIMBS>, $Rhs, $Op::$op, $Assign::$assign, |$a, $b| $body);
    )*};
}

/// Returns the result of an operator, or panics as Rust's own integers would.
#[inline]
#[track_caller]
pub(crate) fn expect<T>(result: CtOption<T>, operation: &str) -> T {
    match result.into_option() {
        Some(value) => value,
        None => panic!("attempt to {operation} with overflow"),
    }
}

operators! {
    Add::add, AddAssign::add_assign, Uint<LIMBS>, |a, b| expect(a.checked_add(b), "add");
    Sub::sub, SubAssign::sub_assign, Uint<LIMBS>, |a, b| expect(a.checked_sub(b), "subtract");
    Mul::mul, MulAssign::mul_assign, Uint<LIMBS>, |a, b| expect(a.checked_mul(b), "multiply");
    Div::div, DivAssign::div_assign, Uint<LIMBS>, |a, b| a.div_rem(b).0;
    Rem::rem, RemAssign::rem_assign, Uint<LIMBS>, |a, b| a.div_rem(b).1;
    BitAnd::bitand, BitAndAssign::bitand_assign, Uint<LIMBS>, |a, b| a.const_and(b);
    BitOr::bitor, BitOrAssign::bitor_assign, Uint<LIMBS>, |a, b| a.const_or(b);
    BitXor::bitxor, BitXorAssign::bitxor_assign, Uint<LIMBS>, |a, b| a.const_xor(b);
    Shl::shl, ShlAssign::shl_assign, u32, |a, shift| a.unbounded_shl(*shift);
    Shr::shr, ShrAssign::shr_assign, u32, |a, shift| a.unbounded_shr(*shift);
}

impl<const LIMBS: usize> Not for Uint<LIMBS> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        self.const_not()
    }
}

impl<const LIMBS: usize> Not for &Uint<LIMBS> {
    type Output = Uint<LIMBS>;

    #[inline]
    fn not(self) -> Uint<LIMBS> {
        self.const_not()
    }
}
