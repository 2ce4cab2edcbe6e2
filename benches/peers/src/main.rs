//! Prints one table of timings for the backend of this build. Each argument is part of the name of a row to
//! run, or after a `-`, of one to skip.

#![deny(unsafe_code)]

mod arch;
mod arkworks;
mod batches;
#[path = "../../../interop/tests/interop/bn254.rs"]
mod bn254;
mod curves;
mod everyday;
mod fiat;
mod fields;
mod formulas;
mod inputs;
mod inverses;
mod lattices;
mod lengths;
mod montgomery;
mod neighbours;
#[path = "../../../interop/tests/interop/nist.rs"]
mod nist;
mod packed;
mod powers;
mod primes;
mod products;
mod race;
mod rns;
mod rsa;
mod slices;
mod transforms;
mod words;

fn main() {
    println!("| Work | Backend | Ours, ns | Peer | Peer, ns | Speed |\n|---|---|--:|---|--:|--:|");
    products::run();
    formulas::run();
    curves::run();
    arkworks::run();
    powers::run();
    rsa::run();
    primes::run();
    lengths::run();
    everyday::run();
    neighbours::run();
    slices::run();
    packed::run();
    batches::run();
    words::run();
    lattices::run();
    transforms::run();
    rns::run();
    inverses::run();
}
