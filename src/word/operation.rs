//! The three things that can be done to a slice of words.

/// What happens to each `xs[i]`.
#[derive(Clone, Copy)]
pub(super) enum Operation<'a, Word> {
    /// Multiply it by `ys[i]`.
    Mul(&'a [Word]),
    /// Add `ys[i]·zs[i]`.
    Accumulate(&'a [Word], &'a [Word]),
    /// Multiply it by a factor with a Shoup ratio.
    Shoup { factor: Word, ratio: Word },
}
