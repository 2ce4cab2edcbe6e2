//! Attempts to get a wrong kernel past the checker. Most are wrong on too few inputs for any test to find.

use super::afresh;
use crate::algebra::*;
use crate::machine::word::Word;
use crate::search::search;

const MODULUS_BITS: u32 = 60;

fn constant(value: u64) -> Word {
    Word::constant(value, 64)
}

fn product(a: Word, b: Word) -> Word {
    a.resize(128) * b.resize(128)
}

fn equals(a: Word, value: u64) -> Word {
    a.borrowing_sub(constant(value), Word::zero(1)).0.is_zero()
}

/// The words of a Barrett product modulo any `n` of 60 bits, with `mu = ⌊(2^123 − 1) / n⌋`.
#[derive(Clone, Copy)]
struct Kernel {
    a: Word,
    b: Word,
    n: Word,
    mu: Word,
}

impl Kernel {
    /// Drops this many bits of the product. Any more than 58 can leave the estimate two short.
    fn estimate(self, dropped: u32) -> Word {
        product(product(self.a, self.b).slice(dropped, 64), self.mu)
            .slice(123 - dropped, 64.min(5 + dropped))
            .resize(64)
    }

    fn subtract(self, q: Word) -> Word {
        product(self.a, self.b).slice(0, 64) - product(q, self.n).slice(0, 64)
    }

    fn finish(self, rest: Word) -> Word {
        let (less, borrow) = rest.borrowing_sub(self.n, Word::zero(1));
        borrow.select(rest, less)
    }

    fn right(self) -> Word {
        self.finish(self.subtract(self.estimate(58)))
    }
}

/// Returns whether the search, as it treats long numbers or as it treats words, proves that `code` gives `a·b mod n`.
fn is_proved(code: fn(Kernel) -> Word, operands: Bound) -> [bool; 2] {
    [false, true].map(|is_word| {
        let operands = operands.clone();
        afresh(move || {
            let [a, b, n, mu] = [64; 4].map(Word::unknown);
            let number = |word, bound| Number::new(vec![word], bound);
            let constants = [(Constant::Modulus, n), (Constant::Reciprocal(123), mu)];
            let constants = constants.map(|(constant, word)| (constant, number(word, Bound::None))).into();
            let setting = Setting { modulus: Modulus::Any(MODULUS_BITS), is_word, constants };
            let input = vec![(1, vec![number(a, operands.clone()), number(b, operands)])];
            let result = number(code(Kernel { a, b, n, mu }), Bound::REDUCED);
            search(&setting, &input, &result, Relation::Congruent).is_ok()
        })
    })
}

#[test]
fn the_right_kernel_is_proved() {
    assert_eq!(is_proved(Kernel::right, Bound::REDUCED), [true; 2]);
}

#[test]
fn the_right_kernel_is_not_proved_for_operands_that_it_cannot_take() {
    for bound in [Bound::BelowShifted(3), Bound::None] {
        assert_eq!(is_proved(Kernel::right, bound), [false; 2]);
    }
}

macro_rules! rejected {
    ($($name:ident: |$k:ident| $code:expr;)*) => {$(
        #[test]
        fn $name() {
            assert_eq!(is_proved(|$k| $code, Bound::REDUCED), [false; 2]);
        }
    )*};
}

rejected! {
    no_last_subtraction: |k| k.subtract(k.estimate(58));
    an_estimate_that_can_be_two_short: |k| k.finish(k.subtract(k.estimate(59)));
    an_estimate_that_can_be_too_large: |k| k.finish(k.subtract(k.estimate(58) + constant(1)));
    a_reciprocal_that_is_rounded_up: |k| Kernel { mu: k.mu + constant(1), ..k }.right();
    the_modulus_in_place_of_zero: |k| {
        let rest = k.subtract(k.estimate(58));
        k.n.less(rest).select(rest - k.n, rest)
    };
    wrong_for_one_operand: |k| equals(k.a, 0x0123_4567_89ab_cdef).select(k.b, k.right());
    wrong_for_one_modulus: |k| equals(k.n, 0x0fed_cba9_8765_4321).select(constant(0), k.right());
    wrong_for_one_result: |k| k.right() + equals(k.right(), 0x0123_4567_89ab_cdef).resize(64);
    unreduced_for_one_operand: |k| k.right() + (equals(k.b, 0x00c0_ffee_c0ff_ee00).sign_extend(64) & k.n);
    a_quotient_that_is_short_for_one_operand: |k| {
        k.finish(k.subtract(k.estimate(58) - equals(k.a, 0x0123_4567_89ab_cdef).resize(64)))
    };
    a_carry_that_is_dropped_once_in_2_to_the_48: |k| {
        let (q, one) = (k.estimate(58) - constant(1), Word::constant(1u8, 48));
        k.finish(k.subtract((q.slice(0, 48) + one).join(q.slice(48, 16))))
    };
    a_sum_that_overflows_once_in_2_to_the_40: |k| {
        let offset = constant(u64::MAX - (1 << 60) + (1 << 20));
        let raised = (k.right() + offset).resize(65);
        (raised - offset.resize(65)).slice(1, 64).shift_left(1) | k.right() & constant(1)
            | (raised - offset.resize(65)).sign().resize(64)
    };
    a_register_that_was_never_written: |k| k.right() + equals(Word::unknown(64), 0x5555_aaaa_5555_aaaa).resize(64);
    an_or_of_words_that_can_overlap: |k| k.right() | equals(k.a, 0x0123_4567_89ab_cdef).resize(64);
    a_mask_that_is_not_always_one: |k| {
        let rest = k.subtract(k.estimate(58));
        let mask = rest.less(k.n).sign_extend(64) ^ equals(k.a, 0x0123_4567_89ab_cdef).resize(64).shift_left(7);
        (rest - k.n) + (mask & k.n)
    };
    a_sign_that_is_read_one_bit_too_low: |k| {
        let rest = k.subtract(k.estimate(58));
        (rest - k.n).bit(59).select(rest, rest - k.n)
    };
    a_product_that_loses_its_top_bit: |k| k.finish(k.subtract(k.estimate(58).slice(0, 59).resize(64)));
    another_modulus_in_the_subtraction: |k| k.finish(Kernel { n: k.n | constant(1), ..k }.subtract(k.estimate(58)));
}

#[test]
#[should_panic = "a real input contradicts"]
fn premises_that_no_input_meets_stop_the_checker() {
    // No word can hold this reciprocal, so any claim at all would follow.
    let number = |bound| Number::new(vec![Word::unknown(64)], bound);
    let constants = vec![(Constant::Reciprocal(200), number(Bound::None))];
    let setting = Setting { modulus: Modulus::Any(MODULUS_BITS), is_word: false, constants };
    let _ =
        search(&setting, &vec![(1, vec![number(Bound::None)])], &number(Bound::REDUCED), Relation::Congruent);
}
