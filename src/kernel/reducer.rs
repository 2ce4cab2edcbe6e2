//! The precomputed constants of a modulus, and the inequality that makes the Barrett step right.
//!
//! docs/bounds.md has the proofs, in the same letters. `B` is 2^64.

use super::operation::{Input, Operation};
use crate::arch::{FastRows, Portable};
use crate::limbs::{adc, bits_at, each, limb_or_zero, part_mut, reciprocal, sbb};

/// The widest type whose slices may go to a vector engine.
pub(super) const WIDEST_BATCH: usize = 9;

/// The public lengths and shifts that follow from the bit length of the modulus.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    /// `m`, the bit length of `n`.
    pub(crate) bits: u32,
    /// `k`, the limbs that hold `n`.
    pub(crate) limbs: usize,
    /// `w`, the limbs that hold `m + 1` bits.
    pub(crate) width: usize,
    /// How far a step shifts its input left before it drops the low limbs.
    pub(crate) shift: u32,
    /// `g`, the bits that the estimate carries below the quotient.
    pub(crate) guard: u32,
}

impl Shape {
    /// The bound: the estimate's errors sum to less than 1.
    ///
    /// In units of `2^−guard`, the dropped bits of `x` cost at most 1, the rounding of `mu` less
    /// than 1, and the skipped products less than `k`.
    const fn errors_sum_below_one(guard: u32, limbs: usize) -> bool {
        1 + 1 + limbs as u64 <= 1 << guard
    }

    pub(crate) const fn new(bits: u32) -> Self {
        let (limbs, width) = (bits.div_ceil(64) as usize, bits as usize / 64 + 1);
        // The bits of n in its top limb are guard bits for free. With too few, shift to get 63.
        let free = (bits - 1) % 64;
        let shift = if Self::errors_sum_below_one(free, limbs) { 0 } else { 63 - free };
        let guard = free + shift;
        assert!(Self::errors_sum_below_one(guard, limbs), "too few guard bits");
        Self { bits, limbs, width, shift, guard }
    }

    /// Returns `64k − m`, the unused bits of the top limb.
    #[inline(always)]
    pub(crate) const fn spare(&self) -> u32 {
        self.bits.wrapping_neg() % 64
    }

    /// Returns whether one step reduces any `2·limbs` limbs.
    #[inline(always)]
    pub(crate) const fn is_direct(&self, limbs: usize) -> bool {
        self.limbs == limbs && self.shift == 0
    }
}

