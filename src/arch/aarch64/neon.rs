//! NEON vectors of 16 and 32-bit words, for the `word` module. NEON cannot multiply 64-bit lanes.

#[cfg(target_os = "none")]
use super::strict_alignment as memory;
use crate::arch::lanes::define::{in_registers, word_lanes_access};
use crate::arch::{QuickProduct, TransformLanes, WordLanes};
use core::arch::aarch64::*;
#[cfg(not(target_os = "none"))]
use core::ptr as memory;

crate::arch::lanes::vectors! { u16, U16x8; u32, U32x4; u64; }

/// Proof of NEON. This module is compiled only for targets that always have it.
#[derive(Clone, Copy)]
pub(crate) struct Neon(());

impl Neon {
    #[inline(always)]
    fn detect() -> Option<Self> {
        Some(Self(()))
    }

    #[inline(never)]
    fn with_features<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }
}

/// Fills a vector with copies of some words.
#[inline(always)]
fn repeat<W>(words: &[W]) -> uint32x4_t {
    let start = words.as_ptr();
    // SAFETY: the target has NEON. Each arm reads as many bytes as the slice has, and words have no padding.
    unsafe {
        match size_of_val(words) {
            4 => vdupq_n_u32(start.cast::<u32>().read_unaligned()),
            8 => {
                let half = memory::read_unaligned(start.cast::<uint32x2_t>());
                vcombine_u32(half, half)
            }
            16 => memory::read_unaligned(start.cast::<uint32x4_t>()),
            _ => unreachable!("a step has from 4 to 16 bytes of factors"),
        }
    }
}

/// Stands where the 16-bit lanes have an intrinsic that changes a vector's type.
#[inline]
#[target_feature(enable = "neon")]
fn same(x: uint32x4_t) -> uint32x4_t {
    x
}

/// Defines the lanes of one width from its intrinsics.
macro_rules! lanes {
    ($Lanes:ident($Vector:ty), $Word:ident, $Signed:ident, $from_u32:path;
     $splat:ident $signed_splat:ident $add:ident $sub:ident $and:ident $shift:ident $min:ident
     $less:ident $select:ident;
     $mul:ident $mul_long:ident $mul_long_high:ident $low:ident $from_long:ident $doubling:ident $signed:ident $unsigned:ident;
     $zip1:ident $zip2:ident $unzip1:ident $unzip2:ident $swap:ident) => {
        #[derive(Clone, Copy)]
        #[repr(transparent)]
        pub(crate) struct $Lanes($Vector);

        impl WordLanes for $Lanes {
            word_lanes_access!(Neon, $Word, $Word::BITS, memory);

            in_registers! {
                fn splat(_: Neon, x: $Word) -> Self { Self($splat(x)) }
                fn add(self, other: Self) -> Self { Self($add(self.0, other.0)) }
                fn sub(self, other: Self) -> Self { Self($sub(self.0, other.0)) }
                fn and(self, other: Self) -> Self { Self($and(self.0, other.0)) }
                fn shl(self, count: u32) -> Self { Self($shift(self.0, $signed_splat((count % $Word::BITS) as $Signed))) }
                fn shr(self, count: u32) -> Self { Self($shift(self.0, $signed_splat(-((count % $Word::BITS) as $Signed)))) }
                fn min(self, other: Self) -> Self { Self($min(self.0, other.0)) }
                fn select_less(self, other: Self, yes: Self, no: Self) -> Self { Self($select($less(self.0, other.0), yes.0, no.0)) }
                fn mul_low(self, other: Self) -> Self { Self($mul(self.0, other.0)) }
                fn mul_high(self, other: Self) -> Self {
                    let (low, high) = ($mul_long($low(self.0), $low(other.0)), $mul_long_high(self.0, other.0));
                    Self($unzip2($from_long(low), $from_long(high)))
                }
            }
        }

        /// Each step interleaves the two vectors.
        impl TransformLanes for $Lanes {
            type Narrow = Self;

            /// The high half of a product is one instruction, and not three, if its factors have no top bit.
            const QUICK: Option<QuickProduct> = Some(QuickProduct { bits: $Word::BITS - 1, bound: 2, least: 0 });

            in_registers! {
                fn regroup(pair: [Self; 2], _: usize) -> [Self; 2] { [Self($zip1(pair[0].0, pair[1].0)), Self($zip2(pair[0].0, pair[1].0))] }
                fn ungroup(pair: [Self; 2], _: usize) -> [Self; 2] { [Self($unzip1(pair[0].0, pair[1].0)), Self($unzip2(pair[0].0, pair[1].0))] }
                fn swap_neighbours(pair: [Self; 2]) -> [Self; 2] { [Self($swap(pair[0].0)), Self($swap(pair[1].0))] }
                fn spread(_: Neon, words: &[$Word], step: usize) -> Self { Self($from_u32(repeat(&words[..2 << step]))) }

                fn quick_product(self, factor: Self, ratio: Self, n: Self) -> Self {
                    Self($unsigned($doubling($signed(self.0), $signed(ratio.shr(1).0)))).remainder(n, self, factor)
                }
            }
        }
    };
}

lanes! {
    U16x8(uint16x8_t), u16, i16, vreinterpretq_u16_u32;
    vdupq_n_u16 vdupq_n_s16 vaddq_u16 vsubq_u16 vandq_u16 vshlq_u16 vminq_u16 vcltq_u16 vbslq_u16;
    vmulq_u16 vmull_u16 vmull_high_u16 vget_low_u16 vreinterpretq_u16_u32 vqdmulhq_s16 vreinterpretq_s16_u16 vreinterpretq_u16_s16;
    vzip1q_u16 vzip2q_u16 vuzp1q_u16 vuzp2q_u16 vrev32q_u16
}

lanes! {
    U32x4(uint32x4_t), u32, i32, same;
    vdupq_n_u32 vdupq_n_s32 vaddq_u32 vsubq_u32 vandq_u32 vshlq_u32 vminq_u32 vcltq_u32 vbslq_u32;
    vmulq_u32 vmull_u32 vmull_high_u32 vget_low_u32 vreinterpretq_u32_u64 vqdmulhq_s32 vreinterpretq_s32_u32 vreinterpretq_u32_s32;
    vzip1q_u32 vzip2q_u32 vuzp1q_u32 vuzp2q_u32 vrev64q_u32
}
