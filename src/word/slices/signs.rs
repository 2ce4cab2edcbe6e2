//! Conversions between residues and signed words, and the infinity norm. A signed word is held in two's complement.

use super::operation::{OnResidues, Residues, apply_unguarded, update};
use crate::arch::{Word, WordLanes, guarded};
use crate::limbs::{each, wipe};
use crate::word::kernels::WordModulus;
use core::ops::Range;
use subtle::Choice;

/// Sets the first slice to the remainders of the second, which is signed.
pub(in crate::word) struct Lift<'a, W>(pub(in crate::word) &'a mut [W], pub(in crate::word) &'a [W]);

impl<W: Word> OnResidues for Lift<'_, W> {
    type Word = W;

    #[inline(always)]
    fn run_on<V: WordLanes<Word = W>>(&mut self, place: Range<usize>, residues: impl Residues<V>) {
        let (kernel, signed) = (residues.kernel(), &self.1[place.clone()]);
        let (ones, last) = (kernel.splat(u64::MAX), kernel.splat(kernel.modulus.n - 1));
        // A negative x is −1 − !x, and then !x is the lesser word.
        update!(
            &mut self.0[place],
            |_, i| {
                let x = kernel.load(signed, i);
                [x, residues.reduce(x.min(ones.sub(x)))]
            },
            |[x, rest]| ones.shr(1).select_less(x, last.sub(rest), rest)
        );
    }
}

/// Sets the first slice, which is signed, to the centred remainders of the second.
pub(in crate::word) struct Center<'a, W>(pub(in crate::word) &'a mut [W], pub(in crate::word) &'a [W]);

impl<W: Word> OnResidues for Center<'_, W> {
    type Word = W;

    #[inline(always)]
    fn run_on<V: WordLanes<Word = W>>(&mut self, place: Range<usize>, residues: impl Residues<V>) {
        let (kernel, words) = (residues.kernel(), &self.1[place.clone()]);
        let (n, half) = (kernel.n(), kernel.splat(kernel.modulus.n >> 1));
        update!(&mut self.0[place], |_, i| residues.read(words, i), |x| half.select_less(x, x.sub(n), x));
    }
}

/// Returns whether the magnitude of each centred remainder is below `bound`.
#[inline]
pub(in crate::word) fn is_norm_below<W: Word>(modulus: WordModulus, xs: &[W], bound: W) -> Choice {
    // The answer is secret, so the memory that gathers it lies inside the guard too.
    guarded(wipe::words, || {
        let bound = W::truncate(bound.into().min(1 << (W::BITS - 1)).into());
        let mut norm = Norm { xs, bound, is_below: 1 };
        apply_unguarded(modulus, xs.len(), &mut norm);
        norm.is_below.into()
    })
}

struct Norm<'a, W> {
    xs: &'a [W],
    /// At most `B/2`, which no magnitude reaches. So a magnitude less the bound has the right sign.
    bound: W,
    /// It is 1 for as long as every magnitude has been below the bound, and then 0.
    is_below: u8,
}

impl<W: Word> OnResidues for Norm<'_, W> {
    type Word = W;

    #[inline(always)]
    fn run_on<V: WordLanes<Word = W>>(&mut self, place: Range<usize>, residues: impl Residues<V>) {
        let (kernel, mut lanes) = (residues.kernel(), [W::truncate(0); 32]);
        let (n, bound, mut signs) = (kernel.n(), V::splat(kernel.token, self.bound), kernel.splat(u64::MAX));
        for x in self.xs[place].chunks_exact(V::COUNT) {
            let x = residues.read(x, 0);
            signs = signs.and(x.min(n.sub(x)).sub(bound));
        }
        signs.store(&mut lanes);
        let mut all = u64::MAX;
        each!(i in 0..V::COUNT => all &= lanes[i].into());
        self.is_below &= (all >> (W::BITS - 1)) as u8;
    }
}

macro_rules! define {
    ($Barrett:ident, $Word:ident, $Signed:ident) => {
        use super::slices::signs::{Center, Lift, is_norm_below};
        use crate::arch::Word;

        /// # Signs and norms
        impl $Barrett {
            /// Sets each `words[i]` to `signed[i] mod n`, from 0 to `n − 1` whatever the sign.
            ///
            /// ```
            #[doc = concat!("# use barrett::word::", stringify!($Barrett), ";")]
            #[doc = concat!("const Q: ", stringify!($Barrett), " = ", stringify!($Barrett), "::new(3329);")]
            /// let (mut words, mut signed) = ([0; 3], [-1, 1665, 3330]);
            /// Q.reduce_signed_slice(&mut words, &signed);
            /// assert_eq!(words, [3328, 1665, 1]);
            /// Q.reduce_centered_slice(&mut signed, &words);
            /// assert_eq!(signed, [-1, -1664, 1]);
            /// ```
            ///
            /// # Panics
            ///
            /// If the slices differ in length.
            #[inline]
            #[track_caller]
            pub fn reduce_signed_slice(&self, words: &mut [$Word], signed: &[$Signed]) {
                assert_same_length(words.len(), signed.len());
                apply(self.for_kernels(), words.len(), &mut Lift(words, $Word::unsigned(signed)));
            }

            /// Sets each `signed[i]` to the value congruent to `words[i]` that is above `−n/2` and at most `n/2`.
            ///
            /// # Panics
            ///
            /// If the slices differ in length.
            #[inline]
            #[track_caller]
            pub fn reduce_centered_slice(&self, signed: &mut [$Signed], words: &[$Word]) {
                assert_same_length(signed.len(), words.len());
                apply(self.for_kernels(), words.len(), &mut Center($Word::unsigned_mut(signed), words));
            }

            /// Returns whether the infinity norm of `xs` is below `bound`: whether each is congruent to a value strictly between `−bound` and `bound`.
            ///
            /// The time shows neither the answer nor which word is too large. The bound is public. An empty slice passes.
            ///
            /// ```
            #[doc = concat!("# use barrett::word::", stringify!($Barrett), ";")]
            #[doc = concat!("const Q: ", stringify!($Barrett), " = ", stringify!($Barrett), "::new(3329);")]
            /// let xs = [1, 3329 - 2, 0];
            /// assert!(bool::from(Q.is_norm_below(&xs, 3)));
            /// assert!(!bool::from(Q.is_norm_below(&xs, 2)));
            /// ```
            #[inline]
            #[must_use]
            pub fn is_norm_below(&self, xs: &[$Word], bound: $Word) -> subtle::Choice {
                is_norm_below(self.for_kernels(), xs, bound)
            }
        }
    };
}
pub(in crate::word) use define;
