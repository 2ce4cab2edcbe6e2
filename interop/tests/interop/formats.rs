//! The default serde format. These bytes are a promise: later releases must still read them.

use barrett::{BarrettParams, I128, Residue, U64, U128, U256, Uint, modulus};
use halo2_proofs::pasta::group::ff::PrimeField;
use serde::de::{Deserialize, DeserializeOwned, Visitor};

modulus!(pub Mersenne, 2, "1ffffffffffffffffffffff");
pub type Element = Residue<Mersenne, 2>;

pub const VALUE: U128 = U128::from_be_hex("0123456789abcdef00ff");
const JSON: &str = r#""0x0000000000000123456789abcdef00ff""#;
const BYTES: &[u8] = b"\0\0\0\0\0\0\0\x01\x23\x45\x67\x89\xab\xcd\xef\x00\xff";

fn cbor(value: &impl serde::Serialize) -> Vec<u8> {
    let mut out = Vec::new();
    ciborium::into_writer(value, &mut out).unwrap();
    out
}

pub fn from_text<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    serde_json::from_value(text.into()).map_err(|error| error.to_string())
}

#[test]
fn the_format_is_pinned() {
    let (element, packed) = (Element::new(&VALUE), [&[17], BYTES].concat());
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
    assert_eq!(cbor(&wide), [&[0x59, 8, 1], &[0; 2032][..], BYTES].concat());
    assert_eq!(ciborium::from_reader::<Uint<256>, _>(&cbor(&wide)[..]).unwrap(), wide);
}

#[test]
fn a_signed_integer_is_a_sign_and_a_magnitude() {
    let (positive, negative) = (VALUE.cast_signed(), -VALUE.cast_signed());
    assert_eq!(
        [positive, negative].map(|x| serde_json::to_string(&x).unwrap()),
        [JSON.into(), JSON.replace("0x", "-0x")]
    );
    assert_eq!(
        postcard::to_allocvec(&[positive, negative]).unwrap(),
        [&[17], BYTES, &[17, 1], &BYTES[1..]].concat()
    );
    for x in [I128::MIN, I128::MINUS_ONE, I128::ZERO, I128::MAX] {
        let (json, packed) = (serde_json::to_string(&x).unwrap(), postcard::to_allocvec(&x).unwrap());
        assert_eq!((serde_json::from_str(&json).ok(), postcard::from_bytes(&packed)), (Some(x), Ok(x)));
        let unsigned = U128::try_from(x).ok();
        assert_eq!([serde_json::from_str(&json).ok(), postcard::from_bytes(&packed).ok()], [unsigned; 2]);
    }
    for text in ["0x80000000000000000000000000000000", "-0x80000000000000000000000000000001"] {
        assert!(from_text::<I128>(text).unwrap_err().contains("too large"));
    }
    // A sign of 2, and a negative zero.
    for bytes in [[&[17, 2], &BYTES[1..]].concat(), [&[17, 1], &[0; 16][..]].concat()] {
        assert!(postcard::from_bytes::<I128>(&bytes).is_err());
    }
}

#[test]
fn text_is_hexadecimal_of_any_length_and_case() {
    for text in ["0x400", "0X0400", "0x00000000000000000000000400", " 0x4_00\n"] {
        assert_eq!(from_text(text), Ok(U64::from(1024u32)), "{text}");
    }
    assert_eq!(["0x0", "0xAbCd"].map(from_text), [0u16, 0xabcd].map(|x| Ok(U64::from(x))));
    for (text, cause) in [
        ("0x", "no digits"),
        ("0x12g4", "invalid digit at byte 4"),
        ("0x12:34", "invalid digit at byte 4"),
        ("-0x1", "negative"),
        ("0x100000000000000000000000000000000", "too large"),
        ("0x1ffffffffffffffffffffff", "not below the modulus"),
    ] {
        let error = from_text::<Element>(text).unwrap_err();
        assert!(error.contains(cause), "{text}: {error}");
    }
    assert!(postcard::from_bytes::<Element>(&[&[17, 0], &[0xff; 16][..]].concat()).is_err());
}

