//! Floors and remainders by powers of two, in normal forms.
//!
//! A carry can cancel only if it is the same atom wherever it appears, however the compiler spelled
//! it. Each rule here is an identity of integers.

use super::{Atom, Dyadic, Form, Interval, Kind, integer, local_range, two_to};

/// Returns `form`, or a name for it if that is needed to keep the knowledge that it lies in `range`.
///
/// Nothing checks that: the caller must know it.
pub fn assume_within(form: Form, range: &Interval) -> Form {
    if form.range().is_within(range) {
        return form;
    }
    let name = Atom::name(form);
    name.narrow(range);
    simplest(name)
}

fn simplest(atom: Atom) -> Form {
    atom.range().as_point().cloned().map_or(atom.into(), Form::from)
}

/// Returns `function(form)` as an affine form, if `form` depends on only one atom of two values.
fn of_one_bit(form: &Form, function: impl Fn(&Dyadic) -> Dyadic) -> Option<Form> {
    let atom = form.only_atom().filter(|atom| atom.has_two_values())?;
    let (low, slope) = (atom.range().low.clone(), form.coefficient(atom));
    let at_low = &form.coefficient(Atom::ONE) + &(&slope * &low);
    let (first, second) = (function(&at_low), function(&(&at_low + &slope)));
    Some((Form::from(atom) - low) * (&second - &first) + first)
}

/// Returns the same value, as an affine form in one atom if it has only two values.
///
/// That includes the sum of two carries that cannot both be set.
pub fn named_if_bit(form: Form) -> Form {
    let width = form.range().width();
    if form.variables().len() < 2 || width > integer(2) {
        return form;
    }
    let sign = integer(if form.variables()[0].1.is_negative() { -1 } else { 1 });
    let sum = Form::from_iter(form.variables().iter().cloned()) * sign.clone();
    let low = sum.samples().into_iter().min().unwrap().min(&sum.range().high - &integer(1));
    let bit = Interval { high: &low + &integer(1), low };
    if !sum.samples().iter().all(|x| bit.has(x))
        || ![false, true].iter().any(|&floors| local_range(&sum, &bit, floors).is_within(&bit))
    {
        return form;
    }
    let name = Atom::name(sum);
    name.narrow(&bit);
    simplest(name) * sign + form.coefficient(Atom::ONE)
}

/// Splits a form into `high·2^bits + low`, where `low` has the terms that are not multiples.
fn split(form: &Form, bits: u32) -> (Form, Form) {
    let variables = form.variables().iter().filter(|term| term.1.trailing_zeros() < bits.into());
    let low = Form::from_iter(variables.cloned()) + form.coefficient(Atom::ONE).centered(&two_to(bits));
    ((form.clone() - low.clone()) * two_to(-i64::from(bits)), low)
}

/// Replaces a remainder with what it was taken of, where that changes nothing modulo `2^bits`.
///
/// This uncovers a small signed number behind its two's complement, and a carry that was found by
/// comparing a sum with one of its terms.
fn unwrapped(form: &Form, bits: u32) -> Form {
    let length = |form: &Form| split(form, bits).1.variables().len();
    let (mut result, mut all_opened, mut lengths) = (form.clone(), form.clone(), Vec::new());
    for (atom, coefficient) in form.variables().iter().rev() {
        if let Kind::Remainder(of, width, value) = &*atom.kind()
            && coefficient.trailing_zeros() + i64::from(*width) >= bits.into()
        {
            // This is 0, so adding it changes no value.
            let opening = (value.clone() - *atom) * coefficient.clone();
            let opened = result.clone() + opening.clone();
            if of.range().is_within(&Interval::signed(*width)) || length(&opened) < length(&result) {
                result = opened;
            }
            all_opened = all_opened + opening;
            lengths.push(length(of));
        }
    }
    let is_comparison = result == *form && form.variables().len() == 2 && lengths.len() == 2;
    if is_comparison && length(&all_opened) == lengths[0].abs_diff(lengths[1]) { all_opened } else { result }
}

/// Returns a form that is congruent modulo `2^bits`, with small coefficients.
///
/// It has no remainders, and no names for values that have more bits.
pub fn residue(form: &Form, bits: u32) -> Form {
    let open = |(atom, factor): &(Atom, Dyadic)| match &*atom.kind() {
        Kind::Remainder(_, _, value) => residue(value, bits) * factor.clone(),
        Kind::Name(value) if atom.range().width() >= two_to(bits) => residue(value, bits) * factor.clone(),
        _ => Form::from(*atom) * factor.clone(),
    };
    let opened = form.terms().iter().map(open).fold(Form::default(), |sum, term| sum + term);
    opened.terms().iter().map(|(atom, factor)| (*atom, factor.centered(&two_to(bits)))).collect()
}

