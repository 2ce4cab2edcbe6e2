//! A call of the subject: its arguments in memory, its run, and where each word came from.

use super::{Case, Site};
use crate::algebra::{Bound, Dyadic, Number, Problem, Relation, Setting, Sum, two_to};
use crate::machine::word::Word;
use crate::machine::{Event, Fault, Features, Flags, Isa, Machine, Program};
use crate::search::{Stuck, search};
use anyhow::{Context, Result, bail, ensure};

/// How many more sets of samples a claim is tested on, if it was proved in spite of a fault.
const HARD_ROUNDS: usize = 25;

/// The address of an instruction, and the flags before it.
type Executed = (u64, Flags);

pub struct Call<'a> {
    pub case: &'a Case,
    pub program: &'a Program,
    pub machine: Machine<'a>,
    /// The address of parameters for a known modulus of 30 bits or more, once there are some.
    pub model: Option<u64>,
    fault: Option<Fault>,
    /// Each instruction that ran, and the newest word after it.
    history: Vec<(Executed, Word)>,
}

impl<'a> Call<'a> {
    pub fn new(program: &'a Program, case: &'a Case, fault: Option<Fault>) -> Self {
        Self {
            case,
            program,
            machine: Machine::new(program, case.features),
            model: None,
            fault,
            history: Vec::new(),
        }
    }

    pub fn has_fault(&self) -> bool {
        self.fault.is_some()
    }

    /// Returns the width of the words that a number of `bits` bits is handled in.
    pub fn step(&self, bits: u32) -> u32 {
        self.program.isa.word_bits().min(bits)
    }

    pub fn allocate(&mut self, bits: u32) -> u64 {
        self.machine.memory.allocate(u64::from(bits) / 8)
    }

    pub fn read_words(&mut self, address: u64, len: u32, step: u32) -> Result<Vec<Word>> {
        (0..len).map(|i| self.machine.memory.read(address + u64::from(i * step / 8), step)).collect()
    }

    pub fn write_words(&mut self, address: u64, words: &[Word]) -> Result<()> {
        let place = |(word, i): (&Word, u32)| {
            self.machine.memory.write(address + u64::from(i * word.bits() / 8), *word)
        };
        words.iter().zip(0..).try_for_each(place)
    }

    /// Returns the number of `bits` bits at an address. The bound is for the caller to prove.
    pub fn read(&mut self, address: u64, bits: u32, bound: Bound) -> Result<Number> {
        let step = self.step(bits);
        Ok(Number::new(self.read_words(address, bits / step, step)?, bound))
    }

    /// Puts a number of `bits` unknown bits at an address. The bound is a premise.
    pub fn unknown(&mut self, address: u64, bits: u32, bound: Bound) -> Result<Number> {
        let step = self.step(bits);
        let words: Vec<Word> = (0..bits / step).map(|_| Word::unknown(step)).collect();
        self.write_words(address, &words)?;
        Ok(Number::new(words, bound))
    }

    pub fn digits(&self, value: &Dyadic, bits: u32) -> Vec<Word> {
        let (step, value) = (self.step(bits), value.to_integer());
        let digit = |i: u32| {
            u128::try_from((&value >> (i * step) as usize) & (two_to(step).to_integer() - 1)).unwrap()
        };
        (0..bits / step).map(|i| Word::constant(digit(i), step)).collect()
    }

    /// Returns the address of a copy of a known number.
    pub fn known(&mut self, value: &Dyadic, bits: u32) -> Result<u64> {
        let address = self.allocate(bits);
        self.write_words(address, &self.digits(value, bits))?;
        Ok(address)
    }

    /// Returns where a known number lies in a structure of `size` bytes, whose layout Rust does not promise.
    pub fn locate(&mut self, value: &Dyadic, bits: u32, address: u64, size: u64) -> Result<u64> {
        let (digits, step) = (self.digits(value, bits), self.step(bits));
        for offset in (0..=size - u64::from(bits / 8)).step_by(step as usize / 8) {
            if self.read_words(address + offset, bits / step, step)? == digits {
                return Ok(offset);
            }
        }
        bail!("a number is not in the structure that should hold it")
    }

