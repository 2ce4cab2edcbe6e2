//! The AVX2 assembly of mlkem-native and mldsa-native, as aws-lc builds it.
//!
//! Its transformed polynomials are in an order of its own. `unpack` takes the standards' order to that one.

use crate::words::Aligned;

/// Defines safe calls of some functions, each with the constants of its scheme as a last argument.
macro_rules! functions {
    ($scheme:literal, $Word:ty; $(fn $name:ident($($argument:ident: $Type:ty),*) = $symbol:literal;)*) => {
        static CONSTANTS: Aligned<[$Word; 624]> = Aligned(include!(concat!(env!("OUT_DIR"), "/", $scheme)));
        $(pub fn $name($($argument: $Type),*) {
            unsafe extern "sysv64" {
                #[link_name = concat!("aws_lc_0_48_0_ml", $scheme, "_", $symbol, "_avx2_asm")]
                fn call($($argument: $Type,)* constants: *const $Word);
            }
            assert!(is_x86_feature_detected!("avx2"));
            // SAFETY: the processor has AVX2. The arrays have the lengths and the alignment of the C declaration,
            // and a function that needs no constants ignores the register that points to them.
            unsafe { call($($argument,)* CONSTANTS.0.as_ptr()) }
        })*
    };
}

pub mod kem {
    use super::Aligned;

    pub type Polynomial = Aligned<[u16; 256]>;
    /// Half of a polynomial's products by the constants of its pairs.
    pub type Cache = Aligned<[u16; 128]>;

    functions! { "kem", i16;
        fn forward(f: &mut Polynomial) = "ntt";
        fn inverse(f: &mut Polynomial) = "invntt";
        fn reduce(f: &mut Polynomial) = "reduce";
        fn unpack(f: &mut Polynomial) = "nttunpack";
        fn fill_cache(cache: &mut Cache, f: &Polynomial) = "poly_mulcache_compute";
        fn dot(sum: &mut Polynomial, fs: &[Polynomial; 3], gs: &[Polynomial; 3], caches: &[Cache; 3]) =
            "polyvec_basemul_acc_montgomery_cached_k3";
    }
}

pub mod dsa {
    use super::Aligned;

    pub type Polynomial = Aligned<[u32; 256]>;

    functions! { "dsa", i32;
        fn forward(f: &mut Polynomial) = "ntt";
        fn inverse(f: &mut Polynomial) = "invntt";
        fn reduce(f: &mut Polynomial) = "poly_caddq";
        fn unpack(f: &mut Polynomial) = "nttunpack";
    }
}
