//! Every length of modulus in one type, since each length has a kernel of its own.

use crate::params::assert_ring;
use crate::support::{Case, at_widths, case, check, two_to};
use crate::{big, params, uint};
use barrett::U64;

at_widths!(each_kernel: 16 64);
fn each_kernel<const L: usize>() {
    let limbs = (1..=18).chain([23, 24, 25, 31, 32, 33, 40, 48, 56, 57]).filter(|&k| k <= L as u64);
    // The top limb has too few guard bits, just enough, or about the spare bits that the vector engine allows.
    for bits in limbs.flat_map(|k| [1, 2, 3, 5, 38, 39, 62, 63, 64].map(|top| 64 * (k - 1) + top)) {
        check(4, case(64 * L as u64), &mut |Case { n, a, b, c }| {
            let n = (n % two_to(bits)) | two_to(bits - 1);
            let p = params::<L>(&n);
            let (x, mut y) = (p.residue(&uint(&a)), p.residue(&uint(&b)));
            assert_eq!(big(x.pow(&U64::from(0x1f3u32))), a.modpow(&0x1f3u32.into(), &n));
            assert_eq!([x * y, x * y.shoup()].map(big), [&a * &b % &n, &a * &b % &n]);
            assert_eq!(big(p.dot(&[uint(&a), uint(&c)], &[uint(&b), uint(&a)])), (&b + &c) * &a % &n);
            y *= x;
            assert_eq!(big(y), &a * &b % &n);
            assert_ring::<L>(&Case { n, a, b, c });
        });
    }
}
