//! The shuffles and products of a number-theoretic transform on AVX-512. Each step interleaves its two vectors.

use super::{U16x32, U32x16, U64x8};
use crate::arch::lanes::define::in_registers;
use crate::arch::{QuickProduct, TransformLanes, WordLanes};
use crate::limbs::each;
use core::arch::asm;
use core::arch::x86_64::*;

#[inline]
#[target_feature(enable = "avx512f")]
fn pin(mut x: __m512i) -> __m512i {
    // SAFETY: there is no instruction.
    unsafe { asm!("/* {0} */", inout(zmm_reg) x, options(nomem, nostack, preserves_flags)) };
    x
}

/// Fills a vector with copies of some words.
#[inline]
#[target_feature(enable = "avx512f")]
fn repeat<W>(words: &[W]) -> __m512i {
    let start = words.as_ptr();
    // SAFETY: each arm reads as many bytes as the slice has, and words have no padding.
    unsafe {
        match size_of_val(words) {
            4 => _mm512_set1_epi32(start.cast::<i32>().read_unaligned()),
            8 => _mm512_set1_epi64(start.cast::<i64>().read_unaligned()),
            16 => _mm512_broadcast_i32x4(_mm_loadu_si128(start.cast())),
            32 => _mm512_broadcast_i64x4(_mm256_loadu_si256(start.cast())),
            64 => _mm512_loadu_si512(start.cast()),
            _ => unreachable!("a step has from 4 to 64 bytes of factors"),
        }
    }
}

/// Returns the two vectors that have, at position `$i`, the word of `$pair` at `$source`.
macro_rules! permute {
    ($permute:ident, $Word:ident, $pair:ident, |$i:ident| $source:expr) => {{
        const COUNT: usize = 64 / size_of::<$Word>();
        const INDICES: [$Word; 2 * COUNT] = {
            let mut indices = [0; 2 * COUNT];
        each!($i in 0..2 * COUNT => indices[$i] = $source as $Word);
            indices
        };
        let (x, y) = ($pair[0].0, $pair[1].0);
        [Self($permute(x, repeat(&INDICES[..COUNT]), y)), Self($permute(x, repeat(&INDICES[COUNT..]), y))]
    }};
}

macro_rules! steps {
    ($permute:ident, $Word:ident) => {
        in_registers! {
            fn pin(self) -> Self { Self(pin(self.0)) }
            fn regroup(pair: [Self; 2], _: usize) -> [Self; 2] { permute!($permute, $Word, pair, |i| i % 2 * COUNT + i / 2) }
            fn ungroup(pair: [Self; 2], _: usize) -> [Self; 2] { permute!($permute, $Word, pair, |i| i % COUNT * 2 + i / COUNT) }
            fn swap_neighbours(pair: [Self; 2]) -> [Self; 2] { permute!($permute, $Word, pair, |i| i ^ 1) }
            fn spread(_: Self::Token, words: &[$Word], step: usize) -> Self { Self(repeat(&words[..2 << step])) }
        }
    };
}

impl TransformLanes for U16x32 {
    type Narrow = Self;

    steps!(_mm512_permutex2var_epi16, u16);
}

impl TransformLanes for U32x16 {
    type Narrow = Self;

    steps!(_mm512_permutex2var_epi32, u32);
}

impl TransformLanes for U64x8<64> {
    type Narrow = U64x8<52>;

    const QUICK: Option<QuickProduct> = Some(QuickProduct::IFMA);

    steps!(_mm512_permutex2var_epi64, u64);

    #[inline(always)]
    fn quick_product(self, factor: Self, ratio: Self, n: Self) -> Self {
        let [x, factor, ratio, n] =
            [U64x8::<52>(self.0), U64x8(factor.0), U64x8(ratio.shr(12).0), U64x8(n.0)];
        Self(x.mul_high(ratio).remainder(n, x, factor).0)
    }

    in_registers! {
        fn extend_sign(self) -> Self { Self(_mm512_srai_epi64::<12>(self.shl(12).0)) }
    }

    #[inline(always)]
    fn quick_reduce(self, ratio: Self, n: Self) -> Self {
        // As n is above 2^12, the ratio has 52 bits, and the low 12 bits of the word cost less than 1.
        let q = Self(U64x8::<52>(self.shr(12).0).mul_high(U64x8(ratio.0)).0);
        self.sub(q.mul_low(n)).subtract_once(n.add(n))
    }
}
