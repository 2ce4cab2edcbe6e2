//! Reads the modulus that a macro was given, and warns of likely mistakes.

use crate::error::{Error, or_panic};
use crate::uint::{Uint, looks_decimal};

/// Text or a `Uint`. A `const fn` cannot call a trait, so each has a `read` of its own.
#[derive(Debug)]
pub struct Source<T, const LIMBS: usize>(pub T);

/// A modulus, and what seems wrong with the way it was written.
#[derive(Debug)]
pub struct Written<const LIMBS: usize> {
    /// The modulus.
    pub n: Uint<LIMBS>,
    /// Whether it was text that reads as decimal too.
    pub looks_decimal: bool,
    /// Whether a wide type has a limb for each of its bits.
    pub limbs_look_like_bits: bool,
}

impl<const LIMBS: usize> Source<Uint<LIMBS>, LIMBS> {
    /// Takes the modulus as it is.
    pub const fn read(self) -> Written<LIMBS> {
        assert!(
            LIMBS <= 256,
            "a modulus has from 1 to 256 limbs: give the number of 64-bit limbs, and not of bits"
        );
        let limbs_look_like_bits = LIMBS >= 16 && self.0.bit_len_vartime() as usize <= LIMBS;
        Written { n: self.0, looks_decimal: false, limbs_look_like_bits }
    }
}

impl<const LIMBS: usize> Source<&str, LIMBS> {
    /// Reads hexadecimal text.
    #[track_caller]
    pub const fn read(self) -> Written<LIMBS> {
        let looks_decimal = looks_decimal(self.0);
        let n = match Uint::<LIMBS>::try_from_be_hex(self.0) {
            Err(Error::TooLarge { .. }) if looks_decimal => panic!(
                "the modulus is too large for its type, because text is read as hexadecimal: \
                 for decimal, write `Uint::from_decimal(\"...\")`"
            ),
            result => or_panic!(result),
        };
        Written { looks_decimal, ..Source::<Uint<LIMBS>, LIMBS>(n).read() }
    }
}

/// Its constants are deprecated if `WARNS` is true. Stable Rust has no other way for a macro to warn.
#[derive(Debug)]
pub struct Warn<const WARNS: bool>;

impl Warn<false> {
    /// Says nothing.
    pub const MODULUS: () = ();
    /// Says nothing.
    pub const LIMBS: () = ();
}

impl Warn<true> {
    /// Warns.
    #[deprecated = "this modulus has only decimal digits, but is read as hexadecimal: write \"0x...\" if that \
                    is meant, or `Uint::from_decimal(\"...\")` for decimal"]
    pub const MODULUS: () = ();
    /// Warns.
    #[deprecated = "this type is at least 64 times as wide as its modulus: the second argument counts 64-bit \
                    limbs and not bits, so it is 4 for 256 bits"]
    pub const LIMBS: () = ();
}
