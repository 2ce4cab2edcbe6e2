//! Linear forms: sums of atoms with exact coefficients.

use super::{Atom, Dyadic, Interval, SAMPLES, integer};
use std::ops::{Add, Mul, Neg, Sub};

/// The terms are in the order of their atoms, and no coefficient is 0. The constant is the term of `Atom::ONE`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Form(Vec<(Atom, Dyadic)>);

impl Form {
    pub fn terms(&self) -> &[(Atom, Dyadic)] {
        &self.0
    }

    /// Returns the terms but for the constant.
    pub fn variables(&self) -> &[(Atom, Dyadic)] {
        &self.0[self.0.partition_point(|(atom, _)| *atom == Atom::ONE)..]
    }

    pub fn coefficient(&self, atom: Atom) -> Dyadic {
        self.0.binary_search_by_key(&atom, |term| term.0).map(|i| self.0[i].1.clone()).unwrap_or_default()
    }

    pub fn as_constant(&self) -> Option<Dyadic> {
        self.variables().is_empty().then(|| self.coefficient(Atom::ONE))
    }

    /// Returns the one atom that the form depends on, if it is affine in it.
    pub fn only_atom(&self) -> Option<Atom> {
        if let [(atom, _)] = self.variables() { Some(*atom) } else { None }
    }

    /// Returns whether the atoms and the coefficients are all integers.
    pub fn is_integer(&self) -> bool {
        self.0.iter().all(|(atom, coefficient)| atom.is_integer() && coefficient.is_integer())
    }

    /// Returns the largest `e` such that every coefficient is a multiple of `2^e`.
    pub fn trailing_zeros(&self) -> i64 {
        self.0.iter().map(|term| term.1.trailing_zeros()).min().unwrap_or(integer(0).trailing_zeros())
    }

    /// Returns the values that the form can take, if its atoms were independent.
    pub fn range(&self) -> Interval {
        self.0.iter().fold(Interval::default(), |sum, (atom, factor)| sum.plus(&atom.range().scaled(factor)))
    }

    pub fn samples(&self) -> [Dyadic; SAMPLES] {
        let mut sums = <[Dyadic; SAMPLES]>::default();
        for (atom, coefficient) in &self.0 {
            for (sum, value) in sums.iter_mut().zip(&*atom.samples()) {
                *sum = &*sum + &(value * coefficient);
            }
        }
        sums
    }
}

impl FromIterator<(Atom, Dyadic)> for Form {
    fn from_iter<I: IntoIterator<Item = (Atom, Dyadic)>>(terms: I) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|later, kept| {
            let same = later.0 == kept.0;
            if same {
                kept.1 = &kept.1 + &later.1;
            }
            same
        });
        terms.retain(|term| !term.1.is_zero());
        Self(terms)
    }
}

impl From<Atom> for Form {
    fn from(atom: Atom) -> Self {
        Self(vec![(atom, integer(1))])
    }
}

impl From<Dyadic> for Form {
    fn from(constant: Dyadic) -> Self {
        Self::from_iter([(Atom::ONE, constant)])
    }
}

impl<T: Into<Form>> Add<T> for Form {
    type Output = Self;

    fn add(self, other: T) -> Self {
        self.0.into_iter().chain(other.into().0).collect()
    }
}

impl<T: Into<Form>> Sub<T> for Form {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        self + -other.into()
    }
}

impl Neg for Form {
    type Output = Self;

    fn neg(self) -> Self {
        self * integer(-1)
    }
}

impl Mul<Dyadic> for Form {
    type Output = Self;

    fn mul(self, factor: Dyadic) -> Self {
        self.0.iter().map(|(atom, coefficient)| (*atom, coefficient * &factor)).collect()
    }
}

/// Multiplies out, so that each pair of atoms becomes the atom of their product.
impl Mul for &Form {
    type Output = Form;

    fn mul(self, other: Self) -> Form {
        let pairs = self.0.iter().flat_map(|left| other.0.iter().map(move |right| (left, right)));
        pairs.map(|((x, a), (y, b))| (Atom::product(&[*x, *y]), a * b)).collect()
    }
}