/// Replaces the low `k` limbs of its slice with the result of an operation, modulo `n`.
///
/// The lowest limb also goes in and comes out by value. In a chain of products, that lets the first
/// row start while the other limbs are still on their way through memory.
pub(crate) type ScalarKernel<R> = fn(R, &Reducer, &mut [u64], u64, Operation<'_>) -> u64;

/// The kernels of a public modulus that has a reduction of its own. `fit` chooses that reduction.
///
/// No field is ever uninitialised, as the inside of a `None` can be. The optimiser may test such bytes ahead of
/// their tag, and they hold whatever was on the stack before, which may be secret.
#[derive(Clone, Copy)]
pub(crate) struct Fitted {
    pub(crate) fast: ScalarKernel<FastRows>,
    pub(crate) portable: ScalarKernel<Portable>,
    /// The largest input that they take.
    pub(crate) takes: Input,
    /// Whether the reduction costs about half of the general step, or less.
    pub(crate) is_light: bool,
}

impl Fitted {
    /// For every other modulus: kernels that take no input.
    const NONE: Self = Self {
        fast: |_, _, _, _, _| unreachable!(),
        portable: |_, _, _, _, _| unreachable!(),
        takes: Input::NONE,
        is_light: false,
    };
}

/// The precomputed constants of a modulus `n`, for a type of `L` limbs.
///
/// A `&Reducer<[[u64; 4]; L]>` coerces to a plain `&Reducer`, so one kernel serves every type.
#[derive(Clone, Copy)]
pub(crate) struct Reducer<Limbs: ?Sized = [[u64; 4]]> {
    pub(crate) shape: Shape,
    /// Only ever set for a modulus that stands in the program.
    pub(crate) fitted: Fitted,
    /// Starts with `B^(L+1) − n`, so that subtracting `q·n` is a multiply-add. Ends with
    /// `mu = ⌊(2^(m−1)·B^(L+1) − 1) / n⌋`. Each has `L + 1` limbs, but below its top `mu_limbs`, `mu` is 0.
    pub(crate) constants: Limbs,
}

/// The constants of a modulus in a type of `L` limbs.
pub(crate) type ReducerOf<const L: usize> = Reducer<[[u64; 4]; L]>;

impl<const L: usize> ReducerOf<L> {
    /// Computes the constants for an `n` of `bits ≥ 1` bits, in a time that follows only those and `L`.
    #[inline(always)]
    pub(crate) const fn new(n: &[u64; L], bits: u32) -> Self {
        let (mut p, mut divisor) =
            (Self { shape: Shape::new(bits), fitted: Fitted::NONE, constants: [[0; 4]; L] }, [0; L]);
        // With n shifted to the top of h − 1 limbs, the numerator of mu is 2^(64(h−1) − 1)·B^h − 1.
        let (h, all) = (Reducer::mu_limbs(&p), p.constants.as_flattened_mut());
        let divisor = part_mut(&mut divisor, 0, h - 1);
        each!(i in 0..h - 1 => divisor[i] = bits_at(n, bits as isize - 64 * (h - 1 - i) as isize));
        reciprocal(part_mut(all, 4 * L - 2 * h, 2 * h), divisor);

        let mut borrow = 0;
        each!(i in 0..L + 1 => (all[i], borrow) = sbb(0, limb_or_zero(n, i), borrow));
        p
    }
}

impl Reducer {
    /// Returns the modulus's own kernels, if it has some that take this input.
    #[inline(always)]
    pub(crate) fn fitted_for(&self, input: Input) -> Option<&Fitted> {
        (input <= self.fitted.takes).then_some(&self.fitted)
    }

    /// Returns whether a product is so cheap that the ways to avoid its Barrett step gain nothing.
    #[inline(always)]
    pub(crate) const fn is_light(&self) -> bool {
        self.fitted.is_light
    }

    /// Returns `L`.
    #[inline(always)]
    pub(crate) const fn type_limbs(&self) -> usize {
        self.constants.len()
    }

    /// Returns `B^len − n`. Needs `len` from `k` to `L + 1`.
    #[inline(always)]
    pub(crate) const fn minus_n(&self, len: usize) -> &[u64] {
        self.constants.as_flattened().split_at(len).0
    }

    /// Returns how many limbs of `mu` are computed.
    ///
    /// One long number needs `k + 1`. Only the slice kernels of short types work at the width of the type.
    #[inline(always)]
    pub(crate) const fn mu_limbs(&self) -> usize {
        1 + if self.type_limbs() <= WIDEST_BATCH { self.type_limbs() } else { self.shape.limbs }
    }

    /// Returns the top `h ≤ L + 1` limbs of `mu`. If `h ≤ mu_limbs`, they are `⌊(2^(m−1)·B^h − 1) / n⌋`.
    #[inline(always)]
    pub(crate) const fn mu(&self, h: usize) -> &[u64] {
        let all = self.constants.as_flattened();
        all.split_at(all.len() - h).1
    }

    /// Returns all of `mu`, and an `e` of either sign such that `mu / 2^e` is short of `2^power / n`
    /// by at most one unit of the last limb that is computed.
    #[inline(always)]
    pub(crate) const fn reciprocal(&self, power: usize) -> (&[u64], isize) {
        let h = self.type_limbs() + 1;
        (self.mu(h), (self.shape.bits as usize - 1 + 64 * h) as isize - power as isize)
    }
}

/// In a test build, panics unless each of the `numbers` is below `n`. In any other it is nothing.
#[inline(always)]
pub(crate) const fn needs_reduced<const N: usize>(p: &Reducer, numbers: [&[u64]; N]) {
    #[inline(never)]
    const fn check(p: &Reducer, numbers: &[&[u64]]) {
        each!(j in 0..numbers.len() => {
            let (x, mut carry) = (numbers[j], 0);
            let minus_n = p.minus_n(x.len());
            each!(i in 0..x.len() => carry = adc(x[i], minus_n[i], carry).1);
            assert!(carry == 0, "an operand is not reduced");
        });
    }
    if cfg!(all(any(test, feature = "test-hooks"), debug_assertions)) {
        check(p, &numbers);
    }
}
