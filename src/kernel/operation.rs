//! The arguments of a scalar kernel: which operation it is to do, and how large its input may be.

/// What to make of a number `a` of `k` limbs, before reducing it.
#[derive(Clone, Copy)]
pub(crate) enum Operation<'a> {
    Mul(&'a [u64]),
    Square,
    /// Put these `k` limbs above it.
    Extend(&'a [u64]),
}

impl<'a> Operation<'a> {
    /// Multiplies by `b`, or squares without one.
    #[inline(always)]
    pub(super) fn times(b: Option<&'a (impl AsRef<[u64]> + ?Sized)>) -> Self {
        match b {
            Some(b) => Self::Mul(b.as_ref()),
            None => Self::Square,
        }
    }
}

/// How large a number of `2k` limbs may be. A weaker promise is the greater.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Input(pub(super) usize);

impl Input {
    /// No number at all.
    pub(super) const NONE: Self = Self(0);
    /// The product of two numbers below `n`.
    pub(crate) const PRODUCT: Self = Self::products(1);
    /// Its top `k` limbs are below `n`.
    pub(super) const TOP_BELOW_N: Self = Self(usize::MAX - 1);
    /// Anything. Only a direct shape takes this.
    pub(crate) const ANY: Self = Self(usize::MAX);

    /// At most so many times `(n − 1)²`, and its top `k` limbs are below `n`.
    #[inline(always)]
    pub(super) const fn products(count: usize) -> Self {
        Self(count + 1)
    }
}
