//! The operations on slices of words, on any lanes. Each reduces its operands first, so it takes any words.

use super::kernels::{WordKernel, WordModulus};
use crate::arch::{OnLanes, TransformLanes, Word, WordLanes, guarded, on_lanes};
use crate::limbs::{each, wipe};

/// What happens to each `xs[i]`.
#[derive(Clone, Copy)]
pub(super) enum Operation<'a, W> {
    Add(&'a [W]),
    Sub(&'a [W]),
    Mul(&'a [W]),
    /// Add `ys[i]·zs[i]`.
    Accumulate(&'a [W], &'a [W]),
    /// Multiply it by a factor with a Shoup ratio.
    Shoup {
        factor: W,
        ratio: W,
    },
}

/// Applies `operation` to all of `xs`. Needs slices of one length.
pub(super) fn apply<W: Word>(modulus: WordModulus, xs: &mut [W], operation: Operation<'_, W>) {
    guarded(wipe::words, || {
        // Each turn takes the widest vectors that what is left can fill.
        let mut done = 0;
        while done < xs.len() {
            let operation = match operation {
                Operation::Add(ys) => Operation::Add(&ys[done..]),
                Operation::Sub(ys) => Operation::Sub(&ys[done..]),
                Operation::Mul(ys) => Operation::Mul(&ys[done..]),
                Operation::Accumulate(ys, zs) => Operation::Accumulate(&ys[done..], &zs[done..]),
                shoup => shoup,
            };
            done += on_lanes(xs.len() - done, Job { modulus, xs: &mut xs[done..], operation });
        }
    });
}

struct Job<'a, W> {
    modulus: WordModulus,
    xs: &'a mut [W],
    operation: Operation<'a, W>,
}

impl<W: Word> OnLanes<W> for Job<'_, W> {
    /// How many words it did: all those in whole vectors.
    type Output = usize;

    #[inline(always)]
    fn run<V: TransformLanes<Word = W>>(self, token: V::Token) -> usize {
        let (Self { modulus, xs, operation }, count) = (self, V::COUNT);
        let done = xs.len() - xs.len() % count;
        // Passing as a word shows LLVM that a product by `n` needs no more.
        let n =
            if count == 1 { core::hint::black_box(W::truncate(modulus.n.into())).into() } else { modulus.n };
        V::enter(
            token,
            #[inline(always)]
            move || {
                let kernel = WordKernel::<V> { token, modulus: WordModulus { n, ..modulus } };
                if const { V::Narrow::BITS < V::BITS } && modulus.suits_narrow_lanes(V::Narrow::BITS) {
                    let kernel = WordKernel::<V::Narrow> { token, modulus };
                    kernel.apply::<false>(xs, operation, kernel.shrink_by_top_bits(), kernel.barrett());
                } else if !modulus.has_two_spare_bits(V::BITS) {
                    kernel.apply::<true>(xs, operation, kernel.shrink_by_subtracting(), kernel.full_width());
                } else if const { V::BY_HALVES } && modulus.suits_halves() {
                    match modulus.estimate_by_halves() {
                        Some(estimate) => kernel.apply::<false>(
                            xs,
                            operation,
                            kernel.shrink_by_halves(),
                            kernel.by_halves(estimate),
                        ),
                        None => {
                            kernel.apply::<false>(xs, operation, kernel.shrink_by_halves(), kernel.barrett())
                        }
                    }
                } else {
                    kernel.apply::<false>(xs, operation, kernel.shrink(), kernel.barrett());
                }
            },
        );
        done
    }
}

impl<V: WordLanes> WordKernel<V> {
    /// `shrink` takes any word to one below `2n`, and `mul` multiplies two below `n`. `IS_LONG` says that `n` may have no spare bit.
    #[inline(always)]
    fn apply<const IS_LONG: bool>(
        self,
        xs: &mut [V::Word],
        operation: Operation<'_, V::Word>,
        shrink: impl Fn(V) -> V,
        mul: impl Fn(V, V) -> V,
    ) {
        let (n, token, len) = (self.splat(self.modulus.n), self.token, xs.len());
        let reduced = {
            #[inline(always)]
            |words: &[V::Word], i: usize| {
                let x = shrink(V::load(token, &words[..len][i..]));
                // Here the compiler would merge `subtract_once` with what follows, where the proofs lose track of it.
                let would_merge = V::Word::BITS == 64 || cfg!(target_arch = "aarch64") && V::COUNT == 1;
                if IS_LONG || would_merge { x.min(x.sub(n)) } else { x.subtract_once(n) }
            }
        };
        // Each closure must be inlined, to be compiled for these lanes.
        macro_rules! update {
            (|$xs:ident, $i:ident| $operands:expr, |$x:pat_param| $result:expr) => {
                update::<V, _>(
                    xs,
                    #[inline(always)]
                    |$xs, $i| $operands,
                    #[inline(always)]
                    |$x| $result,
                )
            };
        }
        match operation {
            Operation::Add(ys) => update!(|xs, i| [reduced(xs, i), reduced(ys, i)], |[x, y]| self.add(x, y)),
            Operation::Sub(ys) => update!(|xs, i| [reduced(xs, i), reduced(ys, i)], |[x, y]| self.sub(x, y)),
            Operation::Mul(ys) => update!(|xs, i| [reduced(xs, i), reduced(ys, i)], |[x, y]| mul(x, y)),
            Operation::Accumulate(ys, zs) => {
                update!(|xs, i| [reduced(xs, i), reduced(ys, i), reduced(zs, i)], |[x, y, z]| self
                    .add(x, mul(y, z)));
            }
            Operation::Shoup { factor, ratio } => {
                let factor = V::splat(token, factor);
                // Shoup's product takes whatever the multiplier can read.
                if const { V::BITS < V::Word::BITS } {
                    let mul = self.shoup(ratio);
                    update!(|xs, i| shrink(V::load(token, &xs[i..])), |x| mul(x, factor));
                } else if !IS_LONG || self.modulus.hidden_bits() < V::BITS {
                    let mul = self.shoup(ratio);
                    for x in xs.chunks_exact_mut(V::COUNT) {
                        mul(V::load(token, x), factor).store(x);
                    }
                } else if const { V::COUNT == 1 } {
                    let mul = self.full_shoup(V::splat(token, ratio));
                    update!(|xs, i| V::load(token, &xs[i..]), |x| mul(x, factor));
                } else {
                    update!(|xs, i| reduced(xs, i), |x| mul(x, factor));
                }
            }
        }
    }
}

/// Replaces each whole vector of `xs` with the `result` of the `operands` at its index. Needs at least one.
#[inline(always)]
fn update<V: WordLanes, T>(
    xs: &mut [V::Word],
    operands: impl Fn(&[V::Word], usize) -> T,
    result: impl Fn(T) -> V,
) {
    if const { V::COUNT == 1 } {
        // The compiler vectorises this loop by itself.
        return each!(i in 0..xs.len() => result(operands(xs, i)).store(&mut xs[i..]));
    }
    // Both stages are long chains of dependent instructions, so each runs beside the other stage of a neighbour.
    let (mut next, last) = (operands(xs, 0), xs.len() / V::COUNT - 1);
    for i in 0..last {
        let current = core::mem::replace(&mut next, operands(xs, (i + 1) * V::COUNT));
        result(current).store(&mut xs[i * V::COUNT..]);
    }
    result(next).store(&mut xs[last * V::COUNT..]);
}
