//! Reads the modulus that a macro was given, and refuses one that was probably meant otherwise.

use crate::error::Message;
use crate::uint::{Uint, looks_decimal};

/// Text or a `Uint`. A `const fn` cannot call a trait, so each has a `read` of its own.
#[derive(Debug)]
pub struct Source<T, const LIMBS: usize>(pub T);

impl<const LIMBS: usize> Source<Uint<LIMBS>, LIMBS> {
    /// Takes the modulus as it is, unless a wide type has a limb for each of its bits.
    #[track_caller]
    pub const fn read(self) -> Uint<LIMBS> {
        let bits = self.0.bit_len_vartime() as usize;
        if LIMBS >= 16 && 0 < bits && bits <= LIMBS {
            let message = Message::new()
                .text("the second argument counts 64-bit limbs, and not bits: for a modulus of ");
            message
                .number(bits)
                .text(" bits, write ")
                .number(bits.div_ceil(64))
                .text(" and not ")
                .number(LIMBS)
                .panic();
        }
        self.0
    }
}

impl<const LIMBS: usize> Source<&str, LIMBS> {
    /// Reads hexadecimal text, unless it could be decimal.
    #[track_caller]
    pub const fn read(self) -> Uint<LIMBS> {
        if looks_decimal::<LIMBS>(self.0) {
            let digits = if self.0.len() <= 80 { self.0.trim_ascii() } else { "..." };
            let message =
                Message::new().text("this modulus could be hexadecimal or decimal: write \"0x").text(digits);
            message.text("\" or Uint::from_decimal(\"").text(digits).text("\")").panic();
        }
        Source::<Uint<LIMBS>, LIMBS>(Uint::from_be_hex(self.0)).read()
    }
}
