//! Output in bases 2, 8, 10 and 16. Not constant time: it drops leading zeros.

use super::Uint;
use crate::limbs::{Mask, bits_at, each, join};
use core::fmt;

/// Returns the lower-case digit for `value < 16`, in constant time.
const fn hex_digit(value: u8) -> u8 {
    let base = Mask::less(value as u64, 10).select(b'0' as u64, (b'a' - 10) as u64);
    value.wrapping_add(base as u8)
}

/// Writes ASCII `digits` as the primitive integers would, with the formatter's width and prefix.
fn pad(f: &mut fmt::Formatter<'_>, is_nonnegative: bool, prefix: &str, digits: &[u8]) -> fmt::Result {
    let start = digits.iter().position(|&digit| digit != b'0').unwrap_or(digits.len() - 1);
    f.pad_integral(is_nonnegative, prefix, str::from_utf8(&digits[start..]).map_err(|_| fmt::Error)?)
}

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Returns every lower-case digit in base `2^(64 / N)`, most significant first, in constant time.
    pub(crate) const fn digits<const N: usize>(&self) -> [[u8; N]; LIMBS] {
        let mut digits = [[0; N]; LIMBS];
        each!(i in 0..LIMBS => each!(j in 0..N => {
            let value = self.0[LIMBS - 1 - i] << (64 / N * j) >> (64 - 64 / N);
            digits[i][j] = hex_digit(value as u8);
        }));
        digits
    }

    /// Returns `0x` and the digits, after as many `0`s as there is room for.
    pub(crate) const fn hex_buffer(&self) -> [[u8; 18]; LIMBS] {
        let mut buffer = [[b'0'; 18]; LIMBS];
        let text = buffer.as_flattened_mut();
        text.split_at_mut(2 * LIMBS).1.copy_from_slice(self.digits::<16>().as_flattened());
        text[text.len() - self.const_or(&Self::ONE).bit_len().div_ceil(4) as usize - 1] = b'x';
        buffer
    }

    /// Returns the text in a `hex_buffer`.
    pub(crate) const fn hex_text(buffer: &[[u8; 18]; LIMBS]) -> &str {
        let (text, mut start) = (buffer.as_flattened(), 0);
        while text[start + 1] != b'x' {
            start += 1;
        }
        match str::from_utf8(text.split_at(start).1) {
            Ok(text) => text,
            Err(_) => unreachable!(),
        }
    }
}

/// A way to write an integer.
#[derive(Clone, Copy)]
pub(crate) enum Base {
    Binary,
    Octal,
    Decimal,
    LowerHex,
    UpperHex,
}

impl<const LIMBS: usize> Uint<LIMBS> {
    /// Writes the value as the primitive integers would, after a minus sign unless `is_nonnegative`.
    #[inline(always)]
    pub(crate) fn format(&self, f: &mut fmt::Formatter<'_>, base: Base, is_nonnegative: bool) -> fmt::Result {
        let mut pad = |prefix, digits: &[u8]| pad(f, is_nonnegative, prefix, digits);
        match base {
            Base::Binary => pad("0b", self.digits::<64>().as_flattened()),
            Base::Octal => pad("0o", self.octal_digits().as_flattened()),
            Base::Decimal => pad("", self.decimal_digits().as_flattened().as_flattened()),
            Base::LowerHex => pad("0x", self.digits::<16>().as_flattened()),
            Base::UpperHex => {
                let mut digits = self.digits::<16>();
                digits.as_flattened_mut().make_ascii_uppercase();
                pad("0x", digits.as_flattened())
            }
        }
    }

    fn decimal_digits(&self) -> [[[u8; 10]; 2]; LIMBS] {
        // A limb has fewer than 20 digits, and 10^10 is half of that.
        const CHUNK: u128 = 10_000_000_000;
        let mut digits = [[[b'0'; 10]; 2]; LIMBS];
        let mut x = *self;
        for chunk in digits.as_flattened_mut().iter_mut().rev() {
            let mut rest = 0;
            for limb in x.0.iter_mut().rev() {
                let wide = join(*limb, rest);
                (*limb, rest) = ((wide / CHUNK) as u64, (wide % CHUNK) as u64);
            }
            for digit in chunk.iter_mut().rev() {
                (*digit, rest) = (b'0' + (rest % 10) as u8, rest / 10);
            }
        }
        digits
    }

    fn octal_digits(&self) -> [[u8; 22]; LIMBS] {
        let mut digits = [[0; 22]; LIMBS];
        for (digit, i) in digits.as_flattened_mut().iter_mut().rev().zip(0..) {
            *digit = b'0' + (bits_at(&self.0, 3 * i) & 7) as u8;
        }
        digits
    }
}

macro_rules! format_in {
    ($($Trait:ident $base:ident),*) => {$(
        impl<const LIMBS: usize> fmt::$Trait for Uint<LIMBS> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.format(f, Base::$base, true)
            }
        }
    )*};
}

format_in!(Display Decimal, LowerHex LowerHex, UpperHex UpperHex, Binary Binary, Octal Octal);

/// As `{:#x}`, with the formatter's width, fill and sign.
impl<const LIMBS: usize> fmt::Debug for Uint<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Stable Rust cannot add a flag to a formatter, and only `#` puts zeros after the prefix.
        match (f.sign_aware_zero_pad(), f.sign_plus(), f.width().unwrap_or(0)) {
            (true, true, width) => write!(f, "{self:+#0width$x}"),
            (true, false, width) => write!(f, "{self:#0width$x}"),
            (false, ..) => f.pad_integral(true, "", Self::hex_text(&self.hex_buffer())),
        }
    }
}
