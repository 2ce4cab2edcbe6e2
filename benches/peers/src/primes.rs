//! Random primes. The search for one takes a random time, so each side's figure is a mean.

use crate::race::average;
use barrett::Uint;
use barrett::prime::{TopBits, random_prime, random_safe_prime};
use crypto_primes::Flavor;
use openssl::bn::BigNum;
use rand::SeedableRng;
use rand::rngs::StdRng;

pub fn run() {
    generate::<16>(600, Flavor::Any);
    generate::<32>(200, Flavor::Any);
    generate::<16>(200, Flavor::Safe);
}

fn generate<const L: usize>(count: u32, flavor: Flavor) {
    let is_safe = flavor == Flavor::Safe;
    let (bits, [mut ours, mut theirs]) = (64 * L as u32, [1, 2].map(StdRng::seed_from_u64));
    let mut barrett = || {
        let generate = if is_safe { random_safe_prime } else { random_prime };
        let prime: Uint<L> = generate(bits, TopBits::Two, &mut ours).unwrap();
        prime.bit_len()
    };
    let mut crypto_primes =
        || crypto_primes::random_prime::<crypto_bigint::Uint<L>, _>(&mut theirs, flavor, bits).bit_width();
    let mut openssl = || {
        let mut prime = BigNum::new().unwrap();
        prime.generate_prime(bits as i32, is_safe, None, None).unwrap();
        prime.num_bits() as u32
    };
    let sides = [
        ("barrett", &mut barrett as _),
        ("crypto-primes", &mut crypto_primes as _),
        ("OpenSSL", &mut openssl as _),
    ];
    let name = if is_safe { "random_safe_prime" } else { "random_prime" };
    average(&format!("`{name}`, {bits} bits"), count, bits, sides);
}
