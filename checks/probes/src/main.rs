//! Runs the functions of `list` on secrets, in whichever way a check needs.

#![cfg_attr(not(hosted), no_std, no_main)]
#![deny(unsafe_code)]

mod arch;
mod digest;
#[cfg(hosted)]
mod host;
mod list;
#[cfg(hosted)]
mod memory;
#[cfg(any(hosted, under_qemu))]
mod secrets;
#[cfg(hosted)]
mod timing;

/// Everything that must not leak. Each probe takes as many limbs as it needs.
#[derive(Clone, Copy)]
#[repr(C)]
struct Secrets {
    a: [u64; 33],
    b: [u64; 33],
    n: [u64; 33],
    /// A mask on the modulus, which is then XORed into `a` and `b` to bring them next to it.
    near: u64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    /// Nothing may depend on the secrets.
    Silent,
    /// It branches on its own outcome, which the probe keeps fixed. Only traces can check that.
    Revealing,
    /// A planted leak, which the checks must catch.
    Planted,
    /// A planted leak that no sample of secrets shows. The checks that follow secrets must catch it.
    Rare,
}

struct Probe<'a> {
    group: &'static str,
    name: &'static str,
    kind: Kind,
    /// Returns a digest of the function's result.
    run: &'a dyn Fn() -> u64,
}

type Runner<'a> = &'a mut dyn FnMut(Probe<'_>);

/// One call that must leave no secret in the stack below its caller.
struct Call<'a> {
    group: &'static str,
    name: &'static str,
    /// False for a `const fn`, which cannot, and for a call whose result may be copied through them.
    clears_registers: bool,
    run: &'a mut dyn FnMut(),
}

#[cfg(hosted)]
fn main() {
    host::main();
}
