# Formatting, lints and types.

typed_python=(checks/proof/runner/bochs.py checks/{emulate,errata,layers,leftovers,links,machine,masked_access,oldest,primes,probes,qemu_traces}.py benches/{cost,targets}/measure.py benches/peers/{chart,headlines,publish}.py)

# Check: formatting and lints in every package, the documentation and its links, each feature alone, the imports and the hosted workflow.
lint() {
    for package in . fuzz checks/{emulator,probes,proof,proof/subject} benches/{cost,peers,peers/plonky3,targets}; do
        cargo fmt --manifest-path $package/Cargo.toml --check
        cargo clippy --quiet --manifest-path $package/Cargo.toml --target-dir target --all-targets --all-features -- -D warnings
    done
    RUSTDOCFLAGS="-D warnings" cargo doc --quiet --package barrett --no-deps --all-features
    $python checks/links.py target/doc/barrett
    for feature in "" ark-ff crypto-bigint ctutils ff num-traits rand_core serde zeroize; do
        cargo clippy --quiet --package barrett --features "$feature" -- -D warnings
    done
    $python checks/layers.py
    target/conda/bin/actionlint .github/workflows/ci.yml
    # These macros print their operands, which may be secret. Only tests, at the end of a file, may use them.
    find src examples interop/examples -name '*.rs' ! -name tests.rs -exec awk '
        FNR == 1 { tests = 0 } /^#\[(cfg\(test\)|test)\]/ { getline; tests = tests || /^(fn|mod tests \{)/ }
        !tests && !/^ *(\/\/|#\[doc)/ && /assert_(eq|ne)!/ { print FILENAME ":" FNR ": may print a secret"; found = 1 }
        END { exit found }' {} +
    $python -m ruff check --quiet --no-cache --line-length 120 --extend-select ANN "${typed_python[@]}"
    $python -m ruff format --quiet --no-cache --line-length 120 --check "${typed_python[@]}"
    for file in "${typed_python[@]}"; do MYPYPATH=checks $python -m mypy --strict --cache-dir target/mypy "$file"; done
}
