//! Products of transformed polynomials: word by word, or pair by pair if the transform is one layer short.
//!
//! Each step takes two vectors of each polynomial.

use super::arithmetic::{Arithmetic, Factor};
use super::layers::written_out;
use super::plan::{Job, Plan, Table};
use crate::arch::{TransformLanes, Word};

/// The most terms that one `Dot` adds.
pub(super) const MOST_TERMS: usize = 8;

/// Multiplies `f` by `g`.
pub(super) struct Mul<'a, W> {
    pub(super) f: &'a mut [W],
    pub(super) g: &'a [W],
}

/// Sets `sum` to the sum of some products.
pub(super) struct Dot<'a, W> {
    pub(super) sum: &'a mut [W],
    /// Whether to add what `sum` holds, which is then below `q`.
    pub(super) keeps_sum: bool,
    pub(super) terms: &'a [[&'a [W]; 2]],
}

impl<W: Word> Job<W> for Mul<'_, W> {
    #[inline(always)]
    fn run<V: TransformLanes<Word = W>, const METHOD: u8>(self, plan: &Plan<'_, W>, token: V::Token) {
        V::enter(
            token,
            #[inline(always)]
            move || self.on::<V, METHOD>(&Arithmetic::new(token, plan.modulus), plan),
        );
    }
}

impl<W: Word> Job<W> for Dot<'_, W> {
    #[inline(always)]
    fn run<V: TransformLanes<Word = W>, const METHOD: u8>(self, plan: &Plan<'_, W>, token: V::Token) {
        V::enter(
            token,
            #[inline(always)]
            move || self.on::<V, METHOD>(&Arithmetic::new(token, plan.modulus), plan),
        );
    }
}

impl<W: Word> Mul<'_, W> {
    #[inline(always)]
    fn on<V: TransformLanes<Word = W>, const METHOD: u8>(
        self,
        arithmetic: &Arithmetic<V, METHOD>,
        plan: &Plan<'_, W>,
    ) {
        let (width, in_pairs, table) = (2 * V::COUNT, plan.ring.in_pairs, plan.table(false));
        for (i, (f, g)) in self.f.chunks_exact_mut(width).zip(self.g.chunks_exact(width)).enumerate() {
            let (xs, ys) = operands(arithmetic, f, g);
            let mut out = settled_products(arithmetic, xs, ys);
            if in_pairs {
                let crossed = settled_products(arithmetic, V::swap_neighbours(xs), ys);
                out = join_pairs(arithmetic, out, crossed, table, i);
                arithmetic.reduce_all(&mut out);
            } else {
                written_out!(j < 2 => out[j] = arithmetic.finish(out[j]));
            }
            written_out!(j < 2 => out[j].store(&mut f[j * V::COUNT..]));
        }
    }
}

impl<W: Word> Dot<'_, W> {
    #[inline(always)]
    fn on<V: TransformLanes<Word = W>, const METHOD: u8>(
        self,
        arithmetic: &Arithmetic<V, METHOD>,
        plan: &Plan<'_, W>,
    ) {
        let (width, in_pairs, table) = (2 * V::COUNT, plan.ring.in_pairs, plan.table(false));
        // The sums must end below H·q. If they could pass that, each is halved after each term.
        let is_tight = self.terms.len() as u64 * Arithmetic::<V, METHOD>::PRODUCT_BOUND > arithmetic.h;
        let start = arithmetic.lift(if is_tight { 0 } else { self.terms.len() });
        for (i, sum) in self.sum.chunks_exact_mut(width).enumerate() {
            let (mut out, mut crossed) = ([start; 2], [start; 2]);
            for [f, g] in self.terms {
                let (xs, ys) =
                    operands(arithmetic, &f[i * width..(i + 1) * width], &g[i * width..(i + 1) * width]);
                accumulate(arithmetic, &mut out, xs, ys, is_tight);
                if in_pairs {
                    accumulate(arithmetic, &mut crossed, V::swap_neighbours(xs), ys, is_tight);
                }
            }
            if in_pairs {
                out = join_pairs(arithmetic, out, crossed, table, i);
            }
            if self.keeps_sum {
                let earlier = load(arithmetic.token(), sum);
                written_out!(j < 2 => out[j] = arithmetic.add(arithmetic.halve(out[j]), earlier[j]));
            }
            arithmetic.reduce_all(&mut out);
            written_out!(j < 2 => out[j].store(&mut sum[j * V::COUNT..]));
        }
    }
}

#[inline(always)]
fn load<V: TransformLanes>(token: V::Token, words: &[V::Word]) -> [V; 2] {
    [V::load(token, words), V::load(token, &words[V::COUNT..])]
}

#[inline(always)]
fn operands<V: TransformLanes, const METHOD: u8>(
    arithmetic: &Arithmetic<V, METHOD>,
    f: &[V::Word],
    g: &[V::Word],
) -> ([V; 2], [Factor<V>; 2]) {
    let (f, g) = (load::<V>(arithmetic.token(), f), load::<V>(arithmetic.token(), g));
    ([arithmetic.fit(f[0]), arithmetic.fit(f[1])], [arithmetic.prepare(g[0]), arithmetic.prepare(g[1])])
}

/// Returns two products below `E·q`.
#[inline(always)]
fn settled_products<V: TransformLanes, const METHOD: u8>(
    arithmetic: &Arithmetic<V, METHOD>,
    xs: [V; 2],
    ys: [Factor<V>; 2],
) -> [V; 2] {
    [arithmetic.settle(arithmetic.product(xs[0], ys[0])), arithmetic.settle(arithmetic.product(xs[1], ys[1]))]
}

#[inline(always)]
fn accumulate<V: TransformLanes, const METHOD: u8>(
    arithmetic: &Arithmetic<V, METHOD>,
    sums: &mut [V; 2],
    xs: [V; 2],
    ys: [Factor<V>; 2],
    is_tight: bool,
) {
    let products = [arithmetic.product(xs[0], ys[0]), arithmetic.product(xs[1], ys[1])];
    if is_tight {
        written_out!(i < 2 => sums[i] = arithmetic.halve(arithmetic.add(sums[i], arithmetic.settle(products[i]))));
    } else {
        written_out!(i < 2 => sums[i] = arithmetic.add(sums[i], products[i]));
    }
}

/// Turns sums below `H·q` into pairs below `2H·q`. `index` counts the steps.
///
/// Modulo `X² − c`, the product of `f₀ + f₁X` and `g₀ + g₁X` is `f₀g₀ + c·f₁g₁ + (f₁g₀ + f₀g₁)X`. The
/// `straight` products are those of words at the same position, and the `crossed` ones are the others.
#[inline(always)]
fn join_pairs<V: TransformLanes, const METHOD: u8>(
    arithmetic: &Arithmetic<V, METHOD>,
    straight: [V; 2],
    crossed: [V; 2],
    table: Table<'_, V::Word>,
    index: usize,
) -> [V; 2] {
    let (token, step) = (arithmetic.token(), V::STEPS.saturating_sub(1));
    let Table { factors, ratios } = table.below(table.factors.len() / (2 * V::COUNT) + index, V::COUNT);
    let c = Factor { value: V::spread(token, factors, step), ratio: V::spread(token, ratios, step) };
    // As before a last layer, one vector gets the even positions and the other the odd ones.
    let (straight, crossed) = (V::ungroup(straight, V::STEPS), V::ungroup(crossed, V::STEPS));
    let even = arithmetic.add(straight[0], arithmetic.mul(straight[1], c));
    V::regroup([even, arithmetic.add(crossed[0].pin(), crossed[1])], V::STEPS)
}
