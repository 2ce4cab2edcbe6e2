//! The operations of a `Lazy` on its digits.
//!
//! Each is one function that is compiled for the engine and takes references. So a formula stays fast even if it is not
//! inlined into `Engine::enter`, and a long formula shares one copy of each product.

use crate::arch::Lanes;
use crate::kernel::PublicModulus;
use crate::kernel::vector::batch::columns::{
    Columns, Digits, MOST_DIGITS, carry_signed, headroom, mul_add, square,
};
use crate::kernel::vector::batch::geometry::Geometry;
use crate::kernel::vector::batch::step::LaneModulus;
use crate::kernel::vector::batch::{Multiplier, transpose};
use crate::limbs::{each, unrolled};
use core::marker::PhantomData;

pub(super) const fn geometry<E: Multiplier<N>, const N: usize, P: PublicModulus<L>, const L: usize>()
-> Geometry {
    Geometry::of_modulus(P::REDUCER.shape.bits, E::BITS)
}

/// The digits of a number within the limit, and whether they are clean.
pub(super) type Operand<'a, V, const D: usize> = (&'a [V; D], bool);

/// An engine, and the modulus `P` in `D` of its digits.
pub(super) struct Arithmetic<E, const N: usize, const D: usize, P, const L: usize> {
    pub(super) engine: E,
    modulus: PhantomData<fn() -> P>,
}

impl<E: Copy, const N: usize, const D: usize, P, const L: usize> Clone for Arithmetic<E, N, D, P, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E: Copy, const N: usize, const D: usize, P, const L: usize> Copy for Arithmetic<E, N, D, P, L> {}

impl<E: Multiplier<N>, const N: usize, const D: usize, P: PublicModulus<L>, const L: usize> LaneModulus<E, N>
    for Arithmetic<E, N, D, P, L>
{
    const GEOMETRY: Geometry = geometry::<E, N, P, L>();

    #[inline(always)]
    fn engine(&self) -> E {
        self.engine
    }

    #[inline(always)]
    fn mu(&self) -> Digits<E, N> {
        self.in_every_lane(&Self::CONSTANTS.0)
    }

    #[inline(always)]
    fn minus_d(&self) -> Digits<E, N> {
        self.in_every_lane(&Self::CONSTANTS.1)
    }
}

