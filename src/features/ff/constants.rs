//! Derives the constants of a prime field at compile time, and checks them against `ff`'s contracts.

use super::PrimeModulus;
use crate::limbs::each;
use crate::{BarrettParams, Uint};

/// The constants of `ff::PrimeField` that take work to derive.
#[derive(Debug)]
pub struct FieldConstants<const LIMBS: usize> {
    generator: Uint<LIMBS>,
    pub(super) two_adicity: u32,
    pub(super) root_of_unity: Uint<LIMBS>,
    pub(super) root_of_unity_inverse: Uint<LIMBS>,
    pub(super) delta: Uint<LIMBS>,
}

impl<const LIMBS: usize> FieldConstants<LIMBS> {
    /// Panics unless `generator^((n − 1) / 2)` is −1.
    pub const fn new(p: &BarrettParams<LIMBS>, generator: u64) -> Self {
        assert!(p.is_odd() && p.bit_len() > 1, "a prime field needs an odd prime modulus");
        let (generator, minus_one) = (Uint::from_u64(generator), p.n.wrapping_sub(&Uint::ONE));
        let two_adicity = minus_one.trailing_zeros();
        let root_of_unity = p.const_pow_vartime(&generator, &minus_one.unbounded_shr_vartime(two_adicity));

        let (mut half_turn, mut delta) = (root_of_unity, p.const_square(&generator));
        each!(_squaring in 1..two_adicity => (half_turn, delta) = (p.const_square(&half_turn), p.const_square(&delta)));
        assert!(
            half_turn.equal_mask(&minus_one).reveal(),
            "the modulus is not prime, or the generator is a square"
        );

        let root_of_unity_inverse = p.const_invert_reduced(&root_of_unity).0;
        Self { generator, two_adicity, root_of_unity, root_of_unity_inverse, delta }
    }
}

/// Returns the generator. Panics if that is a `d`-th power for a small factor `d` of `n − 1`, or for the rest of `n − 1`.
///
/// Its order is then less than `n − 1`. A full check would have to factor that rest.
pub const fn generator<M: PrimeModulus<LIMBS>, const LIMBS: usize>() -> Uint<LIMBS> {
    let (p, generator, order) = (&M::PARAMS, &M::FIELD.generator, M::PARAMS.n.wrapping_sub(&Uint::ONE));
    // There are 53 odd primes below 256. The exponent ends as n − 1 without one of each that divides it.
    let (mut primes, mut count, mut exponent) = ([0; 53], 0, order);
    let mut rest = order.unbounded_shr_vartime(M::FIELD.two_adicity);
    each!(half in 1..128 => if divide_out(&mut rest, 2 * half + 1) {
        (primes[count], count, exponent) = (2 * half + 1, count + 1, exponent.div_rem_u64(2 * half + 1).0);
    });
    assert!(
        has_order(p, p.const_pow_vartime(generator, &exponent), primes.split_at(count).0)
            && (rest.bit_len() == 1 || !is_root_of_unity(p, generator, &order.div_rem(&rest).0)),
        "`MULTIPLICATIVE_GENERATOR` and `DELTA` need a generator of the whole multiplicative group, but this one \
         generates a proper subgroup"
    );
    *generator
}

/// Returns whether the order of `x` is the product of some distinct `primes`, given that it divides that product.
const fn has_order<const L: usize>(p: &BarrettParams<L>, x: Uint<L>, primes: &[u64]) -> bool {
    if primes.len() <= 1 {
        return primes.is_empty() || !x.equal_mask(&Uint::ONE).reveal();
    }
    // Raising to one half of the primes leaves the other half of the order.
    let ((low, high), mut parts) = (primes.split_at(primes.len() / 2), [x; 2]);
    each!(i in 0..primes.len() => {
        let part = &mut parts[(i < low.len()) as usize];
        *part = p.const_pow_vartime(part, &Uint([primes[i]]));
    });
    has_order(p, parts[0], low) && has_order(p, parts[1], high)
}

/// Returns the least element of this order. Panics unless the generator to the power `(n − 1) / order` is such an element.
pub const fn zeta<M: PrimeModulus<LIMBS>, const LIMBS: usize>(order: u8) -> Uint<LIMBS> {
    const NO_SUBGROUP: &str = "the field has no subgroup of this order, which must divide n - 1";
    assert!(order > 0, "{}", NO_SUBGROUP);
    let (p, (exponent, rest)) = (&M::PARAMS, M::PARAMS.n.wrapping_sub(&Uint::ONE).div_rem_u64(order as u64));
    assert!(rest == 0, "{}", NO_SUBGROUP);
    let zeta = p.const_pow_vartime(&M::FIELD.generator, &exponent);
    each!(less in 1..order => assert!(
        !order.is_multiple_of(less) || !is_root_of_unity(p, &zeta, &Uint::from_u64(less as u64)),
        "`ZETA` would have less than its order, because the generator does not generate the whole multiplicative group"
    ));
    // The others are its powers whose exponents are coprime to the order.
    let (mut least, mut power) = (zeta, zeta);
    each!(exponent in 2..order => {
        power = p.const_mul(&power, &zeta);
        if are_coprime(exponent, order) && power.less_mask(&least).reveal() {
            least = power;
        }
    });
    least
}

const fn are_coprime(a: u8, b: u8) -> bool {
    if a == 0 { b == 1 } else { are_coprime(b % a, a) }
}

const fn is_root_of_unity<const L: usize>(p: &BarrettParams<L>, x: &Uint<L>, degree: &Uint<L>) -> bool {
    p.const_pow_vartime(x, degree).equal_mask(&Uint::ONE).reveal()
}

/// Divides `x`, which is not 0, by `factor` as often as that is exact. Returns whether it ever was.
const fn divide_out<const L: usize>(x: &mut Uint<L>, factor: u64) -> bool {
    let mut divides = false;
    while let (quotient, 0) = x.div_rem_u64(factor) {
        (*x, divides) = (quotient, true);
    }
    divides
}
