//! Reads the constants of aws-lc's transforms out of its source. Its library does not export them.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=Cargo.lock");
    // checks/install puts crypto_mb there.
    println!("cargo::rustc-link-search={}/../../target/venv/lib", env::var("CARGO_MANIFEST_DIR").unwrap());
    let mut cargo = Command::new(env::var("CARGO").unwrap());
    cargo.args(["metadata", "--format-version=1", "--filter-platform", &env::var("TARGET").unwrap()]);
    let metadata = String::from_utf8(cargo.output().unwrap().stdout).unwrap();
    let is_manifest = |text: &&str| text.contains("aws-lc-sys") && text.ends_with("Cargo.toml");
    let manifest = metadata.split('"').find(is_manifest).expect("cargo does not know where aws-lc-sys is");
    for scheme in ["kem", "dsa"] {
        let path = format!("aws-lc/crypto/fipsmodule/ml_{scheme}/ml{scheme}/native/x86_64/src/consts.c");
        let source = fs::read_to_string(Path::new(manifest).with_file_name(path)).unwrap();
        let numbers = source.split(['{', '}']).nth(1).unwrap();
        fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(scheme), format!("[{numbers}]")).unwrap();
    }
}
