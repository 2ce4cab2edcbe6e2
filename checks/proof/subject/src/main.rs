//! The program that the proofs are about. It is never run: the checker enters it by function name.
//!
//! Each function makes one call of the public API. Arguments are references, so that the checker
//! can put symbols behind them, and the parameters come first.

#![cfg_attr(not(unix), no_std, no_main)]

#[macro_use]
mod arch;
mod constant;
#[cfg(all(unix, not(feature = "one-modulus")))]
mod packed;
#[cfg(not(feature = "one-modulus"))]
mod run_time;
#[cfg(not(feature = "one-modulus"))]
mod transform;
#[cfg(not(feature = "one-modulus"))]
mod word;

/// Functions that the linker must keep.
type Exports = &'static [&'static [*const ()]];

fn main() {
    core::hint::black_box(constant::EXPORTS);
    #[cfg(not(feature = "one-modulus"))]
    core::hint::black_box((run_time::EXPORTS, transform::EXPORTS, word::EXPORTS));
    // Only x86-64 has the lanes.
    #[cfg(all(unix, not(feature = "one-modulus")))]
    core::hint::black_box(packed::EXPORTS);
}

#[cfg(not(unix))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
