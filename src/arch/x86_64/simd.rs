//! The macros that the AVX2 and AVX-512 vectors share.

/// Defines a token for some processor features, and an `enter` that compiles code for them.
macro_rules! token {
    ($(#[$doc:meta])* $Token:ident if $allowed:expr, at $backend:ident, $($feature:tt),*) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub(crate) struct $Token(());

        impl $Token {
            #[inline(always)]
            pub(crate) fn detect() -> Option<Self> {
                cpufeatures::new!(cpu, $($feature),*);
                ($allowed && super::is_uncapped(crate::arch::Backend::$backend) && cpu::get()).then_some(Self(()))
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

/// Defines functions that are exactly one instruction on two vectors.
///
/// Their intrinsics reach LLVM as several general operations, which it often fails to join again.
macro_rules! instructions {
    ($feature:literal, $Vector:ty, $register:ident: $($name:ident),*) => {$(
        #[inline]
        #[target_feature(enable = $feature)]
        fn $name(x: $Vector, y: $Vector) -> $Vector {
            let result;
            // SAFETY: the feature has the instruction, which touches only these registers.
            unsafe {
                core::arch::asm!(
                    concat!(stringify!($name), " {}, {}, {}"),
                    lateout($register) result, in($register) x, in($register) y,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            result
        }
    )*};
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

pub(super) use instructions;
pub(super) use mul_high_by_halves;
pub(super) use token;
