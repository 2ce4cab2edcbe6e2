//! `Int`, and what takes one.

#![no_main]

use barrett::{Int, Uint};
use barrett_fuzz::{Input, Natural, fuzz_at_widths, natural};
use std::cmp::Ordering;

fuzz_at_widths!(check: 1 2 5);

/// The reference: the first number less the second.
#[derive(Clone, Debug)]
struct Difference(Natural, Natural);

impl Difference {
    fn of<const L: usize>(x: Int<L>) -> Self {
        let bits = natural(x.cast_unsigned());
        Self(bits.clone(), Natural::small(bits.bit(64 * L - 1).into()).shl(64 * L))
    }

    fn neg(&self) -> Self {
        Self(self.1.clone(), self.0.clone())
    }

    fn add(&self, other: &Self) -> Self {
        Self(self.0.add(&other.0), self.1.add(&other.1))
    }

    fn mul(&self, other: &Self) -> Self {
        let times = |x: &Natural| Self(self.0.mul(x), self.1.mul(x));
        times(&other.0).add(&times(&other.1).neg())
    }
}

impl PartialEq for Difference {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Difference {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.0.add(&other.1).partial_cmp(&other.0.add(&self.1))
    }
}

fn check<const L: usize>(mut input: Input) {
    let [x, y] = [(); 2].map(|()| input.uint::<L>().cast_signed());
    let [a, b, zero, least, largest] = [x, y, Int::ZERO, Int::MIN, Int::MAX].map(Difference::of);
    let unsigned = |x: Uint<L>| Difference(natural(x), Natural::default());
    for (ours, exact) in [
        (x.checked_add(&y), a.add(&b)),
        (x.checked_sub(&y), a.add(&b.neg())),
        (x.checked_mul(&y), a.mul(&b)),
        (x.checked_neg(), a.neg()),
    ] {
        assert_eq!(
            ours.into_option().map(Difference::of),
            Some(exact).filter(|exact| least <= *exact && *exact <= largest)
        );
    }
    assert_eq!((x.partial_cmp(&y), Difference::of(x.resize::<6>())), (a.partial_cmp(&b), a.clone()));
    let one_limb = Difference::of(Int::<1>::MIN)..=Difference::of(Int::<1>::MAX);
    assert_eq!(
        x.checked_resize::<1>().into_option().map(Difference::of),
        Some(a.clone()).filter(|a| one_limb.contains(a))
    );
    assert_eq!(unsigned(x.unsigned_abs()), if a < zero { a.neg() } else { a.clone() });
    assert_eq!([format!("{x}").parse(), format!("{x:+#x}").parse()], [Ok(x); 2]);

    let mut bytes = vec![0; input.0.len() % (8 * L + 3) + 1];
    let half = Difference(Natural::small(1).shl(8 * bytes.len() - 1), Natural::default());
    assert_eq!(x.write_be_bytes(&mut bytes).is_ok(), half.neg() <= a && a < half);
    assert!(x.write_be_bytes(&mut bytes).is_err() || Int::from_be_slice(&bytes) == Ok(x));

    if x.checked_div(&y).is_some().into() {
        for ((quotient, rest), is_negative) in [(x.div_rem(&y), a < zero), (x.div_rem_euclid(&y), false)] {
            assert_eq!(Difference::of(quotient).mul(&b).add(&Difference::of(rest)), a);
            assert!(
                rest.unsigned_abs() < y.unsigned_abs()
                    && (rest == Int::ZERO || (rest < Int::ZERO) == is_negative)
            );
        }
    } else {
        assert!(y == Int::ZERO || (x, y) == (Int::MIN, Int::MINUS_ONE));
    }

    let (gcd, u, v) = x.extended_gcd(&y);
    assert_eq!(natural(gcd), natural(x.unsigned_abs()).gcd(&natural(y.unsigned_abs())));
    assert_eq!(Difference::of(u).mul(&a).add(&Difference::of(v).mul(&b)), unsigned(gcd));

    let (p, n) = input.modulus::<2>();
    assert_eq!(natural(p.reduce_signed(&x)).add(&a.1).rem(&n), a.0.rem(&n));
    let base = input.operand(&p);
    let signed_base = if a < zero { p.invert(&base).into_option() } else { Some(base) };
    assert_eq!(
        p.pow_signed(&base, &x).into_option(),
        signed_base.map(|base| p.pow_vartime(&base, &x.unsigned_abs()))
    );

    // Text without a sign reads as for `Uint`, up to the largest value. A second sign is refused.
    let text = String::from_utf8_lossy(input.0);
    let magnitude = text.parse::<Uint<L>>().ok();
    let negative = magnitude.and_then(|magnitude| Int::from_magnitude(&magnitude, 1.into()).into_option());
    assert_eq!(format!("-{text}").parse().ok(), negative.filter(|_| !text.contains('+')));
    assert!(
        text.contains(['+', '-', '−']) || text.parse().ok() == magnitude.and_then(|x| Int::try_from(x).ok())
    );
}
