//! The `Engine` traits, for vectors of digits, on the instructions of AVX-512 IFMA and of AVX2.

use super::{Avx2, Avx512, avx2, avx512};
use crate::arch::lanes::define::in_registers;
use crate::arch::{Engine, Lanes, Mul32, Mul32Lanes, Mul52Lanes};
use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;

/// Defines the `N` digit lanes of a token, from its vector type and the intrinsics of `Lanes`.
macro_rules! digit_lanes {
    ($Lanes:ident($Vector:ty), $Token:ty, $N:literal, $splat:ident $add:ident $sub:ident $and:ident $or:ident $shl:ident $shr:ident $select:path) => {
        #[derive(Clone, Copy)]
        #[repr(transparent)]
        pub(crate) struct $Lanes($Vector);

        impl $Lanes {
            #[inline(always)]
            fn vector(x: [u64; $N]) -> $Vector {
                // SAFETY: both types have the same size, and any bits are valid for them.
                unsafe { transmute(x) }
            }
        }

        impl Engine<$N> for $Token {
            type Lanes = $Lanes;

            #[inline(always)]
            fn detect() -> Option<Self> {
                <$Token>::detect()
            }

            #[inline(always)]
            fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
                self.with_features(kernel)
            }

            in_registers! {
                fn splat(self, x: u64) -> $Lanes { $Lanes($splat(x as i64)) }
            }

            #[inline(always)]
            fn load(self, x: &[u64; $N]) -> $Lanes {
                $Lanes($Lanes::vector(*x))
            }

            #[inline(always)]
            fn prefetch<T>(self, memory: &[T]) {
                for line in 0..size_of_val(memory).div_ceil(64) {
                    // SAFETY: every x86-64 processor has the instruction, and it is only a hint.
                    unsafe {
                        _mm_prefetch::<_MM_HINT_T1>(memory.as_ptr().cast::<i8>().wrapping_add(64 * line))
                    };
                }
            }
        }

        impl Lanes<$N> for $Lanes {
            #[inline(always)]
            fn to_array(self) -> [u64; $N] {
                // SAFETY: as in `vector`.
                unsafe { transmute(self.0) }
            }

            in_registers! {
                fn add(self, other: Self) -> Self { Self($add(self.0, other.0)) }
                fn sub(self, other: Self) -> Self { Self($sub(self.0, other.0)) }
                fn and(self, other: Self) -> Self { Self($and(self.0, other.0)) }
                fn or(self, other: Self) -> Self { Self($or(self.0, other.0)) }
                fn shl_each(self, counts: [u64; $N]) -> Self { Self($shl(self.0, Self::vector(counts))) }
                fn shr_each(self, counts: [u64; $N]) -> Self { Self($shr(self.0, Self::vector(counts))) }
                fn select_negative(self, yes: Self, no: Self) -> Self { Self($select(self.0, yes.0, no.0)) }
            }
        }
    };
}

digit_lanes!(
    IfmaDigits(__m512i), Avx512, 8,
    _mm512_set1_epi64 _mm512_add_epi64 _mm512_sub_epi64 _mm512_and_si512 _mm512_or_si512 _mm512_sllv_epi64 _mm512_srlv_epi64
    avx512::select_negative
);

digit_lanes!(
    Avx2Digits(__m256i), Avx2, 4,
    _mm256_set1_epi64x _mm256_add_epi64 _mm256_sub_epi64 _mm256_and_si256 _mm256_or_si256 _mm256_sllv_epi64 _mm256_srlv_epi64
    avx2::select_negative
);

impl Mul52Lanes for IfmaDigits {
    in_registers! {
        fn mul_add_low(self, a: Self, b: Self) -> Self { Self(_mm512_madd52lo_epu64(self.0, a.0, b.0)) }
        fn mul_add_high(self, a: Self, b: Self) -> Self { Self(_mm512_madd52hi_epu64(self.0, a.0, b.0)) }
        fn greater(self, other: Self) -> u8 { _mm512_cmpgt_epu64_mask(self.0, other.0) }
        fn equal(self, other: Self) -> u8 { _mm512_cmpeq_epu64_mask(self.0, other.0) }
        fn blend(self, other: Self, chosen: u8) -> Self { Self(_mm512_mask_blend_epi64(chosen, self.0, other.0)) }

        fn pick(self, other: Self, indices: [u64; 8]) -> Self {
            Self(_mm512_permutex2var_epi64(self.0, Self::vector(indices), other.0))
        }
    }
}

/// `_mm256_mul_epi32`. LLVM takes that for a 64-bit product of extended halves, moves the
/// extensions out of loops, and then needs three multiplications.
#[inline]
#[target_feature(enable = "avx2")]
fn mul_halves(a: __m256i, b: __m256i) -> __m256i {
    let product;
    // SAFETY: the function has the feature, and the instruction touches only registers.
    unsafe {
        asm!(
            "vpmuldq {}, {}, {}", lateout(ymm_reg) product, in(ymm_reg) a, in(ymm_reg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    product
}

impl Mul32 for Avx2 {
    #[inline(always)]
    fn load_halves(self, low: &[u64; 2], high: &[u64; 2]) -> Avx2Digits {
        // SAFETY: `self` proves the instructions exist, and they read 16 bytes of each array.
        Avx2Digits(unsafe { _mm256_loadu2_m128i(high.as_ptr().cast(), low.as_ptr().cast()) }).opaque()
    }
}

impl Mul32Lanes for Avx2Digits {
    in_registers! {
        fn mul(self, other: Self) -> Self { Self(mul_halves(self.0, other.0)) }
        fn opaque(self) -> Self { Self(avx2::opaque(self.0)) }

        fn shift_in(self, below: Self) -> Self {
            Self(_mm256_alignr_epi8::<8>(self.0, _mm256_permute2x128_si256::<0x21>(below.0, self.0)))
        }

        fn zip(self, other: Self) -> [Self; 2] {
            [Self(_mm256_unpacklo_epi64(self.0, other.0)), Self(_mm256_unpackhi_epi64(self.0, other.0))]
        }
    }
}
