//! The Legendre and Jacobi symbols, and the search for a number that is no square.

use super::BarrettParams;
use crate::kernel::jacobi;
use crate::limbs::{Mask, each, wipe};
use crate::uint::Uint;

/// Returns the Jacobi symbol of `n` modulo a public odd number.
#[inline(never)]
pub(crate) const fn symbol_modulo<const L: usize>(n: &Uint<L>, odd: u64) -> i8 {
    let small = BarrettParams::set_up(&Uint([odd]));
    jacobi(&small.n.0, &small.divided(n).1.0, small.bit_len())
}

/// Returns the first of some odd `candidates` modulo which the symbol of `n` is not 1, and that symbol. It hides which that is.
///
/// If there is none, it returns the last, and 1.
pub(crate) fn first_non_square<const L: usize>(
    n: &Uint<L>,
    candidates: impl Iterator<Item = u64>,
) -> (u64, u64) {
    candidates.fold((0, 1), |(first, symbol), candidate| {
        let is_open = Mask::zero(symbol ^ 1);
        (is_open.select(candidate, first), is_open.select(symbol_modulo(n, candidate) as u64, symbol))
    })
}

/// The first 128 odd primes.
const ODD_PRIMES: [u16; 128] = {
    let (mut primes, mut count, mut candidate) = ([0; 128], 0, 3);
    while count < primes.len() {
        let mut is_prime = true;
        each!(i in 0..count => is_prime &= candidate % primes[i] != 0);
        (primes[count], count, candidate) = (candidate, count + is_prime as usize, candidate + 2);
    }
    primes
};

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Returns the Legendre symbol of `a` for a prime `n`: 0 for a multiple of `n`, 1 for any other
    /// square, and −1 for the rest. For an odd composite `n`, returns the Jacobi symbol.
    ///
    /// It is constant time in both `a` and `n`. Branching on the result is what would leak it.
    ///
    /// ```
    /// # use barrett::{BarrettParams, U64};
    /// let p = BarrettParams::new(U64::from_u64(101));
    /// assert_eq!([0, 4, 2].map(|a| p.legendre(&U64::from_u64(a))), [0, 1, -1]);
    /// ```
    ///
    /// # Panics
    ///
    /// If `n` is even and not 2, where neither symbol is defined.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn legendre(&self, a: &Uint<LIMBS>) -> i8 {
        assert!(self.is_odd() || self.bit_len() == 2, "the Legendre symbol needs an odd modulus, or 2");
        let symbol = self.symbol(a);
        wipe::symbol::<LIMBS>();
        symbol
    }

    #[inline(never)]
    const fn symbol(&self, a: &Uint<LIMBS>) -> i8 {
        let a = self.reduce(a);
        if self.is_odd() { jacobi(&self.n.0, &a.0, self.bit_len()) } else { a.0[0] as i8 }
    }

    /// Returns a non-residue of a prime `n ≡ 1 (mod 4)`, and anything for another `n`.
    ///
    /// It leaks nothing, unless `n` is a square modulo each of the first 128 odd primes.
    pub(super) fn non_residue(&self) -> Uint<LIMBS> {
        let (z, symbol) = first_non_square(&self.n, ODD_PRIMES.into_iter().map(u64::from));
        if Mask::zero(symbol ^ 1).reveal() { self.non_residue_vartime() } else { Uint::from_u64(z) }
    }

    /// Returns the least non-residue of a prime `n ≡ 1 (mod 4)`, and anything for a composite.
    ///
    /// Every `n` but a perfect square has a Jacobi symbol that is not 1, and under the generalised
    /// Riemann hypothesis it comes before `2·ln²n`.
    pub(super) const fn non_residue_vartime(&self) -> Uint<LIMBS> {
        if self.n.0[0] % 8 == 5 {
            return Uint::from_u64(2);
        }
        // Reciprocity gives (z/n) = (n mod z / z), which is one-limb work.
        let mut z = 3;
        loop {
            if symbol_modulo(&self.n, z) != 1
                || (z == 101 && self.n.isqrt().widening_square().0.equal_mask(&self.n).reveal())
            {
                return Uint::from_u64(z);
            }
            z += 2;
        }
    }
}
