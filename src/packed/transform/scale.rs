//! Multiplies coefficients by a geometric sequence, which moves a transform to a coset and divides by its length.

use super::ResidueLike;
use crate::packed::dispatch::{Job, Lanewise};
use crate::residue::Residue;

/// Multiplies each `f[i]` by `first·ratio^i`. Without a ratio it is 1. The length is a multiple of the lanes.
pub(super) struct Scale<'a, T: ResidueLike<L>, const L: usize> {
    pub(super) f: &'a mut [T],
    pub(super) first: Residue<T::Modulus, L>,
    pub(super) ratio: Option<Residue<T::Modulus, L>>,
}

impl<T: ResidueLike<L>, const L: usize> Job<T::Modulus, L> for Scale<'_, T, L> {
    fn run<F: Lanewise<T::Modulus, L>>(&mut self, engine: F::Engine) {
        let Self { f, first, ratio } = self;
        let times_ratio = |x, count| ratio.map_or(x, |ratio| (0..count).fold(x, |x, _| x * ratio));
        // With a ratio, this takes the factors of one group to those of the next. Without one, it is the only factor.
        let fixed = if ratio.is_some() { times_ratio(Residue::ONE, F::COUNT) } else { *first }.shoup();
        F::enter(
            engine,
            #[inline(always)]
            || {
                let mut factors = F::gather(engine, |lane| times_ratio(*first, lane).value.0);
                for group in f.chunks_exact_mut(F::COUNT) {
                    let x = F::gather(engine, |lane| *group[lane].limbs());
                    let by_fixed = if ratio.is_some() { factors } else { x } * &fixed;
                    let product = if ratio.is_some() {
                        x * core::mem::replace(&mut factors, by_fixed)
                    } else {
                        by_fixed
                    };
                    product.scatter(|lane, limbs| *group[lane].limbs_mut() = limbs);
                }
            },
        );
    }
}
