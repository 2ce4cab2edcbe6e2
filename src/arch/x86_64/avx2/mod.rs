//! AVX2 vectors of 16, 32 and 64-bit words, for the `word` module.

mod transform;

use super::simd::{instructions, mul_high_by_halves, token};
use crate::arch::WordLanes;
use crate::arch::lanes::define::{in_registers, word_lanes_access};
use core::arch::asm;
use core::arch::x86_64::*;

token! {
    /// Proof that the processor has AVX2.
    Avx2 if super::ALLOW_AVX2, at Avx2, "avx2"
}

instructions!("avx2", __m256i, ymm_reg: vpmulhuw, vpshufb);

/// Returns `x`, but the optimiser cannot tell.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn opaque(mut x: __m256i) -> __m256i {
    // SAFETY: there is no instruction.
    unsafe { asm!("/* {0} */", inout(ymm_reg) x, options(pure, nomem, nostack, preserves_flags)) };
    x
}

/// Returns `yes` in the bytes where `chosen` is negative, and `no` elsewhere.
///
/// The result is opaque. Otherwise, if it goes to where an operand came from, LLVM may store it under a secret mask.
#[inline]
#[target_feature(enable = "avx2")]
fn select(chosen: __m256i, yes: __m256i, no: __m256i) -> __m256i {
    opaque(_mm256_blendv_epi8(no, yes, chosen))
}

/// Returns `yes` in the 64-bit lanes where `sign` is negative, and `no` elsewhere. It is opaque, as in `select`.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn select_negative(sign: __m256i, yes: __m256i, no: __m256i) -> __m256i {
    // Intel does not promise that `vblendvpd` is constant time. The mask is opaque, or LLVM would choose it again.
    select(opaque(_mm256_cmpgt_epi64(_mm256_setzero_si256(), sign)), yes, no)
}

/// Returns all ones in the 64-bit lanes where `x < y`, and 0 elsewhere.
#[inline]
#[target_feature(enable = "avx2")]
fn less(x: __m256i, y: __m256i) -> __m256i {
    // AVX2 compares signed lanes only. Flipping both top bits gives the unsigned order.
    let top = _mm256_set1_epi64x(i64::MIN);
    _mm256_cmpgt_epi64(_mm256_xor_si256(y, top), _mm256_xor_si256(x, top))
}

#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct U16x16(__m256i);

impl WordLanes for U16x16 {
    word_lanes_access!(Avx2, u16, 16);

    in_registers! {
        fn splat(_: Avx2, x: u16) -> Self { Self(_mm256_set1_epi16(x as i16)) }
        fn add(self, other: Self) -> Self { Self(_mm256_add_epi16(self.0, other.0)) }
        fn sub(self, other: Self) -> Self { Self(_mm256_sub_epi16(self.0, other.0)) }
        fn and(self, other: Self) -> Self { Self(_mm256_and_si256(self.0, other.0)) }
        fn shl(self, count: u32) -> Self { Self(_mm256_sll_epi16(self.0, _mm_cvtsi32_si128(count as i32 & 15))) }
        fn shr(self, count: u32) -> Self { Self(_mm256_srl_epi16(self.0, _mm_cvtsi32_si128(count as i32 & 15))) }
        fn min(self, other: Self) -> Self { Self(_mm256_min_epu16(self.0, other.0)) }
        fn mul_low(self, other: Self) -> Self { Self(_mm256_mullo_epi16(self.0, other.0)) }
        fn mul_high(self, other: Self) -> Self { Self(vpmulhuw(self.0, other.0)) }

        fn select_less(self, other: Self, yes: Self, no: Self) -> Self {
            Self(select(_mm256_cmpeq_epi16(_mm256_max_epu16(self.0, other.0), self.0), no.0, yes.0))
        }
    }
}

#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct U32x8(__m256i);

impl WordLanes for U32x8 {
    word_lanes_access!(Avx2, u32, 32);

    in_registers! {
        fn splat(_: Avx2, x: u32) -> Self { Self(_mm256_set1_epi32(x as i32)) }
        fn add(self, other: Self) -> Self { Self(_mm256_add_epi32(self.0, other.0)) }
        fn sub(self, other: Self) -> Self { Self(_mm256_sub_epi32(self.0, other.0)) }
        fn and(self, other: Self) -> Self { Self(_mm256_and_si256(self.0, other.0)) }
        fn shl(self, count: u32) -> Self { Self(_mm256_sllv_epi32(self.0, _mm256_set1_epi32(count as i32 & 31))) }
        fn shr(self, count: u32) -> Self { Self(_mm256_srlv_epi32(self.0, _mm256_set1_epi32(count as i32 & 31))) }
        fn min(self, other: Self) -> Self { Self(_mm256_min_epu32(self.0, other.0)) }
        fn mul_low(self, other: Self) -> Self { Self(_mm256_mullo_epi32(self.0, other.0)) }

        fn select_less(self, other: Self, yes: Self, no: Self) -> Self {
            Self(select(_mm256_cmpeq_epi32(_mm256_max_epu32(self.0, other.0), self.0), no.0, yes.0))
        }

        fn mul_high(self, other: Self) -> Self {
            let even = _mm256_mul_epu32(self.0, other.0);
            let odd = _mm256_mul_epu32(_mm256_srli_epi64::<32>(self.0), _mm256_srli_epi64::<32>(other.0));
            Self(_mm256_blend_epi32::<0b1010_1010>(_mm256_srli_epi64::<32>(even), odd))
        }
    }
}

#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct U64x4(__m256i);

impl WordLanes for U64x4 {
    word_lanes_access!(Avx2, u64, 64);

    const BY_HALVES: bool = true;

    in_registers! {
        fn splat(_: Avx2, x: u64) -> Self { Self(_mm256_set1_epi64x(x as i64)) }
        fn add(self, other: Self) -> Self { Self(_mm256_add_epi64(self.0, other.0)) }
        fn sub(self, other: Self) -> Self { Self(_mm256_sub_epi64(self.0, other.0)) }
        fn and(self, other: Self) -> Self { Self(_mm256_and_si256(self.0, other.0)) }
        fn shl(self, count: u32) -> Self { Self(_mm256_sllv_epi64(self.0, _mm256_set1_epi64x(count as i64 & 63))) }
        fn shr(self, count: u32) -> Self { Self(_mm256_srlv_epi64(self.0, _mm256_set1_epi64x(count as i64 & 63))) }
        fn mul_halves(self, other: Self) -> Self { Self(_mm256_mul_epu32(self.0, other.0)) }
        fn mul_high(self, other: Self) -> Self { mul_high_by_halves!(self, other, _mm256_mul_epu32, _mm256_shuffle_epi32) }

        fn select_less(self, other: Self, yes: Self, no: Self) -> Self { Self(select(less(self.0, other.0), yes.0, no.0)) }

        fn subtract_once(self, n: Self) -> Self {
            let difference = self.sub(n).0;
            Self(select_negative(difference, self.0, difference))
        }

        fn mul_low(self, other: Self) -> Self {
            let first = Self(_mm256_mul_epu32(self.shr(32).0, other.0));
            let second = Self(_mm256_mul_epu32(self.0, other.shr(32).0));
            Self(_mm256_mul_epu32(self.0, other.0)).add(first.add(second).shl(32))
        }
    }
}
