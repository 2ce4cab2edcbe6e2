//! Tells the crate what no stable `cfg` does: how hard the optimiser works, whether x86-64 code may use vector
//! registers, and which multiplier a 32-bit core has.

const WITH_UMAAL: [&str; 7] =
    ["armv7", "armv8r", "thumbv7a", "thumbv7em", "thumbv7neon", "thumbv7r", "thumbv8r"];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let target = std::env::var("TARGET").unwrap_or_default();
    let is_any = |families: &[&str]| families.iter().any(|family| target.starts_with(family));
    let cfg = |name: &str| std::env::var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default();
    // Kernels and firmware are soft-float, whatever features the flags name. LLVM fails on any vector there.
    let is_soft_float = ["none", "uefi"].contains(&cfg("OS").as_str()) || !cfg("FEATURE").contains("sse2");
    // The multipliers of the ARM7TDMI and the ARM9T end early on small operands, and so do the Cortex-M3's long ones.
    let no_multiplier = is_any(&["armv4t", "thumbv4t"])
        || cfg("ARCH") == "riscv32" && !cfg("FEATURE").split(',').any(|feature| feature == "m");
    let leaky_long_multiply = no_multiplier || is_any(&["thumbv7m-"]);
    for (name, holds) in [
        ("x86_vectors", cfg("ARCH") == "x86_64" && !is_soft_float),
        ("unoptimized", std::env::var("OPT_LEVEL").is_ok_and(|level| level == "0")),
        ("fully_optimized", std::env::var("OPT_LEVEL").is_ok_and(|level| level == "3")),
        ("has_umaal", is_any(&WITH_UMAAL) && !target.starts_with("armv7m")),
        ("no_multiplier", no_multiplier),
        ("leaky_long_multiply", leaky_long_multiply),
        ("no_long_multiply", leaky_long_multiply || is_any(&["thumbv5te", "thumbv6", "thumbv8m.base"])),
    ] {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
        }
    }
}
