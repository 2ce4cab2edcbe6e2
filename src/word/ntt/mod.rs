//! Number-theoretic transforms. docs/lattices.md describes them, and docs/bounds.md has the bounds.
//!
//! The transform splits a polynomial modulo `X^(2d) − s²` into its remainders modulo `X^d − s` and
//! `X^d + s`. That takes `d` *butterflies* `(a, b) → (a + s·b, a − s·b)`, on words at *distance* `d`.
//! A *layer* does so to every block of one length. The blocks form a binary tree: the whole polynomial is
//! node 1, and node `i` splits into nodes `2i` and `2i + 1`. Entry `i` of a table is the `s` of node `i`.
//!
//! | File | Job |
//! |---|---|
//! | `fixed`, `runtime`, `prepared` | The public types |
//! | `ring`, `tables` | Checking the root of unity, and computing the tables |
//! | `calls` | Picking the lanes and the arithmetic for a call |
//! | `plan` | What every kernel reads |
//! | `arithmetic` | Products and butterflies, with their bounds |
//! | `layers` | Several layers on a few vectors, in registers |
//! | `transform` | The order in which the blocks pass through those layers |
//! | `products` | Products of transformed polynomials |

mod arithmetic;
mod calls;
mod fixed;
mod layers;
mod plan;
mod prepared;
mod products;
mod ring;
mod runtime;
mod tables;
mod transform;

pub(super) use fixed::define as define_fixed;
pub(super) use plan::Plan;
pub(super) use prepared::{Origin, PreparedWords, define as define_prepared};
pub(super) use ring::{Kind, Ring, root_of_unity};
pub(super) use runtime::define as define_runtime;
pub(super) use tables::define as define_tables;
