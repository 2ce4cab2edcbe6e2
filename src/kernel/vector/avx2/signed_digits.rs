//! The signed digits of the AVX2 engine: made from limbs or by carrying the columns of a product, and turned back into
//! limbs.
//!
//! A lane holds a digit or a column in two's complement. A digit is at most `β/2 + 2^(63 − 2b)` in magnitude.

use crate::arch::{Lanes, Mul32, Mul32Lanes};

/// The constants of carrying in base `β = 2^bits`.
#[derive(Clone, Copy)]
pub(super) struct Base {
    bits: u64,
    mask: u64,
    /// Adding 2^63 to a column lets unsigned shifts serve, and adding `β/2` makes them round to nearest.
    bias: u64,
    /// What each round passes on from a column of 0.
    idle: [u64; 2],
    /// What the rounds leave of the bias.
    left: u64,
}

impl Base {
    pub(super) fn new(bits: u32) -> Self {
        let (half, idle) = (1 << (bits - 1), [1 << (63 - bits), 1 << (63 - 2 * bits)]);
        Self { bits: bits.into(), mask: 2 * half - 1, bias: 1 << 63 | half, idle, left: half + idle[1] }
    }
}

/// Turns columns into digits of the same value, a vector at a time from the bottom up.
///
/// Two rounds of passing each lane's excess to the next are enough, so no carry ripples.
pub(super) struct Carries<E: Mul32> {
    engine: E,
    base: Base,
    /// What each round passes on from the vector before.
    excess: [E::Lanes; 2],
}

impl<E: Mul32> Carries<E> {
    #[inline(always)]
    pub(super) fn new(engine: E, base: Base) -> Self {
        Self { engine, base, excess: [engine.splat(base.idle[0]), engine.splat(base.idle[1])] }
    }

    /// Needs each column below `2^63 − β/2` in magnitude.
    #[inline(always)]
    pub(super) fn next(&mut self, columns: E::Lanes) -> [u64; 4] {
        let (engine, base) = (self.engine, self.base);
        let mut x = columns.add(engine.splat(base.bias));
        for below in &mut self.excess {
            let excess = x.shr_each(engine.splat(base.bits).opaque().to_array());
            x = x.and(engine.splat(base.mask)).add(excess.shift_in(*below));
            *below = excess;
        }
        x.sub(engine.splat(base.left)).to_array()
    }
}

/// Fills `out` with the digits of `x / 2^offset`, as many as it holds, where every limb outside `x` is `fill`.
#[inline(never)]
pub(super) fn from_limbs(
    engine: impl Mul32,
    base: &Base,
    out: &mut [[u64; 4]],
    x: &[u64],
    offset: isize,
    fill: u64,
) {
    engine.enter(
        #[inline(always)]
        || {
            let (Base { bits, mask, .. }, mut carries) = (*base, Carries::new(engine, *base));
            let (lanes, mut start) = (engine.load(&[0, bits, 2 * bits, 3 * bits]), offset);
            for out in out {
                // Four digits draw on at most three limbs. A count that wraps below 0 shifts everything out.
                let (mut digits, mut bit) = (engine.splat(0), lanes.add(engine.splat(start as u64 % 64)));
                for i in 0..3 {
                    let limb = engine.splat(*x.get(((start >> 6) + i) as usize).unwrap_or(&fill));
                    digits = digits.or(limb.shr_each(bit.to_array()));
                    if i > 0 {
                        digits = digits.or(limb.shl_each(engine.splat(0).sub(bit).to_array()));
                    }
                    bit = bit.sub(engine.splat(64));
                }
                *out = carries.next(digits.and(engine.splat(mask)));
                start += 4 * bits as isize;
            }
        },
    );
}

/// Fills `out` with the limbs of `a − b`, in two's complement.
pub(super) fn difference_to_limbs(base: &Base, out: &mut [u64], a: &[u64], b: &[u64]) {
    let (bits, mut pairs) = (base.bits, a.as_chunks().0.iter().zip(b.as_chunks().0));
    // The low `filled` bits of `window` are the next limb's, and `carry` belongs above them.
    let (mut window, mut filled, mut carry) = (0, 0, 0);
    for limb in out {
        let mut pair = 0;
        while filled < 64 {
            let (&[a0, a1], &[b0, b1]) = pairs.next().unwrap_or((&[0; 2], &[0; 2]));
            let sum = (a1.wrapping_sub(b1) << bits).wrapping_add(a0.wrapping_sub(b0)).wrapping_add(carry);
            (pair, carry) = (sum & ((1 << (2 * bits)) - 1), (sum as i64 >> (2 * bits)) as u64);
            (window, filled) = (window | pair << filled, filled + 2 * bits);
        }
        filled -= 64;
        (*limb, window) = (window, pair >> (2 * bits - filled));
    }
}
