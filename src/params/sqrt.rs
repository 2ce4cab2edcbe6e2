//! Square roots, for a public modulus, and the Legendre symbol, for any.

use super::BarrettParams;
use crate::limbs::{Mask, each};
use crate::uint::Uint;
use subtle::CtOption;

/// The constants of Tonelli and Shanks's method, for `n − 1 = odd·2^two_adicity`.
#[derive(Clone, Copy, Debug)]
pub struct Sqrt<const L: usize> {
    two_adicity: u32,
    /// `(odd − 1) / 2`.
    exponent: Uint<L>,
    /// An element of order `2^two_adicity`, if `n` is prime.
    root_of_unity: Uint<L>,
}

/// Builds the constants with the given `pow`, which differs between compile time and run time.
macro_rules! derive {
    ($p:ident.$pow:ident) => {{
        let even = $p.n.wrapping_sub(&Uint::ONE);
        let two_adicity = if $p.bit_len() > 1 { even.trailing_zeros() } else { 0 };
        let odd = even.unbounded_shr_vartime(two_adicity);
        let root_of_unity = if two_adicity > 1 { $p.$pow(&$p.non_residue(), &odd) } else { even };
        Sqrt { two_adicity, exponent: odd.unbounded_shr_vartime(1), root_of_unity }
    }};
}

impl<const L: usize> Sqrt<L> {
    /// Derives the constants at compile time.
    pub const fn const_new(p: &BarrettParams<L>) -> Self {
        derive!(p.const_pow_vartime)
    }

    pub(crate) fn new(p: &BarrettParams<L>) -> Self {
        derive!(p.pow_vartime)
    }

    /// Returns the smaller root of `u`, or of `u/v`, if it finds one. Needs both below `n`.
    ///
    /// It finds `1/√a` for `a = u·v`, and multiplies that by `u`.
    pub(crate) fn root(&self, p: &BarrettParams<L>, u: &Uint<L>, v: Option<&Uint<L>>) -> CtOption<Uint<L>> {
        let times_v = |x: &Uint<L>| v.map_or(*x, |v| p.product(x, v));
        let power = p.pow_vartime(&times_v(u), &self.exponent);
        let mut root = p.product(&power, u);
        if self.two_adicity > 1 {
            // root²·v = u·excess. If a is a square, so is excess, among the 2^two_adicity-th roots of 1.
            let excess = times_v(&p.product(&power, &root));
            let generator = p.squared(&self.root_of_unity);
            let log = minus_log(p, &excess, &generator, self.two_adicity - 1);
            root = mul_by_power(p, &root, &self.root_of_unity, &log, self.two_adicity - 1);
        }
        let negated = p.sub_reduced(&Uint::ZERO, &root);
        let root = Uint::select(negated.less_mask(&root), &negated, &root);
        CtOption::new(root, times_v(&p.squared(&root)).equal_mask(u).into())
    }
}

/// Returns `e < 2^bits` with `x·g^e = 1`, if `g` has order `2^bits` and `x` is a power of it.
///
/// Finds the low half of `e`, then the high half, in `O(bits·log bits)` products.
fn minus_log<const L: usize>(p: &BarrettParams<L>, x: &Uint<L>, g: &Uint<L>, bits: u32) -> Uint<L> {
    if bits == 1 {
        return Uint::from_u64(x.equal_mask(&Uint::ONE).not().keep(1));
    }
    let squared = |x: &Uint<L>, times| (0..times).fold(*x, |x, _| p.squared(&x));
    let (low_bits, high_bits) = (bits / 2, bits - bits / 2);
    let low = minus_log(p, &squared(x, high_bits), &squared(g, high_bits), low_bits);
    let rest = mul_by_power(p, x, g, &low, low_bits);
    let high = minus_log(p, &rest, &squared(g, low_bits), high_bits);
    low.const_or(&high.unbounded_shl_vartime(low_bits))
}

