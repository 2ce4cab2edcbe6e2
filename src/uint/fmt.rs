//! Decimal, hexadecimal and binary output. Not constant time: it drops leading zeros.

use super::Uint;
use crate::limbs::{Mask, each, join};
use core::fmt;

/// Returns the lower-case digit for `value < 16`, in constant time.
const fn hex_digit(value: u8) -> u8 {
    let base = Mask::less(value as u64, 10).select(b'0' as u64, (b'a' - 10) as u64);
    value.wrapping_add(base as u8)
}

/// Writes ASCII `digits` as the primitive integers would, with the formatter's width and prefix.
fn pad(f: &mut fmt::Formatter<'_>, prefix: &str, digits: &[u8]) -> fmt::Result {
    let start = digits.iter().position(|&digit| digit != b'0').unwrap_or(digits.len() - 1);
    f.pad_integral(true, prefix, str::from_utf8(&digits[start..]).map_err(|_| fmt::Error)?)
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
}

impl<const LIMBS: usize> fmt::Display for Uint<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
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
        pad(f, "", digits.as_flattened().as_flattened())
    }
}

impl<const LIMBS: usize> fmt::LowerHex for Uint<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, "0x", self.digits::<16>().as_flattened())
    }
}

impl<const LIMBS: usize> fmt::UpperHex for Uint<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = self.digits::<16>();
        digits.as_flattened_mut().make_ascii_uppercase();
        pad(f, "0x", digits.as_flattened())
    }
}

impl<const LIMBS: usize> fmt::Binary for Uint<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, "0b", self.digits::<64>().as_flattened())
    }
}

impl<const LIMBS: usize> fmt::Debug for Uint<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:#x}")
    }
}
