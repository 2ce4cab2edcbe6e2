//! AVX-512 vectors of 16, 32 and 64-bit words, for the `word` module.

mod transform;

use super::simd::{instructions, mul_high_by_halves, token};
use crate::arch::lanes::define::{in_registers, word_lanes_access};
use crate::arch::{IFMA_MASK, WordLanes};
use core::arch::asm;
use core::arch::x86_64::*;

token! {
    /// Proof that the processor has AVX-512 with IFMA, and the features that the compiler infers from it.
    Avx512 if super::ALLOW_AVX512, at Avx512Ifma, "avx2", "fma", "f16c", "avx512f", "avx512dq", "avx512ifma"
}

token! {
    /// The same, and its instructions for 16-bit lanes.
    Avx512Bw if super::ALLOW_AVX512, at Avx512Ifma, "avx2", "fma", "f16c", "avx512f", "avx512dq", "avx512ifma", "avx512bw"
}

instructions!("avx512bw", __m512i, zmm_reg: vpmulhuw);

/// Defines the two instructions that take a secret mask, for lanes of one width.
///
/// They are assembly because LLVM may join a masked intrinsic with a load or a store, even of a value that it has spilled itself.
/// That would touch memory under the mask.
macro_rules! masked_instructions {
    ($feature:literal, $Mask:ty: $blend:ident, $add:ident) => {
        /// Returns `yes` in the `chosen` lanes, and `no` elsewhere.
        #[inline]
        #[target_feature(enable = $feature)]
        fn $blend(chosen: $Mask, yes: __m512i, no: __m512i) -> __m512i {
            let result;
            // SAFETY: the feature has the instruction, which touches only these registers.
            unsafe {
                asm!(
                    concat!(stringify!($blend), " {} {{{}}}, {}, {}"),
                    lateout(zmm_reg) result, in(kreg) chosen, in(zmm_reg) no, in(zmm_reg) yes,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            result
        }

        /// Returns `x + addend` in the `chosen` lanes, and `x` elsewhere.
        #[inline]
        #[target_feature(enable = $feature)]
        fn $add(chosen: $Mask, mut x: __m512i, addend: __m512i) -> __m512i {
            // SAFETY: the feature has the instruction, which touches only these registers.
            unsafe {
                asm!(
                    concat!(stringify!($add), " {0} {{{1}}}, {0}, {2}"),
                    inout(zmm_reg) x, in(kreg) chosen, in(zmm_reg) addend,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            x
        }
    };
}

masked_instructions!("avx512bw", __mmask32: vpblendmw, vpaddw);
masked_instructions!("avx512f", __mmask16: vpblendmd, vpaddd);
masked_instructions!("avx512dq", __mmask8: vpblendmq, vpaddq);

/// Returns `x`, but the optimiser cannot tell.
#[inline]
#[target_feature(enable = "avx512f")]
fn opaque(mut x: __m512i) -> __m512i {
    // SAFETY: there is no instruction.
    unsafe { asm!("/* {0} */", inout(zmm_reg) x, options(pure, nomem, nostack, preserves_flags)) };
    x
}

/// Returns `yes` in the 64-bit lanes where `sign` is negative, and `no` elsewhere.
#[inline]
#[target_feature(enable = "avx512dq")]
pub(super) fn select_negative(sign: __m512i, yes: __m512i, no: __m512i) -> __m512i {
    // Opaque, or the shift that made the sign can leave a comparison with memory under this mask.
    vpblendmq(_mm512_movepi64_mask(opaque(sign)), yes, no)
}

#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct U16x32(__m512i);

impl WordLanes for U16x32 {
    word_lanes_access!(Avx512Bw, u16, 16);

    in_registers! {
        fn splat(_: Avx512Bw, x: u16) -> Self { Self(_mm512_set1_epi16(x as i16)) }
        fn add(self, other: Self) -> Self { Self(_mm512_add_epi16(self.0, other.0)) }
        fn sub(self, other: Self) -> Self { Self(_mm512_sub_epi16(self.0, other.0)) }
        fn and(self, other: Self) -> Self { Self(_mm512_and_si512(self.0, other.0)) }
        fn shl(self, count: u32) -> Self { Self(_mm512_sll_epi16(self.0, _mm_cvtsi32_si128(count as i32 & 15))) }
        fn shr(self, count: u32) -> Self { Self(_mm512_srl_epi16(self.0, _mm_cvtsi32_si128(count as i32 & 15))) }
        fn min(self, other: Self) -> Self { Self(_mm512_min_epu16(self.0, other.0)) }
        fn mul_low(self, other: Self) -> Self { Self(_mm512_mullo_epi16(self.0, other.0)) }
        fn mul_high(self, other: Self) -> Self { Self(vpmulhuw(self.0, other.0)) }

        fn select_less(self, other: Self, yes: Self, no: Self) -> Self {
            Self(vpblendmw(_mm512_cmplt_epu16_mask(self.0, other.0), yes.0, no.0))
        }

        fn add_if_less(self, addend: Self, a: Self, b: Self) -> Self {
            Self(vpaddw(_mm512_cmplt_epu16_mask(a.0, b.0), self.0, addend.0))
        }
    }
}

#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct U32x16(__m512i);

impl WordLanes for U32x16 {
    word_lanes_access!(Avx512, u32, 32);

    in_registers! {
        fn splat(_: Avx512, x: u32) -> Self { Self(_mm512_set1_epi32(x as i32)) }
        fn add(self, other: Self) -> Self { Self(_mm512_add_epi32(self.0, other.0)) }
        fn sub(self, other: Self) -> Self { Self(_mm512_sub_epi32(self.0, other.0)) }
        fn and(self, other: Self) -> Self { Self(_mm512_and_si512(self.0, other.0)) }
        fn shl(self, count: u32) -> Self { Self(_mm512_sllv_epi32(self.0, _mm512_set1_epi32(count as i32 & 31))) }
        fn shr(self, count: u32) -> Self { Self(_mm512_srlv_epi32(self.0, _mm512_set1_epi32(count as i32 & 31))) }
        fn min(self, other: Self) -> Self { Self(_mm512_min_epu32(self.0, other.0)) }
        fn mul_low(self, other: Self) -> Self { Self(_mm512_mullo_epi32(self.0, other.0)) }

        fn select_less(self, other: Self, yes: Self, no: Self) -> Self {
            Self(vpblendmd(_mm512_cmplt_epu32_mask(self.0, other.0), yes.0, no.0))
        }

        fn add_if_less(self, addend: Self, a: Self, b: Self) -> Self {
            Self(vpaddd(_mm512_cmplt_epu32_mask(a.0, b.0), self.0, addend.0))
        }

        fn mul_high(self, other: Self) -> Self {
            let even = _mm512_mul_epu32(self.0, other.0);
            let odd = _mm512_mul_epu32(_mm512_srli_epi64::<32>(self.0), _mm512_srli_epi64::<32>(other.0));
            Self(_mm512_mask_shuffle_epi32::<_MM_PERM_DDBB>(odd, 0x5555, even))
        }
    }
}

/// Eight `u64`s, multiplied by IFMA if `BITS` is 52 and by halves if it is 64.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct U64x8<const BITS: u32>(__m512i);

impl<const BITS: u32> WordLanes for U64x8<BITS> {
    word_lanes_access!(Avx512, u64, BITS);

    const BY_HALVES: bool = BITS == 64;

    in_registers! {
        fn splat(_: Avx512, x: u64) -> Self { Self(_mm512_set1_epi64(x as i64)) }
        fn add(self, other: Self) -> Self { Self(_mm512_add_epi64(self.0, other.0)) }
        fn sub(self, other: Self) -> Self { Self(_mm512_sub_epi64(self.0, other.0)) }
        fn and(self, other: Self) -> Self { Self(_mm512_and_si512(self.0, other.0)) }
        fn shl(self, count: u32) -> Self { Self(_mm512_sllv_epi64(self.0, _mm512_set1_epi64(count as i64 & 63))) }
        fn shr(self, count: u32) -> Self { Self(_mm512_srlv_epi64(self.0, _mm512_set1_epi64(count as i64 & 63))) }
        fn min(self, other: Self) -> Self { Self(_mm512_min_epu64(self.0, other.0)) }

        fn select_less(self, other: Self, yes: Self, no: Self) -> Self {
            Self(vpblendmq(_mm512_cmplt_epu64_mask(self.0, other.0), yes.0, no.0))
        }

        fn add_if_less(self, addend: Self, a: Self, b: Self) -> Self {
            Self(vpaddq(_mm512_cmplt_epu64_mask(a.0, b.0), self.0, addend.0))
        }

        fn mul_low(self, other: Self) -> Self {
            match BITS {
                52 => Self(_mm512_madd52lo_epu64(_mm512_setzero_si512(), self.0, other.0)),
                _ => Self(_mm512_mullo_epi64(self.0, other.0)),
            }
        }

        fn mul_high(self, other: Self) -> Self {
            match BITS {
                52 => Self(_mm512_madd52hi_epu64(_mm512_setzero_si512(), self.0, other.0)),
                _ => mul_high_by_halves!(self, other, _mm512_mul_epu32, _mm512_shuffle_epi32),
            }
        }

        fn mul_halves(self, other: Self) -> Self { Self(_mm512_mul_epu32(self.0, other.0)) }

        fn sub_multiple(self, q: Self, n: Self) -> Self {
            if BITS == 64 {
                return self.sub(q.mul_low(n));
            }
            let minus_n = _mm512_sub_epi64(_mm512_setzero_si512(), n.0);
            Self(_mm512_and_si512(_mm512_madd52lo_epu64(self.0, q.0, minus_n), _mm512_set1_epi64(IFMA_MASK as i64)))
        }
    }
}
