# Searches for a branch, an address or a running time that depends on a secret.

# Check: no branch or address depends on a secret, under valgrind. Arguments: backend, opt-level, LTO.
memcheck() (
    build_probes "$1" valgrind "${@:2}"
    echo -n "memcheck $*: "
    valgrind --quiet --error-limit=no --expensive-definedness-checks=yes --read-inline-info=no \
        --suppressions=checks/shifts.supp --suppressions=checks/confirm.supp \
        --log-file="$program.log" "$program" memcheck || { echo "see $program.log" && exit 1; }
)

# Check: 1024-bit primes branch on their outcomes and on no other secret, under valgrind. Argument: backend.
primes() (
    build_probes "$1" valgrind
    $python checks/primes.py "$program" "$1"
)

# Check: guarded calls leave no secret in the dead stack or in a vector register. Arguments: backend, opt-level, LTO.
leftovers() (
    build_any_probes "$@"
    "$program" leftovers
)

# Check: no instruction touches memory under a mask. It reads the AVX-512 code too, on any processor. Arguments: opt-level, LTO.
masked_access() {
    build_probes native static "$@"
    echo -n "masked_access $*: "
    $python checks/masked_access.py "$program"
}

# Check: this processor's real machine code does the same for every secret, and never divides.
# Arguments: backend, and `slow` to add the probes that take minutes, or `primes` for 1024-bit primes alone.
trace() {
    build_probes "${1:-native}" static
    $python checks/divisions.py "$program"
    # Or `memset` would use `rep stosb`, which takes a step for each byte.
    GLIBC_TUNABLES=glibc.cpu.x86_rep_stosb_threshold=0x1000000 $python checks/trace.py "$program" "${@:2}"
}

# Check: running times do not depend on secrets. Needs a quiet machine. Arguments: backend, and one row to time alone.
timing() {
    cargo test --quiet --manifest-path checks/probes/Cargo.toml --target-dir target/probes/tests
    build_probes "${1:-native}" static
    "$program" timing "${@:2}"
}

# Check: `timing` has a control for each of its rows. Unlike `timing`, this needs no quiet machine.
timing_controls() {
    build_probes native static
    "$program" controls
}

# Check: the emulator's rules for secret bits, on every small operand.
emulator() {
    cargo test --quiet --release --manifest-path checks/emulator/Cargo.toml --target-dir target/emulator
}

# Check: right answers, and no secret reaches a branch or an address, in an emulator. Arguments: bare-metal target, opt-level.
emulate() {
    local folder=target/probes/cross-${2:-3}
    build_probes native static
    build_emulator
    CARGO_PROFILE_RELEASE_OPT_LEVEL=${2:-3} build_bare checks/probes "$1" run_probes --target-dir "$folder"
    $python checks/divisions.py "$folder/$1/release/probes"
    $python checks/emulate.py "$folder/$1/release/probes" "$program"
}

# Check: `emulate`, and there guarded calls leave no secret bit behind. It takes the same arguments.
emulate_with_leftovers() {
    emulate "$@"
    $python checks/leftovers.py "target/probes/cross-${2:-3}/$1/release/probes" "$program"
}

# The targets that the emulator has no model of, or is too slow for, and the qemu that runs each.
declare -A qemu_for=(
    [s390x-unknown-linux-gnu]=s390x [powerpc64le-unknown-linux-gnu]=ppc64le [riscv64gc-unknown-linux-gnu]=riscv64
    [i686-unknown-linux-gnu]=i386 [armv7-unknown-linux-gnueabihf]=arm [riscv32i-unknown-none-elf]=riscv32 [armv4t-none-eabi]=arm
)

# Check: right answers, and the same blocks of code run for six secrets, under qemu. Arguments: a target of `qemu_for`, opt-level.
qemu_traces() {
    build_probes native static
    compare_traces "$program" "$@"
}

# Arguments: the probes for this machine, target, opt-level.
compare_traces() {
    local level=${3:-3} folder=target/probes/qemu
    [[ $level == [0-3] ]] || level=\"$level\"
    # Only these two follow the opt-level, so that Rust's own library is built once for each target.
    BARE_FLAGS='--cfg under_qemu -Awarnings -Cpanic=abort -Crelocation-model=static' \
        build_bare checks/probes "$2" run_under_qemu --target-dir $folder -Zbuild-std-features=compiler-builtins-mem \
        --config=profile.release.package.{barrett,probes}.opt-level="$level"
    echo -n "$2 at ${3:-3}: "
    $python checks/qemu_traces.py "qemu-${qemu_for[$2]}" "$folder/$2/release/probes" "$1"
}

# Check: in a copy of the crate that wipes no stack, `leftovers` must fail. It prints how deep each call leaves secrets. Argument: backend.
unwiped() (
    local copy=target/unwiped
    mkdir -p $copy && git ls-files -z --cached --others --exclude-standard | xargs -0 cp --parents --preserve=timestamps -t $copy
    cd $copy
    sed -i 's/^    area::<(T, Slack)>();$/    _ = area::<(T, Slack)>;/' src/limbs/wipe.rs
    build_any_probes "${1:-native}"
    { "$program" leftovers 2>&1 || true; } | grep 'bytes deep$'
)