#[test]
fn bare_numbers_are_refused_with_the_way_to_read_them() {
    let names_both =
        |error: String| assert!(error.contains("serde_be") && error.contains("serde_le"), "{error}");
    let (theirs, pasta) = (crypto_bigint::U256::ONE, halo2_proofs::pasta::Fp::from(1).to_repr());
    names_both(
        serde_json::from_value::<U256>(serde_json::to_value(theirs).unwrap()).unwrap_err().to_string(),
    );
    names_both(from_text::<U256>(&pasta.map(|byte| format!("{byte:02x}")).concat()).unwrap_err());
    names_both(from_text::<U64>("1000000000000000").unwrap_err());
    names_both(ciborium::from_reader::<U256, _>(&cbor(&theirs)[..]).unwrap_err().to_string());
    for packed in [postcard::to_allocvec(&theirs), postcard::to_allocvec(&pasta)] {
        assert!(postcard::from_bytes::<U256>(&packed.unwrap()).is_err());
    }

    // Nor does crypto-bigint misread ours.
    assert!(serde_json::from_value::<crypto_bigint::U256>(serde_json::to_value(U256::ONE).unwrap()).is_err());
    assert!(
        postcard::from_bytes::<crypto_bigint::U256>(&postcard::to_allocvec(&U256::ONE).unwrap()).is_err()
    );
}

#[test]
fn a_format_without_an_allocator_lends_its_bytes() {
    let (mut buffer, config) = ([0; 18], bincode::config::standard());
    bincode::serde::encode_into_slice(VALUE, &mut buffer, config).unwrap();
    assert_eq!(bincode::serde::borrow_decode_from_slice(&buffer, config).unwrap(), (VALUE, 18));
    assert!(bincode::serde::borrow_decode_from_slice::<String, _>(&[1, 65], config).is_err(), "it has one");
}

#[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(transparent, bound = "T: serde::Serialize + DeserializeOwned")]
pub struct Owned<T>(#[serde(with = "barrett::serde_owned")] pub T);

#[test]
fn ciborium_gives_what_its_buffer_cannot_lend() {
    let wide = Owned(VALUE.resize::<600>());
    assert_eq!(ciborium::from_reader(&cbor(&wide)[..]).ok(), Some(wide));
    let chunked = [&[0x5f, 0x49], &BYTES[..9], &[0x48], &BYTES[9..], &[0xff]].concat();
    assert_eq!(ciborium::de::from_reader_with_buffer(&chunked[..], &mut [0; 4]).ok(), Some(Owned(VALUE)));
}

#[test]
fn an_error_does_not_quote_a_number() {
    use serde::de::value;
    let error =
        U128::deserialize(value::U64Deserializer::<value::Error>::new(987_654)).unwrap_err().to_string();
    assert!(error.contains("a number") && !error.contains("987"), "{error}");
    assert!(!from_text::<U64>("987654").unwrap_err().contains("987"));
}

#[test]
fn a_stream_of_owned_values_needs_a_buffer_for_one_only() {
    let values = (Owned(VALUE), Owned(Element::ONE), Owned(I128::MIN));
    let (packed, mut buffer) = (postcard::to_allocvec(&values).unwrap(), [0; 17]);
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
    assert_eq!(serde_json::to_string(&Owned(VALUE)).unwrap(), JSON);
    for is_readable in [false, true] {
        assert!(U128::deserialize(Only::<true>(is_readable)).is_err());
        assert_eq!(Owned::deserialize(Only::<true>(is_readable)), Ok(Owned(Element::new(&VALUE))));
        assert_eq!(U128::deserialize(Only::<false>(is_readable)), Ok(VALUE));
    }
    assert_eq!(Uint::deserialize(Only::<false>(true)), Ok(VALUE.resize::<600>()));
    let error = Owned::<Vec<U128>>::deserialize(Only::<true>(true)).unwrap_err();
    assert!(error.to_string().contains("no container"), "{error}");
}
