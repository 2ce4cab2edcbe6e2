//! Checks the arguments of each call, and picks its lanes and its arithmetic from the processor, the length and the modulus.

use super::arithmetic::{FULL_WIDTH, QUICK, REDUCED, SHOUP, room};
use super::plan::{Job, Plan};
use super::prepared::{Origin, PreparedWords};
use super::products::{Dot, MOST_TERMS, Mul, Prepare, Product};
use super::transform::Transform;
use crate::arch::{OnLanes, QuickProduct, Sign, TransformLanes, Word, WordLanes, guarded, on_lanes};
use crate::error::assert_same_length;
use crate::limbs::wipe;
use crate::word::slices::{arithmetic, operation::apply};
use core::fmt;

impl<W: Word> Plan<'_, W> {
    #[inline]
    #[track_caller]
    pub(in crate::word) fn forward(&self, f: &mut [W]) {
        self.assert_len(f);
        self.run(Transform::<W, false>(f));
    }

    #[inline]
    #[track_caller]
    pub(in crate::word) fn inverse(&self, f: &mut [W]) {
        self.assert_len(f);
        self.run(Transform::<W, true>(f));
    }

    #[inline]
    #[track_caller]
    pub(in crate::word) fn mul(&self, f: &mut [W], g: &[W]) {
        self.assert_len(f);
        self.assert_len(g);
        if const { <W::LongVector as TransformLanes>::Narrow::BITS < W::BITS } && self.multiplies_as_slices()
        {
            return apply(self.modulus, f.len(), &mut arithmetic::Mul(f, g));
        }
        self.run(Product::<_, false>(Mul { f, g }));
    }

    #[inline]
    #[track_caller]
    pub(in crate::word) fn dot<G: AsRef<[W]>>(&self, sum: &mut [W], fs: &[impl AsRef<[W]>], gs: &[G]) {
        for g in gs {
            self.assert_len(g.as_ref());
        }
        self.sum_products::<false, G>(sum, fs, gs, G::as_ref);
    }

    #[inline]
    #[track_caller]
    pub(in crate::word) fn prepare(&self, buffer: &mut [W], g: &[W]) -> Origin {
        self.assert_len(g);
        let (found, needed) = (buffer.len(), 2 * g.len());
        assert!(found >= needed, "the buffer has {found} words, but a prepared polynomial takes {needed}");
        self.run(Prepare { buffer, g });
        Origin { modulus: self.modulus.n, ring: *self.ring }
    }

    #[inline]
    #[track_caller]
    pub(in crate::word) fn mul_prepared(&self, f: &mut [W], (g, origin): PreparedWords<'_, W>) {
        self.assert_len(f);
        self.assert_origin(origin);
        self.run(Product::<_, true>(Mul { f, g }));
    }

    #[inline]
    #[track_caller]
    pub(in crate::word) fn dot_prepared<G>(
        &self,
        sum: &mut [W],
        fs: &[impl AsRef<[W]>],
        gs: &[G],
        open: impl Fn(&G) -> PreparedWords<'_, W>,
    ) {
        for g in gs {
            self.assert_origin(open(g).1);
        }
        self.sum_products::<true, G>(sum, fs, gs, |g| open(g).0);
    }

    /// Needs `gs` that have been checked.
    #[inline]
    #[track_caller]
    fn sum_products<const PREPARED: bool, G>(
        &self,
        sum: &mut [W],
        fs: &[impl AsRef<[W]>],
        gs: &[G],
        words: impl Fn(&G) -> &[W],
    ) {
        assert_same_length(fs.len(), gs.len());
        self.assert_len(sum);
        for f in fs {
            self.assert_len(f.as_ref());
        }
        if fs.is_empty() {
            sum.fill(W::truncate(0));
        }
        for (turn, (fs, gs)) in fs.chunks(MOST_TERMS).zip(gs.chunks(MOST_TERMS)).enumerate() {
            let mut terms = [[&[][..]; 2]; MOST_TERMS];
            for (term, (f, g)) in terms.iter_mut().zip(fs.iter().zip(gs)) {
                *term = [f.as_ref(), words(g)];
            }
            self.run(Product::<_, PREPARED>(Dot { sum, keeps_sum: turn > 0, terms: &terms[..fs.len()] }));
        }
    }

    pub(in crate::word) fn describe(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(name)
            .field("modulus", &self.modulus.n)
            .field("ring", self.ring)
            .finish_non_exhaustive()
    }

    /// Returns whether a product is faster as one of slices. That has a narrow multiplier for all of its work, where `prepare` does not.
    fn multiplies_as_slices(&self) -> bool {
        let width = <W::LongVector as TransformLanes>::Narrow::BITS;
        !self.ring.in_pairs && W::LongVector::detect().is_some() && self.modulus.suits_narrow_lanes(width)
    }

    #[track_caller]
    fn assert_len(&self, f: &[W]) {
        let (found, len) = (f.len(), self.ring.len);
        assert!(found == len, "a polynomial has {found} coefficients, but the transform's length is {len}");
    }

    #[inline]
    #[track_caller]
    fn assert_origin(&self, origin: Option<Origin>) {
        let Origin { modulus, ring } =
            origin.expect("the prepared polynomial is empty: call `prepare` first");
        assert!(modulus == self.modulus.n, "the polynomial was prepared for a different modulus");
        assert!(
            ring == *self.ring,
            "the polynomial was prepared for a different ring: its length, root or kind differs"
        );
    }

    #[inline(always)]
    fn run(&self, mut job: impl Job<W>) {
        let job = &mut job;
        guarded(
            || wipe::polynomial(W::BITS),
            move || {
                if const { cfg!(unoptimized) } {
                    // Intrinsics are then calls, which are slow to compile and slower than single words.
                    (self, job).run::<W::Single>(Sign::new());
                } else {
                    on_lanes(self.ring.len / 2, (self, job));
                }
            },
        );
    }
}

impl<W: Word, J: Job<W>> OnLanes<W> for (&Plan<'_, W>, &mut J) {
    type Output = ();

    /// Takes the cheapest arithmetic that the modulus leaves room for.
    #[inline(always)]
    fn run<V: TransformLanes<Word = W>>(self, token: V::Token) {
        let (modulus, (plan, job)) = (self.0.modulus, self);
        let suits = |quick: QuickProduct| {
            modulus.n > quick.least && room::<W>(modulus, quick.bits) >= 2 * quick.bound
        };
        if const { V::QUICK.is_some() } && V::QUICK.is_some_and(suits) {
            return job.run::<V, QUICK>(plan, token);
        }
        match room::<W>(modulus, W::BITS) {
            4.. => job.run::<V, SHOUP>(plan, token),
            // Of the primes with one spare bit, only those of 31 bits are common enough to pay for their code.
            2.. if const { W::BITS == 32 } => job.run::<V, REDUCED>(plan, token),
            _ => job.run::<V, FULL_WIDTH>(plan, token),
        }
    }
}
