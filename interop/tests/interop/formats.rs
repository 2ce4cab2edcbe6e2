//! The serde format. These bytes are a promise: later releases must still read them.

use barrett::{BarrettParams, Residue, U128, Uint, modulus, serde_borrowed, serde_le};
use serde::de::{Deserialize, Visitor};

modulus!(Mersenne, 2, "1ffffffffffffffffffffff");
type Element = Residue<Mersenne, 2>;

const VALUE: U128 = U128::from_be_hex("0123456789abcdef00ff");
const JSON: &str = r#""0000000000000123456789abcdef00ff""#;
const BYTES: &[u8] = b"\0\0\0\0\0\0\x01\x23\x45\x67\x89\xab\xcd\xef\x00\xff";

fn cbor(value: &Uint<256>) -> Vec<u8> {
    let mut out = Vec::new();
    ciborium::into_writer(value, &mut out).unwrap();
    out
}

#[test]
fn the_format_is_pinned() {
    let (element, packed) = (Element::new(&VALUE), [&[16], BYTES].concat());
    let p = BarrettParams::new(U128::MAX);
    assert_eq!(
        [serde_json::to_string(&VALUE), serde_json::to_string(&element)].map(Result::unwrap),
        [JSON; 2]
    );
    assert_eq!(serde_json::to_string(&p.residue(&VALUE)).unwrap(), JSON);
    assert_eq!(
        [postcard::to_allocvec(&VALUE), postcard::to_allocvec(&element)].map(Result::unwrap),
        [&packed[..]; 2]
    );
    assert_eq!(serde_json::from_str::<U128>(JSON).unwrap(), VALUE);
    assert_eq!(serde_json::from_reader::<_, Element>(JSON.as_bytes()).unwrap(), element);
    assert_eq!((postcard::from_bytes(&packed), postcard::from_bytes(&packed)), (Ok(VALUE), Ok(element)));

    let wide = VALUE.resize::<256>();
    assert_eq!(cbor(&wide), [&[0x59, 8, 0], &[0; 2032][..], BYTES].concat());
    assert_eq!(ciborium::from_reader::<Uint<256>, _>(&cbor(&wide)[..]).unwrap(), wide);
}

