//! Testing and generating primes, and the other functions that branch on whether an argument is in range.

use super::modular::Generator;
use crate::{Runner, Secrets};
use barrett::prime::{TopBits, is_prime, random_prime, random_safe_prime};
use barrett::{BarrettParams, U64, U128, U1024, Uint};
use core::hint::black_box;
use subtle::ConditionallySelectable;

pub fn run(secrets: &Secrets, runner: Runner<'_>) {
    // Each pair has one length, and very different powers of two in n − 1.
    let which = U64::from(secrets.a[0]).is_odd();
    let short = U64::conditional_select(&U64::from_u64(0xc00007), &U64::from_u64(0xc0a001), which);
    let long = short_prime(secrets);
    let drawn = Secrets { b: [short.as_limbs()[0]; 33], ..*secrets };
    let p = BarrettParams::<2>::new(secrets.modulus(100, 1));
    let ([a, _], e) = (secrets.operands(p.modulus()), U64::from(secrets.b[0] >> 41));
    probes!(runner, "prime", Silent; random_bits: U128::random_bits(&mut Generator(secrets), 77),);
    probes!(runner, "prime", Revealing;
        pow_bounded: [p.pow_bounded(&a, &e, 23), p.residue(&a).pow_bounded(&e, 23).to_uint()],
        random_prime: random_prime::<1, _>(24, TopBits::Two, &mut Generator(&drawn)).unwrap(),
        slow_sqrt: BarrettParams::new(long).sqrt(&a),
        slow_is_prime: is_prime(&long, &mut Generator(secrets)),
    );
}

/// Returns one of two primes of 65 bits.
pub fn short_prime(secrets: &Secrets) -> U128 {
    one_of(
        secrets,
        [0x18000000000000037, 0x1807c000000000001].map(U128::from_u128),
        U128::from_u128(1 << 64 | 1),
    )
}

/// Returns one of two primes of 1024 bits.
pub fn long_prime(secrets: &Secrets) -> U1024 {
    // One is nearly all ones, with n − 1 = odd·2. The other is nearly all zeros, with n − 1 = odd·2^62.
    const DENSE: U1024 = U1024::MAX.wrapping_sub(&U1024::from_u64(104));
    let ends = U1024::ONE.unbounded_shl_vartime(1023) | U1024::ONE;
    let sparse = U1024::from_u128(355 << 62) | ends;
    one_of(secrets, [DENSE, sparse], ends)
}

/// Primes of 1024 bits, whose powers run on the vector engines, and safe primes.
pub fn long(secrets: &Secrets, runner: Runner<'_>) {
    let (prime, [a, _]) = (long_prime(secrets), secrets.operands(&U1024::ZERO));
    probes!(runner, "prime/1024", Revealing;
        random_prime: random_prime::<16, _>(1024, TopBits::One, &mut Draws(prime, 8, Generator(secrets))).unwrap(),
        is_prime: is_prime(&prime, &mut Generator(secrets)),
        sqrt: BarrettParams::new(prime).sqrt(&a),
    );

    // The same two extremes.
    let safe = [u128::MAX - 0x3c58, 1 << 127 | 1629 << 62 | 3].map(U128::from_u128);
    let safe = one_of(secrets, safe, U128::from_u128(1 << 127 | 3));
    probes!(runner, "prime/safe", Revealing;
        slow_random: random_safe_prime::<2, _>(128, TopBits::One, &mut Draws(safe, 1, Generator(secrets))).unwrap(),
    );
}

/// Returns one of two primes. Valgrind takes all of its bits to be secret, but for the `ones`, which both have set.
fn one_of<const L: usize>(secrets: &Secrets, [a, b]: [Uint<L>; 2], ones: Uint<L>) -> Uint<L> {
    let prime = Uint::conditional_select(&a, &b, U64::from(secrets.a[0]).is_odd());
    let blind = Uint::from_limbs(secrets.n).wrapping_resize() & !ones;
    black_box(black_box(prime ^ blind) ^ blind) & !ones | black_box(ones)
}

/// Hands out one candidate so many times, which fills a batch, and then secrets for the bases.
pub struct Draws<'a, const L: usize>(pub Uint<L>, pub usize, pub Generator<'a>);

impl<const L: usize> rand_core::TryCryptoRng for Draws<'_, L> {}

impl<const L: usize> rand_core::TryRng for Draws<'_, L> {
    type Error = core::convert::Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
        self.2.try_next_u32()
    }

    fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
        self.2.try_next_u64()
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Self::Error> {
        let Some(left) = self.1.checked_sub(1) else { return self.2.try_fill_bytes(out) };
        self.1 = left;
        out.copy_from_slice(self.0.to_limbs().map(u64::to_le_bytes).as_flattened());
        Ok(())
    }
}
