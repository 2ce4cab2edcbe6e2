//! Every length and count at which one route overtakes another. `cargo bench --bench routes --features test-hooks` races them.
//!
//! Lengths are in limbs: a *width* is that of a type, and any other that of a modulus.

use super::engines::{HAS_AVX2, HAS_IFMA};
use crate::arch::{HAS_FAST_ROWS, NEEDS_PORTABLE_ROWS};
use crate::kernel::reducer::WIDEST_BATCH;

const NEVER: usize = usize::MAX;

/// From where a vector engine beats scalar code.
pub(super) struct Engine {
    /// Whether this build can ever run it.
    pub(super) is_built: bool,
    /// The shortest modulus for a single product with its conversions, and the shortest that has a light reduction.
    pub(super) product: [usize; 2],
    /// The same for a power.
    pub(super) power: [usize; 2],
    /// The widest type that gets one value in each lane.
    pub(super) widest_in_lanes: usize,
    /// Whether its lanes beat a light reduction.
    pub(super) beats_light: bool,
    /// The most bits of its type that the modulus of a slice may leave unused. It must also reach the upper half.
    pub(super) slice_unused_bits: usize,
    /// The fewest elements of a slice, and rows of a formula.
    pub(super) slice: usize,
    pub(super) formula: usize,
    /// The fewest terms of a dot product, in types of up to four limbs and in wider ones.
    pub(super) dot: [usize; 2],
    /// The fewest if the modulus has from a quarter to a half of the type's limbs.
    pub(super) padded_dot: usize,
    /// The fewest powers with one in each lane, for moduli of up to each length.
    pub(super) powers: &'static [(usize, usize)],
    /// The fewest terms, and the longest modulus, at which a scalar sum with one reduction beats its single products.
    pub(super) loses_to_one_reduction: (usize, usize),
    /// The shortest modulus at which its single product beats Shoup's in scalar code.
    pub(super) beats_ratio: usize,
}

pub(super) const IFMA: Engine = Engine {
    is_built: HAS_IFMA,
    product: [13, 21],
    power: [10, 13],
    widest_in_lanes: WIDEST_BATCH,
    beats_light: true,
    slice_unused_bits: NEVER,
    slice: 8,
    formula: 3,
    dot: [32, 16],
    padded_dot: 32,
    // Eight lanes cost as much as three to five single powers on Zen 5. These leave room for processors with half its multipliers.
    powers: &[(2, 8), (6, 6), (20, 4), (28, 6), (32, 8)],
    loses_to_one_reduction: (3, 24),
    beats_ratio: 20,
};

pub(super) const AVX2: Engine = Engine {
    is_built: HAS_AVX2,
    product: [33, NEVER],
    power: [13, NEVER],
    widest_in_lanes: 6,
    beats_light: false,
    // A shorter modulus would need a second product for each element.
    slice_unused_bits: 27,
    slice: 8,
    formula: 4,
    dot: [32, 32],
    padded_dot: 128,
    powers: &[],
    loses_to_one_reduction: (2, NEVER),
    beats_ratio: NEVER,
};

/// The shortest modulus for a power on either engine, if its type is too wide to link the unrolled kernel of that length.
pub(super) const POWER_AGAINST_LOOPS: usize = 9;

/// Returns whether one reduction pays for so many `terms`, although their products are as long as the type and not as the modulus.
///
/// Costs are in products of limbs: `5k²/2` for a modular product, 300 more if it takes scratch memory, and `4·width²` for the reduction.
#[inline(always)]
pub(super) const fn padded_dot_pays(terms: usize, limbs: usize, width: usize) -> bool {
    let single = 5 * limbs * limbs / 2 + if limbs > WIDEST_UNGUARDED { 300 } else { 0 };
    single.saturating_sub(width * width) * if terms < 1024 { terms } else { 1024 } >= 4 * width * width
}

/// The shortest type in which a light reduction saves more than reducing both operands costs.
pub(super) const REDUCING_PAYS_FROM: usize = 8;

/// The widest type whose product is so short that a call would slow it down. On 32 bits, none is.
pub(crate) const WIDEST_INLINED: usize = if usize::BITS == 64 { 4 } else { 0 };

/// The widest type whose steps are inlined in a `const fn`, so that their loops have constant lengths.
pub(crate) const WIDEST_CONST_INLINED: usize = if usize::BITS == 64 { 9 } else { 0 };

/// The widest type whose products may be unrolled. Those are too quick to wipe after, and need no scratch memory.
pub(crate) const WIDEST_UNGUARDED: usize = 12;

/// The longest modulus that is unrolled on fast rows. Longer rows would not fit the registers of
/// AArch64, and a narrower multiplier takes more code.
pub(super) const LONGEST_FAST_UNROLLED: usize = match usize::BITS {
    _ if !HAS_FAST_ROWS || cfg!(no_long_multiply) => 0,
    64 if cfg!(target_arch = "aarch64") => 9,
    64 => WIDEST_UNGUARDED,
    _ => 6,
};

/// The same on portable rows.
pub(super) const LONGEST_PORTABLE_UNROLLED: usize = if NEEDS_PORTABLE_ROWS { 9 } else { 0 };

/// Code grows with the square of the length, so a type that is wider than the first of these links unrolled kernels only up to the
/// second, where loops would lose most.
pub(super) const UNROLLED_IN_WIDE_TYPES: (usize, usize) = (16, 6);

/// Returns whether a compile-time modulus is multiplied in columns. That pays only on WebAssembly, which has no carry flag.
pub(crate) const fn prefers_columns(width: usize) -> bool {
    cfg!(target_family = "wasm") && !cfg!(unoptimized) && matches!(width, 3..=6)
}
