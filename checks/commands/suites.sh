# The groups of checks: `quick`, which CI runs, and `all`.

bare_metal=(aarch64-unknown-none thumbv{6m,7m,7em}-none-eabi riscv32imac-unknown-none-elf)

# Runs a check, unless target/passed.log says that it has passed on this tree, and records it there with its time.
step() {
    mkdir -p target && touch target/passed.log
    local index=target/index.$BASHPID start=$SECONDS tree
    # Prose and charts are left out, so that publishing the results does not void them.
    tree=$(export GIT_INDEX_FILE=$index && git add --all -- . ':!*.md' ':!*.svg' && git write-tree && rm "$index")
    if cut -f 1,2 target/passed.log | grep -xF "$tree"$'\t'"$*" > /dev/null; then return; fi
    ("$@")
    printf '%s\t%s\t%s s\t%s\n' "$tree" "$*" $((SECONDS - start)) "$(date -u +%FT%RZ)" >> target/passed.log
    echo "passed in $((SECONDS - start)) s: $*"
}

# Check: part of `quick`. It shares no build folder with the rest, so CI runs the two side by side.
quick_source() {
    step lint
    step lower_backends
    step old_processors
    step package
    step oldest
    step oldest_rust --test arithmetic
    step bound
}

# Check: the rest of `quick`, but for the proofs and fuzzing.
quick_machine_code() {
    # The optimiser is keenest on masked loads and stores when it saves space.
    for level in 3 s z; do
        step masked_access $level
        step leftovers native $level
    done
    for backend in portable avx2 twin; do step memcheck $backend; done
    for backend in avx2 twin; do step primes $backend; done
    for backend in portable avx2; do step leftovers $backend; done
    for backend in portable avx2 native; do step stack $backend; done
    step timing_controls
    step emulator
    for target in aarch64-unknown-none thumbv{6m,7em}-none-eabi; do step emulate_with_leftovers "$target"; done
    step trace native
    step soft_float none +avx2,+adx,+bmi2
    step sampled cross_tests aarch64 --package barrett --test arithmetic
}

quick() {
    quick_source
    quick_machine_code
    step quick_proofs
    step fuzz 10 native reduce
}

# Check: half of `all`.
all_source() {
    quick_source
    step oldest_rust --lib
    step backends twin
    for backend in "${forcible[@]}"; do step backends "$backend"; done
    for backend in "${forcible[@]}"; do step fuzz $((600 / ${#forcible[@]})) "$backend"; done
}

# Check: the other half, but for the proofs and `timing`.
all_machine_code() {
    quick_machine_code
    step wasm
    step soft_float
    step unwiped
    step leftovers tuned
    for backend in "${forcible[@]}"; do
        step stack "$backend" slow
        step leftovers "$backend"
        step trace "$backend" slow
    done
    for backend in portable adx; do step primes $backend; done
    # Valgrind cannot run AVX-512, so the real IFMA engine is stepped.
    if grep -qw avx512ifma /proc/cpuinfo; then step trace native primes; else echo "SKIPPED: trace native primes, for lack of IFMA"; fi
    for level in 1 2 3 s z; do
        for lto in false fat; do
            for backend in "${under_valgrind[@]}"; do step memcheck "$backend" $level $lto; done
        done
        step masked_access $level
        step leftovers native $level
    done
    # At 3, LTO brings constant masks that the check cannot tell from secret ones.
    for level in s z; do step masked_access $level fat; done
    step with_overflow_checks memcheck avx2
    for level in 3 s; do
        for target in "${bare_metal[@]}"; do step emulate "$target" $level; done
        for target in "${!qemu_for[@]}"; do step qemu_traces "$target" $level; done
    done
    step cross_tests aarch64
    step cross_tests i686
}

all() {
    all_machine_code &
    all_source
    wait $!
    all_proofs
    for backend in "${forcible[@]}"; do step timing "$backend"; done
}

sampled() {
    BARRETT_SAMPLE_CASES=1 "$@"
}

with_overflow_checks() {
    CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS=true "$@"
}
