# What the crate costs in stack, and on other targets.

# Check: the widest calls fit their stack. Arguments: backend, and `slow` to add those that take minutes.
stack() (
    build_any_probes "$1"
    "$program" stack "${@:2}"
)

# Check: prints what benches/targets costs against its peers. Arguments: any of wasm32, thumbv7em and aarch64.
other_targets() {
    build_emulator
    for target in wasm32-unknown-unknown thumbv7em-none-eabi aarch64-unknown-none; do
        [[ $# != 0 && $* != *${target%%-*}* ]] || build_bare benches/targets $target run_job --target-dir target/targets
    done
    CARGO_PROFILE_RELEASE_LTO=true CARGO_PROFILE_RELEASE_CODEGEN_UNITS=1 build_bare benches/targets thumbv7em-none-eabi \
        run_job --target-dir target/targets/lto --bin ours --bin on_crypto_bigint
    BARE_FLAGS="$(flags portable) -C no-vectorize-loops -C no-vectorize-slp" build_bare benches/targets \
        aarch64-unknown-none run_job --target-dir target/targets/scalar --bin transforms
    PYTHONPATH=checks $python benches/targets/measure.py "$@"
}
