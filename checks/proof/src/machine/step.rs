//! Follows the flow of control from one instruction to the next.

use super::word::Word;
use super::{Change, EXIT, Fault, Instruction, Isa, Machine, Panic, aarch64, thumb, x86};
use anyhow::{Context, Result, bail, ensure};

/// More steps than this in one call must be a loop that never ends.
const STEP_LIMIT: u64 = 50_000_000;

/// What one step did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Next,
    /// `pc` is now the first instruction of a function, after a call or a tail jump.
    Called,
    /// An inner call returned.
    Returned,
    /// The entered function returned.
    Finished,
    /// A branch depends on an unknown. `pc` stays at the branch, and the caller may set it.
    Undecided {
        condition: Word,
        taken: u64,
        not_taken: u64,
    },
}

/// Where an instruction sends the processor.
#[derive(Clone, Copy, Debug)]
pub enum Flow {
    Next,
    Jump(u64),
    /// A jump if the bit is 1.
    Branch(Word, u64),
    Call(u64),
    Return(u64),
}

impl Machine<'_> {
    /// Runs until the entered function returns.
    pub fn run(&mut self) -> Result<()> {
        loop {
            match self.step()? {
                Event::Finished => return Ok(()),
                Event::Undecided { .. } => {
                    let (place, branch) =
                        (self.program.describe(self.pc), self.program.instruction(self.pc)?);
                    bail!("at {place}: `{branch}`: a branch depends on an unknown")
                }
                _ => {}
            }
        }
    }

    /// Runs one instruction.
    pub fn step(&mut self) -> Result<Event> {
        let (program, pc) = (self.program, self.pc);
        let original = program.instruction(pc)?;
        let next = pc + original.bytes.len() as u64;
        let replacement = match &self.fault {
            Some(Fault { address, change: Change::Replace(other) }) if *address == pc => Some(other.clone()),
            _ => None,
        };
        let instruction = replacement.as_ref().unwrap_or(original);
        let event = self.execute(instruction, next).and_then(|flow| self.follow(flow, next));
        event.with_context(|| format!("at {}: `{instruction}`", program.describe(pc)))
    }

    /// Applies the instruction that lies from `pc` to `next` to the registers and memory.
    /// It leaves `pc` alone.
    pub fn execute(&mut self, instruction: &Instruction, next: u64) -> Result<Flow> {
        self.steps += 1;
        ensure!(self.steps <= STEP_LIMIT, "the call has not returned after {STEP_LIMIT} steps");
        match self.program.isa {
            Isa::X86_64 => x86::execute(self, instruction, next),
            Isa::AArch64 => aarch64::execute(self, instruction, next),
            Isa::Thumb => thumb::execute(self, instruction, next),
        }
    }

    fn follow(&mut self, flow: Flow, next: u64) -> Result<Event> {
        let program = self.program;
        let (pc, event) = match flow {
            Flow::Next => (next, Event::Next),
            Flow::Branch(condition, taken) => match condition.value() {
                Some(0) => (next, Event::Next),
                Some(_) => return self.follow(Flow::Jump(taken), next),
                None => (self.pc, Event::Undecided { condition, taken, not_taken: next }),
            },
            Flow::Return(EXIT) => (EXIT, Event::Finished),
            Flow::Return(target) => (target, Event::Returned),
            Flow::Jump(target) if !program.starts_function(target) => (target, Event::Next),
            Flow::Jump(target) | Flow::Call(target) => match program.import_at(target) {
                // A call of a built-in function is one step.
                // A jump to one also returns from the function that jumps.
                Some(name) => match (x86::call_library(self, name)?, flow) {
                    (back, Flow::Call(_)) => (back, Event::Next),
                    (back, _) => return self.follow(Flow::Return(back), next),
                },
                None if Panic::starts_in(program.function_at(target)) => {
                    bail!(Panic(program.function_at(target).to_owned()))
                }
                None => (target, Event::Called),
            },
        };
        self.pc = pc;
        Ok(event)
    }
}
