//! Folds any result into one word, without a branch.

use barrett::{Int, Modulus, Residue, Uint};
use subtle::{Choice, CtOption};

pub trait Digest {
    fn digest(self) -> u64;
}

macro_rules! digest {
    ($([$($generics:tt)*] $Type:ty, |$x:pat_param| $body:expr;)*) => {$(
        impl<$($generics)*> Digest for $Type {
            fn digest(self) -> u64 {
                let $x = self;
                $body
            }
        }
    )*};
}

digest! {
    [] bool, |x| x.into();
    [] i8, |x| x as u64;
    [] u8, |x| x.into();
    [] i16, |x| x as u64;
    [] u16, |x| x.into();
    [] i32, |x| x as u64;
    [] u32, |x| x.into();
    [] i64, |x| x as u64;
    [] u64, |x| x;
    [] u128, |x| [x as u64, (x >> 64) as u64].digest();
    [] Choice, |x| x.unwrap_u8().into();
    [const L: usize] Uint<L>, |x| x.to_limbs().digest();
    [const L: usize] CtOption<Uint<L>>, |x| (x.is_some(), x.unwrap_or(Uint::ZERO)).digest();
    [const L: usize] Int<L>, |x| x.cast_unsigned().digest();
    [const L: usize] CtOption<Int<L>>, |x| (x.is_some(), x.unwrap_or(Int::ZERO)).digest();
    [M: Modulus<L>, const L: usize] Residue<M, L>, |x| x.to_uint().digest();
    [A: Digest, B: Digest] (A, B), |(a, b)| [a.digest(), b.digest()].digest();
    [T: Digest, const N: usize] [T; N], |xs| xs.into_iter().fold(1, |sum, x| sum.rotate_left(7).wrapping_add(x.digest()));
}
