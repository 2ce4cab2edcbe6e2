//! Integer reasoning about machine words. This is the trusted core of the checker.
//!
//! `translate` turns words into `Form`s over `Atom`s. An `Elimination` bounds a form, which gives a
//! `Fact`. A `Problem` holds the premises and the claim, and has Z3 decide whether some facts imply it.

mod atom;
mod dyadic;
mod elimination;
mod fact;
mod floors;
mod form;
mod number;
mod problem;
pub mod samples;
mod solver;
mod translate;
mod z3;

pub use atom::{Atom, Kind, SAMPLES};
pub use dyadic::{Dyadic, Interval, integer, two_to};
pub use elimination::{Elimination, local_range};
pub use fact::{Assumptions, Fact};
pub use floors::remainder;
pub use form::Form;
pub use number::{Bound, Constant, Modulus, Number, Setting, Sum};
pub use problem::{Problem, Proved, Relation};
pub use solver::prove_equal;
pub use translate::{Hints, Translator};
