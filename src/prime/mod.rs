//! Testing and generating primes. Needs the `rand_core` feature.
//!
//! ```
//! use barrett::U256;
//! use barrett::prime::{TopBits, is_prime, random_prime};
//! # let mut rng: rand::rngs::StdRng = rand::SeedableRng::seed_from_u64(1);
//!
//! let p: U256 = random_prime(200, TopBits::Two, &mut rng)?;
//! assert_eq!(p >> 198, U256::from_u64(3));
//! assert!(is_prime(&p, &mut rng));
//! assert!(!is_prime(&U256::from_u64(561), &mut rng));
//! # Ok::<(), barrett::Error>(())
//! ```
//!
//! # The random number generator
//!
//! It must be a `CryptoRng`, with a seed that nobody can predict. A prime is only as secret as its generator, and the bounds on the chance of an
//! error assume random bases. But every number must also pass the Baillie–PSW test, which needs no generator, and
//! which no composite is known to pass.
//!
//! ```compile_fail,E0277
//! fn key(rng: &mut impl rand::Rng) -> bool {
//!     barrett::prime::is_prime(&barrett::U256::MAX, rng)
//! }
//! ```
//!
//! # Timing
//!
//! For an odd prime, the time leaks its bit length, and whether it is 1 modulo 2^64. For a safe prime `2q + 1`, it leaks the same of `q`.
//! With probability 2^−128 a prime is a square modulo each of the first 128 odd primes, and then that leaks too. A composite also leaks which
//! test it failed, and so perhaps a small factor. Candidates are drawn independently, and not by counting up from
//! one, so those that fail say nothing about the prime that comes after them.

mod lucas;
mod miller_rabin;
mod outcome;
mod search;
mod trial;

use crate::arch::guarded;
use crate::error::Error;
use crate::kernel::{self, Exponent, POWER_LANES};
use crate::limbs::{Mask, wipe};
use crate::params::BarrettParams;
use crate::uint::Uint;
use miller_rabin::MillerRabin;
use outcome::outcome;
use rand_core::CryptoRng;
use search::search;

/// No composite below 2^64 passes to all of these bases (Sorenson and Webster, *Strong pseudoprimes to
/// twelve prime bases*, 2017).
const EXACT_BASES: [u8; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Any composite passes a round with probability at most 1/4 (Rabin, 1980), plus 2^−128 for the bias of the base.
const ADVERSARIAL_ROUNDS: usize = 65;

/// How many of a prime's top bits are set.
///
/// ```
/// use barrett::prime::{TopBits, random_prime};
/// use barrett::{U64, U128};
/// # let mut rng: rand::rngs::StdRng = rand::SeedableRng::seed_from_u64(1);
///
/// let [p, q]: [U64; 2] = [random_prime(64, TopBits::Two, &mut rng)?, random_prime(64, TopBits::Two, &mut rng)?];
/// let n: U128 = p.concatenating_mul(&q);
/// assert_eq!(n.bit_len(), 128);
/// # Ok::<(), barrett::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TopBits {
    /// The prime has exactly the length asked for.
    One,
    /// The product of two such primes also has exactly their lengths together, as RSA needs.
    Two,
}

/// Returns whether `n` is prime. It takes a type of up to 256 limbs.
///
/// Below 2^64 the answer is exact. Above, a prime always passes, and any composite with probability less than
/// 2^−128, **even if an adversary chose it**: there are 65 rounds of Miller and Rabin's test, to bases from `rng`.
/// It must also pass the Baillie–PSW test, so no composite is known to pass even if `rng` is broken.
///
/// A prime costs about 70 modular powers, and most composites cost one or less. The [module](self) says what the time shows.
#[must_use]
pub fn is_prime<const LIMBS: usize, R: CryptoRng + ?Sized>(n: &Uint<LIMBS>, rng: &mut R) -> bool {
    guarded(wipe::prime::<LIMBS>, || passes_all_tests(n, rng))
}

