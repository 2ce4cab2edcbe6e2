//! Drives eliminations until only whole inputs are left.

use super::factor::{Factored, digit_and_rest, is_whole, products};
use super::groups;
use crate::algebra::{Atom, Dyadic, Elimination, Fact, Form, Kind, Problem, integer, two_to};
use crate::machine::word::Word;
use rustc_hash::{FxHashMap, FxHashSet};
use std::time::Instant;

/// What an atom is made from, without any product of digits. The last is for all other atoms.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Modulus,
    Reciprocal,
    Operand,
    Computed,
}

pub struct Simplifier {
    /// From then on, every elimination ends at once, and so the proof fails.
    pub deadline: Instant,
    /// An elimination that meets one of these bits goes on once for each of its values.
    pub decisions: Vec<Atom>,
    /// The coefficient that each atom had when it was first replaced.
    pub weights: FxHashMap<Atom, Dyadic>,
    modulus: Option<Atom>,
    /// Whether the code is short enough for a search among groups of floors.
    has_short_numbers: bool,
    premises: Vec<Fact>,
    sources: FxHashMap<Atom, Source>,
    examined: FxHashSet<Atom>,
    estimates: FxHashMap<Form, Fact>,
    /// The heaviest floor that looked constant, and could not be shown to be.
    suspect: Option<(i64, Atom)>,
}

impl Simplifier {
    pub fn new(problem: &Problem, deadline: Instant) -> Self {
        // A bound such as x < 2^e·n also bounds x/n.
        if let Some(inverse) = problem.inverse() {
            for premise in problem.premises().iter().map(|premise| premise.times(&inverse.into())) {
                let ratios = premise.form().variables().iter().filter(|term| term.0 != inverse);
                ratios.for_each(|term| premise.narrow(term.0));
            }
        }
        let (decisions, weights, sources, examined, estimates) = Default::default();
        let (modulus, premises) = (problem.modulus().only_atom(), problem.premises().to_vec());
        let has_short_numbers = problem.modulus().range().high.bit_len() <= 64;
        Self {
            deadline,
            decisions,
            weights,
            modulus,
            has_short_numbers,
            premises,
            sources,
            examined,
            estimates,
            suspect: None,
        }
    }

    /// Returns the likeliest place of a dropped carry.
    pub fn suspect(&self) -> Option<Word> {
        self.suspect?.1.origin()
    }

    fn source(&mut self, atom: Atom) -> Source {
        if let Some(&known) = self.sources.get(&atom) {
            return known;
        }
        let parts: Vec<Atom> = match atom.definition() {
            Some((form, _)) => form.variables().iter().rev().map(|term| term.0).collect(),
            None => atom.factors(),
        };
        let mut source = match &*atom.kind() {
            Kind::Free(_) if Some(atom) == self.modulus => return Source::Modulus,
            Kind::Free(_) => return Source::Operand,
            Kind::Inverse(_) => return Source::Reciprocal,
            Kind::Product(_) if !is_whole(atom) => Source::Computed,
            _ => Source::Modulus,
        };
        for part in parts {
            if source < Source::Computed {
                source = source.max(self.source(part));
            }
        }
        self.sources.insert(atom, source);
        source
    }

    /// Returns a bound on a form less some whole inputs, for each case of the decisions that it depends on.
    pub fn facts(&mut self, form: Form, modulus: Option<Dyadic>) -> Vec<Fact> {
        let cases = self.run(Elimination::new(form, modulus), true);
        cases.iter().map(|case| case.conclude(is_whole).0).collect()
    }

