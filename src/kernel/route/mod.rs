//! Chooses the code for each call, from what is public. docs/kernels.md is tested against `route`.

mod engines;
#[cfg(feature = "test-hooks")]
pub mod forced;
#[cfg(test)]
mod tests;
mod thresholds;

pub(super) use engines::{HAS_AVX2, HAS_IFMA, IfmaEngine};
pub(crate) use thresholds::{WIDEST_CONST_INLINED, WIDEST_INLINED, WIDEST_UNGUARDED, prefers_columns};

use super::reducer::{Reducer, Shape};
use crate::arch::{Avx2Engine, HAS_FAST_ROWS, avx2_engine};
use engines::ifma_engine;
use thresholds::{
    AVX2, Engine, IFMA, LONGEST_FAST_UNROLLED, LONGEST_PORTABLE_UNROLLED, POWER_AGAINST_LOOPS,
    REDUCING_PAYS_FROM, UNROLLED_IN_WIDE_TYPES, padded_dot_pays,
};

/// What a call computes. The numbers count independent values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Work {
    /// One product or square.
    Product,
    /// One product by a factor that has a Shoup ratio.
    Shoup,
    /// One power, or one product of powers.
    Power,
    /// The products of two slices.
    Slice(usize),
    /// The sum of those products.
    Dot(usize),
    /// The rows of a formula, or of a transform of residues.
    Formula(usize),
    /// Powers with a modulus each.
    Powers(usize),
}

/// The code that computes it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route<I = (), A = ()> {
    /// Vectors of AVX-512 IFMA, with the proof that the processor has them.
    Ifma(I),
    /// Vectors of AVX2, likewise.
    Avx2(A),
    /// Scalar code that takes its quotient from the Shoup ratio.
    Ratio,
    /// Scalar code that reduces only the whole sum.
    OneReduction,
    /// For a product or a power, the kernel of `scalar_route`. For any other work, single products or powers by their own routes.
    Plain,
}

/// What a route may depend on, besides the work and the backend.
#[derive(Clone, Copy)]
pub(super) struct Public {
    /// The limbs of the type.
    pub(super) width: usize,
    pub(super) shape: Shape,
    /// Whether the modulus has a light reduction.
    pub(super) is_light: bool,
}

/// Returns the fastest route. It asks the backend for an engine only if that engine would win.
#[inline(always)]
fn route<I, A>(
    work: Work,
    public: Public,
    (ifma, avx2): (impl Fn() -> Option<I>, impl Fn() -> Option<A>),
) -> Route<I, A> {
    if IFMA.wins(work, public)
        && let Some(engine) = ifma()
    {
        return Route::Ifma(engine);
    }
    if AVX2.wins(work, public)
        && let Some(engine) = avx2()
    {
        return Route::Avx2(engine);
    }
    let (width, limbs) = (public.width, public.shape.limbs);
    // What a single product runs on, which the last two routes must beat.
    let rival = {
        #[inline(always)]
        || match () {
            () if IFMA.wins(Work::Product, public) && ifma().is_some() => Some(&IFMA),
            () if AVX2.wins(Work::Product, public) && avx2().is_some() => Some(&AVX2),
            () => None,
        }
    };
    // On those two routes the products are as long as the type, but a single one follows the modulus.
    match work {
        Work::Shoup
            if limbs == width
                && !public.is_light
                && rival().is_none_or(|engine| limbs < engine.beats_ratio) =>
        {
            Route::Ratio
        }
        Work::Dot(terms) if limbs == width || padded_dot_pays(terms, limbs, width) => {
            match rival().map(|engine| engine.loses_to_one_reduction) {
                Some((fewest, longest)) if terms < fewest || limbs > longest => Route::Plain,
                _ => Route::OneReduction,
            }
        }
        _ => Route::Plain,
    }
}

/// The scalar code of a product.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Scalar {
    /// Written out in the caller.
    Inlined,
    /// Written out in a function of its own.
    Unrolled,
    /// Loops, which on fast rows take a band at a time.
    Looped,
}

/// The rows of the backend: its best, or those in portable Rust.
#[derive(Clone, Copy)]
pub(super) enum On {
    FastRows,
    PortableRows,
}

/// Returns the scalar code for a modulus of so many `limbs`, in a type of this `width`.
#[inline(always)]
pub(super) const fn scalar_route(width: usize, limbs: usize, rows: On) -> Scalar {
    let (widest, longest) = UNROLLED_IN_WIDE_TYPES;
    // Where code is dear, or seldom runs, a type links only the kernel for its own width.
    let (is_unrolled, links_shorter) = match rows {
        On::FastRows => {
            (limbs <= LONGEST_FAST_UNROLLED, usize::BITS == 64 && (width <= widest || limbs <= longest))
        }
        On::PortableRows => (limbs <= LONGEST_PORTABLE_UNROLLED, !HAS_FAST_ROWS),
    };
    match rows {
        On::FastRows if is_unrolled && limbs == width && width <= WIDEST_INLINED => Scalar::Inlined,
        _ if is_unrolled && (limbs == width || limbs < width && links_shorter) => Scalar::Unrolled,
        _ => Scalar::Looped,
    }
}

