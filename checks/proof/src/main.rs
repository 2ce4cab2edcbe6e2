//! Proves that barrett's compiled arithmetic is right. docs/proofs.md says what that means.
//!
//! | Folder | Job | Trusted |
//! |---|---|---|
//! | `machine` | Runs machine code on symbols | Yes |
//! | `algebra` | Turns words into integers, and decides whether some facts prove a claim | Yes |
//! | `claims` | States what each function must do | Yes |
//! | `search` | Finds the facts | No |
//! | `audit` | Checks the checker | No |

#![forbid(unsafe_code)]

mod algebra;
mod audit;
mod campaign;
mod claims;
mod machine;
mod search;
#[cfg(test)]
mod tests;

use anyhow::{Context, Result, bail};
use audit::faults;
use claims::cases;
use machine::Program;

/// A proof makes millions of small numbers, which this allocator serves faster than the system's.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const USAGE: &str = "usage: proof PROGRAM prove [FILTER...] | reject REASON [FILTER...] | [lane-]faults MOST [FILTER...] | modulus HEX | processors";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [path, command, rest @ ..] = &arguments[..] else { bail!(USAGE) };
    let program = Program::load(path.as_ref())?;
    let select = |filters| campaign::select(cases::all(program.isa), filters);
    match (command.as_str(), rest) {
        ("prove", filters) => campaign::prove(&program, &select(filters)?),
        ("reject", [reason, filters @ ..]) => campaign::reject(&program, &select(filters)?, reason),
        (name @ ("faults" | "lane-faults"), [most, filters @ ..]) => {
            let kinds = if name == "faults" { &faults::KINDS } else { faults::LANE_KINDS };
            faults::plant(&program, &select(filters)?, kinds, most.parse().context(USAGE)?)
        }
        ("modulus", [hex]) => campaign::prove(&program, &cases::one_modulus(program.isa, hex)?),
        ("processors", []) => audit::processors::confirm(&program).map(|report| println!("{report}")),
        _ => bail!(USAGE),
    }
}
