# Mutation testing, which measures how strong the tests are.

# Check: mutants of the arithmetic on limbs. It lists some that change no behaviour.
# Samples of the tests kill most of them quickly, and the whole suite gets the survivors. A second
# call goes on where the first one stopped.
mutants() {
    local unit_tested=(
        --file src/arch/rows.rs --file 'src/limbs/{divisor,halves,products}.rs' --file 'src/kernel/{reducer,scratch}.rs'
        --file 'src/kernel/scalar/{bands,barrett,by_constant,fold,products,sparse,unrolled}.rs' --file 'src/kernel/fit/*.rs'
    )
    local all=(
        --file 'src/{limbs,kernel,kernel/divsteps,kernel/fit,kernel/scalar,params,prime,uint,word}/*.rs' --file src/arch/rows.rs
        --exclude src/word/kernels.rs
    )
    BARRETT_SAMPLE_CASES=1 mutate sample "${unit_tested[@]}" --cargo-arg=--lib
    BARRETT_SAMPLE_CASES=1 mutate sample "${all[@]}" --cargo-arg=--test=arithmetic
    mutate whole "${all[@]}" --cargo-arg=--lib --cargo-arg=--test=arithmetic
}

# One pass of `mutants`. Arguments: a profile of .config/nextest.toml, then cargo-mutants' own.
mutate() {
    NEXTEST_PROFILE=$1 cargo mutants --output target --iterate --no-shuffle --jobs "$(nproc)" --package barrett \
        --profile mutants --test-tool nextest --build-timeout 300 "${@:2}" || [[ $? == [23] ]]
}
