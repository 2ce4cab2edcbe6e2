# Mutation testing, which measures how strong the tests are.

# Check: the tests kill each mutant of the arithmetic on limbs, unless checks/survivors.txt says why they cannot.
# Samples of the tests kill most of them quickly, and the whole suite gets the survivors. A second call goes on where the
# first one stopped. Argument: a regular expression for the names of the mutants, if only some are to run.
mutants() {
    local unit_tested=(
        --file src/arch/rows.rs --file 'src/limbs/{divisor,halves,products}.rs' --file 'src/kernel/{reducer,scratch}.rs'
        --file 'src/kernel/scalar/{bands,barrett,by_constant,fold,products,sparse,unrolled}.rs' --file 'src/kernel/fit/*.rs'
    )
    local all=(
        --file 'src/{limbs,kernel,kernel/divsteps,kernel/fit,kernel/scalar,params,prime,uint,word}/*.rs' --file src/arch/rows.rs
        --exclude src/word/kernels.rs
    )
    BARRETT_SAMPLE_CASES=1 mutate sample "${unit_tested[@]}" --re "${1:-.}" --cargo-arg=--lib
    BARRETT_SAMPLE_CASES=1 mutate sample "${all[@]}" --re "${1:-.}" --cargo-arg=--test=arithmetic
    mutate whole "${all[@]}" --re "${1:-.}" --cargo-arg=--lib --cargo-arg=--test=arithmetic
    only_listed_survivors target/mutants.out/missed.txt
}

# Fails if a file of mutants has one that is not listed with a reason. Positions are left out, because each edit moves them.
only_listed_survivors() {
    local found
    found=$(sed -E 's/:[0-9]+:[0-9]+:/:/' "$1" | sort)
    found=$(comm -23 <(echo "$found") <(sed -n '/^#/!s/ # ..*//p' checks/survivors.txt | sort))
    [[ -z $found ]] || { printf 'These mutants survive. Test for them, or list them in checks/survivors.txt:\n%s\n' "$found" >&2 && exit 1; }
}

# One pass of `mutants`. Arguments: a profile of .config/nextest.toml, then cargo-mutants' own.
mutate() {
    NEXTEST_PROFILE=$1 cargo mutants --output target --iterate --no-shuffle --jobs "$(nproc)" --package barrett \
        --profile mutants --test-tool nextest --build-timeout 300 "${@:2}" || [[ $? == [23] ]]
}
