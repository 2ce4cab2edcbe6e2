//! GMP's low-level functions, for 64-bit limbs.

use crate::inputs::big;
use crate::race::{Side, side};

#[link(name = "gmp")]
unsafe extern "C" {
    fn __gmpn_mul_n(out: *mut u64, a: *const u64, b: *const u64, len: isize);
    fn __gmpn_tdiv_qr(
        q: *mut u64,
        r: *mut u64,
        zero: isize,
        x: *const u64,
        x_len: isize,
        n: *const u64,
        n_len: isize,
    );
    fn __gmpn_sec_powm_itch(base_len: isize, exponent_bits: u64, len: isize) -> isize;
    fn __gmpn_sec_powm(
        out: *mut u64,
        base: *const u64,
        base_len: isize,
        exponent: *const u64,
        exponent_bits: u64,
        n: *const u64,
        len: isize,
        scratch: *mut u64,
    );
}

pub fn mul<const L: usize>(x: [u64; L], y: [u64; L], n: [u64; L]) -> Side<'static> {
    assert_ne!(n[L - 1], 0);
    let (mut product, mut quotient, len) = (vec![0; 2 * L], vec![0; L + 1], L as isize);
    // SAFETY: each buffer has the length that GMP asks for, and the top limb of n is not zero.
    let step = move |x: &mut [u64; L]| unsafe {
        __gmpn_mul_n(product.as_mut_ptr(), x.as_ptr(), y.as_ptr(), len);
        __gmpn_tdiv_qr(quotient.as_mut_ptr(), x.as_mut_ptr(), 0, product.as_ptr(), 2 * len, n.as_ptr(), len);
    };
    side("GMP", x, step, |x| [big(x)])
}

pub fn pow<const L: usize>(x: [u64; L], e: [u64; L], n: [u64; L]) -> Side<'static> {
    assert_eq!(n[0] % 2, 1);
    let (len, bits) = (L as isize, 64 * L as u64);
    // SAFETY: it only computes a size.
    let mut scratch = vec![0; unsafe { __gmpn_sec_powm_itch(len, bits, len) } as usize];
    let step = move |x: &mut [u64; L]| {
        let base = *x;
        // SAFETY: n is odd, the scratch has the size that GMP asked for, and nothing overlaps.
        unsafe {
            __gmpn_sec_powm(
                x.as_mut_ptr(),
                base.as_ptr(),
                len,
                e.as_ptr(),
                bits,
                n.as_ptr(),
                len,
                scratch.as_mut_ptr(),
            )
        }
    };
    side("GMP", x, step, |x| [big(x)])
}
