//! The shuffles and products of a number-theoretic transform on AVX2.
//!
//! Most of its shuffles cannot cross the middle of a vector. So step 0 gives the low halves one run of
//! consecutive words and the high halves the next, and each later step interleaves within the halves.

use super::{Avx2, U16x16, U32x8, U64x4, vpmulhuw, vpshufb};
use crate::arch::lanes::define::in_registers;
use crate::arch::{QuickProduct, TransformLanes, WordLanes};
use core::arch::asm;
use core::arch::x86_64::*;

#[inline]
#[target_feature(enable = "avx2")]
fn pin(mut x: __m256i) -> __m256i {
    // SAFETY: there is no instruction.
    unsafe { asm!("/* {0} */", inout(ymm_reg) x, options(nomem, nostack, preserves_flags)) };
    x
}

/// Exchanges the high half of `x` with the low half of `y`.
#[inline]
#[target_feature(enable = "avx2")]
fn exchange([x, y]: [__m256i; 2]) -> [__m256i; 2] {
    [_mm256_permute2x128_si256::<0x20>(x, y), _mm256_permute2x128_si256::<0x31>(x, y)]
}

/// Interleaves words of `size` bytes, within each half.
#[inline]
#[target_feature(enable = "avx2")]
fn zip([x, y]: [__m256i; 2], size: usize) -> [__m256i; 2] {
    match size {
        2 => [_mm256_unpacklo_epi16(x, y), _mm256_unpackhi_epi16(x, y)],
        4 => [_mm256_unpacklo_epi32(x, y), _mm256_unpackhi_epi32(x, y)],
        _ => [_mm256_unpacklo_epi64(x, y), _mm256_unpackhi_epi64(x, y)],
    }
}

/// Undoes `zip`.
#[inline]
#[target_feature(enable = "avx2")]
fn unzip([x, y]: [__m256i; 2], size: usize) -> [__m256i; 2] {
    // `vshufps` would be shorter for 32-bit words, but Intel does not promise that it is constant time.
    let evens_first = _mm256_broadcastsi128_si256(match size {
        2 => _mm_set_epi64x(0x0f0e_0b0a_0706_0302, 0x0d0c_0908_0504_0100),
        4 => _mm_set_epi64x(0x0f0e_0d0c_0706_0504, 0x0b0a_0908_0302_0100),
        _ => return zip([x, y], 8),
    });
    zip([vpshufb(x, evens_first), vpshufb(y, evens_first)], 8)
}

/// Exchanges the odd 16-bit words of `x` with the even ones of `y`.
#[inline]
#[target_feature(enable = "avx2")]
fn transpose([x, y]: [__m256i; 2]) -> [__m256i; 2] {
    [
        _mm256_blend_epi16::<0xaa>(x, _mm256_slli_epi32::<16>(y)),
        _mm256_blend_epi16::<0xaa>(_mm256_srli_epi32::<16>(x), y),
    ]
}

