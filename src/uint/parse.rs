//! Parses decimal and hexadecimal text, with the spaces and separators that pasted numbers have.
//!
//! Branches follow the layout of the text (which bytes are digits) and its errors, never the value
//! of a digit.

use super::Uint;
use crate::error::{Error, or_panic};
use crate::limbs::{Mask, each, mac, mul_low};
use core::str::FromStr;

/// Returns the value of a digit or of a letter in either case, or 36 for any other byte.
const fn digit_value(byte: u8) -> u64 {
    let digit = byte.wrapping_sub(b'0') as u64;
    let letter = (byte | 0x20).wrapping_sub(b'a') as u64;
    let other = Mask::less(letter, 26).select(letter.wrapping_add(10), 36);
    Mask::less(digit, 10).select(digit, other)
}

/// Returns the length of the separator that `text` starts with, or 0.
const fn separator_len(text: &[u8], radix: u64) -> usize {
    match text {
        [b' ' | b'\t'..=b'\r' | b'_', ..] => 1,
        [b':', ..] if radix == 16 => 1,
        // No-break space.
        [0xc2, 0xa0, ..] => 2,
        // Figure, thin, zero-width and narrow no-break space, and the byte-order mark.
        [0xe2, 0x80, 0x87 | 0x89 | 0x8b | 0xaf, ..] | [0xef, 0xbb, 0xbf, ..] => 3,
        _ => 0,
    }
}

/// Returns the length of the sign that `text` starts with, or 0.
const fn sign_len(text: &[u8]) -> usize {
    match text {
        [b'+' | b'-', ..] => 1,
        // The typographic minus.
        [0xe2, 0x88, 0x92, ..] => 3,
        _ => 0,
    }
}

/// Returns whether `text` has a minus sign before its first digit, and where its magnitude starts.
pub(crate) fn split_sign(text: &str) -> (bool, usize) {
    let mut digits = Digits { text: text.as_bytes(), radix: 10, position: 0 };
    digits.skip_separators();
    let len = sign_len(digits.rest());
    (len > 0 && digits.rest()[0] != b'+', digits.position + len)
}

/// A cursor over the digits of a text.
#[derive(Clone, Copy)]
struct Digits<'a> {
    text: &'a [u8],
    radix: u64,
    position: usize,
}

impl<'a> Digits<'a> {
    /// Starts at `position`: after a `0x` prefix, in hexadecimal, if there is one, and else in `radix`.
    const fn new(text: &'a str, position: usize, radix: u64) -> Self {
        let mut digits = Self { text: text.as_bytes(), radix, position };
        digits.skip_separators();
        if let [first, second, ..] = *digits.rest() {
            let mismatch = (first ^ b'0') | ((second | 0x20) ^ b'x');
            if Mask::zero(mismatch as u64).reveal() {
                (digits.radix, digits.position) = (16, digits.position + 2);
            }
        }
        digits
    }

