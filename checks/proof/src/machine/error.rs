//! The errors that a caller may want to tell apart from the rest, by `downcast_ref`.

use super::word::Word;
use anyhow::Result;
use std::fmt::{self, Display, Formatter};

/// The program called this function, which panics.
#[derive(Debug)]
pub struct Panic(pub String);

impl Panic {
    /// Tells by its name whether a function panics.
    /// One that this misses still fails, at its first system call.
    pub(super) fn starts_in(function: &str) -> bool {
        ["panic", "_fail", "begin_unwind"].iter().any(|part| function.contains(part))
    }
}

impl Display for Panic {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "the program panics, in {}", self.0)
    }
}

impl std::error::Error for Panic {}

/// A use of a word that the machine can follow only if the word is a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Address,
    Target,
    Count,
    Index,
    Division,
}

/// A word in that role depends on an unknown.
#[derive(Debug)]
pub struct NotConstant {
    pub word: Word,
    pub role: Role,
}

impl Display for NotConstant {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self.role {
            Role::Address => "an address is not constant",
            Role::Target => "the target of a jump is not constant",
            Role::Count => "a shift count or a length is not constant",
            Role::Index => "an index is not constant",
            Role::Division => "an operand of a division is not constant",
        })
    }
}

impl std::error::Error for NotConstant {}

impl Role {
    /// Returns the value of a word of at most 64 bits that is used in this role.
    pub(super) fn constant(self, word: Word) -> Result<u64> {
        Ok(word.value().ok_or(NotConstant { word, role: self })?.try_into()?)
    }
}
