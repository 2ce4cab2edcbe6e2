//! One face for every library's field elements, so that all sides of a row run the same source.

use crate::inputs::big;
use ark_ff::{Fp, FpConfig};
use barrett::{ConstModulus, Residue};
use num_bigint::BigUint;
use p256::elliptic_curve::{PrimeField, hazmat::FieldArithmetic};
use std::ops::{Add, Mul, Sub};

pub trait Field: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + 'static {
    const LIBRARY: &'static str;

    /// Needs `x` below the modulus.
    fn enter(x: &BigUint) -> Self;

    fn leave(&self) -> BigUint;
}

pub fn le_bytes<const N: usize>(x: &BigUint) -> [u8; N] {
    let mut bytes = x.to_bytes_le();
    bytes.resize(N, 0);
    bytes.try_into().unwrap()
}

macro_rules! fields {
    ($([$($generics:tt)*] $Type:ty, $library:literal, |$x:ident| $enter:expr, $leave:expr;)*) => {$(
        impl<$($generics)*> Field for $Type {
            const LIBRARY: &'static str = $library;

            fn enter($x: &BigUint) -> Self {
                $enter
            }

            fn leave(&self) -> BigUint {
                let $x = self;
                $leave
            }
        }
    )*};
}

fields! {
    [M: ConstModulus<L>, const L: usize] Residue<M, L>, "barrett",
        |x| Self::reduce_le_bytes(&x.to_bytes_le()), big(x.to_uint().as_limbs());
    [P: FpConfig<L>, const L: usize] Fp<P, L>, "ark-ff", |x| x.clone().into(), (*x).into();
    [] pasta_curves::Fp, "pasta_curves", |x| Self::from_repr(le_bytes(x)).unwrap(), BigUint::from_bytes_le(&x.to_repr());
    [] pasta_curves::Fq, "pasta_curves", |x| Self::from_repr(le_bytes(x)).unwrap(), BigUint::from_bytes_le(&x.to_repr());
    [] blstrs::Scalar, "blstrs", |x| Self::from_bytes_le(&le_bytes(x)).unwrap(), BigUint::from_bytes_le(&x.to_bytes_le());
    [] blstrs::Fp, "blstrs", |x| Self::from_bytes_le(&le_bytes(x)).unwrap(), BigUint::from_bytes_le(&x.to_bytes_le());
}

/// These crates name their elements only through a trait, which an `impl` cannot look through.
#[derive(Clone, Copy)]
pub struct RustCrypto<C: FieldArithmetic>(C::FieldElement);

macro_rules! forward {
    ($($Op:ident::$op:ident),*) => {$(
        impl<C: FieldArithmetic> $Op for RustCrypto<C> {
            type Output = Self;

            #[inline(always)]
            fn $op(self, other: Self) -> Self {
                Self(self.0.$op(other.0))
            }
        }
    )*};
}

forward!(Add::add, Sub::sub, Mul::mul);

macro_rules! curves {
    ($($Curve:ty, $library:literal;)*) => {
        fields! {$(
            [] RustCrypto<$Curve>, $library,
                |x| Self(PrimeField::from_str_vartime(&x.to_string()).unwrap()), BigUint::from_bytes_be(&x.0.to_repr());
        )*}
    };
}

curves! {
    k256::Secp256k1, "k256";
    p256::NistP256, "p256";
    p384::NistP384, "p384";
    p521::NistP521, "p521";
}
