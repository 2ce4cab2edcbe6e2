# The backends, and how to select one.

# Every backend that this processor can run. `native` is whichever a plain build picks.
mapfile -t forcible < <(
    has() { grep -qw "$1" /proc/cpuinfo; }
    echo portable
    has adx && echo adx
    has avx512ifma && echo avx2
    echo native
)

# Valgrind has no AVX-512, so the twin stands in for it.
under_valgrind=(portable adx avx2 twin)

# Prints the compiler flags that select a backend.
flags() {
    case $1 in
        portable | adx | avx2) echo "--cfg barrett_backend=\"$1\"" ;;
        twin) echo '--cfg barrett_backend="portable" --cfg barrett_lane_twin' ;;
        native) ;;
        # The same backend, but the compiler may inline its kernels anywhere.
        tuned) echo '-C target-cpu=native' ;;
        *) echo "unknown backend: $1" >&2 && exit 2 ;;
    esac
}

# Makes the tests and the probes fail unless they run on this backend.
expect_backend() {
    export BARRETT_EXPECT_BACKEND=${1/twin/portable}
    [[ $1 != native && $1 != tuned ]] || unset BARRETT_EXPECT_BACKEND
}

# Runs a check on each backend that this processor can run.
each_backend() {
    for backend in "${forcible[@]}"; do ("$1" "$backend" "${@:2}"); done
}
