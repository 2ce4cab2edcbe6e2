//! Names the sums that are small, and finds their ranges.

use super::congruence::{opened, relation};
use super::{MOST_STEPS, halves};
use crate::algebra::{Atom, Dyadic, Elimination, Fact, Form, Kind, Translator, integer, two_to};
use crate::machine::word::Word;
use crate::search::quotient::inverse_modulo;
use std::collections::BTreeMap;

/// Gives a word an atom and a range, if it is congruent to a form whose values are about as long as itself.
pub fn name(translator: &mut Translator, word: Word, q: &Dyadic) -> bool {
    let (residue, bits) = (translator.residue(word), i64::from(word.bits()));
    let whole = residue.clone() + halves::high_products(&residue);
    // The coefficients are known only modulo the word. In a remainder, those of the quotient are multiples of q.
    let (base, inverse) = (two_to(bits), inverse_modulo(q, bits));
    let is_quotient =
        |atom: Atom| atom.range().width() <= integer(1) || matches!(*atom.kind(), Kind::Floor(..));
    let (quotient, operands): (Vec<_>, Vec<_>) =
        whole.terms().iter().cloned().partition(|term| is_quotient(term.0));
    let quotient =
        Form::from_iter(quotient.iter().map(|(atom, x)| (*atom, &(x * &inverse).centered(&base) * q)));
    // The others may look negative if they are above half the base. Those of one magnitude come from one constant.
    let mut magnitudes = Vec::from_iter(operands.iter().map(|term| magnitude(&term.1)));
    magnitudes.sort_by(|x, y| y.cmp(x));
    magnitudes.dedup();
    magnitudes.retain(|x| *x < base);
    magnitudes.truncate(3);
    let candidate = |choice: u32| {
        let is_turned = |x: &Dyadic| {
            magnitudes.iter().position(|known| *known == magnitude(x)).is_some_and(|i| choice >> i & 1 == 1)
        };
        let turned = |x: &Dyadic| if x.is_negative() { x + &base } else { x - &base };
        let operands =
            operands.iter().map(|(atom, x)| (*atom, if is_turned(x) { turned(x) } else { x.clone() }));
        quotient.clone() + Form::from_iter(operands)
    };
    let is_small = |form: &Form| {
        form.variables().iter().any(|term| !term.1.centered(q).is_zero())
            && form.samples().iter().all(|x| x.bit_len() <= bits + 2)
    };
    let wraps =
        (0..1 << magnitudes.len()).map(candidate).find(is_small).map(|form| (form - residue) * two_to(-bits));
    wraps.map(|wraps| narrow(translator.name(word, wraps), word.bits(), q)).is_some()
}

fn magnitude(x: &Dyadic) -> Dyadic {
    x.clone().max(-x)
}

/// Replaces the floors of a sum, and the atoms that alone would overflow it, and keeps the range that this shows.
fn narrow(sum: Atom, bits: u32, q: &Dyadic) {
    // The compiler may have regrouped sums, so that parts which belong together are in different atoms.
    for limit in [two_to(bits), two_to(bits - 4)] {
        let mut elimination = Elimination::new(sum.into(), None);
        elimination.substitute(sum);
        let is_loose = |(atom, weight): &&(Atom, Dyadic)| match *atom.kind() {
            Kind::Floor(..) => true,
            Kind::Remainder(..) if !weight.is_integer() => true,
            Kind::Name(_) if weight.centered(q).is_zero() => true,
            Kind::Name(_) | Kind::Remainder(..) => atom.range().scaled(weight).width() >= limit,
            _ => false,
        };
        for _ in 0..MOST_STEPS {
            let Some(&(loose, _)) = elimination.rest().variables().iter().rfind(is_loose) else { break };
            elimination.substitute(loose);
        }
        halves::splits(&elimination.rest()).iter().for_each(|fact| elimination.apply(fact));
        products(&elimination.rest(), q).iter().for_each(|fact| elimination.apply(fact));
        elimination.conclude(|_| false).0.narrow(sum);
        if sum.range().width() < two_to(bits) {
            break;
        }
    }
}

/// Bounds the products in a form, as a sum of operands times small differences between a factor and its ratio.
fn products(form: &Form, q: &Dyadic) -> Vec<Fact> {
    let mut cofactors: BTreeMap<Atom, Form> = BTreeMap::new();
    let count = |x: Atom| form.variables().iter().filter(|term| term.0.factors().contains(&x)).count();
    for (product, coefficient) in form.variables() {
        if let [x, y] = product.factors()[..] {
            let (shared, other) = if count(x) >= count(y) { (x, y) } else { (y, x) };
            let sum = cofactors.entry(shared).or_default();
            *sum = sum.clone() + Form::from(other) * coefficient.clone();
        }
    }
    cofactors.into_iter().map(|(x, cofactor)| difference(cofactor, q).times(&x.into())).collect()
}

/// Bounds the difference between a direct remainder and a multiple of its fraction.
fn difference(form: Form, q: &Dyadic) -> Fact {
    let mut elimination = Elimination::new(form.clone(), None);
    form.variables()
        .iter()
        .filter(|term| halves::high_half(term.0).is_some())
        .for_each(|term| elimination.substitute(term.0));
    // The fraction's weight is no integer, and the code may have read it first or last.
    if let Some((atom, weight)) =
        elimination.rest().variables().iter().rfind(|term| term.1.is_integer()).cloned()
    {
        relation(atom, q).inspect(|fact| elimination.apply(&fact.times(&weight.into())));
    }
    opened(elimination, q).conclude(|_| false).0
}
