//! The `Element` trait, which lets one slice function serve both `Uint`s and `Residue`s.

/// Something in a slice that holds an integer.
pub(crate) trait Element<const L: usize>: Copy {
    fn limbs(&self) -> &[u64; L];

    fn limbs_mut(&mut self) -> &mut [u64; L];
}

/// What the elements of a slice are multiplied by.
#[derive(Clone, Copy)]
pub(crate) enum Factors<'a, T> {
    Each(&'a [T]),
    All(&'a T),
}

impl<const L: usize> Element<L> for [u64; L] {
    #[inline(always)]
    fn limbs(&self) -> &[u64; L] {
        self
    }

    #[inline(always)]
    fn limbs_mut(&mut self) -> &mut [u64; L] {
        self
    }
}
