//! Testing and generating primes.

#![no_main]

use barrett::Uint;
use barrett::prime::{TopBits, is_prime, is_safe_prime, random_prime, random_safe_prime};
use barrett_fuzz::{Input, Natural, fuzz_at_widths, natural};
use rand::SeedableRng;
use rand::rngs::StdRng;

fuzz_at_widths!(check: 1 2 3);

/// Pseudoprimes to all of these bases are far too rare for a fuzzer to find.
fn reference<const L: usize>(n: Uint<L>) -> bool {
    let (minus_one, big) = (n.wrapping_sub(&Uint::ONE), natural(n));
    let twos = minus_one.trailing_zeros();
    n > Uint::ONE
        && [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41].map(Natural::small).iter().all(|base| {
            let x = base.pow(&natural(minus_one >> twos), &big);
            let squares = std::iter::successors(Some(x.clone()), |x| Some(x.mul(x).rem(&big)));
            *base == big || x.bits() == 1 || squares.take(twos as usize).any(|x| x == natural(minus_one))
        })
}

fn check<const L: usize>(mut input: Input) {
    let (n, rng) = (input.uint::<L>(), &mut StdRng::seed_from_u64(input.limb()));
    assert_eq!(is_prime(&n, rng), reference(n));
    assert_eq!(is_safe_prime(&n, rng), reference(n) && reference(n >> 1));

    let (bits, two) = (u32::from(input.byte()), input.byte() % 2 == 1);
    assert!(bits > Uint::<L>::BITS || Uint::<L>::random_bits(rng, bits).bit_len() <= bits);
    match random_prime::<L, _>(bits, if two { TopBits::Two } else { TopBits::One }, rng) {
        Ok(p) => assert!(p.bit_len() == bits && (!two || p.bit(bits - 2).into()) && reference(p)),
        Err(_) => assert!(bits < 2 || bits > Uint::<L>::BITS),
    }
    match random_safe_prime::<L, _>(bits, TopBits::Two, rng) {
        Ok(p) => assert!(p >> (bits - 2) == 3u8.into() && reference(p) && reference(p >> 1)),
        Err(_) => assert!(bits < 6 || bits > Uint::<L>::BITS),
    }
}
