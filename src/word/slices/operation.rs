//! Runs an operation on slices of words. It picks the lanes from the processor and the length, and the kernels from the modulus.

use crate::arch::{OnLanes, TransformLanes, Word, WordLanes, guarded, on_lanes};
use crate::limbs::{each, wipe};
use crate::word::kernels::{WordKernel, WordModulus};
use core::ops::Range;

/// Work on slices of one length, in which each position stands alone.
pub(in crate::word) trait Operation {
    type Word: Word;

    /// Does the positions in `place`, which fill one or more whole vectors.
    fn run<V: TransformLanes<Word = Self::Word>>(&mut self, place: Range<usize>, kernel: WordKernel<V>);
}

/// Applies an operation to slices of `len` words.
#[inline]
pub(in crate::word) fn apply(modulus: WordModulus, len: usize, operation: &mut impl Operation) {
    let call = &mut Call { modulus, left: 0..len, operation };
    guarded(wipe::words, move || call.finish());
}

/// `apply`, for a caller that has the guard already.
#[inline(always)]
pub(super) fn apply_unguarded(modulus: WordModulus, len: usize, operation: &mut impl Operation) {
    Call { modulus, left: 0..len, operation }.finish();
}

/// It is passed by reference, because reading a copy that was just written stalls the processor.
struct Call<'a, O> {
    modulus: WordModulus,
    left: Range<usize>,
    operation: &'a mut O,
}

impl<O: Operation> Call<'_, O> {
    #[inline(always)]
    fn finish(&mut self) {
        // Each turn takes the widest vectors that what is left can fill.
        while !self.left.is_empty() {
            on_lanes(self.left.len(), &mut *self);
        }
    }
}

impl<O: Operation> OnLanes<O::Word> for &mut Call<'_, O> {
    type Output = ();

    /// Does all that is left, as far as it fills whole vectors.
    #[inline(always)]
    fn run<V: TransformLanes<Word = O::Word>>(self, token: V::Token) {
        V::enter(
            token,
            #[inline(always)]
            move || {
                let (mut modulus, place) =
                    (self.modulus, self.left.start..self.left.end - self.left.len() % V::COUNT);
                if V::COUNT == 1 {
                    // Passing as a word shows LLVM that a product by `n` needs no more.
                    modulus.n = core::hint::black_box(O::Word::truncate(modulus.n.into())).into();
                }
                self.left.start = place.end;
                self.operation.run(place, WordKernel::<V> { token, modulus });
            },
        );
    }
}

/// An operation that reduces its operands first, with the cheapest kernels that the modulus leaves room for.
pub(in crate::word) trait OnResidues {
    type Word: Word;

    /// Whether it calls `Residues::mul`.
    const MULTIPLIES: bool = false;

    /// As in `Operation`.
    fn run_on<V: WordLanes<Word = Self::Word>>(&mut self, place: Range<usize>, residues: impl Residues<V>);
}

impl<O: OnResidues> Operation for O {
    type Word = O::Word;

    #[inline(always)]
    fn run<V: TransformLanes<Word = O::Word>>(&mut self, place: Range<usize>, kernel: WordKernel<V>) {
        let WordKernel { token, modulus } = kernel;
        if const { V::Narrow::BITS < V::BITS } && modulus.suits_narrow_lanes(V::Narrow::BITS) {
            let kernel = WordKernel::<V::Narrow> { token, modulus };
            self.run_on(place, short(kernel, kernel.shrink_by_top_bits(), kernel.barrett()));
        } else if !modulus.has_two_spare_bits(V::BITS) {
            self.run_on(
                place,
                Chosen::<_, _, _, true>(kernel, kernel.shrink_by_subtracting(), kernel.full_width()),
            );
        } else if const { V::BY_HALVES } && modulus.suits_halves() {
            if const { O::MULTIPLIES }
                && let Some(estimate) = modulus.estimate_by_halves()
            {
                self.run_on(place, short(kernel, kernel.shrink_by_halves(), kernel.by_halves(estimate)));
            } else {
                self.run_on(place, short(kernel, kernel.shrink_by_halves(), kernel.barrett()));
            }
        } else {
            self.run_on(place, short(kernel, kernel.shrink(), kernel.barrett()));
        }
    }
}

/// The kernels that were chosen for a modulus.
pub(in crate::word) trait Residues<V: WordLanes> {
    /// Whether `n` may have no spare bit.
    fn is_long(&self) -> bool;

    fn kernel(&self) -> WordKernel<V>;

    /// Takes any word to a congruent one below `2n`.
    fn shrink(&self, x: V) -> V;

    /// Returns `x·y mod n`, for operands below `n`.
    fn mul(&self, x: V, y: V) -> V;

    /// Takes any word to a congruent one that the multiplier can read, which is all that Shoup's product needs.
    #[inline(always)]
    fn fit(&self, x: V) -> V {
        if V::BITS < V::Word::BITS { self.shrink(x) } else { x }
    }

    /// Takes any word to its remainder.
    #[inline(always)]
    fn reduce(&self, x: V) -> V {
        let (x, n) = (self.shrink(x), self.kernel().n());
        // Here the compiler would merge `subtract_once` with what follows, where the proofs lose track of it.
        let would_merge = V::Word::BITS == 64 || cfg!(target_arch = "aarch64") && V::COUNT == 1;
        if self.is_long() || would_merge { x.min(x.sub(n)) } else { x.subtract_once(n) }
    }

    /// Returns the remainders of the words from position `i` on.
    #[inline(always)]
    fn read(&self, words: &[V::Word], i: usize) -> V {
        self.reduce(self.kernel().load(words, i))
    }
}

/// A kernel, with its `shrink` and its `mul`.
struct Chosen<V: WordLanes, S, M, const IS_LONG: bool>(WordKernel<V>, S, M);

#[inline(always)]
fn short<V: WordLanes, S, M>(kernel: WordKernel<V>, shrink: S, mul: M) -> Chosen<V, S, M, false> {
    Chosen(kernel, shrink, mul)
}

impl<V: WordLanes, S: Fn(V) -> V, M: Fn(V, V) -> V, const IS_LONG: bool> Residues<V>
    for Chosen<V, S, M, IS_LONG>
{
    #[inline(always)]
    fn is_long(&self) -> bool {
        IS_LONG
    }

    #[inline(always)]
    fn kernel(&self) -> WordKernel<V> {
        self.0
    }

    #[inline(always)]
    fn shrink(&self, x: V) -> V {
        self.1(x)
    }

    #[inline(always)]
    fn mul(&self, x: V, y: V) -> V {
        self.2(x, y)
    }
}

/// Replaces each vector of `xs` with the `result` of the `operands` at its position. Needs whole vectors, and at least one.
#[inline(always)]
pub(super) fn in_two_stages<V: WordLanes, T>(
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

/// Calls `in_two_stages`. Each closure must be inlined, to be compiled for the lanes.
macro_rules! update {
    ($words:expr, |$xs:pat_param, $i:ident| $operands:expr, |$x:pat_param| $result:expr) => {
        super::operation::in_two_stages(
            $words,
            #[inline(always)]
            |$xs, $i| $operands,
            #[inline(always)]
            |$x| $result,
        )
    };
}
pub(super) use update;