/// Returns `x·g^e`. Needs `e < 2^bits`.
fn mul_by_power<const L: usize>(
    p: &BarrettParams<L>,
    x: &Uint<L>,
    g: &Uint<L>,
    e: &Uint<L>,
    bits: u32,
) -> Uint<L> {
    let (mut x, mut g) = (*x, *g);
    for i in 0..bits as usize {
        let bit = Mask::from_bit(e.0[i / 64] >> (i % 64) & 1);
        (x, g) = (Uint::select(bit, &p.product(&x, &g), &x), p.squared(&g));
    }
    x
}

/// Returns the Jacobi symbol `(a/n)` by the binary method. Needs `n` odd, and both below `2^bits`.
const fn jacobi<const L: usize>(mut a: Uint<L>, mut n: Uint<L>, bits: u32) -> i8 {
    // Bit 1 of `flips` is the sign. Each turn takes a bit from a or n, until a is 0.
    let mut flips = 0;
    each!(_turn in 0..2 * bits => {
        let (odd, (difference, borrow)) = (a.odd_mask(), a.sub_with_borrow(&n));
        let swap = odd.and(Mask::from_bit(borrow));
        flips ^= swap.keep(a.0[0] & n.0[0]);
        n = Uint::select(swap, &a, &n);
        a = Uint::select(odd, &Uint::select(swap, &difference.wrapping_neg(), &difference), &a);
        a = a.unbounded_shr_vartime(1);
        flips ^= n.0[0] ^ n.0[0] >> 1;
    });
    n.equal_mask(&Uint::ONE).keep(1u64.wrapping_sub(flips & 2)) as i8
}

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Returns the smaller square root of `a` modulo a prime `n`, or none if there is none.
    ///
    /// Constant time in `a`; **`n` is public** here. With a composite `n` it may miss a root, but
    /// never returns a false one. Unless `n ≡ 3 (mod 4)`, each call spends a second power on
    /// constants, which a [`modulus!`](crate::modulus) type has from compile time.
    ///
    /// ```
    /// # use barrett::{BarrettParams, U64};
    /// let p = BarrettParams::new(U64::from_u64(101));
    /// assert_eq!(p.sqrt(&U64::from_u64(100)).unwrap(), U64::from_u64(10));
    /// assert!(bool::from(p.sqrt(&U64::from_u64(2)).is_none()));
    /// ```
    #[must_use]
    pub fn sqrt(&self, a: &Uint<LIMBS>) -> CtOption<Uint<LIMBS>> {
        Sqrt::new(self).root(self, &self.reduce(a), None)
    }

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
    #[must_use]
    #[track_caller]
    pub const fn legendre(&self, a: &Uint<LIMBS>) -> i8 {
        let a = self.reduce(a);
        if self.is_odd() {
            return jacobi(a, self.n, self.bit_len());
        }
        assert!(self.bit_len() == 2, "the Legendre symbol needs an odd modulus, or 2");
        a.0[0] as i8
    }

    /// Returns the least non-residue of a prime `n ≡ 1 (mod 4)`, and anything for a composite.
    ///
    /// Every `n` but a perfect square has a Jacobi symbol that is not 1, and under the generalised
    /// Riemann hypothesis it comes before `2·ln²n`.
    const fn non_residue(&self) -> Uint<LIMBS> {
        if self.n.0[0] % 8 == 5 {
            return Uint::from_u64(2);
        }
        // Reciprocity gives (z/n) = (n mod z / z), which is one-limb work.
        let mut z = 3;
        loop {
            let small = BarrettParams::new(Uint([z]));
            let mut rest = Uint::ZERO;
            each!(i in rev 0..LIMBS => rest = small.const_reduce_wide(&Uint([self.n.0[i]]), &rest));
            if small.legendre(&rest) != 1
                || (z == 101 && self.n.isqrt().widening_square().0.equal_mask(&self.n).reveal())
            {
                return Uint::from_u64(z);
            }
            z += 2;
        }
    }
}
