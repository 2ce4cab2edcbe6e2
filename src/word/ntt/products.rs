//! Products of transformed polynomials: word by word, or pair by pair if the transform is one layer short.
//!
//! Each step takes two vectors of each polynomial.

use super::arithmetic::{Arithmetic, Factor, SumOfProducts};
use super::plan::{Job, Plan, Table};
use crate::arch::{TransformLanes, Word};
use crate::limbs::unrolled;
use core::ops::Range;

/// The most terms that one `Dot` adds.
pub(super) const MOST_TERMS: usize = 8;

/// Multiplies `f` by `g`.
pub(super) struct Mul<'a, W> {
    pub(super) f: &'a mut [W],
    pub(super) g: &'a [W],
}

/// Sets `sum` to the sum of one or more products.
pub(super) struct Dot<'a, W> {
    pub(super) sum: &'a mut [W],
    /// Whether to add what `sum` holds, which is then below `q`.
    pub(super) keeps_sum: bool,
    pub(super) terms: &'a [[&'a [W]; 2]],
}

/// Makes a `Job` of a `Mul` or a `Dot`. Its loops are compiled once for single entries and once for pairs.
///
/// If `PREPARED`, each `g` is the buffer of a `Prepare`.
pub(super) struct Product<L, const PREPARED: bool>(pub(super) L);

/// Writes the values of the factors that `g` stands for, and then their ratios.
pub(super) struct Prepare<'a, W> {
    pub(super) buffer: &'a mut [W],
    pub(super) g: &'a [W],
}

impl<W: Word> Job<W> for Prepare<'_, W> {
    #[inline(always)]
    fn run<V: TransformLanes<Word = W>, const METHOD: u8>(&mut self, plan: &Plan<'_, W>, token: V::Token) {
        V::enter(
            token,
            #[inline(always)]
            move || {
                let (arithmetic, g) = (Arithmetic::<V, METHOD>::new(token, plan.modulus), self.g);
                let (values, rest) = self.buffer.split_at_mut(g.len());
                let ratios = &mut rest[..g.len()];
                for i in 0..g.len() / V::COUNT {
                    let Factor { value, ratio } = arithmetic.prepare(V::load(token, &g[i * V::COUNT..]));
                    value.store(&mut values[i * V::COUNT..]);
                    ratio.store(&mut ratios[i * V::COUNT..]);
                }
            },
        );
    }
}

trait Loops<W> {
    fn run<V: TransformLanes<Word = W>, const METHOD: u8, const IN_PAIRS: bool, const PREPARED: bool>(
        &mut self,
        steps: &Steps<'_, V, METHOD, IN_PAIRS, PREPARED>,
    );
}

impl<W: Word, L: Loops<W>, const PREPARED: bool> Job<W> for Product<L, PREPARED> {
    #[inline(always)]
    fn run<V: TransformLanes<Word = W>, const METHOD: u8>(&mut self, plan: &Plan<'_, W>, token: V::Token) {
        V::enter(
            token,
            #[inline(always)]
            move || {
                let (arithmetic, table) =
                    (Arithmetic::new(token, plan.modulus), plan.table(false).below(1, plan.ring.len / 2));
                match plan.ring.in_pairs {
                    true => self.0.run(&Steps::<V, METHOD, true, PREPARED> { arithmetic, table }),
                    false => self.0.run(&Steps::<V, METHOD, false, PREPARED> { arithmetic, table }),
                }
            },
        );
    }
}

impl<W: Word> Loops<W> for Mul<'_, W> {
    #[inline(always)]
    fn run<V: TransformLanes<Word = W>, const METHOD: u8, const IN_PAIRS: bool, const PREPARED: bool>(
        &mut self,
        steps: &Steps<'_, V, METHOD, IN_PAIRS, PREPARED>,
    ) {
        let (f, g) = (&mut self.f[..steps.len()], steps.second(self.g));
        for step in 0..steps.count() {
            let place = steps.place(step);
            store(steps.product(&f[place.clone()], g, step), &mut f[place]);
        }
    }
}

