//! An instruction, as `objdump` writes it. Each processor's model parses the operands for itself.

use super::Isa;
use anyhow::{Result, ensure};
use std::fmt::{self, Display, Formatter};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instruction {
    pub mnemonic: String,
    /// The text of each operand. The target of a direct jump is an address in hexadecimal, after `0x`.
    pub operands: Vec<String>,
    /// The encoding, in the order of memory. It is empty if the instruction was made from text alone.
    pub bytes: Vec<u8>,
}

impl Instruction {
    /// Reads what `objdump` or `Display` writes. The syntax for x86 is Intel's.
    pub fn parse(isa: Isa, text: &str) -> Result<Self> {
        let comment = match isa {
            Isa::X86_64 => "#",
            Isa::AArch64 => "//",
            Isa::Thumb => "@",
        };
        let text = text.split_once(comment).map_or(text, |(code, _)| code).trim();
        let (text, has_target) = text.split_once(" <").map_or((text, false), |(code, _)| (code, true));
        // This note on the encoding does not change the meaning.
        let text = text.trim_start_matches("{evex} ");
        ensure!(!text.is_empty(), "an empty instruction");

        let (mut mnemonic, mut rest) = first_word(text);
        // Prefixes that only lengthen a `nop` mean nothing. Any other stays, and so has no model.
        while matches!(mnemonic, "data16" | "cs") && rest.contains("nop") {
            (mnemonic, rest) = first_word(rest);
        }
        let mut operands = split_operands(rest);
        if let (true, Some(target)) = (has_target, operands.last_mut()) {
            target.insert_str(0, "0x");
        }
        Ok(Self { mnemonic: mnemonic.to_owned(), operands, bytes: Vec::new() })
    }
}

impl Display for Instruction {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(format!("{} {}", self.mnemonic, self.operands.join(", ")).trim_end())
    }
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

/// Splits at the commas that are outside all brackets.
fn split_operands(text: &str) -> Vec<String> {
    let mut depth = 0;
    let is_separator = |character| {
        depth += i32::from(matches!(character, '[' | '{')) - i32::from(matches!(character, ']' | '}'));
        character == ',' && depth == 0
    };
    text.split(is_separator).map(str::trim).filter(|operand| !operand.is_empty()).map(str::to_owned).collect()
}

/// Parses a decimal or hexadecimal number. A negative one comes back in two's complement.
pub fn number(text: &str) -> Option<u64> {
    match (text.strip_prefix('-'), text.strip_prefix("0x")) {
        (Some(magnitude), _) => number(magnitude).map(u64::wrapping_neg),
        (_, Some(digits)) => u64::from_str_radix(digits, 16).ok(),
        _ => text.parse().ok(),
    }
}

/// Parses the name of a register such as `xmm3`: the prefix, then a number below `count`.
pub fn numbered(text: &str, prefix: &str, count: usize) -> Option<usize> {
    text.strip_prefix(prefix)?.parse().ok().filter(|&number| number < count)
}
