//! What the AVX2 and AVX-512 lanes share.

/// Defines a token for some processor features, and an `enter` that compiles code for them.
macro_rules! token {
    ($(#[$doc:meta])* $Token:ident if $allowed:expr, $($feature:tt),*) => {
        cpufeatures::new!(cpu, $($feature),*);

        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub(crate) struct $Token(());

        impl $Token {
            #[inline(always)]
            pub(crate) fn detect() -> Option<Self> {
                ($allowed && cpu::get()).then_some(Self(()))
            }

            #[inline(always)]
            pub(super) fn with_features<T>(self, kernel: impl FnOnce() -> T) -> T {
                $(#[target_feature(enable = $feature)])*
                fn call<T>(kernel: impl FnOnce() -> T) -> T {
                    kernel()
                }
                // SAFETY: `self` proves the features.
                unsafe { call(kernel) }
            }
        }
    };
}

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
macro_rules! word_lanes_access {
    ($Token:ty, $Word:ty, $bits:expr) => {
        type Token = $Token;
        type Word = $Word;

        const BITS: u32 = $bits;

        #[inline(always)]
        fn enter<T>(token: $Token, kernel: impl FnOnce() -> T) -> T {
            token.with_features(kernel)
        }

        #[inline(always)]
        fn load(_: $Token, words: &[$Word]) -> Self {
            // SAFETY: `COUNT` words are the size of `Self`, for which any bits are valid.
            unsafe { words[..Self::COUNT].as_ptr().cast::<Self>().read_unaligned() }
        }

        #[inline(always)]
        fn store(self, words: &mut [$Word]) {
            // SAFETY: `COUNT` words are the size of `Self`, which has no padding.
            unsafe { words[..Self::COUNT].as_mut_ptr().cast::<Self>().write_unaligned(self) }
        }
    };
}

/// The high halves of 64-bit products, from four products of 32-bit halves.
macro_rules! mul_high_by_halves {
    ($a:ident, $b:ident, $mul:ident, $shuffle:ident) => {{
        // A shuffle, not a shift: LLVM recognises the textbook form, and makes it scalar.
        let (a_high, b_high) = (Self($shuffle::<0xf5>($a.0)), Self($shuffle::<0xf5>($b.0)));
        // (2^32 − 1)² + (2^32 − 1) < 2^64, so neither of the middle sums wraps.
        let first = Self($mul(a_high.0, $b.0)).add(Self($mul($a.0, $b.0)).shr(32));
        let second = Self($mul($a.0, b_high.0)).add(first.shl(32).shr(32));
        Self($mul(a_high.0, b_high.0)).add(first.shr(32)).add(second.shr(32))
    }};
}

pub(super) use in_registers;
pub(super) use mul_high_by_halves;
pub(super) use token;
pub(super) use word_lanes_access;
