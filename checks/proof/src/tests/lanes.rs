//! The rules for the lanes of a transform must refuse what is false for even one input.

use super::afresh;
use crate::algebra::*;
use crate::machine::word::Word;

const Q: u32 = 0xffff_ee01;

/// Returns whether `code` is accepted as its input less a multiple of `step`, below `limit`.
fn settles(code: fn(Word) -> Word, step: u32, limit: u32) -> bool {
    afresh(move || {
        let (x, mut translator) = (Word::unknown(32), Translator::default());
        let mut local = translator.scratch();
        let base = translator.copy_to(&mut local, x, false, &Interval::unsigned(32)).into();
        let (value, mut facts) = (local.exact(code(x)), Vec::new());
        facts.extend(Atom::all().filter_map(Fact::definition));
        assert!(value != base, "the code does nothing");
        translator
            .settle(&mut local, code(x), (&base, &integer(step)), &Interval::below(&integer(limit)), &facts)
            .is_ok()
    })
}

fn subtract_from(x: Word, least: u32) -> Word {
    x.less(Word::constant(least, 32)).select(x, x - Word::constant(Q, 32))
}

#[test]
fn a_choice_is_settled_only_as_what_it_is() {
    assert!(settles(|x| subtract_from(x, Q), Q, Q));
    assert!(!settles(|x| subtract_from(x, Q), Q, Q - 1));
    assert!(!settles(|x| subtract_from(x, Q), Q - 2, Q));
    assert!(!settles(|x| subtract_from(x, Q + 1), Q, Q));
    assert!(!settles(|x| subtract_from(x, Q - 1), Q, u32::MAX));
}

#[test]
fn a_word_is_replaced_only_by_its_equal() {
    afresh(|| {
        let ([x, y], mut translator) = ([64; 2].map(Word::unknown), Translator::default());
        let nothing = Fact::range_of(Form::default());
        let difference = Fact::range_of(translator.residue(x + y) - translator.congruent(x - y));
        assert!(translator.replace(x + y, x - y, &nothing).is_err());
        assert!(translator.replace(x + y, x - y, &difference).is_err());
        assert!(translator.replace(x + y + x, x + x + y, &nothing).is_ok());
    });
}

#[test]
#[should_panic = "different premises"]
fn strange_translators_exchange_nothing() {
    Translator::default().copy_to(&mut Translator::default(), Word::unknown(8), false, &Interval::default());
}

#[test]
fn the_range_of_an_integer_ends_in_integers() {
    afresh(|| {
        let (mut translator, halves) =
            (Translator::default(), Interval { low: -&two_to(-1), high: two_to(-1) });
        let zero = translator.copy_to(&mut translator.scratch(), Word::zero(16), false, &halves);
        assert!(*zero.range() == Interval::default());
    });
}
