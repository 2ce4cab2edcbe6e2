//! Parses decimal and hexadecimal text, with the spaces and separators that pasted numbers have.
//!
//! Branches follow the layout of the text (which bytes are digits) and its errors, never the value of a digit.

use super::Uint;
use crate::error::{Error, or_panic};
use crate::limbs::{Mask, each, mac, mul_low};
use core::str::FromStr;

/// What may stand between the digits, besides underscores and no-break spaces.
#[derive(Clone, Copy)]
enum Layout {
    /// Nothing else. There, a space would more likely part two numbers.
    Tight,
    Spaces,
    SpacesAndColons,
}

#[derive(Clone, Copy)]
enum Separator {
    /// It only helps the eye, or cannot be seen.
    Silent,
    /// It parts groups of digits, but never two numbers.
    NoBreakSpace,
    Space,
    Colon,
}

/// Returns the separator that `text` starts with, and its length.
const fn separator(text: &[u8]) -> Option<(Separator, usize)> {
    Some(match text {
        [b' ' | b'\t'..=b'\r', ..] => (Separator::Space, 1),
        [b':', ..] => (Separator::Colon, 1),
        [b'_', ..] => (Separator::Silent, 1),
        // The zero-width space, and the byte-order mark.
        [0xe2, 0x80, 0x8b, ..] | [0xef, 0xbb, 0xbf, ..] => (Separator::Silent, 3),
        [0xc2, 0xa0, ..] => (Separator::NoBreakSpace, 2),
        // The figure space, the thin space and the narrow no-break space.
        [0xe2, 0x80, 0x87 | 0x89 | 0xaf, ..] => (Separator::NoBreakSpace, 3),
        _ => return None,
    })
}

/// Returns whether the sign that `text` starts with is a minus, and its length.
const fn sign(text: &[u8]) -> Option<(bool, usize)> {
    match text {
        [b'+', ..] => Some((false, 1)),
        [b'-', ..] => Some((true, 1)),
        // The typographic minus.
        [0xe2, 0x88, 0x92, ..] => Some((true, 3)),
        _ => None,
    }
}

/// Returns how many of the first `most ≤ 8` bytes of `text` are digits, and the number that they make. It works on all at once.
#[inline(always)]
const fn leading_digits(text: &[u8], radix: u64, most: usize) -> (usize, u64) {
    const fn in_each(byte: u8) -> u64 {
        u64::from_le_bytes([byte; 8])
    }
    /// Sets the top bit of each byte that is at least `least`. Needs bytes below 128.
    const fn at_least(bytes: u64, least: u8) -> u64 {
        bytes.wrapping_add(in_each(0x80 - least))
    }
    let mut padded = [0; 8];
    match text.first_chunk() {
        Some(bytes) => padded = *bytes,
        None => each!(i in 0..text.len() => padded[i] = text[i]),
    }
    let bytes = u64::from_le_bytes(padded);
    let ascii = bytes & in_each(0x7f);
    let lower = ascii | in_each(0x20);
    let is_digit = at_least(ascii, b'0') & !at_least(ascii, b'9' + 1);
    let is_letter = at_least(lower, b'a') & !at_least(lower, b'z' + 1) & in_each(0x80);
    // A letter's low five bits count from 1, so it gains 8 + 1.
    let values = (bytes & (in_each(0x0f) | is_letter >> 3)).wrapping_add(is_letter >> 4 | is_letter >> 7);
    let is_valid = (is_digit | is_letter) & !bytes & !at_least(values, radix as u8);
    let count = (!is_valid & in_each(0x80)).trailing_zeros() as usize / 8;
    let count = if count < most { count } else { most };

    // The first digit is the lowest byte. Three rounds join neighbours into pairs, fours and eights.
    let (mut x, mut scale) = (values.unbounded_shl(64 - 8 * count as u32), radix);
    let masks = [0x00ff_00ff_00ff_00ff, 0x0000_ffff_0000_ffff, 0x0000_0000_ffff_ffff];
    each!(i in 0..3 => (x, scale) = (mul_low(x & masks[i], scale).wrapping_add(x >> (8 << i) & masks[i]), scale * scale));
    (count, x)
}

