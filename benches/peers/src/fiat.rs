//! fiat-crypto's chains of products and of squares, on unsaturated limbs.

macro_rules! field {
    ($module:ident, $source:ident, $Tight:ident, $Loose:ident, $from:ident, $to:ident, $relax:ident, $mul:ident, $square:ident) => {
        pub mod $module {
            use crate::fields::le_bytes;
            use crate::race::{Side, side};
            use fiat_crypto::$source::*;
            use num_bigint::BigUint;

            fn enter(x: &BigUint) -> $Tight {
                let mut out = $Tight([0; _]);
                $from(&mut out, &le_bytes(x));
                out
            }

            fn leave(x: &$Tight) -> [BigUint; 1] {
                let mut bytes = [0; _];
                $to(&mut bytes, x);
                [BigUint::from_bytes_le(&bytes)]
            }

            fn loose(x: &$Tight) -> $Loose {
                let mut out = $Loose([0; _]);
                $relax(&mut out, x);
                out
            }

            pub fn mul(values: &[BigUint]) -> Side<'static> {
                let y = enter(&values[1]);
                side("fiat-crypto", enter(&values[0]), move |x| $mul(x, &loose(x), &loose(&y)), leave)
            }

            pub fn square(values: &[BigUint]) -> Side<'static> {
                side("fiat-crypto", enter(&values[0]), |x| $square(x, &loose(x)), leave)
            }
        }
    };
}

field! {
    curve25519, curve25519_64, fiat_25519_tight_field_element, fiat_25519_loose_field_element,
    fiat_25519_from_bytes, fiat_25519_to_bytes, fiat_25519_relax, fiat_25519_carry_mul, fiat_25519_carry_square
}
field! {
    p448, p448_solinas_64, fiat_p448_tight_field_element, fiat_p448_loose_field_element,
    fiat_p448_from_bytes, fiat_p448_to_bytes, fiat_p448_relax, fiat_p448_carry_mul, fiat_p448_carry_square
}
