//! Every form must equal its word, and every range must hold, on all inputs and not only on the samples.

use super::afresh;
use crate::algebra::samples::random;
use crate::algebra::*;
use crate::machine::word::{Values, Word, cone, narrowed, replaced};
use std::collections::BTreeMap;

const BITS: u32 = 5;

/// Returns a word made from some of `words`, by one of the idioms of compiled arithmetic.
fn combine(words: &[Word]) -> Word {
    let [a, b, c] = [(); 3].map(|()| words[words.len() - 1 - random() as usize % words.len().min(6)]);
    let (count, constant) = (random() as u32 % BITS, Word::constant(random(), BITS));
    let bit = [a.less(b), a.less_signed(b), a.carrying_add(b, c.bit(0)).1, a.bit(count), a.is_zero()]
        [random() as usize % 5];
    let (mask, wide) = (bit.sign_extend(BITS), a.resize(2 * BITS) * b.resize(2 * BITS));
    let idioms = [
        a + b,
        a - b,
        a + constant,
        a.carrying_add(b, bit).0,
        a.borrowing_sub(b, bit).0,
        wide.slice(0, BITS),
        wide.slice(BITS, BITS),
        (a.sign_extend(2 * BITS) * b.sign_extend(2 * BITS)).slice(count, BITS),
        a.shift_left(count) | b.shift_right(BITS - count),
        a.shift_left(count) + b.shift_right(count),
        a.shift_right_signed(count),
        a & constant,
        a ^ constant,
        !a,
        bit.select(a, b),
        bit.select(a + Word::constant(1u8, BITS), a),
        a.less(b).select(a, b),
        a ^ (mask & (a ^ b)),
        (a & mask) + (b & !mask),
        c + (mask & (a - c)),
        (a.sign() | b.sign() ^ bit).resize(BITS),
        bit.resize(BITS) + b.less(c).resize(BITS),
    ];
    idioms[random() as usize % idioms.len()]
}

/// Returns the value of each atom that follows from those of the inputs, and checks it against its range.
fn evaluate(inputs: &[(Atom, Dyadic)]) -> BTreeMap<Atom, Dyadic> {
    let mut values: BTreeMap<Atom, Dyadic> = inputs.iter().cloned().collect();
    for atom in Atom::all() {
        let value = match &*atom.kind() {
            Kind::Product(factors) => {
                factors.iter().try_fold(integer(1), |x, factor| Some(&x * values.get(factor)?))
            }
            Kind::Name(form) => value_of(form, &values),
            Kind::Floor(form, bits) => value_of(form, &values).map(|x| x.shifted(-i64::from(*bits)).floor()),
            Kind::Remainder(form, bits, spelled) => value_of(spelled, &values).inspect(|value| {
                assert!(Interval::unsigned(*bits).has(value), "a remainder is out of range");
                assert!((value - &value_of(form, &values).unwrap()).trailing_zeros() >= i64::from(*bits));
            }),
            _ => None,
        };
        if let Some(value) = value {
            assert!(atom.range().has(&value), "{:?} is {value:?}, outside {:?}", atom.kind(), atom.range());
            values.insert(atom, value);
        }
    }
    values
}

fn value_of(form: &Form, values: &BTreeMap<Atom, Dyadic>) -> Option<Dyadic> {
    form.terms().iter().try_fold(integer(0), |sum, (atom, factor)| Some(&sum + &(factor * values.get(atom)?)))
}

