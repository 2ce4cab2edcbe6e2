//! Awkward lengths of modulus against convenient ones, both on this crate.

use crate::inputs::*;
use crate::race::{Side, race, side, time};
use barrett::{BarrettParams, U64, U8192, Uint};
use std::hint::black_box;

pub fn run() {
    few_top_bits::<3>(130);
    few_top_bits::<4>(193);
    few_top_bits::<5>(257);

    let fits = "the type that fits";
    time("`pow`, 256 bits in `U512`", vec![pow::<8, 4>("barrett", 256), pow::<4, 4>(fits, 256)]);
    time("`pow`, 1024 bits in `U4096`", vec![pow::<64, 16>("barrett", 1024), pow::<16, 16>(fits, 1024)]);
    time("`pow`, 3072 bits in `U4096`", vec![pow::<64, 48>("barrett", 3072), pow::<48, 48>(fits, 3072)]);
    time("`pow`, 640 bits", vec![pow::<10, 10>("barrett", 640), pow::<8, 8>("512 bits", 512)]);
    time("`pow`, 832 bits", vec![pow::<13, 13>("barrett", 832), pow::<12, 12>("768 bits", 768)]);
    short_in_a_wide_type();
}

/// What a program does that learns its sizes at run time, as Ethereum's modexp does.
fn short_in_a_wide_type() {
    let (n, x, y) = (odd_modulus_of::<128>(256), noise::<4>(1).resize(), noise::<4>(2).resize());
    let ([peer_n, peer_x], three) = ([n, x].map(|x| big(x.as_limbs())), 3u8.into());
    let ours = |x: &mut U8192| *x = BarrettParams::new(black_box(n)).pow_vartime(x, &U64::from_u64(3));
    race(
        "`new`, then a cube: 256 bits in `U8192`",
        vec![
            side("barrett", x, ours, read),
            side("num-bigint", peer_x, |x| *x = x.modpow(&three, &peer_n), |x| [x.clone()]),
        ],
    );

    let (wide, fitting) = (BarrettParams::new(n), BarrettParams::<4>::new(n.resize()));
    let short = y.resize();
    race(
        "`mul`, 256 bits in `U8192`",
        vec![
            side("barrett", x, |x| *x = wide.mul(x, &y), read),
            side("the type that fits", x.resize(), |x| *x = fitting.mul(x, &short), read),
        ],
    );
}

fn few_top_bits<const L: usize>(bits: u32) {
    let (full, width) = ("the type's full width", Uint::<L>::BITS);
    time(&format!("`pow`, {bits} bits"), vec![pow::<L, L>("barrett", bits), pow::<L, L>(full, width)]);
    let [short, long] = [bits, width].map(|bits| BarrettParams::<L>::new(odd_modulus_of(bits)));
    time(&format!("`x = x * y`, run-time {bits} bits"), vec![chain("barrett", &short), chain(full, &long)]);
}

/// A modulus of `bits` bits in `L` limbs, and an exponent of `E` limbs.
fn pow<const L: usize, const E: usize>(name: &'static str, bits: u32) -> Side<'static> {
    let (p, x, e) = (BarrettParams::<L>::new(odd_modulus_of(bits)), noise(1), noise::<E>(2));
    let expected = big(x.as_limbs()).modpow(&big(e.as_limbs()), &big(p.modulus().as_limbs()));
    assert_eq!(read(&p.pow(&x, &e)), [expected]);
    side(name, x, move |x| *x = p.pow(x, &e), read)
}

fn chain<'a, const L: usize>(name: &'static str, p: &'a BarrettParams<L>) -> Side<'a> {
    let ([a, b], n) = ([1, 2].map(noise::<L>), big(p.modulus().as_limbs()));
    let (x, y) = (p.residue(&a), p.residue(&b));
    assert_eq!(read(&(x * y)), [big(a.as_limbs()) * big(b.as_limbs()) % n]);
    #[expect(clippy::assign_op_pattern, reason = "this form is what is timed")]
    side(name, x, move |x| *x = *x * y, read)
}
