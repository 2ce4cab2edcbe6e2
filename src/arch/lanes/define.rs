//! Macros that implement the vector traits on a processor's own vector types.

/// Defines methods on a vector or a token whose bodies call intrinsics that touch no memory.
macro_rules! in_registers {
    ($(fn $name:ident $arguments:tt -> $Output:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name $arguments -> $Output {
            // SAFETY: the first argument is a token, or a vector that only a token can make, so the
            // processor has these instructions.
            unsafe { $body }
        }
    )*};
}

/// The part of `WordLanes` that is the same for every vector: its types, entry and memory access.
///
/// `$memory` has a `read_unaligned` and a `write_unaligned` like those of `core::ptr`.
macro_rules! word_lanes_access {
    ($Token:ty, $Word:ty, $bits:expr) => {
        word_lanes_access!($Token, $Word, $bits, core::ptr);
    };
    ($Token:ty, $Word:ty, $bits:expr, $($memory:ident)::+) => {
        type Token = $Token;
        type Word = $Word;

        const BITS: u32 = $bits;

        #[inline(always)]
        fn detect() -> Option<$Token> {
            <$Token>::detect()
        }

        #[inline(always)]
        fn enter<T>(token: $Token, kernel: impl FnOnce() -> T) -> T {
            token.with_features(kernel)
        }

        #[inline(always)]
        fn load(_: $Token, words: &[$Word]) -> Self {
            // SAFETY: `COUNT` words are the size of `Self`, for which any bits are valid.
            unsafe { $($memory)::+::read_unaligned(words[..Self::COUNT].as_ptr().cast::<Self>()) }
        }

        #[inline(always)]
        fn store(self, words: &mut [$Word]) {
            // SAFETY: `COUNT` words are the size of `Self`, which has no padding.
            unsafe { $($memory)::+::write_unaligned(words[..Self::COUNT].as_mut_ptr().cast::<Self>(), self) }
        }
    };
}

pub(in crate::arch) use {in_registers, word_lanes_access};