impl<E: Multiplier<N>, const N: usize, const D: usize, P: PublicModulus<L>, const L: usize>
    Arithmetic<E, N, D, P, L>
{
    /// The multiple of `n` that an operand must be below.
    pub(super) const LIMIT: u32 = Self::GEOMETRY.lazy_limit(P::REDUCER.shape.bits);
    /// The most products that one step can take. Its own product by `n` needs room in the columns too.
    pub(super) const MOST_TERMS: usize = headroom::<E, N>() / D - 1;
    const COLUMNS: usize = Self::GEOMETRY.columns;

    /// The digits of `mu`, and of `β^D − n`.
    const CONSTANTS: ([u64; MOST_DIGITS + 1], [u64; MOST_DIGITS + 1]) = {
        let (mut mu, mut minus_n) = ([0; _], [0; _]);
        each!(i in 0..MOST_DIGITS + 1 => {
            (mu[i], minus_n[i]) = (Self::GEOMETRY.mu(&P::REDUCER, 0, i), Self::GEOMETRY.minus_d(&P::REDUCER, 0, i));
        });
        (mu, minus_n)
    };

    /// The digits of `n`, which is the complement of `β^D − n`, plus 1.
    const N_DIGITS: [u64; D] = {
        let (mut n, mut carry, mask) = ([0; D], 1, (1 << E::BITS) - 1);
        each!(i in 0..D => {
            let sum = (Self::CONSTANTS.1[i] ^ mask) + carry;
            (n[i], carry) = (sum & mask, sum >> E::BITS);
        });
        n
    };

    #[inline(always)]
    pub(super) fn new(engine: E) -> Self {
        Self { engine, modulus: PhantomData }
    }

    #[inline(always)]
    fn in_every_lane<const K: usize>(self, digits: &[u64; K]) -> [E::Lanes; K] {
        let mut out = [self.engine.splat(0); K];
        unrolled!(if true, i in 0..K => out[i] = self.engine.splat(digits[i]));
        out
    }

    /// Returns the digits of `x / 2^offset` in every lane.
    #[inline(always)]
    fn cut(self, x: &[u64], offset: u32) -> [E::Lanes; D] {
        let mut digits = [0; D];
        unrolled!(if true, i in 0..D => digits[i] = Self::GEOMETRY.digit(x, offset as isize, i));
        self.in_every_lane(&digits)
    }

    #[inline(always)]
    pub(super) fn splat(self, x: &[u64; L]) -> [E::Lanes; D] {
        self.engine.enter(
            #[inline(always)]
            move || self.cut(x, 0),
        )
    }

    #[inline(always)]
    pub(super) fn add(self, a: &mut [E::Lanes; D], b: &[E::Lanes; D]) {
        self.engine.enter(
            #[inline(always)]
            move || each!(i in 0..D => a[i] = a[i].add(b[i])),
        );
    }

    /// Sets `a` to `a − b + multiple·n`.
    #[inline(always)]
    pub(super) fn sub(self, a: &mut [E::Lanes; D], b: &[E::Lanes; D], multiple: u32) {
        self.engine.enter(
            #[inline(always)]
            move || each!(i in 0..D => a[i] = a[i].add(self.engine.splat(u64::from(multiple) * Self::N_DIGITS[i])).sub(b[i])),
        );
    }

    /// Returns the clean digits of an operand.
    #[inline(always)]
    fn factor(self, (digits, is_clean): Operand<'_, E::Lanes, D>) -> [E::Lanes; D] {
        let mut digits = *digits;
        if !is_clean {
            carry_signed(self.engine, &mut digits);
        }
        digits
    }

    /// Takes any digits of a number below `β^D` to the clean ones of a number below `2n`.
    #[inline(always)]
    pub(super) fn shrink(self, x: &mut [E::Lanes; D]) {
        self.engine.enter(
            #[inline(always)]
            move || {
                *x = self.short_step(*x);
                self.clean(x);
            },
        );
    }

    /// Returns the clean digits of `x mod n`. `is_reduced` says that `x` is clean and below `2n` already.
    #[inline(always)]
    pub(super) fn remainder(self, x: &[E::Lanes; D], is_reduced: bool) -> [E::Lanes; D] {
        self.engine.enter(
            #[inline(always)]
            move || {
                let mut x = if is_reduced { *x } else { self.short_step(*x) };
                self.subtract_once(&mut x);
                x
            },
        )
    }

    /// The step on a number of at most twice the limit, whose quotient is one digit.
    #[inline(always)]
    fn short_step(self, mut x: [E::Lanes; D]) -> [E::Lanes; D] {
        let Geometry { dropped, columns, mu_digits, .. } = Self::GEOMETRY;
        carry_signed(self.engine, &mut x);
        let top = x;
        self.subtract_estimate(&mut x, (&top[dropped..], &self.mu()[..mu_digits]), columns - dropped, 1);
        x
    }

    /// Takes the columns of at most two products of operands to clean digits below `2n`.
    #[inline(always)]
    fn reduce(self, mut x: Columns<E, N>) -> [E::Lanes; D] {
        self.step(&mut x[..Self::COLUMNS], D);
        self.clean(&mut x);
        *x.first_chunk().unwrap()
    }

    /// Like all the products here, this returns clean digits below `2n`.
    #[inline(always)]
    pub(super) fn mul(self, a: Operand<'_, E::Lanes, D>, b: Operand<'_, E::Lanes, D>) -> [E::Lanes; D] {
        self.engine.enter(
            #[inline(always)]
            move || {
                let mut x: Columns<E, N> = [self.engine.splat(0); _];
                mul_add(self.engine, &mut x[..Self::COLUMNS], 0, &self.factor(a), &self.factor(b));
                self.reduce(x)
            },
        )
    }

    #[inline(always)]
    pub(super) fn square(self, a: Operand<'_, E::Lanes, D>) -> [E::Lanes; D] {
        self.engine.enter(
            #[inline(always)]
            move || {
                let mut x: Columns<E, N> = [self.engine.splat(0); _];
                square(self.engine, &mut x[..Self::COLUMNS], &self.factor(a));
                self.reduce(x)
            },
        )
    }

    /// Returns the sum of `count ≤ MOST_TERMS` products, which is at most that of two products at the limit.
    #[inline(always)]
    pub(super) fn dot<'a>(
        self,
        count: usize,
        factors: impl Fn(usize) -> [Operand<'a, E::Lanes, D>; 2],
    ) -> [E::Lanes; D]
    where
        E::Lanes: 'a,
    {
        self.engine.enter(
            #[inline(always)]
            move || {
                let mut x: Columns<E, N> = [self.engine.splat(0); _];
                for i in 0..count {
                    let [a, b] = factors(i);
                    mul_add(self.engine, &mut x[..Self::COLUMNS], 0, &self.factor(a), &self.factor(b));
                }
                self.reduce(x)
            },
        )
    }

    /// The bits that a ratio `⌊c·B^(k+1) / n⌋` has beyond those of `⌊c·β^D / n⌋`.
    const RATIO_OFFSET: u32 =
        (64 * (P::REDUCER.shape.limbs + 1) - Self::GEOMETRY.bits * Self::GEOMETRY.digits) as u32;

    /// Returns the digits of a factor `c` and of its ratio, in every lane.
    #[inline(always)]
    pub(super) fn splat_shoup(self, c: &[u64], ratio: &[u64]) -> [[E::Lanes; D]; 2] {
        self.engine.enter(
            #[inline(always)]
            move || [self.cut(c, 0), self.cut(ratio, Self::RATIO_OFFSET)],
        )
    }

    /// Returns the same for a factor in each lane. It must be inlined into `Engine::enter`.
    #[inline(always)]
    pub(super) fn load_shoup(
        self,
        cs: &[[u64; L]; N],
        (ratios, tops): (&[[u64; L]; N], &[u64; N]),
    ) -> [[E::Lanes; D]; 2] {
        let [mut c, mut ratio] = [[self.engine.splat(0); D]; 2];
        transpose::load(self.engine, &mut c, cs);
        let limbs = [self.engine.gather(ratios), [self.engine.load(tops); L]];
        transpose::cut(self.engine, &mut ratio, &limbs.as_flattened()[..=L], Self::RATIO_OFFSET);
        [c, ratio]
    }

    /// Shoup's product: the quotient is `x·ratio / β^D`, and only the low half of `x·c` is needed.
    #[inline(always)]
    pub(super) fn mul_shoup(
        self,
        x: Operand<'_, E::Lanes, D>,
        [c, ratio]: &[[E::Lanes; D]; 2],
    ) -> [E::Lanes; D] {
        self.engine.enter(
            #[inline(always)]
            move || {
                let (x, mut out) = (&self.factor(x), [self.engine.splat(0); D]);
                mul_add(self.engine, &mut out, 0, x, c);
                self.subtract_estimate(&mut out, (x, ratio), D, D);
                self.clean(&mut out);
                out
            },
        )
    }
}
