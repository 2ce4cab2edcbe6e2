//! The forward and inverse transforms: the order in which the blocks of a polynomial pass through the layers.

use super::layers::Layers;
use super::plan::{Job, Plan};
use crate::arch::{TransformLanes, Word};
use crate::limbs::unrolled;

/// So many bytes get all their remaining layers before the next are touched, so that they stay in the cache.
const CHUNK_BYTES: usize = 8192;

pub(super) struct Transform<'a, W, const INVERSE: bool>(pub(super) &'a mut [W]);

impl<W: Word, const INVERSE: bool> Job<W> for Transform<'_, W, INVERSE> {
    #[inline(always)]
    fn run<V: TransformLanes<Word = W>, const METHOD: u8>(&mut self, plan: &Plan<'_, W>, token: V::Token) {
        let f = &mut *self.0;
        if const { V::COUNT == 1 } && f.len() >= 8 {
            enter::<V, METHOD, INVERSE, 8, 2>(plan, token, f);
        } else if const { V::COUNT > 1 } && f.len() >= 8 * V::COUNT {
            enter::<V, METHOD, INVERSE, 8, 4>(plan, token, f);
        } else {
            enter::<V, METHOD, INVERSE, 2, 2>(plan, token, f);
        }
    }
}

#[inline(always)]
fn enter<V: TransformLanes, const METHOD: u8, const INVERSE: bool, const K: usize, const RADIX: usize>(
    plan: &Plan<'_, V::Word>,
    token: V::Token,
    f: &mut [V::Word],
) {
    V::enter(
        token,
        #[inline(always)]
        move || transform::<V, METHOD, INVERSE, K, RADIX>(&Layers::new(plan, token), f),
    );
}

/// Blocks of `K` vectors get all their layers at once. Each pass over longer blocks splits them into
/// `RADIX` parts, 2 or 4, or the whole polynomial into 2 if only one layer is left for it.
#[inline(always)]
fn transform<V: TransformLanes, const METHOD: u8, const INVERSE: bool, const K: usize, const RADIX: usize>(
    layers: &Layers<'_, V, METHOD, INVERSE>,
    f: &mut [V::Word],
) {
    let (len, leaf) = (f.len(), K * V::COUNT);
    let chunk = len.min(CHUNK_BYTES / size_of::<V::Word>());
    let upper_layers = len.trailing_zeros() - leaf.trailing_zeros();
    let passes = upper_layers.div_ceil(RADIX.ilog2());
    let (mut start, is_fused) = (0, Layers::<V, METHOD, INVERSE>::FUSED);
    if !INVERSE && !is_fused {
        each_at_root(layers, f);
    }
    while start < len {
        if INVERSE {
            leaves::<V, METHOD, INVERSE, K>(layers, &mut f[start..start + chunk], (len + start) / leaf);
        }
        for turn in 0..passes {
            let height = RADIX.ilog2() * if INVERSE { turn + 1 } else { passes - turn };
            let block = leaf << height.min(upper_layers);
            // A block of several chunks is split before the first of them, and joined after the last.
            let (span, edge) = (block.max(chunk), if INVERSE { start + chunk } else { start });
            if edge & (span - 1) == 0 {
                let first = start & !(span - 1);
                let (blocks, node) = (&mut f[first..first + span], (len + first) >> block.trailing_zeros());
                if const { RADIX > 2 } && height > upper_layers {
                    pass::<V, METHOD, INVERSE, 2>(layers, blocks, block, node);
                } else {
                    pass::<V, METHOD, INVERSE, RADIX>(layers, blocks, block, node);
                }
            }
        }
        if !INVERSE {
            leaves::<V, METHOD, INVERSE, K>(layers, &mut f[start..start + chunk], (len + start) / leaf);
        }
        start += chunk;
    }
    if INVERSE && !is_fused {
        each_at_root(layers, f);
    }
}

