//! Wiping secrets. Numbers are `Copy`, and this wipes the one place it is given, and no copies.

use crate::word::{
    Prepared16, Prepared32, Prepared64, RuntimePrepared16, RuntimePrepared32, RuntimePrepared64,
};
use crate::word::{Shoup16, Shoup32, Shoup64};
use crate::{BarrettParams, FixedBase, Int, Modulus, Residue, Shoup, Uint};
use zeroize::Zeroize;

impl<const LIMBS: usize> Zeroize for Uint<LIMBS> {
    fn zeroize(&mut self) {
        self.0.zeroize();
    }
}

impl<const LIMBS: usize> Zeroize for Int<LIMBS> {
    fn zeroize(&mut self) {
        self.0.zeroize();
    }
}

/// Resets the modulus to 1, since 0 is no modulus.
impl<const LIMBS: usize> Zeroize for BarrettParams<LIMBS> {
    fn zeroize(&mut self) {
        self.n.zeroize();
        self.reducer.constants.zeroize();
        *self = const { Self::new(Uint::ONE) };
    }
}

/// Leaves a table of zeros, and the modulus 1.
impl<const LIMBS: usize, Table: AsMut<[Uint<LIMBS>]>> Zeroize for FixedBase<LIMBS, Table> {
    fn zeroize(&mut self) {
        self.table.as_mut().iter_mut().zeroize();
        self.params.zeroize();
    }
}

/// Sets the value to 0, and keeps the modulus.
impl<M: Modulus<LIMBS>, const LIMBS: usize> Zeroize for Residue<M, LIMBS> {
    fn zeroize(&mut self) {
        self.value.zeroize();
    }
}

#[cfg(feature = "ff")]
impl<const N: usize> Zeroize for crate::FieldBytes<N> {
    fn zeroize(&mut self) {
        self.0.zeroize();
    }
}

macro_rules! zeroize_shoup {
    ($([$($generics:tt)*] $Shoup:ty),*) => {$(
        /// Leaves the factor 0.
        impl<$($generics)*> Zeroize for $Shoup {
            fn zeroize(&mut self) {
                self.factor.zeroize();
                self.ratio.zeroize();
            }
        }
    )*};
}

zeroize_shoup!([M: Modulus<LIMBS>, const LIMBS: usize] Shoup<M, LIMBS>, [] Shoup16, [] Shoup32, [] Shoup64);

macro_rules! zeroize_prepared {
    ($($Prepared:ident, $RuntimePrepared:ident, $Word:ident;)*) => {$(
        /// Leaves it empty.
        impl<const N: usize> Zeroize for $Prepared<N> {
            fn zeroize(&mut self) {
                self.words.zeroize();
                self.origin = None;
            }
        }

        /// Leaves it empty, with zeros in all of its buffer.
        impl<Buffer: AsMut<[$Word]>> Zeroize for $RuntimePrepared<Buffer> {
            fn zeroize(&mut self) {
                self.words.as_mut().zeroize();
                self.origin = None;
            }
        }
    )*};
}

zeroize_prepared! {
    Prepared16, RuntimePrepared16, u16;
    Prepared32, RuntimePrepared32, u32;
    Prepared64, RuntimePrepared64, u64;
}
