//! Cancels floors that add up to a constant, though no two of them are the same.
//!
//! The high word and the low word of a product may come from different sums of the products of its halves.
//! Then their floors cancel only as a group: each group is an integer, and is less than 1 from a constant.

use super::simplify::Simplifier;
use crate::algebra::{Atom, Dyadic, Elimination, Form, Kind, two_to};
use std::collections::BTreeSet;

/// Replaces the atoms of a form with products. It rounds only the floors whose weight is below `heavy`.
pub fn without_heavy_floors(
    simplifier: &mut Simplifier,
    form: Form,
    modulus: &Dyadic,
    heavy: &Dyadic,
) -> Option<Elimination> {
    let mut elimination = Elimination::new(form, Some(modulus.clone()));
    let mut floors = loop {
        elimination = simplifier.resume_aside(elimination, false);
        let mut floors = elimination.rest().terms().to_vec();
        floors.retain(|term| matches!(*term.0.kind(), Kind::Floor(..)));
        match floors.iter().rfind(|(_, weight)| weight < heavy && -weight < *heavy) {
            Some(&(light, _)) => elimination.substitute(light),
            None => break floors,
        }
    };
    while let Some(first) = floors.pop() {
        let (mut shared, mut group) = (products_behind(first.0), vec![first]);
        while let Some(i) =
            floors.iter().position(|term| products_behind(term.0).iter().any(|x| shared.contains(x)))
        {
            shared.extend(products_behind(floors[i].0));
            group.push(floors.remove(i));
        }
        let group = Form::from_iter(group);
        let unit = two_to(group.trailing_zeros());
        let (fact, _) =
            simplifier.run_aside(group * two_to(-unit.trailing_zeros()), None).conclude(|_| false);
        fact.range().as_point()?;
        elimination.apply(&fact.times(&unit.into()));
    }
    Some(elimination)
}

fn products_behind(atom: Atom) -> Vec<Atom> {
    let (mut open, mut products) = (BTreeSet::from([atom]), Vec::new());
    while let Some(atom) = open.pop_last() {
        match atom.definition() {
            Some((form, _)) => open.extend(form.variables().iter().map(|term| term.0)),
            None => products.push(atom),
        }
    }
    products
}