/// Returns whether a product is inlined on fast rows, if its modulus fills a type of this `width`.
pub(super) const fn is_inlined(width: usize) -> bool {
    matches!(scalar_route(width, width, On::FastRows), Scalar::Inlined)
}

/// Returns whether a product is written out, in the caller or not.
#[inline(always)]
pub(super) const fn is_unrolled(width: usize, limbs: usize, rows: On) -> bool {
    !matches!(scalar_route(width, limbs, rows), Scalar::Looped)
}

impl Engine {
    /// Returns whether a type of this `width` links the engine's code for such work.
    #[inline(always)]
    const fn is_linked(&self, work: Work, width: usize) -> bool {
        self.is_built
            && match work {
                Work::Product => width >= self.product[0],
                Work::Shoup => false,
                Work::Power => width >= self.power[0],
                Work::Slice(_) | Work::Dot(_) | Work::Formula(_) => width <= self.widest_in_lanes,
                Work::Powers(_) => !self.powers.is_empty(),
            }
    }

    #[inline(always)]
    const fn wins(&self, work: Work, Public { width, shape, is_light }: Public) -> bool {
        // The work in a lane follows the type, but scalar work follows the modulus.
        let (fills_half, takes_form) = (2 * shape.limbs > width, self.beats_light || !is_light);
        let unused_bits = (64 * width).wrapping_sub(shape.bits as usize);
        let misses_unrolled = !is_light
            && shape.limbs <= LONGEST_FAST_UNROLLED
            && !is_unrolled(width, shape.limbs, On::FastRows);
        self.is_linked(work, width)
            && match work {
                Work::Product => shape.limbs >= if is_light { self.product[1] } else { self.product[0] },
                Work::Shoup => false,
                Work::Power if misses_unrolled => shape.limbs >= POWER_AGAINST_LOOPS,
                Work::Power => shape.limbs >= if is_light { self.power[1] } else { self.power[0] },
                Work::Slice(len) => {
                    len >= self.slice && fills_half && unused_bits <= self.slice_unused_bits && takes_form
                }
                Work::Dot(len) if fills_half => len >= self.dot[(width > 4) as usize],
                Work::Dot(len) => len >= self.padded_dot && 4 * shape.limbs >= width,
                // A lazy value needs a modulus of three bits.
                Work::Formula(rows) => rows >= self.formula && shape.bits >= 3 && takes_form,
                // There a single power takes about twice as long.
                Work::Powers(count) if misses_unrolled => count >= self.fewest_powers(shape.limbs) / 2,
                Work::Powers(count) => !is_light && count >= self.fewest_powers(shape.limbs),
            }
    }

    #[inline(always)]
    const fn fewest_powers(&self, limbs: usize) -> usize {
        let mut steps = self.powers;
        while let [(longest, fewest), rest @ ..] = steps {
            if limbs <= *longest {
                return *fewest;
            }
            steps = rest;
        }
        usize::MAX
    }
}

impl Public {
    #[inline(always)]
    pub(super) const fn of(p: &Reducer, width: usize) -> Self {
        Self { width, shape: p.shape, is_light: p.is_light() }
    }
}

/// Returns the route on this processor, for a type of `L` limbs.
#[inline(always)]
pub(super) fn choose<const L: usize>(work: Work, p: &Reducer) -> Route<IfmaEngine, Avx2Engine> {
    choose_for(work, Public::of(p, L))
}

#[inline(always)]
pub(super) fn choose_for(work: Work, public: Public) -> Route<IfmaEngine, Avx2Engine> {
    #[cfg(feature = "test-hooks")]
    if let Some(route) = forced::route(work, public) {
        return route;
    }
    route(work, public, (ifma_engine, avx2_engine))
}

/// Returns whether `choose` can ever answer with IFMA, and with AVX2. As a `const` condition, it keeps other code from being compiled.
pub(super) const fn linked(work: Work, width: usize) -> (bool, bool) {
    (IFMA.is_linked(work, width), AVX2.is_linked(work, width))
}

/// The same for a compile-time modulus, given the work with its largest count.
pub(super) const fn linked_for(work: Work, public: Public) -> (bool, bool) {
    (IFMA.wins(work, public), AVX2.wins(work, public))
}

/// Returns whether a product of unreduced operands should reduce them first, to get a light reduction that they would miss.
#[inline(always)]
pub(super) const fn reducing_pays(public: Public) -> bool {
    public.width >= REDUCING_PAYS_FROM && public.is_light
}
