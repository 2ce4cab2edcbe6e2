//! Windowed exponentiation, for any representation that can multiply.

use crate::limbs::bits_at;

/// The table size of the widest window, five bits.
const ENTRIES: usize = 32;

/// Multiplication modulo something, in place so that wide values are not copied.
pub(crate) trait Monoid {
    type Value: Copy;

    fn square(&mut self, x: &mut Self::Value);

    fn mul(&mut self, x: &mut Self::Value, y: &Self::Value);

    /// Sets `out` to `table[index]`, reading every entry.
    fn lookup(&mut self, out: &mut Self::Value, table: &[Self::Value], index: u64);
}

/// An exponent, and how much of it may leak.
#[derive(Clone, Copy)]
pub(crate) enum Exponent<'a> {
    Secret(&'a [u64]),
    Public(&'a [u64]),
}

/// Returns the window that needs the fewest products and table scans for an exponent of `bits` bits.
const fn window_for(bits: usize) -> usize {
    match bits {
        0..=20 => 1,
        21..=64 => 3,
        65..=512 => 4,
        _ => 5,
    }
}

/// Returns `base^exponent`.
#[inline(always)]
pub(crate) fn pow<M: Monoid>(
    monoid: &mut M,
    one: &M::Value,
    base: &M::Value,
    exponent: Exponent<'_>,
) -> M::Value {
    let (limbs, mut left) = match exponent {
        Exponent::Secret(limbs) => (limbs, 64 * limbs.len()),
        Exponent::Public(limbs) => {
            let top = limbs.iter().rposition(|&limb| limb != 0);
            (limbs, top.map_or(0, |i| 64 * (i + 1) - limbs[i].leading_zeros() as usize))
        }
    };
    let window = window_for(left);
    let mut table = [*one; ENTRIES];
    let table = &mut table[..1 << window];
    table[1] = *base;
    for i in 2..table.len() {
        let (known, new) = table.split_at_mut(i);
        if i % 2 == 0 {
            new[0] = known[i / 2];
            monoid.square(&mut new[0]);
        } else {
            new[0] = known[i - 1];
            monoid.mul(&mut new[0], base);
        }
    }

    // Invariant: x = base^(exponent >> left).
    let (mut x, mut factor, mut started) = (*one, *one, false);
    while left > 0 {
        let zero_ahead =
            matches!(exponent, Exponent::Public(_)) && bits_at(limbs, left as isize - 1) & 1 == 0;
        let width = if zero_ahead { 1 } else { window.min(left) };
        left -= width;
        for _ in 0..if started { width } else { 0 } {
            monoid.square(&mut x);
        }
        let index = bits_at(limbs, left as isize) & ((1 << width) - 1);
        let factor = match exponent {
            Exponent::Public(_) if zero_ahead => continue,
            Exponent::Public(_) => &table[index as usize],
            Exponent::Secret(_) => {
                monoid.lookup(&mut factor, table, index);
                &factor
            }
        };
        if started {
            monoid.mul(&mut x, factor);
        } else {
            (x, started) = (*factor, true);
        }
    }
    x
}