fn passes_all_tests<const L: usize, R: CryptoRng + ?Sized>(n: &Uint<L>, rng: &mut R) -> bool {
    match n.bit_len_vartime() {
        bits @ 0..=2 => bits == 2,
        _ => n.odd_mask().reveal() && Kind::ADVERSARIAL.includes(n, rng),
    }
}

/// Returns whether `n` and `(n − 1)/2` are both prime, with the guarantees of [`is_prime`].
#[must_use]
pub fn is_safe_prime<const LIMBS: usize, R: CryptoRng + ?Sized>(n: &Uint<LIMBS>, rng: &mut R) -> bool {
    guarded(wipe::prime::<LIMBS>, || {
        (n.bit_len_vartime() <= 65 || Mask::zero(!n.0[0] & 3).reveal()) && Kind::SafePrime.includes(n, rng)
    })
}

/// Returns an odd prime of `bits` bits, uniform among those whose top one or two bits are set, as `top` says.
///
/// From 1024 bits up, a candidate passes the rounds that FIPS 186-5 asks for in its Table B.1. That leaves a
/// chance of a composite that matches the strength of an RSA key of such primes: 2^−112 at 1024 bits, 2^−128 at
/// 1536 and 2^−144 at 2048. Shorter candidates pass [`is_prime`]. The standard's other conditions on a key, such as
/// `gcd(p − 1, e) = 1`, are the caller's.
///
/// # Errors
///
/// [`Error::TooFewBits`] below 2 bits, and [`Error::TooManyBits`] above the width of the type.
///
/// # Panics
///
/// If `rng` keeps repeating itself, or `64·bits` candidates all fail. A sound generator does either with a chance below 2^−128.
pub fn random_prime<const LIMBS: usize, R: CryptoRng + ?Sized>(
    bits: u32,
    top: TopBits,
    rng: &mut R,
) -> Result<Uint<LIMBS>, Error> {
    let rounds = match bits {
        ..1024 => ADVERSARIAL_ROUNDS,
        1024..1536 => 5,
        1536.. => 4,
    };
    let ones = top.ones(bits, 2)? | Uint::ONE;
    guarded(wipe::prime::<LIMBS>, || {
        Ok(search(Kind::Prime { rounds }, (bits, ones), 64 * u64::from(bits), rng))
    })
}

/// Returns a safe prime `2q + 1` of `bits` bits, uniform among those whose top one or two bits are set, as `top` says. It passes [`is_safe_prime`].
///
/// Safe primes are rare. At 1024 bits this takes about 30 times as long as [`random_prime`] on average, and that
/// multiple grows in proportion to `bits`. The time varies widely from one call to the next.
///
/// ```
/// use barrett::U128;
/// use barrett::prime::{TopBits, is_prime, random_safe_prime};
/// # let mut rng: rand::rngs::StdRng = rand::SeedableRng::seed_from_u64(1);
///
/// let p: U128 = random_safe_prime(100, TopBits::Two, &mut rng)?;
/// assert!(is_prime(&p, &mut rng) && is_prime(&(p >> 1), &mut rng));
/// # Ok::<(), barrett::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::TooFewBits`] below 6 bits, where some lengths have none, and [`Error::TooManyBits`] above the width of the type.
///
/// # Panics
///
/// If `rng` keeps repeating itself, or `32·bits²` candidates all fail. By Hardy and Littlewood's conjecture on the density of safe
/// primes, a sound generator does either with a chance below 2^−128.
pub fn random_safe_prime<const LIMBS: usize, R: CryptoRng + ?Sized>(
    bits: u32,
    top: TopBits,
    rng: &mut R,
) -> Result<Uint<LIMBS>, Error> {
    let ones = top.ones(bits, 6)? | Uint::from_u64(3);
    guarded(wipe::prime::<LIMBS>, || {
        Ok(search(Kind::SafePrime, (bits, ones), 32 * u64::from(bits).pow(2), rng))
    })
}

