//! The program that the proofs are about. It is never run: the checker enters it by function name.
//!
//! Each function makes one call of the public API. Arguments are references, so that the checker
//! can put symbols behind them, and the parameters come first.

#![cfg_attr(not(unix), no_std, no_main)]

/// Exports each function as `$prefix` followed by its name, and evaluates to their addresses.
macro_rules! export {
    ($prefix:expr; $(fn $name:ident($($argument:tt: $Type:ty),*) $body:block)*) => {
        &[$({
            // SAFETY: the prefixes differ, and so no two functions have one name.
            #[unsafe(export_name = concat!($prefix, "_", stringify!($name)))]
            extern "C" fn $name($($argument: $Type),*) $body
            $name as *const ()
        }),*]
    };
}

mod constant;
#[cfg(not(feature = "one-modulus"))]
mod run_time;
#[cfg(not(feature = "one-modulus"))]
mod word;

/// Functions that the linker must keep.
type Exports = &'static [&'static [*const ()]];

#[cfg_attr(not(unix), unsafe(no_mangle))]
fn main() {
    core::hint::black_box(constant::EXPORTS);
    #[cfg(not(feature = "one-modulus"))]
    core::hint::black_box((run_time::EXPORTS, word::EXPORTS));
}

#[cfg(not(unix))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
