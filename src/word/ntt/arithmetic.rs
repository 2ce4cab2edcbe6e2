//! Products and butterflies on any lanes, with their bounds.
//!
//! Values are unsigned, and are reduced only as far as the next step needs (Harvey, *Faster arithmetic
//! for number-theoretic transforms*). All bounds are multiples of `q`. Two of them are fixed for a call:
//!
//! - `E`, the bound on a product. It depends on the method.
//! - `H`, at least `E`, such that the multiplier can take any value below `2H·q`.
//!
//! To *halve* a value is to subtract `H·q` from it unless that goes negative.

use crate::arch::{TransformLanes, Word};
use crate::limbs::unrolled;
use crate::word::kernels::{WordKernel, WordModulus};

// The methods. Rust has no const generics of an enum type.

/// The lanes' own quick product.
pub(super) const QUICK: u8 = 0;
/// Shoup's product, with `E = 2`. Needs two spare bits.
pub(super) const SHOUP: u8 = 1;
/// Shoup's product and one subtraction, with `E = 1`. Needs one spare bit.
pub(super) const REDUCED: u8 = 2;
/// Every value stays below `q`, so nothing is ever halved. Needs no spare bit.
pub(super) const FULL_WIDTH: u8 = 3;

/// Returns `⌊2^bits / q⌋`, for an odd `q` above 1.
#[inline(always)]
pub(super) fn room<W: Word>(modulus: WordModulus, bits: u32) -> u64 {
    (modulus.mu >> (2 * W::BITS - bits)) as u64
}

/// A factor below `q` in each lane, with its Shoup ratio.
#[derive(Clone, Copy)]
pub(super) struct Factor<V> {
    pub(super) value: V,
    pub(super) ratio: V,
}

/// The value `products − quotients·q`. Both parts may wrap, and the product by `q` waits for the last term.
#[derive(Clone, Copy)]
pub(super) struct SumOfProducts<V> {
    products: V,
    quotients: V,
}

#[derive(Clone, Copy)]
pub(super) struct Arithmetic<V: TransformLanes, const METHOD: u8> {
    kernel: WordKernel<V>,
    pub(super) h: u64,
    q: V,
    e_times_q: V,
    h_times_q: V,
    ratio_of_one: V,
    quick_ratio: V,
    twice_or_once: V,
}

impl<V: TransformLanes, const METHOD: u8> Arithmetic<V, METHOD> {
    pub(super) const E: u64 = match (METHOD, V::QUICK) {
        (QUICK, Some(quick)) => quick.bound,
        (SHOUP, _) => 2,
        _ => 1,
    };

    /// The bound on a product of two unknown words.
    pub(super) const PRODUCT_BOUND: u64 = Self::E + 1;

    /// The bits of its operand that the multiplier reads.
    const BITS: u32 = match (METHOD, V::QUICK) {
        (QUICK, Some(quick)) => quick.bits,
        _ => V::BITS,
    };

    #[inline(always)]
    pub(super) fn new(token: V::Token, modulus: WordModulus) -> Self {
        let (kernel, q) = (WordKernel::<V> { token, modulus }, modulus.n);
        // With little room, the cheapest way to reduce at the end is to halve, and that needs H = E.
        let half = room::<V::Word>(modulus, Self::BITS) / 2;
        let h = if Self::E == 1 || half < 2 * Self::E { Self::E } else { half };
        Self {
            kernel,
            h,
            q: kernel.splat(q),
            e_times_q: kernel.splat(Self::E * q),
            h_times_q: kernel.splat(h * q),
            ratio_of_one: kernel.splat(room::<V::Word>(modulus, V::BITS)),
            twice_or_once: kernel.splat(if q >> (V::BITS - 1) == 0 { 2 * q } else { q }),
            quick_ratio: kernel.splat(room::<V::Word>(modulus, V::BITS + V::QUICK_RATIO_BITS)),
        }
    }

    #[inline(always)]
    pub(super) fn token(&self) -> V::Token {
        self.kernel.token
    }

    /// Reduces any word to a value below `E·q`.
    #[inline(always)]
    pub(super) fn shrink(&self, x: V) -> V {
        match METHOD {
            QUICK => x.quick_reduce(self.quick_ratio, self.q),
            SHOUP => x.sub(x.mul_high(self.ratio_of_one).mul_low(self.q)),
            // A word is below 4q. If 2q does not fit in one, it is below 2q, and the first step subtracts q.
            _ => {
                let x = x.min(x.sub(self.twice_or_once));
                x.min(x.sub(self.q))
            }
        }
    }

    /// Takes any word to one that the multiplier can read.
    #[inline(always)]
    pub(super) fn fit(&self, x: V) -> V {
        if Self::BITS < V::BITS { self.shrink(x) } else { x }
    }

    /// Takes a value from below `2H·q` to below `H·q`.
    #[inline(always)]
    pub(super) fn halve(&self, x: V) -> V {
        if METHOD == FULL_WIDTH { x } else { x.subtract_once(self.h_times_q) }
    }

    /// Takes a value from below `E·q` to below `q`.
    #[inline(always)]
    pub(super) fn finish(&self, x: V) -> V {
        const { assert!(Self::E <= 4) };
        let x = if Self::E == 4 { x.subtract_once(self.q.add(self.q)) } else { x };
        if Self::E >= 2 { x.subtract_once(self.q) } else { x }
    }

