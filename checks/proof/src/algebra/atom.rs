//! Atoms: the variables of the algebra.
//!
//! Each has a range, and most have a definition in older atoms. Each also has its value on a few
//! real inputs, the *samples*. They guide the search, and they guard the checker against itself:
//! it stops if a sample ever lies outside a range that it has derived.

use super::{Dyadic, Form, Interval, integer, two_to};
use crate::machine::word::Word;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::marker::PhantomData;
use std::rc::Rc;

pub const SAMPLES: usize = 12;

/// An atom is ordered after all those in its definition. It indexes a table of its thread, so it is not `Send`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Atom(u32, PhantomData<*const ()>);

#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Any integer in its range. The number only tells them apart.
    Free(usize),
    /// The real number `1/n`, for this atom `n`. Only it and its products are not integers.
    Inverse(Atom),
    /// The product of two or more atoms, in order, of which none is a product.
    Product(Vec<Atom>),
    /// The value of an integer form.
    Name(Form),
    /// `⌊form / 2^bits⌋`.
    Floor(Form, u32),
    /// `form mod 2^bits`, and the form that equals it, which holds the floor.
    Remainder(Form, u32, Form),
    /// Some integer that differs from the form by a number in the interval.
    Near(Form, Interval, usize),
}

struct Entry {
    kind: Rc<Kind>,
    range: Rc<Interval>,
    samples: Rc<[Dyadic; SAMPLES]>,
    is_integer: bool,
    origin: Option<Word>,
}

#[derive(Default)]
struct Table {
    entries: Vec<Entry>,
    known: FxHashMap<Rc<Kind>, Atom>,
    origin: Option<Word>,
}

thread_local! {
    static TABLE: RefCell<Table> = RefCell::new(Table::with_one());
}

impl Table {
    fn with_one() -> Self {
        let (kind, range) = (Rc::new(Kind::Product(Vec::new())), Rc::new(Interval::point(integer(1))));
        let samples = Rc::new(std::array::from_fn(|_| integer(1)));
        let one = Entry { kind: kind.clone(), range, samples, is_integer: true, origin: None };
        Self { entries: vec![one], known: [(kind, Atom::ONE)].into_iter().collect(), origin: None }
    }
}

impl Atom {
    /// The empty product.
    pub const ONE: Self = Self(0, PhantomData);

    fn entry<T>(self, read: impl FnOnce(&Entry) -> T) -> T {
        TABLE.with_borrow(|table| read(&table.entries[self.0 as usize]))
    }

