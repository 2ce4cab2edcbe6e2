//! Modular products, powers and inverses on arrays of limbs.
//!
//! A *kernel* is one compiled routine for a modular product. `route` chooses one for each call. `product`, `dot`, `power` and
//! `formula` are the ways in, and send each call down its route to `scalar` or `vector`.

mod comb;
mod divsteps;
mod dot;
mod element;
mod fit;
mod formula;
mod monoid;
mod operation;
mod power;
#[cfg(any(feature = "rand_core", test))]
mod power_of_two;
mod product;
mod reducer;
mod remainder;
pub(crate) mod route;
mod runs;
mod scalar;
mod scan;
mod scratch;
#[cfg(test)]
mod tests;
mod vector;
mod window;

pub(crate) use comb::{Comb, Entry};
pub(crate) use divsteps::{const_gcd_and_inverse, const_inverse, inverse, jacobi};
pub(crate) use dot::dot;
pub(crate) use element::{Element, Factors};
pub(crate) use formula::run_in_lanes;
pub(crate) use monoid::Exponent;
pub(crate) use operation::Input;
#[cfg(feature = "rand_core")]
pub(crate) use power::pow_of_two;
pub(crate) use power::{LANE_GROUPS, PowerLanes, lane_group, pow, pow_of_fixed_base, pow_pair};
pub(crate) use product::{mul_any, mul_assign, mul_reduced, mul_shoup, mul_slice, wipe_after};
pub(crate) use reducer::{Reducer, ReducerOf, needs_reduced};
pub(crate) use remainder::{reduce_operand, reduce_wide};
pub(crate) use route::{WIDEST_CONST_INLINED, WIDEST_INLINED, WIDEST_UNGUARDED, Work, prefers_columns};
pub(crate) use scalar::{
    PublicModulus, add_mod, const_extend, divide, fit_constant, fit_vartime, reduce, sub_mod,
};
pub(crate) use vector::tiles::{LANES as POWER_LANES, MOST_LIMBS as WIDEST_LANE_POWER};
pub(crate) use vector::{LaneChoice, LaneJob, Lazy, Multiplier, mul_in_columns};
pub(crate) use window::{MOST_TERMS, Term};
