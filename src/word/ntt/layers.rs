//! Several layers of the transform on a few vectors, which stay in registers.

use super::arithmetic::{Arithmetic, Factor};
use super::plan::{Plan, Table};
use crate::arch::TransformLanes;
use crate::limbs::unrolled;

/// All that is fixed while one polynomial is transformed, in one direction.
pub(super) struct Layers<'a, V: TransformLanes, const METHOD: u8, const INVERSE: bool> {
    pub(super) arithmetic: Arithmetic<V, METHOD>,
    table: Table<'a, V::Word>,
    in_pairs: bool,
    /// The sum of the distances of the layers that halve.
    halving: usize,
}

impl<'a, V: TransformLanes, const METHOD: u8, const INVERSE: bool> Layers<'a, V, METHOD, INVERSE> {
    /// Whether the reductions at both ends happen in registers, with the layers next to them. For single words
    /// they get loops of their own, which leaves loops so simple that the compiler vectorises them.
    pub(super) const FUSED: bool = V::COUNT > 1;

    #[inline(always)]
    pub(super) fn new(plan: &Plan<'a, V::Word>, token: V::Token) -> Self {
        let (arithmetic, in_pairs) = (Arithmetic::new(token, plan.modulus), plan.ring.in_pairs);
        let bounds = (Arithmetic::<V, METHOD>::E, arithmetic.h);
        let halving = halving_layers(INVERSE, bounds, plan.ring.len, in_pairs);
        Self { arithmetic, table: plan.table(INVERSE), in_pairs, halving }
    }

    /// Returns, in every lane, the entry of one of the blocks that are `depth` layers below `node`.
    #[inline(always)]
    pub(super) fn factor(&self, node: usize, depth: usize, block: usize) -> Factor<V> {
        let (token, Table { factors, ratios }) =
            (self.arithmetic.token(), self.table.below(node, 1 << depth));
        Factor { value: V::splat(token, factors[block]), ratio: V::splat(token, ratios[block]) }
    }

