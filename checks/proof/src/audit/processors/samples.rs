//! Chooses the instructions to compare.

use crate::machine::{Instruction, Isa, Program};
use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

/// How many different instructions of each form are compared.
const PER_FORM: usize = 3;

/// One instruction, or a Thumb `it` with those that it makes conditional.
pub struct Sample<'a> {
    pub program: &'a Program,
    pub address: u64,
    pub instructions: Vec<&'a Instruction>,
}

impl Sample<'_> {
    pub fn mnemonics(&self) -> impl Iterator<Item = &str> {
        self.instructions.iter().map(|instruction| instruction.mnemonic.as_str())
    }
}

impl Display for Sample<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.instructions.iter().map(ToString::to_string).collect::<Vec<_>>().join("; "))
    }
}

pub fn all(program: &Program) -> Vec<Sample<'_>> {
    let (mut instructions, mut samples) = (program.instructions().into_iter(), Vec::new());
    while let Some((address, first)) = instructions.next() {
        let is_block = program.isa == Isa::Thumb && first.mnemonic.starts_with("it");
        let rest = instructions.by_ref().take(if is_block { first.mnemonic.len() - 1 } else { 0 });
        // The data of a position-independent program may lie lower than Linux lets the runner map.
        let is_relative = first.operands.iter().any(|operand| operand.contains("[rip"));
        let address = address + if is_relative { 1 << 20 } else { 0 };
        samples.push(Sample {
            program,
            address,
            instructions: [first].into_iter().chain(rest.map(|(_, next)| next)).collect(),
        });
    }
    samples
}

/// Returns a few samples of each form, spread over the different texts that it has.
pub fn some_of_each_form(program: &Program) -> Vec<Sample<'_>> {
    let mut forms = BTreeMap::<String, BTreeMap<String, Sample>>::new();
    for sample in all(program) {
        let form = sample.instructions.iter().map(|instruction| form(instruction)).collect();
        forms.entry(form).or_default().insert(sample.to_string(), sample);
    }
    let spread = |texts: BTreeMap<_, _>| {
        let step = texts.len().div_ceil(PER_FORM);
        texts.into_values().step_by(step)
    };
    forms.into_values().flat_map(spread).collect()
}

/// Returns the mnemonic, the kind of each operand, and which operands are the same.
fn form(instruction: &Instruction) -> String {
    let Instruction { mnemonic, operands, .. } = instruction;
    let mut form = mnemonic.clone();
    for operand in operands {
        form += &format!(" {:?}", operands.iter().position(|other| other == operand));
        // The immediate of an x86 vector instruction is often a table or an order, so each is a
        // form of its own.
        if operand.starts_with("0x") && operands.iter().any(|other| other.contains("mm")) {
            form += operand;
            continue;
        }
        for piece in operand.split_inclusive(|character: char| !character.is_alphanumeric()) {
            let (word, mark) =
                piece.split_at(piece.trim_end_matches(|character: char| !character.is_alphanumeric()).len());
            form.extend([kind(word), mark]);
        }
    }
    form
}

/// Returns one name for all numbers, and one for all registers of a width.
fn kind(word: &str) -> &str {
    match word {
        _ if word.starts_with("0x") || word.parse::<u64>().is_ok() => "0",
        "rax" | "rcx" | "rdx" | "rbx" | "rsp" | "rbp" | "rsi" | "rdi" | "sl" | "fp" | "ip" => "r",
        "eax" | "ecx" | "edx" | "ebx" | "ebp" | "esi" | "edi" => "e",
        "al" | "dl" | "bl" | "bpl" | "sil" | "dil" => "l",
        _ if word.starts_with("r1") || word.starts_with("r8") || word.starts_with("r9") => {
            match word.chars().last() {
                Some('d') => "e",
                Some('w') => "ax",
                Some('b') => "l",
                _ => "r",
            }
        }
        _ => word.trim_end_matches(|character: char| character.is_ascii_digit()),
    }
}
