//! Follows the lanes of a transform, which hold small multiples of a constant modulus `q`.
//!
//! Each small sum gets an atom of its own, and a range. Each choice is shown to add only a multiple of `q`.
//! If no range passes the width of a lane, the translation of each output has no floors but those that
//! are multiplied by `q`.

mod carries;
mod choices;
mod congruence;
mod fractions;
mod halves;
mod ranges;
mod residues;

pub use choices::definitions;
pub use congruence::{expanded, modulo, opened};

use super::Stuck;
use crate::algebra::{Translator, integer};
use crate::machine::word::{Operation, Word, cone};
use anyhow::{Result, anyhow};
use rustc_hash::FxHashMap;

/// The most atoms that are replaced to bound one sum.
const MOST_STEPS: usize = 40;

/// No sum that is understood has more terms.
const MOST_TERMS: usize = 200;

/// What the search knows of a word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    /// An input, or the end of a product or of a choice. Its range says all that later choices need.
    Settled,
    /// Made from settled words and constants by sums.
    Sum,
    /// Made from those, and from the outcome of a comparison.
    Choice,
    /// Part of a product that has not been reduced yet.
    Product,
}

/// Translates all that the outputs are made from, oldest first.
pub fn bound(translator: &mut Translator, outputs: &[Word], q: u64) -> Result<()> {
    let (bits, words) = (outputs[0].bits(), cone(outputs, |_| false));
    let (residues, q) = (residues::find(&words, bits, q), integer(q));
    let factors = halves::factors(&words, bits);
    let mut roles: FxHashMap<Word, Role> = FxHashMap::default();
    translator.hints.joins_increments = true;
    for word in words {
        let inherited = word.operation().operands().map(|x| roles[&x]).fold(Role::Sum, Role::max);
        let mut role = match word.operation() {
            Operation::Unknown(_) => Role::Settled,
            Operation::Mul(..) => Role::Product,
            Operation::Slice(..) if word.bits() == 1 => Role::Choice,
            _ => inherited,
        };
        if word.bits() == 1 {
            carries::recognise(translator, word, bits, &roles);
        } else if role == Role::Product {
            carries::recognise_increment(translator, word);
        }
        let is_sum = |word: Word| matches!(word.operation(), Operation::Add(..) | Operation::Sub(..));
        let is_settled = match word.operation() {
            _ if role == Role::Choice && residues.contains(&word) => {
                choices::settle(translator, word, &roles, &q)
            }
            // A remainder modulo a shifted modulus is shifted back.
            Operation::Slice(whole, 1..) => {
                roles[&whole] == Role::Settled && residues.contains(&word.resize(bits))
            }
            // IFMA keeps only 52 bits of a sum.
            Operation::Slice(sum, 0) if is_sum(sum) && !factors.contains(&sum) && word.bits() > bits / 2 => {
                ranges::name(translator, word, &q) && role == Role::Product
            }
            _ => {
                is_sum(word)
                    && word.bits() == bits
                    && ranges::name(translator, word, &q)
                    && role == Role::Product
            }
        };
        if is_settled {
            role = Role::Settled;
        }
        if bits == 64 && role == Role::Product && is_sum(word) && word.bits() == bits {
            halves::recognise(translator, word, &roles);
        }
        if factors.contains(&word) {
            translator.freeze(word);
        }
        // From here on, each layer would double the forms.
        if is_sum(word) && word.bits() == bits && translator.residue(word).terms().len() > MOST_TERMS {
            return Err(anyhow!("a product may not be reduced").context(Stuck(word)));
        }
        roles.insert(word, role);
    }
    Ok(())
}
