//! Recognises a pseudo-Mersenne modulus, `n = 2^m − c` for a `c` of one limb. `B` is 2^64.

use crate::kernel::operation::Input;
use crate::kernel::reducer::Reducer;
use crate::limbs::each;

/// The form `n = 2^m − c`, where `2^m ≡ c` lets the top of a number fold onto the bottom.
#[derive(Clone, Copy)]
pub(crate) struct Fold {
    pub(crate) c: u64,
    /// Whether the first fold can cut at `B^k`, which needs no shift, and not at `2^m`.
    pub(crate) aligned: bool,
}

/// The bound: for an input below `2^(2m + excess)`, a first fold at `2^(m + lift)` leaves a quotient
/// of one limb that is at most one short.
const fn is_one_short(c: u64, m: u32, lift: u32, excess: u32) -> bool {
    // The quotient is below `limit`, and (limit + 1)·c ≤ 2^m leaves less than 2n.
    let limit = (1 << lift) + ((c as u128) << excess);
    c.leading_zeros() >= lift && limit <= 1 << 64 && (m >= 128 || (limit + 1) * c as u128 <= 1 << m)
}

impl Fold {
    /// Returns the form of `n` and the largest input that it takes, if `n` has it.
    pub(super) const fn detect(p: &Reducer) -> Option<(Self, Input)> {
        let (m, k, spare) = (p.shape.bits, p.shape.limbs, p.shape.spare());
        // Modulo 2^m, c and −n are the same.
        let mut c = 0;
        each!(i in 0..k => {
            let limb = p.minus_n(k)[i] & if i + 1 == k { u64::MAX >> spare } else { u64::MAX };
            match i {
                0 => c = limb,
                _ if limb != 0 => return None,
                _ => {}
            }
        });

        // With c = 1, a shift is cheaper than the product that it saves.
        let aligned = (c > 1 || spare == 0) && is_one_short(c, m, spare, 0);
        each!(excess in rev 0..spare + 1 => if is_one_short(c, m, if aligned { spare } else { 0 }, excess) {
            let takes = match spare {
                0 => Input::ANY,
                _ if excess == spare => Input::TOP_BELOW_N,
                _ => Input::products(1usize << if excess < 16 { excess } else { 16 }),
            };
            return Some((Self { c, aligned }, takes));
        });
        None
    }
}
