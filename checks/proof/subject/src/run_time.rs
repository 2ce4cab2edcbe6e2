//! Calls on a `BarrettParams` whose modulus is known only at run time.

use barrett::{BarrettParams, Residue, U64, Uint};

macro_rules! products {
    ($L:literal) => {{
        type P = BarrettParams<$L>;
        type U = Uint<$L>;
        type R<'a> = Residue<&'a P, $L>;
        export! { concat!("limbs", $L);
            fn size(out: &mut usize) { *out = size_of::<P>() }
            fn new(out: &mut P, n: &U) { *out = P::new(*n) }
            fn residue(p: &'static P, out: &mut R<'_>, a: &U) { *out = p.residue(a) }
            fn residue_mul(_: &P, out: &mut U, a: &R<'_>, b: &R<'_>) { *out = (*a * *b).to_uint() }
            fn residue_square(_: &P, out: &mut U, a: &R<'_>) { *out = a.square().to_uint() }
            fn mul(p: &P, out: &mut U, a: &U, b: &U) { *out = p.mul(a, b) }
            fn square(p: &P, out: &mut U, a: &U) { *out = p.square(a) }
            fn reduce_wide(p: &P, out: &mut U, low: &U, high: &U) { *out = p.reduce_wide(low, high) }
        }
    }};
}

macro_rules! powers {
    ($L:literal) => {{
        type P = BarrettParams<$L>;
        export! { concat!("limbs", $L);
            fn pow(_: &P, out: &mut Uint<$L>, a: &Residue<&P, $L>, e: &U64) { *out = a.pow_vartime(e).to_uint() }
        }
    }};
}

macro_rules! pairs {
    ($L:literal) => {{
        type P = BarrettParams<$L>;
        type Two = [Uint<$L>; 2];
        export! { concat!("limbs", $L);
            fn pow_pair(p: &P, q: &P, xs: &mut Two, es: &[U64; 2]) {
                *xs = P::pow_pair_bounded([p, q], xs.each_ref(), es.each_ref(), 3)
            }
        }
    }};
}

macro_rules! lane_powers {
    ($L:literal) => {{
        type P = BarrettParams<$L>;
        export! { concat!("limbs", $L);
            fn pow_each(moduli: &[&P; 8], xs: &mut [Uint<$L>; 8], es: &[U64; 8]) { P::pow_each(moduli, xs, es) }
        }
    }};
}

macro_rules! slices {
    ($L:literal) => {{
        type P = BarrettParams<$L>;
        type U = Uint<$L>;
        type R<'a> = Residue<&'a P, $L>;
        type Slice = [U; 64];
        export! { concat!("limbs", $L);
            fn mul_slice(p: &P, xs: &mut Slice, ys: &Slice, len: usize) { p.mul_slice(&mut xs[..len], &ys[..len]) }
            fn scale_slice(p: &P, xs: &mut Slice, ys: &Slice, len: usize) { p.scale_slice(&mut xs[..len], &ys[0]) }
            fn dot(p: &P, xs: &mut Slice, ys: &Slice, len: usize) { xs[0] = p.dot(&xs[..len], &ys[..len]) }
            fn dot_of_2(p: &P, out: &mut U, xs: &[U; 2], ys: &[U; 2]) { *out = p.dot(xs, ys) }
            fn residue_dot_of_2(_: &P, out: &mut U, xs: &[R<'_>; 2], ys: &[R<'_>; 2]) { *out = R::dot(xs, ys).to_uint() }
            fn residue_dot_of_3(_: &P, out: &mut U, xs: &[R<'_>; 3], ys: &[R<'_>; 3]) { *out = R::dot(xs, ys).to_uint() }
            fn invert(p: &P, out: &mut U, a: &U) { *out = p.invert(a).unwrap_or(U::ZERO) }
        }
    }};
}

macro_rules! at_widths {
    ($($calls:ident: $($L:literal)*;)*) => { &[$($($calls!($L),)*)*] };
}

pub const EXPORTS: crate::Exports = at_widths! {
    products: 1 2 3 4 5 6 7 8 9 10 11 12 16 24 32 48 64;
    powers: 12 16 24 32 48 64;
    pairs: 12 16 24;
    lane_powers: 4 8 9 16 24 32;
    slices: 4 6;
};
