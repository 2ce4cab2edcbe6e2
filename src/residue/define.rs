//! The `modulus!` macro, which defines a compile-time modulus.

use super::ConstModulus;
use crate::kernel::{self, PublicModulus, ReducerOf};
use crate::params::BarrettParams;
use crate::uint::Uint;

/// Defines a type that stands for a compile-time modulus, for use in a [`Residue`](crate::Residue).
///
/// Takes a name, the number of 64-bit limbs, and the modulus: a constant `Uint`, or constant text such as a literal or
/// `include_str!`. Text is hexadecimal, so write 3329 as `"0xd01"` or as `Uint::from_decimal("3329")`.
///
/// Attributes go on the type, and `cfg` and `allow` also apply to its generated impls. From a macro of your own, forward
/// those as `tt`, and not as `meta`.
///
/// Two likely mistakes are compile errors: text that has only decimal digits and no `0x`, and a type of 16 limbs or more that has
/// a limb for each bit of its modulus.
///
/// The modulus is public, and its value picks the reduction. One of the form `2^k ± c`, for a `c` that is short or is
/// a sum or difference of a few powers of two, gets a faster one. So do Curve25519, secp256k1, Pallas, Vesta and the NIST primes.
///
/// ```
/// use barrett::{Residue, U256, modulus};
///
/// modulus!(
///     /// The order of the P-256 group.
///     pub Order, 4, "ffffffff 00000000 ffffffff ffffffff bce6faad a7179e84 f3b9cac2 fc632551"
/// );
/// modulus!(Curve25519, 4, U256::MAX.unbounded_shr(1).wrapping_sub(&U256::from_u64(18)));
///
/// assert_eq!(Curve25519::PARAMS.bit_len(), 255);
/// assert_eq!(Residue::<Order, 4>::new(Order::PARAMS.modulus()), Residue::ZERO);
/// ```
#[macro_export]
macro_rules! modulus {
    ($(#[$($attribute:tt)*])* $visibility:vis $Name:ident, $limbs:expr, $modulus:expr $(,)?) => {
        $(#[$($attribute)*])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        $visibility struct $Name;

        $crate::__guarded! {
            [$(#[$($attribute)*])*]
            const _: () = {
                impl $Name {
                    /// The modulus and its constants.
                    #[allow(long_running_const_eval)]
                    pub const PARAMS: $crate::BarrettParams<{ $limbs }> = $crate::__private::constant_params::<$Name, { $limbs }>($crate::__private::Source::<_, { $limbs }>($modulus).read(), ::core::cfg!(debug_assertions));
                }

                impl $crate::ConstModulus<{ $limbs }> for $Name {
                    const PARAMS: $crate::BarrettParams<{ $limbs }> = $Name::PARAMS;
                    const INSTANCE: Self = $Name;
                    #[allow(long_running_const_eval)]
                    const SQRT: $crate::__private::Sqrt<{ $limbs }> = $crate::__private::Sqrt::const_new(&$Name::PARAMS);
                }

                // Report a bad modulus even if nothing uses it yet.
                const _: $crate::BarrettParams<{ $limbs }> = $Name::PARAMS;
            };
        }
    };
}

/// Returns the parameters of the type `M`, with kernels that are compiled for its modulus `n` if that pays.
///
/// `is_debug` says whether the caller's crate has debug assertions, the only sign that it may not be optimised.
#[track_caller]
pub const fn constant_params<M: ConstModulus<LIMBS>, const LIMBS: usize>(
    n: Uint<LIMBS>,
    is_debug: bool,
) -> BarrettParams<LIMBS> {
    let mut p = BarrettParams::new(n);
    kernel::fit_constant::<M, LIMBS>(&mut p.reducer, !is_debug);
    p
}

impl<M: ConstModulus<LIMBS>, const LIMBS: usize> PublicModulus<LIMBS> for M {
    const REDUCER: ReducerOf<LIMBS> = M::PARAMS.reducer;
}
