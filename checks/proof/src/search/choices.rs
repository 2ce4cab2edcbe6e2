//! Ties each bit that chooses between results to the remainder.
//!
//! Such a bit is one of three things: a bit of a difference modulo a power of two, the carry out of
//! a comparison of whole numbers, or the top bit of the estimate's fraction.

use super::factor::is_whole;
use super::quotient::Quotient;
use super::simplify::Simplifier;
use crate::algebra::{
    Atom, Dyadic, Elimination, Fact, Form, Interval, Kind, Problem, integer, remainder, two_to,
};

struct Bit {
    atom: Atom,
    /// Its weight, if the result shares the sum that it comes from.
    weight: Option<Dyadic>,
    /// If it is a carry: the numbers that go into its sum and come out of it.
    sides: Vec<Atom>,
}

pub struct Choices {
    bits: Vec<Bit>,
    /// How the decisions are made of those bits.
    logic: Vec<Fact>,
    result_bits: i64,
}

impl Choices {
    pub fn new(simplifier: &mut Simplifier, (result, result_bits): (Atom, i64)) -> Self {
        let (mut atoms, mut logic) = (Vec::new(), Vec::new());
        simplifier.decisions.iter().for_each(|&decision| take_apart(decision, &mut atoms, &mut logic));
        simplifier.weights.clear();
        if !atoms.is_empty() {
            simplifier.run(Elimination::new(result.into(), Some(two_to(result_bits))), false);
        }
        let bit =
            |atom| Bit { atom, weight: weight(atom, simplifier), sides: sides(atom, &simplifier.decisions) };
        Self { bits: atoms.into_iter().map(bit).collect(), logic, result_bits }
    }

    /// Returns a remainder that the code keeps in more bits than the result has, and how many.
    pub fn widest_remainder(&self, problem: &Problem) -> Option<(Atom, i64)> {
        let (input, n) = (problem.input().samples(), problem.modulus().samples());
        let is_remainder = |side: &Atom| {
            side.samples().iter().enumerate().all(|(i, x)| (x - &input[i]).centered(&n[i]).is_zero())
        };
        let sides = self.bits.iter().flat_map(|bit| bit.sides.iter().copied()).filter(is_remainder);
        sides
            .map(|side| (side, width(side)))
            .max_by_key(|side| side.1)
            .filter(|side| side.1 > self.result_bits)
    }

    pub fn facts(&self, simplifier: &mut Simplifier, problem: &Problem, quotient: &Quotient) -> Vec<Fact> {
        let (mut facts, decisions) = (self.logic.clone(), simplifier.decisions.clone());
        let is_lazy =
            problem.modulus().as_constant().is_some_and(|n| problem.input().range().width() < n.shifted(8));
        for bit in &self.bits {
            simplifier.decisions = decisions.iter().copied().filter(|&earlier| earlier < bit.atom).collect();
            // For any `n`, a bit that shares a sum with the result is no part of the estimate.
            let may_be_fraction = bit.weight.is_none() || problem.inverse().is_none();
            if may_be_fraction && let Some(fraction) = as_fraction(bit.atom, problem, quotient) {
                facts.extend(quotient.refine(&fraction, problem, simplifier));
            }
            let mut as_bit_of_remainder = |weight: &Dyadic| {
                let start = Form::from(quotient.remainder) - Form::from(bit.atom) * weight.clone();
                let found = simplifier.facts(start, Some(weight.shifted(1)));
                (found.iter().all(|fact| fact.range().width() < *weight), found)
            };
            let found = match &bit.weight {
                Some(weight) => Some(as_bit_of_remainder(weight)),
                // A lazy value has spare bits above the result, and its sign is the top one.
                None if is_lazy => {
                    (0..64).map(|i| as_bit_of_remainder(&two_to(self.result_bits + i))).find(|x| x.0)
                }
                None => None,
            };
            if let Some((is_enough, found)) = found {
                facts.extend(found);
                if is_enough {
                    continue;
                }
            }
            facts.extend(compare(bit, simplifier, quotient));
        }
        simplifier.decisions = decisions;
        facts
    }
}

/// Follows a Boolean function of bits down to those bits.
fn take_apart(atom: Atom, bits: &mut Vec<Atom>, logic: &mut Vec<Fact>) {
    match &*atom.kind() {
        Kind::Product(factors) => factors.iter().for_each(|&factor| take_apart(factor, bits, logic)),
        Kind::Name(form) if is_logic(form) => {
            logic.extend(Fact::definition(atom));
            form.variables().iter().for_each(|term| take_apart(term.0, bits, logic));
        }
        _ if !bits.contains(&atom) => bits.push(atom),
        _ => {}
    }
}