impl<W: Word> Loops<W> for Dot<'_, W> {
    #[inline(always)]
    fn run<V: TransformLanes<Word = W>, const METHOD: u8, const IN_PAIRS: bool, const PREPARED: bool>(
        &mut self,
        steps: &Steps<'_, V, METHOD, IN_PAIRS, PREPARED>,
    ) {
        // So many products can be added before their sum must be reduced.
        let most = steps.arithmetic.h / Arithmetic::<V, METHOD>::PRODUCT_BOUND;
        let mut keeps_sum = self.keeps_sum;
        // Single words take one term at a time: the compiler vectorises only a loop that has no other inside it.
        if const { V::COUNT > 1 && Arithmetic::<V, METHOD>::E > 1 } && most > 1 {
            for terms in self.terms.chunks(most.min(MOST_TERMS as u64) as usize) {
                steps.add_products(self.sum, keeps_sum, terms);
                keeps_sum = true;
            }
        } else {
            if !keeps_sum {
                self.sum.fill(W::truncate(0));
            }
            for [f, g] in self.terms {
                steps.add_product(self.sum, f, g);
            }
        }
    }
}

/// All that is fixed while polynomials are multiplied.
struct Steps<'a, V: TransformLanes, const METHOD: u8, const IN_PAIRS: bool, const PREPARED: bool> {
    arithmetic: Arithmetic<V, METHOD>,
    /// For each pair, the `c` such that it is a remainder modulo `X² − c`.
    table: Table<'a, V::Word>,
}

