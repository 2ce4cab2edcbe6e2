//! Parsing and formatting.

use crate::support::{Case, at_widths, check_cases};
use crate::{assert_panics, uint};
use barrett::{Error, U64, U128, U256, Uint};

at_widths!(round_trips: 1 2 5 16);
fn round_trips<const L: usize>() {
    check_cases(L, 500, &mut |Case { a, .. }| {
        let x = uint::<L>(&a);
        assert_eq!(
            format!("{x} {x:x} {x:#X} {x:#b} {x:#o} {x:?}"),
            format!("{a} {a:x} {a:#X} {a:#b} {a:#o} {a:#x}")
        );
        for text in [format!("{a}"), format!("{a:#x}"), format!("0X{a:X}")] {
            assert_eq!(text.parse(), Ok(x));
        }
        assert_eq!([Uint::from_be_hex(&format!("{a:x}")), Uint::from_decimal(&a.to_string())], [x, x]);
    });
}

#[test]
fn formatting_pads_like_the_primitives() {
    let (x, y) = (U128::from(0xabcu32), 0xabcu32);
    assert_eq!(format!("{x:8}|{x:<8x}|{x:#010x}|{x:+}"), format!("{y:8}|{y:<8x}|{y:#010x}|{y:+}"));
    assert_eq!(
        format!("{x:>8?}|{x:*^9?}|{x:08?}|{x:+08?}|{x:+?}|{x:#8?}|{x:#08o}"),
        format!("{y:>#8x}|{y:*^#9x}|{y:#08x}|{y:+#08x}|{y:+#x}|{y:#8x}|{y:#08o}")
    );
}

#[test]
fn pasted_forms_all_give_the_same_value() {
    let expected = U128::from(0x0abc_def0_1234_5678_9abc_def0_1234_5678u128);
    for text in [
        "abcdef0123456789abcdef012345678",
        "0ABCDEF0123456789ABCDEF012345678",
        "0xAbCdEf0123456789abcdef012345678",
        "0X000000abcdef0123456789abcdef012345678",
        "0abc_def0_1234_5678_9abc_def0_1234_5678",
        "   0ABCDEF0 12345678\r\n\t9ABCDEF0 12345678\n",
        "0ABCDEF0\u{a0}12345678\u{202f}9ABCDEF0\u{2009}1234\u{200b}56\u{2007}78",
        "    00:0a:bc:de:f0:12:34:56:78:\n    9a:bc:de:f0:12:34:56:78",
        "\u{feff}0xabcdef0123456789abcdef012345678",
    ] {
        assert_eq!(U128::try_from_be_hex(text), Ok(expected), "{text:?}");
    }
    assert_eq!(U64::try_from_be_hex(" 00:01:\r\n 00:\n"), Ok(U64::from(256u32)));
    assert_eq!(U64::from_decimal("0000 0000\n0001 000 1"), U64::from(10_001u32));
    assert_eq!("\u{feff} 1_000\u{a0}000\r\n".parse(), Ok(U64::from(1_000_000u32)));
}

#[test]
fn errors_name_the_cause_and_the_position() {
    for (text, error, message) in [
        ("", Error::NoDigits { position: 0 }, "no digits: the text ends at byte 0"),
        (" 0x_", Error::NoDigits { position: 4 }, "no digits: the text ends at byte 4"),
        ("12a", Error::InvalidDigit { position: 2 }, "invalid digit at byte 2"),
        ("0x12345678g", Error::InvalidDigit { position: 10 }, "invalid digit at byte 10"),
        ("0x1 0x2", Error::InvalidDigit { position: 5 }, "invalid digit at byte 5"),
        ("1x2", Error::InvalidDigit { position: 1 }, "invalid digit at byte 1"),
        ("10:", Error::InvalidDigit { position: 2 }, "invalid digit at byte 2"),
        ("1:2:3", Error::InvalidDigit { position: 1 }, "invalid digit at byte 1"),
        ("1,000", Error::InvalidDigit { position: 1 }, "invalid digit at byte 1"),
        ("１", Error::InvalidDigit { position: 0 }, "invalid digit at byte 0"),
        (" -1", Error::Sign { position: 1 }, "no sign, but there is one at byte 1"),
        ("++1", Error::Sign { position: 1 }, "no sign, but there is one at byte 1"),
        ("1 \r\n2", Error::SplitNumber { position: 1 }, "a line break parts its digits at byte 1"),
        (" 0123456789012345", Error::PaddedLikeHex { position: 1 }, "write 0x, or drop the zeros, at byte 1"),
        ("0x12 3", Error::UnevenGroup { position: 5 }, "a label or a lost zero at byte 5"),
        ("\u{2212}1", Error::Sign { position: 0 }, "no sign, but there is one at byte 0"),
        ("18446744073709551616", Error::TooLarge { position: 19 }, "overflows at byte 19"),
        ("0x001_0000000000000000000", Error::TooLarge { position: 21 }, "overflows at byte 21"),
    ] {
        assert_eq!(text.parse::<U64>(), Err(error), "{text:?}");
        assert!(error.to_string().ends_with(message), "{error}");
    }
    assert_panics("invalid digit at byte 1", || U256::from_be_hex("fg"));
    assert_panics("invalid digit at byte 1", || U256::from_decimal("0x10"));
    assert_panics("invalid digit at byte 2", || U256::from_decimal("12:34"));
}