    /// Goes on until no term can be replaced. Without `floors`, it replaces only what is exact.
    pub fn run(&mut self, mut elimination: Elimination, floors: bool) -> Vec<Elimination> {
        // The products of digits that have been dealt with. Those that are still there are the ones that
        // the code skips, which count as errors, and those of a quotient and `n`.
        let mut settled = FxHashSet::default();
        while Instant::now() < self.deadline {
            if let Some(bit) = self.replace_atoms(&mut elimination, floors, &settled) {
                let case = |value: &Dyadic| {
                    let mut case = elimination.clone();
                    case.assume(bit, value.clone());
                    self.run(case, floors)
                };
                return [&bit.range().low, &bit.range().high].map(case).concat();
            }
            let is_open = |term: &&(Atom, Dyadic)| {
                floors && digit_and_rest(term.0).is_some() && !settled.contains(&term.0)
            };
            let open: Form = elimination.rest().terms().iter().filter(is_open).cloned().collect();
            if open.terms().is_empty() {
                break;
            }
            settled.extend(open.terms().iter().map(|term| term.0));
            for product in products(&open) {
                settled.extend((&product.left * &product.right).terms().iter().map(|term| term.0));
                self.replace_factor(&product).inspect(|fact| elimination.apply(fact));
            }
        }
        vec![elimination]
    }

    /// Makes one pass from the newest atom down, unless it meets an open decision, which it returns.
    fn replace_atoms(
        &mut self,
        elimination: &mut Elimination,
        floors: bool,
        settled: &FxHashSet<Atom>,
    ) -> Option<Atom> {
        // While a product is open, its digits and all slices of inputs must stay, or they would not cancel.
        let (mut limit, mut held) = (None, FxHashSet::default());
        while let Some((atom, coefficient)) = elimination.newest(limit) {
            let (factors, is_open) = (atom.factors(), |atom: &Atom| elimination.known_value(*atom).is_none());
            if let Some(bit) =
                factors.iter().copied().filter(is_open).find(|bit| self.decisions.contains(bit))
            {
                return Some(bit);
            }
            let is_held = held.contains(&atom) || !held.is_empty() && self.source(atom) < Source::Computed;
            if matches!(*atom.kind(), Kind::Floor(..)) && !is_held && is_open(&atom) && atom.looks_constant()
            {
                self.examine(atom, &coefficient);
            }
            let is_known = !factors.iter().all(is_open);
            let is_exact = !matches!(*atom.kind(), Kind::Floor(..) | Kind::Near(..));
            if is_known || (is_exact || floors) && factors.len() == 1 && !is_held {
                self.weights.entry(atom).or_insert(coefficient);
                elimination.substitute(atom);
            } else if floors && digit_and_rest(atom).is_some() && !settled.contains(&atom) {
                held.extend(factors.iter().copied());
            }
            // What replaces a product with a known factor may be a new atom.
            limit = if is_known && factors.len() > 2 { None } else { Some(atom) };
        }
        None
    }

    /// Runs an elimination of its own, with no cases.
    pub fn run_aside(&mut self, form: Form, modulus: Option<Dyadic>) -> Elimination {
        self.resume_aside(Elimination::new(form, modulus), true)
    }

    pub fn resume_aside(&mut self, elimination: Elimination, floors: bool) -> Elimination {
        let outer = (std::mem::take(&mut self.weights), std::mem::take(&mut self.decisions));
        let elimination = self.run(elimination, floors).remove(0);
        (self.weights, self.decisions) = outer;
        elimination
    }

    fn narrow(&mut self, atom: Atom) {
        let elimination = self.run_aside(atom.into(), None);
        elimination.conclude(|_| false).0.narrow(atom);
        // A bound on an input in terms of `n` may say more than their two ranges.
        for premise in &self.premises {
            let Some((input, sign)) = premise.form().variables().last() else { continue };
            let mut elimination = elimination.clone();
            elimination.apply(&premise.times(&(&elimination.rest().coefficient(*input) * sign).into()));
            elimination.conclude(|_| false).0.narrow(atom);
        }
    }

