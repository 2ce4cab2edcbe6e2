//! What the programs share: the inputs, and a point formula that each compiles for itself.

use std::hint::black_box;
use std::ops::{Add, Mul, Sub};

pub const P384: &str =
    "fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffeffffffff0000000000000000ffffffff";

/// As many as a scalar multiplication takes.
const ADDITIONS: usize = 768;

/// Returns limbs that the optimiser cannot see, with the lowest and the highest bit set.
pub fn limbs<const L: usize>(seed: u64) -> [u64; L] {
    std::array::from_fn(|i| black_box(seed + i as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1 << 63 | 1)
}

/// Adds one point to another again and again, by Renes, Costello and Batina's formula for `a = −3`.
pub fn add_points<F>([mut x, mut y, mut z, x2, y2, z2, b]: [F; 7]) -> [F; 3]
where
    F: Copy + Add<Output = F> + Sub<Output = F> + Mul<Output = F>,
{
    for _ in 0..ADDITIONS {
        let (xx, yy, zz) = (x * x2, y * y2, z * z2);
        let xy = (x + y) * (x2 + y2) - (xx + yy);
        let yz = (y + z) * (y2 + z2) - (yy + zz);
        let xz = (x + z) * (x2 + z2) - (xx + zz);
        let (u, zz3) = (xz - b * zz, zz + zz + zz);
        let (v, w) = (b * xz - (zz3 + xx), xx + xx + xx - zz3);
        let (u, v) = (u + u + u, v + v + v);
        let (plus, minus) = (yy + u, yy - u);
        (x, y, z) = (plus * xy - yz * v, plus * minus + w * v, minus * yz + xy * w);
    }
    [x, y, z]
}
