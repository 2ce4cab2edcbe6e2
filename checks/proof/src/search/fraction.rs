//! Bounds a remainder in terms of the whole fraction of its estimate.
//!
//! Where `n` fills its word, Shoup's product and Möller and Granlund's division find the sign of the
//! remainder by comparing it with that fraction. Their proofs are not linear. So this multiplies
//! inequalities in pairs, and Z3 treats each product of atoms as one more variable.

use super::factor::{Factored, is_whole, products};
use super::simplify::Simplifier;
use super::{groups, quotient};
use crate::algebra::{Atom, Dyadic, Fact, Form, Problem, integer, remainder, two_to};

/// If one of the `anchors` is the fraction of the quotient, returns a remainder, facts about it, and that anchor.
pub fn find(
    problem: &mut Problem,
    simplifier: &mut Simplifier,
    anchors: &[(Atom, i64)],
    width: u32,
) -> Option<(Atom, Vec<Fact>, Atom)> {
    if problem.modulus().range().high.bit_len() + 1 < width.into() || problem.inverse().is_none() {
        return None;
    }
    let quotient = quotient::digits(problem, simplifier, anchors);
    anchors.iter().find_map(|&anchor| with_fraction(problem, simplifier, &quotient, anchor))
}

fn with_fraction(
    problem: &mut Problem,
    simplifier: &mut Simplifier,
    (digits, span): &(Form, Dyadic),
    (word, bits): (Atom, i64),
) -> Option<(Atom, Vec<Fact>, Atom)> {
    let (n, inverse) = (problem.modulus().clone(), problem.inverse()?);
    let exact = digits.clone() + Form::from(word) * two_to(-bits);
    let without_floors =
        |simplifier: &mut _, form| groups::without_heavy_floors(simplifier, form, span, &integer(0));
    let products = products(&without_floors(simplifier, exact.clone())?.rest());
    let is_reciprocal =
        |fact: &Fact| fact.form().terms().iter().any(|term| term.0.factors().contains(&inverse));
    let sides = products
        .iter()
        .flat_map(|Factored { scale, left, right }| [(scale, left, right), (scale, right, left)]);
    let (scale, top, reciprocal) =
        sides.into_iter().find(|side| is_reciprocal(&simplifier.estimate(side.2)))?;

    // The quotient and its fraction are exactly the product of `top` and the reciprocal, and some whole inputs.
    let start = without_floors(simplifier, exact - (top * reciprocal) * scale.clone())?;
    let (identity, count) = simplifier.resume_aside(start, true).conclude(is_whole);
    let whole = digits.clone() - Form::from(count?) * span.clone();
    let rest = problem.remainder(&whole).ok()?;
    let definition = Fact::definition(rest)?;
    let mut facts = Vec::new();
    for (side, sign) in simplifier.estimate(reciprocal).sides().iter().zip([1, -1]) {
        let zero = identity.sides()[0].times(&integer(sign).into());
        let bound = side.times(&(top.clone() * scale.clone())).plus(&zero).times(&n);
        facts.push(bound.minus(&definition.times(&integer(sign).into())));
    }

    // Each of these is at least 0, and so are its products with `n` and with its complement.
    let limit = Form::from(two_to(n.range().high.bit_len()));
    let scaled_n = n.clone() * two_to(bits - n.range().high.bit_len());
    let wrapped = remainder(&(scaled_n + word), bits as u32).only_atom()?;
    let mut gaps = [
        Fact::range_of(word.into()),
        Fact::range_of(wrapped.into()),
        simplifier.estimate(top),
        Fact::range_of(top.clone()),
    ]
    .map(|x| x.sides())
    .concat();
    gaps.extend(Fact::definition(wrapped).iter().flat_map(Fact::sides));
    // These show that a product of operands is at most `(n − 1)²`, and so that `top` is below the divisor.
    if let [.., _, below_n, second, second_below_n] = problem.premises() {
        let complement = Fact::range_of(limit.clone() - n.clone());
        gaps.extend([
            below_n.product(second),
            second_below_n.plus(&complement).times(&(n.clone() - integer(1))),
        ]);
    }
    for gap in gaps {
        facts.extend([gap.times(&n), gap.times(&(limit.clone() - n.clone())), gap]);
    }
    Some((rest, facts, word))
}