    const fn rest(&self) -> &'a [u8] {
        self.text.split_at(self.position).1
    }

    const fn at_digit(&self) -> bool {
        matches!(self.rest(), [byte, ..] if Mask::less(digit_value(*byte), self.radix).reveal())
    }

    /// Returns whether it stopped at a digit.
    const fn skip_separators(&mut self) -> bool {
        while !self.at_digit() {
            match separator_len(self.rest(), self.radix) {
                0 => return false,
                len => self.position += len,
            }
        }
        true
    }

    /// Checks the whole text and counts its digits.
    const fn count(mut self) -> Result<usize, Error> {
        let mut count = 0;
        while self.skip_separators() {
            (count, self.position) = (count + 1, self.position + 1);
        }
        let position = self.position;
        match self.rest() {
            [] if count == 0 => Err(Error::NoDigits { position }),
            [] => Ok(count),
            rest if sign_len(rest) > 0 => Err(Error::Sign { position }),
            _ => Err(Error::InvalidDigit { position }),
        }
    }

    /// Takes the next digit, which `count` has vouched for.
    const fn take(&mut self) -> u64 {
        self.skip_separators();
        self.position += 1;
        digit_value(self.text[self.position - 1])
    }
}

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Reads hexadecimal text, most significant digit first.
    ///
    /// Accepts either letter case, an optional `0x` or `0X`, and any number of digits as long as
    /// the value fits. Skips underscores, colons, spaces (no-break ones too), line breaks and a
    /// byte-order mark. The time depends on the positions of the digits, not on their values.
    ///
    /// ```
    /// # use barrett::U64;
    /// const X: U64 = U64::from_be_hex("0xFFFF_FFFF 0000_0001");
    /// assert_eq!(X, U64::from_decimal("18_446_744_069_414_584_321"));
    /// ```
    ///
    /// # Panics
    ///
    /// Where [`try_from_be_hex`](Self::try_from_be_hex) fails. In a `const`, that is a compile error.
    #[track_caller]
    pub const fn from_be_hex(text: &str) -> Self {
        or_panic!(Self::try_from_be_hex(text))
    }

    /// Like [`from_be_hex`](Self::from_be_hex), for text that may be wrong.
    ///
    /// # Errors
    ///
    /// On a bad digit, a sign, text without digits, or a value too large.
    pub const fn try_from_be_hex(text: &str) -> Result<Self, Error> {
        Self::parse(Digits::new(text, 0, 16), None)
    }

    /// Reads decimal text, with the separators of [`from_be_hex`](Self::from_be_hex) except colons.
    ///
    /// # Panics
    ///
    /// On a bad digit, a sign, text without digits, or a value too large. In a `const`, that is a
    /// compile error. For text that may be wrong, use [`str::parse`].
    #[track_caller]
    pub const fn from_decimal(text: &str) -> Self {
        or_panic!(Self::from_radix(text, 10))
    }

    /// Reads `text`, without a prefix, in a `radix` from 2 to 36.
    pub(crate) const fn from_radix(text: &str, radix: u32) -> Result<Self, Error> {
        Self::parse(Digits { text: text.as_bytes(), radix: radix as u64, position: 0 }, None)
    }

    /// `from_str` on the text from byte `start` up. A value above `largest` is too large.
    pub(crate) fn read_text(text: &str, start: usize, largest: Option<&Self>) -> Result<Self, Error> {
        let is_byte = |group: &str| group.bytes().filter(u8::is_ascii_hexdigit).count() == 2;
        let groups = text[start..].trim_end().trim_end_matches(':').split(':');
        let radix = if groups.clone().count() > 1 && groups.clone().all(is_byte) { 16 } else { 10 };
        Self::parse(Digits::new(text, start, radix), largest)
    }

    const fn parse(mut digits: Digits<'_>, largest: Option<&Self>) -> Result<Self, Error> {
        let mut left = match digits.count() {
            Ok(count) => count,
            Err(error) => return Err(error),
        };
        // Twelve digits of any radix fit in a limb. After an overflow, single digits find its position.
        let (mut value, mut stride) = (Self::ZERO, 12);
        while left > 0 {
            let (mut ahead, mut next) = (digits, value);
            let taken = if left < stride { left } else { stride };
            let (mut scale, mut carry) = (1, 0);
            each!(_digit in 0..taken => {
                scale *= ahead.radix;
                carry = mul_low(carry, ahead.radix).wrapping_add(ahead.take());
            });
            each!(i in 0..LIMBS => (next.0[i], carry) = mac(0, next.0[i], scale, carry));
            if Mask::zero(carry).reveal()
                && !matches!(largest, Some(largest) if largest.less_mask(&next).reveal())
            {
                (digits, value, left) = (ahead, next, left - taken);
            } else if stride > 1 {
                stride = 1;
            } else {
                return Err(Error::TooLarge { position: ahead.position - 1 });
            }
        }
        Ok(value)
    }
}

/// Reads decimal text, or hexadecimal text that starts with `0x` or is bytes of two digits
/// with colons between them.
///
/// The separators and the errors are those of [`Uint::try_from_be_hex`]. Not constant time.
impl<const LIMBS: usize> FromStr for Uint<LIMBS> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::read_text(text, 0, None)
    }
}

/// Returns whether `text` reads as decimal too, and means another number then.
pub(crate) const fn looks_decimal(text: &str) -> bool {
    let mut digits = Digits { text: text.as_bytes(), radix: 10, position: 0 };
    let Ok(mut count) = digits.count() else { return false };
    while count > 1 && digits.take() == 0 {
        count -= 1;
    }
    count > 1
}
