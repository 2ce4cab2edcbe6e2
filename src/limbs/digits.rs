//! The 64-bit product of two 32-bit digits, for processors that have no instruction for it whose time is constant.

use core::hint::black_box;

/// Returns the low and the high digit of `a·b + first + second`.
#[inline(always)]
pub(crate) const fn mac_digits(first: u32, a: u32, b: u32, second: u32) -> [u32; 2] {
    if cfg!(no_multiplier) { by_shifts(first, a, b, second) } else { by_halves(first, a, b, second) }
}

/// For a multiplier that keeps only 32 bits, or is constant time only for those.
#[inline(always)]
const fn by_halves(first: u32, a: u32, b: u32, second: u32) -> [u32; 2] {
    // Without the barrier, LLVM recognises a long multiplication, and uses one where the core has it.
    let low = if cfg!(leaky_long_multiply) { black_box(0xffff) } else { 0xffff };
    // A product of two halves plus two more halves is at most 2^32 − 1.
    let t0 = (a & low) * (b & low) + (first & low) + (second & low);
    let t1 = (a >> 16) * (b & low) + (first >> 16) + (t0 >> 16);
    let t2 = (a & low) * (b >> 16) + (t1 & low) + (second >> 16);
    [t2 << 16 | t0 & low, (a >> 16) * (b >> 16) + (t1 >> 16) + (t2 >> 16)]
}

/// Adds `a` under a mask for each bit of `b`. Each sum has 32 bits, since a wider one would compare for its carry.
#[inline(never)]
const fn by_shifts(first: u32, a: u32, b: u32, second: u32) -> [u32; 2] {
    // Opaque, so that the optimiser sees no choice between two values.
    let (one, mut low, mut high) = (black_box(1), 0, first);
    // Written out, because each turn of a loop counts against the limit on a `const`.
    macro_rules! for_bits {
        ($($i:literal)*) => {$(
            let (bit, extra) = (b >> $i & one, second >> $i & 1);
            let term = a & -(bit as i32) as u32;
            let bottom = (high & 1) + (term & 1) + extra;
            (low, high) = (low | (bottom & 1) << $i, (high >> 1) + (term >> 1) + (bottom >> 1));
        )*};
    }
    for_bits!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31);
    [low, high]
}

#[test]
fn each_product_equals_the_plain_one() {
    let digits = [0, 1, 0xffff, 0x1_0000, 0x8000_0000, 0x9e37_79b9, 0xffff_0000, u32::MAX];
    for case in 0..1 << 12 {
        let [first, a, b, second] = [0, 3, 6, 9].map(|shift| digits[case >> shift & 7]);
        let sum = u64::from(a) * u64::from(b) + u64::from(first) + u64::from(second);
        assert_eq!(
            [by_halves, by_shifts].map(|mac| mac(first, a, b, second)),
            [[sum as u32, (sum >> 32) as u32]; 2]
        );
    }
}