impl<V: TransformLanes, const METHOD: u8, const IN_PAIRS: bool, const PREPARED: bool>
    Steps<'_, V, METHOD, IN_PAIRS, PREPARED>
{
    #[inline(always)]
    fn len(&self) -> usize {
        self.count() * 2 * V::COUNT
    }

    #[inline(always)]
    fn count(&self) -> usize {
        // No table is so long. The limit shows the compiler that no `place` wraps, so that it drops the bounds checks.
        (self.table.factors.len() / V::COUNT).min(usize::MAX / (4 * V::COUNT))
    }

    /// Returns the words of a step. Zipped iterators are not always inlined in time for the loop to be vectorised.
    #[inline(always)]
    fn place(&self, step: usize) -> Range<usize> {
        step * 2 * V::COUNT..(step + 1) * 2 * V::COUNT
    }

    /// Adds one product to a `sum` below `q`.
    #[inline(always)]
    fn add_product(&self, sum: &mut [V::Word], f: &[V::Word], g: &[V::Word]) {
        let (sum, f, g) = (&mut sum[..self.len()], &f[..self.len()], self.second(g));
        for step in 0..self.count() {
            let place = self.place(step);
            let product = self.product(&f[place.clone()], g, step);
            store(self.plus(product, &sum[place.clone()]), &mut sum[place]);
        }
    }

    #[inline(always)]
    fn plus(&self, [first, second]: [V; 2], sum: &[V::Word]) -> [V; 2] {
        let sum = self.load(sum);
        [self.arithmetic.add_reduced(first, sum[0]), self.arithmetic.add_reduced(second, sum[1])]
    }

    /// Like `Dot`, for so few terms that their sum stays below `H·q`.
    #[inline(always)]
    fn add_products(&self, sum: &mut [V::Word], keeps_sum: bool, terms: &[[&[V::Word]; 2]]) {
        let (arithmetic, sum) = (&self.arithmetic, &mut sum[..self.len()]);
        let empty = arithmetic.empty_sum(terms.len());
        // The end of a step is one long chain of dependent instructions, so it runs beside the sums of the next.
        let mut next = self.sums(terms, empty, 0);
        for step in 0..self.count() {
            let ([mut out, crossed], place) = (next, self.place(step));
            if step + 1 < self.count() {
                next = self.sums(terms, empty, step + 1);
            }
            if IN_PAIRS {
                out = self.join_pairs(out, crossed, step);
            }
            arithmetic.reduce_all(&mut out);
            if keeps_sum {
                out = self.plus(out, &sum[place.clone()]);
            }
            store(out, &mut sum[place]);
        }
    }

    /// Returns one step of the sums of the straight products, and of the crossed ones, as `join_pairs` names them.
    #[inline(always)]
    fn sums(&self, terms: &[[&[V::Word]; 2]], empty: SumOfProducts<V>, step: usize) -> [[V; 2]; 2] {
        let (arithmetic, mut straight, mut crossed) = (&self.arithmetic, [empty; 2], [empty; 2]);
        for [f, g] in terms {
            let (xs, ys) = self.operands(&f[self.place(step)], self.second(g), step);
            unrolled!(const i in 0..2 => straight[i] = arithmetic.add_product(straight[i], xs[i], ys[i]));
            if IN_PAIRS {
                let xs = V::swap_neighbours(xs);
                unrolled!(const i in 0..2 => crossed[i] = arithmetic.add_product(crossed[i], xs[i], ys[i]));
            }
        }
        [self.totals(straight), self.totals(crossed)]
    }

    #[inline(always)]
    fn totals(&self, [first, second]: [SumOfProducts<V>; 2]) -> [V; 2] {
        [self.arithmetic.total(first), self.arithmetic.total(second)]
    }

    /// Returns one step of a product, below `q`.
    #[inline(always)]
    fn product(&self, f: &[V::Word], g: [&[V::Word]; 2], step: usize) -> [V; 2] {
        let (arithmetic, (xs, ys)) = (&self.arithmetic, self.operands(f, g, step));
        let mut out = [arithmetic.product(xs[0], ys[0]), arithmetic.product(xs[1], ys[1])];
        if IN_PAIRS {
            let mut crossed = V::swap_neighbours(xs);
            unrolled!(const i in 0..2 => crossed[i] = arithmetic.product(crossed[i], ys[i]));
            out = self.join_pairs(out, crossed, step);
            arithmetic.reduce_all(&mut out);
        } else {
            unrolled!(const i in 0..2 => out[i] = arithmetic.finish(out[i]));
        }
        out
    }

    #[inline(always)]
    fn load(&self, words: &[V::Word]) -> [V; 2] {
        [V::load(self.arithmetic.token(), words), V::load(self.arithmetic.token(), &words[V::COUNT..])]
    }

    /// Returns the words of a second operand, and its ratios if it has them.
    #[inline(always)]
    fn second<'g>(&self, g: &'g [V::Word]) -> [&'g [V::Word]; 2] {
        let (words, rest) = g.split_at(self.len());
        [words, if PREPARED { &rest[..self.len()] } else { rest }]
    }

    /// Takes one step of `f`, and all of `g`.
    #[inline(always)]
    fn operands(&self, f: &[V::Word], [g, ratios]: [&[V::Word]; 2], step: usize) -> ([V; 2], [Factor<V>; 2]) {
        let (arithmetic, f, g) = (&self.arithmetic, self.load(f), self.load(&g[self.place(step)]));
        let factors = if PREPARED {
            let ratios = self.load(&ratios[self.place(step)]);
            [Factor { value: g[0], ratio: ratios[0] }, Factor { value: g[1], ratio: ratios[1] }]
        } else {
            [arithmetic.prepare(g[0]), arithmetic.prepare(g[1])]
        };
        ([arithmetic.fit(f[0]), arithmetic.fit(f[1])], factors)
    }

    /// Turns sums below `H·q` into pairs below `2H·q`.
    ///
    /// Modulo `X² − c`, the product of `f₀ + f₁X` and `g₀ + g₁X` is `f₀g₀ + c·f₁g₁ + (f₁g₀ + f₀g₁)X`. The
    /// `straight` products are those of words at the same position, and the `crossed` ones are the others.
    #[inline(always)]
    fn join_pairs(&self, straight: [V; 2], crossed: [V; 2], step: usize) -> [V; 2] {
        let (arithmetic, Table { factors, ratios }) = (&self.arithmetic, self.table.below(step, V::COUNT));
        let (token, last) = (arithmetic.token(), V::STEPS.saturating_sub(1));
        let c = Factor { value: V::spread(token, factors, last), ratio: V::spread(token, ratios, last) };
        // As before a last layer, one vector gets the even positions and the other the odd ones.
        let (straight, crossed) = (V::ungroup(straight, V::STEPS), V::ungroup(crossed, V::STEPS));
        let even = arithmetic.add(straight[0], arithmetic.mul(straight[1], c));
        V::regroup([even, arithmetic.add(crossed[0].pin(), crossed[1])], V::STEPS)
    }
}

#[inline(always)]
fn store<V: TransformLanes>([first, second]: [V; 2], words: &mut [V::Word]) {
    first.store(words);
    second.store(&mut words[V::COUNT..]);
}
