//! Sets `hosted` for the one target on which the probes are an ordinary program. On all others they have no standard library.
//!
//! Sets `slow_constants` where products are masked sums. The compiler would interpret those for many minutes, so the probes leave out
//! their compile-time moduli there.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    match std::env::var("TARGET").unwrap_or_default().as_str() {
        "x86_64-unknown-linux-gnu" => println!("cargo::rustc-cfg=hosted"),
        "riscv32i-unknown-none-elf" | "armv4t-none-eabi" => println!("cargo::rustc-cfg=slow_constants"),
        _ => {}
    }
}
