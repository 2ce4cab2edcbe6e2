# Fuzzing against a naive reference.

# Check: each fuzz target. Arguments: seconds for each, backend, and the name of a target if only one is to run.
fuzz() {
    local backend=${2:-native}
    local options=(-s none --target-dir "target/fuzz/$backend")
    [[ ${3:-ark} != ark ]] || options+=(--features ark)
    local -x RUSTFLAGS
    RUSTFLAGS=$(flags "$backend")
    # All at once, to use every core.
    cargo fuzz build "${options[@]}" "${@:3}" &> target/fuzz.log || { tail -40 target/fuzz.log && exit 1; }
    for target in ${3:-$(cargo fuzz list)}; do
        echo -n "fuzz $target on $backend: "
        cargo fuzz run "${options[@]}" "$target" -- -max_total_time="$1" -max_len=1024 -len_control=0 &> target/fuzz.log ||
            { tail -40 target/fuzz.log && exit 1; }
        tail -1 target/fuzz.log
    done
}
