//! `serde_be` and `serde_le`. The files in stored/ were written by barrett 0.1, at commit 4ea9d3a, and must never change.

use crate::formats::{Element, Owned, VALUE, from_text};
use barrett::{U128, U256, Uint, field_element};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

field_element!(
    Scalar,
    4,
    "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551",
    generator = 7,
    with = [serde]
);

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
struct Big<const L: usize>(#[serde(with = "barrett::serde_be")] Uint<L>);

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
struct Little(#[serde(with = "barrett::serde_le")] U128);

/// When the files were written, only `little` had an attribute, and `map` held plain integers.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Stored {
    #[serde(with = "barrett::serde_be")]
    integer: U128,
    #[serde(with = "barrett::serde_be")]
    residue: Element,
    #[serde(with = "barrett::serde_be")]
    element: Scalar,
    #[serde(with = "barrett::serde_be")]
    some: Option<U128>,
    #[serde(with = "barrett::serde_be")]
    none: Option<Scalar>,
    #[serde(with = "barrett::serde_be")]
    list: Vec<Scalar>,
    #[serde(with = "barrett::serde_be")]
    nested: Vec<Option<Vec<Element>>>,
    #[serde(with = "barrett::serde_be")]
    pair: [U256; 2],
    map: BTreeMap<u8, Big<2>>,
    #[serde(with = "barrett::serde_le")]
    little: U128,
}

#[test]
fn serde_be_reads_and_writes_what_version_2_stored() {
    let residue = Element::new(&VALUE);
    let stored = Stored {
        integer: VALUE,
        residue,
        element: -Scalar::ONE,
        some: Some(U128::ONE),
        none: None,
        list: vec![Scalar::ONE, Scalar::from(256)],
        nested: vec![None, Some(vec![residue, -residue])],
        pair: [U256::MAX, U256::ONE],
        map: [(7, Big(VALUE))].into(),
        little: VALUE,
    };
    let json = include_str!("stored/version_2.json");
    let [packed, cbor]: [&[u8]; 2] =
        [include_bytes!("stored/version_2.postcard"), include_bytes!("stored/version_2.cbor")];
    assert_eq!(serde_json::from_str::<Stored>(json).unwrap(), stored);
    assert_eq!(postcard::from_bytes::<Stored>(packed).unwrap(), stored);
    assert_eq!(ciborium::from_reader::<Stored, _>(cbor).unwrap(), stored);

    let mut written = Vec::new();
    ciborium::into_writer(&stored, &mut written).unwrap();
    assert_eq!([&written, &postcard::to_allocvec(&stored).unwrap()], [cbor, packed]);
    assert_eq!(serde_json::to_string(&stored).unwrap(), json);

    // Without the attribute, the first number is refused.
    assert!(postcard::from_bytes::<U128>(packed).is_err());
}

#[test]
fn a_bare_format_combines_with_the_request_for_owned_data() {
    let stored = [&[0x59, 0x12, 0xc0], &[0; 4799][..], &[7]].concat();
    assert_eq!(ciborium::from_reader(&stored[..]).ok(), Some(Owned(Big::<600>(7u8.into()))));

    // Two numbers in a list, through a buffer that holds one.
    let stored = [&[2][..], &[8, 0, 0, 0, 0, 0, 0, 0, 5], &[8, 0, 0, 0, 0, 0, 0, 0, 6]].concat();
    let list = postcard::from_io((&stored[..], &mut [0; 8])).map(|(list, _)| list);
    assert_eq!(list, Ok([5u8, 6].map(|x| Owned(Big::<1>(x.into()))).into_iter().collect::<Vec<_>>()));
}

#[test]
fn an_optional_field_that_was_left_out_needs_default() {
    #[derive(Deserialize)]
    struct Record {
        #[serde(default, with = "barrett::serde_be")]
        number: Option<U128>,
    }
    let read = |json| serde_json::from_str::<Record>(json).unwrap().number;
    assert_eq!(read("{}"), None);
    assert_eq!(read(r#"{"number": "00000000000000000000000000000001"}"#), Some(U128::ONE));
}

#[test]
fn anything_but_the_whole_width_of_digits_is_refused() {
    #[derive(Debug, Deserialize)]
    #[serde(transparent)]
    struct Bare(#[serde(with = "barrett::serde_be")] Element);

    assert_eq!(from_text::<Bare>("0000000000000123456789ABCDEF00FF").unwrap().0.to_uint(), VALUE);
    for (text, cause) in [
        ("123456789abcdef00ff", "invalid length 19, expected 32 bare"),
        ("00000000000000123456789abcdef00ff", "invalid length 33"),
        ("0x00000000000123456789abcdef00ff", "only bare"),
        ("000000000000_123456789abcdef00ff", "only bare"),
        ("000000000000g123456789abcdef00ff", "invalid digit at byte 12"),
        ("0000000001ffffffffffffffffffffff", "not below the modulus"),
    ] {
        let error = from_text::<Bare>(text).unwrap_err();
        assert!(error.contains(cause), "{text}: {error}");
    }
    for len in [15, 17] {
        assert!(postcard::from_bytes::<Bare>(&[&[len], &[0; 17][..]].concat()).is_err());
    }
    assert!(postcard::from_bytes::<Bare>(&[&[16], &[0xff; 16][..]].concat()).is_err());
}

#[test]
fn serde_le_is_the_format_of_crypto_bigint() {
    for value in [U128::ONE, VALUE, U128::MAX] {
        let theirs = crypto_bigint::U128::from(value);
        let (json, packed) =
            (serde_json::to_string(&theirs).unwrap(), postcard::to_allocvec(&theirs).unwrap());
        assert_eq!(serde_json::to_string(&Little(value)).unwrap(), json);
        assert_eq!(postcard::to_allocvec(&Little(value)).unwrap(), packed);
        for json in [json.to_uppercase(), json] {
            assert_eq!(serde_json::from_str::<Little>(&json).unwrap(), Little(value));
        }
        assert_eq!(postcard::from_bytes(&packed), Ok(Little(value)));
    }
    for text in ["01", "0X000000000000000000000000000000", "01 00000000000000000000000000000"] {
        assert!(from_text::<Little>(text).is_err(), "{text}");
    }

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Containers(
        #[serde(with = "barrett::serde_le")] Vec<Scalar>,
        #[serde(with = "barrett::serde_le")] Option<Element>,
    );
    let theirs =
        serde_json::to_string(&(vec![crypto_bigint::U256::ONE], Some(crypto_bigint::U128::from(VALUE))))
            .unwrap();
    let ours = Containers(vec![Scalar::ONE], Some(Element::new(&VALUE)));
    assert_eq!(
        (serde_json::from_str(&theirs).ok().as_ref(), serde_json::to_string(&ours).unwrap()),
        (Some(&ours), theirs)
    );
}
