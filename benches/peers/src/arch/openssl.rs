//! OpenSSL's constant-time power, with its Montgomery constants computed once, as ours are.

use crate::inputs::big;
use crate::race::{Side, side};
use foreign_types::ForeignType;
use num_bigint::BigUint;
use openssl::bn::{BigNum, BigNumContext};
use std::ffi::{c_int, c_void};

type Pointer = *mut c_void;

unsafe extern "C" {
    fn BN_MONT_CTX_new() -> Pointer;
    fn BN_MONT_CTX_set(montgomery: Pointer, n: Pointer, context: Pointer) -> c_int;
    fn BN_mod_exp_mont_consttime(
        out: Pointer,
        base: Pointer,
        e: Pointer,
        n: Pointer,
        context: Pointer,
        montgomery: Pointer,
    ) -> c_int;
}

fn raw(x: &impl ForeignType) -> Pointer {
    x.as_ptr().cast()
}

pub fn pow(x: &[u64], e: &[u64], n: &[u64]) -> Side<'static> {
    let [x, e, n, mut out] = [x, e, n, n].map(|x| BigNum::from_slice(&big(x).to_bytes_be()).unwrap());
    let context = BigNumContext::new().unwrap();
    // SAFETY: every pointer is to a live object of the right type. The new one is never freed.
    let montgomery = unsafe {
        let montgomery = BN_MONT_CTX_new();
        assert!(!montgomery.is_null() && BN_MONT_CTX_set(montgomery, raw(&n), raw(&context)) == 1);
        montgomery
    };
    let step = move |x: &mut BigNum| {
        // SAFETY: as above; the closure owns the objects.
        let status = unsafe {
            BN_mod_exp_mont_consttime(raw(&out), raw(x), raw(&e), raw(&n), raw(&context), montgomery)
        };
        assert_eq!(status, 1);
        std::mem::swap(x, &mut out);
    };
    side("OpenSSL", x, step, |x| [BigUint::from_bytes_be(&x.to_vec())])
}