/// Applies the first `log₂ K` layers to consecutive blocks of `len` words, the first of which is at `node`.
#[inline(always)]
fn pass<V: TransformLanes, const METHOD: u8, const INVERSE: bool, const K: usize>(
    layers: &Layers<'_, V, METHOD, INVERSE>,
    mut blocks: &mut [V::Word],
    len: usize,
    mut node: usize,
) {
    let (token, stride) = (layers.arithmetic.token(), len / K);
    while !blocks.is_empty() {
        let mut parts: [&mut [V::Word]; K] = core::array::from_fn(|_| Default::default());
        unrolled!(const i in 0..K => (parts[i], blocks) = blocks.split_at_mut(stride));
        let mut factors = [layers.factor(node, 0, 0); K];
        unrolled!(const i in 0..K => if let Some(depth) = i.checked_ilog2() {
            factors[i] = layers.factor(node, depth as usize, i - (1 << depth));
        });
        let mut j = 0;
        while j < stride && V::COUNT <= stride - j {
            let mut v = [factors[0].value; K];
            unrolled!(const i in 0..K => v[i] = V::load(token, &parts[i][j..]));
            layers.across(
                &mut v,
                #[inline(always)]
                |depth, block| factors[(1 << depth) + block],
                len,
                node == 1,
            );
            unrolled!(const i in 0..K => v[i].store(&mut parts[i][j..]));
            j += V::COUNT;
        }
        node += 1;
    }
}

/// Applies all layers to consecutive blocks of `K` vectors, the first of which is at `node`.
#[inline(always)]
fn leaves<V: TransformLanes, const METHOD: u8, const INVERSE: bool, const K: usize>(
    layers: &Layers<'_, V, METHOD, INVERSE>,
    blocks: &mut [V::Word],
    node: usize,
) {
    let token = layers.arithmetic.token();
    let is_fused = Layers::<V, METHOD, INVERSE>::FUSED;
    if INVERSE && !is_fused {
        each_at_leaves(layers, blocks);
    }
    for (block, node) in blocks.chunks_exact_mut(K * V::COUNT).zip(node..) {
        let mut v = [V::load(token, block); K];
        unrolled!(const i in 0..K => v[i] = V::load(token, &block[i * V::COUNT..]));
        if INVERSE && is_fused {
            layers.at_leaves(&mut v);
        }
        // If LLVM sees the node grow, it keeps a pointer for each layer, and runs out of registers.
        layers.whole_block(&mut v, if is_fused { core::hint::black_box(node) } else { node });
        if !INVERSE && is_fused {
            layers.at_leaves(&mut v);
        }
        unrolled!(const i in 0..K => v[i].store(&mut block[i * V::COUNT..]));
    }
    if !INVERSE && !is_fused {
        each_at_leaves(layers, blocks);
    }
}

#[inline(always)]
fn each_at_leaves<V: TransformLanes, const METHOD: u8, const INVERSE: bool>(
    layers: &Layers<'_, V, METHOD, INVERSE>,
    words: &mut [V::Word],
) {
    for word in words.chunks_exact_mut(V::COUNT) {
        let mut v = [V::load(layers.arithmetic.token(), word)];
        layers.at_leaves(&mut v);
        v[0].store(word);
    }
}

#[inline(always)]
fn each_at_root<V: TransformLanes, const METHOD: u8, const INVERSE: bool>(
    layers: &Layers<'_, V, METHOD, INVERSE>,
    f: &mut [V::Word],
) {
    // A lone pair has no layer that would multiply its upper half.
    let lower = if !INVERSE && f.len() == 2 { 2 } else { f.len() / 2 };
    let (token, (lower, upper)) = (layers.arithmetic.token(), f.split_at_mut(lower));
    for word in lower.chunks_exact_mut(V::COUNT) {
        layers.at_root(V::load(token, word), true).store(word);
    }
    for word in upper.chunks_exact_mut(V::COUNT) {
        layers.at_root(V::load(token, word), false).store(word);
    }
}
