//! Calls on transforms whose tables the compiler has made.

use barrett::word::{Barrett16, Barrett32, Barrett64, Ntt16, Ntt32, Ntt64};

macro_rules! rings {
    ($($name:ident: $Ntt:ident, $Barrett:ident, $Word:ident, $len:literal, $kind:ident($q:literal, $root:literal);)*) => {
        &[$({
            static RING: $Ntt<$len> = $Ntt::$kind($Barrett::new($q), $root);
            type Polynomial = [$Word; $len];
            export! { stringify!($name);
                fn forward(f: &mut Polynomial) { RING.forward(f) }
                fn inverse(f: &mut Polynomial) { RING.inverse(f) }
                fn mul(f: &mut Polynomial, g: &Polynomial) { RING.mul(f, g) }
                fn dot(sum: &mut Polynomial, fs: &[Polynomial; 4], gs: &[Polynomial; 4]) { RING.dot(sum, fs, gs) }
            }
        }),*]
    };
}

pub const EXPORTS: crate::Exports = include!("rings.rs");
