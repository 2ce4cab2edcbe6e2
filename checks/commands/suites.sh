# The groups of checks: `quick`, which CI runs, and `all`.

bare_metal=(aarch64-unknown-none thumbv{6m,7m,7em}-none-eabi riscv32imac-unknown-none-elf)

# Check: part of `quick`. It shares no build folder with the rest, so CI runs the two side by side.
quick_source() {
    lint
    backends native
    old_processors
    package
    oldest
    oldest_rust --test arithmetic
    bound
}

# Check: the rest of `quick`, but for the proofs and fuzzing.
quick_machine_code() {
    for backend in portable avx2 twin; do memcheck $backend; done
    for backend in avx2 twin; do primes $backend; done
    for backend in portable avx2 native; do leftovers $backend; done
    for backend in portable avx2 native; do stack $backend; done
    trace native
    # The optimiser is keenest on masked loads and stores when it saves space.
    for level in 3 s; do masked_access $level; done
    leftovers native s
    timing_controls
    emulator
    for target in aarch64-unknown-none thumbv{6m,7em}-none-eabi; do emulate_with_leftovers "$target"; done
    soft_float none +avx2,+adx,+bmi2
    BARRETT_SAMPLE_CASES=1 cross_tests aarch64 --package barrett --test arithmetic
}

quick() {
    quick_source
    quick_machine_code
    quick_proofs
    fuzz 10 native reduce
}

# Check: half of `all`.
all_source() {
    quick_source
    oldest_rust --lib
    backends twin
    for backend in "${forcible[@]}"; do [[ $backend == native ]] || backends "$backend"; done
    for backend in "${forcible[@]}"; do fuzz $((600 / ${#forcible[@]})) "$backend"; done
}

# Check: the other half, but for the proofs and `timing`.
all_machine_code() {
    quick_machine_code
    wasm
    soft_float
    each_backend stack slow
    unwiped > /dev/null
    each_backend leftovers
    each_backend trace slow
    for backend in portable adx; do primes $backend; done
    # Valgrind cannot run AVX-512, so the real IFMA engine is stepped.
    if grep -qw avx512ifma /proc/cpuinfo; then trace native primes; fi
    for level in 1 2 3 s z; do
        for lto in false fat; do
            for backend in "${under_valgrind[@]}"; do memcheck "$backend" $level $lto; done
        done
        masked_access $level
        leftovers native $level
    done
    # At 3, LTO brings constant masks that the check cannot tell from secret ones.
    for level in s z; do masked_access $level fat; done
    CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS=true memcheck avx2
    for target in "${bare_metal[@]}"; do
        for level in 3 s; do emulate "$target" $level; done
    done
    for target in "${!qemu_for[@]}"; do
        for level in 3 s; do qemu_traces "$target" $level; done
    done
    cross_tests aarch64
    cross_tests i686
}

all() {
    all_machine_code &
    all_source
    wait $!
    all_proofs
    each_backend timing
}