/// Returns the constant that a form is congruent to modulo `2^bits`, if opening its remainders once shows one.
pub fn constant_residue(form: &Form, bits: u32) -> Option<Dyadic> {
    let open = |(atom, factor): &(Atom, Dyadic)| match &*atom.kind() {
        Kind::Remainder(_, _, value) => value.clone() * factor.clone(),
        _ => Form::from(*atom) * factor.clone(),
    };
    split(&form.terms().iter().map(open).fold(Form::default(), |sum, term| sum + term), bits).1.as_constant()
}

/// Returns a form that is congruent modulo `2^bits` and fits in that many signed bits, if one is in sight.
pub fn small_congruent(form: &Form, bits: u32) -> Option<Form> {
    Some(split(&unwrapped(form, bits), bits).1).filter(|low| low.range().is_within(&Interval::signed(bits)))
}

/// Returns `⌊form / 2^bits⌋`, for an integer form.
pub fn floor(form: &Form, bits: u32) -> Form {
    let range = form.range().floor(bits);
    if bits == 0 {
        return form.clone();
    } else if let Some(value) = range.as_point() {
        return value.clone().into();
    } else if let Some(affine) = of_one_bit(form, |x| x.shifted(-i64::from(bits)).floor()) {
        return affine;
    }
    // The sign of a small number is its floor by every large power.
    let Interval { low, high } = form.range();
    let magnitude = (&low + &integer(1)).bit_len().max(high.bit_len()).max(1) as u32;
    if magnitude < bits && form.range().is_within(&Interval::signed(magnitude + 1)) {
        return floor(form, magnitude);
    }
    match split(&unwrapped(form, bits), bits) {
        (_, low) if low == *form => assume_within(floor_of_low(form, bits), &range),
        (high, low) => assume_within(high + floor(&low, bits), &range),
    }
}

/// `floor`, for a form that `split` leaves whole.
fn floor_of_low(form: &Form, bits: u32) -> Form {
    if let [(atom, coefficient)] = form.terms()
        && *coefficient == integer(1)
    {
        match &*atom.kind() {
            Kind::Floor(of, earlier) => return floor(of, earlier + bits),
            Kind::Remainder(_, width, value) if *width > bits => return floor(value, bits),
            Kind::Name(value) if split(value, bits).1.variables().len() == 1 => return floor(value, bits),
            _ => {}
        }
    }
    // Low terms that cannot carry into the others make no difference.
    for zeros in form.variables().iter().map(|term| term.1.trailing_zeros() as u32).filter(|&zeros| zeros > 0)
    {
        let (high, low) = split(form, zeros);
        if let Some(carry) = low.range().floor(zeros).as_point() {
            return floor(&(high + carry.clone()), bits - zeros);
        }
    }

    let atom = Atom::floor(form.clone(), bits);
    // A carry that no sample sets may be one that the code can rightly drop.
    if atom.looks_constant() {
        atom.narrow(&local_range(&atom.into(), &Interval::point(atom.samples()[0].clone()), true));
    }
    simplest(atom)
}

/// Returns `form mod 2^bits`, for an integer form.
pub fn remainder(form: &Form, bits: u32) -> Form {
    // A shift may be spelled as a sum. Its low zeros must stay in sight.
    let zeros = form.trailing_zeros();
    if (1..bits.into()).contains(&zeros) {
        return remainder(&(form.clone() * two_to(-zeros)), bits - zeros as u32) * two_to(zeros);
    }
    let whole = floor(form, bits);
    let value = form.clone() - whole.clone() * two_to(bits);
    if value.variables().len() <= 1 && value.range().is_within(&Interval::unsigned(bits)) {
        return value;
    }
    let low = split(&unwrapped(form, bits), bits).1;
    if whole.as_constant().is_some() {
        assume_within(value, &Interval::unsigned(bits))
    } else if low == *form {
        simplest(Atom::remainder(low, bits, whole))
    } else {
        remainder(&low, bits)
    }
}

/// Returns `⌊form / 2^start⌋ mod 2^bits`.
///
/// Both ends are floors of the form itself, so that each cancels against the same end of the next slice.
pub fn slice(form: &Form, start: u32, bits: u32) -> Form {
    if start == 0 {
        return remainder(form, bits);
    }
    let (shifted, above) = (floor(form, start), floor(form, start + bits));
    let value = shifted.clone() - above.clone() * two_to(bits);
    if value.variables().len() <= 1 || above.as_constant().is_some() {
        assume_within(value, &Interval::unsigned(bits))
    } else {
        simplest(Atom::remainder(shifted, bits, above))
    }
}

/// Returns the number from `−2^(bits − 1)` up that is congruent to `form` modulo `2^bits`.
pub fn signed_remainder(form: &Form, bits: u32) -> Form {
    let half = two_to(bits - 1);
    remainder(&(form.clone() + half.clone()), bits) - half
}