/// A place in a text.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    text: &'a [u8],
    position: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) const fn new(text: &'a str) -> Self {
        Self { text: text.as_bytes(), position: 0 }
    }

    const fn rest(&self) -> &'a [u8] {
        self.text.split_at(self.position).1
    }

    /// Moves past any spaces, and returns whether no digit follows. Only then may a branch look at the next byte.
    const fn skip_spaces(&mut self) -> bool {
        while leading_digits(self.rest(), 36, 1).0 == 0 {
            match separator(self.rest()) {
                Some((Separator::Colon, _)) | None => return true,
                Some((_, len)) => self.position += len,
            }
        }
        false
    }

    /// Moves past a sign, if there is one. Returns where it stood if it is a minus.
    pub(crate) const fn skip_sign(&mut self) -> Option<usize> {
        if self.skip_spaces()
            && let Some((is_minus, len)) = sign(self.rest())
        {
            self.position += len;
            return if is_minus { Some(self.position - len) } else { None };
        }
        None
    }

    /// Moves past a `0x`, and returns whether there was one.
    pub(crate) const fn skip_hex_prefix(&mut self) -> bool {
        self.skip_spaces();
        let [first, second, ..] = *self.rest() else { return false };
        let has_prefix = Mask::zero(((first ^ b'0') | ((second | 0x20) ^ b'x')) as u64).reveal();
        if has_prefix {
            self.position += 2;
        }
        has_prefix
    }

    /// Reads the rest as a number from outside the program, in a `radix` from 2 to 36. A value above `largest` is too large.
    pub(crate) fn read_input<const L: usize>(
        mut self,
        radix: u32,
        largest: Option<&Uint<L>>,
    ) -> Result<Uint<L>, Error> {
        self.skip_spaces();
        let (value, count) =
            self.read(radix.into(), if radix == 16 { Layout::Spaces } else { Layout::Tight }, largest)?;
        // That is how crypto-bigint prints hexadecimal.
        if radix == 10 && count % 16 == 0 && self.rest()[0] == b'0' {
            return Err(Error::PaddedLikeHex { position: self.position });
        }
        Ok(value)
    }

    /// `read_input` in hexadecimal after a `0x`, and else in decimal.
    pub(crate) fn read_with_prefix<const L: usize>(
        mut self,
        largest: Option<&Uint<L>>,
    ) -> Result<Uint<L>, Error> {
        let radix = if self.skip_hex_prefix() { 16 } else { 10 };
        self.read_input(radix, largest)
    }

    /// Returns the value of the rest, and how many digits it has.
    #[inline]
    const fn read<const L: usize>(
        mut self,
        radix: u64,
        layout: Layout,
        largest: Option<&Uint<L>>,
    ) -> Result<(Uint<L>, usize), Error> {
        let (mut value, mut count, mut stride) = (Uint::<L>::ZERO, 0, 8);
        // The last group of digits, and what has come since.
        let mut group = Group { start: 0, len: 0, is_first: true, touches_colon: false };
        let (mut is_parted, mut space, mut colon) = (true, None, false);
        while self.position < self.text.len() {
            let (position, (taken, digits)) = (self.position, leading_digits(self.rest(), radix, stride));
            if taken == 0 {
                match (separator(self.rest()), layout) {
                    (None, _) if sign(self.rest()).is_some() => return Err(Error::Sign { position }),
                    (None, _) | (Some((Separator::Colon, _)), Layout::Tight | Layout::Spaces) => {
                        return Err(Error::InvalidDigit { position });
                    }
                    (Some((kind, len)), _) => {
                        match kind {
                            Separator::Space if space.is_none() && count > 0 => space = Some(position),
                            Separator::Colon => (colon, group.touches_colon) = (true, true),
                            _ => {}
                        }
                        (is_parted, self.position) =
                            (is_parted || !matches!(kind, Separator::Silent), position + len);
                    }
                }
                continue;
            }
            if is_parted {
                if let (Layout::Tight, Some(position)) = (layout, space) {
                    return Err(Error::SplitNumber { position });
                } else if radix == 16 && group.is_suspect() {
                    return Err(Error::UnevenGroup { position: group.start });
                }
                group = Group { start: position, len: 0, is_first: count == 0, touches_colon: colon };
                (is_parted, colon) = (false, false);
            }

            let (mut next, mut carry, scale) = (value, digits, radix.pow(taken as u32));
            each!(i in 0..L => (next.0[i], carry) = mac(0, next.0[i], scale, carry));
            if Mask::zero(carry).reveal()
                && !matches!(largest, Some(largest) if largest.less_mask(&next).reveal())
            {
                (value, count, group.len, self.position) =
                    (next, count + taken, group.len + taken, position + taken);
            } else if taken > 1 {
                // Single digits find the position of the overflow.
                stride = 1;
            } else {
                return Err(Error::TooLarge { position });
            }
        }
        match count {
            0 => Err(Error::NoDigits { position: self.position }),
            _ if radix == 16 && group.is_suspect() => Err(Error::UnevenGroup { position: group.start }),
            _ => Ok((value, count)),
        }
    }
}

