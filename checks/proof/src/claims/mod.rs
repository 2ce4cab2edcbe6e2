//! What is proved: for each call of the public API, the symbols that go in and the claim about what comes out.
//!
//! This is trusted. A claim that is stated wrongly here is proved for nothing.

mod call;
pub mod cases;
mod divsteps;
mod dots;
mod engines;
mod exhaustive;
mod lane_powers;
mod packed;
mod parameters;
mod products;
mod roundings;
mod slices;
mod stages;
mod transforms;
mod words;

use crate::algebra::Modulus;
use crate::machine::{Fault, Features, Program};
use anyhow::Result;
use call::Call;

/// The checker panicked, as it does when a real input contradicts something that it has derived.
#[derive(Debug)]
pub struct Flaw;

impl std::fmt::Display for Flaw {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("the checker failed a check of its own")
    }
}

impl std::error::Error for Flaw {}

/// An instruction that computed on symbols.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Site {
    pub address: u64,
    /// Whether the carry flag and the overflow flag depended on symbols when it started.
    pub has_carries: [bool; 2],
}

/// One function of the subject, on one processor, for one modulus or for all of one length.
#[derive(Clone, Debug)]
pub struct Case {
    pub features: Features,
    /// What the names of the type's functions start with.
    pub prefix: String,
    /// The width of the type, in bits.
    pub width: u32,
    pub operation: &'static str,
    pub modulus: Modulus,
}

impl Case {
    pub fn function(&self) -> String {
        format!(
            "{}_{}",
            self.prefix,
            if self.operation.starts_with("packed") { "map" } else { self.operation }
        )
    }

    /// Returns the words that name the case: its processor, its type, its operation and its modulus.
    pub fn name(&self) -> [String; 4] {
        let modulus = match &self.modulus {
            Modulus::Any(bits) => format!("{bits}-bit"),
            Modulus::Fixed(_) if self.is_compile_time() => "fixed".into(),
            Modulus::Fixed(n) => format!("n={}", n.to_integer()),
        };
        [format!("{:?}", self.features).to_lowercase(), self.prefix.clone(), self.operation.into(), modulus]
    }

    /// Proves the case, on the program with a fault planted in it if there is one.
    ///
    /// Returns the instructions that computed on symbols.
    pub fn prove(&self, program: &Program, fault: Option<Fault>) -> Result<Vec<Site>> {
        let prove = || {
            let mut call = Call::new(program, self, fault);
            let outcome = match self.operation {
                name if roundings::OPERATIONS.contains(&name) => roundings::prove(&mut call),
                _ if self.is_word() => words::prove(&mut call),
                _ if let Some(ring) = transforms::RINGS.iter().find(|ring| ring.name == self.prefix) => {
                    transforms::prove(&mut call, ring)
                }
                name if name.starts_with("packed") => packed::prove(&mut call),
                "pow_each" => lane_powers::prove(&mut call),
                "invert" => divsteps::prove(&mut call),
                name if name.contains("dot_of") => dots::prove(&mut call),
                "pow" => engines::prove_power(&mut call),
                "pow_pair" => engines::prove_pair(&mut call),
                "mul_slice" | "scale_slice" | "dot" => slices::prove(&mut call),
                _ => products::prove(&mut call),
            };
            call.finish(outcome)
        };
        // A thread owns its words and atoms, so each proof starts afresh. Translation recurses deeply.
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(1 << 30).spawn_scoped(scope, prove)?;
            thread.join().unwrap_or_else(|_| Err(Flaw.into()))
        })
    }
}
