//! One sample as the model runs it, and its comparison with the processor.

use super::Verdict;
use super::edges::Edges;
use super::runner::{Runner, Shape, trap};
use super::samples::Sample;
use crate::machine::word::{Operation, Values, Word, cone};
use crate::machine::{Fault, Features, Flags, Flow, Isa, Machine, Memory, NotConstant};
use anyhow::{Error, Result, ensure};
use std::ops::Range;

/// The addresses that the runner is free to map.
const FREE: Range<u64> = 0x1_0000..0x3000_0000;
/// The most cells of memory that the runner takes.
const MAX_CELLS: usize = 256;

// Where each part of a state starts. runner.c has the same order.
const VECTORS: usize = 32;
const MASKS: usize = 288;
const FLAGS: usize = 296;
const PC: usize = 300;
const IS_ILLEGAL: usize = 301;
const CELLS: usize = 302;

/// The state before a sample and after it, as words.
pub struct Trial {
    /// Whether some inputs had to be constants, such as those of an address.
    pub has_constants: bool,
    addresses: Vec<u64>,
    before: Vec<Word>,
    after: Vec<Word>,
}

/// Why there is no trial.
pub struct Refusal {
    pub reason: Error,
    /// Whether other constants might succeed.
    pub has_constants: bool,
}

impl Trial {
    /// Runs the model on unknowns. Whenever it needs a constant, it gets one and starts again.
    pub fn new(sample: &Sample, fault: Option<Fault>, edges: &mut Edges) -> Result<Self, Refusal> {
        let mut before = Machine::new(sample.program, Features::Ifma);
        (before.memory, before.pc, before.fault) = (Memory::spanning(FREE), sample.address, fault);
        let mut has_constants = false;
        let mut attempt = || {
            let code = place_code(&mut before, sample)?;
            loop {
                let mut after = before.clone();
                let outcome = run(&mut after, sample);
                let addresses: Vec<_> =
                    after.memory.cells().into_iter().map(|(address, _)| address).collect();
                ensure!(addresses.len() <= MAX_CELLS, "it touches too much memory");
                // A pointer that the sample loads may land on the model's stack, which the runner lacks.
                ensure!(
                    addresses.iter().all(|cell| FREE.contains(cell)),
                    "it touches memory that is not free"
                );
                match outcome {
                    _ if addresses.len() > before.memory.cells().len() => add_cells(&mut before, &addresses)?,
                    Err(error) => {
                        let needed = error.downcast()?;
                        has_constants = true;
                        make_constant(&mut before, needed, edges)?;
                    }
                    Ok(target) => {
                        // The processor stops only at a trap, and the cells may hold anything else.
                        let is_trap = |to: u64| {
                            let is_empty = FREE.contains(&to) && !addresses.contains(&(to & !7));
                            is_empty || padded(&code).contains(&to) && !code.contains(&to)
                        };
                        let mut targets =
                            target.operation().operands().skip(1).chain([target]).filter_map(Word::value);
                        ensure!(targets.all(|to| is_trap(to as u64)), "it jumps to where there is no trap");
                        let (before, after) =
                            (state(&before, Word::constant(sample.address, 64)), state(&after, target));
                        return Ok(Self { has_constants, addresses, before, after });
                    }
                }
            }
        };
        attempt().map_err(|reason| Refusal { reason, has_constants })
    }

    /// Compares the model with the processor on `count` states.
    pub fn compare(&self, runner: &mut Runner, edges: &mut Edges, count: usize) -> Result<Verdict> {
        let cone = cone(&[&self.before[..], &self.after].concat(), |_| false);
        let unknowns = cone.iter().copied().filter(|word| matches!(word.operation(), Operation::Unknown(_)));
        // An unknown that is no input stands for undefined bits, which are those that change with it.
        let (inputs, undefined): (Vec<_>, Vec<_>) = unknowns.partition(|word| self.before.contains(word));
        let evaluate = |given: &[u64], filling: u128| {
            let mut rest = inputs.iter().zip(given).peekable();
            let mut input =
                |word| rest.next_if(|&(&next, _)| next == word).map(|(_, &value)| u128::from(value));
            let values =
                Values::new(&cone, |word| input(word).or(undefined.contains(&word).then_some(filling)));
            [&self.before, &self.after]
                .map(|words| words.iter().map(|&word| values.of(word) as u64).collect::<Vec<_>>())
        };
        let (mut states, mut predictions) = (Vec::new(), Vec::new());
        for _ in 0..count {
            let given = edges.state(&inputs);
            let [state, predicted] = evaluate(&given, 0);
            let other =
                if undefined.is_empty() { predicted.clone() } else { evaluate(&given, u128::MAX)[1].clone() };
            states.push(state);
            predictions.push((predicted, other));
        }

        let results = runner.run(&self.addresses, &states)?;
        let slots: Vec<_> = (0..self.after.len()).filter(|&slot| exists(slot, runner.shape)).collect();
        for ((state, result), (predicted, other)) in states.iter().zip(results).zip(predictions) {
            if result[IS_ILLEGAL] == 1 && result[PC] == state[PC] {
                return Ok(Verdict::NotRun);
            }
            let differs =
                |&&slot: &&usize| (result[slot] ^ predicted[slot]) & !(other[slot] ^ predicted[slot]) != 0;
            if let Some(&slot) = slots.iter().find(differs) {
                let (name, old, real, modelled) =
                    (self.name(slot), state[slot], result[slot], predicted[slot]);
                let change =
                    format!("{name} goes from {old:#x} to {real:#x}, but to {modelled:#x} in the model");
                return Ok(Verdict::Differs(change));
            }
        }
        Ok(Verdict::Agrees)
    }