/// Hexadecimal digits with no space or colon between them.
struct Group {
    start: usize,
    len: usize,
    is_first: bool,
    touches_colon: bool,
}

impl Group {
    /// Returns whether it is more likely a label, or a byte that has lost its leading zero.
    const fn is_suspect(&self) -> bool {
        if self.touches_colon { self.len != 2 && self.len != 0 } else { self.len == 1 && !self.is_first }
    }
}

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Reads hexadecimal text, most significant digit first.
    ///
    /// It takes either letter case, an optional `0x` or `0X`, and any number of digits as long as the value fits. The digits
    /// may be laid out as in an RFC or by `openssl`: it skips underscores, spaces (no-break ones too), line breaks, a byte-order
    /// mark, and colons between bytes. The time depends on the positions of the digits, and not on their values.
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
    /// On a bad digit, a sign, text without digits, or a value too large. [`Error::UnevenGroup`] if a group beside a colon does not
    /// have two digits, or a lone digit stands anywhere but first.
    pub const fn try_from_be_hex(text: &str) -> Result<Self, Error> {
        let mut cursor = Cursor::new(text);
        cursor.skip_hex_prefix();
        match cursor.read(16, Layout::SpacesAndColons, None) {
            Ok((value, _)) => Ok(value),
            Err(error) => Err(error),
        }
    }

    /// Reads a decimal constant. It skips underscores, spaces and line breaks, so a long one can be laid out freely.
    ///
    /// For text from outside the program, use [`str::parse`].
    ///
    /// # Panics
    ///
    /// On a bad digit, a sign, text without digits, or a value too large. In a `const`, that is a compile error.
    #[track_caller]
    pub const fn from_decimal(text: &str) -> Self {
        or_panic!(Cursor::new(text).read(10, Layout::Spaces, None)).0
    }

    /// Returns a cursor after the plus sign that `text` may have.
    pub(crate) fn unsigned(text: &str) -> Result<Cursor<'_>, Error> {
        let mut cursor = Cursor::new(text);
        cursor.skip_sign().map_or(Ok(cursor), |position| Err(Error::Sign { position }))
    }
}

/// Reads one number: decimal, or hexadecimal after `0x`. Not constant time.
///
/// It takes a plus sign, spaces and line breaks around the number, and underscores and no-break spaces inside it. Hexadecimal may
/// have spaces and line breaks inside too.
///
/// # Errors
///
/// Those of [`Uint::try_from_be_hex`], and on a colon. In decimal, [`Error::SplitNumber`] on a space or a line break between digits,
/// and [`Error::PaddedLikeHex`] if zeros pad them to a multiple of 16.
impl<const LIMBS: usize> FromStr for Uint<LIMBS> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::unsigned(text)?.read_with_prefix(None)
    }
}

/// Returns whether hexadecimal `text` reads as decimal too, and means another number then.
pub(crate) const fn looks_decimal<const L: usize>(text: &str) -> bool {
    match Cursor::new(text).read::<L>(10, Layout::Spaces, None) {
        Ok((value, _)) => Uint::from_u64(9).less_mask(&value).reveal(),
        Err(error) => matches!(error, Error::TooLarge { .. }),
    }
}
