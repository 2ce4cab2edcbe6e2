# The proofs of machine code, and the checks on the checker. docs/proofs.md describes them.

proved_targets=(x86-64 aarch64-unknown-none thumbv7em-none-eabi)

# Runs the checker. It is built with the default toolchain and flags, whatever the caller wants proved.
checker() {
    env -u RUSTFLAGS -u RUSTUP_TOOLCHAIN -u CARGO_BUILD_TARGET Z3="$PWD/target/venv/bin/z3" \
        cargo "$1" --quiet --release --manifest-path checks/proof/Cargo.toml --target-dir target/proof "${@:2}"
}

# Builds the program whose machine code is proved, for each of the given `proved_targets`, or for all.
build_subjects() {
    (($#)) || set -- "${proved_targets[@]}"
    local target
    for target; do
        if [[ $target == x86-64 ]]; then
            cargo build --quiet --release --manifest-path checks/proof/subject/Cargo.toml --target-dir target/proof/subject
        else
            build_bare checks/proof/subject "$target" start --target-dir target/proof/subject
        fi
    done
}

# Gives the subject for a target to the checker. Arguments: one of `proved_targets`, the checker's own.
on_subject() {
    build_subjects "$1"
    checker run -- "target/proof/subject/${1#x86-64}/release/subject" "${@:2}"
}

# Check: every proof. With arguments, only some: a target, then words that the name of a case must have.
prove() {
    if (($#)); then
        on_subject "$1" prove "${@:2}"
    else
        for target in "${proved_targets[@]}"; do on_subject "$target" prove; done
    fi
}

# Check: the product, square, sum and difference of `modulus!`, as the caller's toolchain and RUSTFLAGS
# compile them. Argument: the modulus, in hexadecimal after 0x.
prove_modulus() {
    local digits=${1:-}
    [[ $# == 1 && $digits =~ ^0[xX][0-9a-fA-F_[:space:]]+$ ]] ||
        { echo "prove_modulus needs one modulus, in hexadecimal after 0x" >&2 && exit 2; }
    digits=$(tr -d '_[:space:]' <<< "${digits:2}" | sed 's/^0*//')
    [[ -n $digits ]] || { echo "the modulus is zero" >&2 && exit 2; }
    ((${#digits} <= 4096)) || { echo "the modulus has more than 16,384 bits" >&2 && exit 2; }
    # Cargo says where the program is, which depends on the caller's settings.
    local program
    program=$(PROOF_MODULUS=$digits cargo build --quiet --release --features one-modulus --message-format json-render-diagnostics \
        --manifest-path checks/proof/subject/Cargo.toml --target-dir target/proof/one-modulus |
        sed -n 's/.*"executable":"\([^"]*\)".*/\1/p')
    checker run -- "$program" modulus "$digits"
}

# Check: the checker's model of each instruction agrees with this processor, or with an emulator.
instruction_models() {
    for target in "${proved_targets[@]}"; do on_subject "$target" processors; done
}

# Check: each fault that is planted in the machine code fails its proof, or does no harm.
# Argument: the most faults of each kind in each case.
planted_faults() {
    local most=${1:-1000}
    on_subject x86-64 faults "$most" limbs4,limbs6 residue_mul,residue_square 193-bit,256-bit,381-bit
    on_subject x86-64 faults "$most" adx p256_field,p521_field,curve25519_field,pallas_field residue_mul,residue_add,shoup_mul
    on_subject x86-64 faults "$most" adx p256_field,limbs4 residue_dot_of_2,invert fixed,256-bit,n=7
    on_subject x86-64 faults $(((most + 19) / 20)) limbs16 residue_square 1024-bit adx,ifma
    # A pair's only carry flags reduce its bases, which this case takes as reduced, and its conditional moves choose the backend.
    on_subject x86-64 lane-faults $(((most + 99) / 100)) limbs12 pow_pair
    on_subject x86-64 faults $(((most + 49) / 50)) avx2 limbs16 pow
    on_subject x86-64 faults $(((most + 9) / 10)) mul_slice avx2,ifma limbs4,word32 255-bit,31-bit
    on_subject x86-64 faults $(((most + 49) / 50)) avx2 word32 23-bit \
        reduce_signed_slice,reduce_centered_slice,norm_of_slice,compress_slice,decompress_slice,decompose_slice
    on_subject x86-64 faults $(((most + 49) / 50)) ifma word16,word32,word64 12-bit \
        reduce_signed_slice,reduce_centered_slice,compress_slice
    on_subject x86-64 faults $(((most + 49) / 50)) packed_p256_order packed_sub,packed_mul,packed_shoup_mul,packed_conversions
    on_subject x86-64 lane-faults $(((most + 99) / 100)) limbs4 pow_each 256-bit
    on_subject x86-64 faults $(((most + 19) / 20)) avx2 ml_kem forward,inverse,dot
    on_subject x86-64 faults $(((most + 49) / 50)) avx2,baseline prime32,goldilocks mul
    on_subject x86-64 faults "$most" baseline word32,word64 add,sub 31-bit
    on_subject aarch64-unknown-none faults "$most" limbs4 residue_mul,reduce_wide 193-bit,256-bit
    on_subject thumbv7em-none-eabi faults "$most" limbs4 residue_mul 256-bit
}

# Check: faults in the source of a copy of the crate fail their proofs. Random tests find few of them.
wrong_kernels() {
    local copy=target/proof/wrong
    rm -rf $copy/crate && mkdir -p $copy/crate/checks/proof
    cp -r Cargo.toml build.rs src benches/*.rs examples $copy/crate
    cp -r checks/proof/subject $copy/crate/checks/proof
    sed -i '/^\[workspace\]/,/^default-members/d; s/^name = "\(schemes\|routes\)"/&\npath = "\1.rs"/' $copy/crate/Cargo.toml
    plant() {
        grep -qF "$2" "$copy/crate/src/$1" || { echo "src/$1 no longer has: $2" >&2 && exit 1; }
        OLD=$2 NEW=$3 perl -pi -e 's/\Q$ENV{OLD}\E/$ENV{NEW}/' "$copy/crate/src/$1"
    }
    # A wider digit, whose columns overflow only on extreme inputs.
    plant kernel/vector/avx2/geometry.rs '(1 << (65 - 2 * bits)) - 1' '(2 << (65 - 2 * bits)) - 1'
    # A carry that no longer passes through a digit of all ones.
    plant kernel/vector/ifma/columns.rs 'u32::from(digits.equal(mask))' 'u32::from(digits.equal(mask)) & 0xef'
    # A carry pass that starts too high.
    plant kernel/vector/batch/step.rs 'top[dropped.saturating_sub(E::GUARDS)..]' 'top[dropped..]'
    # A difference of lazy values that may be negative.
    plant kernel/vector/batch/lazy/mod.rs '&other.digits, other.bound)' '&other.digits, other.bound - 1)'
    # A batch of powers that ends one subtraction short.
    plant kernel/vector/tiles/mod.rs 'for _ in 0..3 {' 'for _ in 0..2 {'
    # One spare bit in a word where two are needed.
    plant word/kernels.rs 'self.bits() + 2 <= width' 'self.bits() + 1 <= width'
    # A fold that forgets the carry out of its second sum.
    plant kernel/scalar/fold.rs 'if spare == 0 { carry }' 'if spare == 0 { carry & 0 }'
    # A sparse step that forgets that its negative rows round up.
    plant kernel/fit/sparse.rs 'this.bias = bias;' 'this.bias = 1;'
    # A sum of products that subtracts one term too late.
    plant kernel/scalar/dot.rs 'if i >= group' 'if i > group'
    # A divstep that swaps when it should not.
    plant arch/x86_64/divsteps.rs 'step!("test {zeta}, {zeta}"' 'step!("cmp {zeta}, 1"'
    # An estimate with no guard bits.
    plant kernel/reducer.rs '1 + 1 + limbs as u64 <= 1 << guard' 'limbs as u64 / 8 <= 1 << guard'
    # A transform that halves one layer too late.
    plant word/ntt/layers.rs 'let fitting = h.ilog2()' 'let fitting = 1 + h.ilog2()'
    # A table whose entries for the pairs have the wrong sign.
    plant word/ntt/tables.rs 'else { i % 2 == 1 }' 'else { i % 64 == 1 }'
    # A vector kernel that never runs.
    plant word/slices/operation.rs 'on_lanes(self.left.len(),' 'on_lanes(self.left.len().min(8),'
    # A power whose operand changes between two steps, each of which is right. It spares a batch of powers, whose own fault it would hide.
    plant kernel/monoid.rs 'self.mul(x, None);' 'x[0] ^= u64::from(x.len() < 64); self.mul(x, None);'
    # A product that is wrong only modulo the smallest numbers, which are proved by trying all operands.
    plant word/kernels.rs '(self.n | 2).ilog2() + 1' '(self.n | 8).ilog2() + 1'
    # A compression that is one short only where its estimate is too.
    plant word/slices/rounding.rs 'n.add(below_half);' 'n.add(below_half).add(kernel.splat(1u8));'
    # A decomposition that rounds its ties up.
    plant word/slices/rounding.rs 'self.step.n >> 1' '(self.step.n - 1) >> 1'
    # A norm that wraps for the largest bounds.
    plant word/slices/signs.rs '.min(1 << (W::BITS - 1))' '.min(u64::MAX - 1)'
    cargo build --quiet --release --manifest-path $copy/crate/checks/proof/subject/Cargo.toml --target-dir $copy/target
    reject() { checker run -- $copy/target/release/subject reject "$@"; }
    for names in 'avx2 limbs64 residue_square' 'ifma limbs16 residue_square' 'avx2 limbs4 mul_slice 256-bit' \
        'avx2 word32 mul_slice 31-bit' 'adx secp256k1_field residue_mul' 'adx limbs4 mul 193-bit' \
        'avx2 ml_kem inverse,mul' 'adx p256_field residue_mul' 'adx p256_order residue_dot_of_2' 'adx invert' \
        'ifma packed_bn254 packed_sub' 'ifma limbs8 pow_each'; do
        reject 'not proved' $names
    done
    reject 'the last step' avx2 word32 compress_slice,decompose_slice,norm_of_slice 23-bit
    reject 'no vector kernel ran' ifma word32 mul_slice 20-bit
    reject 'no value that an earlier step had' ifma limbs32 pow
    reject 'the result is wrong' avx2 word32 mul_slice n=5
}

# Check: some cases from each row of the proofs, and a sample of the checks on the checker.
quick_proofs() {
    checker test
    prove x86-64 products limbs1,limbs4,limbs9,limbs16 n=1,n=2,61-bit,193-bit,254-bit,256-bit,521-bit,961-bit,1024-bit
    prove x86-64 constants,slices,dots,divsteps
    prove x86-64 engines,lane_powers limbs16
    prove x86-64 avx2 limbs64 square 4096-bit
    prove x86-64 packed
    prove x86-64 words n=2,n=3,12-bit,32-bit,50-bit,55-bit,62-bit,64-bit
    prove aarch64-unknown-none words 12-bit,32-bit
    prove x86-64 ml_kem,ml_dsa
    prove x86-64 baby_bear,prime50,goldilocks avx2,ifma mul
    prove aarch64-unknown-none ml_kem,ml_dsa,limbs4,limbs16,p384_field 193-bit,256-bit,1024-bit,fixed,invert
    prove thumbv7em-none-eabi limbs4,p256_field,curve25519_field 193-bit,256-bit,fixed
    prove_modulus 0x3fffffffffffffffffffffffffffffffb
    planted_faults 2
}

# Check: all the proofs, and all the checks on the checker.
all_proofs() {
    step checker test
    step instruction_models
    step planted_faults
    step wrong_kernels
    for target in "${proved_targets[@]}"; do step prove "$target"; done
}
