//! Writes claims about forms, and about words, as problems for Z3.

use super::z3::refute;
use super::{Atom, Dyadic, Fact, Form, Kind, integer, two_to};
use crate::machine::word::{Operation, Word, cone};
use anyhow::Result;
use rustc_hash::FxHashMap;

/// A statement about integer forms.
pub enum Formula {
    AtLeastZero(Form),
    Zero(Form),
    /// The form, whose coefficients are integers, is a multiple of the number.
    Multiple(Form, Dyadic),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

/// Numbers the atoms in the order of their first use, so that problems of one shape have one text.
#[derive(Default)]
struct Printer(Vec<Atom>);

fn numeral(x: &Dyadic) -> String {
    if x.is_negative() { format!("(- {})", numeral(&-x)) } else { x.to_integer().to_string() }
}

impl Printer {
    fn atom(&mut self, atom: Atom) -> String {
        assert!(atom.is_integer(), "a fact for the solver has a fraction in it");
        if let Some(value) = atom.range().as_point() {
            return numeral(value);
        } else if !self.0.contains(&atom) {
            self.0.push(atom);
        }
        format!("x{}", self.0.iter().position(|&known| known == atom).unwrap())
    }

    /// Compares a form with 0, after scaling it to whole coefficients.
    fn compare(&mut self, relation: &str, form: &Form) -> String {
        format!("({relation} {} 0)", self.sum(&(form.clone() * two_to(-form.trailing_zeros()))))
    }

    fn sum(&mut self, form: &Form) -> String {
        let terms = form
            .terms()
            .iter()
            .map(|(atom, factor)| format!(" (* {} {})", numeral(factor), self.atom(*atom)));
        format!("(+ 0 0{})", terms.collect::<String>())
    }

    fn formula(&mut self, formula: &Formula) -> String {
        let mut each =
            |parts: &[Formula]| parts.iter().map(|x| self.formula(x)).collect::<Vec<_>>().join(" ");
        match formula {
            Formula::All(parts) => format!("(and true {})", each(parts)),
            Formula::Any(parts) => format!("(or false {})", each(parts)),
            Formula::AtLeastZero(form) => self.compare(">=", form),
            Formula::Zero(form) => self.compare("=", form),
            Formula::Multiple(form, step) => format!("(= (mod {} {}) 0)", self.sum(form), numeral(step)),
        }
    }

    fn fact(&mut self, fact: &Fact) -> String {
        let case = fact.case().iter().map(|(atom, value)| Formula::Zero(Form::from(*atom) - value.clone()));
        let bounds = match fact.range().as_point() {
            Some(value) => Formula::Zero(fact.form().clone() - value.clone()),
            None => Formula::All(fact.sides().map(|side| Formula::AtLeastZero(side.form().clone())).into()),
        };
        format!("(assert (=> {} {}))\n", self.formula(&Formula::All(case.collect())), self.formula(&bounds))
    }

    /// Says what a product is, if a factor has two values. Other products are only bounded, which keeps the problem linear.
    fn product(&mut self, atom: Atom) -> String {
        let Kind::Product(factors) = &*atom.kind() else { return String::new() };
        let Some(i) = factors.iter().position(|factor| factor.has_two_values()) else { return String::new() };
        let (rest, low) =
            (Atom::product(&[&factors[..i], &factors[i + 1..]].concat()), &factors[i].range().low);
        let cases = [low.clone(), low + &integer(1)].map(|value| {
            let form = Form::from(atom) - Form::from(rest) * value.clone();
            self.fact(&Fact::new(form, Default::default(), vec![(factors[i], value)]))
        });
        cases.concat()
    }
}

/// Succeeds only if the facts, with the ranges of their atoms, imply the claim.
pub(super) fn prove(facts: &[Fact], claim: &Formula) -> Result<()> {
    // So the facts do not contradict each other, which would prove anything.
    assert!(facts.iter().all(Fact::holds_on_samples), "a real input contradicts a fact");
    let mut printer = Printer::default();
    let mut assertions: String = facts.iter().map(|fact| printer.fact(fact)).collect();
    assertions += &format!("(assert (not {}))\n", printer.formula(claim));
    let (mut declarations, mut i) = (String::new(), 0);
    while let Some(&atom) = printer.0.get(i) {
        let (low, high) = (numeral(&atom.range().low), numeral(&atom.range().high));
        declarations += &format!("(declare-const x{i} Int) (assert (<= {low} x{i} {high}))\n");
        assertions += &printer.product(atom);
        i += 1;
    }
    refute(declarations + &assertions)
}

/// Succeeds only if the words of each pair are equal, for any values of the `cuts`. Some of those are below a limit.
pub fn prove_equal(pairs: &[(Word, Word)], cuts: &FxHashMap<Word, Option<u128>>) -> Result<()> {
    let words =
        cone(&pairs.iter().flat_map(|&(x, y)| [x, y]).collect::<Vec<_>>(), |word| cuts.contains_key(&word));
    let index: FxHashMap<Word, usize> = words.iter().copied().zip(0..).collect();
    let mut problem = String::from("(set-logic QF_BV)\n");
    for (i, &word) in words.iter().enumerate() {
        let (bits, operands) = (word.bits(), word.operation().operands());
        let head = match if cuts.contains_key(&word) { Operation::Unknown(0) } else { word.operation() } {
            Operation::Unknown(_) => {
                problem += &format!("(declare-const w{i} (_ BitVec {bits}))\n");
                if let Some(Some(limit)) = cuts.get(&word) {
                    problem += &format!("(assert (bvult w{i} (_ bv{limit} {bits})))\n");
                }
                continue;
            }
            Operation::Constant(value) => format!("_ bv{value} {bits}"),
            Operation::Add(..) => "bvadd".into(),
            Operation::Sub(..) => "bvsub".into(),
            Operation::Mul(..) => "bvmul".into(),
            Operation::And(..) => "bvand".into(),
            Operation::Or(..) => "bvor".into(),
            Operation::Xor(..) => "bvxor".into(),
            Operation::Slice(_, start) => format!("(_ extract {} {start})", start + bits - 1),
            Operation::Join(..) => "concat".into(),
            Operation::SignExtend(x) => format!("(_ sign_extend {})", bits - x.bits()),
            Operation::Select(..) => "ite".into(),
        };
        let mut names: Vec<String> = operands.map(|operand| format!("w{}", index[&operand])).collect();
        match word.operation() {
            Operation::Join(..) => names.reverse(),
            Operation::Select(..) => names[0] = format!("(= {} #b1)", names[0]),
            _ => {}
        }
        problem += &format!("(define-fun w{i} () (_ BitVec {bits}) ({head} {}))\n", names.join(" "));
    }
    let differences: String =
        pairs.iter().map(|(x, y)| format!(" (distinct w{} w{})", index[x], index[y])).collect();
    refute(format!("{problem}(assert (or false{differences}))"))
}
