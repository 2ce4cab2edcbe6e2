//! Rows (a long number times one limb) and sums for 32-bit processors, which work on 32-bit digits.
//!
//! A limb is only how two digits are stored. A row of limbs is two rows of digits, and no sum or
//! shift spans more than one digit.

use super::product32::mac;
use super::rows::Rows;
use crate::limbs::{keep_rolled, limb_or_zero, unrolled};

#[derive(Clone, Copy)]
pub(crate) struct Rows32;

#[inline(always)]
fn split(x: u64) -> [u32; 2] {
    [x as u32, (x >> 32) as u32]
}

#[inline(always)]
fn join([low, high]: [u32; 2]) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

/// Adds `a·b + digit` to `window`, shifts the low digit out of it, and returns that digit.
#[inline(always)]
fn slide<const N: usize>(window: &mut [u64], a: &[u64], b: u32, digit: u32) -> u32 {
    let (w, x) = (split(window[0]), split(a[0]));
    let [out, carry] = mac(N > 2, digit, x[0], b, w[0]);
    let [mut low, mut carry] = mac(N > 2, carry, x[1], b, w[1]);
    unrolled!(if true, i in 1..N => {
        let (w, x) = (split(window[i]), split(a[i]));
        let [high, above] = mac(N > 2, carry, x[0], b, w[0]);
        window[i - 1] = join([low, high]);
        [low, carry] = mac(N > 2, above, x[1], b, w[1]);
    });
    window[N - 1] = join([low, carry]);
    out
}

impl Rows for Rows32 {
    #[inline(always)]
    fn mul_add_row<const N: usize>(self, acc: &mut [u64], a: &[u64], b: u64) -> u64 {
        let mut window = [0; N];
        unrolled!(if true, i in 0..N => window[i] = acc[i]);
        acc[0] = self.mul_add_slide(&mut window, a.first_chunk().unwrap(), b, 0);
        unrolled!(if true, i in 1..N => acc[i] = window[i - 1]);
        window[N - 1]
    }

    #[inline(always)]
    fn mul_add_slide<const N: usize>(self, window: &mut [u64; N], a: &[u64; N], b: u64, limb: u64) -> u64 {
        let (b, limb) = (split(b), split(limb));
        join([slide::<N>(window, a, b[0], limb[0]), slide::<N>(window, a, b[1], limb[1])])
    }

    #[inline(always)]
    fn double_add_squares<const N: usize>(self, x: &mut [u64], a: &[u64], carry: u64) -> u64 {
        // The product by 2 doubles a digit and adds both carries, which stay below 3.
        let mut carry = carry as u32;
        unrolled!(if true, i in 0..N => {
            let (mut high, [x0, x1], [x2, x3]) = ([0], split(x[2 * i]), split(x[2 * i + 1]));
            let [s0, s1] = split(self.mul_add_slide(&mut high, &[a[i]], a[i], 0));
            let [s2, s3] = split(high[0]);
            let mut double_add = |x, square| {
                let sum;
                [sum, carry] = mac(false, carry, x, 2, square);
                sum
            };
            x[2 * i] = join([double_add(x0, s0), double_add(x1, s1)]);
            x[2 * i + 1] = join([double_add(x2, s2), double_add(x3, s3)]);
        });
        carry.into()
    }

    #[inline(always)]
    fn subtract_unless<const N: usize>(self, t: &mut [u64], minus_n: &[u64], veto: u64) {
        subtract_unless(&mut t[..N], minus_n, veto, &mut [0; N]);
    }
}

/// [`crate::limbs::add_carrying`].
#[inline(always)]
pub(crate) fn add(a: &mut [u64], b: &[u64], carry: u64) -> u64 {
    chain::<false>(a, b, 0, carry)
}

/// [`crate::limbs::sub_carrying`].
#[inline(always)]
pub(crate) fn sub(a: &mut [u64], b: &[u64], borrow: u64) -> u64 {
    chain::<false>(a, b, u64::MAX, borrow ^ 1) ^ 1
}

/// `add` for code that has several chains under way. Where it can, it leaves the flags alone,
/// because LLVM would save and restore them between the steps of each chain.
#[inline(always)]
pub(crate) fn add_interleaved(a: &mut [u64], b: &[u64], carry: u64) -> u64 {
    chain::<{ cfg!(has_umaal) }>(a, b, 0, carry)
}

/// The same for `sub`.
#[inline(always)]
pub(crate) fn sub_interleaved(a: &mut [u64], b: &[u64], borrow: u64) -> u64 {
    chain::<{ cfg!(has_umaal) }>(a, b, u64::MAX, borrow ^ 1) ^ 1
}

/// [`crate::limbs::subtract_unless`].
#[inline(always)]
pub(crate) fn subtract_unless(t: &mut [u64], minus_n: &[u64], veto: u64, scratch: &mut [u64]) {
    let (sum, minus_n, mut carry) = (&mut scratch[..t.len()], &minus_n[..t.len()], 0);
    for i in 0..t.len() {
        sum[i] = t[i];
        carry = add(&mut sum[i..=i], &[minus_n[i]], carry);
    }
    keep_if_negative(t, sum, sum[t.len() - 1] | veto);
}

/// [`crate::limbs::keep_if_negative`].
#[inline(always)]
pub(crate) fn keep_if_negative(x: &mut [u64], y: &[u64], sign: u64) {
    let keep = super::mask(sign >> 63);
    for (x, &y) in x.iter_mut().zip(y) {
        *x = keep.select(*x, y);
        keep_rolled();
    }
}

/// Adds `b ^ flip` to `a`. Each carry is the high digit of a sum, and so no comparison.
#[inline(always)]
fn chain<const BY_PRODUCTS: bool>(a: &mut [u64], b: &[u64], flip: u64, mut carry: u64) -> u64 {
    if cfg!(all(target_arch = "arm", not(has_umaal))) {
        // With a known carry in, LLVM would see a comparison, and Thumb-1 cores branch on one.
        carry = core::hint::black_box(carry) & 1;
    }
    let sum = |x: u32, y: u32, carry: u64| match BY_PRODUCTS {
        true => join(mac(false, carry as u32, y, 1, x)),
        false => u64::from(x).wrapping_add(y.into()).wrapping_add(carry),
    };
    for (i, a) in a.iter_mut().enumerate() {
        let (x, y) = (split(*a), split(limb_or_zero(b, i) ^ flip));
        let low = sum(x[0], y[0], carry);
        let high = sum(x[1], y[1], low >> 32);
        (*a, carry) = (join([low as u32, high as u32]), high >> 32);
        keep_rolled();
    }
    carry
}