#[test]
fn text_that_could_be_another_number_is_refused() {
    let (split, uneven) =
        (|position| Err(Error::SplitNumber { position }), |position| Err(Error::UnevenGroup { position }));
    let (padded, colon) =
        (Err(Error::PaddedLikeHex { position: 0 }), |position| Err(Error::InvalidDigit { position }));
    let number = |x: u128| Ok(U128::from(x));
    for (text, expected) in [
        ("61\n53\n", split(2)),
        ("12 34", split(2)),
        ("1\u{a0}000\t2", split(6)),
        ("12:30", colon(2)),
        ("0x12:30", colon(4)),
        ("0000000000010001", padded),
        ("00000000000000000000000000010001\n", padded),
        ("1000000000010001", number(1_000_000_000_010_001)),
        ("000000000010001", number(10_001)),
        ("0x0000000000010001", number(0x10001)),
        ("+5", number(5)),
        (" +0x1f ffff\n", number(0x1f_ffff)),
        ("\u{feff} 65537\r\n", number(65537)),
        ("1\u{202f}000\u{202f}000", number(1_000_000)),
        ("007", number(7)),
        ("0xFFFF_0001", number(0xffff_0001)),
    ] {
        assert_eq!(text.parse(), expected, "{text:?}");
    }
    for (text, expected) in [
        ("B:\n    00:51:95", uneven(0)),
        ("e: 65537", uneven(0)),
        ("ad : 65537", uneven(5)),
        ("face:\n    00:51", uneven(0)),
        ("1:0:1", uneven(0)),
        ("01:00:1", uneven(6)),
        ("c3 5 a7", uneven(3)),
        ("c3\u{a0}a7\u{a0}5", uneven(8)),
        ("+5", Err(Error::Sign { position: 0 })),
        ("00:c3:05:\n    a7", number(0xc3_05a7)),
        ("1ff ffffffff\n  0000000d", number(0x1ff_ffff_ffff_0000_000d)),
        ("1 0000_0", number(0x10_0000)),
    ] {
        assert_eq!(U128::try_from_be_hex(text), expected, "{text:?}");
    }
}

#[test]
fn each_character_is_a_digit_or_a_separator_or_an_error() {
    for c in (0..0x3000).filter_map(char::from_u32) {
        // Digits are read eight at a time.
        for before in (1..10).filter(|_| c.is_ascii_alphanumeric()) {
            let text = format!("{}{c}1", "7".repeat(before));
            assert_eq!(
                U64::try_from_be_hex(&text).ok(),
                u64::from_str_radix(&text, 16).ok().map(U64::from),
                "{text}"
            );
        }
        let skipped = " \t\n\x0b\x0c\r_\u{a0}\u{2007}\u{2009}\u{200b}\u{202f}".contains(c);
        let expected = c.to_digit(16).map(|digit| 16 + digit).or(skipped.then_some(1));
        assert_eq!(U64::try_from_be_hex(&format!("1{c}")).ok(), expected.map(U64::from), "{c:?}");
    }
}

#[test]
fn a_megabyte_of_padding_parses() {
    let padding = "0_".repeat(1 << 19);
    assert_eq!(format!("{padding}7").parse(), Ok(U256::from(7u8)));
    assert_eq!(format!("7{padding}").parse::<U64>(), Err(Error::TooLarge { position: 37 }));
}

barrett::modulus!(
    /// Attributes may stand on either side of a comment.
    #[cfg(test)]
    #[allow(missing_docs)]
    #[derive(PartialOrd)]
    Decimal, 1, "0x3329"
);
barrett::modulus!(
    #[cfg(not(test))]
    Decimal,
    1,
    "0"
);

#[test]
fn a_residue_reads_and_prints_as_its_value() {
    type Element = barrett::Residue<Decimal, 1>;
    let x = -Element::ONE;
    assert_eq!(["13096", "0x3328"].map(str::parse), [Ok(x); 2]);
    assert_eq!("13097".parse::<Element>().unwrap_err().to_string(), "the value is not below the modulus");
    assert_eq!("-1".parse::<Element>(), Err(Error::Sign { position: 0 }));
    assert_eq!(format!("{x:#b} {x:o} {x:<8?}|"), format!("{0:#b} {0:o} {0:<#8x}|", 13096));
}
