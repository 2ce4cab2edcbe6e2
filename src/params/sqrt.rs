//! Square roots modulo a prime, which may be secret.

use super::BarrettParams;
use crate::arch::guarded;
use crate::kernel::Exponent;
use crate::limbs::{Mask, wipe};
use crate::uint::Uint;
use core::hint::black_box;
use subtle::CtOption;

/// The constants of Tonelli and Shanks's method, for `n − 1 = odd·2^twos`.
#[derive(Clone, Copy, Debug)]
pub struct Sqrt<const L: usize> {
    /// A public bound on `twos`.
    most_twos: u32,
    /// `(odd − 1) / 2`.
    exponent: Uint<L>,
    /// It acts as an element of order `2^most_twos`, if `n` is prime.
    root_of_unity: Generator<L>,
}

/// A root of unity whose order is a power of two.
///
/// A secret order hides behind a larger, public one: the value sits out its first `idle` squarings. It then stands for a root of
/// the larger order, whose first squares are never needed, since the logarithm of any real element has as many low zeros.
#[derive(Clone, Copy, Debug)]
struct Generator<const L: usize> {
    value: Uint<L>,
    /// None if the modulus is public.
    idle: Option<u64>,
}

/// Builds the constants of a public modulus with the given `pow`, which differs between compile time and run time.
macro_rules! derive {
    ($p:ident.$pow:ident) => {{
        let even = $p.n.wrapping_sub(&Uint::ONE);
        let twos = if $p.bit_len() > 1 { even.trailing_zeros() } else { 0 };
        let odd = even.unbounded_shr_vartime(twos);
        let value = if twos > 1 { $p.$pow(&$p.non_residue_vartime(), &odd) } else { even };
        Sqrt {
            most_twos: twos,
            exponent: odd.unbounded_shr_vartime(1),
            root_of_unity: Generator { value, idle: None },
        }
    }};
}

impl<const L: usize> Sqrt<L> {
    /// Derives the constants at compile time.
    pub const fn const_new(p: &BarrettParams<L>) -> Self {
        derive!(p.const_pow_vartime)
    }

    #[inline(never)]
    pub(crate) fn new_vartime(p: &BarrettParams<L>) -> Self {
        derive!(p.pow_vartime)
    }

    /// Derives them for a secret modulus. It leaks whether that is 1 modulo 2^64, as a prime test does.
    #[inline(never)]
    pub(crate) fn new(p: &BarrettParams<L>) -> Self {
        let (even, bits) = (p.n.wrapping_sub(&Uint::ONE), p.bit_len());
        if !p.is_odd() || bits == 1 {
            let root_of_unity = Generator { value: even, idle: Some(0) };
            return Self { most_twos: 0, exponent: even.unbounded_shr_vartime(1), root_of_unity };
        }
        // The barrier keeps this a branch, so that the leak checks see it here and nowhere else.
        let most_twos = if Mask::zero(even.0[0]).reveal() { black_box(bits - 1) } else { 63.min(bits - 1) };
        let twos = even.trailing_zeros();
        let odd = even.unbounded_shr(twos);
        let value = p.power(&p.reduce(&p.non_residue()), Exponent::bounded(&odd.0, bits as usize));
        let idle = Some(most_twos.wrapping_sub(twos).into());
        Self { most_twos, exponent: odd.unbounded_shr_vartime(1), root_of_unity: Generator { value, idle } }
    }

    /// The same constants with another root of unity of that order.
    #[cfg(feature = "ff")]
    pub(crate) const fn with_root_of_unity(self, value: Uint<L>) -> Self {
        Self { root_of_unity: Generator { value, idle: None }, ..self }
    }

    /// Returns the smaller root of `u`, or of `u/v`, if it finds one. Needs both below `n`.
    ///
    /// It finds `1/√a` for `a = u·v`, and multiplies that by `u`. With `is_twisted`, a ratio that is no square is
    /// multiplied by the root of unity, which makes it a square, and the mask is set exactly then. That needs a public modulus.
    pub(crate) fn root(
        &self,
        p: &BarrettParams<L>,
        (u, v): (&Uint<L>, Option<&Uint<L>>),
        is_twisted: Option<&mut Mask>,
    ) -> CtOption<Uint<L>> {
        let exponent = match self.root_of_unity.idle {
            None => Exponent::public(&self.exponent.0),
            Some(_) => Exponent::bounded(&self.exponent.0, p.bit_len() as usize),
        };
        let times_v = |x: &mut Uint<L>| v.into_iter().for_each(|v| multiply(p, x, Some(v)));
        let (mut u, mut x) = (*u, *u);
        times_v(&mut x);
        let mut root = p.power(&x, exponent);
        x = root;
        multiply(p, &mut root, Some(&u));
        if self.most_twos > 1 || is_twisted.is_some() {
            // root²·v = u·x. If a is a square, so is x, among the 2^twos-th roots of 1.
            multiply(p, &mut x, Some(&root));
            times_v(&mut x);
        }
        if let Some(is_twisted) = is_twisted {
            *is_twisted = self.twist(p, [&mut x, &mut root, &mut u]);
        }
        if self.most_twos > 1 {
            self.cancel(p, &mut root, &mut x);
        }
        x = root;
        multiply(p, &mut x, None);
        times_v(&mut x);
        smaller(p, &root, x.equal_mask(&u))
    }

