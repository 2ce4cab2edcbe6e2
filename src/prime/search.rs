//! The search for a random prime: draw candidates, until one passes each test in turn.

use super::outcome::outcome;
use super::{Kind, passes_fermat};
use crate::kernel::{Exponent, POWER_LANES, PowerLanes, WIDEST_LANE_POWER};
use crate::limbs::Mask;
use crate::params::BarrettParams;
use crate::uint::Uint;
use core::array::from_fn;
use core::ops::RangeInclusive;
use rand_core::CryptoRng;

/// The lengths whose candidates are drawn several at a time. That is so on every processor, so that a seed gives the same
/// primes on all of them.
const IN_BATCHES: RangeInclusive<u32> = 256..=64 * WIDEST_LANE_POWER as u32;

/// Candidates that have `bits` random bits, and then `ones` set.
struct Candidates<const L: usize> {
    bits: u32,
    ones: Uint<L>,
    tries: u64,
    drawn: u64,
    rejected: Uint<L>,
}

impl<const L: usize> Candidates<L> {
    fn draw<R: CryptoRng + ?Sized>(&mut self, rng: &mut R) -> Uint<L> {
        let Self { tries, drawn, .. } = *self;
        assert!(drawn < tries, "no prime among {tries} candidates: the random generator is broken");
        self.drawn += 1;
        Uint::random_bits(rng, self.bits) | self.ones
    }

    fn reject(&mut self, candidate: Uint<L>) {
        // Long candidates never repeat by chance, and all their tries could take hours.
        assert!(
            self.bits < 192 || candidate != self.rejected,
            "a candidate came twice: the random generator is broken"
        );
        self.rejected = candidate;
    }
}

/// Returns the first of so many `tries` that is a prime of this `kind`. Each has `bits` random bits, and then `ones` set.
pub(super) fn search<const L: usize, R: CryptoRng + ?Sized>(
    kind: Kind,
    (bits, ones): (u32, Uint<L>),
    tries: u64,
    rng: &mut R,
) -> Uint<L> {
    let candidates = &mut Candidates { bits, ones, tries, drawn: 0, rejected: Uint::ZERO };
    loop {
        if const { 64 * L as u32 >= *IN_BATCHES.start() } && IN_BATCHES.contains(&bits) {
            if let Some(prime) = try_batch(kind, candidates, rng) {
                return prime;
            }
        } else {
            let candidate = candidates.draw(rng);
            if kind.includes(&candidate, rng) {
                return candidate;
            }
            candidates.reject(candidate);
        }
    }
}

/// Draws a candidate without small factors for each lane, and returns the first that is a prime of this `kind`.
#[inline(never)]
fn try_batch<const L: usize, R: CryptoRng + ?Sized>(
    kind: Kind,
    candidates: &mut Candidates<L>,
    rng: &mut R,
) -> Option<Uint<L>> {
    let (mut batch, mut count) = ([Uint::<WIDEST_LANE_POWER>::ZERO; POWER_LANES], 0);
    while count < POWER_LANES {
        let candidate = candidates.draw(rng);
        if kind.has_small_factor(&candidate) {
            candidates.reject(candidate);
        } else {
            (batch[count], count) = (candidate.wrapping_resize(), count + 1);
        }
    }
    let fermat =
        PowerLanes::for_full_batch(batch[0].bit_len_vartime()).map(|lanes| fermat_in_lanes(lanes, &batch));
    for (i, candidate) in batch.iter().enumerate() {
        let candidate = candidate.wrapping_resize();
        let passes = match &fermat {
            Some(passes) => outcome(passes[i]),
            None => passes_fermat(&candidate),
        };
        if passes && kind.passes_last_tests(&candidate, rng) {
            return Some(candidate);
        }
        candidates.reject(candidate);
    }
    None
}

/// Fermat's test to base 2, on odd numbers of one length.
#[inline(never)]
fn fermat_in_lanes(lanes: PowerLanes, batch: &[Uint<WIDEST_LANE_POWER>; POWER_LANES]) -> [Mask; POWER_LANES] {
    let moduli: [_; POWER_LANES] = from_fn(|i| BarrettParams::set_up(&batch[i]));
    let exponents: [_; POWER_LANES] = from_fn(|i| batch[i] ^ Uint::ONE);
    let mut power = |i: usize| {
        (&moduli[i], Uint::from_u64(2), Exponent::bounded(&exponents[i].0, moduli[i].bit_len() as usize))
    };
    let mut passes = [Mask::TRUE; POWER_LANES];
    BarrettParams::powers_in_lanes(lanes, (POWER_LANES, &mut power), 0, &mut |i, x| {
        passes[i] = x.equal_mask(&Uint::ONE)
    });
    passes
}
