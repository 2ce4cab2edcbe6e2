# The tests and the probes' answers, on each backend and target.

# Check: the tests in a build that `--cfg barrett_backend` caps, with BoringSSL's vectors if BARRETT_VECTORS names their folder. Arguments: backends.
backends() {
    for backend in "${@:-native}"; do
        # Unlike RUSTFLAGS, a wrapper leaves the dependencies alone.
        local wrapper=$PWD/target/rustc-$backend
        mkdir -p target
        echo "#!/bin/sh
            exec \"\$@\" $(flags "$backend" | sed 's/"/\\"/g')" > "$wrapper"
        chmod +x "$wrapper"
        # Even an empty one would make Cargo build the plain tests a second time.
        local setting=("RUSTC_WORKSPACE_WRAPPER=$wrapper")
        [[ $backend != native ]] || setting=()
        expect_backend "$backend"
        env "${setting[@]}" cargo test --quiet --all-features --test arithmetic -- ${BARRETT_VECTORS:+--include-ignored}
    done
    expect_backend native
}

# The test binary of the README's command.
arithmetic_tests() {
    cargo test --quiet --package barrett --all-features --test arithmetic -- "$@"
}

# Check: that one binary on each backend of this processor, with BoringSSL's vectors if BARRETT_VECTORS names their folder.
lower_backends() {
    for backend in "${forcible[@]}"; do (
        expect_backend "$backend"
        [[ $backend == native ]] || export BARRETT_BACKEND=$backend
        arithmetic_tests ${BARRETT_VECTORS:+--include-ignored}
    ); done
}

# Check: a sample of its cases on emulated processors without AVX-512, and without AVX or ADX, where a wrong instruction is fatal.
old_processors() {
    for pair in Nehalem:portable Haswell:avx2; do
        local -x CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_RUNNER="qemu-x86_64 -cpu ${pair%:*}" BARRETT_EXPECT_BACKEND=${pair#*:}
        # That one takes minutes under qemu, and runs no kernel that the others do not.
        sampled arithmetic_tests --skip primes_of_every_two_adicity 2> >(grep -v "TCG doesn't support" >&2)
    done
}

# Check: the tests under qemu, for aarch64 or i686. Further arguments are cargo's, to choose some tests.
cross_tests() {
    (($# > 1)) || set -- "$1" --lib --examples --test arithmetic --test interop
    local variable=CARGO_TARGET_${1^^}_UNKNOWN_LINUX_GNU
    local -x "${variable}_LINKER=$1-linux-gnu-gcc"
    local -x "${variable}_RUNNER=qemu-${1/i686/i386} -L /usr/$1-linux-gnu -E LD_LIBRARY_PATH=/usr/$1-linux-gnu/lib"
    cross_cargo test --quiet -Zbuild-std --target "$1-unknown-linux-gnu" --target-dir target/cross --all-features "${@:2}"
}

# Check: the probes give the right answers as WebAssembly, under Node.js.
wasm() {
    build_probes native static
    build_bare checks/probes wasm32-unknown-unknown run_probes --target-dir target/probes/cross-3
    timeout 600 node checks/wasm.mjs target/probes/cross-3/wasm32-unknown-unknown/release/probes.wasm "$program"
}

# Check: programs build for x86-64 kernels and firmware, with no vector register, and with ADX exactly if the flags name it.
# Arguments: `none` or `uefi`, and the target's features. Without any, it tries several of each.
soft_float() {
    if ((!$#)); then
        for os in none uefi; do
            for features in +cmpxchg16b +sse2 +adx,+bmi2 +avx2,+adx,+bmi2 +avx512ifma,+avx512bw,+adx,+bmi2; do soft_float $os $features; done
        done
        # The proofs' subject has only the kernels. The probes call the rest of the API.
        RUSTC_WRAPPER=$PWD/target/rustc-but-for-core BARE_FLAGS="-Ctarget-feature=+avx2,+adx,+bmi2 -Awarnings" \
            build_bare checks/probes x86_64-unknown-none run_probes --target-dir target/soft-float
        return
    fi
    local target=x86_64-unknown-$1 code expected=0 wrapper=$PWD/target/rustc-but-for-core
    # Rust's own library does not compile with such flags, and users get it ready-made. So it goes without them.
    mkdir -p target
    cat > "$wrapper" <<'END'
#!/usr/bin/env bash
[[ $* != *force-unstable-if-unmarked* ]] || set -- "${@/#-Ctarget-feature=*/-Awarnings}"
exec "$@"
END
    chmod +x "$wrapper"
    RUSTC_WRAPPER=$wrapper BARE_FLAGS="-Ctarget-feature=$2 -Awarnings" build_bare checks/proof/subject "$target" start \
        --target-dir target/soft-float
    code=$(find "target/soft-float/$target/release" -maxdepth 1 -type f \( -name subject -o -name subject.efi \) -exec objdump -d {} +)
    [[ $2 != *adx* ]] || expected=1
    ! grep -q '%[xyz]mm' <<< "$code" || { echo "$target with $2 uses a vector register" >&2 && exit 1; }
    [[ $(grep -cm1 adox <<< "$code") == "$expected" ]] || { echo "$target with $2 has the wrong backend" >&2 && exit 1; }
    echo "$target with $2: no vector register; ADX: $expected"
}
