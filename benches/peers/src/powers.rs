//! Constant-time powers with an exponent as long as the modulus.

use crate::arch::{gmp, openssl as ssl};
use crate::inputs::*;
use crate::race::{race, side};
use barrett::{BarrettParams, FixedBase, Uint};
use crypto_bigint::modular::{FixedMontyForm, FixedMontyParams};

pub fn run() {
    pow::<4>();
    pow::<6>();
    pow::<8>();
    pow::<12>();
    pow::<16>();
    pow::<24>();
    pow::<32>();
    pow::<48>();
    pow::<64>();
    pow::<96>();
    pow::<128>();
    multi_pow::<32>(2);
    multi_pow::<32>(8);
    for entries in [32, 128] {
        fixed_base::<4, 4>(entries);
        fixed_base::<32, 4>(entries);
        fixed_base::<32, 32>(entries);
    }
}

fn fixed_base<const L: usize, const E: usize>(entries: usize) {
    let (p, base, bits) = (BarrettParams::new(odd_modulus::<L>()), noise(1), Uint::<E>::BITS);
    let fixed = FixedBase::new(&p, &base, bits, vec![Uint::ZERO; entries]);
    race(
        &format!("`FixedBase` of {entries} entries, {} bits, exponent of {bits}", 64 * L),
        vec![
            side("barrett", noise::<E>(2), |e| *e = fixed.pow(e).wrapping_resize(), read),
            side("our `pow`", noise::<E>(2), |e| *e = p.pow(&base, e).wrapping_resize(), read),
        ],
    );
}

fn multi_pow<const L: usize>(count: usize) {
    let p = BarrettParams::new(odd_modulus::<L>());
    let (bases, exponents): (Vec<Uint<L>>, Vec<Uint<L>>) =
        (1..=count).map(|i| (noise(i), noise(count + i))).unzip();
    let apart = |bases: &[_]| {
        bases.iter().zip(&exponents).map(|(x, e)| p.pow(x, e)).reduce(|x, y| p.mul(&x, &y)).unwrap()
    };
    race(
        &format!("`multi_pow` of {count}, {} bits", 64 * L),
        vec![
            side(
                "barrett",
                bases.clone(),
                |bases| bases[0] = p.multi_pow(bases, &exponents),
                |bases| read(&bases[0]),
            ),
            side("a `pow` for each", bases, |bases| bases[0] = apart(bases), |bases| read(&bases[0])),
        ],
    );
}

fn pow<const L: usize>() {
    let (n, e) = (odd_modulus::<L>(), odd_modulus::<L>().wrapping_sub(&(noise(2) >> 8)));
    let p = BarrettParams::new(n);
    let x = p.reduce(&noise(1));
    let montgomery = FixedMontyParams::new(crypto_bigint::Odd::new(crypto(n)).unwrap());
    race(
        &format!("`pow`, {} bits", 64 * L),
        vec![
            side("barrett", x, |x| *x = p.pow(x, &e), read),
            ssl::pow(x.as_limbs(), e.as_limbs(), n.as_limbs()),
            gmp::pow(x.to_limbs(), e.to_limbs(), n.to_limbs()),
            side(
                "crypto-bigint",
                FixedMontyForm::new(&crypto(x), &montgomery),
                |x| *x = x.pow(&crypto(e)),
                |x| [big(x.retrieve().as_words())],
            ),
        ],
    );
}
