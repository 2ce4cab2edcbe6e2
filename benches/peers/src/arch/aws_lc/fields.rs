//! The assembly that aws-lc runs for the NIST fields, most of it from s2n-bignum. Each call works in place.

use crate::inputs::big;
use crate::race::{Side, side};
use num_bigint::BigUint;

/// Returns a chain of `step`s from `x`, on values that are multiplied by `2^shift` modulo `n`.
fn chain<const L: usize>(
    (n, shift): (BigUint, u32),
    values: &[BigUint],
    step: impl Fn(*mut [u64; L], &[u64; L]) + 'static,
) -> Side<'static> {
    assert!(is_x86_feature_detected!("adx") && is_x86_feature_detected!("bmi2"));
    // It must have asked the processor before it can choose its own `mulx` code.
    // SAFETY: there are no arguments.
    unsafe { aws_lc_sys::CRYPTO_library_init() };
    let scale = BigUint::from(2u8).pow(shift);
    let [x, y] = [0, 1].map(|i| {
        let limbs = (&values[i] * &scale % &n).to_u64_digits();
        std::array::from_fn(|i| limbs.get(i).copied().unwrap_or(0))
    });
    let unscale = scale.modinv(&n).unwrap();
    side("aws-lc", x, move |x| step(x, &y), move |x| [big(x) * &unscale % &n])
}

macro_rules! field {
    ($module:ident, $M:ident, $limbs:literal, $shift:literal; $($name:ident = $symbol:literal,)*) => {
        pub mod $module {
            use super::*;

            $(pub fn $name(values: &[BigUint]) -> Side<'static> {
                unsafe extern "sysv64" {
                    #[link_name = concat!("aws_lc_0_48_0_", $symbol)]
                    fn call(out: *mut [u64; $limbs], x: *const [u64; $limbs], y: &[u64; $limbs]);
                }
                let n = big(crate::inputs::$M::PARAMS.modulus().as_limbs());
                // SAFETY: `chain` checks the processor. The arrays have the lengths of the C declaration, the
                // output may be an input, and a function of one operand ignores the register of the second.
                chain((n, $shift), values, |x, y| unsafe { call(x, x, y) })
            })*
        }
    };
}

field! { p256, P256, 4, 256;
    mul = "ecp_nistz256_mul_mont", square = "ecp_nistz256_sqr_mont", invert = "bignum_montinv_p256",
}
field! { p384, P384, 6, 384;
    mul = "bignum_montmul_p384", square = "bignum_montsqr_p384", invert = "bignum_montinv_p384",
}
field! { p521, P521, 9, 0;
    mul = "bignum_mul_p521", square = "bignum_sqr_p521", invert = "bignum_inv_p521",
}
