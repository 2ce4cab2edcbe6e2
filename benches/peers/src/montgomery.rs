//! The forward transforms of ML-KEM and ML-DSA as plain loops of signed Montgomery butterflies.

macro_rules! transform {
    ($name:ident, $Word:ident, $Double:ident, $q:literal, $root:literal, $layers:literal) => {
        /// Takes coefficients below `q`, and leaves them so.
        pub fn $name(f: &mut [$Word; 256]) {
            const Q: $Double = $q;
            const R: $Double = (1 << $Word::BITS) % Q;
            const INVERSE: $Word = ($q as $Word).wrapping_pow((1 << ($Word::BITS - 1)) - 1);
            const ZETAS: [$Word; 1 << $layers] = {
                let (mut zetas, mut power, mut i) = ([0; 1 << $layers], R, 0u32);
                while i < 1 << $layers {
                    zetas[(i.reverse_bits() >> (32 - $layers)) as usize] = power as $Word;
                    (power, i) = (power * $root % Q, i + 1);
                }
                zetas
            };
            let high = |a: $Word, b: $Word| (($Double::from(a) * $Double::from(b)) >> $Word::BITS) as $Word;
            let mul = |a: $Word, b: $Word| high(a, b) - high(a.wrapping_mul(b.wrapping_mul(INVERSE)), $q);
            for distance in (8 - $layers..8).rev().map(|layer| 1 << layer) {
                for (block, &zeta) in f.chunks_exact_mut(2 * distance).zip(&ZETAS[128 / distance..]) {
                    let (lower, upper) = block.split_at_mut(distance);
                    for (a, b) in lower.iter_mut().zip(upper) {
                        let product = mul(*b, zeta);
                        (*a, *b) = (*a + product, *a - product);
                    }
                }
            }
            for x in f {
                let rest = mul(*x, R as $Word);
                *x = rest + (rest >> ($Word::BITS - 1) & $q);
            }
        }
    };
}

transform!(ml_kem, i16, i32, 3329, 17, 7);
transform!(ml_dsa, i32, i64, 8_380_417, 1753, 8);
