//! `Uint`, the fixed-width unsigned integer.

mod add;
mod bits;
mod bytes;
mod cmp;
mod convert;
mod div;
mod fmt;
mod gcd;
mod mul;
mod operator_macros;
mod operators;
mod overflow;
mod parse;
mod root;
mod shift;

pub(crate) use bytes::{Endian, Trimmed};
pub(crate) use fmt::Base;
pub(crate) use operator_macros::{binary_operator, comparisons};
pub(crate) use operators::expect;
pub(crate) use parse::{Cursor, looks_decimal};

use static_assertions::{assert_eq_align, assert_eq_size, assert_impl_all};

/// An unsigned integer of `64 · LIMBS` bits.
///
/// Every method takes the same time for every value unless its name ends in `_vartime`. The
/// operators `+`, `-` and `*` panic on overflow in every build profile; the `wrapping_`,
/// `checked_`, `overflowing_`, `saturating_` and `widening_` methods never do.
/// Shifts never panic: from `BITS` up they give 0.
///
/// ```
/// use barrett::U256;
///
/// const A: U256 = U256::from_be_hex("ffff_ffff 0000_0001");
/// let b: U256 = "1000000007".parse()?;
///
/// let (quotient, remainder) = A.div_rem(&b);
/// assert_eq!(quotient * b + remainder, A);
/// assert_eq!(format!("{:#x}", A << 4), "0xffffffff000000010");
/// assert!(bool::from(U256::MAX.checked_add(&b).is_none()));
/// # Ok::<(), barrett::Error>(())
/// ```
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Uint<const LIMBS: usize>(pub(crate) [u64; LIMBS]);

impl<const LIMBS: usize> Uint<LIMBS> {
    /// The value 0.
    pub const ZERO: Self = Self::from_limbs([0; LIMBS]);
    /// The value 1.
    pub const ONE: Self = Self::from_u64(1);
    /// The largest value, `2^BITS − 1`.
    pub const MAX: Self = Self::from_limbs([u64::MAX; LIMBS]);
    /// The width in bits.
    pub const BITS: u32 = 64 * LIMBS as u32;
    /// The width in bytes.
    pub const BYTES: usize = 8 * LIMBS;
    /// The width in 64-bit limbs, on every target.
    pub const LIMBS: usize = LIMBS;

    /// Builds an integer from its limbs, least significant first.
    #[inline]
    pub const fn from_limbs(limbs: [u64; LIMBS]) -> Self {
        const { assert!(LIMBS > 0, "a Uint needs at least one limb") };
        Self(limbs)
    }

    /// Returns the limbs, least significant first.
    #[inline]
    pub const fn to_limbs(self) -> [u64; LIMBS] {
        self.0
    }

    /// Borrows the limbs, least significant first.
    #[inline]
    pub const fn as_limbs(&self) -> &[u64; LIMBS] {
        &self.0
    }
}

impl<const LIMBS: usize> Default for Uint<LIMBS> {
    fn default() -> Self {
        Self::ZERO
    }
}

macro_rules! aliases {
    ($($name:ident $bits:literal),*) => {$(
        #[doc = concat!("An unsigned integer of ", $bits, " bits.")]
        pub type $name = Uint<{ $bits / 64 }>;
        assert_eq_size!($name, [u8; $bits / 8]);
        assert_eq_align!($name, u64);
    )*};
}

aliases!(
    U64 64, U128 128, U192 192, U256 256, U320 320, U384 384, U448 448, U512 512, U576 576,
    U768 768, U1024 1024, U1536 1536, U2048 2048, U3072 3072, U4096 4096, U6144 6144, U8192 8192
);

assert_impl_all!(U256: Copy, Send, Sync, Unpin, core::panic::UnwindSafe, core::panic::RefUnwindSafe);