    fn name(&self, slot: usize) -> String {
        match slot {
            ..VECTORS => format!("general register {slot}"),
            VECTORS..MASKS => format!("word {} of vector {}", slot % 8, (slot - VECTORS) / 8),
            MASKS..FLAGS => format!("mask {}", slot - MASKS),
            FLAGS..PC => format!("the {} flag", ["carry", "zero", "sign", "overflow"][slot - FLAGS]),
            PC..CELLS => "the program counter".to_owned(),
            CELLS.. => format!("the memory at {:#x}", self.addresses[slot - CELLS]),
        }
    }
}

/// Tells whether the processor has this part of a state.
fn exists(slot: usize, shape: Shape) -> bool {
    match slot {
        ..VECTORS => slot < shape.general,
        VECTORS..MASKS => (slot - VECTORS) / 8 < shape.vectors && slot % 8 < shape.words_per_vector,
        MASKS..FLAGS => slot - MASKS < shape.masks,
        _ => slot != IS_ILLEGAL,
    }
}

fn state(machine: &Machine, pc: Word) -> Vec<Word> {
    let Flags { carry, zero, sign, overflow } = machine.flags;
    let cells: Vec<_> = machine.memory.cells().into_iter().map(|(_, word)| word).collect();
    let rest = [carry, zero, sign, overflow, pc, Word::zero(1)];
    [&machine.registers, machine.vectors.as_flattened(), &machine.masks, &rest, &cells].concat()
}

/// Writes the sample's bytes to memory with traps around them, and returns where they lie.
fn place_code(machine: &mut Machine, sample: &Sample) -> Result<Range<u64>> {
    let code: Vec<_> = sample.instructions.iter().flat_map(|instruction| instruction.bytes.clone()).collect();
    let place = sample.address..sample.address + code.len() as u64;
    for address in padded(&place) {
        let byte = address.checked_sub(sample.address).and_then(|offset| code.get(offset as usize));
        machine.memory.write(address, Word::constant(*byte.unwrap_or(&trap(machine.program.isa)), 8))?;
    }
    Ok(place)
}

/// Returns the whole cells that hold some code and the trap after it.
fn padded(code: &Range<u64>) -> Range<u64> {
    code.start & !7..(code.end + 4).next_multiple_of(8)
}

/// Runs a sample, and returns the address of the next instruction.
fn run(machine: &mut Machine, sample: &Sample) -> Result<Word> {
    let constant = |address: u64| Word::constant(address, 64);
    for instruction in &sample.instructions {
        let next = machine.pc + instruction.bytes.len() as u64;
        match machine.execute(instruction, next)? {
            Flow::Next => machine.pc = next,
            Flow::Branch(bit, target) => return Ok(bit.select(constant(target), constant(next))),
            Flow::Jump(target) | Flow::Call(target) | Flow::Return(target) => return Ok(constant(target)),
        }
    }
    Ok(constant(machine.pc))
}

/// Makes inputs of the cells that the model touched, and of their neighbours, where a wider access
/// would show.
fn add_cells(before: &mut Machine, touched: &[u64]) -> Result<()> {
    let known = before.memory.cells();
    for &address in touched.iter().filter(|&&address| known.iter().all(|&(other, _)| other != address)) {
        for cell in [address - 8, address, address + 8] {
            before.memory.read(cell, 64)?;
        }
    }
    Ok(())
}

/// Replaces each input that the word depends on by a constant that suits its role.
fn make_constant(
    machine: &mut Machine,
    NotConstant { word, role }: NotConstant,
    edges: &mut Edges,
) -> Result<()> {
    let (cone, is_thumb) = (cone(&[word], |_| false), machine.program.isa == Isa::Thumb);
    let width = word.bits().next_power_of_two().max(8);
    let mut is_changed = false;
    let mut replace = |input: &mut Word| {
        if input.value().is_none() && cone.contains(input) {
            let value =
                if input.bits() == 1 { edges.uniform() } else { edges.constant(role, width, is_thumb) };
            (*input, is_changed) = (Word::constant(value, input.bits()), true);
        }
    };
    let Machine { registers, vectors, masks, flags: Flags { carry, zero, sign, overflow }, memory, .. } =
        machine;
    let inputs = registers.iter_mut().chain(vectors.as_flattened_mut()).chain(masks);
    inputs.chain([carry, zero, sign, overflow]).for_each(&mut replace);
    for (address, mut cell) in memory.cells() {
        replace(&mut cell);
        memory.write(address, cell)?;
    }
    if is_changed { Ok(()) } else { Err(NotConstant { word, role }.into()) }
}
