//! Many powers at once, each with a modulus and an exponent of its own.

use super::BarrettParams;
use crate::arch::guarded;
use crate::error::assert_same_length;
use crate::kernel::{self, Exponent, LANE_GROUPS, POWER_LANES, PowerLanes, Reducer, Term, WIDEST_LANE_POWER};
use crate::limbs::{each, wipe};
use crate::uint::Uint;
use core::cell::Cell;

/// A modulus, a base below it, and a secret exponent.
type Power<'a, const L: usize> = (&'a BarrettParams<L>, Uint<L>, Exponent<'a>);

/// A number of powers, and a function that gives each by its index.
type Powers<'a, 'b, const L: usize> = (usize, &'b mut dyn FnMut(usize) -> Power<'a, L>);

/// Takes the index of a power, and a result.
type Visitor<'a, const L: usize> = dyn FnMut(usize, &Uint<L>) + 'a;

impl<const LIMBS: usize> BarrettParams<LIMBS> {
    /// Sets each `values[i]` to `values[i]^exponents[i]` modulo `moduli[i]`, as [`pow`](Self::pow) would.
    ///
    /// With AVX-512 IFMA, moduli of up to 2048 bits run eight at a time, one in each lane. It sorts them by their lengths,
    /// which are public, and those of about the same length share a vector. Where too few do, and on other processors, it calls `pow`.
    ///
    /// ```
    /// use barrett::{BarrettParams, U64};
    ///
    /// let [p, q] = [1009, 100].map(|n| BarrettParams::new(U64::from_u64(n)));
    /// let mut values = [2, 3, 5].map(U64::from_u64);
    /// BarrettParams::pow_each(&[&p, &q, &p], &mut values, &[10, 5, 0].map(U64::from_u64));
    /// assert_eq!(values, [1024 % 1009, 243 % 100, 1].map(U64::from_u64));
    /// ```
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[track_caller]
    pub fn pow_each<const E: usize>(moduli: &[&Self], values: &mut [Uint<LIMBS>], exponents: &[Uint<E>]) {
        assert_same_length(moduli.len(), values.len());
        assert_same_length(moduli.len(), exponents.len());
        guarded(wipe::lanes_of_powers::<LIMBS>, || {
            let values = Cell::from_mut(values).as_slice_of_cells();
            let run = |indices: &[usize]| {
                let mut power = |lane: usize| {
                    let (i, p) = (indices[lane], moduli[indices[lane]]);
                    (p, p.reduce_operand(&values[i].get()), Exponent::secret(&exponents[i].0))
                };
                moduli[indices[0]].powers_and_squares((indices.len(), &mut power), 0, &mut |lane, x| {
                    values[indices[lane]].set(*x)
                });
            };
            // The powers of each group wait until they fill the lanes.
            let mut waiting = [([0; POWER_LANES], 0); LANE_GROUPS];
            for (i, p) in moduli.iter().enumerate() {
                let Some(group) = kernel::lane_group(&p.reducer) else {
                    run(&[i]);
                    continue;
                };
                let (indices, count) = &mut waiting[group];
                (indices[*count], *count) = (i, (*count + 1) % POWER_LANES);
                if *count == 0 {
                    run(indices);
                }
            }
            for (indices, count) in waiting.iter().filter(|(_, count)| *count > 0) {
                run(&indices[..*count]);
            }
        })
    }

    /// Shows `visit` each of `count` powers with its index, and then each of its next so many `squares`.
    ///
    /// It asks for each power once, in order. Needs from 1 to `POWER_LANES` of them, whose moduli are in the `lane_group` of `self`.
    pub(crate) fn powers_and_squares(
        &self,
        (count, power): Powers<'_, '_, LIMBS>,
        squares: u32,
        visit: &mut Visitor<'_, LIMBS>,
    ) {
        if let Some(lanes) = PowerLanes::choose(&self.reducer, count) {
            return Self::powers_in_lanes(lanes, (count, power), squares, visit);
        }
        for i in 0..count {
            let (p, base, exponent) = power(i);
            let mut x = p.power(&base, exponent);
            visit(i, &x);
            for _ in 0..squares {
                x = p.square_reduced(&x);
                visit(i, &x);
            }
        }
    }

    /// `powers_and_squares` on a processor that has the lanes.
    #[inline(never)]
    pub(crate) fn powers_in_lanes(
        engine: PowerLanes,
        (count, power): Powers<'_, '_, LIMBS>,
        squares: u32,
        visit: &mut Visitor<'_, LIMBS>,
    ) {
        let mut bases = [[0; WIDEST_LANE_POWER]; POWER_LANES];
        let mut limbs = bases.iter_mut();
        let mut lane = |i| {
            let ((p, base, exponent), limbs) = (power(i), limbs.next().unwrap());
            let limbs = &mut limbs[..p.reducer.shape.limbs];
            limbs.copy_from_slice(&base.0[..limbs.len()]);
            (&p.reducer as &Reducer, Term { base: limbs, exponent })
        };
        let mut lanes = [lane(0); POWER_LANES];
        each!(i in 1..count => lanes[i] = lane(i));
        // It lives here, above the scratch memory, where the caller's guard reaches it.
        let mut x = Uint::ZERO;
        engine.pow_in_lanes(&lanes[..count], squares, &mut |i, limbs| {
            x.0.fill(0);
            x.0[..limbs.len()].copy_from_slice(limbs);
            visit(i, &x);
        });
    }
}
