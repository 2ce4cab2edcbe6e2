//! Facts, and the only rules that make them.
//!
//! The fields are private. So whatever the search does with these rules, each `Fact` is true.

use super::{Atom, Dyadic, Form, Interval, integer};

/// Values that some atoms are assumed to have.
pub type Assumptions = Vec<(Atom, Dyadic)>;

/// For all inputs that fall under `case`, the value of `form` lies in `range`.
#[derive(Clone, Debug)]
pub struct Fact {
    form: Form,
    range: Interval,
    case: Assumptions,
}

impl Fact {
    /// For premises, and for the other rules.
    pub(super) fn new(form: Form, range: Interval, case: Assumptions) -> Self {
        Self { form, range, case }
    }

    /// Returns what the ranges of its atoms say about a form.
    pub fn range_of(form: Form) -> Self {
        Self { range: form.range(), form, case: Assumptions::new() }
    }

    /// Returns the bound on an atom less its definition, if it has one.
    pub fn definition(atom: Atom) -> Option<Self> {
        atom.definition().map(|(form, range)| Self::new(Form::from(atom) - form, range, Assumptions::new()))
    }

    pub fn form(&self) -> &Form {
        &self.form
    }

    pub fn range(&self) -> &Interval {
        &self.range
    }

    pub fn case(&self) -> &Assumptions {
        &self.case
    }

    /// Returns whether the fact says that its form is 0, for all inputs.
    pub fn is_zero(&self) -> bool {
        self.case.is_empty() && self.range.as_point().is_some_and(Dyadic::is_zero)
    }

    pub fn plus(&self, other: &Self) -> Self {
        let case = [&self.case[..], &other.case].concat();
        Self { form: self.form.clone() + other.form.clone(), range: self.range.plus(&other.range), case }
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.times(&integer(-1).into()))
    }

    pub fn product(&self, other: &Self) -> Self {
        let case = [&self.case[..], &other.case].concat();
        Self { form: &self.form * &other.form, range: self.range.times(&other.range), case }
    }

    pub fn times(&self, factor: &Form) -> Self {
        self.product(&Self::range_of(factor.clone()))
    }

    /// Returns the two bounds apart, each as a form whose least value is 0. A product keeps that 0.
    pub fn sides(&self) -> [Self; 2] {
        let less = |end: &Dyadic| self.minus(&Self::range_of(end.clone().into()));
        [less(&self.range.low), less(&self.range.high).times(&integer(-1).into())]
    }

    /// Returns the same fact with the value of each atom that has only one.
    pub fn without_constant_atoms(&self) -> Self {
        let term = |(atom, factor): &(Atom, Dyadic)| match atom.range().as_point() {
            Some(value) => (Atom::ONE, value * factor),
            None => (*atom, factor.clone()),
        };
        Self { form: self.form.terms().iter().map(term).collect(), ..self.clone() }
    }

    /// Narrows the range of an integer atom in the form to what the fact and the other ranges leave it.
    pub fn narrow(&self, atom: Atom) {
        let coefficient = self.form.coefficient(atom);
        if self.case.is_empty() && !coefficient.is_zero() {
            let term = Form::from(atom) * coefficient.clone();
            let range = self.range.plus(&(term - self.form.clone()).range());
            if atom.is_integer() {
                atom.narrow(&range.integer_quotients(&coefficient));
            } else if let Some(inverse) = integer(1).checked_div(&coefficient) {
                atom.narrow(&range.scaled(&inverse));
            }
        }
    }

    /// Returns whether the fact holds on each sample that falls under its case.
    pub fn holds_on_samples(&self) -> bool {
        let applies = |i: usize| self.case.iter().all(|(atom, value)| atom.samples()[i] == *value);
        self.form.samples().iter().enumerate().all(|(i, value)| !applies(i) || self.range.has(value))
    }
}
