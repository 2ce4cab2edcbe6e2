//! `BarrettParams`: a modulus with its precomputed constants. The other files here hold its arithmetic on plain
//! integers.

mod confirm;
mod fixed_base;
mod invert;
mod pow;
mod pow_each;
mod reduce;
mod ring;
mod signed;
mod slices;
mod sqrt;
mod symbol;

pub(crate) use confirm::{assert_confirmed, ratio_faults, word_ratio_faults};
pub use fixed_base::FixedBase;
pub use sqrt::Sqrt;
#[cfg(feature = "rand_core")]
pub(crate) use symbol::{first_non_square, symbol_modulo};

use crate::error::{Error, or_panic};
use crate::kernel::{self, Reducer, ReducerOf};
use crate::limbs::wipe;
use crate::uint::Uint;
use core::fmt;
use subtle::{Choice, ConstantTimeEq};

/// A modulus `n ≥ 1` and its Barrett constants, for `LIMBS` from 1 to 256.
///
/// Make one with [`new`](Self::new), or with [`try_new`](Self::try_new) if `n` may be zero. Methods take any integers,
/// reduced or not, and return values below `n`. They are constant time in their operands and in `n`, of which only the bit
/// length and the parity are public. [`sqrt`](Self::sqrt) leaks a little more, and says what.
///
/// The arithmetic in `new`, in powers, in inverses and in the products of residues depends on the size of `n`, not
/// on `LIMBS`. So one `BarrettParams<64>` serves an RSA key of any size up to 4096 bits. Sums and copies take time in
/// proportion to `LIMBS`, which shows if `n` is much shorter than its type. A plain operand may also fill its type,
/// and must be reduced first: for 256 bits in a `U8192`, that takes as long as 30 products. To pay that once, use
/// [`residue`](Self::residue).
///
/// ```
/// use barrett::{BarrettParams, U256};
///
/// const P: BarrettParams<4> = BarrettParams::new(U256::from_be_hex(
///     "ffffffff 00000000 ffffffff ffffffff bce6faad a7179e84 f3b9cac2 fc632551",
/// ));
///
/// let a = U256::MAX; // Larger than the modulus, which is fine.
/// let inverse = P.invert(&a).unwrap();
/// assert_eq!(P.mul(&a, &inverse), U256::ONE);
///
/// // The same arithmetic at compile time.
/// const CUBE: U256 = P.const_pow(&U256::MAX, &U256::from_u64(3));
/// assert_eq!(CUBE, P.mul(&P.square(&a), &a));
/// ```
#[derive(Clone, Copy)]
pub struct BarrettParams<const LIMBS: usize> {
    pub(crate) n: Uint<LIMBS>,
    pub(crate) reducer: ReducerOf<LIMBS>,
}

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Computes the constants for the modulus `n`.
    ///
    /// # Panics
    ///
    /// If `n` is zero. In a `const`, that is a compile error.
    #[inline(always)]
    #[track_caller]
    pub const fn new(n: Uint<LIMBS>) -> Self {
        let p = Self::set_up(&n);
        wipe::division::<LIMBS>();
        p
    }

    /// Computes the constants for the modulus `n`, which may be secret.
    ///
    /// It confirms them with one product, and panics if a bug or a hardware fault has made them wrong.
    ///
    /// It costs a long division, so make the parameters once and keep them.
    ///
    /// ```
    /// # use barrett::{BarrettParams, Error, U4096};
    /// // A modulus from outside the program, in a type that holds the largest that is allowed.
    /// let p = BarrettParams::try_new(U4096::from_be_slice(&[0xc5; 256])?)?;
    /// assert_eq!((p.bit_len(), p.byte_len()), (2048, 256));
    /// assert_eq!(BarrettParams::try_new(U4096::ZERO), Err(Error::ZeroModulus));
    /// # Ok::<(), barrett::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::ZeroModulus`] if `n` is zero.
    #[inline(always)]
    pub const fn try_new(n: Uint<LIMBS>) -> Result<Self, Error> {
        if n.bit_len_vartime() == 0 { Err(Error::ZeroModulus) } else { Ok(Self::new(n)) }
    }

    /// `new`, without its wipe.
    #[inline(never)]
    #[track_caller]
    pub(crate) const fn set_up(n: &Uint<LIMBS>) -> Self {
        const { assert!(LIMBS >= 1 && LIMBS <= 256, "BarrettParams needs from 1 to 256 limbs") };
        let bits = n.bit_len_vartime();
        or_panic!(if bits == 0 { Err(Error::ZeroModulus) } else { Ok(()) });
        let p = Self { n: *n, reducer: Reducer::new(&n.0, bits) };
        assert_confirmed(confirm::faults(&p.n.0, &p.reducer));
        p
    }

    /// Returns `n`.
    #[inline]
    pub const fn modulus(&self) -> &Uint<LIMBS> {
        &self.n
    }

    /// Returns the length of `n` in bits.
    #[inline]
    pub const fn bit_len(&self) -> u32 {
        self.reducer.shape.bits
    }

    /// Returns the length of `n` in bytes, which is the length of a residue's encoding.
    #[inline]
    pub const fn byte_len(&self) -> usize {
        self.bit_len().div_ceil(8) as usize
    }

    /// Returns `1 mod n`, which is 0 for the only modulus of one bit.
    pub(crate) const fn one(&self) -> Uint<LIMBS> {
        Uint::from_u64((self.bit_len() > 1) as u64)
    }

    #[inline(always)]
    pub(crate) const fn n_and_bits(&self) -> (&[u64; LIMBS], u32) {
        (&self.n.0, self.bit_len())
    }

    pub(crate) const fn is_odd(&self) -> bool {
        self.n.0[0] & 1 == 1
    }
}

/// [`BarrettParams::new`] with the reduction that `modulus!` would fit to `n`, which so becomes public.
///
/// This is for fuzzers. Its kernels choose that reduction again for each product, and so are slow.
#[track_caller]
pub const fn public_params<const LIMBS: usize>(n: Uint<LIMBS>) -> BarrettParams<LIMBS> {
    let mut p = BarrettParams::new(n);
    kernel::fit_vartime(&mut p.reducer);
    p
}

impl<const LIMBS: usize> ConstantTimeEq for BarrettParams<LIMBS> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.n.ct_eq(&other.n)
    }
}

impl<const LIMBS: usize> PartialEq for BarrettParams<LIMBS> {
    fn eq(&self, other: &Self) -> bool {
        self.n == other.n
    }
}

impl<const LIMBS: usize> Eq for BarrettParams<LIMBS> {}

/// Shows the length only, since the modulus may be secret.
impl<const LIMBS: usize> fmt::Debug for BarrettParams<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BarrettParams").field("bit_len", &self.bit_len()).finish_non_exhaustive()
    }
}

static_assertions::assert_impl_all!(BarrettParams<4>: Copy, Send, Sync, Unpin);