    /// Returns whether the first of the `values`, a root of unity or 0, is no square. If so, it multiplies them all by `root_of_unity`.
    #[inline(never)]
    fn twist(&self, p: &BarrettParams<L>, values: [&mut Uint<L>; 3]) -> Mask {
        let mut sign = *values[0];
        (1..self.most_twos).for_each(|_| multiply(p, &mut sign, None));
        let is_twisted = sign.equal_mask(&p.n.wrapping_sub(&Uint::ONE));
        let factor = Uint::select(is_twisted, &self.root_of_unity.value, &Uint::ONE);
        values.into_iter().for_each(|x| multiply(p, x, Some(&factor)));
        is_twisted
    }

    /// Multiplies `root` by an inverse square root of `excess`.
    #[inline(never)]
    fn cancel(&self, p: &BarrettParams<L>, root: &mut Uint<L>, excess: &mut Uint<L>) {
        let (mut g, mut log, bits) = (self.root_of_unity, Uint::ZERO, 0..self.most_twos - 1);
        g.square(p);
        minus_log(p, excess, &mut g, &mut log, bits.clone());
        g = self.root_of_unity;
        bits.for_each(|i| g.apply_bit(p, root, &log, i));
    }
}

// Each helper has a frame of its own, so that the recursion keeps only two numbers at each level.

/// Multiplies `x` by `y`, or by itself.
#[inline(never)]
fn multiply<const L: usize>(p: &BarrettParams<L>, x: &mut Uint<L>, y: Option<&Uint<L>>) {
    *x = match y {
        Some(y) => p.mul_reduced(x, y),
        None => p.square_reduced(x),
    };
}

#[inline(never)]
fn smaller<const L: usize>(p: &BarrettParams<L>, root: &Uint<L>, exists: Mask) -> CtOption<Uint<L>> {
    let negated = p.sub_reduced(&Uint::ZERO, root);
    CtOption::new(Uint::select(negated.less_mask(root), &negated, root), exists.into())
}

impl<const L: usize> Generator<L> {
    #[inline(never)]
    fn square(&mut self, p: &BarrettParams<L>) {
        let square = p.square_reduced(&self.value);
        let Some(idle) = &mut self.idle else { return self.value = square };
        let is_active = Mask::zero(*idle);
        (self.value, *idle) = (
            Uint::select(is_active, &square, &self.value),
            idle.wrapping_add(is_active.not().keep(u64::MAX)),
        );
    }

    /// Multiplies `x` by `self` if bit `i` of `exponent` is set, and then squares `self`.
    #[inline(never)]
    fn apply_bit(&mut self, p: &BarrettParams<L>, x: &mut Uint<L>, exponent: &Uint<L>, i: u32) {
        let bit = Mask::from_bit(exponent.0[i as usize / 64] >> (i % 64) & 1);
        *x = Uint::select(bit, &p.mul_reduced(x, &self.value), x);
        self.square(p);
    }
}

/// Sets the given `bits` of `log` to an `e` with `x·g^e = 1`, if `g` has order `2^bits.len()` and `x` is a power of it.
///
/// It finds the low half of `e`, then the high half, in `O(bits·log bits)` products. It uses up `x` and `g`.
fn minus_log<const L: usize>(
    p: &BarrettParams<L>,
    x: &mut Uint<L>,
    g: &mut Generator<L>,
    log: &mut Uint<L>,
    mut bits: core::ops::Range<u32>,
) {
    while bits.len() > 1 {
        // Beyond the usual fields it takes an eighth, which keeps the recursion shallow.
        let is_deep = bits.len() > if L > 128 { 8 } else { 256 };
        let middle = bits.start + ((bits.end - bits.start) >> if is_deep { 3 } else { 1 });
        let (mut low_x, mut low_g) = (*x, *g);
        for _ in middle..bits.end {
            multiply(p, &mut low_x, None);
            low_g.square(p);
        }
        minus_log(p, &mut low_x, &mut low_g, log, bits.start..middle);
        (bits.start..middle).for_each(|i| g.apply_bit(p, x, log, i));
        bits.start = middle;
    }
    log.0[bits.start as usize / 64] |= x.equal_mask(const { &Uint::ONE }).not().keep(1 << (bits.start % 64));
}

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Returns the smaller square root of `a` modulo a prime `n`, or none if there is none.
    ///
    /// It is constant time in `a`. Of `n` it leaks what a prime test does: whether it is 1 modulo 2^64. With probability 2^−128
    /// a prime is a square modulo each of the first 128 odd primes, and then its least non-residue leaks too. With a composite `n` it may leak more, and may
    /// miss a root, but never returns a false one.
    ///
    /// ```
    /// # use barrett::{BarrettParams, U64};
    /// let p = BarrettParams::new(U64::from_u64(101));
    /// assert_eq!(p.sqrt(&U64::from_u64(100)).unwrap(), U64::from_u64(10));
    /// assert!(bool::from(p.sqrt(&U64::from_u64(2)).is_none()));
    /// ```
    #[must_use]
    pub fn sqrt(&self, a: &Uint<LIMBS>) -> CtOption<Uint<LIMBS>> {
        guarded(wipe::compound::<LIMBS>, || Sqrt::new(self).root(self, (&self.reduce(a), None), None))
    }

    /// A faster [`sqrt`](Self::sqrt) that leaks `n`, but not `a`.
    ///
    /// Unless `n ≡ 3 (mod 4)`, each call spends a second power on constants, which a [`modulus!`](crate::modulus) type has from compile time.
    #[must_use]
    pub fn sqrt_vartime(&self, a: &Uint<LIMBS>) -> CtOption<Uint<LIMBS>> {
        guarded(wipe::compound::<LIMBS>, || Sqrt::new_vartime(self).root(self, (&self.reduce(a), None), None))
    }
}