#[test]
fn anything_but_the_canonical_form_is_refused() {
    for (text, cause) in [
        ("123456789abcdef00ff", "invalid length 19, expected 32 lower-case"),
        ("00000000000000123456789abcdef00ff", "invalid length 33"),
        ("0000000000000123456789ABCDEF00FF", "only lower-case"),
        ("0x00000000000123456789abcdef00ff", "only lower-case"),
        ("000000000000_123456789abcdef00ff", "only lower-case"),
        ("000000000000g123456789abcdef00ff", "invalid digit at byte 12"),
        ("0000000001ffffffffffffffffffffff", "not below the modulus"),
    ] {
        let error = serde_json::from_str::<Element>(&format!("{text:?}")).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
    assert!(serde_json::from_str::<U128>("5").is_err());
    for len in [15, 17] {
        assert!(postcard::from_bytes::<U128>(&[&[len], &[0; 17][..]].concat()).is_err());
    }
    assert!(postcard::from_bytes::<Element>(&[&[16], &[0xff; 16][..]].concat()).is_err());
}

#[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(transparent)]
struct Migrated(#[serde(with = "barrett::serde_le")] U128);

#[test]
fn serde_le_is_the_format_of_crypto_bigint() {
    for value in [U128::ONE, VALUE, U128::MAX] {
        let theirs = crypto_bigint::U128::from(value);
        let (json, packed) =
            (serde_json::to_string(&theirs).unwrap(), postcard::to_allocvec(&theirs).unwrap());
        assert_eq!(serde_json::to_string(&Migrated(value)).unwrap(), json);
        assert_eq!(postcard::to_allocvec(&Migrated(value)).unwrap(), packed);
        for json in [json.to_uppercase(), json] {
            assert_eq!(serde_json::from_str::<Migrated>(&json).unwrap(), Migrated(value));
        }
        assert_eq!(postcard::from_bytes(&packed), Ok(Migrated(value)));
    }
    for text in ["01", "0X000000000000000000000000000000", "01 00000000000000000000000000000"] {
        assert!(serde_json::from_value::<Migrated>(text.into()).is_err(), "{text}");
    }
}

#[test]
fn a_format_without_an_allocator_lends_its_bytes() {
    let (mut buffer, config) = ([0; 17], bincode::config::standard());
    bincode::serde::encode_into_slice(VALUE, &mut buffer, config).unwrap();
    assert_eq!(bincode::serde::borrow_decode_from_slice(&buffer, config).unwrap(), (VALUE, 17));
    assert!(bincode::serde::borrow_decode_from_slice::<String, _>(&[1, 65], config).is_err(), "it has one");
}

#[test]
fn ciborium_reads_what_its_buffer_cannot_hold() {
    let (wide, mut encoded) = (VALUE.resize::<600>(), Vec::new());
    ciborium::into_writer(&wide, &mut encoded).unwrap();
    assert_eq!(ciborium::from_reader::<Uint<600>, _>(&encoded[..]).unwrap(), wide);
    let chunked = [&[0x5f, 0x48], &BYTES[..8], &[0x48], &BYTES[8..], &[0xff]].concat();
    assert_eq!(ciborium::de::from_reader_with_buffer::<U128, _>(&chunked[..], &mut [0; 4]).unwrap(), VALUE);
}

#[test]
fn an_error_does_not_quote_a_number() {
    use serde::de::value;
    let error =
        U128::deserialize(value::U64Deserializer::<value::Error>::new(987_654)).unwrap_err().to_string();
    assert!(error.contains("a number") && !error.contains("987"), "{error}");
}

#[test]
fn a_stream_needs_a_buffer_for_one_value_only() {
    let values = (VALUE, Element::ONE, Migrated(VALUE));
    let (packed, mut buffer) = (postcard::to_allocvec(&values).unwrap(), [0; 16]);
    assert_eq!(postcard::from_io((&packed[..], &mut buffer)).map(|(values, _)| values), Ok(values));
}

/// A format that nobody knows, which has only owned data or only borrowed data.
struct Only<const OWNED: bool>(bool);

impl<'de, const OWNED: bool> serde::Deserializer<'de> for Only<OWNED> {
    type Error = serde::de::value::Error;

    fn is_human_readable(&self) -> bool {
        self.0
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        if OWNED { visitor.visit_string(JSON.replace('"', "")) } else { self.deserialize_any(visitor) }
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        if OWNED { visitor.visit_byte_buf(BYTES.into()) } else { self.deserialize_any(visitor) }
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        if OWNED { self.deserialize_any(visitor) } else { visitor.visit_borrowed_str(JSON.trim_matches('"')) }
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        if OWNED { self.deserialize_any(visitor) } else { visitor.visit_borrowed_bytes(BYTES) }
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Self::Error> {
        Err(serde::de::Error::custom("the wrong request"))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char option unit unit_struct newtype_struct seq tuple tuple_struct map
        struct enum identifier ignored_any
    }
}

#[test]
fn the_caller_can_choose_the_request() {
    #[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
    #[serde(transparent)]
    struct Owned(#[serde(with = "barrett::serde_owned")] Element);

    let (owned, swapped) = (Owned(Element::new(&VALUE)), U128::from_le_slice(BYTES).unwrap());
    assert_eq!(serde_json::to_string(&owned).unwrap(), JSON);
    for is_readable in [false, true] {
        assert!(U128::deserialize(Only::<true>(is_readable)).is_err());
        assert_eq!(Owned::deserialize(Only::<true>(is_readable)).as_ref(), Ok(&owned));
        assert_eq!(serde_le::deserialize_owned(Only::<true>(is_readable)), Ok(swapped));
        assert_eq!(serde_le::deserialize_borrowed(Only::<false>(is_readable)), Ok(swapped));
        // So wide a type would ask for owned data by itself.
        let error = serde_borrowed::deserialize::<_, Uint<600>>(Only::<false>(is_readable)).unwrap_err();
        assert!(error.to_string().contains("invalid length"), "{error}");
    }
    let error = serde_borrowed::deserialize::<_, Vec<U128>>(Only::<false>(true)).unwrap_err();
    assert!(error.to_string().contains("no container"), "{error}");
}
