//! Builds the programs in checks/proof/runner/, and talks to them. runner.c describes what they say.

use crate::machine::{Isa, Program};
use anyhow::{Context, Result, ensure};
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

const SOURCES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/runner");
/// The Python that checks/install sets up. If it has Bochs, that runs what this x86 processor lacks.
const PYTHON: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../target/venv/bin/python");

/// How many registers the processor has.
#[derive(Clone, Copy, Default)]
pub struct Shape {
    pub general: usize,
    pub vectors: usize,
    pub words_per_vector: usize,
    pub masks: usize,
}

pub struct Runner {
    /// What runs the instructions.
    pub name: &'static str,
    pub shape: Shape,
    process: Child,
}

/// Returns the byte that, repeated, stops the processor. The runner fills memory with the same.
pub fn trap(isa: Isa) -> u8 {
    match isa {
        Isa::X86_64 => 0xf4,
        Isa::AArch64 => 0x00,
        Isa::Thumb => 0xde,
    }
}

/// Returns the runners of an instruction set, best first, and a program of the instructions that
/// the model knows.
pub fn start(isa: Isa) -> Result<(Vec<Runner>, Program)> {
    let folder = std::env::temp_dir().join(format!("barrett-runner-{}-{isa:?}", std::process::id()));
    std::fs::create_dir(&folder).with_context(|| format!("cannot create {}", folder.display()))?;
    let started = start_in(&folder, isa);
    std::fs::remove_dir_all(&folder)?;
    started
}

fn start_in(folder: &Path, isa: Isa) -> Result<(Vec<Runner>, Program)> {
    let (compiler, extras) = match isa {
        Isa::X86_64 => ("x86_64-linux-gnu-gcc", "x86_64.s"),
        Isa::AArch64 => ("aarch64-linux-gnu-gcc", "aarch64.s"),
        Isa::Thumb => ("arm-linux-gnueabihf-gcc", "thumb.s"),
    };
    let build = |source: &str, options: &[&str]| {
        let (source, output) = (Path::new(SOURCES).join(source), folder.join(source).with_extension(""));
        let status =
            Command::new(compiler).args(options).arg("-static").arg(source).arg("-o").arg(&output).status();
        ensure!(status.with_context(|| format!("cannot run {compiler}"))?.success(), "{compiler} failed");
        Ok(output)
    };
    // The runner lies high in memory, since each instruction runs at the address that it has in its program.
    let path = build("runner.c", &["-O2", "-Wall", "-Wextra", "-Wl,-Ttext-segment=0x60000000"])?;
    let mut runners = vec![match isa {
        Isa::X86_64 => Runner::new("this processor", &mut Command::new(path))?,
        // A processor with SVE would keep its vectors elsewhere in a signal's context.
        Isa::AArch64 => {
            Runner::new("qemu", Command::new("qemu-aarch64").args(["-cpu", "cortex-a72"]).arg(path))?
        }
        Isa::Thumb => Runner::new("qemu", Command::new("qemu-arm").arg(path))?,
    }];
    let has_bochs = || {
        Command::new(PYTHON).args(["-c", "import bochscpu"]).output().is_ok_and(|ran| ran.status.success())
    };
    if isa == Isa::X86_64 && has_bochs() {
        let guest =
            build("bochs.s", &["-nostdlib", "-Wl,-Ttext=0x30000000,--oformat=binary,--build-id=none"])?;
        runners.push(Runner::new(
            "Bochs",
            Command::new(PYTHON).arg(Path::new(SOURCES).join("bochs.py")).arg(guest),
        )?);
    }
    Ok((runners, Program::load(&build(extras, &["-nostdlib"])?)?))
}

impl Runner {
    fn new(name: &'static str, command: &mut Command) -> Result<Self> {
        let process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let process = process.with_context(|| format!("cannot run {}", command.get_program().display()))?;
        let mut runner = Self { name, shape: Shape::default(), process };
        let counts: Vec<_> = runner.receive(4)?.into_iter().map(|count| count as usize).collect();
        runner.shape =
            Shape { general: counts[0], vectors: counts[1], words_per_vector: counts[2], masks: counts[3] };
        Ok(runner)
    }

    /// Runs each state until it traps, and returns what it has become. The cells are at these addresses.
    pub fn run(&mut self, addresses: &[u64], states: &[Vec<u64>]) -> Result<Vec<Vec<u64>>> {
        let words = [&[addresses.len() as u64, states.len() as u64], addresses, &states.concat()].concat();
        let bytes: Vec<_> = words.into_iter().map(u64::to_le_bytes).collect();
        let input = self.process.stdin.as_mut().context("the runner has no input")?;
        input.write_all(bytes.as_flattened()).context("the runner has stopped")?;
        let length = states.first().context("no states")?.len();
        Ok(self.receive(length * states.len())?.chunks(length).map(<[u64]>::to_vec).collect())
    }

    fn receive(&mut self, count: usize) -> Result<Vec<u64>> {
        let mut bytes = vec![[0; 8]; count];
        let output = self.process.stdout.as_mut().context("the runner has no output")?;
        output.read_exact(bytes.as_flattened_mut()).context("the runner has stopped")?;
        Ok(bytes.into_iter().map(u64::from_le_bytes).collect())
    }
}

impl Drop for Runner {
    fn drop(&mut self) {
        // The runner has nothing to finish, and an error can only mean that it is gone already.
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}
