//! The macros beside awkward names, and on awkward input. Most of each test is that it compiles.

#![deny(warnings)]

use barrett::{U64, field_element, modulus, prime_field};

#[allow(
    dead_code,
    non_upper_case_globals,
    non_camel_case_types,
    reason = "they are only here to get in the way"
)]
mod hostile {
    #![no_implicit_prelude]

    macro_rules! take {
        ($($value:ident)*; $($Type:ident)*) => { $(const $value: () = ();)* $(struct $Type;)* };
    }
    take! {
        a b f x rhs rng bytes other choice repr to from numerator denominator is_square root exponent text min max terms term state;
        Sized Clone Copy Default Debug Hash Eq PartialEq Option Some None Result Ok Err From Into Iterator Choice CtOption
        Residue Uint u8 u32 u64 usize bool str
    }

    ::barrett::modulus!(pub Plain, 1, "0xd01");
    ::barrett::prime_field!(pub Prime, 1, "0xd01", generator = 3);
    ::barrett::field_element!(pub Element, 1, "0xd01", generator = 3, with = [crypto_bigint, ctutils, serde, zeroize]);
}

#[test]
fn the_callers_names_are_left_alone() {
    use hostile::{Element, Plain, Prime};
    assert_eq!([Plain::PARAMS, Prime::PARAMS], [Element::PARAMS; 2]);
    assert_eq!([3328, 2].map(Element::from).iter().sum::<Element>(), Element::ONE);
}

const TEXT: &str = "0xd01";
modulus!(Named, 1, TEXT);
prime_field!(Joined, 1, concat!("0x", "d01"), generator = 3);
field_element!(Included, 1, include_str!("modulus.hex"), generator = 3);

#[test]
fn any_constant_text_is_a_modulus() {
    for p in [Named::PARAMS, Joined::PARAMS, Included::PARAMS] {
        assert_eq!(*p.modulus(), U64::from_u64(3329));
    }
}

/// Doubles a comment once for each `+`.
macro_rules! commented {
    (@ [$($line:tt)*] + $($more:tt)*) => { commented! { @ [$($line)* $($line)*] $($more)* } };
    (@ [$($line:tt)*]) => {
        field_element!($($line)* #[must_use] $($line)* #[doc(alias = "long")] #[allow(dead_code)] Long, 1, "0xd01", generator = 3);
    };
}
commented!(@ [#[doc = "A line."]] + + + + + + + + + +);

/// Passes on 96 lines as `meta`, in which form no macro can tell that they are comments.
macro_rules! forwarded {
    ($(#[$line:meta])*) => { modulus!($(#[$line] #[$line] #[$line] #[$line] #[$line] #[$line] #[$line] #[$line])* Forwarded, 1, "0xd01"); };
}
forwarded!(#[doc = ""] #[doc = ""] #[doc = ""] #[doc = ""] #[doc = ""] #[doc = ""] #[doc = ""] #[doc = ""] #[doc = ""] #[doc = ""] #[doc = ""] #[doc = ""]);

field_element!(
    #[deprecated]
    Old,
    1,
    "0xd01",
    generator = 3
);
field_element!(
    #[cfg_attr(test, must_use, deprecated(note = "why"))]
    Older,
    1,
    "0xd01",
    generator = 3
);
field_element!(
    #[deprecated = "why"]
    Oldest,
    1,
    "0xd01",
    generator = 3
);

// All but the last are left out, so they neither clash nor fail on their modulus.
field_element!(
    #[cfg_attr(all(), cfg(any()))]
    Chosen,
    1,
    "0",
    generator = 3
);
field_element!(
    #[cfg_attr(true, must_use, cfg_attr(not(target_os = "aix"), doc = "", cfg(false),))]
    Chosen,
    1,
    "0",
    generator = 3
);
field_element!(
    #[cfg_attr(target_os = "aix", cfg(any()))]
    Chosen,
    1,
    "0xd01",
    generator = 3
);

#[test]
#[allow(deprecated)]
fn attributes_reach_all_that_they_should() {
    assert_eq!(
        [Long::PARAMS, Old::PARAMS, Older::PARAMS, Oldest::PARAMS, Forwarded::PARAMS],
        [Chosen::PARAMS; 5]
    );
}