/// Returns whether a form is made of bits, and is not a pair of carries of one sum.
fn is_logic(form: &Form) -> bool {
    let atoms = || form.variables().iter().map(|term| term.0);
    let is_product = |atom: Atom| match &*atom.kind() {
        Kind::Name(form) => is_logic(form),
        kind => matches!(kind, Kind::Product(_)),
    };
    atoms().flat_map(Atom::factors).all(Atom::has_two_values)
        && (atoms().any(is_product) || atoms().count() == 1)
}

/// Follows a bit down to an atom whose weight in the result is known.
fn weight(bit: Atom, simplifier: &Simplifier) -> Option<Dyadic> {
    let (mut elimination, mut limit) = (Elimination::new(bit.into(), Some(integer(2))), None);
    for _ in 0..200 {
        let (atom, coefficient) = elimination.newest(limit)?;
        let ratio = simplifier.weights.get(&atom).and_then(|weight| weight.checked_div(&coefficient));
        if let Some(ratio) =
            ratio.filter(|x| atom < bit && x.bit_len() == x.trailing_zeros() + 1 && x.is_integer())
        {
            return Some(two_to(ratio.trailing_zeros()));
        }
        elimination.substitute(atom);
        limit = Some(atom);
    }
    None
}

/// Follows a carry down its chain, and gathers the words that it adds and the words that it subtracts.
fn sides(bit: Atom, decisions: &[Atom]) -> Vec<Atom> {
    let (mut elimination, mut limit, mut sides) =
        (Elimination::new(bit.into(), None), None, [vec![], vec![]]);
    while let Some((atom, coefficient)) = elimination.newest(limit) {
        limit = Some(atom);
        if let Kind::Floor(form, bits) = &*atom.kind()
            && atom.range().as_point().is_none()
        {
            if atom != bit && decisions.contains(&atom) {
                continue;
            }
            let word = remainder(form, *bits) * coefficient.shifted(-i64::from(*bits));
            let sign = if coefficient.is_negative() { -1 } else { 1 };
            sides[usize::from(sign < 0)].extend((word * integer(sign)).terms().iter().cloned());
        }
        elimination.substitute(atom);
    }
    let sides = sides.map(Form::from_iter).into_iter().filter(|side| side.as_constant().is_none());
    sides.map(|side| Atom::name(side.clone() * two_to(-side.trailing_zeros()))).collect()
}

fn width(side: Atom) -> i64 {
    side.range().width().bit_len()
}

/// Returns how a carry depends on the sides of its sum, and how they depend on the remainder.
fn compare(bit: &Bit, simplifier: &mut Simplifier, quotient: &Quotient) -> Vec<Fact> {
    let (mut facts, mut sum) = (Vec::new(), Form::from(bit.atom));
    for &side in &bit.sides {
        facts.extend(simplifier.facts(Form::from(side) - quotient.remainder, Some(two_to(width(side)))));
    }
    // The weight of each side in the bit is that of the remainder of its top floor.
    let bound = |simplifier: &mut Simplifier, sum: &Form| {
        simplifier
            .run(Elimination::new(sum.clone(), None), true)
            .iter()
            .map(|x| x.conclude(is_whole).0)
            .collect::<Vec<_>>()
    };
    let error = |facts: &[Fact]| facts.iter().map(|fact| fact.range().width()).max().unwrap();
    let mut best = bound(simplifier, &sum);
    for &side in &bit.sides {
        let term = Form::from(side) * two_to(-width(side));
        for candidate in [sum.clone() + term.clone(), sum.clone() - term] {
            let found = bound(simplifier, &candidate);
            if error(&found) < error(&best) {
                (sum, best) = (candidate, found);
                break;
            }
        }
    }
    facts.extend(best);
    facts
}

/// Returns the fraction of `n`, 0 or 1/2, that a bit seems to show the remainder to have reached.
fn as_fraction(bit: Atom, problem: &Problem, quotient: &Quotient) -> Option<Form> {
    let half = (Form::from(bit) - bit.range().low.clone()) * two_to(-1);
    let n = problem.modulus();
    [half.clone(), -half + two_to(-1)].into_iter().find(|fraction| {
        let (rests, ns) = ((Form::from(quotient.remainder) - fraction * n).samples(), n.samples());
        // The remainder that was found may have had its last subtraction already.
        [0, -4].into_iter().any(|quarters| {
            let window = Interval { low: integer(quarters), high: integer(quarters + 3) };
            rests.iter().zip(&ns).all(|(rest, n)| window.scaled(&n.shifted(-2)).has(rest))
        })
    })
}