    /// Narrows the atoms that have fewer values than intervals give them, where that would change the
    /// translation: bits that seem to have a third value, and signs that never change. Returns whether it did.
    pub fn sharpen(&mut self, atoms: impl Iterator<Item = Atom>) -> bool {
        let mut changed = false;
        for atom in
            atoms.collect::<Vec<_>>().into_iter().filter(|atom| matches!(*atom.kind(), Kind::Floor(..)))
        {
            let (range, samples) = (atom.range(), atom.samples());
            let spread = samples.iter().max().unwrap() - samples.iter().min().unwrap();
            let is_bit = self.modulus.is_none() && range.width() == integer(2) && spread == integer(1);
            let is_sign =
                range.low.is_negative() && atom.looks_constant() && self.source(atom) == Source::Operand;
            if is_bit || is_sign {
                self.narrow(atom);
                changed |= atom.range() != range;
            }
        }
        changed
    }

    /// Tries to show that a floor is as constant as it looks. That makes a dropped carry harmless.
    fn examine(&mut self, floor: Atom, coefficient: &Dyadic) {
        if self.examined.insert(floor) {
            self.narrow(floor);
        }
        if floor.looks_constant() {
            self.suspect = self.suspect.max(Some((coefficient.bit_len(), floor)));
        }
    }

    /// Returns a fact that replaces one factor of a product with whole inputs. A quotient is left to cancel.
    fn replace_factor(&mut self, Factored { scale, left, right }: &Factored) -> Option<Fact> {
        let scaled = |form: Form| form * scale.clone();
        if left == right {
            // With `u − a` bounded, so is `u² − a² = (u − a)·(u + a)`.
            let fact = self.estimate(left);
            return Some(fact.times(&scaled(left.clone() * integer(2) - fact.form().clone())));
        }
        // Digits of `n` go first, which leaves a quotient alone. Those of the reciprocal go last: their
        // error is multiplied by the other factor, whose range is sharper once it is whole.
        let mut rank = |form: &Form| {
            let source = form.terms().iter().map(|term| self.source(term.0)).max();
            (source == Some(Source::Modulus), !form.terms().iter().all(|term| is_whole(term.0)), source)
        };
        let (first, second) = if rank(left) > rank(right) { (left, right) } else { (right, left) };
        if first.terms().iter().all(|term| is_whole(term.0)) {
            return None;
        }
        Some(self.estimate(first).times(&scaled(second.clone())))
    }

    /// Returns a bound on some weighted digits, less the whole inputs that they approximate.
    ///
    /// Code need not compute the top of a number, so the bound may hold only modulo the span of the digits.
    pub fn estimate(&mut self, digits: &Form) -> Fact {
        self.estimate_modulo(digits, span(digits))
    }

    pub fn estimate_modulo(&mut self, digits: &Form, span: Dyadic) -> Fact {
        if let Some(known) = self.estimates.get(digits) {
            return known.clone();
        }
        let mut bound = |modulus: Option<Dyadic>| self.run_aside(digits.clone(), modulus).conclude(is_whole);
        let (mut fact, count) = bound(Some(span.clone()));
        let is_sharp = |fact: &Fact| fact.range().width() <= integer(4);
        if !is_sharp(&fact) || count.is_some_and(|count| count.range().as_point().is_none()) {
            let exact = bound(None).0;
            if is_sharp(&exact) || exact.range().width() <= fact.range().width() {
                fact = exact;
            }
        }
        if !is_sharp(&fact)
            && self.has_short_numbers
            && let Some(start) = groups::without_heavy_floors(self, digits.clone(), &span, &integer(2))
        {
            fact = Some(self.resume_aside(start, true).conclude(is_whole).0).filter(is_sharp).unwrap_or(fact);
        }
        self.estimates.insert(digits.clone(), fact.without_constant_atoms());
        self.estimates[digits].clone()
    }
}

/// Returns the weight that the next digit would have.
pub fn span(digits: &Form) -> Dyadic {
    let mut weights: Vec<i64> = digits.variables().iter().map(|term| term.1.trailing_zeros()).collect();
    weights.sort_unstable();
    weights.dedup();
    match weights[..] {
        [.., second, top] => two_to(2 * top - second),
        _ => two_to(digits.range().width().bit_len()),
    }
}
