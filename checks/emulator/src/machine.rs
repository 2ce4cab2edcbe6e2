//! Runs p-code, and reports each secret that reaches a branch or an address.
//!
//! If none does, every other secret takes the same path through the same addresses. So one run
//! speaks for all secrets.

use crate::bits::Bits;
use crate::memory::{Memory, Place};
use crate::pure::Function;
use std::collections::{BTreeSet, HashMap};

#[derive(Clone, Copy)]
pub enum Target {
    /// An operation of the same instruction, or the start of the next, this far ahead.
    Ahead(usize),
    /// The instruction whose address is here.
    At(Place),
}

pub enum Operation {
    /// The instruction at this address starts.
    Start(u32),
    Pure {
        function: Function,
        out: Place,
        operands: [Place; 4],
        count: usize,
    },
    Load {
        out: Place,
        address: Place,
    },
    Store {
        address: Place,
        from: Place,
    },
    Branch {
        target: Target,
        condition: Place,
    },
    Reveal(Place),
    Unknown(String),
}

/// What one run did.
#[derive(Default)]
pub struct Report {
    /// The first address that had no code.
    pub stop: u32,
    pub instructions: u64,
    /// A hash of the addresses of all instructions, loads and stores.
    pub trace: u64,
    /// The least value that the watched register took.
    pub lowest: u128,
    /// The instructions that leaked.
    pub leaks: BTreeSet<u32>,
}

impl Report {
    fn record(&mut self, address: u32) {
        self.trace = (self.trace.rotate_left(23) ^ u64::from(address)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }
}

pub struct Machine {
    pub memory: Memory,
    code: Vec<Operation>,
    starts: HashMap<u32, usize>,
}

impl Machine {
    pub fn new(memory: Memory) -> Self {
        Self { memory, code: Vec::new(), starts: HashMap::new() }
    }

    pub fn push(&mut self, operation: Operation) {
        if let Operation::Start(address) = operation {
            self.starts.insert(address, self.code.len());
        }
        self.code.push(operation);
    }

    pub fn run(&mut self, mut address: u32, watched: Place, trace: u64) -> Report {
        let mut report = Report { trace, lowest: u128::MAX, ..Report::default() };
        while let Some(&start) = self.starts.get(&address) {
            address = self.run_to_jump(start, watched, &mut report);
        }
        Report { stop: address, ..report }
    }

    /// Returns where the jump goes.
    fn run_to_jump(&mut self, mut next: usize, watched: Place, report: &mut Report) -> u32 {
        let (memory, mut instruction, mut chosen) = (&mut self.memory, 0, Vec::new());
        let mut inputs = [Bits::new(0, 0, 0); 4];
        loop {
            let mut reveal = |bits: Bits| {
                if bits.secret != 0 {
                    report.leaks.insert(instruction);
                }
                let address = u32::try_from(bits.value).expect("a wild address");
                report.record(address);
                address
            };
            next += 1;
            match self.code[next - 1] {
                Operation::Start(address) => {
                    for out in chosen.drain(..) {
                        memory.write(out, Bits { secret: !0, ..memory.read(out) });
                    }
                    instruction = address;
                    report.record(address);
                    report.instructions += 1;
                    report.lowest = report.lowest.min(memory.read(watched).value);
                }
                Operation::Pure { function, out, ref operands, count } => {
                    for (input, &operand) in inputs.iter_mut().zip(&operands[..count]) {
                        *input = memory.read(operand);
                    }
                    memory.write(out, function(&inputs, 8 * out.len));
                }
                Operation::Load { out, address } => {
                    memory.write(out, memory.read(Place { start: reveal(memory.read(address)), ..out }));
                }
                Operation::Store { address, from } => {
                    memory.write(Place { start: reveal(memory.read(address)), ..from }, memory.read(from));
                }
                Operation::Branch { target, condition } => {
                    let condition = memory.read(condition);
                    match (condition.secret != 0).then(|| selected(&self.code[next - 1..])) {
                        Some(Some(outputs)) => chosen.extend(outputs),
                        Some(None) => drop(reveal(condition)),
                        None => {}
                    }
                    match target {
                        _ if condition.value == 0 => {}
                        Target::Ahead(distance) => next += distance - 1,
                        Target::At(address) => return reveal(memory.read(address)),
                    }
                }
                Operation::Reveal(from) => drop(reveal(memory.read(from))),
                Operation::Unknown(ref name) => panic!("{name}, at {instruction:#x}, is not emulated"),
            }
        }
    }
}

/// Returns all that the rest of an instruction may write, unless it may jump or touch memory.
///
/// That is how p-code spells `csel`, or arithmetic in an `it` block. Their time does not depend on
/// the condition, but what they write does.
fn selected(rest: &[Operation]) -> Option<Vec<Place>> {
    let mut outputs = Vec::new();
    for operation in rest {
        match operation {
            Operation::Start(_) => break,
            Operation::Pure { out, .. } => outputs.push(*out),
            Operation::Branch { target: Target::Ahead(_), .. } => {}
            _ => return None,
        }
    }
    Some(outputs)
}
