# What a user of the published crate gets.

# Check: the packaged crate, and the repository as a git dependency, each run the main example.
package() {
    local folder=$PWD/target/user repository=$PWD/target/repository
    cargo package --quiet --package barrett --allow-dirty
    # A copy, because Cargo cannot fetch from a shallow checkout.
    rm -rf "$repository" && git init --quiet "$repository" && git archive HEAD | tar -x -C "$repository"
    git -C "$repository" add --all
    git -C "$repository" -c user.name=check -c user.email= commit --quiet --message=copy
    for source in "path = '$(echo "$PWD"/target/package/barrett-*/)'" "git = 'file://$repository'"; do
        rm -rf "$folder" && mkdir -p "$folder/src"
        cp examples/modular.rs "$folder/src/main.rs"
        printf "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n[dependencies]\nbarrett = { %s }\n" "$source" > "$folder/Cargo.toml"
        cargo run --quiet --manifest-path "$folder/Cargo.toml" -- 101 16 7 | grep 'a^b mod n = 80'
    done
}

# Check: the crate compiles with the oldest version of each dependency that its manifest allows.
oldest() {
    $python checks/oldest.py target/oldest
}

# Check: the tests pass on the oldest version of Rust that the manifest allows. Arguments are cargo's, to choose some tests.
oldest_rust() {
    local -x PATH=$PWD/target/conda/bin:$PATH
    rustc --version | grep "^rustc $(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)\."
    cargo test --quiet --package barrett --all-features --target-dir target/oldest-rust "$@"
}
