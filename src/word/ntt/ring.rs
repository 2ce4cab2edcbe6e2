//! Checks that a modulus, a root of unity and a length make a transform. All of them are public.

use crate::error::Error;
use crate::limbs::each;
use crate::word::Barrett64;

/// The constructor that was called.
#[derive(Clone, Copy)]
pub(in crate::word) enum Kind {
    Negacyclic,
    Cyclic,
    CyclicInPairs,
}

/// A ring of polynomials, and a root of unity that is known to split it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::word) struct Ring {
    pub(in crate::word) root: u64,
    pub(in crate::word) len: usize,
    /// Whether polynomials are taken modulo `X^len + 1`, and not `X^len − 1`.
    pub(in crate::word) is_negacyclic: bool,
    /// Whether the transform is one layer short, and so ends in pairs of coefficients.
    pub(in crate::word) in_pairs: bool,
}

impl Ring {
    #[inline]
    pub(in crate::word) const fn new(kind: Kind, n: u64, root: u64, len: usize) -> Result<Self, Error> {
        if let Err(error) = check(n, len) {
            return Err(error);
        }
        let (q, is_negacyclic) = (Barrett64::new(n), matches!(kind, Kind::Negacyclic));
        let root = q.reduce(root as u128);
        let order = if matches!(kind, Kind::CyclicInPairs) { len / 2 } else { len };
        if is_negacyclic && q.pow(root, len as u64) == n - 1 {
            return Ok(Self { root, len, is_negacyclic, in_pairs: false });
        }
        // A power of −1 gives the root this order modulo each factor of n, so a composite n does no harm.
        if (order == 1 && root == 1) || (order > 1 && q.pow(root, order as u64 / 2) == n - 1) {
            return Ok(Self { root, len, is_negacyclic, in_pairs: !matches!(kind, Kind::Cyclic) });
        }
        match any_root(&q, if order > 1 { order } else { 2 }) {
            Ok(_) => Err(Error::WrongRootOrder { order }),
            Err(error) => Err(error),
        }
    }

    /// Returns how many remainders the transform ends in.
    #[inline]
    pub(in crate::word) const fn leaves(&self) -> usize {
        self.len >> self.in_pairs as u32
    }
}

#[inline]
const fn check(n: u64, power_of_two: usize) -> Result<(), Error> {
    if power_of_two < 2 || !power_of_two.is_power_of_two() {
        Err(Error::NotPowerOfTwo { value: power_of_two })
    } else if n == 1 || n & 1 == 0 {
        Err(Error::UnfitModulus)
    } else {
        Ok(())
    }
}

/// Returns a root of unity of this order.
#[inline]
const fn any_root(q: &Barrett64, order: usize) -> Result<u64, Error> {
    let minus_one = q.modulus() - 1;
    if minus_one.trailing_zeros() < order.trailing_zeros() {
        return Err(Error::NoRootOfUnity { order });
    }
    // Modulo a prime, a base to the power (n − 1)/2 is ±1, and for half of all bases it is −1.
    // Modulo a composite number the search ends at its least factor, if not before.
    let mut base = 2;
    loop {
        match q.pow(base, minus_one / 2) {
            1 => base += 1,
            power if power == minus_one => return Ok(q.pow(base, minus_one >> order.trailing_zeros())),
            _ => return Err(Error::CompositeModulus),
        }
    }
}

/// The largest order whose least root is searched for, which then takes some tens of milliseconds.
const MOST_SEARCHED: usize = 1 << 24;

/// Returns a root of unity of this order, modulo a prime `n`: the `least`, or else the first that it finds.
#[inline]
pub(in crate::word) const fn root_of_unity(n: u64, order: usize, least: bool) -> Result<u64, Error> {
    if let Err(error) = check(n, order) {
        return Err(error);
    }
    let q = Barrett64::new(n);
    match any_root(&q, order) {
        Ok(_) if least && order > MOST_SEARCHED => Err(Error::OrderTooLarge { most: MOST_SEARCHED }),
        Ok(root) if least => Ok(least_root(&q, root, order)),
        result => result,
    }
}

/// The other roots are the odd powers of one. The second half of those are the negatives of the first.
#[inline]
const fn least_root(q: &Barrett64, mut root: u64, order: usize) -> u64 {
    let (square, mut least) = (q.shoup(q.mul(root, root)), root);
    each!(_power in 0..order / 4 => {
        let smaller = if root > q.modulus() / 2 { q.modulus() - root } else { root };
        (least, root) = (if smaller < least { smaller } else { least }, q.mul_shoup(root, square));
    });
    least
}
