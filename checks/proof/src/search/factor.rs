//! Recognises a product of two long numbers among the products of their digits.

use crate::algebra::{Atom, Dyadic, Form, Kind, integer, two_to};
use std::collections::BTreeMap;

/// Returns whether an atom is a whole input or `1/n`, or a product of those. Nothing can replace it.
pub fn is_whole(atom: Atom) -> bool {
    atom.factors().iter().all(|factor| matches!(*factor.kind(), Kind::Free(_) | Kind::Inverse(_)))
}

/// Splits a product into a digit and the rest, unless it is whole.
pub fn digit_and_rest(atom: Atom) -> Option<(Atom, Atom)> {
    let mut factors = atom.factors();
    let digit = factors.iter().rposition(|&factor| !is_whole(factor)).filter(|_| factors.len() > 1)?;
    Some((factors.remove(digit), Atom::product(&factors)))
}

/// Some terms of a form are `scale·left·right`, though others of that product may be missing.
pub struct Factored {
    pub scale: Dyadic,
    pub left: Form,
    pub right: Form,
}

/// Returns one product for each group of digits that are multiplied with each other.
pub fn products(form: &Form) -> Vec<Factored> {
    let mut partners: BTreeMap<Atom, Vec<(Atom, &Dyadic)>> = BTreeMap::new();
    for (atom, coefficient) in form.terms() {
        if let Some((x, y)) = digit_and_rest(*atom) {
            partners.entry(x).or_default().push((y, coefficient));
            partners.entry(y).or_default().push((x, coefficient));
        }
    }
    let mut found = Vec::new();
    while let Some((&first, _)) = partners.first_key_value() {
        let mut group = vec![first];
        let mut edges = BTreeMap::new();
        while let Some(atom) = group.pop() {
            if let Some(next) = partners.remove(&atom) {
                group.extend(next.iter().map(|edge| edge.0));
                edges.insert(atom, next);
            }
        }
        found.extend(weigh(&edges));
    }
    found
}

/// Gives each digit a weight, such that each product's coefficient follows from the weights of its two digits.
fn weigh(edges: &BTreeMap<Atom, Vec<(Atom, &Dyadic)>>) -> Option<Factored> {
    let diagonal = edges.iter().find_map(|(&x, next)| next.iter().find(|edge| edge.0 == x).copied());
    // A square has each product of different digits twice.
    let (root, scale) = diagonal.map_or((*edges.keys().next()?, integer(1)), |(x, c)| (x, c.shifted(1)));
    let (mut weights, mut queue) = (BTreeMap::from([(root, (integer(1), true))]), vec![root]);
    let mut scale_of_root = None;
    while let Some(x) = queue.pop() {
        let (weight, side) = weights[&x].clone();
        for &(y, coefficient) in &edges[&x] {
            let scale = scale_of_root.get_or_insert(if diagonal.is_some() {
                scale.clone()
            } else {
                coefficient.clone()
            });
            // Only powers of two count as weights. A coefficient that a modulus has changed is none.
            let found =
                coefficient.checked_div(&(&weight * scale)).filter(|x| x.bit_len() == x.trailing_zeros() + 1);
            // The digits of a square weigh alike, but a coefficient that is half of a modulus has either sign.
            let found = found.map(|x| if diagonal.is_some() && x.is_negative() { -&x } else { x });
            if let Some(found) = found.filter(|_| !weights.contains_key(&y)) {
                weights.insert(y, (found, !side));
                queue.push(y);
            }
        }
    }
    let side = |wanted: bool| -> Form {
        let chosen = weights.iter().filter(|(_, (_, side))| diagonal.is_some() || *side == wanted);
        chosen.map(|(&atom, (weight, _))| (atom, weight.clone())).collect()
    };
    let (left, right) = (side(true), side(false));
    let (zeros, halved) = ([&left, &right].map(Form::trailing_zeros), i64::from(diagonal.is_some()));
    let scale = scale_of_root?.shifted(zeros[0] + zeros[1] - halved);
    Some(Factored { scale, left: left * two_to(-zeros[0]), right: right * two_to(-zeros[1]) })
}
