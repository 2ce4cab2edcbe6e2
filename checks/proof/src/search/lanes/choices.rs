//! Shows that a choice adds a multiple of `q` to a sum, and finds the range that it leaves.
//!
//! It may be spelled as a minimum, a blend, a mask or logic on sign bits. Z3 gets its whole translation, but
//! only from the settled words on. Their ranges are rounded, so that most lanes and layers ask the same question.

use super::congruence::opened;
use super::{Role, fractions};
use crate::algebra::{Atom, Dyadic, Elimination, Fact, Form, Interval, Kind, Translator, integer, two_to};
use crate::machine::word::{Operation, Word, cone};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// More words that depend on a comparison mean that an earlier choice was not understood.
const MOST_WORDS: usize = 100;

/// Returns whether the word now has a range, and is a sum of settled words and a multiple of `q`.
pub fn settle(translator: &mut Translator, word: Word, roles: &FxHashMap<Word, Role>, q: &Dyadic) -> bool {
    let (bits, mut local) = (word.bits(), translator.scratch());
    let is_cut =
        |x: Word| x != word && (roles[&x] == Role::Settled || x.bits() == bits && is_fraction(x, roles));
    let words = cone(&[word], is_cut);
    if words.iter().filter(|x| roles.get(x) == Some(&Role::Choice)).count() > MOST_WORDS {
        return false;
    }
    let (mut terms, mut fractions) = (Vec::new(), Vec::new());
    for &cut in words.iter().filter(|&&x| is_cut(x)) {
        if roles[&cut] == Role::Settled {
            let range = rounded(&translator.congruent(cut).range(), cut.bits(), q);
            terms.push(translator.copy_to(&mut local, cut, true, &range));
            continue;
        }
        // For a signed comparison, the top bit may have been flipped on the way.
        let is_flipped = translator.residue(cut).coefficient(Atom::ONE).bit_len() == bits.into();
        for x in is_flipped.then(|| cut ^ Word::constant(1u128 << (bits - 1), bits)).into_iter().chain([cut])
        {
            fractions.push(translator.copy_to(&mut local, x, false, &Interval::unsigned(bits)));
        }
    }

    let value = local.exact(word);
    let base = linear_part(&value, &terms);
    // Without those, the word has the mask of one sum and the value of another. A later word will join them.
    let Some(twins) = twins(&terms, &base, q) else { return false };
    let mut facts = [definitions(&value), twins].concat();
    // Möller and Granlund's division works on a modulus that is shifted to fill the word.
    let spare = i64::from(bits) - q.bit_len();
    let shifted = q.shifted(value.samples().iter().map(Dyadic::trailing_zeros).fold(spare, i64::min));
    facts.extend(terms.iter().flat_map(|&term| fractions::facts(term, &fractions, bits, &shifted, q)));
    if value == base {
        // The real ranges decide the choice, though the rounded ones do not.
        facts.extend(terms.iter().filter_map(|&term| Fact::definition(term)));
    }

    let constants = words.iter().filter_map(|x| x.value().filter(|_| x.bits() >= bits)).map(integer);
    let limits: BTreeSet<Dyadic> = constants
        .flat_map(|x| [&two_to(bits) - &x, x])
        .filter(|x| x.centered(q).is_zero())
        .chain((1..=4).map(|k| q * &integer(k)))
        .chain([shifted.clone(), &base.range().high + &integer(1), two_to(bits)])
        .filter(|limit| *limit <= two_to(bits) && value.samples().iter().all(|x| x < limit))
        .collect();
    let mut claims =
        limits.iter().flat_map(|limit| [(Interval::below(limit), &shifted), (Interval::below(limit), q)]);
    claims.any(|(range, step)| translator.settle(&mut local, word, (&base, step), &range, &facts).is_ok())
}

/// Returns whether a word may be the fraction of an estimate: it is made of products alone.
fn is_fraction(word: Word, roles: &FxHashMap<Word, Role>) -> bool {
    match word.operation() {
        Operation::Add(x, y) | Operation::Sub(x, y) => [x, y].iter().all(|x| roles[x] == Role::Product),
        Operation::And(..) | Operation::Or(..) | Operation::Xor(..) => false,
        _ => roles[&word] == Role::Product,
    }
}

/// Relates each term that is only compared to one in the `base` that stands for the same residue, if each has one.
fn twins(terms: &[Atom], base: &Form, q: &Dyadic) -> Option<Vec<Fact>> {
    let relate = |&term: &Atom| {
        let mut differences = base.variables().iter().map(|other| Form::from(term) - other.0);
        let multiple = differences.find(|x| x.samples().iter().all(|x| x.centered(q).is_zero()))?;
        Some(opened(Elimination::new(multiple, None), q).conclude(|_| true).0)
    };
    terms.iter().filter(|&&term| base.coefficient(term).is_zero()).map(relate).collect()
}

/// Widens a range to end just inside multiples of `q`, but not past the ends of a word if it is within those.
fn rounded(range: &Interval, bits: u32, q: &Dyadic) -> Interval {
    let (low, high) = (&range.low.div_floor(q) * q, &(&range.high.div_floor(q) * q) + &(q - &integer(1)));
    let (wider, word) = (Interval { low, high }, Interval::unsigned(bits));
    if range.is_within(&word) { wider.intersect(&word) } else { wider }
}

/// Returns the part of a form that is linear in some atoms, once all wraps and choices are dropped.
fn linear_part(form: &Form, terms: &[Atom]) -> Form {
    let (mut elimination, mut limit) = (Elimination::new(form.clone(), None), None);
    while let Some((atom, _)) = elimination.newest(limit) {
        if matches!(*atom.kind(), Kind::Name(_) | Kind::Remainder(..)) {
            elimination.substitute(atom);
        }
        limit = Some(atom);
    }
    elimination.rest().variables().iter().filter(|term| terms.contains(&term.0)).cloned().collect()
}

/// Returns the definitions of the atoms behind a form, down to the copies.
pub fn definitions(form: &Form) -> Vec<Fact> {
    let (mut atoms, mut facts, mut i) =
        (Vec::from_iter(form.variables().iter().map(|term| term.0)), Vec::new(), 0);
    while let Some(&atom) = atoms.get(i) {
        let fact = Fact::definition(atom).filter(|_| !matches!(*atom.kind(), Kind::Near(..)));
        let parts = fact.iter().flat_map(|fact| fact.form().variables()).map(|term| term.0);
        for part in parts.chain(atom.factors()) {
            if !atoms.contains(&part) {
                atoms.push(part);
            }
        }
        facts.extend(fact);
        i += 1;
    }
    facts
}