    /// Applies the first `log₂ K` layers of a block of `len` words to `K` of its vectors, spaced evenly.
    #[inline(always)]
    pub(super) fn across<const K: usize>(
        &self,
        v: &mut [V; K],
        factor: impl Fn(usize, usize) -> Factor<V>,
        len: usize,
        is_root: bool,
    ) {
        if const { Self::FUSED && !INVERSE } && is_root {
            unrolled!(const i in 0..K => v[i] = self.at_root(v[i], i < K / 2));
        }
        unrolled!(const turn in 0..K.ilog2() => {
            let depth = if INVERSE { K.ilog2() as usize - 1 - turn } else { turn };
            let (gap, distance) = (K >> (depth + 1), len >> (depth + 1));
            if V::COUNT > 1 || distance > 1 || !self.in_pairs {
                self.layer(v, gap, distance, #[inline(always)] |block| factor(depth, block));
            }
        });
        if const { Self::FUSED && INVERSE } && is_root {
            unrolled!(const i in 0..K => v[i] = self.at_root(v[i], i < K / 2));
        }
    }

    /// Prepares any word for the first forward layer, or scales and reduces one from the last inverse layer.
    ///
    /// Either layer multiplies the upper half of the polynomial, which so needs less.
    #[inline(always)]
    pub(super) fn at_root(&self, x: V, is_lower: bool) -> V {
        let arithmetic = &self.arithmetic;
        match (INVERSE, is_lower) {
            (false, true) => arithmetic.shrink(x),
            (false, false) => arithmetic.fit(x),
            (true, true) => arithmetic.finish(arithmetic.mul(x, self.factor(0, 0, 0))),
            (true, false) => arithmetic.finish(x),
        }
    }

    /// Applies all layers to the block at `node`, which is `K` vectors long.
    #[inline(always)]
    pub(super) fn whole_block<const K: usize>(&self, v: &mut [V; K], node: usize) {
        if INVERSE {
            self.within(v, node);
        }
        self.across(
            v,
            #[inline(always)]
            |depth, block| self.factor(node, depth, block),
            K * V::COUNT,
            node == 1,
        );
        if !INVERSE {
            self.within(v, node);
        }
    }

    /// Prepares any words for the first inverse layer, or reduces those from the last forward layer.
    #[inline(always)]
    pub(super) fn at_leaves<const K: usize>(&self, v: &mut [V; K]) {
        if INVERSE {
            unrolled!(const i in 0..K => v[i] = self.arithmetic.shrink(v[i]));
        } else {
            self.arithmetic.reduce_all(v);
        }
    }

    /// Applies the layers whose distance is less than a vector, to words that are in order before and after.
    #[inline(always)]
    fn within<const K: usize>(&self, v: &mut [V; K], node: usize) {
        if const { V::COUNT > 1 } {
            let last = V::STEPS - 1;
            if !INVERSE {
                unrolled!(const step in 0..V::STEPS.saturating_sub(1) => self.step(v, node, step));
            }
            match (self.in_pairs, INVERSE) {
                (true, false) => by_twos(
                    v,
                    #[inline(always)]
                    |pair| V::regroup_twice(pair),
                ),
                (true, true) => by_twos(
                    v,
                    #[inline(always)]
                    |pair| V::ungroup_twice(pair),
                ),
                (false, false) => {
                    self.step(v, node, last);
                    by_twos(
                        v,
                        #[inline(always)]
                        |pair| V::regroup(pair, V::STEPS),
                    );
                }
                (false, true) => {
                    by_twos(
                        v,
                        #[inline(always)]
                        |pair| V::ungroup(pair, V::STEPS),
                    );
                    self.step(v, node, last);
                }
            }
            if INVERSE {
                unrolled!(const turn in 0..V::STEPS.saturating_sub(1) => self.step(v, node, last - 1 - turn));
            }
        }
    }

    /// Takes one step of `regroup` and applies its layer, or undoes both.
    #[inline(always)]
    fn step<const K: usize>(&self, v: &mut [V; K], node: usize, step: usize) {
        let (token, Table { factors, ratios }) = (self.arithmetic.token(), self.table.below(node, K << step));
        if !INVERSE {
            by_twos(
                v,
                #[inline(always)]
                |pair| V::regroup(pair, step),
            );
        }
        self.layer(
            v,
            1,
            V::COUNT >> (step + 1),
            #[inline(always)]
            |pair| Factor {
                value: V::spread(token, &factors[pair * (2 << step)..], step),
                ratio: V::spread(token, &ratios[pair * (2 << step)..], step),
            },
        );
        if INVERSE {
            by_twos(
                v,
                #[inline(always)]
                |pair| V::ungroup(pair, step),
            );
        }
    }

    /// Joins each vector with the one `gap` above it. Each run of `2·gap` vectors has its own factor.
    #[inline(always)]
    fn layer<const K: usize>(
        &self,
        v: &mut [V; K],
        gap: usize,
        distance: usize,
        factor: impl Fn(usize) -> Factor<V>,
    ) {
        let (arithmetic, halves) = (&self.arithmetic, self.halving & distance != 0);
        let lower = |butterfly: usize| butterfly + (butterfly & !(gap - 1));
        if halves && !INVERSE {
            unrolled!(const i in 0..K / 2 => v[lower(i)] = arithmetic.halve(v[lower(i)]));
        }
        unrolled!(const i in 0..K / 2 => {
            let (a, b, s) = (lower(i), lower(i) + gap, factor(i >> gap.trailing_zeros()));
            (v[a], v[b]) = match INVERSE {
                false => arithmetic.forward_butterfly(v[a], v[b], s),
                true => arithmetic.inverse_butterfly(v[a], v[b], s),
            };
            (v[a], v[b]) = (v[a].pin(), v[b].pin());
        });
        if halves && INVERSE {
            unrolled!(const i in 0..K / 2 => v[lower(i)] = arithmetic.halve(v[lower(i)]));
        }
    }
}

#[inline(always)]
fn by_twos<V: TransformLanes, const K: usize>(v: &mut [V; K], change: impl Fn([V; 2]) -> [V; 2]) {
    unrolled!(const i in 0..K / 2 => [v[2 * i], v[2 * i + 1]] = change([v[2 * i], v[2 * i + 1]]));
    // Otherwise LLVM joins a shuffle and the next sum into a horizontal sum, which is slower than both.
    unrolled!(const i in 0..K => v[i] = v[i].pin());
}

/// Returns the sum of the distances of the layers that must halve, given `E` and `H`.
///
/// In both directions the bound starts at `E`. A forward layer adds `E` to it, so it halves its operand
/// `a` first if the bound would pass `2H`. An inverse layer doubles it, so it halves its sums if they pass
/// `H`. The last inverse layer never does, because its sums are multiplied next.
#[inline(always)]
fn halving_layers(is_inverse: bool, (e, h): (u64, u64), len: usize, in_pairs: bool) -> usize {
    if is_inverse {
        // The sums of the first ⌊log₂(H/E)⌋ layers fit.
        let fitting = h.ilog2() - e.ilog2() + u32::from(in_pairs);
        return (len / 2 - 1) & usize::MAX.unbounded_shl(fitting);
    }
    let (mut halving, mut layer) = (0, 2 * h / e - 1);
    while layer < len.trailing_zeros().into() {
        (halving, layer) = (halving | len >> (layer + 1), layer + h / e);
    }
    halving
}
