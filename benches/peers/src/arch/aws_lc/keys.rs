//! aws-lc's RSA and ECDH, from bytes to bytes. A benchmark makes few keys, and never frees them.

use aws_lc_sys as c;
use std::ptr::null_mut;

pub struct Rsa(*mut c::RSA);

impl Rsa {
    pub fn from_pkcs1_der(der: &[u8]) -> Self {
        // SAFETY: it reads the bytes of the slice.
        let key = unsafe { c::RSA_private_key_from_bytes(der.as_ptr(), der.len()) };
        assert!(!key.is_null());
        Self(key)
    }

    /// Raises `x` to the private exponent.
    pub fn private(&self, x: &[u8], out: &mut [u8]) {
        let (mut len, to, from) = (0, out.as_mut_ptr(), x.as_ptr());
        // SAFETY: the key is valid, and each pointer comes with the length of its slice.
        let done =
            unsafe { c::RSA_sign_raw(self.0, &mut len, to, out.len(), from, x.len(), c::RSA_NO_PADDING) };
        assert_eq!((done, len), (1, out.len()));
    }

    /// Raises `x` to the public exponent.
    pub fn public(&self, x: &[u8], out: &mut [u8]) {
        let (mut len, to, from) = (0, out.as_mut_ptr(), x.as_ptr());
        // SAFETY: as in `private`.
        let done =
            unsafe { c::RSA_encrypt(self.0, &mut len, to, out.len(), from, x.len(), c::RSA_NO_PADDING) };
        assert_eq!((done, len), (1, out.len()));
    }
}

/// One party's secret, and the other's point.
pub struct Exchange(*mut c::EC_KEY, *mut c::EC_POINT);

impl Exchange {
    /// Takes a big-endian secret, and a point as SEC 1 encodes it. The secret's length picks the NIST curve.
    pub fn new(secret: &[u8], point: &[u8]) -> Self {
        let curve = match secret.len() {
            32 => c::NID_X9_62_prime256v1,
            48 => c::NID_secp384r1,
            _ => c::NID_secp521r1,
        };
        // SAFETY: each object is checked before it is used, and each pointer comes with the length of its slice.
        unsafe {
            let (key, secret) =
                (c::EC_KEY_new_by_curve_name(curve), c::BN_bin2bn(secret.as_ptr(), secret.len(), null_mut()));
            assert!(!key.is_null() && !secret.is_null() && c::EC_KEY_set_private_key(key, secret) == 1);
            let group = c::EC_KEY_get0_group(key);
            let public = c::EC_POINT_new(group);
            assert!(!public.is_null());
            assert_eq!(c::EC_POINT_oct2point(group, public, point.as_ptr(), point.len(), null_mut()), 1);
            Self(key, public)
        }
    }

    pub fn shared_secret(&self, out: &mut [u8]) {
        // SAFETY: the key and the point are valid, and it writes at most the length of `out`.
        let len = unsafe { c::ECDH_compute_key(out.as_mut_ptr().cast(), out.len(), self.1, self.0, None) };
        assert_eq!(len as usize, out.len());
    }
}
