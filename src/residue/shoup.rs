//! `Shoup`: a residue that is prepared as a fixed factor.

use super::{Modulus, Residue};
use crate::arch::guarded;
use crate::kernel;
use crate::limbs::{Double, each, part, part_mut, wipe};
use crate::params::{BarrettParams, assert_confirmed, ratio_faults};
use crate::uint::{Uint, binary_operator};
use core::fmt;

/// A residue prepared as a fixed factor, which makes each product with it faster. It may be secret.
///
/// ```
/// use barrett::{Residue, modulus};
///
/// modulus!(Bn254, 4, "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001");
///
/// let (x, twiddle) = (Residue::<Bn254, 4>::from(3), Residue::from(5));
/// let fixed = twiddle.shoup();
/// assert_eq!(x * &fixed, x * twiddle);
/// ```
#[derive(Clone, Copy)]
pub struct Shoup<M, const LIMBS: usize> {
    pub(crate) factor: Residue<M, LIMBS>,
    /// `⌊factor·B^(k+1) / n⌋`, for `n` of `k` limbs and `B = 2^64`.
    pub(crate) ratio: Double<LIMBS>,
}

impl<M: Modulus<LIMBS>, const LIMBS: usize> Residue<M, LIMBS> {
    /// Prepares this residue as a fixed factor. That costs about as much as a few products.
    #[must_use]
    pub fn shoup(&self) -> Shoup<M, LIMBS> {
        guarded(wipe::division::<LIMBS>, || Shoup::new(*self, self.params()))
    }
}

impl<M: Modulus<LIMBS>, const LIMBS: usize> Shoup<M, LIMBS> {
    pub(super) const fn new(factor: Residue<M, LIMBS>, p: &BarrettParams<LIMBS>) -> Self {
        let k = p.reducer.shape.limbs;
        let (mut buffer, mut ratio) = ([[0; LIMBS]; 4], [[0; LIMBS]; 2]);
        let x = part_mut(buffer.as_flattened_mut(), 0, 2 * k + 2);
        each!(i in 0..k => x[k + 1 + i] = factor.value.0[i]);
        kernel::divide(&p.reducer, x);
        each!(i in 0..k + 1 => ratio.as_flattened_mut()[i] = x[k + i]);
        let (n, value) = (part(&p.n.0, 0, k), part(&factor.value.0, 0, k));
        assert_confirmed(ratio_faults(
            n,
            value,
            part(ratio.as_flattened(), 0, k + 1),
            part_mut(x, 0, 2 * k + 1),
        ));
        Self { factor, ratio }
    }

    /// Returns the residue that this was made from.
    #[must_use]
    pub const fn factor(&self) -> Residue<M, LIMBS> {
        self.factor
    }

    #[inline(always)]
    #[track_caller]
    fn times(&self, x: &Residue<M, LIMBS>) -> Uint<LIMBS> {
        let reducer = &x.shared_params(&self.factor).reducer;
        Uint(kernel::mul_shoup(reducer, &x.value.0, &self.factor.value.0, &self.ratio))
    }
}

binary_operator!(
    [M: Modulus<LIMBS>, const LIMBS: usize] Residue<M, LIMBS>, Shoup<M, LIMBS>, Mul::mul, MulAssign::mul_assign,
    |x, fixed| x.with(fixed.times(x))
);

impl<M, const LIMBS: usize> fmt::Debug for Shoup<M, LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Shoup").field(&self.factor).finish()
    }
}