impl TopBits {
    /// Returns the top bits of a prime of `bits` bits, which must fit in the type and be at least `least ≥ 2`.
    fn ones<const L: usize>(self, bits: u32, least: u32) -> Result<Uint<L>, Error> {
        match bits {
            _ if bits < least => Err(Error::TooFewBits { least }),
            _ if bits > Uint::<L>::BITS => Err(Error::TooManyBits { most: Uint::<L>::BITS }),
            _ => Ok(Uint::from_u64(if self == Self::Two { 3 } else { 2 }).unbounded_shl_vartime(bits - 2)),
        }
    }
}

/// What a number is tested for. If it is long, trial division comes first, then Fermat's test, and then the last tests.
#[derive(Clone, Copy)]
enum Kind {
    /// A prime, by Baillie–PSW and with so many random bases.
    Prime { rounds: usize },
    /// An `n = 2q + 1` with `q` an odd prime. Then `2^(n − 1) ≡ 1` proves that `n` is prime too, unless 3 divides it. That is
    /// Pocklington's criterion.
    SafePrime,
}

impl Kind {
    const ADVERSARIAL: Self = Self::Prime { rounds: ADVERSARIAL_ROUNDS };

    /// Tests `n`, exactly if it is short. It must be odd and at least 3 for a prime, and 3 modulo 4 for a long safe prime.
    fn includes<const L: usize, R: CryptoRng + ?Sized>(self, n: &Uint<L>, rng: &mut R) -> bool {
        match (self, n.bit_len_vartime()) {
            (Self::Prime { .. }, ..=64) => is_prime_limb(n.0[0]),
            (Self::SafePrime, ..=65) => {
                passes_all_tests(n, rng) && passes_all_tests(&n.unbounded_shr_vartime(1), rng)
            }
            _ => !self.has_small_factor(n) && passes_fermat(n) && self.passes_last_tests(n, rng),
        }
    }

    #[inline(never)]
    fn has_small_factor<const L: usize>(self, n: &Uint<L>) -> bool {
        match self {
            Self::Prime { .. } => trial::has_small_factor([n], n.bit_len_vartime()),
            Self::SafePrime => trial::has_small_factor([n, &n.unbounded_shr_vartime(1)], n.bit_len_vartime()),
        }
    }

    #[inline(never)]
    fn passes_last_tests<const L: usize, R: CryptoRng + ?Sized>(self, n: &Uint<L>, rng: &mut R) -> bool {
        let Self::Prime { rounds } = self else {
            return Self::ADVERSARIAL.includes(&n.unbounded_shr_vartime(1), rng);
        };
        let p = BarrettParams::set_up(n);
        let test = MillerRabin::new(&p);
        // The first round is Baillie–PSW's, to base 2.
        let mut base = |round| if round == 0 { Uint::from_u64(2) } else { test.random_base(rng) };
        let mut done = 0;
        while done <= rounds {
            let count = POWER_LANES.min(rounds + 1 - done);
            if !outcome(test.all_pass(count, &mut |i| base(done + i))) {
                return false;
            }
            done += count;
        }
        outcome(lucas::passes(&p))
    }
}

/// Tests an odd `n ≥ 3` exactly.
fn is_prime_limb(n: u64) -> bool {
    let p = BarrettParams::new(Uint([n]));
    let test = MillerRabin::new(&p);
    // A base is 0 only if it is n itself.
    let fails = |base: Uint<1>| test.all_pass(1, &mut |_| base).not().and(base.zero_mask().not());
    !EXACT_BASES.iter().any(|&base| fails(p.reduce(&base.into())).reveal())
}

/// Fermat's test to base 2 is one power and nothing else, and stops nearly every random composite.
#[inline(never)]
fn passes_fermat<const L: usize>(n: &Uint<L>) -> bool {
    let p = &BarrettParams::set_up(n);
    let power = kernel::pow_of_two(&p.reducer, Exponent::bounded(&(p.n ^ Uint::ONE).0, p.bit_len() as usize));
    outcome(Uint(power).equal_mask(&Uint::ONE))
}
