//! What the tests of the vector kernels share. They run on the twins everywhere, and on each engine
//! that the processor has, even where it would not pay.

use super::MOST_SPARE;
use crate::kernel::Reducer;
use crate::kernel::monoid::{Chain, Exponent};
use crate::kernel::power_of_two::PowerOfTwo;
use crate::kernel::window::{Straus, Term};
use crate::support::{from_limbs, ones, to_limbs};
use num_bigint::BigUint;

macro_rules! on_twin_and {
    ($find:ident, $lanes:literal, |$engine:ident| $body:expr) => {{
        let $engine = crate::arch::PortableEngine::<$lanes>;
        $body;
        if let Some($engine) =
            crate::support::or_skip(crate::arch::$find(), concat!("the kernels on ", stringify!($find)))
        {
            $body;
        }
    }};
}
pub(super) use on_twin_and;

pub(super) fn from_digits(bits: u32, digits: &[u64]) -> BigUint {
    digits.iter().rev().fold(BigUint::ZERO, |x, &digit| (x << bits) + digit)
}

/// Holds a kernel for one long number to the reference, on the widest operands that it takes.
pub(super) fn assert_long<const L: usize>(
    p: &Reducer,
    [n, a, b]: [&BigUint; 3],
    mul: impl Fn(&mut [u64], Option<&[u64]>),
    pow: impl Fn(&mut [u64], &dyn Chain),
) {
    let (k, exponent) = (p.shape.limbs, [to_limbs::<L>(b)[0] % 256]);
    let [a, b] = [a, b].map(|x| if p.shape.spare() <= MOST_SPARE { x & ones(64 * k as u64) } else { x % n });
    let result = |x: &BigUint, change: &dyn Fn(&mut [u64])| {
        let x = &mut to_limbs::<L>(x)[..k];
        change(x);
        from_limbs(x)
    };
    for window in [Exponent::public(&exponent), Exponent::secret(&exponent)].into_iter().take(1 + 33 / L) {
        let bases = [&a, &b].map(|x| to_limbs::<L>(&(x % n)));
        let terms = bases.each_ref().map(|base| Term { base: &base[..k], exponent: window });
        let count = 1 + exponent[0] as usize % 2;
        let product: BigUint = [&a, &b][..count].iter().copied().product();
        assert_eq!(result(&a, &|x| pow(x, &Straus(&terms[..count]))), product.modpow(&exponent[0].into(), n));
    }
    if n.bit(0) {
        let e = [to_limbs::<L>(&b)[0] % (1 << 16)];
        let chain = PowerOfTwo(p.shape, Exponent::bounded(&e, 16));
        assert_eq!(result(&a, &|x| pow(x, &chain)), BigUint::from(2u8).modpow(&e[0].into(), n));
    }
    assert_eq!(result(&a, &|x| mul(x, Some(&to_limbs::<L>(&b)[..k]))), &a * &b % n);
    assert_eq!(result(&a, &|x| mul(x, None)), &a * &a % n);
}