    /// Runs another function of the same type, on known values, to prepare an argument.
    pub fn prepare(&mut self, operation: &str, arguments: &[u64]) -> Result<()> {
        self.machine.enter(&format!("{}_{operation}", self.case.prefix), arguments)?;
        self.machine.run()
    }

    /// Runs the function of the case, and shows each call and return to `watch`.
    pub fn run_watching(
        &mut self,
        arguments: &[u64],
        mut watch: impl FnMut(&mut Self, &Event) -> Result<()>,
    ) -> Result<()> {
        self.machine.fault = self.fault.clone();
        self.machine.enter(&self.case.function(), arguments)?;
        loop {
            let (address, flags, event) = (self.machine.pc, self.machine.flags, self.machine.step()?);
            self.history.push(((address, flags), Word::newest()));
            match event {
                Event::Next => {}
                Event::Finished => return Ok(()),
                Event::Undecided { .. } => bail!("{} branches on an operand", self.program.describe(address)),
                _ => watch(self, &event)?,
            }
        }
    }

    pub fn run(&mut self, arguments: &[u64]) -> Result<()> {
        self.run_watching(arguments, |_, _| Ok(()))
    }

    /// Fails unless the processor's widest vectors did the work. Otherwise a proof would say nothing about their kernel.
    pub fn expect_vectors(&self) -> Result<()> {
        let register = match self.case.features {
            Features::Avx2 => "ymm",
            Features::Ifma => "zmm",
            _ if self.program.isa == Isa::AArch64 && self.case.width < 64 => "v",
            _ => return Ok(()),
        };
        let mut ran =
            self.history.iter().filter_map(|((address, _), _)| self.program.instruction(*address).ok());
        let work: &[_] = match self.case.operation {
            "add_slice"
            | "sub_slice"
            | "reduce_slice"
            | "reduce_signed_slice"
            | "reduce_centered_slice"
            | "norm_of_slice" => &["vpsub", "sub"],
            _ => &["vpmul", "vpmadd52", "mul", "ml"],
        };
        let is_work = |name: &str| work.iter().any(|start| name.starts_with(start));
        ensure!(
            ran.any(|x| is_work(&x.mnemonic) && x.operands[0].starts_with(register)),
            "no vector kernel ran"
        );
        Ok(())
    }

    /// Proves that `result` meets its description, and has this relation to `input`.
    pub fn claim(&self, setting: &Setting, input: &Sum, result: &Number, relation: Relation) -> Result<()> {
        let test = || Problem::new(setting, input, result, relation).test();
        match search(setting, input, result, relation) {
            Ok(proved) => assert!(proved.is_of(setting, input, result, relation), "another claim was proved"),
            // A wrong result tells more than the facts that were missing.
            Err(error) if self.fault.is_none() => {
                return Err(test().err().into_iter().fold(error, |error, wrong| error.context(wrong)));
            }
            Err(error) => return Err(error),
        }
        // A planted fault that passes must be harmless, so try much harder to show that it is not.
        for _ in 0..if self.fault.is_some() { HARD_ROUNDS } else { 0 } {
            test().expect("a claim was proved, but is false");
        }
        Ok(())
    }

    /// Adds to a failure the instruction at which it got stuck. On success, returns what a fault could change.
    pub fn finish(self, outcome: Result<()>) -> Result<Vec<Site>> {
        let stuck =
            outcome.as_ref().err().and_then(|error| error.downcast_ref::<Stuck>()).map(|stuck| stuck.0);
        match stuck.and_then(|word| self.history.iter().find(|step| step.1 >= word).or(self.history.last())) {
            Some(&((address, _), _)) => {
                outcome.with_context(|| format!("near {}", self.program.describe(address)))?
            }
            None => outcome?,
        }
        let computed: Vec<Word> =
            Word::all().filter(|word| word.operation().operands().next().is_some()).collect();
        let count = |last: Word| computed.partition_point(|&word| word <= last);
        let steps = self.history.windows(2).filter(|steps| count(steps[0].1) < count(steps[1].1));
        let site = |(address, flags): Executed| Site {
            address,
            has_carries: [flags.carry, flags.overflow].map(|flag| flag.value().is_none()),
        };
        Ok(steps.map(|steps| site(steps[1].0)).collect())
    }
}
