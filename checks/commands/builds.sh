# The programs that the checks examine, and how to build them.

host=x86_64-unknown-linux-gnu

# Debian's toolchain has the standard library's source, and so can build for any target.
cross_cargo() {
    RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc RUSTDOC=/usr/bin/rustdoc /usr/bin/cargo "$@"
}

# Builds a package for a target with no operating system. Arguments: package, target, entry point, cargo's own.
# BARE_FLAGS has any more flags for the compiler.
build_bare() {
    local linker entry="-C link-arg=--entry=$3"
    case $2 in
        wasm*) entry= ;;
        *uefi) entry="-C link-arg=/entry:$3" ;;
    esac
    linker=$(rustc --print sysroot)/lib/rustlib/$host/bin/rust-lld
    RUSTFLAGS="-C linker=$linker $entry ${BARE_FLAGS:-}" \
        cross_cargo build --quiet --release -Zbuild-std=core,alloc --manifest-path "$1/Cargo.toml" --target "$2" "${@:4}"
}

# Builds the probes for this machine, and sets `program`. Arguments: backend, use, opt-level, LTO.
build_probes() {
    local folder=target/probes/$1-$2-${3:-3}-${4:-false} extra
    case $2:$1 in
        # The tracer needs fixed addresses, and valgrind hides the ADX flag.
        static:*) extra='-C target-feature=+crt-static -C relocation-model=static' ;;
        valgrind:adx | valgrind:avx2) extra='-C target-feature=+adx,+bmi2' ;;
    esac
    # Line numbers let checks/primes.py name the branches that valgrind reports.
    [[ $folder != *-valgrind-3-false ]] || local -x CARGO_PROFILE_RELEASE_DEBUG=line-tables-only
    RUSTFLAGS="$(flags "$1") ${extra:-}" CARGO_PROFILE_RELEASE_OPT_LEVEL=${3:-3} CARGO_PROFILE_RELEASE_LTO=${4:-false} \
        cargo build --quiet --release --manifest-path checks/probes/Cargo.toml --target $host --target-dir "$folder" \
        --features "$([[ $1-$2 != avx2-valgrind ]] || echo ark)"
    program=$folder/$host/release/probes
    expect_backend "$1"
}

# The same for a check that any build will do for, and so takes one that other checks need. Arguments: backend, opt-level, LTO.
build_any_probes() {
    build_probes "$1" "$([[ $1 == native ]] && echo static || echo valgrind)" "${@:2}"
}

build_emulator() {
    cargo build --quiet --release --manifest-path checks/emulator/Cargo.toml --target-dir target/emulator
}
