//! Intel's crypto_mb, which makes eight RSA signatures at once on AVX-512 IFMA.

use barrett::U1024;
use std::ffi::{c_int, c_void};

type Numbers = *const [*const u64; 8];

#[link(name = "crypto_mb", kind = "static")]
unsafe extern "C" {
    fn mbx_RSA2K_private_crt_Method() -> *const c_void;
    fn mbx_RSA_Method_BufSize(method: *const c_void) -> c_int;
    fn mbx_rsa_private_crt_mb8(
        from: *const [*const u8; 8],
        to: *const [*mut u8; 8],
        p: Numbers,
        q: Numbers,
        dp: Numbers,
        dq: Numbers,
        q_inverse: Numbers,
        bits: c_int,
        method: *const c_void,
        buffer: *mut u8,
    ) -> u32;
}

/// Returns the private operation of eight keys, each given as `p`, `q`, `dp`, `dq` and `1/q mod p`. It panics without IFMA.
pub fn rsa_2048(keys: &[[U1024; 5]; 8]) -> impl FnMut(&mut [[u8; 256]; 8]) {
    assert!(is_x86_feature_detected!("avx512ifma"));
    // SAFETY: these only return a table and its size.
    let (method, size) =
        unsafe { (mbx_RSA2K_private_crt_Method(), mbx_RSA_Method_BufSize(mbx_RSA2K_private_crt_Method())) };
    let mut buffer = vec![0; size as usize];
    move |messages| {
        let [p, q, dp, dq, q_inverse] =
            [0, 1, 2, 3, 4].map(|i| keys.each_ref().map(|key| key[i].as_limbs().as_ptr()));
        let copies = *messages;
        let (from, to) = (copies.each_ref().map(|x| x.as_ptr()), messages.each_mut().map(|x| x.as_mut_ptr()));
        // SAFETY: each number has the length that the method is for, and the buffer has the size that it asked for.
        let status = unsafe {
            mbx_rsa_private_crt_mb8(
                &from,
                &to,
                &p,
                &q,
                &dp,
                &dq,
                &q_inverse,
                2048,
                method,
                buffer.as_mut_ptr(),
            )
        };
        assert_eq!(status, 0);
    }
}
