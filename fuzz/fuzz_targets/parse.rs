//! Text, bytes and serde.

#![no_main]

use barrett::{Error, Uint};
use barrett_fuzz::{Input, Natural, fuzz_at_widths, natural};

fuzz_at_widths!(check: 1 2 4);

barrett::modulus!(Kem, 1, "0xd01");

const SPACES: &str = " \t\n\x0b\x0c\r";
const NO_BREAK_SPACES: &str = "\u{a0}\u{2007}\u{2009}\u{202f}";
const SILENT: &str = "_\u{200b}\u{feff}";

fn is_separator(c: char) -> bool {
    SPACES.contains(c) || NO_BREAK_SPACES.contains(c) || SILENT.contains(c)
}

fn after_prefix(text: &str) -> Option<&str> {
    let text = text.trim_start_matches(is_separator);
    text.strip_prefix("0x").or(text.strip_prefix("0X"))
}

fn digits(text: &str, radix: u32) -> Option<Natural> {
    let digits: Option<Vec<_>> = text
        .chars()
        .filter(|&c| !is_separator(c) && c != ':')
        .map(|c| Some(c.to_digit(radix)? as u8))
        .collect();
    Some(Natural::from_digits(digits.filter(|digits| !digits.is_empty())?, radix.into()))
}

/// What `try_from_be_hex` reads after the prefix.
fn hexadecimal(text: &str) -> Option<Natural> {
    let plain = text.replace(|c| SILENT.contains(c), "");
    let groups = |text: &str| {
        Vec::from_iter(text.split(|c| is_separator(c) || c == ':').map(str::len).filter(|&len| len > 0))
    };
    let is_byte = |len: Option<&usize>| len.is_none_or(|&len| len == 2);
    let are_bytes = plain
        .match_indices(':')
        .all(|(i, _)| is_byte(groups(&plain[..i]).last()) && is_byte(groups(&plain[i..]).first()));
    digits(text, 16).filter(|_| are_bytes && !groups(&plain).iter().skip(1).any(|&len| len == 1))
}

/// What `str::parse` reads.
fn one_number(text: &str) -> Option<Natural> {
    let text = text.trim_matches(is_separator);
    let text = Some(text.strip_prefix('+').unwrap_or(text).trim_matches(is_separator))
        .filter(|text| !text.contains(':'))?;
    let is_padded = text.starts_with('0') && text.matches(char::is_numeric).count() % 16 == 0;
    match after_prefix(text) {
        Some(rest) => hexadecimal(rest),
        None => digits(text, 10).filter(|_| !is_padded && !text.contains(|c| SPACES.contains(c))),
    }
}

fn check<const L: usize>(Input(bytes): Input) {
    let bytes = &bytes[..bytes.len().min(200)];
    let fitting = |x: Option<Natural>| x.filter(|x| x.bits() <= 64 * L);
    assert_eq!(
        Uint::<L>::from_be_slice(bytes).ok().map(natural),
        fitting(Some(Natural::from_digits(bytes.to_vec(), 256)))
    );

    let text = String::from_utf8_lossy(bytes);
    let (json, parsed) = (|| serde_json::Value::from(text.as_ref()), text.parse::<Uint<L>>());
    assert_eq!(serde_json::from_value(json()).ok(), parsed.ok().filter(|_| text.contains(['x', 'X'])));
    let is_bare = text.len() == 16 * L && text.bytes().all(|byte| byte.is_ascii_hexdigit());
    let [big, little]: [Option<Uint<L>>; 2] =
        [barrett::serde_be::deserialize(json()).ok(), barrett::serde_le::deserialize(json()).ok()];
    assert_eq!(big.map(natural), digits(&text, 16).filter(|_| is_bare));
    let written = little.map(|x| barrett::serde_le::serialize(&x, serde_json::value::Serializer).unwrap());
    assert_eq!(written, is_bare.then(|| text.to_ascii_lowercase().into()));
    let small = text.parse::<Uint<1>>().ok().filter(|x| *x < 3329u16.into());
    assert_eq!(text.parse::<barrett::Residue<Kem, 1>>().ok().map(|x| x.to_uint()), small);

    let hex = (Uint::<L>::try_from_be_hex(&text), hexadecimal(after_prefix(&text).unwrap_or(&text)));
    for (parsed, expected) in [hex, (parsed, one_number(&text))] {
        assert_eq!(parsed.ok().map(natural), fitting(expected));
        let at = |position: usize| text[position..].chars().next().unwrap();
        match parsed {
            Ok(x) => {
                assert_eq!([format!("{x}").parse(), format!("{x:#X}").parse()], [Ok(x); 2]);
                assert_eq!(digits(&format!("{x:o}"), 8), Some(natural(x)));
            }
            Err(Error::InvalidDigit { position } | Error::Sign { position }) => {
                assert!(!at(position).is_ascii_digit())
            }
            Err(Error::TooLarge { position }) => {
                let number = text[..=position].rsplit(['x', 'X', '+']).next().unwrap();
                assert!(at(position).is_ascii_hexdigit() && fitting(digits(number, 16)).is_none());
            }
            Err(Error::UnevenGroup { position }) => assert!(at(position).is_ascii_hexdigit()),
            Err(Error::SplitNumber { position }) => assert!(SPACES.contains(at(position))),
            Err(Error::PaddedLikeHex { position }) => assert_eq!(at(position), '0'),
            Err(error) => assert_eq!(error, Error::NoDigits { position: text.len() }),
        }
    }
}
