//! Conversions between integers of the same width. crypto-bigint's limbs are 32 bits on some targets.

use crate::uint::Uint;
use core::array::from_fn;
use crypto_bigint::Word;

const WORDS_PER_LIMB: usize = (u64::BITS / Word::BITS) as usize;

const fn assert_same_width(limbs: usize, words: usize) {
    assert!(words == limbs * WORDS_PER_LIMB, "the two integer types must have the same width");
}

/// Types of different widths are a compile error.
impl<const LIMBS: usize, const WORDS: usize> From<crypto_bigint::Uint<WORDS>> for Uint<LIMBS> {
    fn from(x: crypto_bigint::Uint<WORDS>) -> Self {
        const { assert_same_width(LIMBS, WORDS) };
        let mut bytes = [[0; 8]; LIMBS];
        for (chunk, word) in bytes.as_flattened_mut().as_chunks_mut().0.iter_mut().zip(x.as_words()) {
            *chunk = word.to_le_bytes();
        }
        Self(bytes.map(u64::from_le_bytes))
    }
}

/// Types of different widths are a compile error.
impl<const LIMBS: usize, const WORDS: usize> From<Uint<LIMBS>> for crypto_bigint::Uint<WORDS> {
    fn from(x: Uint<LIMBS>) -> Self {
        const { assert_same_width(LIMBS, WORDS) };
        let bytes = x.0.map(u64::to_le_bytes);
        Self::from_words(from_fn(|i| Word::from_le_bytes(bytes.as_flattened().as_chunks().0[i])))
    }
}