    /// Takes a value from below `2H·q` to below `q`.
    #[inline(always)]
    pub(super) fn reduce_all<const K: usize>(&self, xs: &mut [V; K]) {
        if self.h == Self::E {
            unrolled!(const i in 0..K => xs[i] = self.halve(xs[i]));
        } else {
            unrolled!(const i in 0..K => xs[i] = self.shrink(xs[i]));
        }
        unrolled!(const i in 0..K => xs[i] = self.finish(xs[i]));
    }

    /// Returns a value below `E·q`, for any `x` that the multiplier can read.
    #[inline(always)]
    pub(super) fn mul(&self, x: V, Factor { value, ratio }: Factor<V>) -> V {
        match METHOD {
            QUICK => x.quick_product(value, ratio, self.q),
            SHOUP => x.mul_high(ratio).remainder(self.q, x, value),
            REDUCED => x.mul_high(ratio).remainder(self.q, x, value).subtract_once(self.q),
            _ => self.kernel.full_shoup(ratio)(x, value),
        }
    }

    /// Returns `x + y`, whose bound is the sum of theirs.
    #[inline(always)]
    pub(super) fn add(&self, x: V, y: V) -> V {
        if METHOD == FULL_WIDTH { self.kernel.add(x, y) } else { x.add(y) }
    }

    /// Returns `(x + y) mod q`, for operands below `q`.
    #[inline(always)]
    pub(super) fn add_reduced(&self, x: V, y: V) -> V {
        if METHOD == FULL_WIDTH { self.kernel.add(x, y) } else { x.add(y).subtract_once(self.q) }
    }

    /// Returns `x − y + limit`, for a multiple of `q` that is above `y`.
    #[inline(always)]
    fn sub(&self, x: V, y: V, limit: V) -> V {
        if METHOD == FULL_WIDTH { self.kernel.sub(x, y) } else { x.add(limit).sub(y) }
    }

    /// Returns `a + s·b` and `a − s·b`. Their bound is that of `a`, plus `E`.
    #[inline(always)]
    pub(super) fn forward_butterfly(&self, a: V, b: V, s: Factor<V>) -> (V, V) {
        let product = self.mul(b, s);
        (self.add(a, product), self.sub(a, product, self.e_times_q))
    }

    /// Returns `a + b`, and `s·(a − b)` below `E·q`. Needs `a` and `b` below `H·q`.
    #[inline(always)]
    pub(super) fn inverse_butterfly(&self, a: V, b: V, s: Factor<V>) -> (V, V) {
        (self.add(a, b), self.mul(self.sub(a, b, self.h_times_q), s))
    }

    /// Makes any word a factor for `product`. If `E` is 1, that needs no ratio.
    #[inline(always)]
    pub(super) fn prepare(&self, y: V) -> Factor<V> {
        if Self::E == 1 {
            return Factor { value: self.shrink(y), ratio: y };
        }
        // This is B times the fractional part of y/q, plus at most 2. So it serves as a ratio, and gives y mod q.
        let (low, two) = (self.kernel.splat(self.kernel.modulus.mu), self.kernel.splat(2u8));
        let ratio = y.mul_low(self.ratio_of_one).add(two).add(y.mul_high(low));
        Factor { value: ratio.mul_high(self.q), ratio }
    }

    /// Returns a value below `E·q` that is congruent to `x·y`, for an `x` from `fit` and a `y` from `prepare`.
    #[inline(always)]
    pub(super) fn product(&self, x: V, y: Factor<V>) -> V {
        match const { Self::E == 1 } {
            true => self.kernel.full_width()(y.value, x),
            false => self.total(self.add_product(self.empty_sum(1), x, y)).subtract_once(self.e_times_q),
        }
    }

    /// Starts a sum of `count` products. As each may be negative, it starts from a multiple of `q`.
    #[inline(always)]
    pub(super) fn empty_sum(&self, count: usize) -> SumOfProducts<V> {
        // A multiplier that drops the low bits of the ratio drops at least half of its excess.
        let each = if Self::BITS < V::BITS { 1 } else { 2 };
        let products = self.kernel.splat(each * count as u64 * self.kernel.modulus.n);
        SumOfProducts { products, quotients: self.kernel.splat(0u8) }
    }

    /// Adds `x·y`, for the operands of `product`. Needs `E > 1`.
    #[inline(always)]
    pub(super) fn add_product(&self, mut sum: SumOfProducts<V>, x: V, y: Factor<V>) -> SumOfProducts<V> {
        if const { METHOD == QUICK } {
            sum.products = sum.products.add(self.mul(x, y).extend_sign());
        } else {
            sum.products = sum.products.add(x.mul_low(y.value));
            sum.quotients = sum.quotients.add(x.mul_high(y.ratio));
        }
        sum
    }

    /// Returns the value of a sum. It is at least 0, and below `PRODUCT_BOUND·q` times the count of its products.
    #[inline(always)]
    pub(super) fn total(&self, SumOfProducts { products, quotients }: SumOfProducts<V>) -> V {
        if const { METHOD == QUICK } { products } else { products.sub(quotients.mul_low(self.q)) }
    }
}
