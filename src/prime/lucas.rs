//! The strong Lucas test with Selfridge's parameters (Baillie and Wagstaff, *Lucas pseudoprimes*, 1980).
//!
//! `D` is the first of 5, −7, 9, −11, … that is no square modulo `n`, and `α` and `β` are the roots of `X² − X + Q`, for
//! `Q = (1 − D)/4`. With `n + 1 = odd·2^twos`, the test asks for `U(odd) = 0`, or `V(odd·2^i) = 0` for some `i < twos`.
//! For `γ = α/β` those say that `γ^odd = 1`, or `γ^(odd·2^i) = −1`. Since `γ` has norm 1, its powers need no powers of `Q`.

use super::outcome::outcome;
use super::trial::odd_primes;
use crate::limbs::Mask;
use crate::params::{BarrettParams, first_non_square, symbol_modulo};
use crate::residue::Residue;
use crate::uint::Uint;

/// Which `D` is the first says much about `n`, so this many are always tried. One prime in 2^128 needs more.
const HIDDEN_TRIES: usize = 128;

/// Returns whether `n` is a strong Lucas probable prime. Needs an odd `n` that is larger than its `|D|`.
pub(super) fn passes<const L: usize>(p: &BarrettParams<L>) -> Mask {
    let Some(magnitude) = discriminant(p.modulus()) else { return Mask::TRUE.not() };
    let (trace, is_coprime) = trace(p, magnitude);
    is_coprime.and(climb(p, &trace))
}

/// Returns whether the powers of the `γ` with this `trace` pass. Each stage has a frame of its own, which keeps the stack small.
#[inline(never)]
fn climb<const L: usize>(p: &BarrettParams<L>, trace: &Uint<L>) -> Mask {
    let two = p.residue(&Uint::from_u64(2));
    let trace = two.with(*trace);

    // Invariant: `pair` is γ^k + γ^−k for the top bits k of (n + 1)/2, and the same for k + 1. The two determine γ^k.
    let half = p.modulus().unbounded_shr_vartime(1).wrapping_add(&Uint::ONE);
    let (twos, one) = (u64::from(half.trailing_zeros()), [two, trace]);
    let (mut pair, mut fails, minus_one) = (one, Mask::TRUE, one.map(|x| -x));
    for i in (0..p.bit_len() as usize).rev() {
        let bit = Mask::from_bit(half.0[i / 64] >> (i % 64) & 1);
        let pick = |yes: &Uint<L>, no: &Uint<L>| two.with(Uint::select(bit, yes, no));
        let (middle, end) = (pair[0] * pair[1] - trace, pick(&pair[1].value, &pair[0].value).square() - two);
        pair = [pick(&middle.value, &end.value), pick(&end.value, &middle.value)];

        // Once only zeros are left, k is odd·2^(twos − i).
        let is = |x: &[Residue<_, L>; 2]| {
            pair[0].value.equal_mask(&x[0].value).and(pair[1].value.equal_mask(&x[1].value))
        };
        let (is_multiple, is_odd) = (Mask::less(twos, i as u64).not(), Mask::zero(twos ^ i as u64));
        fails = fails.and(is_multiple.and(is(&minus_one)).not()).and(is_odd.and(is(&one)).not());
    }
    fails.not()
}

/// Returns `γ + 1/γ = 1/Q − 2` for the `D` of this `magnitude`, and whether `Q` has an inverse.
#[inline(never)]
fn trace<const L: usize>(p: &BarrettParams<L>, magnitude: u64) -> (Uint<L>, Mask) {
    // D is 1 modulo 4, so Q is positive exactly if |D| is 3 modulo 4.
    let quarter = p.reduce(&Uint::from_u64(magnitude.wrapping_add(1) >> 2));
    let q = Uint::select(Mask::from_bit(magnitude >> 1 & 1), &quarter, &p.sub_reduced(&Uint::ZERO, &quarter));
    let (q_inverse, is_coprime) = p.invert_reduced(&q);
    (p.sub_reduced(&q_inverse, &p.reduce(&Uint::from_u64(2))), is_coprime)
}

/// Returns `|D|`, or none if `n` turns out to be a square or to have a small factor.
#[inline(never)]
fn discriminant<const L: usize>(n: &Uint<L>) -> Option<u64> {
    // By reciprocity the Jacobi symbol (D/n) is (n/|D|). So a composite |D| cannot come first, but for
    // 15, which stands for the prime 3.
    let magnitudes = [5, 7, 11, 13, 15].into_iter().chain(odd_primes().skip(5)).take(HIDDEN_TRIES);
    let (mut first, mut first_symbol) = first_non_square(n, magnitudes);
    // Modulo a square, the search would only end at a factor.
    if outcome(Mask::zero(first_symbol ^ 1)) && n.isqrt().widening_square().0 != *n {
        while first_symbol == 1 {
            (first, first_symbol) = (first + 2, symbol_modulo(n, first + 2) as u64);
        }
    }
    outcome(Mask::negative(first_symbol as i64)).then_some(first)
}

#[cfg(test)]
mod tests {
    use super::{BarrettParams, Uint, discriminant, odd_primes, passes};
    use crate::U64;
    use crate::support::to_limbs;
    use num_bigint::BigUint;

    #[test]
    fn the_composites_that_pass_are_the_published_ones() {
        // OEIS A217255.
        let pseudoprimes = [5459, 5777, 10877, 16109, 18971, 22499, 24569, 25199, 40309, 58519];
        for n in (13..6000u64).step_by(2).chain(pseudoprimes) {
            let expected = (2..=n.isqrt()).all(|d| n % d != 0) || pseudoprimes.contains(&n);
            assert_eq!(passes(&BarrettParams::new(U64::from_u64(n))).reveal(), expected, "{n}");
        }
    }

    #[test]
    fn the_search_goes_on_past_its_hidden_part_and_ends_for_a_square() {
        // This is a square modulo each of the first 140 odd primes, and not modulo the next.
        let (product, next) = (odd_primes().take(140).product::<BigUint>(), odd_primes().nth(140).unwrap());
        let n = (1u32..)
            .map(|i| &product * (2 * i) + 1u8)
            .find(|n| n.modpow(&(next / 2).into(), &next.into()).bits() > 1);
        assert_eq!(discriminant(&Uint(to_limbs::<19>(&n.unwrap()))), Some(next));
        assert_eq!(discriminant(&U64::from_u64(1093 * 1093)), None);
    }
}
