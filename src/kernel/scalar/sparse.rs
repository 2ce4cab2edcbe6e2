//! The Barrett step for a modulus whose constants are sparse. `B` is 2^64, and docs/bounds.md has the proof.
//!
//! Each digit of a constant makes one row. The positive and the negative rows have a sum each, so
//! that no row needs a sign.

use super::barrett::subtract_last;
use super::by_constant::{add_row, window};
use super::products::Products;
use crate::arch;
use crate::kernel::fit::{Fit, SMALL_DIGIT, Sparse};
use crate::kernel::reducer::Reducer;
use crate::limbs::unrolled;

/// What a kernel knows about its modulus at compile time.
pub(super) trait Known {
    /// The limbs of the modulus, and its reduction.
    const FIT: Option<(usize, &'static Fit)>;
}

impl Known for () {
    const FIT: Option<(usize, &'static Fit)> = None;
}

/// Runs `$row` for each `$factor` that is not 0 in one half of the digits of a constant, with its place `$i`.
///
/// If `$F` knows the digits then only their rows are written out, which is far quicker to compile than loops.
macro_rules! each_row {
    ($F:ident, $form:ident.$constant:ident.$half:ident, $k:ident + $more:literal, |$i:ident, $factor:ident| $row:expr) => {
        unrolled!(const N in 1..14 => {
            let ($i, $factor) = (N - 1, const {
                match $F::FIT {
                    Some((k, fit)) if N <= k + $more => fit.sparse.$constant(N - 1).$half,
                    _ => 0,
                }
            });
            if const { matches!($F::FIT, Some((k, fit)) if N <= k + $more && fit.sparse.$constant(N - 1).$half != 0) } {
                $row;
            }
        });
        if const { $F::FIT.is_none() } {
            for $i in 0..$k + $more {
                let $factor = $form.$constant($i).$half;
                $row;
            }
        }
    };
}

/// Reduces `x`, of `2k` limbs, into its own low `k` limbs.
///
/// Needs `x < 2^cut·B^k`, and `4k + 8` limbs of `scratch`.
#[inline(always)]
pub(super) fn step<F: Known>(
    products: &(impl Products + ?Sized),
    (p, form): (&Reducer, &Sparse),
    x: &mut [u64],
    scratch: &mut [u64],
) {
    let (k, form) = F::FIT.map_or((x.len() / 2, form), |(k, fit)| (k, &fit.sparse));
    let (top, rest) = scratch.split_at_mut(k + 1);
    let (plus, rest) = rest.split_at_mut(k + 2);
    let (minus, rest) = rest.split_at_mut(k + 2);

    // `top` is x / 2^cut, with one limb of fraction. Each sum has one more, which is left out in the end.
    window(top, &x[..2 * k], form.cut as isize - 64);
    plus.fill(0);
    minus.fill(0);
    minus[1] = form.bias;
    each_row!(F, form.reciprocal.minus, k + 1, |i, factor| {
        add_high_row(products, &mut minus[..i + 2], &top[k - i..], factor, rest)
    });
    each_row!(F, form.reciprocal.plus, k + 1, |i, factor| {
        add_high_row(products, &mut plus[..i + 2], &top[k - i..], factor, rest)
    });
    add_row(products, &mut plus[1..], top, form.reciprocal(k + 1).plus, rest);
    // There is a bias only if there are negative rows.
    if form.bias != 0 {
        arch::sub_interleaved(&mut plus[1..], &minus[1..], 0);
    }

    // Modulo B^k, add q·(−n) to x.
    let (fraction, q, x, minus, mut lowest) = (plus[1], &plus[2..], &mut x[..k], &mut minus[..k], k);
    minus.fill(0);
    each_row!(F, form.minus_n.plus, k + 0, |i, factor| add_row(
        products,
        &mut x[i..],
        &q[..k - i],
        factor,
        rest
    ));
    each_row!(F, form.minus_n.minus, k + 0, |i, factor| {
        add_row(products, &mut minus[i..], &q[..k - i], factor, rest);
        lowest = lowest.min(i);
    });
    arch::sub_interleaved(&mut x[lowest..], &minus[lowest..], 0);
    subtract_last(products, p, x, fraction, rest);
}

/// `add_row` for the estimate, where the lowest limb of `a` can be left out if `factor` is small.
#[inline(always)]
fn add_high_row(
    products: &(impl Products + ?Sized),
    sum: &mut [u64],
    a: &[u64],
    factor: u64,
    scratch: &mut [u64],
) {
    let skip = usize::from(factor < SMALL_DIGIT);
    add_row(products, &mut sum[skip..], &a[skip..], factor, scratch);
}
