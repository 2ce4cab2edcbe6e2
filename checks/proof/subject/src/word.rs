//! Calls on the types of `barrett::word`.

use barrett::word::{Barrett16, Barrett32, Barrett64, Lazy16, Lazy32, Lazy64, Shoup16, Shoup32, Shoup64};

macro_rules! calls {
    ($prefix:literal, $P:ident, $Lazy:ident, $Shoup:ident, $Word:ident, $Double:ident, $Signed:ident) => {{
        type Slice = [$Word; 256];
        type Factors = [[$Word; 256]; 2];
        export! { $prefix;
            fn size(out: &mut usize) { *out = size_of::<$P>() }
            fn new(out: &mut $P, n: &$Word) { *out = $P::new(*n) }
            fn reduce(p: &$P, out: &mut $Word, x: &$Double) { *out = p.reduce(*x) }
            fn add(p: &$P, out: &mut $Word, a: &$Word, b: &$Word) { *out = p.add(*a, *b) }
            fn sub(p: &$P, out: &mut $Word, a: &$Word, b: &$Word) { *out = p.sub(*a, *b) }
            fn mul(p: &$P, out: &mut $Word, a: &$Word, b: &$Word) { *out = p.mul(*a, *b) }
            fn shoup(p: &$P, out: &mut $Shoup, a: &$Word) { *out = p.shoup(*a) }
            fn shoup_mul(p: &$P, out: &mut $Word, a: &$Word, b: &$Shoup) { *out = p.mul_shoup(*a, *b) }
            fn lazy_mul(p: &$Lazy, out: &mut $Word, a: &$Word, b: &$Word) { *out = p.mul(*a, *b) }
            fn lazy_shoup_mul(p: &$Lazy, out: &mut $Word, a: &$Word, b: &$Shoup) { *out = p.mul_shoup(*a, *b) }
            fn lazy_canonical(p: &$Lazy, out: &mut $Word, a: &$Word) { *out = p.canonical(*a) }
            fn add_slice(p: &$P, xs: &mut Slice, ys: &Factors, len: usize) {
                p.add_slice(&mut xs[..len], &ys[0][..len])
            }
            fn sub_slice(p: &$P, xs: &mut Slice, ys: &Factors, len: usize) {
                p.sub_slice(&mut xs[..len], &ys[0][..len])
            }
            fn mul_slice(p: &$P, xs: &mut Slice, ys: &Factors, len: usize) {
                p.mul_slice(&mut xs[..len], &ys[0][..len])
            }
            fn mul_accumulate_slice(p: &$P, xs: &mut Slice, ys: &Factors, len: usize) {
                p.mul_accumulate_slice(&mut xs[..len], &ys[0][..len], &ys[1][..len])
            }
            fn mul_shoup_slice(p: &$P, xs: &mut Slice, factor: &$Shoup, len: usize) {
                p.mul_shoup_slice(&mut xs[..len], *factor)
            }
            fn mul_shoup_accumulate_slice(p: &$P, xs: &mut Slice, factor: &$Shoup, len: usize, ys: &Slice) {
                p.mul_shoup_accumulate_slice(&mut xs[..len], &ys[..len], *factor)
            }
            fn reduce_slice(p: &$P, xs: &mut Slice, _ys: &Slice, len: usize) { p.reduce_slice(&mut xs[..len]) }
            fn reduce_signed_slice(p: &$P, xs: &[$Signed; 256], out: &mut Slice, len: usize) {
                p.reduce_signed_slice(&mut out[..len], &xs[..len])
            }
            fn reduce_centered_slice(p: &$P, xs: &Slice, out: &mut [$Signed; 256], len: usize) {
                p.reduce_centered_slice(&mut out[..len], &xs[..len])
            }
            fn norm_of_slice(p: &$P, xs: &Slice, out: &mut Slice, len: usize, bound: &$Word) {
                out[0] = p.is_norm_below(&xs[..len], *bound).unwrap_u8().into()
            }
            fn compress_slice(p: &$P, xs: &mut Slice, _out: &Slice, len: usize, d: u32) {
                p.compress_slice(&mut xs[..len], d)
            }
            fn decompress_slice(p: &$P, xs: &mut Slice, _out: &Slice, len: usize, d: u32) {
                p.decompress_slice(&mut xs[..len], d)
            }
            fn power2round_slice(p: &$P, xs: &mut Slice, out: &mut Slice, len: usize, d: u32) {
                p.power2round_slice(&mut xs[..len], &mut out[..len], d)
            }
            fn decompose_slice(p: &$P, xs: &mut Slice, out: &mut Slice, len: usize, step: &$P) {
                p.decompose_slice(&mut xs[..len], &mut out[..len], step)
            }
        }
    }};
}

pub const EXPORTS: crate::Exports = &[
    calls!("word16", Barrett16, Lazy16, Shoup16, u16, u32, i16),
    calls!("word32", Barrett32, Lazy32, Shoup32, u32, u64, i32),
    calls!("word64", Barrett64, Lazy64, Shoup64, u64, u128, i64),
];