/// Returns how many forms had a value. One that holds the result of an unknown bitwise operation has none.
fn check_program(seed: usize) -> usize {
    (0..1000 * seed).for_each(|_| _ = random());
    let mut words = vec![Word::unknown(BITS), Word::unknown(BITS)];
    (0..7).for_each(|_| words.push(combine(&words)));
    let mut translator = Translator::default();
    translator.hints.joins_increments = seed.is_multiple_of(2);
    let forms: Vec<Form> = words.iter().map(|&word| translator.exact(word)).collect();

    // An elimination gives a true fact wherever it stops.
    let mut elimination = Elimination::new(forms[8].clone() - forms[7].clone() * integer(3), None);
    let (mut facts, mut limit) = (Vec::new(), None);
    while let Some((atom, _)) = elimination.newest(limit) {
        elimination.substitute(atom);
        facts.push(elimination.conclude(|_| random().is_multiple_of(2)).0);
        limit = Some(atom);
    }

    let (all, mut checked) = (cone(&words, |_| false), 0);
    for input in 0..1u128 << (2 * BITS) {
        let inputs = [input % (1 << BITS), input >> BITS];
        let expected =
            Values::new(&all, |word| words[..2].iter().position(|&x| x == word).map(|i| inputs[i]));
        let values = evaluate(&[0, 1].map(|i| (forms[i].only_atom().unwrap(), integer(inputs[i]))));
        for (&word, value) in words.iter().zip(forms.iter().map(|form| value_of(form, &values))) {
            assert!(value.as_ref().is_none_or(|value| *value == integer(expected.of(word))), "seed {seed}");
            checked += usize::from(value.is_some());
        }
        for fact in &facts {
            assert!(
                value_of(fact.form(), &values).is_none_or(|value| fact.range().has(&value)),
                "seed {seed}"
            );
        }
    }
    checked
}

#[test]
fn forms_ranges_and_facts_hold_on_every_input() {
    let checked: usize = (0..300).map(|seed| afresh(move || check_program(seed))).sum();
    assert!(checked > (300 * 8) << (2 * BITS), "too many forms had no value");
}

#[test]
fn narrowing_changes_no_value() {
    let check = |seed: u32| {
        (0..1000 * seed).for_each(|_| _ = random());
        let mut words = vec![Word::unknown(BITS), Word::unknown(BITS)];
        (0..7).for_each(|_| words.push(combine(&words)));
        let parts = [words[8], words[8].slice(0, 2), words[7].slice(2, 2), words[6].sign()];
        let same = narrowed(&parts, 1 + seed % BITS);
        let all = cone(&[&parts[..], &same].concat(), |_| false);
        for input in 0..1u128 << (2 * BITS) {
            let given = |word| words[..2].iter().position(|&x| x == word).map(|i| input >> (BITS * i as u32));
            let values = Values::new(&all, given);
            assert!(parts.iter().zip(&same).all(|(&x, &y)| values.of(x) == values.of(y)), "seed {seed}");
        }
        same != parts
    };
    assert!((0..300).filter(|&seed| afresh(move || check(seed))).count() > 150, "too few words changed");
}

#[test]
fn replacing_a_word_is_as_giving_it_another_value() {
    let check = |seed: u32| {
        (0..1000 * seed).for_each(|_| _ = random());
        let mut words = vec![Word::unknown(BITS), Word::unknown(BITS)];
        (0..7).for_each(|_| words.push(combine(&words)));
        let (root, old, new) = (words[8], words[seed as usize % 8], !words[0]);
        let copy = replaced(root, &[(old, new)]);
        for input in 0..1u128 << (2 * BITS) {
            let given = |word| words[..2].iter().position(|&x| x == word).map(|i| input >> (BITS * i as u32));
            let values = Values::new(&cone(&[copy, new], |_| false), given);
            let forced = |word| if word == old { Some(values.of(new)) } else { given(word) };
            assert_eq!(
                Values::new(&cone(&[root], |word| word == old), forced).of(root),
                values.of(copy),
                "seed {seed}"
            );
        }
        copy != root
    };
    assert!((0..100).filter(|&seed| afresh(move || check(seed))).count() > 30, "too few words changed");
}

#[test]
fn dyadic_arithmetic_agrees_with_integers() {
    let sixteenths = |x: i64| integer(x).shifted(-4);
    for (x, y) in (-70..70).flat_map(|x| (-70..70).map(move |y| (x, y))) {
        let (a, b) = (sixteenths(x), sixteenths(y));
        assert_eq!(
            (&a + &b, &a * &b, a.cmp(&b)),
            (sixteenths(x + y), sixteenths(x * y).shifted(-4), x.cmp(&y))
        );
        assert_eq!(a.floor(), integer(x.div_euclid(16)));
        if y > 0 {
            assert_eq!(a.div_floor(&b), integer(x.div_euclid(y)));
            assert_eq!(a.centered(&b), sixteenths(x - y * (2 * x + y).div_euclid(2 * y)));
            let quotients = Interval { low: a, high: sixteenths(x + 40) }.integer_quotients(&b);
            assert!((-200..200).all(|q| quotients.has(&integer(q)) == (x..=x + 40).contains(&(q * y))));
        }
    }
}
