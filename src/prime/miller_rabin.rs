//! The rounds of Miller and Rabin's test, with `n − 1 = odd·2^twos` kept secret.

use crate::kernel::{Exponent, POWER_LANES};
use crate::limbs::Mask;
use crate::params::BarrettParams;
use crate::uint::Uint;
use core::hint::black_box;
use rand_core::CryptoRng;

pub(super) struct MillerRabin<'a, const L: usize> {
    p: &'a BarrettParams<L>,
    minus_one: Uint<L>,
    odd: Uint<L>,
    /// A public bound on `twos`.
    most_twos: u32,
}

impl<'a, const L: usize> MillerRabin<'a, L> {
    /// Needs an odd `n ≥ 3`.
    pub(super) fn new(p: &'a BarrettParams<L>) -> Self {
        let minus_one = p.n ^ Uint::ONE;
        // The bound that hides everything would double the work, for one random prime in 2^63.
        // The barrier keeps this a branch, so that the leak checks see it here and nowhere else.
        let most_twos =
            if Mask::zero(minus_one.0[0]).reveal() { black_box(p.bit_len()) } else { p.bit_len().min(63) };
        Self { p, minus_one, odd: minus_one >> minus_one.trailing_zeros(), most_twos }
    }

    /// Returns a base from 2 to `n − 2`. Needs `n ≥ 5`.
    ///
    /// It takes 3 in place of 0, 1 and −1. Two of those fool the test anyway, so that adds at most one liar.
    pub(super) fn random_base<R: CryptoRng + ?Sized>(&self, rng: &mut R) -> Uint<L> {
        let base = self.p.random_residue(rng).to_uint();
        let is_in_range = Uint::ONE.less_mask(&base).and(base.less_mask(&self.minus_one));
        Uint::select(is_in_range, &base, &Uint::from_u64(3))
    }

    /// Returns whether none of `count ≤ POWER_LANES` bases below `n` is a witness that `n` is composite. It asks for each once, in order.
    pub(super) fn all_pass(&self, count: usize, base: &mut dyn FnMut(usize) -> Uint<L>) -> Mask {
        let exponent = Exponent::bounded(&self.odd.0, self.p.bit_len() as usize);
        let (mut fails, mut is_started) = ([Mask::TRUE; POWER_LANES], [false; POWER_LANES]);
        // Squaring past `twos` needs no mask. If base^(odd·2^i) = −1, each prime factor of n is 1
        // modulo 2^(i + 1). Then so is n, and i < twos.
        self.p.powers_and_squares(
            (count, &mut |i| (self.p, base(i), exponent)),
            self.most_twos - 1,
            &mut |i, x| {
                if !core::mem::replace(&mut is_started[i], true) {
                    fails[i] = x.equal_mask(&Uint::ONE).not();
                }
                fails[i] = fails[i].and(x.equal_mask(&self.minus_one).not());
            },
        );
        fails[..count].iter().fold(Mask::TRUE, |all, fails| all.and(fails.not()))
    }
}

#[cfg(test)]
mod tests {
    use super::{BarrettParams, MillerRabin, Uint};
    use rand::SeedableRng;
    use std::collections::BTreeSet;

    #[test]
    fn bases_are_all_of_those_from_2_to_n_less_2() {
        let (p, mut rng) = (BarrettParams::new(Uint([11])), rand::rngs::StdRng::seed_from_u64(1));
        let bases: BTreeSet<_> = (0..200).map(|_| MillerRabin::new(&p).random_base(&mut rng).0[0]).collect();
        assert_eq!(bases, (2..=9).collect());
    }

    #[test]
    fn a_round_is_the_textbook_s_and_three_quarters_of_the_bases_are_witnesses() {
        for n in (3..700u64).step_by(2) {
            let (p, twos) = (BarrettParams::new(Uint([n])), (n - 1).trailing_zeros());
            let (test, mut liars) = (MillerRabin::new(&p), 0);
            for base in 0..n {
                let power = |i: u32| (0..(n - 1) >> twos << i).fold(1, |x, _| x * base % n);
                let expected = power(0) == 1 || (0..twos).any(|i| power(i) == n - 1);
                assert_eq!(test.all_pass(1, &mut |_| Uint([base])).reveal(), expected, "{base} modulo {n}");
                liars += u64::from(expected);
            }
            assert!(
                if (2..n).all(|d| n % d != 0) { liars == n - 1 } else { n == 9 || 4 * (liars + 1) <= n },
                "{n}"
            );
        }
    }
}
