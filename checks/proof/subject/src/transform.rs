//! Calls on transforms whose tables the compiler has made.

use barrett::word::{
    Barrett16, Barrett32, Barrett64, Ntt16, Ntt32, Ntt64, Prepared16, Prepared32, Prepared64,
};

macro_rules! rings {
    ($($name:ident: $Ntt:ident, $Prepared:ident, $Barrett:ident, $Word:ident, $len:literal, $kind:ident($q:literal, $root:literal);)*) => {
        &[$({
            static RING: $Ntt<$len> = $Ntt::$kind($Barrett::new($q), $root);
            type Polynomial = [$Word; $len];
            export! { stringify!($name);
                fn forward(f: &mut Polynomial) { RING.forward(f) }
                fn inverse(f: &mut Polynomial) { RING.inverse(f) }
                fn mul(f: &mut Polynomial, g: &Polynomial) { RING.mul(f, g) }
                fn dot(sum: &mut Polynomial, fs: &[Polynomial; 4], gs: &[Polynomial; 4]) { RING.dot(sum, fs, gs) }
                fn mul_prepared(f: &mut Polynomial, g: &Polynomial) {
                    let mut prepared = $Prepared::EMPTY;
                    RING.prepare(&mut prepared, g);
                    RING.mul_prepared(f, &prepared)
                }
                fn dot_prepared(sum: &mut Polynomial, fs: &[Polynomial; 4], gs: &[Polynomial; 4]) {
                    let mut prepared = [$Prepared::EMPTY; 4];
                    prepared.iter_mut().zip(gs).for_each(|(prepared, g)| RING.prepare(prepared, g));
                    RING.dot_prepared(sum, fs, &prepared)
                }
            }
        }),*]
    };
}

pub const EXPORTS: crate::Exports = include!("rings.rs");
