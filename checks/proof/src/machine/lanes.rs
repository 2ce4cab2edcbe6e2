//! Vectors, and the arithmetic that the processors have in common.
//!
//! A vector is a list of lanes of one width, lowest first.

use super::word::{Operation, Word, ones};

/// Returns the same bits in lanes of another width.
pub fn regroup(vector: &[Word], bits: u32) -> Vec<Word> {
    let old = vector[0].bits();
    if bits <= old {
        vector.iter().flat_map(|lane| (0..old / bits).map(move |i| lane.slice(i * bits, bits))).collect()
    } else {
        vector.chunks((bits / old) as usize).map(join).collect()
    }
}

/// Returns at most 128 bits of lanes as one word.
pub fn join(lanes: &[Word]) -> Word {
    lanes.iter().copied().reduce(Word::join).expect("a vector has a lane")
}

pub fn total_bits(vector: &[Word]) -> u32 {
    vector.iter().map(|lane| lane.bits()).sum()
}

/// Fills a vector with zero lanes, up to `bits` bits.
pub fn pad(mut vector: Vec<Word>, bits: u32) -> Vec<Word> {
    let lane = vector[0].bits();
    vector.resize(vector.len().max((bits / lane) as usize), Word::zero(lane));
    vector
}

/// Applies `operation` to each pair of lanes of `bits` bits.
pub fn zip(a: &[Word], b: &[Word], bits: u32, operation: impl Fn(Word, Word) -> Word) -> Vec<Word> {
    regroup(a, bits).into_iter().zip(regroup(b, bits)).map(|(a, b)| operation(a, b)).collect()
}

/// Returns `word` with the bits from `start` up replaced by `piece`.
pub fn insert(word: Word, start: u32, piece: Word) -> Word {
    let end = start + piece.bits();
    let low = if start == 0 { piece } else { word.slice(0, start).join(piece) };
    if end == word.bits() { low } else { low.join(word.slice(end, word.bits() - end)) }
}

/// Applies a bitwise operation to vectors, and returns lanes of 64 bits.
///
/// Such an instruction does not say how wide its lanes are. Where every operand was joined from
/// halves, the halves are taken apart again, so that narrow lanes stay separate words.
pub fn bitwise<const N: usize>(vectors: [&[Word]; N], operation: impl Fn([Word; N]) -> Word) -> Vec<Word> {
    fn has_seam(word: Word, position: u32) -> bool {
        match word.operation() {
            Operation::Join(low, _) => low.bits() == position || has_seam(low, position),
            _ => false,
        }
    }
    fn apply<const N: usize>(words: [Word; N], operation: &impl Fn([Word; N]) -> Word) -> Word {
        let half = words[0].bits() / 2;
        if half < 16 || !words.iter().all(|&word| word.value().is_some() || has_seam(word, half)) {
            return operation(words);
        }
        let [low, high] = [0, half].map(|start| apply(words.map(|word| word.slice(start, half)), operation));
        low.join(high)
    }
    let vectors = vectors.map(|vector| regroup(vector, 64));
    (0..vectors[0].len()).map(|i| apply(vectors.each_ref().map(|vector| vector[i]), &operation)).collect()
}

/// Takes a lane from `yes` where its bit is 1, and from `no` elsewhere. Returns lanes of 64 bits.
///
/// Neighbours with the same bit are selected together, since a blend of bytes often moves wider numbers.
pub fn blend(bits: &[Word], yes: &[Word], no: &[Word]) -> Vec<Word> {
    fn select(bits: &[Word], yes: Word, no: Word) -> Word {
        if bits.iter().all(|&bit| bit == bits[0]) {
            return bits[0].select(yes, no);
        }
        let ((low, high), half) = (bits.split_at(bits.len() / 2), yes.bits() / 2);
        let part = |bits, start| select(bits, yes.slice(start, half), no.slice(start, half));
        part(low, 0).join(part(high, half))
    }
    let (yes, no) = (regroup(yes, 64), regroup(no, 64));
    bits.chunks(bits.len() / yes.len())
        .zip(yes)
        .zip(no)
        .map(|((bits, yes), no)| select(bits, yes, no))
        .collect()
}

pub fn extend(word: Word, bits: u32, is_signed: bool) -> Word {
    if is_signed { word.sign_extend(bits) } else { word.resize(bits) }
}

/// Returns the whole product, which is twice as wide as its factors.
pub fn product(a: Word, b: Word, is_signed: bool) -> Word {
    extend(a, 2 * a.bits(), is_signed) * extend(b, 2 * a.bits(), is_signed)
}

/// Returns the low half of the product.
/// It is cut from the unsigned product, to share a word with the high half.
pub fn low_product(a: Word, b: Word) -> Word {
    product(a, b, false).resize(a.bits())
}

pub fn high_product(a: Word, b: Word, is_signed: bool) -> Word {
    product(a, b, is_signed).slice(a.bits(), a.bits())
}

/// Returns `round(a·b / 2^(bits − 1))` for signed factors, with a bit to spare.
pub fn rounded_product(a: Word, b: Word) -> Word {
    let bits = a.bits();
    (product(a, b, true) + Word::constant(1u128 << (bits - 2), 2 * bits)).slice(bits - 1, bits + 1)
}

/// Returns the bit that says `a = b`.
pub fn equal(a: Word, b: Word) -> Word {
    !a.less(b) & !b.less(a)
}

/// Returns the number of `bits` bits, signed or not, that is nearest to a wider signed word.
pub fn saturate(word: Word, bits: u32, is_signed: bool) -> Word {
    let max = Word::constant(ones(bits - u32::from(is_signed)), word.bits());
    let min = if is_signed { !max } else { Word::zero(word.bits()) };
    let below_max = max.less_signed(word).select(max.resize(bits), word.resize(bits));
    word.less_signed(min).select(min.resize(bits), below_max)
}

/// Returns the high half of `high:low`, shifted left by less than the width of a half.
pub fn funnel_left(high: Word, low: Word, count: u32) -> Word {
    low.join(high).slice(low.bits() - count, low.bits())
}

/// Returns the low half of `high:low`, shifted right by less than the width of a half.
pub fn funnel_right(high: Word, low: Word, count: u32) -> Word {
    low.join(high).slice(count, low.bits())
}

/// Returns `result(i)` for the last of the `positions` at which `word` has a 1, or else `otherwise`.
pub fn scan(
    word: Word,
    positions: impl Iterator<Item = u32>,
    result: impl Fn(u32) -> u32,
    otherwise: Word,
) -> Word {
    positions.fold(otherwise, |rest, i| word.bit(i).select(Word::constant(result(i), otherwise.bits()), rest))
}

pub fn leading_zeros(word: Word) -> Word {
    let bits = word.bits();
    scan(word, 0..bits, |i| bits - 1 - i, Word::constant(bits, bits))
}

/// Reverses the order of the pieces of `bits` bits.
pub fn reverse(word: Word, bits: u32) -> Word {
    join(&regroup(&[word], bits).into_iter().rev().collect::<Vec<_>>())
}