    /// Returns all atoms so far, oldest first.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::count() as u32).map(|index| Self(index, PhantomData))
    }

    fn count() -> usize {
        TABLE.with_borrow(|table| table.entries.len())
    }

    /// Returns the atom of this kind, and calls `describe` for its range and samples if it is new.
    fn new(kind: Kind, describe: impl FnOnce(&Kind) -> (Interval, [Dyadic; SAMPLES])) -> Self {
        if let Some(known) = TABLE.with_borrow(|table| table.known.get(&kind).copied()) {
            return known;
        }
        let is_integer = match &kind {
            Kind::Inverse(_) => false,
            Kind::Product(factors) => factors.iter().all(|factor| factor.is_integer()),
            _ => true,
        };
        let (range, samples) = describe(&kind);
        let range = if is_integer { range.integer_quotients(&integer(1)) } else { range };
        let (atom, kind) = (Self(Self::count() as u32, PhantomData), Rc::new(kind));
        TABLE.with_borrow_mut(|table| {
            table.known.insert(kind.clone(), atom);
            let (range, samples) = (Rc::new(range), Rc::new(samples));
            table.entries.push(Entry { kind, range, samples, is_integer, origin: table.origin });
        });
        atom.check_samples();
        atom
    }

    pub(super) fn free(range: Interval, samples: [Dyadic; SAMPLES]) -> Self {
        Self::new(Kind::Free(Self::count()), |_| (range, samples))
    }

    /// The caller must know that there is such an integer.
    pub(super) fn near(form: Form, error: Interval, samples: [Dyadic; SAMPLES]) -> Self {
        let range = form.range().plus(&error).integer_quotients(&integer(1));
        Self::new(Kind::Near(form, error, Self::count()), |_| (range, samples))
    }

    /// Returns a new atom that equals an integer form. Its range is widened to hold `range`.
    pub(super) fn copy(form: Form, range: &Interval) -> Self {
        assert!(form.is_integer(), "a copy of a fraction");
        let described = (form.range().hull(range), form.samples());
        Self::new(Kind::Near(form, Interval::default(), Self::count()), |_| described)
    }

    /// Needs a positive atom. The samples are rounded down, far below any bit that matters.
    pub(super) fn inverse(self) -> Self {
        let Interval { low, high } = &*self.range();
        assert!(*low >= integer(1), "the inverse of a number that may not be positive");
        let rounded = |n: &Dyadic, precision: i64| two_to(precision).div_floor(n).shifted(-precision);
        let range = Interval { low: rounded(high, 2 * high.bit_len()), high: two_to(1 - low.bit_len()) };
        let samples = self.samples().each_ref().map(|n| rounded(n, 4 * high.bit_len() + 2048));
        Self::new(Kind::Inverse(self), |_| (range, samples))
    }

    pub fn product(atoms: &[Self]) -> Self {
        let mut factors: Vec<Self> = atoms.iter().flat_map(|atom| atom.factors()).collect();
        factors.sort();
        let cancels = |i: usize| match *factors[i].kind() {
            Kind::Inverse(n) => factors.iter().position(|&factor| factor == n).map(|j| [i, j]),
            _ => None,
        };
        if let Some([inverse, n]) = (0..factors.len()).find_map(cancels) {
            factors.remove(inverse);
            factors.remove(n);
            return Self::product(&factors);
        }
        if let [only] = factors[..] {
            return only;
        }
        Self::new(Kind::Product(factors.clone()), |_| {
            let (mut range, mut samples) = ((*factors[0].range()).clone(), (*factors[0].samples()).clone());
            for factor in &factors[1..] {
                range = range.times(&factor.range());
                samples.iter_mut().zip(&*factor.samples()).for_each(|(x, y)| *x = &*x * y);
            }
            (range, samples)
        })
    }

    /// Returns one atom that stands for an integer form, which keeps other forms short.
    pub fn name(form: Form) -> Self {
        assert!(form.is_integer(), "a name for a fraction");
        Self::new(Kind::Name(form.clone()), |_| (form.range(), form.samples()))
    }

    pub(super) fn floor(form: Form, bits: u32) -> Self {
        assert!(form.is_integer(), "the floor of a fraction");
        Self::new(Kind::Floor(form.clone(), bits), |_| {
            (form.range().floor(bits), form.samples().map(|x| x.shifted(-i64::from(bits)).floor()))
        })
    }

    /// Needs `floor` to equal `⌊form / 2^bits⌋`.
    pub(super) fn remainder(form: Form, bits: u32, floor: Form) -> Self {
        let value = form.clone() - floor * two_to(bits);
        Self::new(Kind::Remainder(form, bits, value.clone()), |_| {
            (value.range().intersect(&Interval::unsigned(bits)), value.samples())
        })
    }

    pub fn kind(self) -> Rc<Kind> {
        self.entry(|entry| entry.kind.clone())
    }

    pub fn range(self) -> Rc<Interval> {
        self.entry(|entry| entry.range.clone())
    }

    pub fn samples(self) -> Rc<[Dyadic; SAMPLES]> {
        self.entry(|entry| entry.samples.clone())
    }

    pub fn is_integer(self) -> bool {
        self.entry(|entry| entry.is_integer)
    }

    pub fn has_two_values(self) -> bool {
        self.is_integer() && self.range().width() == integer(1)
    }

    /// Returns whether all samples are equal, although the range allows more.
    pub fn looks_constant(self) -> bool {
        let samples = self.samples();
        samples.iter().all(|x| *x == samples[0]) && self.range().as_point().is_none()
    }

    /// Returns the factors of a product, or else the atom itself.
    pub fn factors(self) -> Vec<Self> {
        if let Kind::Product(factors) = &*self.kind() { factors.clone() } else { vec![self] }
    }

    /// Returns a form in older atoms, and an interval that holds the atom less that form.
    pub fn definition(self) -> Option<(Form, Interval)> {
        match &*self.kind() {
            Kind::Free(_) | Kind::Inverse(_) | Kind::Product(_) => None,
            Kind::Name(form) | Kind::Remainder(_, _, form) => Some((form.clone(), Interval::default())),
            Kind::Near(form, error, _) => Some((form.clone(), error.clone())),
            Kind::Floor(form, bits) => {
                let unit = two_to(-i64::from(*bits));
                Some((form.clone() * unit.clone(), Interval::unsigned(*bits).scaled(&-&unit)))
            }
        }
    }

    /// Records that the atom always lies in `range`.
    pub(super) fn narrow(self, range: &Interval) {
        let range = self.range().intersect(range);
        // The ends of an integer's range are integers. `has_two_values` relies on that.
        let range = Rc::new(if self.is_integer() { range.integer_quotients(&integer(1)) } else { range });
        TABLE.with_borrow_mut(|table| table.entries[self.0 as usize].range = range);
        self.check_samples();
    }

    fn check_samples(self) {
        let range = self.range();
        let holds = !self.is_integer() || self.samples().iter().all(|x| range.has(x));
        assert!(holds, "a real input contradicts the range of {:?}", self.kind());
    }

    /// Returns the word that was being translated when the atom was made, for error messages.
    pub fn origin(self) -> Option<Word> {
        self.entry(|entry| entry.origin)
    }

    pub(super) fn set_origin(word: Option<Word>) {
        TABLE.with_borrow_mut(|table| table.origin = word);
    }
}
