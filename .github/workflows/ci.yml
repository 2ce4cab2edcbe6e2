name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  # The leak checks and the proofs are tied to these versions of Debian and Rust.
  checks:
    runs-on: ubuntu-24.04
    container:
      image: rust:1.95-bookworm
      # The tracer steps its own child process, at fixed addresses.
      options: --cap-add=SYS_PTRACE --security-opt seccomp=unconfined
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
      - run: rustup component add clippy rustfmt
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run

  tests:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04-arm, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: cargo test --all-features
      - run: cargo run --release --example modular