/// Takes a step on words of `size` bytes, of which `left` more follow.
///
/// 16-bit words move in pairs for as long as they can, because that is cheaper to undo.
#[inline]
#[target_feature(enable = "avx2")]
fn regroup(pair: [__m256i; 2], size: usize, step: usize, left: usize) -> [__m256i; 2] {
    match (step, left, size) {
        (0, ..) => exchange(pair),
        (_, 0, _) => exchange(zip(pair, size)),
        (_, 1, 2) => transpose(pair),
        _ => zip(pair, size.max(4)),
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn ungroup(pair: [__m256i; 2], size: usize, step: usize, left: usize) -> [__m256i; 2] {
    match (step, left, size) {
        (0, ..) => exchange(pair),
        (_, 0, _) => unzip(exchange(pair), size),
        (_, 1, 2) => transpose(pair),
        _ => unzip(pair, size.max(4)),
    }
}

/// Gives each half of a vector one half of some words, in the order that `regroup` leaves their blocks in.
#[inline]
#[target_feature(enable = "avx2")]
fn spread<W>(words: &[W]) -> __m256i {
    let (start, bytes) = (words.as_ptr(), size_of_val(words));
    // SAFETY: each arm reads as many bytes as the slice has, and words have no padding.
    let repeated = unsafe {
        match bytes {
            4 => _mm256_set1_epi32(start.cast::<i32>().read_unaligned()),
            8 => _mm256_set1_epi64x(start.cast::<i64>().read_unaligned()),
            16 => _mm256_broadcastsi128_si256(_mm_loadu_si128(start.cast())),
            32 => return _mm256_loadu_si256(start.cast()),
            _ => unreachable!("a step has from 4 to 32 bytes of factors"),
        }
    };
    // Returns the indices of the bytes of 32-bit lane `i`.
    let lane = |i: usize| match size_of::<W>() {
        2 => 0x0100_0100 + 0x0202_0202 * (i / 4 * bytes / 4 + i % (bytes / 4)) as i32,
        _ => 0x0302_0100 + 0x0404_0404 * (i / 4 * bytes / 8 + i % (bytes / 8)) as i32,
    };
    vpshufb(
        repeated,
        _mm256_setr_epi32(lane(0), lane(1), lane(2), lane(3), lane(4), lane(5), lane(6), lane(7)),
    )
}

macro_rules! steps {
    ($size:literal, |$x:ident| $swapped:expr) => {
        in_registers! {
            fn pin(self) -> Self { Self(pin(self.0)) }
            fn spread(_: Avx2, words: &[Self::Word], step: usize) -> Self { Self(spread(&words[..2 << step])) }

            fn regroup(pair: [Self; 2], step: usize) -> [Self; 2] {
                let [x, y] = regroup([pair[0].0, pair[1].0], $size, step, Self::STEPS - step);
                [Self(x), Self(y)]
            }

            fn ungroup(pair: [Self; 2], step: usize) -> [Self; 2] {
                let [x, y] = ungroup([pair[0].0, pair[1].0], $size, step, Self::STEPS - step);
                [Self(x), Self(y)]
            }

            fn swap_neighbours(pair: [Self; 2]) -> [Self; 2] {
                [{ let $x = pair[0].0; Self($swapped) }, { let $x = pair[1].0; Self($swapped) }]
            }
        }
    };
}

impl TransformLanes for U16x16 {
    type Narrow = Self;

    steps!(2, |x| vpshufb(
        x,
        _mm256_broadcastsi128_si256(_mm_set_epi64x(0x0d0c_0f0e_0908_0b0a, 0x0504_0706_0100_0302))
    ));

    in_registers! {
        fn regroup_twice(pair: [Self; 2]) -> [Self; 2] {
            let [x, y] = exchange(zip([pair[0].0, pair[1].0], 4));
            [Self(x), Self(y)]
        }

        fn ungroup_twice(pair: [Self; 2]) -> [Self; 2] {
            let [x, y] = unzip(exchange([pair[0].0, pair[1].0]), 4);
            [Self(x), Self(y)]
        }
    }
}

/// The quick product is Shoup's own. Only the reduction is cheaper.
impl TransformLanes for U32x8 {
    type Narrow = Self;

    const QUICK: Option<QuickProduct> = Some(QuickProduct { bits: 32, bound: 2, least: 1 << 17 });
    const QUICK_RATIO_BITS: u32 = 1;

    steps!(4, |x| _mm256_shuffle_epi32::<0xb1>(x));

    in_registers! {
        fn quick_reduce(self, ratio: Self, n: Self) -> Self {
            // As n is above 2^17, the ratio has 16 bits. Its rounding, and the low half of the word, each cost less than 1/2.
            self.sub(Self(vpmulhuw(self.0, ratio.shl(16).0)).shr(17).mul_low(n))
        }
    }
}

impl U64x4 {
    in_registers! {
        fn swap_halves(self) -> Self { Self(_mm256_shuffle_epi32::<0xb1>(self.0)) }
    }
}

impl TransformLanes for U64x4 {
    type Narrow = Self;

    const QUICK: Option<QuickProduct> = Some(QuickProduct { bits: 64, bound: 4, least: 1 << 32 });

    steps!(8, |x| _mm256_shuffle_epi32::<0x4e>(x));

    in_registers! {
        fn quick_product(self, factor: Self, ratio: Self, n: Self) -> Self {
            // The quotient skips the product of the low halves and the carry from the middle, which costs at most 2.
            let (high, ratio_high) = (self.swap_halves(), ratio.swap_halves());
            let across = high.mul_halves(ratio).shr(32).add(self.mul_halves(ratio_high).shr(32));
            let q = high.mul_halves(ratio_high).add(across);
            // One product of 32-bit lanes gives the low halves of both middle products.
            let middles = _mm256_sub_epi32(_mm256_mullo_epi32(high.0, factor.0), _mm256_mullo_epi32(q.0, n.swap_halves().0));
            let middle = Self(_mm256_blend_epi32::<0x55>(middles, _mm256_setzero_si256())).add(Self(middles).shl(32));
            self.mul_halves(factor).sub(q.mul_halves(n)).add(middle)
        }
    }

    #[inline(always)]
    fn quick_reduce(self, ratio: Self, n: Self) -> Self {
        // As n is above 2^32, the ratio has 32 bits, and the low half of the word costs less than 1.
        let q = self.shr(32).mul_halves(ratio).shr(32);
        self.sub(q.mul_halves(n)).sub(q.mul_halves(n.shr(32)).shl(32))
    }
}
