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

/// How large a number of `2k` limbs may be, from the tightest promise to the weakest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Input {
    /// At most this many times `(n − 1)²`, and its top `k` limbs are below `n`.
    Products(usize),
    /// Its top `k` limbs are below `n`.
    TopBelowN,
    /// Anything. Only a direct shape takes this.
    Any,
}

impl Input {
    pub(crate) const PRODUCT: Self = Self::Products(1);

    /// Returns a number from 1 up, which is larger for a weaker promise.
    #[inline(always)]
    pub(crate) const fn rank(self) -> usize {
        match self {
            Self::Products(count) => count + 1,
            Self::TopBelowN => usize::MAX - 1,
            Self::Any => usize::MAX,
        }
    }
}

/// What is known about the elements of a slice.
#[derive(Clone, Copy)]
pub(crate) enum Operands {
    Any,
    /// Below `n`.
    Reduced,
}
