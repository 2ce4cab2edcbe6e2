//! Calls on the types that `modulus!` defines.

use barrett::{Residue, Shoup, Uint, modulus};

macro_rules! calls {
    ($name:ident, $L:expr, $n:expr) => {{
        modulus!(M, $L, Uint::from_be_hex($n));
        type U = Uint<{ $L }>;
        type R = Residue<M, { $L }>;
        type Fixed = Shoup<M, { $L }>;
        export! { stringify!($name);
            fn residue_mul(_: &(), out: &mut U, a: &R, b: &R) { *out = (*a * *b).to_uint() }
            fn residue_square(_: &(), out: &mut U, a: &R) { *out = a.square().to_uint() }
            fn residue_add(_: &(), out: &mut U, a: &R, b: &R) { *out = (*a + *b).to_uint() }
            fn residue_sub(_: &(), out: &mut U, a: &R, b: &R) { *out = (*a - *b).to_uint() }
            fn residue_dot_of_2(_: &(), out: &mut U, xs: &[R; 2], ys: &[R; 2]) { *out = R::dot(xs, ys).to_uint() }
            fn residue_dot_of_3(_: &(), out: &mut U, xs: &[R; 3], ys: &[R; 3]) { *out = R::dot(xs, ys).to_uint() }
            fn shoup(_: &(), out: &mut Fixed, a: &R) { *out = a.shoup() }
            fn shoup_mul(_: &(), out: &mut U, a: &R, b: &Fixed) { *out = (a * b).to_uint() }
            fn mul(_: &(), out: &mut U, a: &U, b: &U) { *out = M::PARAMS.mul(a, b) }
            fn square(_: &(), out: &mut U, a: &U) { *out = M::PARAMS.square(a) }
            fn reduce_wide(_: &(), out: &mut U, low: &U, high: &U) { *out = M::PARAMS.reduce_wide(low, high) }
        }
    }};
}

#[cfg(not(feature = "one-modulus"))]
macro_rules! moduli {
    ($($name:ident: $L:literal, $n:expr;)*) => { &[$(calls!($name, $L, $n)),*] };
}

#[cfg(not(feature = "one-modulus"))]
pub const EXPORTS: crate::Exports = include!("moduli.rs");

#[cfg(feature = "one-modulus")]
pub const EXPORTS: crate::Exports = {
    const HEX: &str = match option_env!("PROOF_MODULUS") {
        Some(hex) => hex,
        None => "1",
    };
    &[calls!(chosen, HEX.len().div_ceil(16), HEX)]
};
