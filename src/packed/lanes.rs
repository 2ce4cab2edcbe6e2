//! The kernel's `Lazy` values as the packed types of several lanes.

use super::dispatch::Lanewise;
use super::tracked::Tracked;
use super::{Packed, Sealed};
use crate::error::assert_same_length;
use crate::kernel::{LaneChoice, Lazy, Multiplier};
use crate::limbs::each;
use crate::residue::{ConstModulus, Residue, Shoup};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

/// Implements a trait for every `Lazy`.
macro_rules! for_lazy {
    ($(impl $Trait:ty { $($item:item)* })*) => {$(
        impl<E: Multiplier<N>, const N: usize, const D: usize, M: ConstModulus<L>, const L: usize> $Trait
            for Lazy<E, N, D, M, L>
        {
            $($item)*
        }
    )*};
}

macro_rules! operators {
    ($($Op:ident::$op:ident, $Assign:ident::$assign:ident, |$a:ident, $b:ident: $Rhs:ty| $body:expr;)*) => {$(
        for_lazy! {
            impl $Op<$Rhs> {
                type Output = Self;

                #[inline(always)]
                fn $op(mut self, rhs: $Rhs) -> Self {
                    self.$assign(rhs);
                    self
                }
            }

            impl $Assign<$Rhs> {
                #[inline(always)]
                fn $assign(&mut self, $b: $Rhs) {
                    let $a = self;
                    $body;
                }
            }
        }
    )*};
}

operators! {
    Add::add, AddAssign::add_assign, |a, b: Self| Lazy::add(a, &b);
    Sub::sub, SubAssign::sub_assign, |a, b: Self| Lazy::sub(a, &b);
    Mul::mul, MulAssign::mul_assign, |a, b: Self| *a = Lazy::mul(a, &b);
    Add::add, AddAssign::add_assign, |a, b: Residue<M, L>| Lazy::add(a, &Lazy::splat(a.engine(), &b.value.0));
    Sub::sub, SubAssign::sub_assign, |a, b: Residue<M, L>| Lazy::sub(a, &Lazy::splat(a.engine(), &b.value.0));
    Mul::mul, MulAssign::mul_assign, |a, b: Residue<M, L>| *a = Lazy::mul(a, &Lazy::splat(a.engine(), &b.value.0));
    Mul::mul, MulAssign::mul_assign, |a, b: &Shoup<M, L>| {
        *a = a.mul_shoup(&Self::splat_shoup(a.engine(), &b.factor.value.0, b.ratio.as_flattened()))
    };
}

for_lazy! {
    impl Sealed {}

    impl Neg {
        type Output = Self;

        #[inline(always)]
        fn neg(self) -> Self {
            Lazy::splat(self.engine(), &[0; L]) - self
        }
    }

    impl From<Residue<M, L>> {
        #[inline(always)]
        fn from(x: Residue<M, L>) -> Self {
            Lazy::splat(E::detect().expect("only a formula that runs on this engine can name its type"), &x.value.0)
        }
    }
}

impl<E: Multiplier<N>, const N: usize, const D: usize, M: ConstModulus<L>, const L: usize> Packed<M, L>
    for Lazy<E, N, D, M, L>
{
    type Choice = LaneChoice<E, N>;

    #[inline(always)]
    fn square(&self) -> Self {
        Lazy::square(self)
    }

    #[inline(always)]
    #[track_caller]
    fn dot(xs: &[Self], ys: &[Self]) -> Self {
        assert_same_length(xs.len(), ys.len());
        if xs.is_empty() { Residue::ZERO.into() } else { Lazy::dot(xs, ys) }
    }

    #[inline(always)]
    fn is_zero(&self) -> Self::Choice {
        Lazy::is_zero(self)
    }

    #[inline(always)]
    fn bit_vartime(&self, index: u32) -> Self::Choice {
        self.bit(index)
    }

    #[inline(always)]
    fn select(choice: Self::Choice, yes: &Self, no: &Self) -> Self {
        Lazy::select(&choice, yes, no)
    }
}

impl<E: Multiplier<N>, const N: usize, const D: usize, M: ConstModulus<L>, const L: usize> Lanewise<M, L>
    for Lazy<E, N, D, M, L>
{
    const COUNT: usize = N;

    type Engine = E;
    type Twiddles = [[E::Lanes; D]; 2];

    #[inline(always)]
    fn enter<T>(engine: E, kernel: impl FnOnce() -> T) -> T {
        engine.enter(kernel)
    }

    #[inline(always)]
    fn prefetch<T>(engine: E, memory: &[T]) {
        engine.prefetch(memory);
    }

    #[inline(always)]
    fn splat(engine: E, x: &Residue<M, L>) -> Self {
        Lazy::splat(engine, &x.value.0)
    }

    #[inline(always)]
    fn gather(engine: E, limbs: impl Fn(usize) -> [u64; L]) -> Self {
        let mut xs = [[0; L]; N];
        each!(lane in 0..N => xs[lane] = limbs(lane));
        Lazy::load(engine, &xs)
    }

    #[inline(always)]
    fn scatter(&self, mut write: impl FnMut(usize, [u64; L])) {
        let mut xs = [[0; L]; N];
        self.store(&mut xs);
        each!(lane in 0..N => write(lane, xs[lane]));
    }

    #[inline(always)]
    fn dot_of_tracked(xs: &[Tracked<Self>], ys: &[Tracked<Self>]) -> Self {
        if xs.is_empty() { Residue::ZERO.into() } else { Lazy::dot(xs, ys) }
    }

    #[inline(always)]
    fn transpose(square: &mut [Self]) {
        Lazy::transpose(square.first_chunk_mut().unwrap());
    }

    #[inline(always)]
    fn splat_twiddle(engine: E, entry: &[u64]) -> Self::Twiddles {
        Self::splat_shoup(engine, &entry[..L], &entry[L..=2 * L])
    }

    #[inline(always)]
    fn gather_twiddles<'a>(engine: E, entry: impl Fn(usize) -> &'a [u64]) -> Self::Twiddles {
        let (mut factors, mut ratios, mut tops) = ([[0; L]; N], [[0; L]; N], [0; N]);
        each!(lane in 0..N => {
            let entry = &entry(lane)[..=2 * L];
            (factors[lane], ratios[lane], tops[lane]) = (entry.as_chunks().0[0], entry.as_chunks().0[1], entry[2 * L]);
        });
        // Opaque, or these are read one by one under a mask, which the leak checks cannot tell from a secret one.
        Self::load_shoup(engine, &factors, (&ratios, core::hint::black_box(&tops)))
    }

    #[inline(always)]
    fn mul_twiddles(&self, twiddles: &Self::Twiddles) -> Self {
        self.mul_shoup(twiddles)
    }
}
