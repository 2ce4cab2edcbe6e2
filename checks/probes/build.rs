//! Sets `hosted` for the one target on which the probes are an ordinary program. On all others they have no standard library.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("TARGET").is_ok_and(|target| target == "x86_64-unknown-linux-gnu") {
        println!("cargo::rustc-cfg=hosted");
    }
}
