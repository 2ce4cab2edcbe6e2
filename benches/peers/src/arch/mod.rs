//! Calls into C libraries: all of this package's `unsafe`.

#![allow(unsafe_code)]

pub mod aws_lc;
pub mod blst;
pub mod crypto_mb;
pub mod gmp;
pub mod openssl;
